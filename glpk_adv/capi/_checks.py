"""Checks for what GLPK would notice too late: after it has changed the object, or by an assertion.

Each takes the guarded routine and its converted arguments, and raises or returns. Where GLPK has
words for the fault, the call is rehearsed on a scratch object to get them.
"""

import math
import os
import re
from pathlib import Path
from typing import Any

from glpk_adv._errors import GlpkValueError, StateError
from glpk_adv._native import data, nesting, raw
from glpk_adv._native.handle import Handle
from glpk_adv._native.library import GLP
from glpk_adv._native.model import Model
from glpk_adv._native.objects import Graph
from glpk_adv._native.search import Tree

_BOUND_TYPES = (GLP.FR, GLP.LO, GLP.UP, GLP.DB, GLP.FX)
_INVALID_NAME = re.compile(rb"[\x00-\x1f\x7f]|^.{256}", re.DOTALL)
_DOUBLE_BYTES = 8
_MOST_CLIQUE_VERTICES = 46_340  # GLPK squares the number in an int


def rehearse(routine: Any, original: Model | Graph, *arguments: object) -> None:
    """Make a doubtful call on an empty object of the same size, which may be left in ruins."""
    scratch: Handle
    if isinstance(original, Graph):
        scratch, sizes = Graph(0, 0), {"glp_add_vertices": original.struct().nv}
    else:
        layout = original.layout
        scratch, sizes = Model(), {"glp_add_rows": layout.m, "glp_add_cols": layout.n}
    try:
        for adder, size in sizes.items():
            if size:
                scratch.call(raw.guarded(adder), size)
        if isinstance(scratch, Model):
            scratch.call(raw.guarded("glp_factorize"))
        scratch.call(routine, *arguments)
    finally:
        scratch.close()


# ---- Problems ----


def name(routine: Any, owner: Model | Graph, *arguments: Any) -> None:
    """GLPK drops the old name first, and lets 256 bytes through to an assertion."""
    *number, text = arguments
    if text and _INVALID_NAME.search(text):
        rehearse(routine, owner, *number, text + b" ")


def row_name(routine: Any, P: Model, i: int, text: bytes) -> None:
    """As `name`, for a row that a callback may not own."""
    if P.tree:
        P.tree.require_own_row(i)
    name(routine, P, i, text)


def bounds(routine: Any, P: Model, number: int, kind: int, lb: float, ub: float) -> None:
    """GLPK stores the type before it looks at it, and would let a variable rest at infinity."""
    if kind not in _BOUND_TYPES:
        rehearse(routine, P, number, kind, lb, ub)
    if math.isfinite(lb + ub):
        return
    side = "row" if routine is raw.guarded("glp_set_row_bnds") else "col"
    status = P.call(raw.guarded(f"glp_get_{side}_stat"), number)
    either = {GLP.NL: lb, GLP.NU: ub}.get(status, min(lb, ub, key=abs))
    resting = {GLP.FR: 0.0, GLP.UP: ub, GLP.DB: either}.get(kind, lb)
    if status != GLP.BS and math.isinf(resting):
        raise GlpkValueError(
            f"glp_set_{side}_bnds: a non-basic variable cannot rest on the bound {resting}: give a "
            "type without that bound, such as GLP_FR"
        )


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


def transformed(routine: Any, P: Model, count: int, ind: Any, val: Any) -> None:
    """A refusal would leak GLPK's work array."""
    size = P.layout.n if routine is raw.guarded("glp_transform_row") else P.layout.m
    if not raw.all_distinct(count, ind, size) or (count and 0.0 in val[1 : count + 1]):
        rehearse(routine, P, count, ind, val)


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


def mathprog_depth(routine: Any, tran: Handle, path: bytes, skip: int) -> None:
    """GLPK recurses without a limit."""
    if os.path.isfile(path) and os.access(path, os.R_OK):  # a pipe can be read only once
        text = Path(os.fsdecode(path)).read_bytes()
        if place := nesting.overflow(text):
            line = text.count(b"\n", 0, place) + 1
            raise GlpkValueError(f"glp_mpl_read_model: line {line}: {nesting.COMPLAINT}")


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


def new_cut(routine: Any, T: Tree, text: bytes, klass: int, flags: int, *cut: Any) -> None:
    """GLPK adds the row to its pool first."""
    count, ind, _, kind, _ = cut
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
    *_, a_x, _ = arguments
    if a_x >= 0 and a_x + _DOUBLE_BYTES > G.struct().a_size:
        raise GlpkValueError(f"glp_maxflow_ffalg: a_x = {a_x}; invalid offset")


def clique_size(routine: Any, G: Graph, *arguments: Any) -> None:
    """GLPK miscounts its table of edges at both extremes."""
    if (count := G.struct().nv) == 1 or count > _MOST_CLIQUE_VERTICES:
        raise GlpkValueError(
            f"glp_wclique_exact: GLPK takes 2 to {_MOST_CLIQUE_VERTICES} vertices, not {count}"
        )
