"""Carries models out of modelling libraries, and answers into them. Each has an `Adapter`."""

from dataclasses import replace

import numpy as np

from glpk_adv._adapters.adapter import Adapter
from glpk_adv._adapters.assembly import not_a_model, require_numbers
from glpk_adv._adapters.libraries import LIBRARIES, adapter_class, library_of
from glpk_adv._adapters.names import acceptable
from glpk_adv._core.errors import StateError, quietly
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution


def adapter_for(model: object) -> Adapter:
    """Read a library's model."""
    library = library_of(model)
    if library is None:
        *titles, last = (library.title for library in LIBRARIES.values())
        raise not_a_model(model, f"a model of {', '.join(titles)} or {last}")
    return adapter_class(library)(model)


def checked(data: ModelData) -> ModelData:
    """Return the data with names that GLPK takes, or refuse its numbers. Bounds may cross."""
    require_numbers(data)
    return replace(data, names=acceptable(list(data.names)))


def solution_of(model: object) -> Solution | None:
    """Return what a library's model holds from its last solve, or None if it is no such model.

    The vectors are dicts by the names that ``from_model`` gives, or arrays in its order if those
    are missing or repeated.

    Raises:
        StateError: The model holds no solution.
    """
    library = library_of(model)
    if library is None:
        return None
    adapter = adapter_for(model)
    solution = adapter.solution()
    if solution is None:
        raise StateError(
            f"the {library.title} model holds no solution to start from: solve it first"
        )
    return replace(keyed(solution, adapter.data), _source=f"the {library.title} model")


def keyed(solution: Solution, data: ModelData) -> Solution:
    """Put an adapter's solution under the names, and leave out its gaps."""
    with quietly():
        names, m = acceptable(list(data.names)), data.m
    has_names = "" not in names and len(set(names)) == len(names)

    def entries(labels: list[str], vector: np.ndarray | None) -> object:
        if vector is None:
            return None
        known = np.flatnonzero(~np.isnan(vector)).tolist()
        if not has_names and len(known) == len(vector):
            return vector
        keys = [labels[k] for k in known] if has_names else known
        return dict(zip(keys, vector[known].tolist(), strict=True))

    return replace(
        solution,
        col_values=entries(names[m:], solution.col_values),
        row_duals=entries(names[:m], solution.row_duals),
        statuses=entries(names, solution.statuses),
    )
