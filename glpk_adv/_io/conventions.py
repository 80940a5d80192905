"""Settles what a file means where readers disagree."""

from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Mask
from glpk_adv._io.formats import INFINITY
from glpk_adv._io.origin import Writer
from glpk_adv._io.source import Source
from glpk_adv._model import gate

OPTIONS = {  # GLPK's reading comes first
    "objective_rhs": ("constant", "negated"),
    "negative_upper": ("keep", "free"),
    "integer_default": ("binary", "unbounded"),
}
SPELT_INFINITY = 1e308  # stands for "inf", which GLPK's MPS reader does not know
_INFINITE_FROM = {Writer.GLPK: SPELT_INFINITY, Writer.GLPK_ADV: INFINITY}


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


class Reading:
    """A model as GLPK understands its file, to be corrected where the writer meant otherwise.

    Each mask has one entry for each column.
    """

    def __init__(
        self, model: ModelData, source: Source, writer: Writer, chosen: Conventions
    ) -> None:
        self.model, self.source, self.writer, self.chosen = model, source, writer, chosen
        self._lower, self._upper = model.lower.copy(), model.upper.copy()
        self.col_lower, self.col_upper = self._lower[model.m :], self._upper[model.m :]  # views

    def negative_uppers(self) -> Mask:
        """Mark the columns whose upper bound lies below the default lower bound."""
        negative: Mask = (self.col_lower == 0) & (self.col_upper < 0)
        return negative

    def settle_constant(self) -> None:
        """Decide the sign of an MPS right-hand side on the objective row."""
        side, choice = self.model.constant, self.chosen.objective_rhs
        if side == 0:
            return
        if not choice and self.writer is Writer.UNKNOWN:
            self.source.warn(
                f"the objective row has the right-hand side {side:g}, taken as the constant as "
                "GLPK does; most other solvers negate it, as objective_rhs='negated' does",
                objective_rhs="negated",
            )
        negated = choice == "negated" if choice else self.writer.negates_constant
        if negated:
            self.model = replace(self.model, constant=-side)

    def settle_lowers(self, doubtful: Mask, *, writer_means_free: bool) -> None:
        """Decide the lower bound of columns that were given only an upper one."""
        choice = self.chosen.negative_upper
        free = choice == "free" if choice else writer_means_free
        if free:
            self.col_lower[doubtful] = -np.inf
        if choice or self.writer is Writer.GLPK or not doubtful.any():
            return
        if free:
            self.source.warn(
                f"{self._list(doubtful)} an upper bound but no lower one, which is taken as -inf; "
                "negative_upper='keep' leaves it at 0 as GLPK does",
                negative_upper="keep",
            )
        else:
            self.source.warn(
                f"{self._list(doubtful)} a negative upper bound but no lower one, which stays "
                "0 as in GLPK, so the bounds cross; negative_upper='free' makes it -inf",
                negative_upper="free",
            )

    def settle_integer_uppers(self, without_upper: Mask, without_lower: Mask) -> None:
        """Decide the upper bound of MPS integer columns that were given none."""
        choice = self.chosen.integer_default
        if choice == "unbounded":
            self.col_upper[without_upper] = np.inf
        if choice or self.writer is Writer.GLPK:
            return
        doubtful = without_upper
        if self.writer.has_cplex_bounds:  # to them, any bound ends the default
            self.col_upper[without_upper & ~without_lower] = np.inf
            doubtful = without_upper & without_lower
        if doubtful.any():
            self.source.warn(
                f"integer {self._list(doubtful)} no upper bound; it is taken as 1 as in GLPK, "
                "and integer_default='unbounded' makes it inf",
                integer_default="unbounded",
            )

    def finish(self) -> ModelData:
        """Take huge bounds for infinite, unless the writer has no such habit; return the model."""
        huge = _INFINITE_FROM.get(self.writer, 1e20)
        lower, upper = self._lower, self._upper
        has_room = lower < upper
        lower[has_room & (lower <= -huge)] = -np.inf
        upper[has_room & (upper >= huge)] = np.inf
        return replace(self.model, lower=lower, upper=upper)

    def _list(self, columns: Mask) -> str:
        first, *others = compress(self.model.names[self.model.m :], columns)
        if others:
            return f"column {first!r} and {len(others)} more have"
        return f"column {first!r} has"
