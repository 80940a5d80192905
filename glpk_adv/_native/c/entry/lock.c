/* A reentrant lock like threading.RLock, but one that C can look at without taking it.
 * The GIL protects `owner` and `depth`. */
#include "fast.h"

typedef struct lock {
    PyObject_HEAD
    PyThread_type_lock mutex;
    unsigned long owner;
    long depth;
} lock;

static bool is_mine(const lock *self)
{
    return self->depth > 0 && self->owner == PyThread_get_thread_ident();
}

bool lock_is_available(PyObject *object)
{
    const lock *self = (lock *)object;
    return self->depth == 0 || is_mine(self);
}

static void own(lock *self)
{
    self->owner = PyThread_get_thread_ident();
    self->depth++;
}

static bool take_if_free(lock *self)
{
    if (!is_mine(self) && !PyThread_acquire_lock(self->mutex, NOWAIT_LOCK))
        return false;
    own(self);
    return true;
}

/* Returns false if a signal handler raised meanwhile, as Ctrl-C's does. */
static bool wait_and_take(lock *self)
{
    for (;;) {
        PyThreadState *state = PyEval_SaveThread();
        PyLockStatus status = PyThread_acquire_lock_timed(self->mutex, -1, true);
        PyEval_RestoreThread(state);
        if (status == PY_LOCK_ACQUIRED) {
            own(self);
            return true;
        }
        if (PyErr_CheckSignals() < 0)
            return false;
    }
}

static PyObject *lock_enter(PyObject *object, PyObject *Py_UNUSED(nothing))
{
    lock *self = (lock *)object;
    if (!take_if_free(self) && !wait_and_take(self))
        return NULL;
    return none();
}

static PyObject *lock_try_acquire(PyObject *self, PyObject *Py_UNUSED(nothing))
{
    return PyBool_FromLong(take_if_free((lock *)self));
}

static PyObject *lock_release(PyObject *object, PyObject *const *Py_UNUSED(exception),
                              Py_ssize_t Py_UNUSED(count))
{
    lock *self = (lock *)object;
    if (!is_mine(self))
        return PyErr_Format(PyExc_RuntimeError, "this thread does not hold the lock");
    if (--self->depth == 0)
        PyThread_release_lock(self->mutex);
    return none();
}

static PyObject *lock_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    lock *self = (lock *)PyType_GenericNew(type, arguments, keywords);
    if (self && !(self->mutex = PyThread_allocate_lock())) {
        Py_DECREF(self);
        return PyErr_NoMemory();
    }
    return (PyObject *)self;
}

static void lock_dealloc(PyObject *object)
{
    lock *self = (lock *)object;
    if (self->depth > 0) /* after a fork, by a thread that is gone */
        PyThread_release_lock(self->mutex);
    if (self->mutex)
        PyThread_free_lock(self->mutex);
    free_instance(object);
}

static PyMethodDef methods[] = {
    {"__enter__", lock_enter, METH_NOARGS, NULL},
    {"__exit__", (PyCFunction)(void (*)(void))lock_release, METH_FASTCALL, NULL},
    {"try_acquire", lock_try_acquire, METH_NOARGS, NULL},
    {"release", (PyCFunction)(void (*)(void))lock_release, METH_FASTCALL, NULL},
    {0},
};

PyType_Spec lock_spec = {
    .name = "glpk_adv._native.binding.fast.Lock",
    .basicsize = sizeof(lock),
    .flags = Py_TPFLAGS_DEFAULT,
    .slots =
        (PyType_Slot[]){
            {Py_tp_new, lock_new},
            {Py_tp_dealloc, lock_dealloc},
            {Py_tp_methods, methods},
            {0},
        },
};
