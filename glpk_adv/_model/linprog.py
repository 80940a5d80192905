"""Turns the arguments of ``scipy.optimize.linprog`` into those of `Problem`."""

from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.types import Floats
from glpk_adv._model import gate, labels, sparse
from glpk_adv._model.edits import objective_vector

_INFINITE = 1e20  # to HiGHS, which solves for scipy


def problem_arguments(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, integrality: Any
) -> dict[str, Any]:
    """Return the constructor's arguments."""
    from scipy.sparse import eye_array, vstack

    columns = labels.leading([labels.index_of(item, -1) for item in (A_ub, A_eq, c)])
    objective = objective_vector(gate.reals(labels.aligned(c, "c", columns), "c").squeeze(), "c")
    n = len(objective)
    inequalities, upper = _block(A_ub, b_ub, "ub", n, columns)
    equalities, fixed = _block(A_eq, b_eq, "eq", n, columns)
    col_lower, col_upper = _column_bounds(labels.aligned(bounds, "bounds", columns), n)
    # To scipy, bounds that cross make a model infeasible. Here that takes a row.
    crossed = np.flatnonzero(col_lower > col_upper)
    blocks = [inequalities, equalities, eye_array(n, format="csr")[crossed]]
    return {
        "objective": objective,
        "matrix": vstack(blocks, "csr"),
        "row_lower": np.r_[np.full(len(upper), -np.inf), fixed, np.full(len(crossed), -np.inf)],
        "row_upper": np.r_[np.where(upper < _INFINITE, upper, np.inf), fixed, col_upper[crossed]],
        "col_lower": col_lower,
        "col_upper": np.where(col_lower > col_upper, np.inf, col_upper),
        "integrality": _integrality(labels.aligned(integrality, "integrality", columns)),
    }


def _block(
    matrix: Any, sides: Any, suffix: str, n: int, columns: labels.Reference
) -> tuple[Any, Floats]:
    from scipy.sparse import csc_array, csr_array

    matrix_name, sides_name = f"A_{suffix}", f"b_{suffix}"
    sides = labels.aligned([] if sides is None else sides, sides_name, labels.index_of(matrix))
    flat = gate.reals(sides, sides_name, infinite=suffix == "ub").ravel()
    ordered = labels.aligned(matrix, matrix_name, columns, axis=-1)
    (by_row, start, indices, values), m = sparse.matrix(ordered, matrix_name, None, n)
    if (m == 0) != (len(flat) == 0):
        raise GlpkValueError(f"{matrix_name} and {sides_name} go together: give both or neither")
    block = (csr_array if by_row else csc_array)((values, indices, start), shape=(m, n))
    return block, gate.vector(flat, sides_name, m, infinite=True)


def _column_bounds(bounds: Any, n: int) -> tuple[Floats, Floats]:
    if hasattr(bounds, "lb"):  # scipy.optimize.Bounds
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    try:
        pairs = np.array([] if bounds is None else bounds, dtype=float)  # None becomes NaN
    except (TypeError, ValueError) as error:
        raise GlpkValueError(f"bounds must be (min, max) pairs of numbers: {error}") from None
    if pairs.size == 0:
        pairs = np.array([0, np.inf])
    if pairs.shape in ((2,), (1, 2), (2, 1)):
        pairs = np.tile(pairs.ravel(), (n, 1))
    if pairs.shape != (n, 2):
        raise GlpkValueError(
            f"bounds must be one (min, max) pair or {n} of them, not shape {pairs.shape}"
        )
    lower, upper = pairs.T
    return np.where(lower > -_INFINITE, lower, -np.inf), np.where(upper < _INFINITE, upper, np.inf)


def _integrality(integrality: object) -> Floats | None:
    return None if integrality is None else gate.reals(integrality, "integrality").squeeze()
