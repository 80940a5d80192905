"""B, its factorization and its header. The caller holds the model's lock."""

from typing import TYPE_CHECKING, Any

import numpy as np

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, labels, names, sparse
from glpk_adv._model.status import check_basis_code
from glpk_adv._native.binding import bulk, data, probe, routines
from glpk_adv._native.binding.model import Model

if TYPE_CHECKING:
    from scipy.sparse import csc_array


def require(model: Model) -> None:
    """Raise unless there is a factorization."""
    if not routines.bf_exists(model):
        raise routines.no_factorization(model)


def factorize(model: Model) -> None:
    """Factorize from scratch."""
    check_basis_code(model, model.factorize())


def ensure(model: Model) -> None:
    """Factorize unless there is a factorization."""
    # With no rows GLPK claims one even for an invalid basis, which only factorizing reveals.
    if not routines.bf_exists(model) or model.layout.m == 0:
        factorize(model)


def positions(model: Model, key: object, name: str, kind: names.Kind) -> Ints | int | None:
    """Return the position in B of one row or column, or with None of each."""
    require(model)
    m, n = model.layout.m, model.layout.n
    if key is not None:
        first = 0 if kind == "row" else m
        k = first + names.one(model, key, name, kind)
        position = routines.position(model, k)
        return None if position < 0 else position
    result = np.full(m + n, -1, np.int32)
    result[routines.header(model)] = np.arange(m)
    return result[:m] if kind == "row" else result[m:]


def solve(model: Model, transposed: bool, b: Any) -> Floats:
    """Run FTRAN or BTRAN on any array-like."""
    if labels.is_pandas(b):
        b = names.aligned(model, b, "b", routines.header(model) if transposed else "row")
    sides = gate.reals(b.toarray() if sparse.is_scipy_sparse(b) else b, "b")
    m = model.layout.m
    if sides.ndim not in (1, 2) or len(sides) != m:
        raise GlpkValueError(f"b must have shape ({m},) or ({m}, r), not {sides.shape}")
    if sides.ndim == 1:
        return routines.solve_many(model, transposed, sides[:, None])[:, 0]
    require(model)
    solved = bulk.solve_dense(model, probe.best_kernels(), sides, transposed=transposed)
    return routines.solve_many(model, transposed, sides) if solved is None else solved


def constraint_matrix(model: Model) -> "csc_array":
    """Return A, with sorted indices."""
    from scipy.sparse import csc_array

    _, start, indices, values = data.get_columns(model)
    matrix = csc_array((values, indices, start), shape=(model.layout.m, model.layout.n))
    matrix.sort_indices()
    return matrix


def basis_matrix(model: Model) -> "csc_array":
    """Return the basic columns of (I | -A), in header order."""
    from scipy.sparse import eye_array, hstack

    ensure(model)
    augmented = hstack([eye_array(model.layout.m, format="csc"), -constraint_matrix(model)], "csc")
    return augmented[:, routines.header(model)]
