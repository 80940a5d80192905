"""What each library's adapter is, and what it gets to write into the model."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints

LIMITS = Status.TIME_LIMIT, Status.ITERATION_LIMIT, Status.OBJECTIVE_LIMIT, Status.STOPPED


@dataclass(frozen=True, eq=False)
class Answer:
    """What a solve found. The arrays have all m + n variables, and are None if there are none.

    Attributes:
        status: Why the solve ended.
        verified: Whether the status passed the check.
        values: The optimum, or the best feasible point when a limit came first.
        duals: The rates at which the objective changes; with the integer columns fixed, if any.
        statuses: The last basis.
        objective_value: The objective at ``values``.
        bound: No solution is better than this.
        is_integer: Whether the integer columns were respected, and there were some.
        multipliers: For the m rows, a proof of infeasibility, if the adapter asks for one.
        iterations: Those of the simplex method, for an LP.
        nodes: Those of the search, for an integer model.
        seconds: How long the solve took.
    """

    status: Status
    verified: bool
    values: Floats | None = None
    duals: Floats | None = None
    statuses: Ints | None = None
    objective_value: float = math.nan
    bound: float = math.nan
    is_integer: bool = False
    multipliers: Floats | None = None
    iterations: int = 0
    nodes: int = 0
    seconds: float = 0.0

    @property
    def is_inaccurate(self) -> bool:
        """Whether the solve came to a verdict that failed the check."""
        return not self.verified and self.status not in (*LIMITS, Status.FAILED)


class Members(NamedTuple):
    """The rows and the columns that a part of a library's model became, by name or by number."""

    rows: Sequence[str | int] = ()
    cols: Sequence[str | int] = ()


class Adapter(ABC):
    """One reading of a library's model. The constructor reads, and leaves the model as it was.

    Attributes:
        model: The library's model.
        data: What it states, not yet checked.
    """

    keeps_status = True  # whether `store` leaves the status in the model
    keeps_multipliers = False

    model: Any
    data: ModelData

    @abstractmethod
    def __init__(self, model: Any) -> None: ...

    @property
    def anchor(self) -> object:
        """Something that lives as long as the model, and can be weakly referred to."""
        return self.model

    @abstractmethod
    def solution(self) -> Solution | None:
        """Return what the model holds from its last solve, as arrays with NaN in the gaps."""

    def require_storable(self) -> None:  # noqa: B027
        """Raise if `store` could not work."""

    @abstractmethod
    def store(self, answer: Answer) -> None:
        """Write an answer where the library's users look for it, and remove any older one."""

    @staticmethod
    @abstractmethod
    def members(part: Any) -> Members | None:
        """Tell what a variable or a constraint of the library became; None if it is neither."""
