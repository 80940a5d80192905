/* Puts the module `_fast` together. */
#include "fast.h"

PyTypeObject *lock_type, *int_items_type, *double_items_type;

void free_instance(PyObject *self)
{
    PyTypeObject *type = Py_TYPE(self);
    freefunc free_memory = PyType_GetSlot(type, Py_tp_free);
    free_memory(self);
    Py_DECREF(type);
}

/* The reference that this returns is never given up. */
static PyTypeObject *add_type(PyObject *module, PyType_Spec *spec)
{
    PyTypeObject *type = (PyTypeObject *)PyType_FromSpec(spec);
    return type && PyModule_AddType(module, type) == 0 ? type : NULL;
}

static PyMethodDef functions[] = {{"bind", entry_bind, METH_VARARGS, NULL}, {0}};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "glpk_adv._native._fast",
    .m_size = -1,
    .m_methods = functions,
};

PyMODINIT_FUNC PyInit__fast(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module && (lock_type = add_type(module, &lock_spec)) &&
        (int_items_type = add_type(module, &int_items_spec)) &&
        (double_items_type = add_type(module, &double_items_spec)) && add_type(module, &entry_spec))
        return module;
    Py_XDECREF(module);
    return NULL;
}
