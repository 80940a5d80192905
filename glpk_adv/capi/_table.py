"""What glpk.h cannot say about its functions.

A function that is not listed needs nothing but its prototype, and leaves the basic solution as
true as it was. Whatever its row says, an output pointer and a const struct may be None.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum

from glpk_adv.capi import _checks


class Effect(Enum):
    """What a call does to its first object."""

    KEEPS = "leaves the basic solution true"
    RENAMES = "changes the names of rows or columns"
    EDITS = "outdates the basic solution"
    RESHAPES = "adds, deletes or replaces rows, columns or vertices"


KEEPS, RENAMES, EDITS, RESHAPES = Effect


@dataclass(frozen=True)
class Rule:
    """One function's row.

    Attributes:
        effect: What `Problem` must know of the call, to stay truthful.
        reads: For arrays, how many entries are read: an expression in the arguments, m and n.
        writes: The same, for how many may be written.
        null: The arrays and strings that may be None.
        infinite: The numbers that may be infinite.
        check: What runs just before the call.
    """

    effect: Effect = KEEPS
    reads: Mapping[str, str] = field(default_factory=dict)
    writes: Mapping[str, str] = field(default_factory=dict)
    null: str = ""
    infinite: str = ""
    check: Callable[..., None] | None = None


def _sparse(length: str) -> dict[str, str]:
    return {"ind": length, "val": length}


_GIVEN = _sparse("len")
_TRIPLETS = {"ia": "ne", "ja": "ne", "ar": "ne"}

# fmt: off
RULES = {
    # Building
    "glp_set_prob_name":   Rule(null="name", check=_checks.name),
    "glp_set_obj_name":    Rule(null="name", check=_checks.name),
    "glp_set_row_name":    Rule(RENAMES, null="name", check=_checks.row_name),
    "glp_set_col_name":    Rule(RENAMES, null="name", check=_checks.name),
    "glp_set_obj_dir":     Rule(EDITS),
    "glp_set_obj_coef":    Rule(EDITS),
    "glp_set_col_kind":    Rule(EDITS),
    "glp_set_row_bnds":    Rule(EDITS, infinite="lb ub", check=_checks.bounds),
    "glp_set_col_bnds":    Rule(EDITS, infinite="lb ub", check=_checks.bounds),
    "glp_set_mat_row":     Rule(EDITS, _GIVEN, check=_checks.row_entries),
    "glp_set_mat_col":     Rule(EDITS, _GIVEN, check=_checks.column_entries),
    "glp_load_matrix":     Rule(EDITS, _TRIPLETS, check=_checks.matrix_entries),
    "glp_add_rows":        Rule(RESHAPES, check=_checks.new_rows),
    "glp_add_cols":        Rule(RESHAPES),
    "glp_del_rows":        Rule(RESHAPES, {"num": "nrs"}, check=_checks.deleted_rows),
    "glp_del_cols":        Rule(RESHAPES, {"num": "ncs"}, check=_checks.deleted_columns),
    "glp_erase_prob":      Rule(RESHAPES),
    # Looking
    "glp_check_dup":       Rule(reads=_TRIPLETS),
    "glp_get_mat_row":     Rule(writes=_sparse("row_length(home, i)"), null="ind val"),
    "glp_get_mat_col":     Rule(writes=_sparse("column_length(home, j)"), null="ind val"),
    "glp_find_row":        Rule(null="name"),
    "glp_find_col":        Rule(null="name"),
    "glp_check_kkt":       Rule(check=_checks.kkt_condition),
    # The basis
    "glp_set_row_stat":    Rule(EDITS),
    "glp_set_col_stat":    Rule(EDITS),
    "glp_std_basis":       Rule(EDITS),
    "glp_adv_basis":       Rule(EDITS),
    "glp_cpx_basis":       Rule(EDITS),
    "glp_ftran":           Rule(reads={"x": "m"}, writes={"x": "m"}),
    "glp_btran":           Rule(reads={"x": "m"}, writes={"x": "m"}),
    "glp_eval_tab_row":    Rule(writes=_sparse("n")),
    "glp_eval_tab_col":    Rule(writes=_sparse("m")),
    "glp_transform_row":   Rule(reads=_GIVEN, writes=_sparse("n"), check=_checks.transformed),
    "glp_transform_col":   Rule(reads=_GIVEN, writes=_sparse("m"), check=_checks.transformed),
    "glp_prim_rtest":      Rule(reads=_GIVEN),
    "glp_dual_rtest":      Rule(reads=_GIVEN),
    # Branch and cut
    "glp_ios_add_row":     Rule(reads=_GIVEN, null="name", check=_checks.new_cut),
    "glp_ios_del_row":     Rule(check=_checks.deleted_cut),
    "glp_ios_branch_upon": Rule(check=_checks.branching),
    "glp_ios_select_node": Rule(check=_checks.selection),
    "glp_ios_heur_sol":    Rule(reads={"x": "n"}),
    # Files
    "glp_read_mps":        Rule(RESHAPES),
    "glp_read_lp":         Rule(RESHAPES),
    "glp_read_prob":       Rule(RESHAPES),
    "glp_read_cnfsat":     Rule(RESHAPES),
    "glp_read_sol":        Rule(EDITS),
    "glp_write_mps":       Rule(check=_checks.mps_writable),
    "glp_print_ranges":    Rule(reads={"list": "len"}),
    "glp_mpl_read_model":  Rule(check=_checks.mathprog_depth),
    "glp_mpl_generate":    Rule(null="fname"),
    # Graphs
    "glp_set_graph_name":  Rule(null="name", check=_checks.name),
    "glp_set_vertex_name": Rule(null="name", check=_checks.name),
    "glp_find_vertex":     Rule(null="name"),
    "glp_erase_graph":     Rule(RESHAPES),
    "glp_read_graph":      Rule(RESHAPES),
    "glp_read_mincost":    Rule(RESHAPES),
    "glp_read_maxflow":    Rule(RESHAPES),
    "glp_read_asnprob":    Rule(RESHAPES),
    "glp_read_ccdata":     Rule(RESHAPES),
    "glp_netgen":          Rule(RESHAPES, {"parm": "15"}),
    "glp_gridgen":         Rule(RESHAPES, {"parm": "14"}),
    "glp_rmfgen":          Rule(RESHAPES, {"parm": "5"}),
    "glp_mincost_lp":      Rule(RESHAPES),
    "glp_maxflow_lp":      Rule(RESHAPES),
    "glp_asnprob_lp":      Rule(RESHAPES),
    "glp_maxflow_ffalg":   Rule(check=_checks.flow_offset),
    "glp_cpp":             Rule(check=_checks.acyclic),
    "glp_wclique_exact":   Rule(check=_checks.clique_size),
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
