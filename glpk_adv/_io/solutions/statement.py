"""What a solution file says, in its own names and order."""

import io
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from glpk_adv._core.status import Status, VarStatus
from glpk_adv._io.source import Source

_STATUS_WORDS = {  # the first that fits counts, as in "time limit exceeded, integer infeasible"
    "iteration": Status.ITERATION_LIMIT,
    "time": Status.TIME_LIMIT,
    "limit": None,
    "stopped": None,
    "abort": None,
    "non-optimal": None,
    "optimal": Status.OPTIMAL,
    " or ": Status.INFEASIBLE_OR_UNBOUNDED,
    "unbounded": Status.UNBOUNDED,
    "infeasible": Status.INFEASIBLE,
}


@dataclass
class Entry:
    """What is said of one row or column."""

    line: int | None
    value: float | None = None
    dual: float | None = None
    status: VarStatus | None = None


@dataclass
class Statement:
    """A parser fills this in.

    Attributes:
        rows: By name, or by place if the file has no names.
        cols: Likewise.
        omits: What the file leaves out: nothing, values of zero, what a start leaves open, or the
            variables whose status is that of the basis of all rows.
        digits: The significant digits of the numbers, unless they are exact.
        resolution: The size below which a number may be given as zero, or left out.
        objective_rounding: How far off the objective may be, where ``digits`` does not tell.
        line: The one that is being parsed.
    """

    source: Source
    status: Status | None = None
    objective: float | None = None
    rows: list[tuple[str | int, Entry]] = field(default_factory=list)
    cols: list[tuple[str | int, Entry]] = field(default_factory=list)
    omits: Literal["nothing", "zeros", "open", "defaults"] = "nothing"
    digits: int | None = None
    resolution: float = 0.0
    objective_rounding: float | None = None
    line: int | None = None

    def lines(self) -> Iterator[str]:
        """Yield the lines that are not blank, and keep count."""
        for self.line, text in enumerate(io.BytesIO(self.source.text), 1):  # noqa: B020
            if stripped := text.decode().strip():
                yield stripped

    def take_status(self, words: str) -> None:
        """Understand a status in any solver's words."""
        known = (status for word, status in _STATUS_WORDS.items() if word in words.lower())
        self.status = next(known, None)


def number(word: str | float) -> float:
    """Convert a field that must be a finite number."""
    try:
        value = float(word)
    except (ValueError, OverflowError):
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(f"{word!r:.40} is no finite number")
    return value
