"""Converts an optlang model.

optlang keeps the coefficients in its solver, and builds a symbolic expression of them only on
request, which is slow. So they are read from the solver where that is GLPK, the default.
"""

import ctypes
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._adapters.assembly import Entries, bounds, compressed, not_a_model, not_linear
from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.optional import require
from glpk_adv._core.types import Floats

_GLPK_INTERFACES = ("optlang.glpk_interface", "optlang.glpk_exact_interface")


def convert(model: Any) -> ModelData:
    """Return the rows and columns in optlang's order."""
    if not isinstance(model, require("optlang.interface", "optlang").Model):
        raise not_a_model(model, "an optlang Model")
    variables, constraints = model.variables.values(), model.constraints.values()
    for constraint in constraints:
        if constraint.indicator_variable is not None:
            raise not_linear(f"the constraint {constraint.name!r}", "is an indicator constraint")
    items, m = [*constraints, *variables], len(constraints)
    names, (lower, upper) = [item.name for item in items], bounds([(i.lb, i.ub) for i in items])
    if any(base.__module__ in _GLPK_INTERFACES for base in type(model).__mro__):
        matrix, objective, constant = _from_glpk(model)
    else:
        matrix, objective, constant = _from_expressions(model, names[m:], lower, upper)

    kinds = np.array([variable.type for variable in variables], object)
    binary = m + np.flatnonzero(kinds == "binary")
    lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
    maximize = model.objective is not None and model.objective.direction == "max"
    return ModelData(
        objective, matrix, lower, upper, kinds != "continuous", maximize, float(constant), names
    )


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
            raise not_linear(part, "is not linear")
    return terms, constant
