"""Settles what a file means where readers disagree."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core import gate
from glpk_adv._core.names import names_of
from glpk_adv._formats import INFINITY
from glpk_adv._native import data
from glpk_adv._native.library import Floats
from glpk_adv._native.model import Model
from glpk_adv._reading.source import Source

OPTIONS = {  # GLPK's reading comes first
    "objective_rhs": ("constant", "negated"),
    "negative_upper": ("keep", "free"),
    "integer_default": ("binary", "unbounded"),
}


class Writer(Enum):
    """Who wrote a file, as far as it shows."""

    UNKNOWN = auto()
    GLPK = auto()
    GLPK_ADV = auto()
    OTHER = auto()


@dataclass(frozen=True)
class Conventions:
    """The user's choices; None leaves one to the file."""

    objective_rhs: str | None = None
    negative_upper: str | None = None
    integer_default: str | None = None

    def __post_init__(self) -> None:
        for name, values in OPTIONS.items():
            if getattr(self, name) is not None:
                gate.choice(getattr(self, name), name, values)


@dataclass(frozen=True)
class Reading:
    """A model as GLPK understands its file, to be corrected where the writer meant otherwise.

    Masks run over all variables.
    """

    model: Model
    source: Source
    writer: Writer
    chosen: Conventions

    def settle_infinity(self) -> None:
        """Take huge bounds for infinite, unless the writer has no such habit."""
        if self.writer is not Writer.GLPK:
            huge = INFINITY if self.writer is Writer.GLPK_ADV else 1e20
            lower, upper = data.get_bounds(self.model)
            self._set_bounds(
                np.where(lower <= -huge, -np.inf, lower), np.where(upper >= huge, np.inf, upper)
            )

    def settle_constant(self) -> None:
        """Decide the sign of an MPS right-hand side on the objective row."""
        side = data.get_constant(self.model)
        if side and not self.chosen.objective_rhs and self.writer is Writer.UNKNOWN:
            self.source.warn(
                f"the objective row has the right-hand side {side:g}, taken as the constant as "
                "GLPK does; most other solvers negate it, as objective_rhs='negated' does"
            )
        negates = self.writer in (Writer.OTHER, Writer.GLPK_ADV)
        if (
            side
            and (self.chosen.objective_rhs or ("negated" if negates else "constant")) == "negated"
        ):
            data.set_constant(self.model, -side)

    def negative_uppers(self) -> NDArray[np.bool_]:
        """Mark the columns whose upper bound lies below the default lower bound."""
        lower, upper = data.get_bounds(self.model)
        crossed: NDArray[np.bool_] = (lower == 0) & (upper < 0)
        crossed[: self.model.layout.m] = False
        return crossed

    def settle_negative_uppers(self, without_lower: NDArray[np.bool_]) -> None:
        """Decide the lower bound of columns that were given only a negative upper one."""
        doubtful = self.negative_uppers() & without_lower
        choice = self.chosen.negative_upper or ("free" if self.writer is Writer.OTHER else "keep")
        if doubtful.any() and not self.chosen.negative_upper and self.writer is not Writer.GLPK:
            self.source.warn(
                f"{self._list(doubtful)} a negative upper bound and no lower bound; "
                + (
                    "it is taken as -inf, and negative_upper='keep' leaves it at 0 as GLPK does"
                    if choice == "free"
                    else "it stays 0 as in GLPK, so the bounds cross, and negative_upper='free' "
                    "makes it -inf"
                )
            )
        if choice == "free":
            lower, upper = data.get_bounds(self.model)
            self._set_bounds(np.where(doubtful, -np.inf, lower), upper)

    def settle_integer_uppers(
        self, without_upper: NDArray[np.bool_], without_lower: NDArray[np.bool_]
    ) -> None:
        """Decide the upper bound of MPS integer columns that were given none."""
        unbounded = without_upper & (self.chosen.integer_default == "unbounded")
        if not self.chosen.integer_default and self.writer is not Writer.GLPK:
            if self.writer is Writer.OTHER:  # to them, any bound ends the default
                unbounded = without_upper & ~without_lower
            if (doubtful := without_upper & ~unbounded).any():
                self.source.warn(
                    f"integer {self._list(doubtful)} no upper bound; it is taken as 1 as in GLPK, "
                    "and integer_default='unbounded' makes it inf"
                )
        lower, upper = data.get_bounds(self.model)
        self._set_bounds(lower, np.where(unbounded, np.inf, upper))

    def _list(self, columns: NDArray[np.bool_]) -> str:
        first, *others = names_of(self.model).labels[columns]
        return (
            f"column {first!r} and {len(others)} more have" if others else f"column {first!r} has"
        )

    def _set_bounds(self, lower: Floats, upper: Floats) -> None:
        old_lower, old_upper = data.get_bounds(self.model)
        changed = np.flatnonzero((lower != old_lower) | (upper != old_upper)).astype(np.int32)
        data.set_bounds(self.model, changed, lower[changed], upper[changed])
