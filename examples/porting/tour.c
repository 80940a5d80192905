/* Solves a small model, then prints its tableau, ratio tests and ranges.
 * Build it with: cc tour.c -lglpk */
#include <float.h>
#include <glpk.h>
#include <math.h>
#include <stdio.h>

enum { M = 3, N = 4, NE = 10 };

static double shown(double x) { return x == DBL_MAX ? INFINITY : x == -DBL_MAX ? -INFINITY : x; }

static const char *name(glp_prob *P, int k)
{
    return k == 0 ? "-" : k <= M ? glp_get_row_name(P, k) : glp_get_col_name(P, k - M);
}

void build(glp_prob *P)
{
    const char *rows[] = {"", "wood", "labour", "paint"};
    const char *cols[] = {"", "chair", "table", "desk", "shelf"};
    double stock[] = {0, 310, 175, 60}, profit[] = {0, 21, 47, 52, 13};
    int ia[] = {0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3};
    int ja[] = {0, 1, 2, 3, 4, 1, 2, 3, 4, 1, 3};
    double ar[] = {0, 3, 11, 9, 4, 2.5, 3, 7, 1.5, 0.7, 1.3};

    glp_set_obj_dir(P, GLP_MAX);
    glp_add_rows(P, M);
    for (int i = 1; i <= M; i++) {
        glp_set_row_name(P, i, rows[i]);
        glp_set_row_bnds(P, i, GLP_UP, 0, stock[i]);
    }
    glp_add_cols(P, N);
    for (int j = 1; j <= N; j++) {
        glp_set_col_name(P, j, cols[j]);
        glp_set_col_bnds(P, j, GLP_LO, 0, 0);
        glp_set_obj_coef(P, j, profit[j]);
    }
    glp_load_matrix(P, NE, ia, ja, ar);
}

void solve_and_report(glp_prob *P)
{
    int ind[1 + N], var1, var2;
    double val[1 + N], end1, end2, value1, value2;

    glp_simplex(P, NULL);
    printf("profit %.17g\n", glp_get_obj_val(P));

    for (int k = 1; k <= M + N; k++) {
        const char *own = name(P, k);
        int stat = k <= M ? glp_get_row_stat(P, k) : glp_get_col_stat(P, k - M);
        if (stat == GLP_BS) {
            int len = glp_eval_tab_row(P, k, ind, val);
            for (int t = 1; t <= len; t++)
                printf("d %s / d %s = %.17g\n", own, name(P, ind[t]), val[t]);
            int piv = glp_dual_rtest(P, len, ind, val, +1, 1e-9);
            printf("if %s leaves, %s enters\n", own, name(P, piv ? ind[piv] : 0));
            glp_analyze_coef(P, k, &end1, &var1, &value1, &end2, &var2, &value2);
        } else {
            int len = glp_eval_tab_col(P, k, ind, val);
            int piv = glp_prim_rtest(P, len, ind, val, stat == GLP_NL ? +1 : -1, 1e-9);
            printf("if %s enters, %s leaves\n", own, name(P, piv ? ind[piv] : 0));
            glp_analyze_bound(P, k, &end1, &var1, &end2, &var2);
        }
        printf("range %.17g (%s)", shown(end1), name(P, var1));
        printf(" to %.17g (%s)\n", shown(end2), name(P, var2));
    }
}

int main(void)
{
    glp_term_out(GLP_OFF);
    glp_prob *P = glp_create_prob();
    build(P);
    solve_and_report(P);
    glp_delete_prob(P);
    return 0;
}
