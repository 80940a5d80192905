"""Branch and cut, and the objects that it lends to a callback."""

import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import OutOfTimeError, StateError
from glpk_adv._core.run import Run
from glpk_adv._core.types import Floats, Ints
from glpk_adv._native.binding import data
from glpk_adv._native.binding.callbacks import library_sink, redirect
from glpk_adv._native.binding.errand import Errand
from glpk_adv._native.binding.handle import FAILED, Handle
from glpk_adv._native.binding.library import GLP, doubles, ffi, ints, lib
from glpk_adv._native.binding.model import Layout, Model

AFTER_CALLBACK = "it was only lent to a callback, which has returned"


class Row(NamedTuple):
    """A lazy row or a cut."""

    cols: Ints
    entries: Floats
    lower: float
    upper: float


class Tree(Handle):
    """A ``glp_tree``, open only while the callback runs.

    Attributes:
        model: The problem being searched: with presolve, a smaller one that is lent as well.
        node_size: The bytes of user data in each node.
    """

    __slots__ = ("_lent", "_original", "model", "node_size")

    def __init__(self, original: Model, iocp: Any) -> None:
        super().__init__(original, ffi.NULL)
        self.closed_because = AFTER_CALLBACK
        self.node_size: int = iocp.cb_size
        self.model = self._original = original
        self._lent: list[Model] = []
        if iocp.presolve:
            self.model = Model(original, ffi.NULL)
            self.model.closed_because = AFTER_CALLBACK

    @property
    def layout(self) -> Layout:
        """That of the problem being searched."""
        return self.model.layout

    def lend(self, callback: Callable[[], object], pointer: Any) -> None:
        """Open the tree and its problem for one call of ``callback``."""
        model, outcome, quality = self.model, self.model.outcome, self.model.quality
        try:
            self.c.object = pointer
            if model.owner:
                model.c.object = self.call(lib.guarded_glp_ios_get_prob)
            model.forget_layout()  # cuts come and go
            # Between nodes, the problem still holds the last node's status and values.
            between_nodes = self.reason in (GLP.ISELECT, GLP.IPREPRO)
            model.tree, model.outcome, model.quality = self, None if between_nodes else 0, None
            if model.owner:
                self._original.frozen = True
            callback()
        finally:
            with self.lock:  # another thread may be reading
                self.c.object = ffi.NULL
                while self._lent:
                    self._lent.pop().close(AFTER_CALLBACK)
            if model.owner:
                model.c.object = ffi.NULL
                self._original.frozen = False
            model.forget_layout()
            # GLPK puts the root's solution back.
            model.tree, model.outcome, model.quality = None, outcome, quality

    def lend_model(self) -> Model:
        """Return the problem being searched, read-only, and closed after this call."""
        model = Model(self.model, self.model.c.object)
        model.tree, model.outcome, model.frozen = self, self.model.outcome, True
        self._lent.append(model)
        return model

    @property
    def reason(self) -> int:
        """Why GLPK has called back."""
        return int(self.call(lib.guarded_glp_ios_reason))

    def bound(self) -> float:
        """Return the best bound of all open nodes, as if minimising."""
        return float(self.call(lib.guarded_get_search_bound))

    def incumbent(self) -> float | None:
        """Return the objective of GLPK's best solution."""
        found = integer_solution(self.model)
        return found[0] if found else None

    def depth(self) -> int:
        """Return the current node's level, or 0 between nodes."""
        node = self.call(lib.guarded_glp_ios_curr_node)
        return int(self.call(lib.guarded_glp_ios_node_level, node)) if node else 0

    def can_branch(self, j: int) -> bool:
        """Tell whether column j is integer, and fractional in this node."""
        return bool(self.call(lib.guarded_glp_ios_can_branch, j + 1))

    def branch(self, j: int, first: str) -> None:
        """Choose the column to branch on, and whether to go "up" or "down" first."""
        side = GLP.UP_BRNCH if first == "up" else GLP.DN_BRNCH
        self.call(lib.guarded_glp_ios_branch_upon, j + 1, side)

    def offer(self, x: Floats) -> None:
        """Give GLPK a feasible solution, which it keeps if it is the best."""
        self.call(lib.guarded_glp_ios_heur_sol, doubles(np.insert(x, 0, 0.0)))

    def add_cut(self, row: Row) -> None:
        """Put a cut in GLPK's pool, which takes only one side at a time."""
        cols, entries = np.insert(row.cols + 1, 0, 0), np.insert(row.entries, 0, 0.0)
        for kind, side in ((GLP.LO, row.lower), (GLP.UP, row.upper)):
            if np.isfinite(side) and len(row.cols):
                vector = len(row.cols), ints(cols), doubles(entries)
                self.call(lib.guarded_glp_ios_add_row, ffi.NULL, 0, 0, *vector, kind, side)

    # GLPK keeps these rules by assertions, which would cost the problem its life.

    def require_reason(self, action: str, *reasons: str) -> None:
        """Raise unless the callback was called for one of these reasons."""
        if self.reason not in (getattr(GLP, name) for name in reasons):
            allowed = " or ".join(f"GLP_{name}" for name in reasons)
            raise StateError(f"{action}: operation not allowed unless the reason is {allowed}")

    def require_rows_addable(self) -> None:
        """Raise unless this callback may add rows."""
        self.require_reason("glp_add_rows", "IROWGEN", "ICUTGEN")

    def require_own_row(self, i: int) -> None:
        """Raise if row i, counted from 1, exists but was not made in the current node."""
        if 1 <= i <= self.layout.m:
            node, attributes = self.call(lib.guarded_glp_ios_curr_node), ffi.new("glp_attr *")
            self.call(lib.guarded_glp_ios_row_attr, i, attributes)
            if not node or attributes.level != self.call(lib.guarded_glp_ios_node_level, node):
                raise StateError(f"row {i} is older than the current node, so it may not change")

    def require_rows_deletable(self, numbers: Iterable[int]) -> None:
        """Raise unless this callback may delete these rows, counted from 1."""
        for i in numbers:
            self.require_own_row(i)
            if self.model.call(lib.guarded_glp_get_row_stat, i) != GLP.BS:
                raise StateError(f"row {i} is active, so a callback may not delete it")


def intopt(model: Model, iocp: Any, callback: Callable[[Any], object] | None = None) -> int:
    """Run glp_intopt, which passes ``callback`` the pointer for `Tree.lend`."""
    context = ffi.NULL if callback is None else ffi.new_handle(callback)
    with model.lock:
        model.drop_unfit_factorization()
        return int(model.call(lib.guarded_solve_intopt, iocp, context, ffi.NULL))


def integer_solution(model: Model) -> tuple[float, Floats] | None:
    """Return the objective and the columns' values of GLPK's best integer solution."""
    if model.call(lib.guarded_glp_mip_status) not in (GLP.OPT, GLP.FEAS):
        return None
    values = data.get_solution(model, model.layout.m, model.layout.n, GLP.MIP)[0]
    return model.call(lib.guarded_glp_mip_obj_val), values


class Search:
    """One run of glp_intopt on a solved model that no one else holds, and that it may close.

    Attributes:
        best: The objective and the columns' values of the best solution, once it has run.
    """

    def __init__(
        self, model: Model, fields: Mapping[str, Any], gap: float, constant: float, run: Run
    ) -> None:
        """The gap is a share of the objective plus ``constant``."""
        self._model, self._run, self._sink = model, run, library_sink(run.verbose)
        self._values = np.empty(model.layout.n)
        watch = {"gap": gap, "constant": constant, "bound": -np.inf, "objective": np.nan}
        self._watch = ffi.new("search_watch *", watch)
        if not fields.get("presolve"):  # whose solutions are those of another problem
            self._watch.values = doubles(self._values)
        self._iocp = ffi.new("glp_iocp *")
        model.call(lib.guarded_glp_init_iocp, self._iocp)
        for field, value in fields.items():
            if field == "save_sol":
                value = self._path = ffi.new("char[]", os.fsencode(value))
            setattr(self._iocp, field, value)
        if self._sink is None:
            self._iocp.msg_lev = GLP.MSG_OFF
        self.best: tuple[float, Floats] | None = None

    @property
    def nodes(self) -> int:
        """How many nodes have been made."""
        return int(self._watch.nodes)

    @property
    def bound(self) -> float:
        """A recent bound, as if minimising."""
        return float(self._watch.bound)

    def stop(self) -> None:
        """End the search at its next event."""
        self._watch.stop = True

    def run(self, callback: Callable[[Tree], object] | None) -> int:
        """Search, and return GLPK's code. The callback is called on this thread."""
        errand, tree = Errand(self._run, self.stop), Tree(self._model, self._iocp)

        def on_event(pointer: Any) -> None:
            assert callback
            errand.call_back(partial(tree.lend, partial(callback, tree), pointer))

        try:
            code = errand.do(partial(self._search, on_event if callback else None))
            self.best = integer_solution(self._model)
        except OutOfTimeError:
            if not self._run.is_over:  # then it is the callback's own
                raise
            code = GLP.ETMLIM
        finally:
            if self.best is None and not np.isnan(self._watch.objective):
                self.best = self._watch.objective, self._values.copy()
        return GLP.ETMLIM if code == GLP.ESTOP and self._run.is_over else code

    def _search(self, on_event: Callable[[Any], object] | None) -> int:
        """This takes no lock, so that any thread may use what a callback is lent."""
        context = ffi.NULL if on_event is None else ffi.new_handle(on_event)
        with redirect(self._sink):
            code = lib.guarded_solve_intopt(self._model.c, self._iocp, context, self._watch)
        if code == FAILED:
            self._model.raise_fault()
        return int(code)
