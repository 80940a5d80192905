"""What glpk.h cannot say about its functions.

A function that is not listed needs nothing but its prototype, and changes nothing that `Problem`
must know of. Whatever its row says, an output pointer and a const struct may be None.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum


class Effect(Enum):
    """What a call does to its first object, which `Problem` must know to stay truthful."""

    KEEPS = "leaves the model and its basic solution as they are"
    ADJUSTS = "changes something that the basic solution does not depend on"
    RENAMES = "changes the names of rows or columns"
    EDITS = "outdates the basic solution"
    RESHAPES = "adds, deletes or replaces rows, columns or vertices"


@dataclass(frozen=True)
class Length:
    """A number of entries, in words, Python and C. ``{home}`` is the call's first object."""

    words: str
    python: str
    c: str


@dataclass(frozen=True)
class Rule:
    """One function's row.

    Attributes:
        effect: What the call does to its first object.
        reads: For each array, how many entries are read.
        writes: For each array, how many may be written.
        null: The arrays and strings that may be None.
        check: The function of capi/_functions/checks.py that runs just before the call.
    """

    effect: Effect = Effect.KEEPS
    reads: Mapping[str, Length] = field(default_factory=dict)
    writes: Mapping[str, Length] = field(default_factory=dict)
    null: tuple[str, ...] = ()
    check: str | None = None


def _given(expression: str) -> Length:
    """Return the length that a parameter or a number gives."""
    return Length(expression, expression, expression)


def _sparse(length: Length) -> dict[str, Length]:
    return {"ind": length, "val": length}


ADJUSTS = Effect.ADJUSTS
RENAMES = Effect.RENAMES
EDITS = Effect.EDITS
RESHAPES = Effect.RESHAPES

M = Length("m", "{home}.layout.m", "brief_glp_get_num_rows(P.c)")
N = Length("n", "{home}.layout.n", "brief_glp_get_num_cols(P.c)")
ROW_LENGTH = Length(
    "the row's length", "raw.row_length({home}, i)", "brief_glp_get_mat_row(P.c, i, NULL, NULL)"
)
COLUMN_LENGTH = Length(
    "the column's length",
    "raw.column_length({home}, j)",
    "brief_glp_get_mat_col(P.c, j, NULL, NULL)",
)
VECTOR = _sparse(_given("len"))
POSITIONS = {"ia": _given("ne"), "ja": _given("ne")}
TRIPLETS = {**POSITIONS, "ar": _given("ne")}
NAME = ("name",)

# fmt: off
RULES = {
    # Building
    "glp_set_prob_name":   Rule(ADJUSTS, null=NAME, check="name"),
    "glp_set_obj_name":    Rule(ADJUSTS, null=NAME, check="name"),
    "glp_set_row_name":    Rule(RENAMES, null=NAME, check="row_name"),
    "glp_set_col_name":    Rule(RENAMES, null=NAME, check="name"),
    "glp_set_obj_dir":     Rule(EDITS),
    "glp_set_obj_coef":    Rule(EDITS),
    "glp_set_col_kind":    Rule(EDITS),
    "glp_set_row_bnds":    Rule(EDITS),
    "glp_set_col_bnds":    Rule(EDITS),
    "glp_set_mat_row":     Rule(EDITS, reads=VECTOR, check="row_entries"),
    "glp_set_mat_col":     Rule(EDITS, reads=VECTOR, check="column_entries"),
    "glp_load_matrix":     Rule(EDITS, reads=TRIPLETS, check="matrix_entries"),
    "glp_add_rows":        Rule(RESHAPES, check="new_rows"),
    "glp_add_cols":        Rule(RESHAPES),
    "glp_del_rows":        Rule(RESHAPES, reads={"num": _given("nrs")}, check="deleted_rows"),
    "glp_del_cols":        Rule(RESHAPES, reads={"num": _given("ncs")}, check="deleted_columns"),
    "glp_erase_prob":      Rule(RESHAPES),
    "glp_sort_matrix":     Rule(ADJUSTS),
    "glp_set_rii":         Rule(ADJUSTS),
    "glp_set_sjj":         Rule(ADJUSTS),
    "glp_unscale_prob":    Rule(ADJUSTS),
    "glp_set_it_cnt":      Rule(ADJUSTS),
    # Other solvers
    "glp_interior":        Rule(ADJUSTS),
    "glp_minisat1":        Rule(ADJUSTS),
    "glp_intfeas1":        Rule(ADJUSTS),
    # Looking
    "glp_check_dup":       Rule(reads=POSITIONS),
    "glp_get_mat_row":     Rule(writes=_sparse(ROW_LENGTH), null=("ind", "val")),
    "glp_get_mat_col":     Rule(writes=_sparse(COLUMN_LENGTH), null=("ind", "val")),
    "glp_find_row":        Rule(null=NAME),
    "glp_find_col":        Rule(null=NAME),
    "glp_check_kkt":       Rule(check="kkt_condition"),
    # The basis
    "glp_set_row_stat":    Rule(EDITS),
    "glp_set_col_stat":    Rule(EDITS),
    "glp_std_basis":       Rule(EDITS),
    "glp_adv_basis":       Rule(EDITS),
    "glp_cpx_basis":       Rule(EDITS),
    "glp_ftran":           Rule(reads={"x": M}, writes={"x": M}),
    "glp_btran":           Rule(reads={"x": M}, writes={"x": M}),
    "glp_eval_tab_row":    Rule(writes=_sparse(N)),
    "glp_eval_tab_col":    Rule(writes=_sparse(M)),
    "glp_transform_row":   Rule(reads=VECTOR, writes=_sparse(N), check="transformed_row"),
    "glp_transform_col":   Rule(reads=VECTOR, writes=_sparse(M), check="transformed_column"),
    "glp_prim_rtest":      Rule(reads=VECTOR),
    "glp_dual_rtest":      Rule(reads=VECTOR),
    # Branch and cut
    "glp_ios_add_row":     Rule(reads=VECTOR, null=NAME, check="new_cut"),
    "glp_ios_del_row":     Rule(check="deleted_cut"),
    "glp_ios_branch_upon": Rule(check="branching"),
    "glp_ios_select_node": Rule(check="selection"),
    "glp_ios_heur_sol":    Rule(reads={"x": N}),
    # Files
    "glp_read_mps":        Rule(RESHAPES),
    "glp_read_lp":         Rule(RESHAPES),
    "glp_read_prob":       Rule(RESHAPES),
    "glp_read_cnfsat":     Rule(RESHAPES),
    "glp_read_sol":        Rule(EDITS),
    "glp_read_ipt":        Rule(ADJUSTS),
    "glp_read_mip":        Rule(ADJUSTS),
    "glp_write_mps":       Rule(check="mps_writable"),
    "glp_print_ranges":    Rule(reads={"list": _given("len")}),
    # Graphs
    "glp_set_graph_name":  Rule(null=NAME, check="name"),
    "glp_set_vertex_name": Rule(null=NAME, check="name"),
    "glp_find_vertex":     Rule(null=NAME),
    "glp_del_vertices":    Rule(reads={"num": _given("ndel")}),
    "glp_erase_graph":     Rule(RESHAPES),
    "glp_read_graph":      Rule(RESHAPES),
    "glp_read_mincost":    Rule(RESHAPES),
    "glp_read_maxflow":    Rule(RESHAPES),
    "glp_read_asnprob":    Rule(RESHAPES),
    "glp_read_ccdata":     Rule(RESHAPES),
    "glp_netgen":          Rule(RESHAPES, reads={"parm": _given("15")}),
    "glp_gridgen":         Rule(RESHAPES, reads={"parm": _given("14")}),
    "glp_rmfgen":          Rule(RESHAPES, reads={"parm": _given("5")}),
    "glp_mincost_lp":      Rule(RESHAPES),
    "glp_maxflow_lp":      Rule(RESHAPES),
    "glp_asnprob_lp":      Rule(RESHAPES),
    "glp_maxflow_ffalg":   Rule(check="flow_offset"),
    "glp_cpp":             Rule(check="acyclic"),
    "glp_wclique_exact":   Rule(check="clique_size"),
}

# The functions that have a fast entry point: short ones that print nothing, and in which GLPK
# refuses before it changes anything. An entry point takes only valid names and finite numbers, and
# edits nothing in a callback. If the Python function checks more, a condition in C stands for that.
FAST: dict[str, str | None] = {
    "glp_set_row_bnds": "GLP_FR <= type && type <= GLP_FX",
    "glp_set_col_bnds": "GLP_FR <= type && type <= GLP_FX",
    "glp_set_mat_row":  f"all_distinct(len, ind.items, {N.c})",
    "glp_set_mat_col":  f"all_distinct(len, ind.items, {M.c})",
    **dict.fromkeys([
        "glp_add_rows", "glp_add_cols", "glp_set_row_name", "glp_set_col_name", "glp_set_obj_dir",
        "glp_set_obj_coef", "glp_set_col_kind", "glp_set_row_stat", "glp_set_col_stat",
        "glp_set_rii", "glp_set_sjj",
        # The model
        "glp_get_num_rows", "glp_get_num_cols", "glp_get_num_nz", "glp_get_num_int",
        "glp_get_num_bin", "glp_get_prob_name", "glp_get_obj_name", "glp_get_obj_dir",
        "glp_get_obj_coef", "glp_get_col_kind",
        "glp_get_row_name", "glp_get_row_type", "glp_get_row_lb", "glp_get_row_ub", "glp_get_rii",
        "glp_get_col_name", "glp_get_col_type", "glp_get_col_lb", "glp_get_col_ub", "glp_get_sjj",
        "glp_get_mat_row", "glp_get_mat_col", "glp_find_row", "glp_find_col",
        # Its solutions
        "glp_get_status", "glp_get_prim_stat", "glp_get_dual_stat", "glp_get_obj_val",
        "glp_get_row_stat", "glp_get_row_prim", "glp_get_row_dual", "glp_get_row_bind",
        "glp_get_col_stat", "glp_get_col_prim", "glp_get_col_dual", "glp_get_col_bind",
        "glp_get_bhead", "glp_get_it_cnt",
        "glp_ipt_status", "glp_ipt_obj_val", "glp_ipt_row_prim", "glp_ipt_row_dual",
        "glp_ipt_col_prim", "glp_ipt_col_dual",
        "glp_mip_status", "glp_mip_obj_val", "glp_mip_row_val", "glp_mip_col_val",
    ]),
}
# Those whose usual case is written by hand, in c/entry/lists.c. Each takes only a problem.
FAST_LISTS = ["get_row_primals", "get_col_primals", "get_row_duals", "get_col_duals"]

# For traces: the functions that change no object, as patterns.
ONLY_READ = (
    "glp_get_*", "glp_find_*", "glp_ipt_*", "glp_mip_*", "glp_check_*", "glp_init_*cp", "glp_bf_*",
    "glp_?tran", "glp_eval_tab_*", "glp_transform_*", "glp_*_rtest", "glp_analyze_*", "glp_version",
    "glp_ios_reason", "glp_ios_get_prob", "glp_ios_*_size", "glp_ios_node_*", "glp_ios_????_node",
    "glp_ios_up_node", "glp_ios_mip_gap", "glp_ios_row_attr", "glp_ios_can_branch",
)
# Those whose calls differ between two runs of one program, or between C and a faithful port.
INCIDENTAL = ("glp_time", "glp_difftime", "glp_mem_usage", "glp_config", "glp_at_error", "glp_puts")
READ_MATHPROG = ("glp_mpl_read_model", "glp_mpl_read_data")
# A parameter v_* or a_* is the offset of a double to read in each vertex or arc, but for these.
INTEGER_GRAPH_DATA = ("*.v_set", "*.v_cut", "*.v_num", "glp_asnprob_*.a_x")
WRITTEN_GRAPH_DATA = (
    "*.a_x", "*.a_rc", "*.v_pi", "*.v_cut", "*.v_num", "*.v_es", "*.v_ls", "glp_wclique_exact.v_set"
)

# What is written by hand, and in which module of capi. It is exported beside what is generated.
BY_HAND = {
    "_functions.bounds": ["glp_set_row_bnds", "glp_set_col_bnds"],
    "_functions.environment": ["glp_init_env", "glp_free_env", "glp_puts", "glp_term_out",
        "glp_term_hook", "glp_open_tee", "glp_close_tee", "glp_mem_limit", "glp_mem_usage"],
    "_functions.graphs": ["glp_graph", "glp_vertex", "glp_arc", "glp_create_graph",
        "glp_delete_graph", "glp_add_arc", "glp_del_arc", "glp_del_vertices"],
    "_functions.lending": ["lend", "compiler_flags"],
    "_functions.mathprog": ["glp_mpl_alloc_wksp", "glp_mpl_init_rand", "glp_mpl_read_model",
        "glp_mpl_read_data", "glp_mpl_generate", "glp_mpl_build_prob", "glp_mpl_postsolve",
        "glp_mpl_free_wksp"],
    "_functions.problems": ["as_problem", "glp_create_prob", "glp_delete_prob", "glp_copy_prob",
        "glp_simplex", "glp_exact", "glp_factorize", "glp_warm_up", "glp_set_bfcp",
        "glp_scale_prob", "glp_npp_alloc_wksp", "glp_npp_build_prob", "glp_npp_obtain_sol",
        "glp_npp_free_wksp"],
    "_functions.search": ["glp_init_iocp", "glp_intopt", "glp_ios_get_prob", "glp_ios_node_data"],
    "_functions.swiglpk": ["install_as_swiglpk", *FAST_LISTS],
    "_values.arrays": ["intArray", "doubleArray", "as_intArray", "as_doubleArray"],
    "_values.blocks": ["DataBlock"],
    "_values.handles": ["glp_prob", "glp_tree", "glp_tran", "glp_prep"],
    "_values.structs": ["glp_smcp", "glp_iptcp", "glp_iocp", "glp_bfcp", "glp_mpscp", "glp_cpxcp",
        "glp_attr"],
}

# What is left out, and what to use instead.
LEFT_OUT = {
    "glp_printf":      "format in Python and call glp_puts",
    "glp_vprintf":     "format in Python and call glp_puts",
    "glp_alloc":       "use a numpy array, intArray or doubleArray",
    "glp_realloc":     "use a numpy array, intArray or doubleArray",
    "glp_free":        "arrays are freed when dropped",
    "glp_error_":      "raise an exception",
    "glp_assert_":     "use an assert statement",
    "glp_error_hook":  "catch glpk_adv.GlpkError",
    "glp_netgen_prob": "GLPK 5.0 declares it but does not have it",
}
# fmt: on
