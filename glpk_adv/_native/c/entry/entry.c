/* The callable that tries a usual case before a Python function, and the parts of those cases. */
#include "entry.h"

#include <stddef.h>
#include <string.h>
#include <structmember.h>

enum { LONGEST_NAME = 255 };

/* ---- What Python keeps about a problem ---- */

enum { MOST_SOLUTION_SLOTS = 4 };

static PyTypeObject *holder_type, *model_type;

/* Where their __slots__ lie. Going there directly spares the search for an attribute. */
static struct {
    Py_ssize_t handle, lock, address, layout;
    Py_ssize_t solution[MOST_SOLUTION_SLOTS + 1]; /* those that an edit clears; the last is 0 */
} offsets;

static bool find_slot(PyTypeObject *type, const char *name, Py_ssize_t *offset)
{
    for (; type; type = PyType_GetSlot(type, Py_tp_base))
        for (PyMemberDef *m = PyType_GetSlot(type, Py_tp_members); m && m->name; m++)
            if (m->type == T_OBJECT_EX && strcmp(m->name, name) == 0) {
                *offset = m->offset;
                return true;
            }
    PyErr_Format(PyExc_AttributeError, "there is no slot named %s", name);
    return false;
}

PyObject *entry_bind(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyTypeObject *holder, *model;
    const char *solution[MOST_SOLUTION_SLOTS + 1] = {0};
    if (!PyArg_ParseTuple(arguments, "O!O!|ssss", &PyType_Type, &holder, &PyType_Type, &model,
                          &solution[0], &solution[1], &solution[2], &solution[3]))
        return NULL;
    bool found = find_slot(holder, "_handle", &offsets.handle) &&
                 find_slot(model, "lock", &offsets.lock) &&
                 find_slot(model, "address", &offsets.address) &&
                 find_slot(model, "_layout", &offsets.layout);
    for (int s = 0; found && solution[s]; s++)
        found = find_slot(model, solution[s], &offsets.solution[s]);
    if (!found)
        return NULL;
    holder_type = (PyTypeObject *)Py_NewRef((PyObject *)holder);
    model_type = (PyTypeObject *)Py_NewRef((PyObject *)model);
    return none();
}

/* An empty slot holds NULL. */
static PyObject **slot(PyObject *object, Py_ssize_t offset)
{
    return (PyObject **)((char *)object + offset);
}

static void set_to_none(PyObject **place)
{
    PyObject *former = *place;
    *place = none();
    Py_XDECREF(former);
}

bool take_problem(PyObject *argument, problem *P)
{
    if (!PyObject_TypeCheck(argument, holder_type))
        return false;
    P->model = *slot(argument, offsets.handle);
    if (!P->model || Py_TYPE(P->model) != model_type)
        return false;
    PyObject *lock = *slot(P->model, offsets.lock), *address = *slot(P->model, offsets.address);
    if (!lock || !address || Py_TYPE(lock) != lock_type || !lock_is_available(lock))
        return false;
    P->c = (handle *)PyLong_AsSize_t(address);
    return true;
}

void outdate_solution(problem P)
{
    for (const Py_ssize_t *offset = offsets.solution; *offset; offset++)
        set_to_none(slot(P.model, *offset));
}

void forget_layout(problem P) { set_to_none(slot(P.model, offsets.layout)); }

PyObject *call_failed(problem P)
{
    if (!guard_was_refused())
        Py_XDECREF(PyObject_CallMethod(P.model, "raise_fault", NULL));
    return NULL;
}

/* ---- Other arguments, and results ---- */

bool take_name(PyObject *argument, const char **name)
{
    Py_ssize_t length;
    if (!PyUnicode_CheckExact(argument))
        return false;
    if (!(*name = PyUnicode_AsUTF8AndSize(argument, &length))) {
        PyErr_Clear();
        return false;
    }
    for (Py_ssize_t t = 0; t < length; t++) {
        unsigned char byte = (*name)[t];
        if (byte < ' ' || byte == 0x7F) /* a control character */
            return false;
    }
    return length <= LONGEST_NAME;
}

bool take_int_array(PyObject *argument, int_array *array)
{
    *array = (int_array){0};
    if (PyObject_TypeCheck(argument, int_items_type))
        array->items = int_items(argument, &array->size);
    return array->size > 0 || argument == Py_None;
}

bool take_double_array(PyObject *argument, double_array *array)
{
    *array = (double_array){0};
    if (PyObject_TypeCheck(argument, double_items_type))
        array->items = double_items(argument, &array->size);
    return array->size > 0 || argument == Py_None;
}

PyObject *from_string(const char *text)
{
    if (!text)
        return none();
    return PyUnicode_DecodeUTF8(text, strlen(text), "surrogateescape");
}

/* ---- The callable ---- */

/* The vectorcall protocol joined the limited API in Python 3.12, just as it was in 3.10 and 3.11. */
#define HAVE_VECTORCALL (1UL << 11)
#define POSITIONAL_COUNT(flagged) ((Py_ssize_t)((flagged) & PY_SSIZE_T_MAX))

typedef struct entry {
    PyObject_HEAD
    PyObject *(*vectorcall)(struct entry *, PyObject *const *, size_t, PyObject *);
    const usual_case *usual;
    PyObject *function;
} entry;

static PyObject *call_function(PyObject *function, PyObject *const *arguments, Py_ssize_t count,
                               PyObject *names)
{
    PyObject *positional = PyTuple_New(count), *keywords = PyDict_New();
    bool packed = positional && keywords;
    for (Py_ssize_t a = 0; packed && a < count; a++)
        packed = PyTuple_SetItem(positional, a, Py_NewRef(arguments[a])) == 0;
    for (Py_ssize_t k = 0; packed && names && k < PyTuple_Size(names); k++)
        packed = PyDict_SetItem(keywords, PyTuple_GetItem(names, k), arguments[count + k]) == 0;
    PyObject *result = packed ? PyObject_Call(function, positional, keywords) : NULL;
    Py_XDECREF(positional);
    Py_XDECREF(keywords);
    return result;
}

static PyObject *entry_vectorcall(entry *self, PyObject *const *arguments, size_t flagged_count,
                                  PyObject *names)
{
    Py_ssize_t count = POSITIONAL_COUNT(flagged_count);
    if (!names && count == self->usual->argument_count) {
        PyObject *result = self->usual->run(arguments);
        if (result || PyErr_Occurred())
            return result;
    }
    return call_function(self->function, arguments, count, names);
}

static PyObject *entry_call(PyObject *self, PyObject *arguments, PyObject *keywords)
{
    return PyObject_Call(((entry *)self)->function, arguments, keywords);
}

static PyObject *entry_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    const char *name;
    PyObject *function;
    if (!PyArg_ParseTuple(arguments, "sO", &name, &function))
        return NULL;
    const usual_case *usual = usual_cases;
    while (usual->name && strcmp(usual->name, name) != 0)
        usual++;
    if (!usual->name || !model_type)
        return PyErr_Format(PyExc_LookupError, "%s has no fast entry point", name);
    entry *self = (entry *)PyType_GenericNew(type, arguments, keywords);
    if (self) {
        self->vectorcall = entry_vectorcall;
        self->usual = usual;
        self->function = Py_NewRef(function);
    }
    return (PyObject *)self;
}

static void entry_dealloc(PyObject *self)
{
    Py_DECREF(((entry *)self)->function);
    free_instance(self);
}

/* It has the function's attributes, even its class, so that help(), inspect and mock see the
 * function. Only what leads to the function, and what pickles it, is its own. */
static PyObject *entry_getattr(PyObject *self, PyObject *name)
{
    static const char *const own[] = {"__wrapped__", "__reduce__", "__reduce_ex__"};
    for (size_t o = 0; o < sizeof own / sizeof *own; o++)
        if (PyUnicode_CompareWithASCIIString(name, own[o]) == 0)
            return PyObject_GenericGetAttr(self, name);
    return PyObject_GetAttr(((entry *)self)->function, name);
}

static int entry_setattr(PyObject *self, PyObject *name, PyObject *value)
{
    return PyObject_SetAttr(((entry *)self)->function, name, value);
}

static PyObject *entry_repr(PyObject *self) { return PyObject_Repr(((entry *)self)->function); }

/* As a function is, it is pickled by name. */
static PyObject *entry_reduce(PyObject *self, PyObject *Py_UNUSED(nothing))
{
    return PyUnicode_FromString(((entry *)self)->usual->name);
}

static PyMethodDef methods[] = {{"__reduce__", entry_reduce, METH_NOARGS, NULL}, {0}};

static PyMemberDef members[] = {
    {"__wrapped__", T_OBJECT_EX, offsetof(entry, function), READONLY, NULL},
    {"__vectorcalloffset__", T_PYSSIZET, offsetof(entry, vectorcall), READONLY, NULL},
    {0},
};

PyType_Spec entry_spec = {
    .name = "glpk_adv._native.binding.fast.Entry",
    .basicsize = sizeof(entry),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE | HAVE_VECTORCALL,
    .slots =
        (PyType_Slot[]){
            {Py_tp_new, entry_new},
            {Py_tp_dealloc, entry_dealloc},
            {Py_tp_call, entry_call},
            {Py_tp_getattro, entry_getattr},
            {Py_tp_setattro, entry_setattr},
            {Py_tp_repr, entry_repr},
            {Py_tp_methods, methods},
            {Py_tp_members, members},
            {0},
        },
};
