"""Why a model is infeasible: an irreducible infeasible subsystem."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import searching, solving
from glpk_adv._analysis.infeasibility import integer as integer_conflict
from glpk_adv._analysis.infeasibility import linear as linear_conflict
from glpk_adv._analysis.infeasibility.subsystem import Finding, bounds_of, subsystem
from glpk_adv._analysis.infeasibility.summary import Family, by_family, examples, moves
from glpk_adv._core.document import Document, Items, Part
from glpk_adv._core.errors import OutOfTimeError, StateError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Labels, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of, dimensions_of, problem_from
from glpk_adv._report import constraints
from glpk_adv._report.listing import Listing
from glpk_adv._report.text import render


@dataclass(frozen=True, eq=False, repr=False)
class Conflict(Stored, Listing):
    """Bounds that admit no point together. It prints as the constraints that they make.

    Attributes:
        variable: The row or column of each bound, as a variable. The two sides count apart.
        name: Their names.
        side: "lower" or "upper" for each.
        bound: The bounds.
        minimal: Whether the others admit a point once any one of them is dropped.
        complete: False if the time limit cut the work short. Then the bounds may be more than are
            needed, or there are none because the model was not yet known to be infeasible.
        verified: Whether it is proven that they admit no point, and every solve passed its check.
    """

    variable: Ints
    name: Labels
    side: Labels
    bound: Floats
    minimal: bool
    complete: bool
    verified: bool = False  # as in the pickles of 0.2.0, which lack it
    _amount: Floats | None = field(default=None, kw_only=True)
    _m: int = field(kw_only=True)
    _model: Problem = field(kw_only=True)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    @property
    def summary(self) -> str:
        """The conflict as it prints, but without the moves that end it."""
        return render(in_brief(self))

    def to_problem(self) -> Problem:
        """Return these bounds as a model of their own, with no objective, to print or write."""
        return self._model.copy()

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {"side": self.side, "bound": self.bound}

    def _heading(self) -> list[str]:
        if not len(self.variable):
            return ["The time limit was reached before a conflict was found."]
        if not self.verified and self._model.integrality.any():
            return ["The search found no solution of these, but that is not proven:"]
        if self.minimal:
            return ["These cannot all hold, but they can once any one is dropped:"]
        return ["These cannot all hold, though some may not be needed for that:"]

    def _written(self, members: Iterable[int]) -> list[str]:
        """Write these members as constraints."""
        matrix, columns = self._model.matrix.tocsr(), self._model.col_names
        places = np.unique(self.variable, return_inverse=True)[1]  # as rows come first in both
        lines = []
        for t in members:
            relation = constraints.relation(self.side[t], self.bound[t])
            if self.variable[t] < self._m:
                row = slice(*matrix.indptr[places[t] : places[t] + 2])
                terms = matrix.data[row], columns[matrix.indices[row]]
                lines.append(constraints.row(self.name[t], *terms, relation))
            else:
                lines.append(constraints.bound(self.name[t], relation))
        return lines

    def _notes(self) -> list[str]:
        whole = self._model.col_names[self._model.integrality]
        return [f"Whole numbers: {constraints.some(whole)}"] if len(whole) else []

    @property
    def _amounts(self) -> Floats:
        return np.full(len(self.variable), np.nan) if self._amount is None else self._amount

    def _families(self) -> list[Family]:
        return by_family(self.name, self.side, self.variable < self._m)

    def _document(self, most: int | None) -> Document:
        if most is None or len(self.variable) <= most:
            lines = self._written(range(len(self.variable)))
            return Document([*self._heading(), Items(lines), *self._notes()])
        return Document([*self._by_family(most).parts, *self._moves()])

    def _by_family(self, most: int) -> Document:
        families, lines = self._families(), []
        for family in families[:most]:
            members = examples(family, self._amounts)
            if members == family.members:
                lines += self._written(members)
            else:
                lines += [f"{family.description()}, such as", f"    {self._written(members)[0]}"]
        if hidden := sum(len(family.members) for family in families[most:]):
            lines.append(f"... and {hidden:,} more")
        count = f"That is {len(self.variable):,} bounds, by family, with the rare families first."
        return Document([*self._heading(), Items(lines), count, *self._notes()])

    def _moves(self) -> list[Part]:
        known = [t for t in shown_members(self) if np.isfinite(self._amounts[t])]
        amounts = self._amounts[known]
        table = moves(self.name[known], self.side[known], self.bound[known], amounts)
        words = "Any one of these moves ends this conflict; the whole model may need more:"
        return [Document([words, table])] if known else []


def in_brief(conflict: Conflict) -> Document:
    """Return a conflict as it prints, but without its moves, for a caller that has better ones."""
    is_long = len(conflict.variable) > conflict._shown
    return conflict._by_family(conflict._shown) if is_long else conflict._document(None)


def shown_members(conflict: Conflict) -> list[int]:
    """Return the members that printing shows, by their places in the conflict."""
    if len(conflict.variable) <= conflict._shown:
        return list(range(len(conflict.variable)))
    groups = (examples(family, conflict._amounts) for family in conflict._families())
    return [t for members in groups for t in members][: conflict._shown]


def find_conflict(
    lp: Problem,
    *,
    time_limit: float | None = None,
    progress: Progress = False,
    relax: bool = False,
    integer: bool = False,
) -> Conflict:
    """Return an irreducible infeasible subsystem (IIS) of an infeasible model.

    Args:
        lp: The problem, solved or not. It is left as it was.
        time_limit: In seconds. What is left by then is returned, with ``complete`` false.
        progress: True to count on standard error, or a function to call with (done, total).
        relax: Whether to ignore integer columns without a warning.
        integer: Whether to keep the integer columns whole. Each bound then takes a search. If that
            outlasts its share of the time, the bound stays in, and ``minimal`` is false.

    Raises:
        StateError: The model is feasible.

    Examples:
        >>> lp = Problem([1, 1], [[1, 1], [1, -1]], row_lower=[5, 0], col_upper=[2, 9])
        >>> find_conflict(lp)
        These cannot all hold, but they can once any one is dropped:
          r0: c0 + c1 >= 5
          r1: c0 - c1 >= 0
          c0 <= 2
    """
    run = gate.run(time_limit, progress)
    with searching.working_copy(lp, relax, integer) as copy:
        names, has_integers = copy.names, copy.integrality.any()
        model = replace(data_of(copy), names=(), integrality=copy.integrality & integer)
        found = Finding.nothing(model)
        with suppress(OutOfTimeError):
            linear_conflict.search(found, copy, model, run)
            if model.integrality.any():
                integer_conflict.search(found, model, run)
    solving.warn_unless_verified(run, "the conflict")
    if found.complete and not found.kept.any():
        subject = "the model's LP relaxation" if has_integers and not integer else "the model"
        raise StateError(f"{subject} is feasible, so there is no conflict to find")
    variables, sides = np.nonzero(found.kept.T)
    small, origins = subsystem(model, found.kept)
    verified = found.proven and run.verified
    return Conflict(
        variable=variables.astype(np.int32),
        name=names[variables],
        side=np.array(["lower", "upper"], object)[sides],
        bound=bounds_of(model)[sides, variables],
        minimal=found.complete and verified,
        complete=found.complete,
        verified=verified,
        _amount=found.amounts[variables],
        _dimensions=dimensions_of(lp),
        _m=model.m,
        _model=problem_from(replace(small, names=names[origins].tolist())),
    )
