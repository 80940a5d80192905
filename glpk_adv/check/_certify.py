"""Proves or refutes that a basis is optimal."""

from dataclasses import dataclass, field
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv import BasisError, Problem, StateError, VarStatus
from glpk_adv._analysis.solving import require_problem
from glpk_adv._core.run import Run
from glpk_adv._model import gate
from glpk_adv._report.text import shortened
from glpk_adv.check import _exact as exact
from glpk_adv.check._exact import Rational
from glpk_adv.check._model import Ints, Model

_INVALID, _SINGULAR = 1, 2  # BasisError's codes


@dataclass(frozen=True, repr=False)
class Certificate:
    """The exact truth about a basis. It is true if `optimal`, and prints its worst violations.

    Attributes:
        objective_value: The objective at the basic solution, optimal or not.
        primal_violations: For each variable outside its bounds, its value less the bound that it
            breaks; the largest first.
        dual_violations: For each variable whose dual has the wrong sign, that dual; the largest
            first.
    """

    objective_value: Fraction
    primal_violations: dict[int, Fraction]
    dual_violations: dict[int, Fraction]
    _labels: NDArray[np.object_] = field(kw_only=True, compare=False)

    # The solution is no field, so that comparing and unpacking cover the verdict alone.

    @property
    def values(self) -> list[Fraction]:
        """Every variable's value in the basic solution: m + n of them, rows first."""
        return self._stored("_values")

    @property
    def duals(self) -> list[Fraction]:
        """Every variable's dual, with the signs of `Problem.duals`: m + n of them, rows first."""
        return self._stored("_duals")

    def _stored(self, name: str) -> list[Fraction]:
        if name not in vars(self):
            raise StateError(
                "this certificate holds no solution, since it was built by hand or by glpk_adv "
                "0.1.0: call certify again"
            )
        fractions: list[Fraction] = vars(self)[name]
        return fractions

    @property
    def optimal(self) -> bool:
        """Whether there is no violation at all."""
        return not self.primal_violations and not self.dual_violations

    def __bool__(self) -> bool:
        return self.optimal

    def __repr__(self) -> str:
        verdict = "optimal" if self.optimal else "not optimal"
        lines = [f"The basis is {verdict}; its objective is {_rounded(self.objective_value, 17)}."]
        for side, violations in (
            ("primal", self.primal_violations),
            ("dual", self.dual_violations),
        ):
            if violations:
                k, worst = next(iter(violations.items()))
                lines.append(
                    f"  {len(violations)} {side} violation(s); the worst is {_rounded(worst, 6)}, "
                    f"at {shortened(self._labels[k], 40)}"
                )
        return "\n".join(lines)


def _rounded(value: Fraction, digits: int) -> str:
    """A fraction may be too long for ``str``, and out of a float's range."""
    return f"{Context(digits).divide(Decimal(value.numerator), Decimal(value.denominator)):g}"


def certify(lp: Problem, *, time_limit: float | None = None) -> Certificate:
    """Prove or refute, in rational arithmetic, that the current basis is optimal.

    Only the model and the statuses are read: no solve is needed, and none of GLPK's arithmetic is
    used. Each float stands for its exact binary value, so 0.1 is not 1/10, and a basis that is
    optimal to any tolerance may be refuted by a violation of 1e-17.

    Args:
        lp: It is left as it was, and integrality is ignored.
        time_limit: In seconds, for the whole job.

    Raises:
        BasisError: The basis is invalid, or exactly singular.
        ImportError: python-flint, from the extra ``exact``, is not installed.
        TimeoutError: The time limit was reached. It is a `StateError` too.

    Examples:
        >>> lp = Problem([1, 1], [[3, 0], [0, 7]], row_upper=[10, 1], maximize=True)
        >>> _ = lp.solve()
        >>> certificate = certify(lp)
        >>> certificate.optimal, certificate.values[2:]
        (True, [Fraction(10, 3), Fraction(1, 7)])
    """
    require_problem(lp)
    run, model, statuses = gate.run(time_limit), Model(lp), lp.basis.statuses
    values, duals = _basic_solution(model, statuses, run)
    (objective,) = exact.rationals([model.constant])
    for cost, value in run.in_time(zip(exact.rationals(model.cost), values, strict=True)):
        objective += cost * value
    exact_values = [_fraction(value) for value in run.in_time(values)]
    exact_duals = [_fraction(dual) for dual in run.in_time(duals)]
    certificate = Certificate(
        _fraction(objective),
        _largest_first(_outside_bounds(model, values), run),
        _largest_first(_wrong_signs(model, statuses, duals), run),
        _labels=model.names,
    )
    vars(certificate).update(_values=exact_values, _duals=exact_duals)
    return certificate


def _basic_solution(
    model: Model, statuses: Ints, run: Run
) -> tuple[list[Rational], list[Rational]]:
    """Return all values and all duals."""
    basic = np.flatnonzero(statuses == VarStatus.BASIC)
    if len(basic) != model.m:
        cause = f"invalid: {len(basic)} variables are basic, where {model.m} must be"
        raise _unusable(cause, _INVALID)
    at_lower = np.isin(statuses, (VarStatus.AT_LOWER, VarStatus.FIXED))
    at_upper = statuses == VarStatus.AT_UPPER
    values = exact.rationals(np.select([at_lower, at_upper], [model.lower, model.upper]))
    costs, matrix = exact.rationals(model.cost), model.augmented[:, basic]

    basic_values = exact.solve(matrix, exact.product(-model.augmented, values, run), run)
    multipliers = exact.solve(matrix.T, [costs[k] for k in basic], run)
    if basic_values is None or multipliers is None:
        raise _unusable("singular", _SINGULAR)
    for k, value in zip(basic, basic_values, strict=True):
        values[k] = value
    priced = exact.product(model.augmented.T, multipliers, run)
    return values, [cost - price for cost, price in zip(costs, priced, strict=True)]


def _unusable(cause: str, code: int) -> BasisError:
    return BasisError(f"the basis is {cause}; call basis.reset() or basis.set_statuses()", code)


def _outside_bounds(model: Model, values: list[Rational]) -> dict[int, Rational]:
    violations = {}
    for bounds, outward in ((model.lower, -1), (model.upper, +1)):
        finite = np.flatnonzero(np.isfinite(bounds))
        for k, bound in zip(finite.tolist(), exact.rationals(bounds[finite]), strict=True):
            if outward * (excess := values[k] - bound) > 0:
                violations[k] = excess
    return violations


def _wrong_signs(model: Model, statuses: Ints, duals: list[Rational]) -> dict[int, Rational]:
    may_rise = np.isin(statuses, (VarStatus.AT_LOWER, VarStatus.FREE))
    may_fall = np.isin(statuses, (VarStatus.AT_UPPER, VarStatus.FREE))
    violations = {}
    for k, dual in enumerate(duals):
        cost_of_rising = model.sense * dual
        if (may_rise[k] and cost_of_rising < 0) or (may_fall[k] and cost_of_rising > 0):
            violations[k] = dual
    return violations


def _fraction(value: Any) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def _largest_first(violations: dict[int, Rational], run: Run) -> dict[int, Fraction]:
    order = sorted(violations, key=lambda k: -abs(violations[k]))
    return {k: _fraction(violations[k]) for k in run.in_time(order)}
