"""Proves or refutes that a basis is optimal."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from glpk_adv._analysis.solving import require_problem
from glpk_adv._core.document import Document, Items
from glpk_adv._core.errors import BasisError, StateError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Labels
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of, dimensions_of
from glpk_adv._report.result import Result
from glpk_adv._report.text import shortened
from glpk_adv._solve.exact.elimination import SingularError
from glpk_adv._solve.exact.meter import Meter
from glpk_adv._solve.exact.rational import RationalLp, rounded, to_float
from glpk_adv._solve.exact.vertex import BASIC, Vertex

_INVALID, _SINGULAR = 1, 2  # BasisError's codes


@dataclass(frozen=True, repr=False)
class Certificate(Stored, Result):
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
    _labels: Labels = field(kw_only=True, compare=False)
    # A certificate that release 0.1.0 pickled has neither.
    _values: list[Fraction] | None = field(default=None, kw_only=True, compare=False)
    _duals: list[Fraction] | None = field(default=None, kw_only=True, compare=False)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    @property
    def values(self) -> list[Fraction]:
        """Every variable's value in the basic solution: m + n of them, rows first."""
        return _present(self._values)

    @property
    def duals(self) -> list[Fraction]:
        """Every variable's dual, with the signs of `Problem.duals`: m + n of them, rows first."""
        return _present(self._duals)

    @property
    def optimal(self) -> bool:
        """Whether there is no violation at all."""
        return not self.primal_violations and not self.dual_violations

    def __bool__(self) -> bool:
        return self.optimal

    @property
    def verified(self) -> bool:
        """Always true: the verdict is proven, whichever it is. `optimal` tells which."""
        return True

    @property
    def complete(self) -> bool:
        """Always true, since `certify` raises at its time limit."""
        return True

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__({"version": 1} | state)  # the first releases wrote none

    def to_dict(self) -> dict[str, Any]:
        """Return arrays with one entry a variable, by name. The fractions stay fractions."""
        variables, zero = range(len(self._labels)), Fraction(0)
        vectors = {
            "value": self._values,
            "dual": self._duals,
            "primal_violation": [self.primal_violations.get(k, zero) for k in variables],
            "dual_violation": [self.dual_violations.get(k, zero) for k in variables],
        }
        arrays = {key: np.array(v, object) for key, v in vectors.items() if v is not None}
        return {"variable": np.array(variables, np.int32), "name": self._labels, **arrays}

    def _document(self, most: int | None) -> Document:
        verdict = "optimal" if self.optimal else "not optimal"
        heading = f"The basis is {verdict}; its objective is {rounded(self.objective_value, 17)}."
        lines = []
        for side, violations in (
            ("primal", self.primal_violations),
            ("dual", self.dual_violations),
        ):
            if violations:
                k, worst = next(iter(violations.items()))
                lines.append(
                    f"{len(violations)} {side} violation(s); the worst is {rounded(worst, 6)}, "
                    f"at {shortened(self._labels[k], 40)}"
                )
        return Document([heading, Items(lines)] if lines else [heading])


def _present(solution: list[Fraction] | None) -> list[Fraction]:
    if solution is None:
        raise StateError(
            "this certificate holds no solution, since it was built by hand or by glpk_adv "
            "0.1.0: call certify again"
        )
    return solution


def certify(lp: Problem, decimal: bool = False, *, time_limit: float | None = None) -> Certificate:
    """Prove or refute, in rational arithmetic, that the current basis is optimal.

    Only the model and the statuses are read, so no solve is needed. A basis that is optimal to any
    tolerance may be refuted by a violation of 1e-17; `solve_exact` goes on to one that is not.

    Args:
        lp: It is left as it was, and integrality is ignored.
        decimal: Whether a float stands for its shortest decimal, so that 0.1 is 1/10. Otherwise it
            stands for its binary value.
        time_limit: In seconds, for the whole job.

    Raises:
        BasisError: The basis is invalid, or exactly singular.
        TimeoutError: The time limit was reached. It is a `StateError` too.

    Examples:
        >>> lp = Problem([1, 1], [[3, 0], [0, 7]], row_upper=[10, 1], maximize=True)
        >>> _ = lp.solve()
        >>> certificate = certify(lp)
        >>> certificate.optimal, certificate.values[2:]
        (True, [Fraction(10, 3), Fraction(1, 7)])
    """
    require_problem(lp)
    decimal, run = gate.flag(decimal, "decimal"), gate.run(time_limit)
    data, statuses = data_of(lp), lp.basis.statuses.tolist()
    if (count := statuses.count(BASIC)) != data.m:
        raise _unusable(f"invalid: {count} variables are basic, where {data.m} must be", _INVALID)
    try:
        vertex = Vertex(RationalLp(data, decimal, Meter(run)), statuses)
    except SingularError:
        raise _unusable("singular", _SINGULAR) from None
    return Certificate(
        vertex.objective_value,
        _largest_first(vertex.outside),
        _largest_first(vertex.improving(vertex.duals, data.sense)),
        _labels=lp.names,
        _dimensions=dimensions_of(lp),
        _values=vertex.values,
        _duals=vertex.duals,
    )


def _unusable(cause: str, code: int) -> BasisError:
    return BasisError(f"the basis is {cause}; call basis.reset() or basis.set_statuses()", code)


def _largest_first(violations: dict[int, Fraction]) -> dict[int, Fraction]:
    """Floats order nearly all, and spare the long products that comparing fractions takes."""
    sizes = {k: (abs(to_float(violation)), abs(violation)) for k, violation in violations.items()}
    return {k: violations[k] for k in sorted(sizes, key=sizes.__getitem__, reverse=True)}
