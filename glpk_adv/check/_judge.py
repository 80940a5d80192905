"""What every part of a comparison shares: tolerances, the solve, and the wording of findings."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from glpk_adv import Problem, Status
from glpk_adv._core.errors import OutOfTimeError, quietly, warn
from glpk_adv._core.run import Run
from glpk_adv._report.text import shortened
from glpk_adv.check._model import Floats, Model
from glpk_adv.check._report import Finding

SOLVER_TOLERANCE = 1e-7  # on bounds and on duals' signs: the default of GLPK and of HiGHS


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
    """A model, how closely results must fit it, and by when that must be known.

    Attributes:
        stopping_dual: A solver calls a basis optimal despite duals of the wrong sign up to this
            size. So does the judge, if the objective is the optimum.
    """

    model: Model
    rtol: float
    atol: float
    stopping_dual: float
    run: Run

    @classmethod
    def of(cls, lp: Problem, rtol: float, atol: float, run: Run) -> "Judge":
        """Return the judge of a problem."""
        largest_cost = float(np.abs(lp.objective).max(initial=0))
        return cls(Model(lp), rtol, atol, min(SOLVER_TOLERANCE, rtol * largest_cost), run)

    def tolerance(self, terms: ArrayLike) -> Floats:
        """Return the error allowed in a sum whose terms have this size."""
        return self.atol + self.rtol * np.asarray(terms, np.float64)

    def solve(self, lp: Problem, **smcp: Any) -> Status:
        """Run the checked solve on a problem that the verdict rests on."""
        with quietly():  # its advice would be about a problem that the user has never seen
            status = lp.solve(time_limit=self.run.remaining, relax=True, **smcp)
        if status is Status.TIME_LIMIT or self.run.is_over:
            raise OutOfTimeError
        if not lp.quality.verified:
            warn(
                f"the verdict on the record rests on a solve ({status.value}) that could not be "
                "verified, so it may be wrong: certify settles whether a basis is optimal"
            )
        return status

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
        return Finding(
            routine=routine,
            case=case,
            variable=_plain(variable),
            name=None if variable is None else self.model.names[variable],
            found=_plain(found),
            expected=_plain(expected),
            severity=_plain(severity),
            message=message,
            hint=hint,
        )


def _plain(number: object) -> Any:
    """Turn a numpy scalar into Python's; None stays None."""
    return np.asarray(number).item()
