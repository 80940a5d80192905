"""The adapter of Pyomo."""

from typing import Any

import numpy as np
from pyomo import core
from pyomo.common.gc_manager import PauseGC
from pyomo.core.base.PyomoModel import ModelSolutions
from pyomo.core.staleflag import StaleFlagManager

from glpk_adv._adapters.adapter import Adapter, Answer, Members
from glpk_adv._adapters.assembly import Entries, bounds, numbers
from glpk_adv._adapters.pyomo import reading
from glpk_adv._adapters.pyomo.dimensions import dimensions
from glpk_adv._adapters.pyomo.results import solver_results
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution


class PyomoAdapter(Adapter):
    """Has the active constraints and the variables in them, in the order of declaration.

    Parameters and fixed variables count as the numbers that they are now.
    """

    def __init__(self, model: Any) -> None:
        reading.require_linear_components(model)
        self.model, self.objective = model, reading.objective_of(model)
        self.rows = list(model.component_data_objects(core.Constraint, active=True))
        walker = reading.Walker()
        with PauseGC():  # the walk makes many small objects
            costs, constant = walker.objective(self.objective)
            rows = [walker.constraint(constraint) for constraint in self.rows]

        used = set(costs).union(*(terms for terms, _ in rows))
        # The walker also knows the variables that were declared outside this block.
        declared = {id(v): v for v in model.component_data_objects(core.Var)} | walker.variables
        self.cols = [variable for key, variable in declared.items() if key in used]
        column = {id(variable): j for j, variable in enumerate(self.cols)}
        entries = Entries()
        for terms, _ in rows:
            entries.add_row([column[key] for key in terms], terms.values())
        lower, upper = bounds([pair for _, pair in rows] + [v.bounds for v in self.cols])
        self.data = ModelData(
            objective=np.array([costs.get(key, 0) for key in column], float),
            matrix=entries.matrix(),
            lower=lower,
            upper=upper,
            integrality=np.array([reading.is_integer(variable) for variable in self.cols], bool),
            maximize=self.objective is not None and self.objective.sense == core.maximize,
            constant=float(constant),
            names=[component.name for component in (*self.rows, *self.cols)],
            dimensions=dimensions([*self.rows, *self.cols]),
        )

    def solution(self) -> Solution | None:
        """Return the variables' values, and the suffix ``dual`` if there is one."""
        values, suffix = numbers(v.value for v in self.cols), self.model.component("dual")
        if values is None:
            return None
        duals = numbers(map(suffix.get, self.rows)) if isinstance(suffix, core.Suffix) else None
        return Solution(col_values=values, row_duals=duals)

    def store(self, answer: Answer) -> None:
        """Load the answer as any of Pyomo's solvers would."""
        self.load(self.results(answer))

    def results(self, answer: Answer, suffixes: tuple[str, ...] = ()) -> Any:
        """Return ``SolverResults``, with the model's import suffixes and these."""
        imported = [name for name, _ in core.active_import_suffix_generator(self.model)]
        components = self.objective, self.rows, self.cols
        return solver_results(answer, self.data, *components, [*imported, *suffixes])

    def load(self, results: Any) -> None:
        """Move the solution from the results into the model."""
        if not len(results.solution):
            StaleFlagManager.mark_all_as_stale()
            for _, suffix in core.active_import_suffix_generator(self.model):
                suffix.clear_all_values()
        is_model = isinstance(self.model, core.Model)
        (self.model.solutions if is_model else ModelSolutions(self.model)).load_from(results)
        results._smap = None
        results.solution.clear()

    @staticmethod
    def members(part: Any) -> Members | None:
        """Take a variable, a constraint or a block, indexed or not."""
        kind = getattr(part, "ctype", None)
        if kind not in (core.Var, core.Constraint, core.Block):
            return None
        items = list(part.values()) if part.is_indexed() else [part]

        def names(wanted: Any) -> list[str]:
            if kind is core.Block:
                return [c.name for block in items for c in block.component_data_objects(wanted)]
            return [item.name for item in items if kind is wanted]

        return Members(names(core.Constraint), names(core.Var))


ADAPTER = PyomoAdapter
