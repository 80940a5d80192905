"""Converts a Pyomo model, by the expression walker that Pyomo's own writers use."""

from typing import Any

import numpy as np

from glpk_adv._adapters.assembly import Entries, bounds, not_a_model, not_linear
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.optional import require

Terms = dict[int, float]  # coefficients by the id of their variables


def convert(model: Any) -> ModelData:
    """Return the active constraints and the variables in them, in the order of declaration.

    Parameters and fixed variables count as the numbers that they are now.
    """
    core = require("pyomo.core", "pyomo")
    _require_concrete(model, core)
    _refuse_other_components(model, core)
    constraints = list(model.component_data_objects(core.Constraint, active=True))
    objective = _objective(model, core)

    walker = _Walker()
    with require("pyomo.common.gc_manager", "pyomo").PauseGC():  # the walk makes many small objects
        costs, constant = walker.objective(objective)
        rows = [walker.constraint(constraint) for constraint in constraints]

    used = set(costs).union(*(terms for terms, _ in rows))
    # The walker also knows the variables that were declared outside this block.
    declared = {id(v): v for v in model.component_data_objects(core.Var)} | walker.variables
    variables = [variable for key, variable in declared.items() if key in used]
    column = {id(variable): j for j, variable in enumerate(variables)}
    entries = Entries()
    for terms, _ in rows:
        entries.add_row([column[key] for key in terms], terms.values())
    lower, upper = bounds([pair for _, pair in rows] + [v.bounds for v in variables])
    return ModelData(
        objective=np.array([costs.get(key, 0) for key in column], float),
        matrix=entries.matrix(),
        lower=lower,
        upper=upper,
        integrality=np.array([_is_integer(variable) for variable in variables], bool),
        maximize=objective is not None and objective.sense == core.maximize,
        constant=float(constant),
        names=[component.name for component in (*constraints, *variables)],
    )


def _require_concrete(model: Any, core: Any) -> None:
    if not isinstance(model, core.base.block.BlockData):
        raise not_a_model(model, "a model or a block of pyomo.environ")
    if not model.parent_component().is_constructed():
        raise GlpkValueError("the model is abstract: give what its create_instance() returns")


def _refuse_other_components(model: Any, core: Any) -> None:
    """Refuse SOS constraints, disjunctions, logical constraints and whatever else is active."""
    port = require("pyomo.network", "pyomo").Port
    known = {core.Block, core.Constraint, core.Objective, core.Suffix, core.Var, port}
    categorize = require("pyomo.repn.util", "pyomo").categorize_valid_components
    _, others = categorize(model, active=True, valid=known, targets=set())
    for kind, components in others.items():
        raise not_linear(repr(components[0].name), f"is an active {kind.__name__}")
    for suffix in model.component_objects(core.Suffix, active=True):
        if suffix.local_name == "sosno" and suffix.export_enabled() and len(suffix):
            raise not_linear(f"the suffix {suffix.name!r}", "declares SOS constraints")


def _objective(model: Any, core: Any) -> Any:
    """Return the active objective, or None."""
    objectives = list(model.component_data_objects(core.Objective, active=True))
    if len(objectives) > 1:
        raise GlpkValueError(
            f"the objectives {objectives[0].name!r} and {objectives[1].name!r} are both active: "
            "deactivate all but one"
        )
    return objectives[0] if objectives else None


class _Walker:
    """Turns expressions into terms and a constant."""

    def __init__(self) -> None:
        self._visitor = require("pyomo.repn.linear", "pyomo").LinearRepnVisitor({})
        self._invalid = require("pyomo.repn.util", "pyomo").InvalidNumber
        self.variables: dict[int, Any] = self._visitor.var_map

    def objective(self, objective: Any) -> tuple[Terms, float]:
        """Return the coefficients and the constant."""
        if objective is None:
            return {}, 0.0
        try:
            return self._linear(objective.expr)
        except ValueError as error:
            raise _blamed("objective", objective, error) from None

    def constraint(self, constraint: Any) -> tuple[Terms, tuple[Any, Any]]:
        """Return the coefficients, and the bounds with the body's constant moved into them."""
        try:
            lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
            terms, constant = self._linear(body)
        except ValueError as error:
            raise _blamed("constraint", constraint, error) from None
        return terms, (
            None if lower is None else lower - constant,
            None if upper is None else upper - constant,
        )

    def _linear(self, expression: Any) -> tuple[Terms, float]:
        form = self._visitor.walk_expression(expression)
        if form.nonlinear is not None:
            raise not_linear("it", "is not linear")
        if self._invalid in map(type, (form.constant, *form.linear.values())):
            raise ValueError("a parameter or a fixed variable in it is no number: give it a value")
        return form.linear, form.constant


def _blamed(kind: str, component: Any, error: ValueError) -> GlpkValueError:
    """Name the component, which Pyomo's own errors do not."""
    return GlpkValueError(f"the {kind} {component.name!r} cannot be converted: {error}")


def _is_integer(variable: Any) -> bool:
    if variable.is_continuous():
        return False
    if variable.is_integer():
        return True
    raise not_linear(f"the variable {variable.name!r}", "has a domain with gaps")
