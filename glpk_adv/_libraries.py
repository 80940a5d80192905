"""The doors for the models of modelling libraries."""

from glpk_adv import _adapters
from glpk_adv._adapters.assembly import require_bounds
from glpk_adv._problem import Problem, problem_from


def from_model(model: object) -> Problem:
    """Return a PuLP, Pyomo, linopy, CVXPY, highspy, optlang or cobra model as a `Problem`.

    Names, sense, constant, bounds, ranged rows and integrality are kept. The model is left as it
    was, and later changes to either do not reach the other. A name that GLPK cannot hold is
    changed, with a warning.

    Args:
        model: A ``pulp.LpProblem``, a concrete Pyomo model or block, a ``linopy.Model``, a
            ``cvxpy.Problem``, a
            ``highspy.Highs``, an optlang ``Model`` or a ``cobra.Model``.

    Raises:
        TypeError: ``model`` is none of these.
        ValueError: It has a part that is not linear, such as a quadratic term or an SOS or
            indicator constraint; or a NaN; or bounds that cross. The message names the part.

    Examples:
        >>> import pulp
        >>> model = pulp.LpProblem("bakery", pulp.LpMaximize)
        >>> bread = model.add_variable("bread", lowBound=0)
        >>> model += 3 * bread
        >>> model += 2 * bread <= 10, "flour"
        >>> lp = from_model(model)
        >>> lp.solve().value, lp.objective_value, lp.names.tolist()
        ('optimal', 15.0, ['flour', 'bread'])
    """
    data = _adapters.checked(_adapters.adapter_for(model).data)
    require_bounds(data)
    return problem_from(data)
