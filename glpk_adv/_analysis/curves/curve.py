"""What a parametric analysis returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from glpk_adv._core.document import Column, Document, Table
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate
from glpk_adv._report import curve_plot
from glpk_adv._report.result import Result
from glpk_adv._report.text import number, printable, shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_UNFINISHED = Status.TIME_LIMIT, Status.FAILED


@dataclass(frozen=True, eq=False, repr=False)
class ValueCurve(Stored, Result):
    """The optimal value as a piecewise-linear function of one number. It prints as a table.

    It covers the part of the interval that has an optimum. With no such part the arrays are empty.

    Attributes:
        breakpoints: The p + 1 ends of the p pieces, from start to stop. The outer two may be
            infinite; at each of the others the slope changes.
        objective_values: The optimal value at each breakpoint, or its limit at an infinite one.
        slopes: One for each piece.
        entering: For each breakpoint, the variable that enters the basis on the way to the next
            piece; one of them at a degenerate vertex, and -1 at the two ends.
        leaving: Likewise, the variable that leaves. One that only changes bounds does both.
        ends: Why the curve ends where it does, first and last: `Status.OPTIMAL` if the interval
            ends there, else `Status.INFEASIBLE` or `Status.UNBOUNDED`, as the model is beyond.
            `Status.TIME_LIMIT` or `Status.FAILED` marks an end where the curve is incomplete.
        verified: Whether every solve that the curve rests on passed the check. It is false for a
            curve that release 0.1.0 pickled.
    """

    breakpoints: Floats
    objective_values: Floats
    slopes: Floats
    entering: Ints
    leaving: Ints
    ends: tuple[Status, Status]
    verified: bool = False
    _intercept: float = field(kw_only=True)  # places a line that has no finite breakpoint
    _subject: str = field(kw_only=True)
    _labels: NDArray[np.object_] = field(kw_only=True)

    _shown = 30

    @property
    def complete(self) -> bool:
        """False if the time limit or a failed solve cut the curve short."""
        return not any(end in _UNFINISHED for end in self.ends)

    def __call__(self, t: ArrayLike) -> Any:
        """Return the optimal value at a finite t, or at each of many; NaN off the curve."""
        at, points = gate.reals(t, "t"), self.breakpoints
        result = np.full(at.shape, np.nan)
        if len(self.slopes):
            sign = 1 if points[0] < points[-1] else -1
            piece = np.searchsorted(sign * points[1:-1], sign * at)
            end = piece + (np.abs(points[piece + 1] - at) < np.abs(points[piece] - at))
            known = np.isfinite(points[end])
            base = np.where(known, self.objective_values[end], self._intercept)
            line = base + self.slopes[piece] * (at - np.where(known, points[end], 0))
            result = np.where((points.min() <= at) & (at <= points.max()), line, np.nan)
        elif len(points):
            result[at == points[0]] = self.objective_values[0]
        return result[()]

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the curve on ``ax`` or a new figure. Needs matplotlib."""
        first, last = ("" if end is Status.OPTIMAL else end.value for end in self.ends)
        arrays = self.breakpoints, self.objective_values, self.slopes
        return curve_plot.draw(
            *arrays, self._intercept, printable(self._subject), (first, last), ax
        )

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Return arrays with one entry a breakpoint. The last has NaN for its ``next_slope``."""
        return {
            "breakpoint": self.breakpoints,
            "objective_value": self.objective_values,
            "next_slope": np.append(self.slopes, np.nan)[: len(self.breakpoints)],
            "entering": self.entering,
            "leaving": self.leaving,
        }

    def _in_words(self) -> dict[str, NDArray[Any]]:
        names = np.append(self._labels, "")  # for -1
        return self.to_dict() | {"entering": names[self.entering], "leaving": names[self.leaving]}

    def _document(self, most: int | None) -> Document:
        shown, words = len(self.slopes[:most]), self._in_words()
        starts, ends = slice(shown), slice(1, shown + 1)
        columns = [
            Column("From", self.breakpoints[starts]),
            Column("To", self.breakpoints[ends]),
            Column("Value from", self.objective_values[starts]),
            Column("Value to", self.objective_values[ends]),
            Column("Slope", self.slopes[starts]),
            Column("Then enters", [shortened(name, 14) for name in words["entering"][ends]]),
            Column("Leaves", [shortened(name, 14) for name in words["leaving"][ends]]),
        ]
        note = " ".join(self._notes(shown))
        body = Table(columns, note) if shown else note
        return Document([body], f"Optimal value by the {self._subject}")

    def _notes(self, shown: int) -> Iterator[str]:
        points = self.breakpoints
        if shown < len(self.slopes):
            yield f"... {shown} of {len(self.slopes)} pieces."
        if len(points) == 1:
            value = self.objective_values[0]
            yield f"At {number(points[0])} the optimal value is {number(value)}."
        places = ["On this interval"]
        if len(points):
            places = [f"Before {number(points[0])}", f"Beyond {number(points[-1])}"]
        for place, end in zip(places, self.ends, strict=False):
            if end in _UNFINISHED:
                yield f"{place} the curve is unknown ({end.value})."
            elif end is not Status.OPTIMAL:
                yield f"{place} the model is {end.value}."
        if not self.verified:
            yield "Warning: this curve is not verified, and may be wrong."
