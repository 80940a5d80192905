"""The adapter of CVXPY, which compiles a problem to: minimise c x, where A x + b is in a cone."""

from dataclasses import replace
from itertools import product
from typing import Any

import cvxpy
import numpy as np
from cvxpy import settings
from cvxpy.constraints.constraint import Constraint
from cvxpy.reductions.solution import Solution as CvxpySolution
from cvxpy.reductions.solution import failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from glpk_adv._adapters.adapter import LIMITS, Adapter, Answer, Members
from glpk_adv._adapters.assembly import compressed, not_a_model, not_linear
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status

_ROWS, _SIZE = "constraints", "number of columns"
_VERDICTS = {  # verified, and not
    Status.OPTIMAL: (settings.OPTIMAL, settings.OPTIMAL_INACCURATE),
    Status.INFEASIBLE: (settings.INFEASIBLE, settings.INFEASIBLE_INACCURATE),
    Status.UNBOUNDED: (settings.UNBOUNDED, settings.UNBOUNDED_INACCURATE),
    Status.INFEASIBLE_OR_UNBOUNDED: (settings.INFEASIBLE_OR_UNBOUNDED,) * 2,
}


class Compiler(ConicSolver):  # type: ignore[misc]
    """The last step of CVXPY's chain of reductions, but for the solving."""

    MIP_CAPABLE = BOUNDED_VARIABLES = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS

    def name(self) -> str:
        """Return the name that CVXPY reports."""
        return "GLPK_ADV"

    def import_solver(self) -> None:
        """Do nothing, since the solver is here."""

    def cite(self, data: Any) -> str:
        """Return a BibTeX entry."""
        return "@misc{glpk, author = {Andrew Makhorin}, title = {{GNU} Linear Programming Kit}}"

    def apply(self, problem: Any) -> tuple[Any, Any]:
        """Return the cone program's data, and what `invert` needs.

        The base class would first rearrange it for cones that an LP lacks, which takes longer than
        solving a small one.
        """
        costs, constant, matrix, offsets = problem.apply_parameters()
        data = {
            settings.PARAM_PROB: problem,
            settings.C: costs,
            settings.OFFSET: constant,
            settings.A: matrix,
            settings.B: offsets,
            self.DIMS: problem.cone_dims,
            "lower_bounds": problem.lower_bounds,
            "upper_bounds": problem.upper_bounds,
        }
        return data, {self.VAR_ID: problem.x.id, _ROWS: problem.constraints, _SIZE: problem.x.size}

    def solve_via_data(self, *arguments: Any, **keywords: Any) -> Answer:
        """Left to the plug-in."""
        raise NotImplementedError

    def invert(self, answer: Answer, inverse: Any) -> Any:
        """State an answer about `compiled` data as CVXPY's solution."""
        status = settings.SOLVER_ERROR
        if answer.status in _VERDICTS:
            status = _VERDICTS[answer.status][not answer.verified]
        elif answer.status in LIMITS:
            status = settings.USER_LIMIT
        facts = {
            settings.SOLVE_TIME: answer.seconds,
            settings.NUM_ITERS: answer.iterations,
            settings.EXTRA_STATS: {"bound": answer.bound, "nodes": answer.nodes},
        }
        rates, duals = answer.multipliers if answer.duals is None else answer.duals, None
        if rates is not None and not answer.is_integer:
            duals = utilities.get_dual_values(
                0.0 - rates, utilities.extract_dual_value, inverse[_ROWS]
            )
        if status not in settings.SOLUTION_PRESENT:
            failure = failure_solution(status, facts)
            failure.dual_vars = duals or {}
            return failure
        n = inverse[_SIZE]  # after a limit CVXPY wants values, even if no feasible ones were found
        values = np.full(n, np.nan) if answer.values is None else answer.values[-n:].copy()
        return CvxpySolution(
            status, answer.objective_value, {inverse[self.VAR_ID]: values}, duals, facts
        )


_COMPILER = Compiler()  # CVXPY compiles a problem again for each new solver object


def compiled(data: Any, stated: dict[int, Any] | None = None) -> ModelData:
    """Convert what `Compiler.apply` gives. ``stated`` has the user's constraints by id."""
    program, matrix = data[settings.PARAM_PROB], compressed(data[settings.A].tocsc(copy=True))
    n = len(data[settings.C])
    lower, upper = (
        np.full(n, none) if given is None else np.array(given, float)
        for given, none in ((data["lower_bounds"], -np.inf), (data["upper_bounds"], np.inf))
    )
    binary = [int(place[0]) for place in program.x.boolean_idx]
    lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
    integrality = np.zeros(n, bool)
    integrality[binary + [int(place[0]) for place in program.x.integer_idx]] = True
    # The program has A x + b = 0 for its first rows, and A x + b >= 0 for the others.
    is_equality = np.arange(len(data[settings.B])) < data[ConicSolver.DIMS].zero
    signs = np.where(is_equality & (not program.formatted), 1.0, -1.0)
    sides = 0.0 - signs * data[settings.B]
    rows = [(stated or {}).get(row.id, row) for row in program.constraints]
    rows = [
        row if row.size == own.size else own
        for row, own in zip(rows, program.constraints, strict=True)
    ]
    cols = sorted(program.variables, key=lambda variable: program.var_id_to_col[variable.id])
    return ModelData(
        objective=np.array(data[settings.C], float),
        matrix=matrix._replace(values=matrix.values * signs[matrix.indices]),
        lower=np.concatenate([np.where(is_equality, sides, -np.inf), lower]),
        upper=np.concatenate([sides, upper]),
        integrality=integrality,
        constant=float(np.asarray(data[settings.OFFSET]).item()),
        names=[name for part in (*rows, *cols) for name in _names(part)],
    )


def _names(part: Any, labelled: bool = True) -> list[str]:
    """Name the entries of a variable or a constraint, in CVXPY's order: the first index fastest."""
    if isinstance(part, Constraint):
        family = (labelled and getattr(part, "label", None)) or f"con{part.id}"
    else:
        family = part.name()
    if not part.shape:
        return [family]
    if len(part.shape) == 1:
        return [f"{family}[{i}]" for i in range(part.size)]
    places = product(*(map(str, range(size)) for size in reversed(part.shape)))
    return [f"{family}[{', '.join(reversed(place))}]" for place in places]


class CvxpyAdapter(Adapter):
    """Has the equalities and then the inequalities, with the sense and the signs as stated."""

    keeps_multipliers = True

    def __init__(self, model: Any) -> None:
        if not isinstance(model, cvxpy.Problem):
            raise not_a_model(model, "a cvxpy.Problem")
        if not model.variables():
            raise GlpkValueError("the problem has no variable, so there is nothing to solve for")
        try:
            data, self._chain, self._inverse = model.get_problem_data(_COMPILER)
        except (cvxpy.error.SolverError, cvxpy.error.DCPError):
            raise not_linear("the problem", "does not reduce to a linear one") from None
        except cvxpy.error.ParameterError as error:
            raise GlpkValueError(str(error)) from None
        self.model, stated = model, {row.id: row for row in model.constraints}
        self._program = data[settings.PARAM_PROB]
        signs = [_sign(stated.get(row.id)) for row in self._program.constraints]
        self._signs = np.repeat(signs, [row.size for row in self._program.constraints])
        self.data = self._as_stated(compiled(data, stated))

    def _as_stated(self, data: ModelData) -> ModelData:
        sense = -1 if isinstance(self.model.objective, cvxpy.Maximize) else 1
        negated = np.concatenate([self._signs < 0, np.zeros(data.n, bool)])
        return replace(
            data,
            objective=sense * data.objective + 0.0,
            matrix=data.matrix._replace(values=data.entries * self._signs[data.rows]),
            lower=np.where(negated, 0.0 - data.upper, data.lower),
            upper=np.where(negated, 0.0 - data.lower, data.upper),
            maximize=sense < 0,
            constant=sense * data.constant + 0.0,
        )

    def solution(self) -> Solution | None:
        """Return the values and the duals, but for those of what CVXPY added in compiling."""
        variables = {v.id: v.value for v in self.model.variables()}
        if all(value is None for value in variables.values()):
            return None
        program, duals = self._program, {c.id: c.dual_value for c in self.model.constraints}
        cols = sorted(program.variables, key=lambda variable: program.var_id_to_col[variable.id])
        rates = -self.data.sense * self._signs * _stacked(program.constraints, duals)
        return Solution(
            col_values=_stacked(cols, variables), row_duals=None if np.isnan(rates).all() else rates
        )

    def store(self, answer: Answer) -> None:
        """Set the problem's status and value, and its variables' and constraints' values."""
        sense, duals, multipliers = self.data.sense, answer.duals, answer.multipliers
        about_compiled = replace(
            answer,
            objective_value=sense * answer.objective_value,
            duals=None if duals is None else sense * self._signs * duals[: self.data.m],
            multipliers=None if multipliers is None else self._signs * multipliers,
        )
        self.model.unpack_results(about_compiled, self._chain, self._inverse)

    @staticmethod
    def members(part: Any) -> Members | None:
        """Take a variable or a constraint."""
        if isinstance(part, Constraint):
            return Members(rows=_names(part) + _names(part, labelled=False))
        return Members(cols=_names(part)) if isinstance(part, cvxpy.Variable) else None


def _sign(constraint: Any) -> float:
    """Return -1 for such as ``x >= 2``, which CVXPY turns into ``-x <= -2``."""
    is_reversed = isinstance(constraint, cvxpy.constraints.NonNeg) or (
        isinstance(constraint, cvxpy.constraints.Inequality) and constraint.args[0].is_constant()
    )
    return -1.0 if is_reversed else 1.0


def _stacked(parts: list[Any], values: dict[int, Any]) -> np.ndarray:
    """Join the parts' values by id. NaN stands for one that is absent, or was compiled away."""
    vectors = [np.empty(0)]
    for part in parts:
        value = np.asarray(values.get(part.id)).ravel(order="F")
        fits = value.dtype.kind in "biuf" and value.size == part.size
        vectors.append(value if fits else np.full(part.size, np.nan))
    return np.concatenate(vectors)


ADAPTER = CvxpyAdapter
