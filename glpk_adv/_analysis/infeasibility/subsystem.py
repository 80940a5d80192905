"""Some of a model's bounds, as a model of their own.

A set of bounds is a mask of shape (2, m + n): each variable's lower bound, and then its upper.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.types import Floats, Mask


@dataclass
class Finding:
    """How far the search for a conflict has come, which is the result if time runs out.

    Attributes:
        kept: The bounds that are thought to conflict.
        amounts: For each variable, the move of its kept bound that ends the conflict, or NaN.
        proven: Whether it is proven that they conflict.
        complete: Whether each has had its test.
    """

    kept: Mask
    amounts: Floats
    proven: bool = False
    complete: bool = False

    @classmethod
    def nothing(cls, model: ModelData) -> "Finding":
        """Return the finding with which a search starts."""
        return cls(np.zeros((2, len(model.lower)), bool), np.full(len(model.lower), np.nan))


def bounds_of(model: ModelData) -> Floats:
    """Return all the bounds, shape (2, m + n)."""
    return np.array([model.lower, model.upper])


def subsystem(model: ModelData, kept: Mask) -> tuple[ModelData, NDArray[np.intp]]:
    """Return the model of just these bounds, and our variable for each of its own."""
    m, bounded = model.m, kept[0] | kept[1]
    rows = np.flatnonzero(bounded[:m])
    matrix = model.sparse.tocsr()[rows]
    cols = np.union1d(matrix.indices, np.flatnonzero(bounded[m:]))
    origins = np.concatenate([rows, m + cols])
    small = ModelData(
        np.zeros(len(cols)),
        Compressed.of(matrix[:, cols]),
        np.where(kept[0], model.lower, -np.inf)[origins],
        np.where(kept[1], model.upper, np.inf)[origins],
        model.integrality[cols],
    )
    return small, origins
