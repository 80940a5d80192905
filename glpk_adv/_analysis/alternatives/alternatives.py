"""Next-best plans: the N best solutions of an integer model."""

import math
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis import solving
from glpk_adv._analysis.alternatives.ranking import Ranking
from glpk_adv._core.document import Column, Document, Part, Table
from glpk_adv._core.errors import GlpkValueError, OutOfTimeError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Labels, Mask, Progress
from glpk_adv._model import gate
from glpk_adv._problem import Problem, dimensions_of
from glpk_adv._report.listing import Listing
from glpk_adv._report.text import precise
from glpk_adv._verify import tolerances

_CHANGES_SHOWN = 6


@dataclass(frozen=True, eq=False, repr=False)
class Alternatives(Stored, Listing):
    """Solutions that differ in an integer column, best first. It prints where they differ.

    Its frame has a line for each column of the model, with its values under "plan_1" and so on.

    Attributes:
        objective_values: Shape (count,), or shorter if the model has no more.
        col_values: One solution in each row. Its continuous columns are the best for its integers.
        variable: The columns, as variables.
        name: Their names.
        complete: False if the time limit was reached. Those found by then are the best.
        verified: Whether each passed its check, and it is proven that none was passed over.
    """

    objective_values: Floats
    col_values: Floats
    variable: Ints
    name: Labels
    complete: bool
    verified: bool
    _integrality: Mask = field(kw_only=True)
    _count: int = field(kw_only=True)
    _within: float = field(kw_only=True)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {f"plan_{rank}": values for rank, values in enumerate(self.col_values, 1)}

    def _heading(self) -> list[str]:
        found = len(self.objective_values)
        if not self.complete:
            return [f"The time limit was reached with {found} of the {self._count} best plans."]
        if not found:
            return ["No integer solution was found: find_conflict(lp, integer=True) tells why."]
        if found == self._count:
            return [f"The {found} best plans:" if found > 1 else "The best plan:"]
        scope = f" within {100 * self._within:g}% of the best" * math.isfinite(self._within)
        return [f"All {found} plans{scope}:" if found > 1 else f"The only plan{scope}:"]

    def _changes(self, plan: Floats, most: int | None) -> list[str]:
        best = self.col_values[0]
        changed = np.flatnonzero((plan != best) & self._integrality)
        lines = [f"{self.name[j]}: {best[j]:.0f} -> {plan[j]:.0f}" for j in changed[:most]]
        hidden = len(changed) - len(lines)
        return lines + [f"... and {hidden} more"] * bool(hidden)

    def _document(self, most: int | None) -> Document:
        lines: list[tuple[object, ...]] = []
        for t, value in enumerate(self.objective_values[:most].tolist()):
            first, *others = self._changes(self.col_values[t], most and _CHANGES_SHOWN) or [""]
            lines.append((t + 1, value, abs(value - self.objective_values[0]), first))
            lines += [("", "", "", change) for change in others]
        parts: list[Part] = [*self._heading()]
        if lines:
            ranks, values, losses, changes = zip(*lines, strict=True)
            hidden = len(self.objective_values[most:]) if most else 0
            columns = [
                Column("Plan", ranks),
                Column("Objective", values, lambda value: value if value == "" else precise(value)),
                Column("Worse by", losses),
                Column("Differs from plan 1 in", changes),
            ]
            parts.append(Table(columns, f"... and {hidden} more plans" * bool(hidden)))
        if not self.verified:
            parts.append("It is not proven that the search passed over no plan.")
        return Document(parts)


def alternatives(
    lp: Problem,
    count: int,
    within: float | None = None,
    *,
    time_limit: float | None = None,
    progress: Progress = False,
) -> Alternatives:
    """Return the best solutions of an integer model, in order. Ties come in any order.

    Args:
        lp: The problem, solved or not. It is left as it was.
        count: How many to find. There are fewer if the model has no more, and none if it has none.
        within: Only those whose objective is within this share of ``|optimum|``, such as 0.05.
        time_limit: In seconds. What was found by then is returned, with ``complete`` false.
        progress: True to count on standard error, or a function to call with (done, total).

    Raises:
        ValueError: The model has no integer column.
        StateError: The model is unbounded.

    Examples:
        >>> lp = Problem([5, 8], [[1, 1], [5, 9]], row_upper=[6, 45], maximize=True, integrality=1)
        >>> alternatives(lp, 3).col_values.tolist()
        [[0.0, 5.0], [3.0, 3.0], [1.0, 4.0]]
    """
    if gate.integer(count, "count") < 1:
        raise GlpkValueError(f"count must be at least 1, not {count}")
    share = math.inf if within is None else gate.share(within, "within")
    run = gate.run(time_limit, progress)
    with solving.working_copy(lp, relax=True) as copy:
        (m, n), names, integrality = copy.shape, copy.col_names, copy.integrality
        objective, constant, sense = copy.objective, copy.constant, -1 if copy.maximize else 1
        if not integrality.any():
            raise GlpkValueError(
                "the model has no integer column: variability(lp) shows an LP's other solutions"
            )
        ranking, complete = Ranking(copy, run), False
        most: float = math.inf
        plans: list[Floats] = []
        with suppress(OutOfTimeError):
            while len(plans) < count and (plan := ranking.next_best(most)) is not None:
                if not plans and share < math.inf:
                    room = share * abs(float(objective @ plan) + constant)
                    most = sense * float(objective @ plan) + room
                    most += tolerances.SAME_TOTAL * float(np.abs(objective) @ np.abs(plan) + room)
                plans.append(plan)
                run.report(len(plans), count, "plans")
            complete = True
    if complete and len(plans) < count:
        run.report(len(plans), len(plans), "plans")
    solving.warn_unless_verified(run, "the list of alternatives")
    col_values = np.reshape(plans, (len(plans), n))
    values = col_values @ objective
    order = np.argsort(sense * values, kind="stable")  # ties may differ by rounding
    return Alternatives(
        objective_values=values[order] + constant,
        col_values=col_values[order],
        variable=np.arange(m, m + n, dtype=np.int32),
        name=names,
        complete=complete,
        verified=ranking.proven and run.verified,
        _dimensions=dimensions_of(lp),
        _integrality=integrality,
        _count=int(count),
        _within=share,
    )
