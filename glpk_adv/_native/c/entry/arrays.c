/* The bases of capi's intArray and doubleArray. They store and fetch plain numbers at valid indices.
 * The subclass converts or refuses anything else, in its methods `_slot` and `_item`. */
#include "fast.h"

#include <stddef.h>
#include <string.h>
#include <structmember.h>

typedef struct array {
    PyObject_HEAD
    PyObject *bytes; /* a bytearray, which the subclass supplies */
} array;

static void *items_of(PyObject *self, size_t item_size, Py_ssize_t *size)
{
    PyObject *bytes = ((array *)self)->bytes;
    bool is_set = bytes && PyByteArray_CheckExact(bytes);
    *size = is_set ? PyByteArray_Size(bytes) / item_size : 0;
    return is_set ? PyByteArray_AsString(bytes) : NULL;
}

int *int_items(PyObject *self, Py_ssize_t *size) { return items_of(self, sizeof(int), size); }

double *double_items(PyObject *self, Py_ssize_t *size)
{
    return items_of(self, sizeof(double), size);
}

/* The name is interned, or each call would add a string to the type's cache of attributes. */
static PyObject *ask_subclass(PyObject *self, const char *method, PyObject *argument)
{
    PyObject *name = PyUnicode_InternFromString(method);
    PyObject *result = name ? PyObject_CallMethodObjArgs(self, name, argument, NULL) : NULL;
    Py_XDECREF(name);
    return result;
}

/* Returns the address of an item, or NULL with an exception. */
static void *locate(PyObject *self, PyObject *index, size_t item_size)
{
    int slot;
    Py_ssize_t size;
    char *items = items_of(self, item_size, &size);
    if (plain_int(index, &slot) && 0 <= slot && slot < size)
        return items + slot * item_size;

    PyObject *valid = ask_subclass(self, "_slot", index);
    void *item = valid ? locate(self, valid, item_size) : NULL;
    Py_XDECREF(valid);
    return item;
}

static int set_unusual(PyObject *self, PyObject *index, PyObject *value, objobjargproc set_item)
{
    if (!value) {
        PyErr_SetString(PyExc_TypeError, "an array's items cannot be deleted");
        return -1;
    }
    PyObject *plain = ask_subclass(self, "_item", value);
    int result = plain ? set_item(self, index, plain) : -1;
    Py_XDECREF(plain);
    return result;
}

static PyObject *get_int(PyObject *self, PyObject *index)
{
    int *item = locate(self, index, sizeof *item);
    return item ? PyLong_FromLong(*item) : NULL;
}

static PyObject *get_double(PyObject *self, PyObject *index)
{
    double *item = locate(self, index, sizeof *item);
    return item ? PyFloat_FromDouble(*item) : NULL;
}

/* For iter() and reversed(). */
static PyObject *get_as_sequence(PyObject *self, Py_ssize_t slot)
{
    PyObject *index = PyLong_FromSsize_t(slot);
    PyObject *item = index ? PyObject_GetItem(self, index) : NULL;
    Py_XDECREF(index);
    return item;
}

static int set_int(PyObject *self, PyObject *index, PyObject *value)
{
    int number, *item;
    if (!value || !plain_int(value, &number))
        return set_unusual(self, index, value, set_int);
    if (!(item = locate(self, index, sizeof *item)))
        return -1;
    *item = number;
    return 0;
}

static int set_double(PyObject *self, PyObject *index, PyObject *value)
{
    double number, *item;
    if (!value || !plain_double(value, &number))
        return set_unusual(self, index, value, set_double);
    if (!(item = locate(self, index, sizeof *item)))
        return -1;
    *item = number;
    return 0;
}

/* Returns an array with the list's items in slots 1 and up, or None unless they are plain numbers. */
static PyObject *from_list(PyObject *type, PyObject *list)
{
    if (!PyList_CheckExact(list))
        return none();
    array *self = (array *)PyType_GenericAlloc((PyTypeObject *)type, 0);
    if (!self)
        return NULL;
    bool of_ints = PyObject_TypeCheck(self, int_items_type);
    size_t item_size = of_ints ? sizeof(int) : sizeof(double);
    Py_ssize_t count = PyList_Size(list);
    if (!(self->bytes = PyByteArray_FromStringAndSize(NULL, (1 + count) * item_size))) {
        Py_DECREF(self);
        return NULL;
    }
    void *items = memset(PyByteArray_AsString(self->bytes), 0, item_size);
    for (Py_ssize_t t = 1; t <= count; t++) {
        PyObject *item = PyList_GetItem(list, t - 1);
        if (of_ints ? !plain_int(item, (int *)items + t) : !plain_double(item, (double *)items + t)) {
            Py_DECREF(self);
            return none();
        }
    }
    return (PyObject *)self;
}

static void array_dealloc(PyObject *self)
{
    Py_XDECREF(((array *)self)->bytes);
    free_instance(self);
}

static PyMethodDef methods[] = {{"_from_list", from_list, METH_O | METH_CLASS, NULL}, {0}};
static PyMemberDef members[] = {{"_bytes", T_OBJECT_EX, offsetof(array, bytes), 0, NULL}, {0}};

PyType_Spec int_items_spec = {
    .name = "glpk_adv._native.binding.fast.IntItems",
    .basicsize = sizeof(array),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .slots =
        (PyType_Slot[]){
            {Py_mp_subscript, get_int},
            {Py_sq_item, get_as_sequence},
            {Py_mp_ass_subscript, set_int},
            {Py_tp_methods, methods},
            {Py_tp_members, members},
            {Py_tp_dealloc, array_dealloc},
            {0},
        },
};

PyType_Spec double_items_spec = {
    .name = "glpk_adv._native.binding.fast.DoubleItems",
    .basicsize = sizeof(array),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .slots =
        (PyType_Slot[]){
            {Py_mp_subscript, get_double},
            {Py_sq_item, get_as_sequence},
            {Py_mp_ass_subscript, set_double},
            {Py_tp_methods, methods},
            {Py_tp_members, members},
            {Py_tp_dealloc, array_dealloc},
            {0},
        },
};
