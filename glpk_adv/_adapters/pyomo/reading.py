"""Reads a Pyomo model, by the expression walker that Pyomo's own writers use."""

from typing import Any

from pyomo import core
from pyomo.network import Port
from pyomo.repn.linear import LinearRepnVisitor
from pyomo.repn.util import InvalidNumber, categorize_valid_components

from glpk_adv._adapters.assembly import QUADRATIC, SOS, not_a_model, not_linear
from glpk_adv._core.errors import GlpkValueError

Terms = dict[int, float]  # coefficients by the id of their variables

_LINEAR = {core.Block, core.Constraint, core.Objective, core.Suffix, core.Var, Port}
_REMEDIES = {
    "Arc": "apply TransformationFactory('network.expand_arcs')",
    "Disjunct": "apply TransformationFactory('gdp.bigm')",
    "Disjunction": "apply TransformationFactory('gdp.bigm')",
    "LogicalConstraint": "apply TransformationFactory('core.logical_to_linear')",
    "SOSConstraint": SOS,
}


def require_linear_components(model: Any) -> None:
    """Refuse all but a concrete block, and any SOS constraint, disjunction or the like in it."""
    if not isinstance(model, core.base.block.BlockData):
        raise not_a_model(model, "a model or a block of pyomo.environ")
    if not model.parent_component().is_constructed():
        raise GlpkValueError("the model is abstract: give what its create_instance() returns")
    _, others = categorize_valid_components(model, active=True, valid=_LINEAR, targets=set())
    for kind, (component, *_) in others.items():
        remedy = _REMEDIES.get(kind.__name__, "state it in those terms")
        if isinstance(component.parent_block().parent_component(), core.Piecewise):
            remedy = "give the Piecewise another pw_repn, such as 'INC', 'DCC' or 'CC'"
        raise not_linear(repr(component.name), f"is an active {kind.__name__}", remedy)
    for suffix in model.component_objects(core.Suffix, active=True):
        if suffix.local_name == "sosno" and suffix.export_enabled() and len(suffix):
            raise not_linear(f"the suffix {suffix.name!r}", "declares SOS constraints", SOS)


def objective_of(model: Any) -> Any:
    """Return the active objective, or None."""
    objectives = list(model.component_data_objects(core.Objective, active=True))
    if len(objectives) > 1:
        raise GlpkValueError(
            f"the objectives {objectives[0].name!r} and {objectives[1].name!r} are both active: "
            "deactivate all but one"
        )
    return objectives[0] if objectives else None


class Walker:
    """Turns expressions into terms and a constant."""

    def __init__(self) -> None:
        self._visitor = LinearRepnVisitor({})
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
            raise not_linear("it", "is not linear", QUADRATIC)
        if InvalidNumber in map(type, (form.constant, *form.linear.values())):
            raise ValueError("a parameter or a fixed variable in it is no number: give it a value")
        return form.linear, form.constant


def _blamed(kind: str, component: Any, error: ValueError) -> GlpkValueError:
    """Name the component, which Pyomo's own errors do not."""
    return GlpkValueError(f"the {kind} {component.name!r} cannot be converted: {error}")


def is_integer(variable: Any) -> bool:
    """Tell whether a variable is integer rather than continuous."""
    if variable.is_continuous():
        return False
    if variable.is_integer():
        return True
    raise not_linear(f"the variable {variable.name!r}", "has a domain with gaps")
