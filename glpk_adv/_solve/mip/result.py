"""What a search returns."""

import math
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from glpk_adv._core.families import Dimensions
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Labels
from glpk_adv._report.listing import Listing
from glpk_adv._report.text import number
from glpk_adv._verify.quality import Quality

if TYPE_CHECKING:
    from collections.abc import Mapping


def relative_gap(objective: float, bound: float) -> float:
    """Return how far the optimum may lie from a solution's objective, as a share of that."""
    if objective == bound:
        return 0.0
    return abs(objective - bound) / abs(objective) if 0 < abs(objective) < math.inf else math.inf


@dataclass(frozen=True, eq=False, repr=False)
class MipResult(Stored, Listing):
    """The best solution that `Problem.solve_mip` found. With none, its numbers are NaN.

    Attributes:
        status: `Status.OPTIMAL`, within the gap that was asked for; `Status.INFEASIBLE`;
            `Status.UNBOUNDED`; `Status.TIME_LIMIT`; `Status.STOPPED`; or `Status.FAILED`.
        objective_value: The solution's objective.
        bound: No solution is better than this.
        gap: ``|objective_value - bound| / |objective_value|``; infinite without a solution.
        nodes: How many nodes the search made.
        col_values: The columns' values, shape (n,). The integer ones are whole numbers exactly.
        row_values: The rows' activities, shape (m,).
        quality: Whether the solution is feasible on the problem's data. Without a solution,
            whether the status is proven.
        variable: The columns, as variables.
        name: Their names.
        proven: Whether checked solves have shown that the status and the bound hold. If not, they
            rest on the solver's search.
    """

    status: Status
    objective_value: float
    bound: float
    gap: float
    nodes: int
    col_values: Floats
    row_values: Floats
    quality: Quality
    variable: Ints
    name: Labels
    proven: bool = False
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    @property
    def verified(self) -> bool:
        """That of `quality`."""
        return self.quality.verified

    @property
    def complete(self) -> bool:
        """Whether the search came to its end."""
        return self.status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)

    @property
    def solution(self) -> Solution:
        """The result as a claim, to write to a file or to start another search from."""
        claim = Solution(status=self.status, _source=self.quality.found_by, _col_names=self.name)
        if math.isnan(self.objective_value):
            return claim
        return replace(claim, col_values=self.col_values, objective_value=self.objective_value)

    def _columns(self) -> "Mapping[str, Floats]":
        return {"value": self.col_values}

    def _listed(self) -> Ints:
        return np.flatnonzero(np.nan_to_num(self.col_values)).astype(np.int32)

    def _heading(self) -> list[str]:
        facts = [self.status.value]
        if not math.isnan(self.objective_value):
            facts.append(f"objective {self.objective_value + 0.0:.10g}")
        if self.gap > 0 and math.isfinite(self.bound):
            facts.append(f"bound {self.bound + 0.0:.10g}, gap {number(100 * self.gap)}%")
        facts += [f"{self.nodes} node(s)", self.quality.summary]
        if self.complete:
            facts.append(
                "proven"
                if self.proven
                else f"not proven: it rests on {self.quality.found_by}'s search"
            )
        return [f"Integer model: {', '.join(facts)}"]

    def _notes(self) -> list[str]:
        return ["The other columns are 0."] if (self.col_values == 0).any() else []
