"""Converts the models of modelling libraries. Each library has a module with one ``convert``."""

from dataclasses import replace
from importlib import import_module

from glpk_adv._adapters.assembly import not_a_model, require_bounds, require_numbers
from glpk_adv._adapters.names import acceptable
from glpk_adv._core.model_data import ModelData

_LIBRARIES = ("cobra", "highspy", "linopy", "optlang", "pulp", "pyomo")


def convert(model: object) -> ModelData:
    """Return a model's data, with numbers and names that GLPK takes."""
    # Going by the class's module imports no library but the one that is in use already.
    for base in type(model).__mro__:
        library = base.__module__.partition(".")[0]
        if library in _LIBRARIES:
            data: ModelData = import_module(f"{__name__}.{library}").convert(model)
            require_numbers(data)
            require_bounds(data)
            return replace(data, names=acceptable(list(data.names)))
    raise not_a_model(model, "a model of PuLP, Pyomo, linopy, highspy, optlang or cobra")


def from_model(model: object) -> object:
    """Do as `glpk_adv._libraries.from_model`."""
    return import_module("glpk_adv._libraries").from_model(model)
