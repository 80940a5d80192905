/* The usual cases of swiglpk's getters of whole lists, which glpk.h does not have. */
#include "entry.h"

#include "guard/guard.h"

typedef double (*number_getter)(glp_prob *, int);

typedef struct source {
    const char *name;
    int (*count)(glp_prob *);
    number_getter basic, integer; /* the second, if given, serves where any column is integer */
} source;

/* Returns NULL if there is no memory. Nothing else in it can fail. */
static double *read_numbers(glp_prob *P, const source *from, int *count)
{
    number_getter get = from->integer && glp_get_num_int(P) ? from->integer : from->basic;
    *count = from->count(P);
    double *numbers = PyMem_Malloc(*count * sizeof *numbers);
    for (int t = 0; numbers && t < *count; t++)
        numbers[t] = get(P, t + 1);
    return numbers;
}

static PyObject *as_list(int count, const double *numbers)
{
    PyObject *list = PyList_New(count);
    for (int t = 0; list && t < count; t++) {
        PyObject *number = PyFloat_FromDouble(numbers[t]);
        if (!number || PyList_SetItem(list, t, number) < 0)
            Py_CLEAR(list);
    }
    return list;
}

/* The numbers are copied first, since a new list may start the garbage collector, and so any code. */
static PyObject *get_list(PyObject *argument, const source *from)
{
    problem P;
    guard g;
    if (!take_problem(argument, &P) || !guard_enter_briefly(&g, from->name, DAMAGE_NONE, P.c, NULL))
        return UNUSUAL;
    int count;
    double *numbers = read_numbers(P.c->object, from, &count);
    guard_leave(&g);
    PyObject *list = numbers ? as_list(count, numbers) : PyErr_NoMemory();
    PyMem_Free(numbers);
    return list;
}

#define DEFINE_LIST(name, ...)                                                                     \
    PyObject *usual_##name(PyObject *const *arguments)                                             \
    {                                                                                              \
        return get_list(arguments[0], &(source){#name, __VA_ARGS__});                              \
    }

DEFINE_LIST(get_row_primals, glp_get_num_rows, glp_get_row_prim, glp_mip_row_val)
DEFINE_LIST(get_col_primals, glp_get_num_cols, glp_get_col_prim, glp_mip_col_val)
DEFINE_LIST(get_row_duals, glp_get_num_rows, glp_get_row_dual, NULL)
DEFINE_LIST(get_col_duals, glp_get_num_cols, glp_get_col_dual, NULL)
