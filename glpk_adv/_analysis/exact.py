"""The exact answer to a linear program, as a result."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from glpk_adv._analysis.solving import require_relaxable
from glpk_adv._core.document import Caution, Column, Document, Part, Table
from glpk_adv._core.families import Dimensions
from glpk_adv._core.finders import default_start
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Ints, Labels
from glpk_adv._model import gate
from glpk_adv._problem import Problem, data_of, dimensions_of
from glpk_adv._report.result import Result
from glpk_adv._report.text import in_full
from glpk_adv._solve import exact
from glpk_adv._solve.exact.rational import rounded
from glpk_adv._solve.starts import glpk, has_highs, highs

_FRACTIONS = "objective_value", "values", "duals", "ray"
_LONGEST = 10**15  # printing rounds a fraction with a part as long as this
_PROOFS = {
    Status.INFEASIBLE: "The model is infeasible. These multipliers of its rows prove it exactly:",
    Status.UNBOUNDED: "The model is unbounded. These values are exactly feasible, and stay so "
    "along the ray, which improves the objective:",
}


@dataclass(frozen=True, eq=False, repr=False)
class ExactResult(Stored, Result):
    """A verdict with its proof, in fractions. What the status does not have is None.

    Attributes:
        status: Optimal, infeasible, unbounded, or time limit.
        objective_value: The optimum.
        values: Every variable's value, m + n of them with the rows first: at the optimum, or at a
            feasible point of an unbounded model.
        duals: Every variable's dual at the optimum, with the signs of `Problem.duals`.
        statuses: The final basis, as `Basis.set_statuses` takes it.
        ray: For "infeasible" m multipliers, as from `Problem.farkas_certificate`. For "unbounded"
            a direction for the n columns, as from `Problem.unbounded_ray`.
        name: Every variable's name.
    """

    status: Status
    objective_value: Fraction | None
    values: list[Fraction] | None
    duals: list[Fraction] | None
    statuses: Ints | None
    ray: list[Fraction] | None
    name: Labels
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    @property
    def complete(self) -> bool:
        """False if the time limit was reached."""
        return self.status is not Status.TIME_LIMIT

    @property
    def verified(self) -> bool:
        """Whether the status is proven, which it is unless the time limit was reached."""
        return self.complete

    def __getstate__(self) -> dict[str, Any]:
        """Python 3.10 would pickle a fraction as text, and refuse a long one."""
        state = super().__getstate__()
        return state | {key: _convert(state[key], Fraction.as_integer_ratio) for key in _FRACTIONS}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        vars(self).update({key: _convert(state[key], lambda p: Fraction(*p)) for key in _FRACTIONS})

    def to_dict(self) -> dict[str, Any]:
        """Return arrays with one entry a variable, by name. The fractions stay fractions."""
        size = len(self.name)
        ray = self.ray
        if ray is not None:
            padding = [Fraction(0)] * (size - len(ray))
            ray = ray + padding if self.status is Status.INFEASIBLE else padding + ray
        vectors = {"value": self.values, "dual": self.duals, "ray": ray}
        arrays = {"variable": np.arange(size, dtype=np.int32), "name": self.name}
        if self.statuses is not None:
            arrays["status"] = self.statuses
        return arrays | {key: np.array(v, object) for key, v in vectors.items() if v is not None}

    def _in_words(self) -> dict[str, Any]:
        arrays = self.to_dict()
        if self.statuses is not None:
            words = ["", *(status.name.lower().removeprefix("at_") for status in VarStatus)]
            arrays["status"] = np.array(words)[self.statuses]
        return arrays

    def _document(self, most: int | None) -> Document:
        if not self.complete:
            return Document([Caution("The exact answer is unknown: the time limit was reached.")])
        arrays, listed = self._in_words(), np.arange(len(self.name))
        if self.status is Status.INFEASIBLE:
            listed = np.flatnonzero(arrays["ray"])
            del arrays["status"]
        shown, show = listed[:most], in_full if most is None else _briefly
        columns = [
            Column(key.capitalize(), array[shown], None if key in ("name", "status") else show)
            for key, array in arrays.items()
            if key != "variable"
        ]
        hidden = len(listed) - len(shown)
        table = Table(columns, f"... and {hidden} more; to_frame() has them all" if hidden else "")
        parts: list[Part] = [self._heading(whole=most is None), *([table] if table else [])]
        fractions = [value for column in columns if column.show for value in column.values]
        if most is not None and not all(map(_is_short, fractions)):
            parts.append("A number with ... is rounded here; to_text() has its fraction.")
        return Document(parts)

    def _heading(self, whole: bool) -> str:
        if (optimum := self.objective_value) is None:
            return _PROOFS[self.status]
        decimal = rounded(optimum, 17)
        if not whole and not _is_short(optimum):
            return f"The exact optimum is a long fraction, about {decimal}."
        if optimum.denominator == 1:
            return f"The optimum is exactly {in_full(optimum)}."
        about = "" if Fraction(decimal) == optimum else "about "
        return f"The optimum is exactly {in_full(optimum)}, or {about}{decimal}."


def _convert(field: Any, each: Callable[[Any], Any]) -> Any:
    if field is None:
        return None
    return list(map(each, field)) if isinstance(field, list) else each(field)


def _is_short(value: Fraction) -> bool:
    return abs(value.numerator) < _LONGEST and value.denominator < _LONGEST


def _briefly(value: Fraction) -> str:
    if _is_short(value):
        return str(value)
    digits, e, exponent = rounded(value, 17).partition("e")
    return f"{digits}{'' if Fraction(digits + e + exponent) == value else '...'}{e}{exponent}"


def solve_exact(
    lp: Problem, decimal: bool = True, time_limit: float | None = None, *, relax: bool = False
) -> ExactResult:
    """Return the exact optimum, or an exact proof that the model is infeasible or unbounded.

    Args:
        lp: The problem, solved or not. It is left as it was.
        decimal: Whether a float stands for its shortest decimal, so that 0.1 is 1/10, as in a file.
            Otherwise it stands for its binary value.
        time_limit: In seconds. The status then says so, and all else is None.
        relax: Whether to ignore integer columns without a warning.

    Examples:
        >>> lp = Problem([1, 1], [[0.3, 0], [0, 7]], row_upper=[1, 0.1], maximize=True)
        >>> result = solve_exact(lp)
        >>> result.objective_value, result.values[2:]
        (Fraction(703, 210), [Fraction(10, 3), Fraction(1, 70)])
    """
    decimal, run = gate.flag(decimal, "decimal"), gate.run(time_limit)
    require_relaxable(lp, relax)
    data, statuses, names = data_of(lp, names=False), lp.basis.statuses, lp.names
    if (statuses[: data.m] == VarStatus.BASIC).all() and lp.status is not Status.OPTIMAL:
        found = _first_guess(data, run).statuses
        statuses = statuses if found is None else found
    answer = exact.solve(data, statuses, run, decimal)
    if answer is None:
        return ExactResult(Status.TIME_LIMIT, None, None, None, None, None, names)
    optimal = answer.status is Status.OPTIMAL
    return ExactResult(
        answer.status,
        answer.objective_value if optimal else None,
        None if answer.status is Status.INFEASIBLE else answer.values,
        answer.duals if optimal else None,
        answer.statuses,
        answer.ray,
        names,
        _dimensions=dimensions_of(lp),
    )


def _first_guess(data: ModelData, run: Run) -> Solution:
    """Solve in floats, unchecked. Where GLPK stalls, the exact solve does better than patience."""
    if (data.lower > data.upper).any():
        return Solution()
    is_large = default_start((data.m, data.n)) is not None
    found = highs.find_basis(data, run, False) if is_large and has_highs() else None
    brief = Run(run.remaining, iteration_limit=1000 + 5 * (data.m + data.n))
    return found or glpk.with_presolve(data, brief)
