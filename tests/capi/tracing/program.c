/* A program to trace. Its argument names the part to run. */
#include <float.h>
#include <glpk.h>
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Maximise 5x + 4y where 6x + 4y <= 24 and x + 2y <= 6. */
static glp_prob *model(void)
{
    glp_prob *P = glp_create_prob();
    glp_set_obj_dir(P, GLP_MAX);
    glp_add_rows(P, 2);
    glp_add_cols(P, 2);
    glp_set_row_bnds(P, 1, GLP_UP, -DBL_MAX, 24);
    glp_set_row_bnds(P, 2, GLP_UP, -0.0, 6);
    glp_load_matrix(P, 4, (int[]){77, 1, 1, 2, 2, 77}, (int[]){77, 1, 2, 1, 2, 77},
                    (double[]){NAN, 6, 4, 1, 2, NAN});
    for (int j = 1; j <= 2; j++) {
        glp_set_col_bnds(P, j, GLP_LO, 0, 0);
        glp_set_obj_coef(P, j, 6 - j);
    }
    return P;
}

static void basis(void)
{
    glp_prob *P = model(), *Q = glp_create_prob();
    int ind[9], var;
    double val[9], end;
    glp_set_row_name(P, 1, "a\"b\\c') #größe\xff");
    glp_get_row_name(P, 1);
    glp_get_row_name(P, 2);
    glp_bfcp bfcp;
    glp_get_bfcp(P, &bfcp);
    bfcp.type = GLP_BF_BTF + GLP_BF_GR;
    glp_set_bfcp(P, &bfcp);
    glp_scale_prob(P, GLP_SF_EQ | GLP_SF_2N);
    glp_smcp parm;
    glp_init_smcp(&parm);
    parm.meth = GLP_DUALP;
    parm.tol_bnd = 0.1 + 0.2;
    glp_simplex(P, &parm);
    glp_ftran(P, (double[]){NAN, 1, 5e-324});
    glp_get_mat_row(P, 1, NULL, val);
    glp_dual_rtest(P, glp_eval_tab_row(P, 3, ind, val), ind, val, +1, 1e-9);
    ind[1] = 2, val[1] = 3;
    glp_transform_row(P, 1, ind, val);
    glp_set_mat_row(P, 2, 0, NULL, NULL);
    glp_std_basis(P);
    glp_simplex(P, NULL);
    glp_analyze_bound(P, 1, &end, NULL, NULL, &var);
    glp_copy_prob(Q, P, GLP_ON);
    glp_delete_prob(P);
    glp_get_num_rows(glp_create_prob()); /* likely where P was */
}

static jmp_buf escape;
static enum { GO_ON, JUMP, MISUSE } plan;

static void on_event(glp_tree *T, void *info)
{
    glp_prob *P = glp_ios_get_prob(T);
    if (plan == JUMP)
        longjmp(escape, 1);
    if (plan == MISUSE)
        glp_get_col_prim(P, 99);
    if (glp_ios_reason(T) == GLP_IHEUR)
        glp_ios_heur_sol(T, (double[]){NAN, 1, 1});
    glp_ios_curr_node(T); /* a tail call */
}

static int on_text(void *P, const char *text) { return glp_get_num_nz(P) + 1; }

static void search(void)
{
    glp_prob *P = model();
    glp_term_hook(on_text, P);
    glp_set_col_kind(P, 1, GLP_IV);
    glp_set_col_kind(P, 2, GLP_IV);
    glp_simplex(P, NULL);
    glp_iocp parm;
    glp_init_iocp(&parm);
    parm.cb_func = on_event;
    if (setjmp(escape) == 0)
        glp_intopt(P, &parm);
    parm.presolve = GLP_ON;
    if (plan == GO_ON)
        glp_intopt(P, &parm);
    glp_mip_obj_val(P);
}

static void graph(void)
{
    typedef struct { double capacity, flow; } arc_data;
    glp_graph *G = glp_create_graph(sizeof(int), sizeof(arc_data));
    glp_add_vertices(G, 3);
    int ends[][2] = {{1, 2}, {1, 3}, {1, 3}, {2, 3}};
    for (int a = 0; a < 4; a++)
        ((arc_data *)glp_add_arc(G, ends[a][0], ends[a][1])->data)->capacity = 1 << a;
    glp_del_arc(G, G->v[1]->out->t_next);
    double flow;
    glp_maxflow_ffalg(G, 1, 3, 0, &flow, offsetof(arc_data, flow), 0);
    glp_del_vertices(G, 1, (int[]){0, 2});
    glp_top_sort(G, 0);
}

static void files(void)
{
    glp_prob *P = model();
    glp_open_tee("tee.txt");
    glp_write_lp(P, NULL, "model.lp");
    glp_iocp parm;
    glp_init_iocp(&parm);
    parm.presolve = GLP_ON;
    parm.save_sol = "found.sol";
    glp_set_col_kind(P, 2, GLP_IV);
    glp_intopt(P, &parm);
}

static void mathprog(void)
{
    glp_tran *tran = glp_mpl_alloc_wksp();
    glp_mpl_read_model(tran, "model.mod", 0);
    glp_mpl_generate(tran, NULL);
    glp_mpl_build_prob(tran, glp_create_prob());
}

static void leave(void *unused) { longjmp(escape, 1); }

static void recover(void)
{
    glp_error_hook(leave, NULL);
    if (setjmp(escape) == 0)
        glp_add_rows(glp_create_prob(), -1);
    glp_free_env();
    glp_simplex(model(), NULL);
}

/* GLPK refuses the length before it reads the array, which ends with its page. */
static void overrun(void)
{
    long page = getpagesize();
    char *pages = mmap(NULL, 2 * page, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    glp_prob *P = model();
    munmap(pages + page, page);
    glp_del_rows(P, 1000000, (int *)(pages + page) - 3);
}

static void *add_rows(void *count)
{
    glp_add_rows(glp_create_prob(), *(int *)count);
    return NULL;
}

static void others(void)
{
    pthread_t thread;
    add_rows(&(int){1});
    pthread_create(&thread, NULL, add_rows, &(int){2});
    pthread_join(thread, NULL);
    if (fork() == 0)
        _exit(add_rows(&(int){3}) != NULL);
    wait(NULL);
    add_rows(&(int){4});
}

int main(int count, char **arguments)
{
#define PART(name, ...) if (strcmp(arguments[1], name) == 0) { __VA_ARGS__; }
    PART("basis", basis())
    PART("search", search())
    PART("graph", graph())
    PART("files", files())
    PART("read_back", files(), glp_read_lp(model(), NULL, "model.lp"))
    PART("mathprog", mathprog())
    PART("recover", recover())
    PART("jump", plan = JUMP, search())
    PART("others", others())
    PART("abort", glp_set_row_bnds(model(), 3, GLP_LO, 0, 0))
    PART("abort_in_callback", plan = MISUSE, search())
    PART("overrun", overrun())
    PART("null", glp_ftran(NULL, NULL))
    PART("kill", model(), raise(SIGKILL))
    PART("hang", model(), puts("waiting"), fflush(stdout), pause())
    PART("exit", printf("version %s\n", glp_version()); return 7)
    return 0;
}
