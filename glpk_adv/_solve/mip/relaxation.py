"""The model as the searches get it: solved, and in units that suit them."""

from typing import NamedTuple

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data, plain
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.mip.state import State
from glpk_adv._solve.units import Units


class Relaxation(NamedTuple):
    """A model in GLPK, the same as plain data, and its units. Integer columns keep theirs."""

    model: Model
    source: ModelData
    units: Units

    @classmethod
    def of(cls, root: Model, state: State) -> "Relaxation":
        """Restate the root, on its basis. A callback sees the data, so then only GLPK scales it."""
        source = plain.take(root, names=False)
        units = Units.where_needed(source, kept=source.integrality)
        if state.hooks.callback:
            data.set_scales(root, units.scale_factors(source.m))
            return cls(root, source, Units.ones(source))
        if (units.variables == 1).all() and units.objective == 1:
            return cls(root, source, units)
        source = units.restated(source)
        model = plain.build(source)
        data.set_statuses(model, data.get_statuses(root))
        return cls(model, source, units)

    def for_state(self, x: Floats) -> Floats:
        """Return the columns' values in the user's units."""
        return x * self.units.variables[self.source.m :]

    def incumbent(self, state: State) -> Floats | None:
        """Return the incumbent's m + n values in these units."""
        return state.incumbent.values / self.units.variables if state.incumbent else None
