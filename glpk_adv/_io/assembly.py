"""Makes a model from arrays, for the readers that GLPK does not fill one for."""

from dataclasses import dataclass

from glpk_adv._core.model_data import Compressed
from glpk_adv._core.types import Floats, Ints
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model


@dataclass(frozen=True)
class Parts:
    """A problem's data. Names, bounds and their types run over the rows and then the columns."""

    title: str
    objective_name: str
    maximize: bool
    constant: float
    objective: Floats
    integrality: Ints
    names: list[str]
    lower: Floats
    upper: Floats
    rows: Compressed
    bound_types: Ints | None = None  # by default they follow from the bounds

    def assemble(self) -> Model:
        """Return the model, whose rows are filled one after another."""
        model = Model()
        self.fill(model)
        return model

    def fill(self, model: Model) -> None:
        """Put the data into an empty model."""
        m = len(self.names) - len(self.objective)
        for are_rows, part in ((True, slice(m)), (False, slice(m, None))):
            types = None if self.bound_types is None else self.bound_types[part]
            data.append(model, are_rows, self.lower[part], self.upper[part], types)
        data.set_titles(model, self.title, self.objective_name)
        data.set_names(model, 0, self.names)
        data.set_maximize(model, self.maximize)
        data.set_constant(model, self.constant)
        data.set_objective(model, self.objective)
        data.set_integrality(model, self.integrality)
        data.fill(model, self.rows)
