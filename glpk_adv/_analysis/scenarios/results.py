"""What `solve_scenarios` returns."""

from collections import Counter
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core import families
from glpk_adv._core.document import Caution, Document, Part, Table
from glpk_adv._core.errors import GlpkTypeError, StateError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.optional import require
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints, Labels, Mask
from glpk_adv._report.result import Result

if TYPE_CHECKING:
    from pandas import DataFrame

LIMITS = Status.TIME_LIMIT, Status.ITERATION_LIMIT, Status.OBJECTIVE_LIMIT


@dataclass(frozen=True, eq=False, repr=False)
class ScenarioResults(Stored, Result):
    """One entry or row for each of s scenarios. Where there is no optimum, the numbers are NaN.

    Attributes:
        statuses: Each one's `Status`, shape (s,).
        objective_values: Shape (s,).
        values: Every variable's value, shape (s, m + n); or those of the chosen ``variables``.
        duals: Their duals, of the same shape.
        iterations: Those of each solve, shape (s,).
        verified: Whether each status passed the check, shape (s,). All are false in results that
            release 0.1.0 pickled.
        name: The names of the variables in ``values``. None in results pickled by release 0.2.0
            or before.
    """

    statuses: NDArray[np.object_]
    objective_values: Floats
    values: Floats
    duals: Floats
    iterations: Ints
    verified: Mask = field(default_factory=lambda: np.zeros(0, bool))
    name: Labels | None = None
    # The scenarios' own labels, as a title and a list for each level of their index.
    _levels: tuple[tuple[Any, list[Any]], ...] = field(kw_only=True, default=())
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__({"verified": np.zeros(len(state["statuses"]), bool), **state})

    @property
    def complete(self) -> bool:
        """Whether no limit cut a scenario off."""
        return not any(status in LIMITS for status in self.statuses)

    @property
    def _doubtful(self) -> Ints:
        """The scenarios that came to a status which failed the check."""
        unverified = np.flatnonzero(~self.verified)
        return np.array([s for s in unverified if self.statuses[s] not in LIMITS], np.int32)

    def to_dict(self) -> dict[str, Any]:
        """Return the arrays that have one entry for each scenario."""
        return {
            "status": self.statuses,
            "objective_value": self.objective_values,
            "iterations": self.iterations,
            "verified": self.verified,
        }

    def _in_words(self) -> dict[str, Any]:
        words = np.array([status.value for status in self.statuses], object)
        return self.to_dict() | {"status": words}

    def _scenario_levels(self) -> tuple[tuple[Any, list[Any]], ...]:
        return self._levels or (("scenario", list(range(len(self.statuses)))),)

    def _index(self, pandas: Any) -> Any:
        titles, levels = zip(*self._scenario_levels(), strict=True)
        if len(levels) == 1:
            return pandas.Index(levels[0], name=titles[0])
        return pandas.MultiIndex.from_arrays(levels, names=titles)

    def to_frame(self, *, words: bool = False, family: str | None = None) -> "DataFrame":
        """Return a pandas table with a line for each scenario.

        Args:
            words: Whether to give the statuses as text.
            family: A name, a family or a pattern. The table then has its members' values and
                duals, under an index of the scenario and the parts of their names.

        Raises:
            KeyError: No variable is of that family.
        """
        pandas = require("pandas", "pandas")
        scenarios = self._index(pandas)
        if family is None:
            summary: DataFrame = pandas.DataFrame(
                self._in_words() if words else self.to_dict(), scenarios
            )
            return summary
        if not isinstance(family, str):
            raise GlpkTypeError(f"family must be a name or a pattern, not {type(family).__name__}")
        if self.name is None:
            raise StateError("these results were pickled without names: solve the scenarios again")
        members = families.select(self.name, family, exact_wins=False)
        parts = families.index(self.name[members], self._dimensions)
        both = (
            scenarios.repeat(len(parts)),
            parts.take(np.tile(np.arange(len(parts)), len(scenarios))),
        )
        levels = [index.get_level_values(k) for index in both for k in range(index.nlevels)]
        columns = {"value": self.values[:, members].ravel(), "dual": self.duals[:, members].ravel()}
        frame: DataFrame = pandas.DataFrame(columns, pandas.MultiIndex.from_arrays(levels))
        return frame

    def _document(self, most: int | None) -> Document:
        count, statuses = len(self.statuses), self._in_words()["status"]
        tally = [f"{times} {status}" for status, times in Counter(statuses).most_common()]
        labels = zip(*(level[:most] for _, level in self._scenario_levels()), strict=True)
        columns = {
            "Scenario": [", ".join(map(str, label)) for label in labels],
            "Status": statuses[:most],
            "Objective": self.objective_values[:most],
            "Iterations": self.iterations[:most],
        }
        hidden = count - len(columns["Status"])
        parts: list[Part] = [
            Table.of(columns, f"{hidden} more: to_frame() has all." if hidden else "")
        ]
        if len(doubtful := self._doubtful):
            parts.append(Caution(f"{len(doubtful)} NOT verified, first number {doubtful[0]}."))
        return Document(parts, ", ".join([f"{count} scenario(s)", *tally]))
