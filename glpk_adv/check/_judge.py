"""Tolerances, and the wording of findings."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from glpk_adv._display.text import shortened
from glpk_adv.check._model import Floats, Model
from glpk_adv.check._report import Finding


class Estimate(NamedTuple):
    """Numbers, each with the distance within which another counts as equal."""

    value: Floats
    tolerance: Floats


def severities(error: ArrayLike, tolerance: ArrayLike) -> Floats:
    """Return each error as a multiple of its tolerance; above 1 is a fault, as is an overflow."""
    ratio = np.where(np.equal(error, 0), 0.0, np.abs(error) / np.asarray(tolerance))
    return np.where(np.isnan(ratio) | ~np.isfinite(tolerance), np.inf, ratio)


def digits(value: float) -> str:
    """Show enough of a number to tell it from one that differs by the default tolerance."""
    return f"{value + 0.0:.9g}"


@dataclass(frozen=True)
class Judge:
    """A model, and how closely results must fit it."""

    model: Model
    rtol: float
    atol: float

    def tolerance(self, terms: ArrayLike) -> Floats:
        """Return the error allowed in a sum whose terms have this size."""
        return self.atol + self.rtol * np.asarray(terms, np.float64)

    def label(self, variable: int | None) -> str:
        """Name a variable in a message. A row and a column may share a name."""
        if variable is None:
            return "none"
        kind = "row" if variable < self.model.m else "column"
        return f"{kind} {shortened(self.model.names[variable], 40)}"

    def finding(
        self,
        routine: str,
        message: str,
        variable: int | None = None,
        found: float | None = None,
        expected: float | None = None,
        severity: ArrayLike = math.inf,
        *,
        case: int | None = None,
        hint: str = "",
    ) -> Finding:
        """Return a finding that holds plain Python values."""
        k, found, expected, times = (
            np.asarray(number).item() for number in (variable, found, expected, severity)
        )
        name = None if k is None else self.model.names[k]
        return Finding(routine, case, k, name, found, expected, times, message, hint)
