"""Converts a PuLP problem."""

from typing import Any

import numpy as np

from glpk_adv._adapters.assembly import Entries, bounds, not_a_model, not_linear
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.optional import require


def convert(model: Any) -> ModelData:
    """Return the rows in the order of their adding, and the columns by name, as PuLP has them."""
    pulp = require("pulp", "pulp")
    if not isinstance(model, pulp.LpProblem):
        raise not_a_model(model, "a pulp.LpProblem")
    for kind, sets in (("sos1", model.sos1), ("sos2", model.sos2)):
        if sets:
            raise not_linear(f"{kind}[{next(iter(sets))!r}]", "is an SOS constraint")

    # Only this mapping knows what unnamed constraints are called. PuLP 3.3 made it private.
    constraints = model._constraints if hasattr(model, "_constraints") else model.constraints
    objective = pulp.LpAffineExpression() if model.objective is None else model.objective
    # PuLP puts a variable of its own into a constant objective when it solves.
    costs = {id(v): cost for v, cost in objective.items() if v is not model.dummyVar}
    variables = _variables(model, [objective, *constraints.values()])
    column = {id(variable): j for j, variable in enumerate(variables)}
    entries = Entries()
    for constraint in constraints.values():
        entries.add_row([column[id(v)] for v in constraint], constraint.values())

    lower, upper = bounds(
        [(row.getLb(), row.getUb()) for row in constraints.values()]
        + [(v.lowBound, v.upBound) for v in variables]
    )
    return ModelData(
        objective=np.array([costs.get(id(v), 0) for v in variables], float),
        matrix=entries.matrix(),
        lower=lower,
        upper=upper,
        integrality=np.array([v.cat == pulp.LpInteger for v in variables], bool),
        maximize=model.sense == pulp.LpMaximize,
        constant=float(objective.constant),
        names=[str(name) for name in constraints] + [v.name or "" for v in variables],
    )


def _variables(model: Any, expressions: list[Any]) -> list[Any]:
    """Return what ``model.variables()`` would, without registering any in the model as it does."""
    found = {id(v): v for group in (model._variables, *expressions) for v in group}
    found.pop(id(model.dummyVar), None)
    return sorted(found.values(), key=lambda variable: variable.name or "")
