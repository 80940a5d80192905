# Written by build_support/stubs.py.
from collections.abc import Callable, Iterable
from typing import Any, Final

from glpk_adv import Problem
from glpk_adv.capi._arrays import doubleArray as doubleArray
from glpk_adv.capi._arrays import intArray as intArray
from glpk_adv.capi._blocks import DataBlock as DataBlock
from glpk_adv.capi._environment import Counter
from glpk_adv.capi._graphs import glp_arc as glp_arc
from glpk_adv.capi._graphs import glp_graph as glp_graph
from glpk_adv.capi._graphs import glp_vertex as glp_vertex
from glpk_adv.capi._handles import AnyProblem
from glpk_adv.capi._handles import glp_prep as glp_prep
from glpk_adv.capi._handles import glp_prob as glp_prob
from glpk_adv.capi._handles import glp_tran as glp_tran
from glpk_adv.capi._handles import glp_tree as glp_tree
from glpk_adv.capi._pointers import DoubleBuffer, IntBuffer
from glpk_adv.capi._scalars import FileName, Text
from glpk_adv.capi._structs import Struct

GLP_MAJOR_VERSION: Final[int]
GLP_MINOR_VERSION: Final[int]
GLP_MIN: Final[int]
GLP_MAX: Final[int]
GLP_CV: Final[int]
GLP_IV: Final[int]
GLP_BV: Final[int]
GLP_FR: Final[int]
GLP_LO: Final[int]
GLP_UP: Final[int]
GLP_DB: Final[int]
GLP_FX: Final[int]
GLP_BS: Final[int]
GLP_NL: Final[int]
GLP_NU: Final[int]
GLP_NF: Final[int]
GLP_NS: Final[int]
GLP_SF_GM: Final[int]
GLP_SF_EQ: Final[int]
GLP_SF_2N: Final[int]
GLP_SF_SKIP: Final[int]
GLP_SF_AUTO: Final[int]
GLP_SOL: Final[int]
GLP_IPT: Final[int]
GLP_MIP: Final[int]
GLP_UNDEF: Final[int]
GLP_FEAS: Final[int]
GLP_INFEAS: Final[int]
GLP_NOFEAS: Final[int]
GLP_OPT: Final[int]
GLP_UNBND: Final[int]
GLP_BF_LUF: Final[int]
GLP_BF_BTF: Final[int]
GLP_BF_FT: Final[int]
GLP_BF_BG: Final[int]
GLP_BF_GR: Final[int]
GLP_MSG_OFF: Final[int]
GLP_MSG_ERR: Final[int]
GLP_MSG_ON: Final[int]
GLP_MSG_ALL: Final[int]
GLP_MSG_DBG: Final[int]
GLP_PRIMAL: Final[int]
GLP_DUALP: Final[int]
GLP_DUAL: Final[int]
GLP_PT_STD: Final[int]
GLP_PT_PSE: Final[int]
GLP_RT_STD: Final[int]
GLP_RT_HAR: Final[int]
GLP_RT_FLIP: Final[int]
GLP_USE_AT: Final[int]
GLP_USE_NT: Final[int]
GLP_ORD_NONE: Final[int]
GLP_ORD_QMD: Final[int]
GLP_ORD_AMD: Final[int]
GLP_ORD_SYMAMD: Final[int]
GLP_BR_FFV: Final[int]
GLP_BR_LFV: Final[int]
GLP_BR_MFV: Final[int]
GLP_BR_DTH: Final[int]
GLP_BR_PCH: Final[int]
GLP_BT_DFS: Final[int]
GLP_BT_BFS: Final[int]
GLP_BT_BLB: Final[int]
GLP_BT_BPH: Final[int]
GLP_PP_NONE: Final[int]
GLP_PP_ROOT: Final[int]
GLP_PP_ALL: Final[int]
GLP_RF_REG: Final[int]
GLP_RF_LAZY: Final[int]
GLP_RF_CUT: Final[int]
GLP_RF_GMI: Final[int]
GLP_RF_MIR: Final[int]
GLP_RF_COV: Final[int]
GLP_RF_CLQ: Final[int]
GLP_ON: Final[int]
GLP_OFF: Final[int]
GLP_IROWGEN: Final[int]
GLP_IBINGO: Final[int]
GLP_IHEUR: Final[int]
GLP_ICUTGEN: Final[int]
GLP_IBRANCH: Final[int]
GLP_ISELECT: Final[int]
GLP_IPREPRO: Final[int]
GLP_NO_BRNCH: Final[int]
GLP_DN_BRNCH: Final[int]
GLP_UP_BRNCH: Final[int]
GLP_EBADB: Final[int]
GLP_ESING: Final[int]
GLP_ECOND: Final[int]
GLP_EBOUND: Final[int]
GLP_EFAIL: Final[int]
GLP_EOBJLL: Final[int]
GLP_EOBJUL: Final[int]
GLP_EITLIM: Final[int]
GLP_ETMLIM: Final[int]
GLP_ENOPFS: Final[int]
GLP_ENODFS: Final[int]
GLP_EROOT: Final[int]
GLP_ESTOP: Final[int]
GLP_EMIPGAP: Final[int]
GLP_ENOFEAS: Final[int]
GLP_ENOCVG: Final[int]
GLP_EINSTAB: Final[int]
GLP_EDATA: Final[int]
GLP_ERANGE: Final[int]
GLP_KKT_PE: Final[int]
GLP_KKT_PB: Final[int]
GLP_KKT_DE: Final[int]
GLP_KKT_DB: Final[int]
GLP_KKT_CS: Final[int]
GLP_MPS_DECK: Final[int]
GLP_MPS_FILE: Final[int]
GLP_ASN_MIN: Final[int]
GLP_ASN_MAX: Final[int]
GLP_ASN_MMP: Final[int]
DBL_MAX: Final[float]

def as_intArray(list: Iterable[int]) -> intArray:
    """Return an array with the given integers in slots 1 and up."""

def as_doubleArray(list: Iterable[float]) -> doubleArray:
    """Return an array with the given numbers in slots 1 and up."""

def glp_init_env() -> int:
    """Start this thread's environment. Return 0, or 1 if it had been started."""

def glp_free_env() -> int:
    """Free every object that this thread made through `capi`, and reset its terminal and limit.

    A `Problem` that was built or read as one lives on. Returns 0, or 1 with nothing to free.
    """

def glp_puts(s: Text) -> None:
    """Write to the terminal, the hook and the tee file, as GLPK's own output goes."""

def glp_term_out(flag: int) -> int:
    """Switch this thread's terminal output on or off, and return the former setting."""

def glp_term_hook(func: Callable[..., object] | None, info: object = ...) -> None:
    """Send this thread's terminal output through ``func``; None removes the hook.

    As in C, it is called as ``func(info, text)``, and a true result keeps the text off the
    terminal. Without ``info``, as in swiglpk, it is called as ``func(text)`` and takes all. An
    exception in it is raised when GLPK returns.
    """

def glp_open_tee(name: FileName) -> int:
    """Copy the terminal output to a file. Return 0, 1 if one is open, or 2 if it cannot be."""

def glp_close_tee() -> int:
    """Stop copying the terminal output. Return 0, or 1 if it was not being copied."""

def glp_mem_limit(limit: int) -> None:
    """Limit each object that this thread uses, a `Problem` too, to so many megabytes.

    One that reaches the limit raises ``MemoryError`` and is closed.
    """

def glp_mem_usage(count: Counter, cpeak: Counter, total: Counter, tpeak: Counter) -> None:
    """Store the blocks and bytes in use, and their peaks, each summed over this thread's objects.

    Each argument is None or an array of one number, wide enough to hold the figure.
    """

def glp_create_graph(v_size: int, a_size: int) -> glp_graph:
    """Return an empty graph whose vertices and arcs each have so many bytes of data, up to 256."""

def glp_delete_graph(G: glp_graph) -> None:
    """Free a graph now, with its vertices and arcs."""

def glp_add_arc(G: glp_graph, i: int, j: int) -> glp_arc:
    """Add an arc from vertex i to vertex j, and return it."""

def glp_del_arc(G: glp_graph, a: glp_arc) -> None:
    """Delete one of G's arcs."""

def glp_del_vertices(G: glp_graph, ndel: int, num: IntBuffer) -> None:
    """Delete the vertices ``num[1]`` to ``num[ndel]``, with their arcs."""

class glp_bfcp(Struct):
    """The factorization's parameters. Fill it with `glp_get_bfcp` first."""

    msg_lev: int
    type: int
    lu_size: int
    piv_tol: float
    piv_lim: int
    suhl: int
    eps_tol: float
    max_gro: float
    nfs_max: int
    upd_tol: float
    nrs_max: int
    rs_size: int

class glp_smcp(Struct):
    """The simplex method's parameters. Fill it with `glp_init_smcp` first."""

    msg_lev: int
    meth: int
    pricing: int
    r_test: int
    tol_bnd: float
    tol_dj: float
    tol_piv: float
    obj_ll: float
    obj_ul: float
    it_lim: int
    tm_lim: int
    out_frq: int
    out_dly: int
    presolve: int
    excl: int
    shift: int
    aorn: int

def as_problem(P: AnyProblem) -> Problem:
    """Return the numpy interface on the same problem: each sees what the other does.

    Raises:
        StateError: The problem has been deleted.
    """

def glp_create_prob() -> glp_prob:
    """Return an empty problem."""

def glp_delete_prob(P: AnyProblem) -> None:
    """Free a problem now. Any later use, a second delete too, raises `StateError`."""

def glp_copy_prob(dest: AnyProblem, prob: AnyProblem, names: int) -> None:
    """Make ``dest`` a copy of ``prob``, with the names if ``names`` is GLP_ON."""

def glp_simplex(P: AnyProblem, parm: glp_smcp | None) -> int:
    """Run the simplex method, and return GLPK's code. Ctrl-C stops it."""

def glp_exact(P: AnyProblem, parm: glp_smcp | None) -> int:
    """Run the simplex method in rational arithmetic, and return GLPK's code."""

def glp_factorize(P: AnyProblem) -> int:
    """Factorize the basis matrix, and return GLPK's code."""

def glp_warm_up(P: AnyProblem) -> int:
    """Compute the current basis's values and duals, and return GLPK's code."""

def glp_set_bfcp(P: AnyProblem, parm: glp_bfcp | None) -> None:
    """Set the factorization's parameters, or with None restore the defaults."""

def glp_mpl_alloc_wksp() -> glp_tran:
    """Return a new MathProg translator."""

def glp_mpl_build_prob(tran: glp_tran, prob: AnyProblem) -> None:
    """Replace ``prob``'s contents with the generated model."""

def glp_mpl_free_wksp(tran: glp_tran) -> None:
    """Free a translator now, and close its model's files."""

def glp_npp_alloc_wksp() -> glp_prep:
    """Return a new preprocessor."""

def glp_npp_build_prob(prep: glp_prep, Q: AnyProblem) -> None:
    """Replace Q's contents with the preprocessed problem."""

def glp_npp_obtain_sol(prep: glp_prep, P: AnyProblem) -> None:
    """Store the recovered solution in the original problem."""

def glp_npp_free_wksp(prep: glp_prep) -> None:
    """Free a preprocessor now."""

class glp_iocp(Struct):
    """Branch and cut's parameters. Fill it with `glp_init_iocp` first.

    Attributes:
        cb_func: None, or a callable that `glp_intopt` calls as ``cb_func(tree, cb_info)``.
        cb_info: Any object.
    """

    msg_lev: int
    br_tech: int
    bt_tech: int
    tol_int: float
    tol_obj: float
    tm_lim: int
    out_frq: int
    out_dly: int
    cb_info: Any
    cb_size: int
    pp_tech: int
    mip_gap: float
    mir_cuts: int
    gmi_cuts: int
    cov_cuts: int
    clq_cuts: int
    presolve: int
    binarize: int
    fp_heur: int
    ps_heur: int
    ps_tm_lim: int
    sr_heur: int
    use_sol: int
    save_sol: str | None
    alien: int
    flip: int
    cb_func: Callable[[glp_tree, Any], object] | None

def glp_init_iocp(parm: glp_iocp) -> None:
    """Fill ``parm`` with the defaults, which include no callback."""

def glp_intopt(P: AnyProblem, parm: glp_iocp | None) -> int:
    """Run branch and cut, and return GLPK's code.

    Ctrl-C, or an exception in ``parm.cb_func``, stops the search and is raised from here. The best
    solution so far stays in the problem.
    """

def glp_ios_get_prob(T: glp_tree) -> glp_prob:
    """Return the problem being searched. With presolve, it too is valid only in a callback."""

def glp_ios_node_data(T: glp_tree, p: int) -> DataBlock | None:
    """Return node p's ``cb_size`` bytes of data, or None if that is 0."""

class glp_iptcp(Struct):
    """The interior-point method's parameters. Fill it with `glp_init_iptcp` first."""

    msg_lev: int
    ord_alg: int

class glp_mpscp(Struct):
    """The MPS reader's and writer's parameters. Fill it with `glp_init_mpscp` first."""

    blank: int
    obj_name: str | None
    tol_mps: float

class glp_cpxcp(Struct):
    """The LP reader's and writer's parameters, of which there are none."""

class glp_attr(Struct):
    """A row's attributes in branch and cut, as `glp_ios_row_attr` fills them in."""

    level: int
    origin: int
    klass: int

def install_as_swiglpk() -> None:
    """Make every later ``import swiglpk`` in this process give this module.

    Call it before importing optlang or cobra. It warns if the real swiglpk is already imported,
    since modules that have it keep it, and the two cannot share objects.
    """

def get_row_primals(P: AnyProblem) -> list[float]:
    """Return the m rows' values, from 0: the MIP solution's if any column is integer."""

def get_col_primals(P: AnyProblem) -> list[float]:
    """Return the n columns' values, from 0: the MIP solution's if any column is integer."""

def get_row_duals(P: AnyProblem) -> list[float]:
    """Return the m rows' duals in the basic solution, from 0."""

def get_col_duals(P: AnyProblem) -> list[float]:
    """Return the n columns' duals in the basic solution, from 0."""

def glp_set_prob_name(P: AnyProblem, name: Text | None) -> None:
    """``void glp_set_prob_name(glp_prob *P, const char *name)``."""

def glp_set_obj_name(P: AnyProblem, name: Text | None) -> None:
    """``void glp_set_obj_name(glp_prob *P, const char *name)``."""

def glp_set_obj_dir(P: AnyProblem, dir: int) -> None:
    """``void glp_set_obj_dir(glp_prob *P, int dir)``."""

def glp_add_rows(P: AnyProblem, nrs: int) -> int:
    """``int glp_add_rows(glp_prob *P, int nrs)``."""

def glp_add_cols(P: AnyProblem, ncs: int) -> int:
    """``int glp_add_cols(glp_prob *P, int ncs)``."""

def glp_set_row_name(P: AnyProblem, i: int, name: Text | None) -> None:
    """``void glp_set_row_name(glp_prob *P, int i, const char *name)``."""

def glp_set_col_name(P: AnyProblem, j: int, name: Text | None) -> None:
    """``void glp_set_col_name(glp_prob *P, int j, const char *name)``."""

def glp_set_row_bnds(P: AnyProblem, i: int, type: int, lb: float, ub: float) -> None:
    """``void glp_set_row_bnds(glp_prob *P, int i, int type, double lb, double ub)``."""

def glp_set_col_bnds(P: AnyProblem, j: int, type: int, lb: float, ub: float) -> None:
    """``void glp_set_col_bnds(glp_prob *P, int j, int type, double lb, double ub)``."""

def glp_set_obj_coef(P: AnyProblem, j: int, coef: float) -> None:
    """``void glp_set_obj_coef(glp_prob *P, int j, double coef)``."""

def glp_set_mat_row(
    P: AnyProblem, i: int, len: int, ind: IntBuffer | None, val: DoubleBuffer | None
) -> None:
    """``void glp_set_mat_row(glp_prob *P, int i, int len, const int ind[], const double
    val[])``.

    ``ind`` needs size 1 + len. ``val`` needs size 1 + len.
    """

def glp_set_mat_col(
    P: AnyProblem, j: int, len: int, ind: IntBuffer | None, val: DoubleBuffer | None
) -> None:
    """``void glp_set_mat_col(glp_prob *P, int j, int len, const int ind[], const double
    val[])``.

    ``ind`` needs size 1 + len. ``val`` needs size 1 + len.
    """

def glp_load_matrix(
    P: AnyProblem, ne: int, ia: IntBuffer | None, ja: IntBuffer | None, ar: DoubleBuffer | None
) -> None:
    """``void glp_load_matrix(glp_prob *P, int ne, const int ia[], const int ja[], const double
    ar[])``.

    ``ia`` needs size 1 + ne. ``ja`` needs size 1 + ne. ``ar`` needs size 1 + ne.
    """

def glp_check_dup(m: int, n: int, ne: int, ia: IntBuffer | None, ja: IntBuffer | None) -> int:
    """``int glp_check_dup(int m, int n, int ne, const int ia[], const int ja[])``.

    ``ia`` needs size 1 + ne. ``ja`` needs size 1 + ne.
    """

def glp_sort_matrix(P: AnyProblem) -> None:
    """``void glp_sort_matrix(glp_prob *P)``."""

def glp_del_rows(P: AnyProblem, nrs: int, num: IntBuffer | None) -> None:
    """``void glp_del_rows(glp_prob *P, int nrs, const int num[])``.

    ``num`` needs size 1 + nrs.
    """

def glp_del_cols(P: AnyProblem, ncs: int, num: IntBuffer | None) -> None:
    """``void glp_del_cols(glp_prob *P, int ncs, const int num[])``.

    ``num`` needs size 1 + ncs.
    """

def glp_erase_prob(P: AnyProblem) -> None:
    """``void glp_erase_prob(glp_prob *P)``."""

def glp_get_prob_name(P: AnyProblem) -> str | None:
    """``const char *glp_get_prob_name(glp_prob *P)``."""

def glp_get_obj_name(P: AnyProblem) -> str | None:
    """``const char *glp_get_obj_name(glp_prob *P)``."""

def glp_get_obj_dir(P: AnyProblem) -> int:
    """``int glp_get_obj_dir(glp_prob *P)``."""

def glp_get_num_rows(P: AnyProblem) -> int:
    """``int glp_get_num_rows(glp_prob *P)``."""

def glp_get_num_cols(P: AnyProblem) -> int:
    """``int glp_get_num_cols(glp_prob *P)``."""

def glp_get_row_name(P: AnyProblem, i: int) -> str | None:
    """``const char *glp_get_row_name(glp_prob *P, int i)``."""

def glp_get_col_name(P: AnyProblem, j: int) -> str | None:
    """``const char *glp_get_col_name(glp_prob *P, int j)``."""

def glp_get_row_type(P: AnyProblem, i: int) -> int:
    """``int glp_get_row_type(glp_prob *P, int i)``."""

def glp_get_row_lb(P: AnyProblem, i: int) -> float:
    """``double glp_get_row_lb(glp_prob *P, int i)``."""

def glp_get_row_ub(P: AnyProblem, i: int) -> float:
    """``double glp_get_row_ub(glp_prob *P, int i)``."""

def glp_get_col_type(P: AnyProblem, j: int) -> int:
    """``int glp_get_col_type(glp_prob *P, int j)``."""

def glp_get_col_lb(P: AnyProblem, j: int) -> float:
    """``double glp_get_col_lb(glp_prob *P, int j)``."""

def glp_get_col_ub(P: AnyProblem, j: int) -> float:
    """``double glp_get_col_ub(glp_prob *P, int j)``."""

def glp_get_obj_coef(P: AnyProblem, j: int) -> float:
    """``double glp_get_obj_coef(glp_prob *P, int j)``."""

def glp_get_num_nz(P: AnyProblem) -> int:
    """``int glp_get_num_nz(glp_prob *P)``."""

def glp_get_mat_row(P: AnyProblem, i: int, ind: IntBuffer | None, val: DoubleBuffer | None) -> int:
    """``int glp_get_mat_row(glp_prob *P, int i, int ind[], double val[])``.

    ``ind`` needs size 1 + the number of entries. ``val`` needs size 1 + the number of
    entries.
    """

def glp_get_mat_col(P: AnyProblem, j: int, ind: IntBuffer | None, val: DoubleBuffer | None) -> int:
    """``int glp_get_mat_col(glp_prob *P, int j, int ind[], double val[])``.

    ``ind`` needs size 1 + the number of entries. ``val`` needs size 1 + the number of
    entries.
    """

def glp_create_index(P: AnyProblem) -> None:
    """``void glp_create_index(glp_prob *P)``."""

def glp_find_row(P: AnyProblem, name: Text | None) -> int:
    """``int glp_find_row(glp_prob *P, const char *name)``."""

def glp_find_col(P: AnyProblem, name: Text | None) -> int:
    """``int glp_find_col(glp_prob *P, const char *name)``."""

def glp_delete_index(P: AnyProblem) -> None:
    """``void glp_delete_index(glp_prob *P)``."""

def glp_set_rii(P: AnyProblem, i: int, rii: float) -> None:
    """``void glp_set_rii(glp_prob *P, int i, double rii)``."""

def glp_set_sjj(P: AnyProblem, j: int, sjj: float) -> None:
    """``void glp_set_sjj(glp_prob *P, int j, double sjj)``."""

def glp_get_rii(P: AnyProblem, i: int) -> float:
    """``double glp_get_rii(glp_prob *P, int i)``."""

def glp_get_sjj(P: AnyProblem, j: int) -> float:
    """``double glp_get_sjj(glp_prob *P, int j)``."""

def glp_scale_prob(P: AnyProblem, flags: int) -> None:
    """``void glp_scale_prob(glp_prob *P, int flags)``."""

def glp_unscale_prob(P: AnyProblem) -> None:
    """``void glp_unscale_prob(glp_prob *P)``."""

def glp_set_row_stat(P: AnyProblem, i: int, stat: int) -> None:
    """``void glp_set_row_stat(glp_prob *P, int i, int stat)``."""

def glp_set_col_stat(P: AnyProblem, j: int, stat: int) -> None:
    """``void glp_set_col_stat(glp_prob *P, int j, int stat)``."""

def glp_std_basis(P: AnyProblem) -> None:
    """``void glp_std_basis(glp_prob *P)``."""

def glp_adv_basis(P: AnyProblem, flags: int) -> None:
    """``void glp_adv_basis(glp_prob *P, int flags)``."""

def glp_cpx_basis(P: AnyProblem) -> None:
    """``void glp_cpx_basis(glp_prob *P)``."""

def glp_init_smcp(parm: glp_smcp) -> None:
    """``void glp_init_smcp(glp_smcp *parm)``."""

def glp_get_status(P: AnyProblem) -> int:
    """``int glp_get_status(glp_prob *P)``."""

def glp_get_prim_stat(P: AnyProblem) -> int:
    """``int glp_get_prim_stat(glp_prob *P)``."""

def glp_get_dual_stat(P: AnyProblem) -> int:
    """``int glp_get_dual_stat(glp_prob *P)``."""

def glp_get_obj_val(P: AnyProblem) -> float:
    """``double glp_get_obj_val(glp_prob *P)``."""

def glp_get_row_stat(P: AnyProblem, i: int) -> int:
    """``int glp_get_row_stat(glp_prob *P, int i)``."""

def glp_get_row_prim(P: AnyProblem, i: int) -> float:
    """``double glp_get_row_prim(glp_prob *P, int i)``."""

def glp_get_row_dual(P: AnyProblem, i: int) -> float:
    """``double glp_get_row_dual(glp_prob *P, int i)``."""

def glp_get_col_stat(P: AnyProblem, j: int) -> int:
    """``int glp_get_col_stat(glp_prob *P, int j)``."""

def glp_get_col_prim(P: AnyProblem, j: int) -> float:
    """``double glp_get_col_prim(glp_prob *P, int j)``."""

def glp_get_col_dual(P: AnyProblem, j: int) -> float:
    """``double glp_get_col_dual(glp_prob *P, int j)``."""

def glp_get_unbnd_ray(P: AnyProblem) -> int:
    """``int glp_get_unbnd_ray(glp_prob *P)``."""

def glp_get_it_cnt(P: AnyProblem) -> int:
    """``int glp_get_it_cnt(glp_prob *P)``."""

def glp_set_it_cnt(P: AnyProblem, it_cnt: int) -> None:
    """``void glp_set_it_cnt(glp_prob *P, int it_cnt)``."""

def glp_interior(P: AnyProblem, parm: glp_iptcp | None) -> int:
    """``int glp_interior(glp_prob *P, const glp_iptcp *parm)``."""

def glp_init_iptcp(parm: glp_iptcp) -> None:
    """``void glp_init_iptcp(glp_iptcp *parm)``."""

def glp_ipt_status(P: AnyProblem) -> int:
    """``int glp_ipt_status(glp_prob *P)``."""

def glp_ipt_obj_val(P: AnyProblem) -> float:
    """``double glp_ipt_obj_val(glp_prob *P)``."""

def glp_ipt_row_prim(P: AnyProblem, i: int) -> float:
    """``double glp_ipt_row_prim(glp_prob *P, int i)``."""

def glp_ipt_row_dual(P: AnyProblem, i: int) -> float:
    """``double glp_ipt_row_dual(glp_prob *P, int i)``."""

def glp_ipt_col_prim(P: AnyProblem, j: int) -> float:
    """``double glp_ipt_col_prim(glp_prob *P, int j)``."""

def glp_ipt_col_dual(P: AnyProblem, j: int) -> float:
    """``double glp_ipt_col_dual(glp_prob *P, int j)``."""

def glp_set_col_kind(P: AnyProblem, j: int, kind: int) -> None:
    """``void glp_set_col_kind(glp_prob *P, int j, int kind)``."""

def glp_get_col_kind(P: AnyProblem, j: int) -> int:
    """``int glp_get_col_kind(glp_prob *P, int j)``."""

def glp_get_num_int(P: AnyProblem) -> int:
    """``int glp_get_num_int(glp_prob *P)``."""

def glp_get_num_bin(P: AnyProblem) -> int:
    """``int glp_get_num_bin(glp_prob *P)``."""

def glp_mip_status(P: AnyProblem) -> int:
    """``int glp_mip_status(glp_prob *P)``."""

def glp_mip_obj_val(P: AnyProblem) -> float:
    """``double glp_mip_obj_val(glp_prob *P)``."""

def glp_mip_row_val(P: AnyProblem, i: int) -> float:
    """``double glp_mip_row_val(glp_prob *P, int i)``."""

def glp_mip_col_val(P: AnyProblem, j: int) -> float:
    """``double glp_mip_col_val(glp_prob *P, int j)``."""

def glp_check_kkt(
    P: AnyProblem,
    sol: int,
    cond: int,
    ae_max: DoubleBuffer | None,
    ae_ind: IntBuffer | None,
    re_max: DoubleBuffer | None,
    re_ind: IntBuffer | None,
) -> None:
    """``void glp_check_kkt(glp_prob *P, int sol, int cond, double *ae_max, int *ae_ind, double
    *re_max, int *re_ind)``.
    """

def glp_print_sol(P: AnyProblem, fname: FileName) -> int:
    """``int glp_print_sol(glp_prob *P, const char *fname)``."""

def glp_read_sol(P: AnyProblem, fname: FileName) -> int:
    """``int glp_read_sol(glp_prob *P, const char *fname)``."""

def glp_write_sol(P: AnyProblem, fname: FileName) -> int:
    """``int glp_write_sol(glp_prob *P, const char *fname)``."""

def glp_print_ranges(
    P: AnyProblem, len: int, list: IntBuffer | None, flags: int, fname: FileName
) -> int:
    """``int glp_print_ranges(glp_prob *P, int len, const int list[], int flags, const char
    *fname)``.

    ``list`` needs size 1 + len.
    """

def glp_print_ipt(P: AnyProblem, fname: FileName) -> int:
    """``int glp_print_ipt(glp_prob *P, const char *fname)``."""

def glp_read_ipt(P: AnyProblem, fname: FileName) -> int:
    """``int glp_read_ipt(glp_prob *P, const char *fname)``."""

def glp_write_ipt(P: AnyProblem, fname: FileName) -> int:
    """``int glp_write_ipt(glp_prob *P, const char *fname)``."""

def glp_print_mip(P: AnyProblem, fname: FileName) -> int:
    """``int glp_print_mip(glp_prob *P, const char *fname)``."""

def glp_read_mip(P: AnyProblem, fname: FileName) -> int:
    """``int glp_read_mip(glp_prob *P, const char *fname)``."""

def glp_write_mip(P: AnyProblem, fname: FileName) -> int:
    """``int glp_write_mip(glp_prob *P, const char *fname)``."""

def glp_bf_exists(P: AnyProblem) -> int:
    """``int glp_bf_exists(glp_prob *P)``."""

def glp_bf_updated(P: AnyProblem) -> int:
    """``int glp_bf_updated(glp_prob *P)``."""

def glp_get_bfcp(P: AnyProblem, parm: glp_bfcp) -> None:
    """``void glp_get_bfcp(glp_prob *P, glp_bfcp *parm)``."""

def glp_get_bhead(P: AnyProblem, k: int) -> int:
    """``int glp_get_bhead(glp_prob *P, int k)``."""

def glp_get_row_bind(P: AnyProblem, i: int) -> int:
    """``int glp_get_row_bind(glp_prob *P, int i)``."""

def glp_get_col_bind(P: AnyProblem, j: int) -> int:
    """``int glp_get_col_bind(glp_prob *P, int j)``."""

def glp_ftran(P: AnyProblem, x: DoubleBuffer) -> None:
    """``void glp_ftran(glp_prob *P, double x[])``.

    ``x`` needs size 1 + m.
    """

def glp_btran(P: AnyProblem, x: DoubleBuffer) -> None:
    """``void glp_btran(glp_prob *P, double x[])``.

    ``x`` needs size 1 + m.
    """

def glp_eval_tab_row(P: AnyProblem, k: int, ind: IntBuffer, val: DoubleBuffer) -> int:
    """``int glp_eval_tab_row(glp_prob *P, int k, int ind[], double val[])``.

    ``ind`` needs size 1 + n. ``val`` needs size 1 + n.
    """

def glp_eval_tab_col(P: AnyProblem, k: int, ind: IntBuffer, val: DoubleBuffer) -> int:
    """``int glp_eval_tab_col(glp_prob *P, int k, int ind[], double val[])``.

    ``ind`` needs size 1 + m. ``val`` needs size 1 + m.
    """

def glp_transform_row(P: AnyProblem, len: int, ind: IntBuffer, val: DoubleBuffer) -> int:
    """``int glp_transform_row(glp_prob *P, int len, int ind[], double val[])``.

    ``ind`` needs size 1 + n. ``val`` needs size 1 + n.
    """

def glp_transform_col(P: AnyProblem, len: int, ind: IntBuffer, val: DoubleBuffer) -> int:
    """``int glp_transform_col(glp_prob *P, int len, int ind[], double val[])``.

    ``ind`` needs size 1 + m. ``val`` needs size 1 + m.
    """

def glp_prim_rtest(
    P: AnyProblem, len: int, ind: IntBuffer | None, val: DoubleBuffer | None, dir: int, eps: float
) -> int:
    """``int glp_prim_rtest(glp_prob *P, int len, const int ind[], const double val[], int dir,
    double eps)``.

    ``ind`` needs size 1 + len. ``val`` needs size 1 + len.
    """

def glp_dual_rtest(
    P: AnyProblem, len: int, ind: IntBuffer | None, val: DoubleBuffer | None, dir: int, eps: float
) -> int:
    """``int glp_dual_rtest(glp_prob *P, int len, const int ind[], const double val[], int dir,
    double eps)``.

    ``ind`` needs size 1 + len. ``val`` needs size 1 + len.
    """

def glp_analyze_bound(
    P: AnyProblem,
    k: int,
    value1: DoubleBuffer | None,
    var1: IntBuffer | None,
    value2: DoubleBuffer | None,
    var2: IntBuffer | None,
) -> None:
    """``void glp_analyze_bound(glp_prob *P, int k, double *value1, int *var1, double *value2,
    int *var2)``.
    """

def glp_analyze_coef(
    P: AnyProblem,
    k: int,
    coef1: DoubleBuffer | None,
    var1: IntBuffer | None,
    value1: DoubleBuffer | None,
    coef2: DoubleBuffer | None,
    var2: IntBuffer | None,
    value2: DoubleBuffer | None,
) -> None:
    """``void glp_analyze_coef(glp_prob *P, int k, double *coef1, int *var1, double *value1,
    double *coef2, int *var2, double *value2)``.
    """

def glp_npp_load_prob(prep: glp_prep, P: AnyProblem, sol: int, names: int) -> None:
    """``void glp_npp_load_prob(glp_prep *prep, glp_prob *P, int sol, int names)``."""

def glp_npp_preprocess1(prep: glp_prep, hard: int) -> int:
    """``int glp_npp_preprocess1(glp_prep *prep, int hard)``."""

def glp_npp_postprocess(prep: glp_prep, Q: AnyProblem) -> None:
    """``void glp_npp_postprocess(glp_prep *prep, glp_prob *Q)``."""

def glp_ios_reason(T: glp_tree) -> int:
    """``int glp_ios_reason(glp_tree *T)``."""

def glp_ios_tree_size(
    T: glp_tree, a_cnt: IntBuffer | None, n_cnt: IntBuffer | None, t_cnt: IntBuffer | None
) -> None:
    """``void glp_ios_tree_size(glp_tree *T, int *a_cnt, int *n_cnt, int *t_cnt)``."""

def glp_ios_curr_node(T: glp_tree) -> int:
    """``int glp_ios_curr_node(glp_tree *T)``."""

def glp_ios_next_node(T: glp_tree, p: int) -> int:
    """``int glp_ios_next_node(glp_tree *T, int p)``."""

def glp_ios_prev_node(T: glp_tree, p: int) -> int:
    """``int glp_ios_prev_node(glp_tree *T, int p)``."""

def glp_ios_up_node(T: glp_tree, p: int) -> int:
    """``int glp_ios_up_node(glp_tree *T, int p)``."""

def glp_ios_node_level(T: glp_tree, p: int) -> int:
    """``int glp_ios_node_level(glp_tree *T, int p)``."""

def glp_ios_node_bound(T: glp_tree, p: int) -> float:
    """``double glp_ios_node_bound(glp_tree *T, int p)``."""

def glp_ios_best_node(T: glp_tree) -> int:
    """``int glp_ios_best_node(glp_tree *T)``."""

def glp_ios_mip_gap(T: glp_tree) -> float:
    """``double glp_ios_mip_gap(glp_tree *T)``."""

def glp_ios_row_attr(T: glp_tree, i: int, attr: glp_attr) -> None:
    """``void glp_ios_row_attr(glp_tree *T, int i, glp_attr *attr)``."""

def glp_ios_pool_size(T: glp_tree) -> int:
    """``int glp_ios_pool_size(glp_tree *T)``."""

def glp_ios_add_row(
    T: glp_tree,
    name: Text | None,
    klass: int,
    flags: int,
    len: int,
    ind: IntBuffer | None,
    val: DoubleBuffer | None,
    type: int,
    rhs: float,
) -> int:
    """``int glp_ios_add_row(glp_tree *T, const char *name, int klass, int flags, int len,
    const int ind[], const double val[], int type, double rhs)``.

    ``ind`` needs size 1 + len. ``val`` needs size 1 + len.
    """

def glp_ios_del_row(T: glp_tree, i: int) -> None:
    """``void glp_ios_del_row(glp_tree *T, int i)``."""

def glp_ios_clear_pool(T: glp_tree) -> None:
    """``void glp_ios_clear_pool(glp_tree *T)``."""

def glp_ios_can_branch(T: glp_tree, j: int) -> int:
    """``int glp_ios_can_branch(glp_tree *T, int j)``."""

def glp_ios_branch_upon(T: glp_tree, j: int, sel: int) -> None:
    """``void glp_ios_branch_upon(glp_tree *T, int j, int sel)``."""

def glp_ios_select_node(T: glp_tree, p: int) -> None:
    """``void glp_ios_select_node(glp_tree *T, int p)``."""

def glp_ios_heur_sol(T: glp_tree, x: DoubleBuffer | None) -> int:
    """``int glp_ios_heur_sol(glp_tree *T, const double x[])``.

    ``x`` needs size 1 + n.
    """

def glp_ios_terminate(T: glp_tree) -> None:
    """``void glp_ios_terminate(glp_tree *T)``."""

def glp_init_mpscp(parm: glp_mpscp) -> None:
    """``void glp_init_mpscp(glp_mpscp *parm)``."""

def glp_read_mps(P: AnyProblem, fmt: int, parm: glp_mpscp | None, fname: FileName) -> int:
    """``int glp_read_mps(glp_prob *P, int fmt, const glp_mpscp *parm, const char *fname)``."""

def glp_write_mps(P: AnyProblem, fmt: int, parm: glp_mpscp | None, fname: FileName) -> int:
    """``int glp_write_mps(glp_prob *P, int fmt, const glp_mpscp *parm, const char *fname)``."""

def glp_init_cpxcp(parm: glp_cpxcp) -> None:
    """``void glp_init_cpxcp(glp_cpxcp *parm)``."""

def glp_read_lp(P: AnyProblem, parm: glp_cpxcp | None, fname: FileName) -> int:
    """``int glp_read_lp(glp_prob *P, const glp_cpxcp *parm, const char *fname)``."""

def glp_write_lp(P: AnyProblem, parm: glp_cpxcp | None, fname: FileName) -> int:
    """``int glp_write_lp(glp_prob *P, const glp_cpxcp *parm, const char *fname)``."""

def glp_read_prob(P: AnyProblem, flags: int, fname: FileName) -> int:
    """``int glp_read_prob(glp_prob *P, int flags, const char *fname)``."""

def glp_write_prob(P: AnyProblem, flags: int, fname: FileName) -> int:
    """``int glp_write_prob(glp_prob *P, int flags, const char *fname)``."""

def glp_mpl_init_rand(tran: glp_tran, seed: int) -> None:
    """``void glp_mpl_init_rand(glp_tran *tran, int seed)``."""

def glp_mpl_read_model(tran: glp_tran, fname: FileName, skip: int) -> int:
    """``int glp_mpl_read_model(glp_tran *tran, const char *fname, int skip)``."""

def glp_mpl_read_data(tran: glp_tran, fname: FileName) -> int:
    """``int glp_mpl_read_data(glp_tran *tran, const char *fname)``."""

def glp_mpl_generate(tran: glp_tran, fname: FileName | None) -> int:
    """``int glp_mpl_generate(glp_tran *tran, const char *fname)``."""

def glp_mpl_postsolve(tran: glp_tran, prob: AnyProblem, sol: int) -> int:
    """``int glp_mpl_postsolve(glp_tran *tran, glp_prob *prob, int sol)``."""

def glp_read_cnfsat(P: AnyProblem, fname: FileName) -> int:
    """``int glp_read_cnfsat(glp_prob *P, const char *fname)``."""

def glp_check_cnfsat(P: AnyProblem) -> int:
    """``int glp_check_cnfsat(glp_prob *P)``."""

def glp_write_cnfsat(P: AnyProblem, fname: FileName) -> int:
    """``int glp_write_cnfsat(glp_prob *P, const char *fname)``."""

def glp_minisat1(P: AnyProblem) -> int:
    """``int glp_minisat1(glp_prob *P)``."""

def glp_intfeas1(P: AnyProblem, use_bound: int, obj_bound: int) -> int:
    """``int glp_intfeas1(glp_prob *P, int use_bound, int obj_bound)``."""

def glp_version() -> str | None:
    """``const char *glp_version()``."""

def glp_config(option: Text) -> str | None:
    """``const char *glp_config(const char *option)``."""

def glp_at_error() -> int:
    """``int glp_at_error()``."""

def glp_time() -> float:
    """``double glp_time()``."""

def glp_difftime(t1: float, t0: float) -> float:
    """``double glp_difftime(double t1, double t0)``."""

def glp_set_graph_name(G: glp_graph, name: Text | None) -> None:
    """``void glp_set_graph_name(glp_graph *G, const char *name)``."""

def glp_add_vertices(G: glp_graph, nadd: int) -> int:
    """``int glp_add_vertices(glp_graph *G, int nadd)``."""

def glp_set_vertex_name(G: glp_graph, i: int, name: Text | None) -> None:
    """``void glp_set_vertex_name(glp_graph *G, int i, const char *name)``."""

def glp_erase_graph(G: glp_graph, v_size: int, a_size: int) -> None:
    """``void glp_erase_graph(glp_graph *G, int v_size, int a_size)``."""

def glp_create_v_index(G: glp_graph) -> None:
    """``void glp_create_v_index(glp_graph *G)``."""

def glp_find_vertex(G: glp_graph, name: Text | None) -> int:
    """``int glp_find_vertex(glp_graph *G, const char *name)``."""

def glp_delete_v_index(G: glp_graph) -> None:
    """``void glp_delete_v_index(glp_graph *G)``."""

def glp_read_graph(G: glp_graph, fname: FileName) -> int:
    """``int glp_read_graph(glp_graph *G, const char *fname)``."""

def glp_write_graph(G: glp_graph, fname: FileName) -> int:
    """``int glp_write_graph(glp_graph *G, const char *fname)``."""

def glp_mincost_lp(
    P: AnyProblem, G: glp_graph, names: int, v_rhs: int, a_low: int, a_cap: int, a_cost: int
) -> None:
    """``void glp_mincost_lp(glp_prob *P, glp_graph *G, int names, int v_rhs, int a_low, int
    a_cap, int a_cost)``.
    """

def glp_mincost_okalg(
    G: glp_graph,
    v_rhs: int,
    a_low: int,
    a_cap: int,
    a_cost: int,
    sol: DoubleBuffer | None,
    a_x: int,
    v_pi: int,
) -> int:
    """``int glp_mincost_okalg(glp_graph *G, int v_rhs, int a_low, int a_cap, int a_cost,
    double *sol, int a_x, int v_pi)``.
    """

def glp_mincost_relax4(
    G: glp_graph,
    v_rhs: int,
    a_low: int,
    a_cap: int,
    a_cost: int,
    crash: int,
    sol: DoubleBuffer | None,
    a_x: int,
    a_rc: int,
) -> int:
    """``int glp_mincost_relax4(glp_graph *G, int v_rhs, int a_low, int a_cap, int a_cost, int
    crash, double *sol, int a_x, int a_rc)``.
    """

def glp_maxflow_lp(P: AnyProblem, G: glp_graph, names: int, s: int, t: int, a_cap: int) -> None:
    """``void glp_maxflow_lp(glp_prob *P, glp_graph *G, int names, int s, int t, int a_cap)``."""

def glp_maxflow_ffalg(
    G: glp_graph, s: int, t: int, a_cap: int, sol: DoubleBuffer | None, a_x: int, v_cut: int
) -> int:
    """``int glp_maxflow_ffalg(glp_graph *G, int s, int t, int a_cap, double *sol, int a_x, int
    v_cut)``.
    """

def glp_check_asnprob(G: glp_graph, v_set: int) -> int:
    """``int glp_check_asnprob(glp_graph *G, int v_set)``."""

def glp_asnprob_lp(
    P: AnyProblem, form: int, G: glp_graph, names: int, v_set: int, a_cost: int
) -> int:
    """``int glp_asnprob_lp(glp_prob *P, int form, glp_graph *G, int names, int v_set, int
    a_cost)``.
    """

def glp_asnprob_okalg(
    form: int, G: glp_graph, v_set: int, a_cost: int, sol: DoubleBuffer | None, a_x: int
) -> int:
    """``int glp_asnprob_okalg(int form, glp_graph *G, int v_set, int a_cost, double *sol, int
    a_x)``.
    """

def glp_asnprob_hall(G: glp_graph, v_set: int, a_x: int) -> int:
    """``int glp_asnprob_hall(glp_graph *G, int v_set, int a_x)``."""

def glp_cpp(G: glp_graph, v_t: int, v_es: int, v_ls: int) -> float:
    """``double glp_cpp(glp_graph *G, int v_t, int v_es, int v_ls)``."""

def glp_read_mincost(
    G: glp_graph, v_rhs: int, a_low: int, a_cap: int, a_cost: int, fname: FileName
) -> int:
    """``int glp_read_mincost(glp_graph *G, int v_rhs, int a_low, int a_cap, int a_cost, const
    char *fname)``.
    """

def glp_write_mincost(
    G: glp_graph, v_rhs: int, a_low: int, a_cap: int, a_cost: int, fname: FileName
) -> int:
    """``int glp_write_mincost(glp_graph *G, int v_rhs, int a_low, int a_cap, int a_cost, const
    char *fname)``.
    """

def glp_read_maxflow(
    G: glp_graph, s: IntBuffer | None, t: IntBuffer | None, a_cap: int, fname: FileName
) -> int:
    """``int glp_read_maxflow(glp_graph *G, int *s, int *t, int a_cap, const char *fname)``."""

def glp_write_maxflow(G: glp_graph, s: int, t: int, a_cap: int, fname: FileName) -> int:
    """``int glp_write_maxflow(glp_graph *G, int s, int t, int a_cap, const char *fname)``."""

def glp_read_asnprob(G: glp_graph, v_set: int, a_cost: int, fname: FileName) -> int:
    """``int glp_read_asnprob(glp_graph *G, int v_set, int a_cost, const char *fname)``."""

def glp_write_asnprob(G: glp_graph, v_set: int, a_cost: int, fname: FileName) -> int:
    """``int glp_write_asnprob(glp_graph *G, int v_set, int a_cost, const char *fname)``."""

def glp_read_ccdata(G: glp_graph, v_wgt: int, fname: FileName) -> int:
    """``int glp_read_ccdata(glp_graph *G, int v_wgt, const char *fname)``."""

def glp_write_ccdata(G: glp_graph, v_wgt: int, fname: FileName) -> int:
    """``int glp_write_ccdata(glp_graph *G, int v_wgt, const char *fname)``."""

def glp_netgen(G: glp_graph, v_rhs: int, a_cap: int, a_cost: int, parm: IntBuffer | None) -> int:
    """``int glp_netgen(glp_graph *G, int v_rhs, int a_cap, int a_cost, const int parm[])``.

    ``parm`` needs size 1 + 15.
    """

def glp_gridgen(G: glp_graph, v_rhs: int, a_cap: int, a_cost: int, parm: IntBuffer | None) -> int:
    """``int glp_gridgen(glp_graph *G, int v_rhs, int a_cap, int a_cost, const int parm[])``.

    ``parm`` needs size 1 + 14.
    """

def glp_rmfgen(
    G: glp_graph, s: IntBuffer | None, t: IntBuffer | None, a_cap: int, parm: IntBuffer | None
) -> int:
    """``int glp_rmfgen(glp_graph *G, int *s, int *t, int a_cap, const int parm[])``.

    ``parm`` needs size 1 + 5.
    """

def glp_weak_comp(G: glp_graph, v_num: int) -> int:
    """``int glp_weak_comp(glp_graph *G, int v_num)``."""

def glp_strong_comp(G: glp_graph, v_num: int) -> int:
    """``int glp_strong_comp(glp_graph *G, int v_num)``."""

def glp_top_sort(G: glp_graph, v_num: int) -> int:
    """``int glp_top_sort(glp_graph *G, int v_num)``."""

def glp_wclique_exact(G: glp_graph, v_wgt: int, sol: DoubleBuffer | None, v_set: int) -> int:
    """``int glp_wclique_exact(glp_graph *G, int v_wgt, double *sol, int v_set)``."""

__all__ = [
    "DBL_MAX",
    "GLP_ASN_MAX",
    "GLP_ASN_MIN",
    "GLP_ASN_MMP",
    "GLP_BF_BG",
    "GLP_BF_BTF",
    "GLP_BF_FT",
    "GLP_BF_GR",
    "GLP_BF_LUF",
    "GLP_BR_DTH",
    "GLP_BR_FFV",
    "GLP_BR_LFV",
    "GLP_BR_MFV",
    "GLP_BR_PCH",
    "GLP_BS",
    "GLP_BT_BFS",
    "GLP_BT_BLB",
    "GLP_BT_BPH",
    "GLP_BT_DFS",
    "GLP_BV",
    "GLP_CV",
    "GLP_DB",
    "GLP_DN_BRNCH",
    "GLP_DUAL",
    "GLP_DUALP",
    "GLP_EBADB",
    "GLP_EBOUND",
    "GLP_ECOND",
    "GLP_EDATA",
    "GLP_EFAIL",
    "GLP_EINSTAB",
    "GLP_EITLIM",
    "GLP_EMIPGAP",
    "GLP_ENOCVG",
    "GLP_ENODFS",
    "GLP_ENOFEAS",
    "GLP_ENOPFS",
    "GLP_EOBJLL",
    "GLP_EOBJUL",
    "GLP_ERANGE",
    "GLP_EROOT",
    "GLP_ESING",
    "GLP_ESTOP",
    "GLP_ETMLIM",
    "GLP_FEAS",
    "GLP_FR",
    "GLP_FX",
    "GLP_IBINGO",
    "GLP_IBRANCH",
    "GLP_ICUTGEN",
    "GLP_IHEUR",
    "GLP_INFEAS",
    "GLP_IPREPRO",
    "GLP_IPT",
    "GLP_IROWGEN",
    "GLP_ISELECT",
    "GLP_IV",
    "GLP_KKT_CS",
    "GLP_KKT_DB",
    "GLP_KKT_DE",
    "GLP_KKT_PB",
    "GLP_KKT_PE",
    "GLP_LO",
    "GLP_MAJOR_VERSION",
    "GLP_MAX",
    "GLP_MIN",
    "GLP_MINOR_VERSION",
    "GLP_MIP",
    "GLP_MPS_DECK",
    "GLP_MPS_FILE",
    "GLP_MSG_ALL",
    "GLP_MSG_DBG",
    "GLP_MSG_ERR",
    "GLP_MSG_OFF",
    "GLP_MSG_ON",
    "GLP_NF",
    "GLP_NL",
    "GLP_NOFEAS",
    "GLP_NO_BRNCH",
    "GLP_NS",
    "GLP_NU",
    "GLP_OFF",
    "GLP_ON",
    "GLP_OPT",
    "GLP_ORD_AMD",
    "GLP_ORD_NONE",
    "GLP_ORD_QMD",
    "GLP_ORD_SYMAMD",
    "GLP_PP_ALL",
    "GLP_PP_NONE",
    "GLP_PP_ROOT",
    "GLP_PRIMAL",
    "GLP_PT_PSE",
    "GLP_PT_STD",
    "GLP_RF_CLQ",
    "GLP_RF_COV",
    "GLP_RF_CUT",
    "GLP_RF_GMI",
    "GLP_RF_LAZY",
    "GLP_RF_MIR",
    "GLP_RF_REG",
    "GLP_RT_FLIP",
    "GLP_RT_HAR",
    "GLP_RT_STD",
    "GLP_SF_2N",
    "GLP_SF_AUTO",
    "GLP_SF_EQ",
    "GLP_SF_GM",
    "GLP_SF_SKIP",
    "GLP_SOL",
    "GLP_UNBND",
    "GLP_UNDEF",
    "GLP_UP",
    "GLP_UP_BRNCH",
    "GLP_USE_AT",
    "GLP_USE_NT",
    "DataBlock",
    "as_doubleArray",
    "as_intArray",
    "as_problem",
    "doubleArray",
    "get_col_duals",
    "get_col_primals",
    "get_row_duals",
    "get_row_primals",
    "glp_add_arc",
    "glp_add_cols",
    "glp_add_rows",
    "glp_add_vertices",
    "glp_adv_basis",
    "glp_analyze_bound",
    "glp_analyze_coef",
    "glp_arc",
    "glp_asnprob_hall",
    "glp_asnprob_lp",
    "glp_asnprob_okalg",
    "glp_at_error",
    "glp_attr",
    "glp_bf_exists",
    "glp_bf_updated",
    "glp_bfcp",
    "glp_btran",
    "glp_check_asnprob",
    "glp_check_cnfsat",
    "glp_check_dup",
    "glp_check_kkt",
    "glp_close_tee",
    "glp_config",
    "glp_copy_prob",
    "glp_cpp",
    "glp_cpx_basis",
    "glp_cpxcp",
    "glp_create_graph",
    "glp_create_index",
    "glp_create_prob",
    "glp_create_v_index",
    "glp_del_arc",
    "glp_del_cols",
    "glp_del_rows",
    "glp_del_vertices",
    "glp_delete_graph",
    "glp_delete_index",
    "glp_delete_prob",
    "glp_delete_v_index",
    "glp_difftime",
    "glp_dual_rtest",
    "glp_erase_graph",
    "glp_erase_prob",
    "glp_eval_tab_col",
    "glp_eval_tab_row",
    "glp_exact",
    "glp_factorize",
    "glp_find_col",
    "glp_find_row",
    "glp_find_vertex",
    "glp_free_env",
    "glp_ftran",
    "glp_get_bfcp",
    "glp_get_bhead",
    "glp_get_col_bind",
    "glp_get_col_dual",
    "glp_get_col_kind",
    "glp_get_col_lb",
    "glp_get_col_name",
    "glp_get_col_prim",
    "glp_get_col_stat",
    "glp_get_col_type",
    "glp_get_col_ub",
    "glp_get_dual_stat",
    "glp_get_it_cnt",
    "glp_get_mat_col",
    "glp_get_mat_row",
    "glp_get_num_bin",
    "glp_get_num_cols",
    "glp_get_num_int",
    "glp_get_num_nz",
    "glp_get_num_rows",
    "glp_get_obj_coef",
    "glp_get_obj_dir",
    "glp_get_obj_name",
    "glp_get_obj_val",
    "glp_get_prim_stat",
    "glp_get_prob_name",
    "glp_get_rii",
    "glp_get_row_bind",
    "glp_get_row_dual",
    "glp_get_row_lb",
    "glp_get_row_name",
    "glp_get_row_prim",
    "glp_get_row_stat",
    "glp_get_row_type",
    "glp_get_row_ub",
    "glp_get_sjj",
    "glp_get_status",
    "glp_get_unbnd_ray",
    "glp_graph",
    "glp_gridgen",
    "glp_init_cpxcp",
    "glp_init_env",
    "glp_init_iocp",
    "glp_init_iptcp",
    "glp_init_mpscp",
    "glp_init_smcp",
    "glp_interior",
    "glp_intfeas1",
    "glp_intopt",
    "glp_iocp",
    "glp_ios_add_row",
    "glp_ios_best_node",
    "glp_ios_branch_upon",
    "glp_ios_can_branch",
    "glp_ios_clear_pool",
    "glp_ios_curr_node",
    "glp_ios_del_row",
    "glp_ios_get_prob",
    "glp_ios_heur_sol",
    "glp_ios_mip_gap",
    "glp_ios_next_node",
    "glp_ios_node_bound",
    "glp_ios_node_data",
    "glp_ios_node_level",
    "glp_ios_pool_size",
    "glp_ios_prev_node",
    "glp_ios_reason",
    "glp_ios_row_attr",
    "glp_ios_select_node",
    "glp_ios_terminate",
    "glp_ios_tree_size",
    "glp_ios_up_node",
    "glp_ipt_col_dual",
    "glp_ipt_col_prim",
    "glp_ipt_obj_val",
    "glp_ipt_row_dual",
    "glp_ipt_row_prim",
    "glp_ipt_status",
    "glp_iptcp",
    "glp_load_matrix",
    "glp_maxflow_ffalg",
    "glp_maxflow_lp",
    "glp_mem_limit",
    "glp_mem_usage",
    "glp_mincost_lp",
    "glp_mincost_okalg",
    "glp_mincost_relax4",
    "glp_minisat1",
    "glp_mip_col_val",
    "glp_mip_obj_val",
    "glp_mip_row_val",
    "glp_mip_status",
    "glp_mpl_alloc_wksp",
    "glp_mpl_build_prob",
    "glp_mpl_free_wksp",
    "glp_mpl_generate",
    "glp_mpl_init_rand",
    "glp_mpl_postsolve",
    "glp_mpl_read_data",
    "glp_mpl_read_model",
    "glp_mpscp",
    "glp_netgen",
    "glp_npp_alloc_wksp",
    "glp_npp_build_prob",
    "glp_npp_free_wksp",
    "glp_npp_load_prob",
    "glp_npp_obtain_sol",
    "glp_npp_postprocess",
    "glp_npp_preprocess1",
    "glp_open_tee",
    "glp_prep",
    "glp_prim_rtest",
    "glp_print_ipt",
    "glp_print_mip",
    "glp_print_ranges",
    "glp_print_sol",
    "glp_prob",
    "glp_puts",
    "glp_read_asnprob",
    "glp_read_ccdata",
    "glp_read_cnfsat",
    "glp_read_graph",
    "glp_read_ipt",
    "glp_read_lp",
    "glp_read_maxflow",
    "glp_read_mincost",
    "glp_read_mip",
    "glp_read_mps",
    "glp_read_prob",
    "glp_read_sol",
    "glp_rmfgen",
    "glp_scale_prob",
    "glp_set_bfcp",
    "glp_set_col_bnds",
    "glp_set_col_kind",
    "glp_set_col_name",
    "glp_set_col_stat",
    "glp_set_graph_name",
    "glp_set_it_cnt",
    "glp_set_mat_col",
    "glp_set_mat_row",
    "glp_set_obj_coef",
    "glp_set_obj_dir",
    "glp_set_obj_name",
    "glp_set_prob_name",
    "glp_set_rii",
    "glp_set_row_bnds",
    "glp_set_row_name",
    "glp_set_row_stat",
    "glp_set_sjj",
    "glp_set_vertex_name",
    "glp_simplex",
    "glp_smcp",
    "glp_sort_matrix",
    "glp_std_basis",
    "glp_strong_comp",
    "glp_term_hook",
    "glp_term_out",
    "glp_time",
    "glp_top_sort",
    "glp_tran",
    "glp_transform_col",
    "glp_transform_row",
    "glp_tree",
    "glp_unscale_prob",
    "glp_version",
    "glp_vertex",
    "glp_warm_up",
    "glp_wclique_exact",
    "glp_weak_comp",
    "glp_write_asnprob",
    "glp_write_ccdata",
    "glp_write_cnfsat",
    "glp_write_graph",
    "glp_write_ipt",
    "glp_write_lp",
    "glp_write_maxflow",
    "glp_write_mincost",
    "glp_write_mip",
    "glp_write_mps",
    "glp_write_prob",
    "glp_write_sol",
    "install_as_swiglpk",
    "intArray",
]
