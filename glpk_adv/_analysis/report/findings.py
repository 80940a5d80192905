"""What a report states about a model as a whole."""

import math
from dataclasses import dataclass

from glpk_adv._analysis.infeasibility.conflict import Conflict
from glpk_adv._analysis.infeasibility.violation import Violation
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats


@dataclass
class Findings:
    """The facts, which the work fills in as far as it gets.

    Attributes:
        integers: How many columns are integer. Then ``bound`` and ``proven`` are the search's.
        runner_up: The objective of the best plan with other whole numbers; infinite if none.
        single_moves: What each of the conflict's bounds must move by to mend the model alone.
        ray: The rate of each column that moves, in an unbounded model.
        asked_for: How many variables the report was confined to, or None.
        sign_rows: How many rows are shown as their columns' bounds.
        doubts: Why a part other than the answer may be wrong.
    """

    title: str
    objective_name: str
    maximize: bool
    shape: tuple[int, int]
    integers: int
    asked_for: int | None
    status: Status = Status.TIME_LIMIT
    objective_value: float = math.nan
    verified: bool = False
    found_by: str = "GLPK"
    bound: float = math.nan
    proven: bool = False
    runner_up: float = math.nan
    conflict: Conflict | None = None
    violation: Violation | None = None
    single_moves: Floats | None = None
    ray: dict[str, float] | None = None
    sign_rows: int = 0
    complete: bool = True
    doubts: tuple[str, ...] = ()

    @property
    def has_plan(self) -> bool:
        """Whether there is a solution to report on."""
        return math.isfinite(self.objective_value)
