"""Takes a whole model out of GLPK as plain data, and puts one in."""

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Ints
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model


def take(model: Model, names: bool = True) -> ModelData:
    """Return the model's data, with the matrix by columns. The names take most of the time."""
    with model.lock:
        return ModelData(
            data.get_objective(model),
            data.get_columns(model),
            *data.get_bounds(model),
            data.get_integrality(model).astype(bool),
            data.get_maximize(model),
            data.get_constant(model),
            data.get_names(model) if names else (),
            *data.get_titles(model),
            dimensions=model.dimensions,
        )


def build(source: ModelData, bound_types: Ints | None = None) -> Model:
    """Return a new model. The types of the bounds follow from the bounds, unless given."""
    model = Model()
    fill(model, source, bound_types)
    return model


def fill(model: Model, source: ModelData, bound_types: Ints | None = None) -> None:
    """Put the data into an empty model, one row or one column after another."""
    for are_rows, part in ((True, slice(source.m)), (False, slice(source.m, None))):
        types = None if bound_types is None else bound_types[part]
        data.append(model, are_rows, source.lower[part], source.upper[part], types)
    data.set_titles(model, source.title, source.objective_name)
    data.set_names(model, 0, source.names)
    model.dimensions = source.dimensions
    data.set_maximize(model, source.maximize)
    data.set_constant(model, source.constant)
    data.set_objective(model, source.objective)
    data.set_integrality(model, source.integrality.astype("int32"))
    data.load(model, source.matrix)
