"""A ``glp_prob``, and what GLPK does not remember about it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from glpk_adv._core.errors import BasisError, InternalError, StateError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.types import Floats, Ints
from glpk_adv._native.binding.handle import FAILED, Handle, was_refused
from glpk_adv._native.binding.library import GLP, doubles, ffi, ints, lib


class Layout:
    """What holds until a row or a column is added, deleted or renamed."""

    __slots__ = ("index", "index_pointer", "m", "n", "names", "value", "value_pointer", "vector")

    def __init__(self, m: int, n: int) -> None:
        self.m, self.n = m, n
        self.names: Any = None  # kept here for the layer above
        # Work arrays with GLPK's unused slot 0: pointing to a new one costs more than a copy.
        self.index: Ints = np.empty(max(m, n) + 1, np.int32)
        self.value: Floats = np.empty(max(m, n) + 1)
        self.vector = self.value[1 : m + 1]
        self.index_pointer, self.value_pointer = ints(self.index), doubles(self.value)


class Model(Handle):
    """The state that `Problem` and `capi` share, so that each sees what the other did.

    Attributes:
        outcome: The return code of the solve or warm-up that GLPK's values come from. It is None
            after an edit, when GLPK would still call the old values optimal.
        iterations: Those of the last solve.
        quality: What the check found of those values, kept here for the layer above.
        dimensions: As in `ModelData`.
        frozen: Whether edits are refused: a presolved search must map its result back to this
            problem, or it is a node's LP, on which the answer of `solve_mip` rests.
        held_integers: How many integer columns `solve_model` has fixed, and made continuous.
        tree: The `search.Tree`, while branch and cut has called back about this problem.
    """

    __slots__ = (
        "_layout",
        "_unfit_factorization",
        "dimensions",
        "frozen",
        "held_integers",
        "iterations",
        "outcome",
        "quality",
        "tree",
    )

    OUTDATED_BY_EDITS = ("outcome", "quality")  # `edit` and c/entry/entry.c set them to None

    def __init__(self, lender: Handle | None = None, pointer: Any = None) -> None:
        super().__init__(lender, pointer)
        self.outcome: int | None = None
        self.iterations = 0
        self.quality: Any = None
        self.dimensions: Dimensions = {}
        self.frozen = False
        self.held_integers = 0
        self.tree: Any = None
        self._layout: Layout | None = None
        self._unfit_factorization = False
        if lender is None:
            self.constructed(lib.guarded_glp_create_prob)

    @property
    def layout(self) -> Layout:
        """The current layout."""
        if (known := self._layout) is not None and self.c.object and not self.owner:
            return known
        with self.lock:
            if self._layout is None or self.closed:
                m = self.call(lib.guarded_glp_get_num_rows)
                self._layout = Layout(m, self.call(lib.guarded_glp_get_num_cols))
            return self._layout

    def forget_layout(self) -> None:
        """Call this before rows or columns come, go or change names."""
        self._layout = None

    def edit(self, guarded: Any, *arguments: object, reshapes: bool = False) -> Any:
        """Make a call after which GLPK's values are out of date."""
        with self.lock:
            self.require_editable()
            outcome, self.outcome = self.outcome, None
            if reshapes:
                self._layout = None
            result = guarded(self.c, *arguments)
            if result == FAILED:
                self.raise_edit_fault(outcome)
            self.quality = None
            return result

    def require_editable(self) -> None:
        """Raise if the problem is `frozen`."""
        if self.frozen and self.tree:
            raise StateError(
                "a node's LP cannot change, since the search goes on from it: use node.add_rows, "
                "or work on node.lp.copy()"
            )
        if self.frozen:
            raise StateError(
                "this problem cannot change while its presolved copy is being searched: use "
                "glp_ios_get_prob(T), or wait until glp_intopt has returned"
            )

    def raise_edit_fault(self, outcome: int | None) -> None:
        """Raise for a failed edit; if it was refused, the former ``outcome`` still holds."""
        if was_refused():
            self.outcome = outcome
        self.raise_fault()

    def simplex(self, smcp: Any, exact: bool = False, may_give_up: bool = False) -> int:
        """Run glp_simplex or glp_exact. With ``may_give_up``, endless restarts end in GLP_EFAIL."""
        with self.lock:
            before = self.call(lib.guarded_glp_get_it_cnt)
            if exact:
                self.outcome = self.edit(lib.guarded_solve_exact, smcp)
            else:
                self.drop_unfit_factorization()
                solver = lib.guarded_solve_or_give_up if may_give_up else lib.guarded_solve_simplex
                try:
                    self.outcome = _or_singular(self.edit, solver, smcp)
                except InternalError:
                    if self.closed:
                        raise
                    self.outcome = self._solve_plainly(solver, smcp)
            self.iterations = self.call(lib.guarded_glp_get_it_cnt) - before
            return int(self.outcome)

    def _solve_plainly(self, solver: Any, smcp: Any) -> int:
        """Solve without what makes GLPK assert on valid data.

        The presolver's scaling can underflow, and scaling or shifting can round two bounds to one.
        """
        plain = ffi.new("glp_smcp *")
        self.call(lib.guarded_glp_init_smcp, plain)
        if smcp:
            plain[0] = smcp[0]
        plain.presolve = plain.shift = GLP.OFF
        scales = self._scales()
        self.call(lib.guarded_glp_unscale_prob)
        try:
            return _or_singular(self.edit, solver, plain)
        finally:
            if not self.closed:
                self.call(lib.guarded_set_scales, doubles(scales))
                self.factorize()

    def _scales(self) -> Floats:
        scales = np.empty(self.layout.m + self.layout.n)
        self.call(lib.guarded_get_scales, doubles(scales))
        return scales

    def scale(self, flags: int) -> None:
        """Run glp_scale_prob. Where its geometric means underflow, only equilibrate."""
        with self.lock:
            self.require_editable()
            for attempt in (flags, GLP.SF_EQ | GLP.SF_2N, 0):
                try:
                    self.call(lib.guarded_glp_scale_prob, attempt)
                except InternalError:
                    if self.closed:
                        raise
                    continue
                if lib.scales_are_finite(self.c.object):
                    return

    def factorize(self) -> int:
        """Run glp_factorize."""
        return _or_singular(self.call, lib.guarded_glp_factorize)

    def warm_up(self) -> int:
        """Run glp_warm_up."""
        with self.lock:
            is_node = self.frozen and self.tree  # warming up changes neither its data nor its basis
            code = _or_singular(self.call if is_node else self.edit, lib.guarded_glp_warm_up)
            self.outcome = 0 if code == 0 else None
            return code

    def get_bfcp(self) -> Any:
        """Return a new glp_bfcp with the current parameters."""
        bfcp = ffi.new("glp_bfcp *")
        self.call(lib.guarded_glp_get_bfcp, bfcp)
        return bfcp

    def set_bfcp(self, bfcp: Any) -> None:
        """Run glp_set_bfcp."""
        with self.lock:
            before = self.get_bfcp().type
            self.call(lib.guarded_glp_set_bfcp, bfcp)
            # GLPK aborts when it updates a Schur-complement factorization under the type FT.
            if before != GLP.BF_FT and self.get_bfcp().type == GLP.BF_FT:
                self._unfit_factorization = True

    def drop_unfit_factorization(self) -> None:
        """Call this before a solver that updates the factorization."""
        if self._unfit_factorization:
            self.call(lib.guarded_drop_factorization)
            self._unfit_factorization = False


def _or_singular(call: Callable[..., int], *arguments: object) -> int:
    """Give the code that the manual promises, also where GLPK has an assertion instead."""
    try:
        return call(*arguments)
    except BasisError as error:
        return error.code
