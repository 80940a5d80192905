/* Fast entry points: the usual case of capi's most frequent calls, without Python code.
 *
 * The build writes a `usual_case` for each, from these parts. It keeps the GIL and runs no Python
 * code, so it needs only to see that no other thread holds the problem's lock. It refuses nothing
 * itself: on any doubt it returns UNUSUAL, having changed nothing, and the Python function runs. */
#pragma once
#include "fast.h"

#include <float.h>
#include <math.h>

#include "guard/handle.h"

#define UNUSUAL NULL /* with no exception set */

typedef struct usual_case {
    const char *name;
    Py_ssize_t argument_count;
    PyObject *(*run)(PyObject *const *arguments);
} usual_case;

extern const usual_case usual_cases[]; /* the last has no name */

typedef struct problem {
    PyObject *model;
    handle *c;
} problem;

typedef struct int_array {
    int *items; /* NULL for None */
    Py_ssize_t size;
} int_array;

typedef struct double_array {
    double *items;
    Py_ssize_t size;
} double_array;

/* Each converts an argument if it is a usual one. So does plain_int. */
bool take_problem(PyObject *argument, problem *P);
bool take_name(PyObject *argument, const char **name);
bool take_int_array(PyObject *argument, int_array *array);
bool take_double_array(PyObject *argument, double_array *array);

static inline bool take_double(PyObject *argument, double *value)
{
    return plain_double(argument, value) && fabs(*value) < DBL_MAX;
}

/* A callback's edits have rules of their own. */
static inline bool outside_callbacks(problem P) { return P.c->owner->calls == 0; }

/* What Model.edit and Model.forget_layout do. */
void outdate_solution(problem P);
void forget_layout(problem P);

/* Returns UNUSUAL if GLPK refused the call, and otherwise raises its fault. */
PyObject *call_failed(problem P);

PyObject *from_string(const char *text);
