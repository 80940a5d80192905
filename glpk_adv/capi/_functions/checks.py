"""Checks for what GLPK would notice too late: after it has changed the object, or by an assertion.

Each takes the guarded routine and its converted arguments, and raises or returns. Where GLPK has
words for the fault, the call is rehearsed on a scratch object to get them.
"""

import re
from typing import Any

from glpk_adv._core.errors import GlpkValueError, StateError
from glpk_adv._native.binding import data, raw
from glpk_adv._native.binding.handle import Handle
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.objects import Graph
from glpk_adv._native.binding.search import Tree

_INVALID_NAME = re.compile(rb"[\x00-\x1f\x7f]|^.{256}", re.DOTALL)
_DOUBLE_BYTES = 8
_MOST_CLIQUE_VERTICES = 46_340  # GLPK squares the number in an int


def rehearse(routine: Any, original: Model | Graph, *arguments: object) -> None:
    """Make a doubtful call on an empty object of the same size, which may be left in ruins."""
    scratch = Graph(0, 0) if isinstance(original, Graph) else Model()
    try:
        if isinstance(original, Graph):
            _grow(scratch, "glp_add_vertices", original.struct().nv)
        else:
            _grow(scratch, "glp_add_rows", original.layout.m)
            _grow(scratch, "glp_add_cols", original.layout.n)
            scratch.call(raw.guarded("glp_factorize"))
        scratch.call(routine, *arguments)
    finally:
        scratch.close()


def _grow(scratch: Handle, adder: str, count: int) -> None:
    if count > 0:
        scratch.call(raw.guarded(adder), count)


# ---- Problems ----


def name(routine: Any, owner: Model | Graph, *arguments: Any) -> None:
    """GLPK drops the old name first, and lets 256 bytes through to an assertion."""
    *number, text = arguments  # the number is that of a row, a column or a vertex, if any
    if text and _INVALID_NAME.search(text):
        rehearse(routine, owner, *number, text + b" ")  # one more, for GLPK to refuse


def row_name(routine: Any, P: Model, i: int, text: bytes) -> None:
    """As `name`, for a row that a callback may not own."""
    if P.tree:
        P.tree.require_own_row(i)
    name(routine, P, i, text)


def row_entries(routine: Any, P: Model, i: int, count: int, ind: Any, val: Any) -> None:
    """GLPK empties the row first."""
    if P.tree:
        P.tree.require_own_row(i)
    if not raw.all_distinct(count, ind, P.layout.n):
        rehearse(routine, P, i, count, ind, val)


def column_entries(routine: Any, P: Model, j: int, count: int, ind: Any, val: Any) -> None:
    """GLPK empties the column first."""
    if not raw.all_distinct(count, ind, P.layout.m):
        rehearse(routine, P, j, count, ind, val)


def matrix_entries(routine: Any, P: Model, count: int, ia: Any, ja: Any, ar: Any) -> None:
    """GLPK empties the matrix first."""
    if count < 0 or P.call(raw.guarded("glp_check_dup"), P.layout.m, P.layout.n, count, ia, ja):
        rehearse(routine, P, count, ia, ja, ar)


def deleted_rows(routine: Any, P: Model, count: int, numbers: Any) -> None:
    """GLPK deletes as it checks."""
    if not raw.all_distinct(count, numbers, P.layout.m):
        rehearse(routine, P, count, numbers)
    if P.tree:
        P.tree.require_rows_deletable(numbers[1 : count + 1])


def deleted_columns(routine: Any, P: Model, count: int, numbers: Any) -> None:
    """GLPK deletes as it checks."""
    if not raw.all_distinct(count, numbers, P.layout.n):
        rehearse(routine, P, count, numbers)


def transformed_row(routine: Any, P: Model, count: int, ind: Any, val: Any) -> None:
    """A refusal would leak GLPK's work array."""
    if not raw.all_distinct(count, ind, P.layout.n) or _has_zero(count, val):
        rehearse(routine, P, count, ind, val)


def transformed_column(routine: Any, P: Model, count: int, ind: Any, val: Any) -> None:
    """A refusal would leak GLPK's work array."""
    if not raw.all_distinct(count, ind, P.layout.m) or _has_zero(count, val):
        rehearse(routine, P, count, ind, val)


def _has_zero(count: int, values: Any) -> bool:
    return count > 0 and 0.0 in values[1 : count + 1]


def kkt_condition(routine: Any, P: Model, solution: int, condition: int, *results: Any) -> None:
    """GLPK has assertions for these."""
    if condition == GLP.KKT_CS:
        raise GlpkValueError("glp_check_kkt: GLPK 5.0 does not implement GLP_KKT_CS")
    if solution == GLP.MIP and condition in (GLP.KKT_DE, GLP.KKT_DB):
        raise GlpkValueError("glp_check_kkt: a MIP solution has no duals to check")


def mps_writable(routine: Any, P: Model, *arguments: Any) -> None:
    """GLPK has an assertion for this."""
    if P.layout.m == 0 and not data.get_objective(P).all():
        raise GlpkValueError(
            "glp_write_mps: GLPK needs a row to write a column that has no entries: add a free "
            "row, or use Problem.write"
        )


# ---- Branch and cut, where GLPK has assertions for all but the entries of a cut ----


def new_rows(routine: Any, P: Model, count: int) -> None:
    """Only some callbacks may add rows."""
    if P.tree:
        P.tree.require_rows_addable()


def branching(routine: Any, T: Tree, *arguments: int) -> None:
    """A choice made at another time trips the search."""
    T.require_reason("glp_ios_branch_upon", "IBRANCH")


def selection(routine: Any, T: Tree, node: int) -> None:
    """A choice made at another time trips the search."""
    T.require_reason("glp_ios_select_node", "ISELECT")


def new_cut(routine: Any, T: Tree, *arguments: Any) -> None:
    """GLPK adds the row to its pool first."""
    text, _klass, flags, count, ind, _val, kind, _rhs = arguments
    if flags != 0:
        raise GlpkValueError(f"glp_ios_add_row: flags must be 0, not {flags}")
    if kind not in (GLP.LO, GLP.UP):
        raise GlpkValueError(f"glp_ios_add_row: type must be GLP_LO or GLP_UP, not {kind}")
    name(raw.guarded("glp_set_row_name"), T.model, 1, text)
    if not raw.all_distinct(count, ind, T.layout.n):
        raise GlpkValueError(
            f"glp_ios_add_row: ind must hold len = {count} distinct columns from 1 to {T.layout.n}"
        )


def deleted_cut(routine: Any, T: Tree, i: int) -> None:
    """The routine is one failing assertion."""
    raise StateError("glp_ios_del_row: GLPK 5.0 does not implement it; use glp_ios_clear_pool")


# ---- Graphs ----


def acyclic(routine: Any, G: Graph, *offsets: int) -> None:
    """GLPK finds a cycle while it has swapped out every vertex's data."""
    if G.call(raw.guarded("glp_top_sort"), -1):
        raise GlpkValueError("glp_cpp: project network is not acyclic")


def flow_offset(routine: Any, G: Graph, *arguments: Any) -> None:
    """GLPK checks every offset but this one."""
    _s, _t, _a_cap, _sol, a_x, _v_cut = arguments
    if a_x >= 0 and a_x + _DOUBLE_BYTES > G.struct().a_size:
        raise GlpkValueError(f"glp_maxflow_ffalg: a_x = {a_x}; invalid offset")


def clique_size(routine: Any, G: Graph, *arguments: Any) -> None:
    """GLPK miscounts its table of edges at both extremes."""
    count = G.struct().nv
    if count == 1 or count > _MOST_CLIQUE_VERTICES:
        raise GlpkValueError(
            f"glp_wclique_exact: GLPK takes 2 to {_MOST_CLIQUE_VERTICES} vertices, not {count}"
        )
