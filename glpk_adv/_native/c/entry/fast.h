/* The module `_fast`: the few things that are called too often to go through cffi. It shares the
 * extension's file, and so its guard. fast.pyi says what Python sees. */
#pragma once
#include <Python.h>
#include <stdbool.h>

/* ---- lock.c ---- */
extern PyType_Spec lock_spec;
/* Whether no other thread holds the lock. That stays so while the caller keeps the GIL. */
bool lock_is_available(PyObject *lock);

/* ---- arrays.c ---- */
extern PyType_Spec int_items_spec, double_items_spec;
/* Return the items of an array, and its size. */
int *int_items(PyObject *array, Py_ssize_t *size);
double *double_items(PyObject *array, Py_ssize_t *size);

/* ---- entry.c ---- */
extern PyType_Spec entry_spec;
PyObject *entry_bind(PyObject *module, PyObject *arguments);

/* ---- fast.c ---- */
extern PyTypeObject *lock_type, *int_items_type, *double_items_type;
/* Frees an instance of one of the module's types. */
void free_instance(PyObject *self);

/* Python 3.12's Py_RETURN_NONE counts no reference, which breaks a wheel that is run on 3.10. */
static inline PyObject *none(void) { return Py_NewRef(Py_None); }

/* These convert a plain number, running no Python code. For anything else they return false, and
 * set no exception. */
static inline bool plain_int(PyObject *object, int *value)
{
    if (!PyLong_CheckExact(object))
        return false;
    int overflow;
    long number = PyLong_AsLongAndOverflow(object, &overflow);
    *value = (int)number;
    return !overflow && *value == number;
}

static inline bool plain_double(PyObject *object, double *value)
{
    int whole;
    if (plain_int(object, &whole))
        *value = whole;
    else if (PyFloat_Check(object))
        *value = PyFloat_AsDouble(object);
    else
        return false;
    return true;
}
