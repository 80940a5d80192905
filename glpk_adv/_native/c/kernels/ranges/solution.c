/* Reads what the ranges rest on, in one pass where GLPK's rows and columns can be read directly. */
#include <string.h>

#include "data/glpk_private.h"
#include "data/variables.h"
#include "kernels/whole_basis.h"

static void put_variable(solution *x, int k, stored_solution s, int type, double lower, double upper)
{
    x->status[k] = s.status;
    x->value[k] = s.value;
    x->dual[k] = s.dual;
    x->lower[k] = type == GLP_FR || type == GLP_UP ? -INFINITY : from_glpk(lower);
    x->upper[k] = type == GLP_FR || type == GLP_LO ? INFINITY : from_glpk(upper);
}

void read_solution(glp_prob *P, solution *x)
{
    int m = glp_get_num_rows(P), n = glp_get_num_cols(P);
    memset(x->coef, 0, m * sizeof *x->coef);
    glpk_variables stored;
    if (!find_glpk_variables(P, &stored)) {
        get_statuses(P, x->status);
        get_solution(P, GLP_SOL, 0, m + n, x->value, x->dual);
        get_objective(P, x->coef + m);
        get_bounds(P, m + n, NULL, x->lower, x->upper);
        return;
    }
    for (int i = 0; i < m; i++) {
        const stored_row *row = stored.rows[i + 1];
        put_variable(x, i, row->solution, row->type, row->lower, row->upper);
    }
    for (int j = 0; j < n; j++) {
        const stored_column *column = stored.columns[j + 1];
        put_variable(x, m + j, column->solution, column->type, column->lower, column->upper);
        x->coef[m + j] = column->cost;
    }
}
