"""The doors for the models of modelling libraries."""

from typing import Any

from glpk_adv import _adapters
from glpk_adv._adapters.assembly import require_bounds
from glpk_adv._core.errors import warn
from glpk_adv._libraries import solving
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


def solve_model(model: object, **options: Any) -> Problem:
    """Solve a model that `from_model` takes, and write the answer into it.

    The status, the objective's value, the values, the duals and the reduced costs go where the
    library's own solvers put them. Bounds that cross make the model infeasible. A second solve
    starts from the last basis, as far as the names still match.

    Args:
        model: As for `from_model`.
        **options: Those of `Problem.solve` and `Problem.solve_mip`, such as ``time_limit``,
            ``gap`` and ``start``. One that only the other kind of model needs is ignored. With
            ``relax=True``, an integer model is solved as an LP.

    Returns:
        The solved problem. For an integer model, that is the LP with its integer columns fixed; or
        the model itself, unsolved, if the search ended with neither a solution nor a proof.

    Raises:
        TypeError: ``model`` is no such model, or an option is unknown.
        ValueError: It has a part that is not linear. The message names the part and a remedy.

    Examples:
        >>> import pulp
        >>> model = pulp.LpProblem("bakery", pulp.LpMaximize)
        >>> bread = model.add_variable("bread", lowBound=0)
        >>> model += 3 * bread
        >>> model += 2 * bread <= 10, "flour"
        >>> solve_model(model).status.value, bread.value(), model.get_constraint_by_name("flour").pi
        ('optimal', 5.0, 1.5)
    """
    adapter = _adapters.adapter_for(model)
    adapter.require_storable()
    lp, answer = solving.solve(adapter.data, options, [adapter.anchor], adapter.keeps_multipliers)
    adapter.store(answer)
    if not adapter.keeps_status and lp.status is not answer.status:
        warn(
            f"the search ended with the status '{answer.status.value}', for which the model has no "
            "place: from_model(model).solve_mip() returns the status and the bound"
        )
    return lp
