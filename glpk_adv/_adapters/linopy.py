"""Converts a linopy model, from the matrices that it gives to solvers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._adapters.assembly import compressed, not_a_model, not_linear
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.optional import require
from glpk_adv._core.types import Floats


def convert(model: Any) -> ModelData:
    """Return a row or a column for each coordinate that is not masked, in linopy's order."""
    from scipy.sparse import coo_array

    if not isinstance(model, require("linopy", "linopy").Model):
        raise not_a_model(model, "a linopy.Model")
    _refuse_other_parts(model)
    arrays = model.matrices
    constraints = _Labelled(model.constraints, arrays.clabels)
    variables = _Labelled(model.variables, arrays.vlabels)
    if len(arrays.clabels):
        matrix, sides, senses = arrays.A.tocoo(), arrays.b, arrays.sense
    else:
        matrix, sides, senses = coo_array((0, len(arrays.vlabels))), np.empty(0), np.empty(0, str)

    # These matrices carry the scaling that the user asked for, and results are wanted without.
    row_scale, col_scale, objective_scale = np.ones(matrix.shape[0]), np.ones(matrix.shape[1]), 1.0
    if hasattr(arrays, "var_scaling"):  # older versions of linopy do not scale
        row_scale, col_scale = constraints.scaling(), arrays.var_scaling
        objective_scale = model.objective.scaling
    matrix.data = matrix.data * col_scale[matrix.col] / row_scale[matrix.row]
    sides = sides / row_scale
    return ModelData(
        objective=arrays.c * col_scale / objective_scale,
        matrix=compressed(matrix),
        lower=np.concatenate([np.where(senses == "<", -np.inf, sides), arrays.lb / col_scale]),
        upper=np.concatenate([np.where(senses == ">", np.inf, sides), arrays.ub / col_scale]),
        integrality=np.isin(arrays.vtypes, ["B", "I"]),
        maximize=model.objective.sense == "max",
        names=constraints.names() + variables.names(),
    )


def _refuse_other_parts(model: Any) -> None:
    if model.is_quadratic:
        raise not_linear("the objective", "is quadratic")
    # Older versions of linopy have none of these.
    for name in getattr(model.variables, "sos", ()):
        raise not_linear(f"the variable {name!r}", "has an SOS constraint")
    for name in getattr(model.variables, "semi_continuous", ()):
        raise not_linear(f"the variable {name!r}", "is semi-continuous")
    for name in getattr(model.constraints, "indicator", ()):
        raise not_linear(f"the constraint {name!r}", "is an indicator constraint")


class _Labelled:
    """A model's variables or constraints: arrays of labels, of which ``active`` are in the matrix.

    Each array's active labels follow those of the array before, in the array's own order.
    """

    def __init__(self, container: Any, active: NDArray[np.int_]) -> None:
        self._arrays = []
        for name, item in container.items():
            labels = item.labels
            self._arrays.append((name, item, labels, np.isin(labels.values, active)))

    def names(self) -> list[str]:
        """Return the names as linopy prints them, such as ``flow[Oslo, 2030]``."""
        names = []
        for name, _, labels, is_active in self._arrays:
            if labels.ndim:
                axes = [
                    _texts(labels.get_index(dimension))[positions]
                    for dimension, positions in zip(labels.dims, np.nonzero(is_active), strict=True)
                ]
                names += [f"{name}[{', '.join(place)}]" for place in zip(*axes, strict=True)]
            elif is_active:
                names.append(str(name))
        return names

    def scaling(self) -> Floats:
        """Return the scale factors."""
        factors = [item.scaling.values[is_active] for _, item, _, is_active in self._arrays]
        return np.concatenate([np.empty(0), *factors])


def _texts(index: Any) -> NDArray[np.object_]:
    texts = [
        f"({', '.join(map(str, value))})" if isinstance(value, tuple) else str(value)
        for value in index.tolist()
    ]
    return np.array(texts, object)
