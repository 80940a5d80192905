"""The adapter of optlang.

optlang keeps the coefficients in its solver, and builds a symbolic expression of them only on
request, which is slow. So they are read from the solver where that is GLPK, the default. It keeps
the solution there too, and only GLPK can be handed one.
"""

import ctypes
import os
import tempfile
from typing import Any

import numpy as np
from numpy.typing import NDArray
from optlang import interface

from glpk_adv._adapters.adapter import Adapter, Answer, Members
from glpk_adv._adapters.assembly import (
    INDICATOR,
    QUADRATIC,
    Entries,
    bounds,
    compressed,
    not_a_model,
    not_linear,
    numbers,
)
from glpk_adv._core.errors import GlpkValueError, InternalError
from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.optional import require
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats

_GLPK_INTERFACES = ("optlang.glpk_interface", "optlang.glpk_exact_interface")
_STATUSES = {
    Status.OPTIMAL: interface.OPTIMAL,
    Status.INFEASIBLE: interface.INFEASIBLE,
    Status.UNBOUNDED: interface.UNBOUNDED,
    Status.INFEASIBLE_OR_UNBOUNDED: interface.INFEASIBLE_OR_UNBOUNDED,
    Status.TIME_LIMIT: interface.TIME_LIMIT,
    Status.ITERATION_LIMIT: interface.ITERATION_LIMIT,
    Status.FAILED: interface.UNDEFINED,
}


class OptlangAdapter(Adapter):
    """Has the rows and columns in optlang's order."""

    def __init__(self, model: Any) -> None:
        if not isinstance(model, interface.Model):
            raise not_a_model(model, "an optlang Model")
        self.model = model
        self._is_glpk = any(base.__module__ in _GLPK_INTERFACES for base in type(model).__mro__)
        variables, constraints = model.variables.values(), model.constraints.values()
        for row in constraints:
            if row.indicator_variable is not None:
                raise not_linear(
                    f"the constraint {row.name!r}", "is an indicator constraint", INDICATOR
                )
        items, m = [*constraints, *variables], len(constraints)
        names, (lower, upper) = [item.name for item in items], bounds([(i.lb, i.ub) for i in items])
        if self._is_glpk:
            matrix, objective, constant = _from_glpk(model)
        else:
            matrix, objective, constant = _from_expressions(model, names[m:], lower, upper)

        kinds = np.array([variable.type for variable in variables], object)
        binary = m + np.flatnonzero(kinds == "binary")
        lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
        maximize = model.objective is not None and model.objective.direction == "max"
        self.data = ModelData(
            objective, matrix, lower, upper, kinds != "continuous", maximize, float(constant), names
        )

    def solution(self) -> Solution | None:
        """Return the values; and for an LP the duals, and the basis if the solver is GLPK."""
        model, data = self.model, self.data
        if model.status is None:
            return None
        values = numbers(model.primal_values.values())
        if data.integrality.any():
            return Solution(col_values=values)
        statuses = None
        if self._is_glpk:
            glpk = require("swiglpk", "swiglpk")
            rows = [glpk.glp_get_row_stat(model.problem, i + 1) for i in range(data.m)]
            cols = [glpk.glp_get_col_stat(model.problem, j + 1) for j in range(data.n)]
            statuses = np.array(rows + cols)
        duals = numbers(model.shadow_prices.values())
        return Solution(col_values=values, row_duals=duals, statuses=statuses)

    def require_storable(self) -> None:
        """Refuse a model of another solver than GLPK."""
        if not self._is_glpk:
            raise GlpkValueError(
                f"a model of {type(self.model).__module__} has no place for another solver's "
                "solution: use optlang.glpk_interface.Model.clone(model), or in cobra set "
                "model.solver = 'glpk'; or solve from_model(model) instead"
            )

    def store(self, answer: Answer) -> None:
        """Hand the solution to optlang's GLPK, which takes one only from a file."""
        model, glpk = self.model, require("swiglpk", "swiglpk")
        offset = getattr(model, "_objective_offset", 0)
        is_mip = bool(self.data.integrality.any())
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "solution")
            with open(path, "w") as file:
                file.write(_as_glpk_writes(answer, self.data.m, self.data.n, is_mip, float(offset)))
            was_shown = glpk.glp_term_out(glpk.GLP_OFF)
            failed = (glpk.glp_read_mip if is_mip else glpk.glp_read_sol)(model.problem, path)
            glpk.glp_term_out(was_shown)
        if failed:
            raise InternalError("optlang's GLPK did not take the solution")
        status = _STATUSES.get(answer.status, interface.ABORTED)
        model._status = interface.NUMERIC if answer.is_inaccurate else status

    @staticmethod
    def members(part: Any) -> Members | None:
        """Take a variable or a constraint."""
        if isinstance(part, interface.Variable):
            return Members(cols=[part.name])
        return Members(rows=[part.name]) if isinstance(part, interface.Constraint) else None


def _as_glpk_writes(answer: Answer, m: int, n: int, is_mip: bool, offset: float) -> str:
    """Return the text that ``glp_read_mip`` or ``glp_read_sol`` takes. It has no NaN."""
    values, duals = (
        [0.0] * (m + n) if array is None else array.tolist()
        for array in (answer.values, answer.duals)
    )
    primal, dual = ("u" if array is None else "f" for array in (answer.values, answer.duals))
    objective = 0.0 if answer.values is None else answer.objective_value - offset
    places = [f"i {i + 1}" for i in range(m)] + [f"j {j + 1}" for j in range(n)]
    if is_mip:
        lines = [
            f"s mip {m} {n} {'o' if answer.status is Status.OPTIMAL else primal} {objective!r}"
        ]
        lines += [f"{place} {value!r}" for place, value in zip(places, values, strict=True)]
    else:
        letters = "b" * m + "l" * n
        if answer.statuses is not None:
            letters = "".join("?blufs"[status] for status in answer.statuses.tolist())
        lines = [f"s bas {m} {n} {primal} {dual} {objective!r}"]
        lines += map("{} {} {!r} {!r}".format, places, letters, values, duals)
    return "\n".join([*lines, "e o f\n"])


def _from_glpk(model: Any) -> tuple[Compressed, Floats, float]:
    """Return the matrix, the objective and its constant."""
    glpk, problem = require("swiglpk", "swiglpk"), model.problem
    n = glpk.glp_get_num_cols(problem)
    constant, *costs = [glpk.glp_get_obj_coef(problem, j) for j in range(n + 1)]
    # optlang keeps the constant of an expression to itself; GLPK has that of a file.
    constant += getattr(model, "_objective_offset", 0)
    return compressed(_glpk_matrix(glpk, problem)), np.array(costs, float), constant


def _glpk_matrix(glpk: Any, problem: Any) -> Any:
    from scipy.sparse import csr_array

    m, n = glpk.glp_get_num_rows(problem), glpk.glp_get_num_cols(problem)
    index, value = glpk.intArray(n + 1), glpk.doubleArray(n + 1)  # GLPK counts from 1
    row_cols = _view(index, ctypes.c_int, n + 1)[1:]
    row_values = _view(value, ctypes.c_double, n + 1)[1:]
    size = glpk.glp_get_num_nz(problem)
    cols, values, start = np.empty(size, np.intc), np.empty(size), [0]
    for i in range(1, m + 1):
        count = glpk.glp_get_mat_row(problem, i, index, value)
        place = slice(start[-1], start[-1] + count)
        cols[place], values[place] = row_cols[:count], row_values[:count]
        start.append(place.stop)
    return csr_array((values, cols - 1, start), shape=(m, n))


def _view(array: Any, item: Any, size: int) -> NDArray[Any]:
    """Return a view of a swiglpk array's memory, which is valid while the array lives."""
    if hasattr(array, "__array__"):  # glpk_adv.capi stands in for swiglpk
        return np.asarray(array)
    return np.ctypeslib.as_array((item * size).from_address(int(array.this)))


def _from_expressions(
    model: Any, col_names: list[str], lower: Floats, upper: Floats
) -> tuple[Compressed, Floats, float]:
    """Do as `_from_glpk`, and move the constraints' constants into their bounds."""
    column = {name: j for j, name in enumerate(col_names)}
    entries = Entries()
    for i, constraint in enumerate(model.constraints):
        terms, constant = _linear(constraint.expression, f"the constraint {constraint.name!r}")
        entries.add_row([column[name] for name in terms], terms.values())
        lower[i] -= constant
        upper[i] -= constant
    costs: dict[str, float] = {}
    constant = 0.0
    if model.objective is not None:
        costs, constant = _linear(model.objective.expression, "the objective")
    objective = np.array([costs.get(name, 0) for name in column], float)
    return entries.matrix(), objective, constant


def _linear(expression: Any, part: str) -> tuple[dict[str, float], float]:
    """Return the coefficients by the names of their variables, and the constant."""
    terms, constant = {}, 0.0
    for term, coefficient in expression.expand().as_coefficients_dict().items():
        if term.is_Symbol:
            terms[term.name] = float(coefficient)
        elif term.is_Number:
            constant += float(term * coefficient)
        else:
            raise not_linear(part, "is not linear", QUADRATIC)
    return terms, constant


ADAPTER = OptlangAdapter
