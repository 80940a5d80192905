"""Converts a cobra model.

cobra solves an optlang model, in which a reaction's flux is a forward less a reverse variable. That
model is the one converted, since it has the user's extra constraints and variables too. Each pair
then becomes one column.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._adapters import optlang
from glpk_adv._adapters.form import LinearForm, Variables, not_a_model
from glpk_adv._core.optional import require

Indices = NDArray[np.int_]


def convert(model: Any) -> LinearForm:
    """Return the metabolites and the reactions in the model's order, and then the extras."""
    if not isinstance(model, require("cobra", "cobra").Model):
        raise not_a_model(model, "a cobra.Model")
    form = optlang.convert(model.solver)
    row = {name: i for i, name in enumerate(form.rows.names)}
    # A user may have removed a metabolite's balance from the solver.
    metabolites = np.array([row[item.id] for item in model.metabolites if item.id in row], int)
    order = np.concatenate([metabolites, _others(form.rows, metabolites)])
    form.matrix, form.rows = form.matrix[order], _selected(form.rows, order)
    column = {name: j for j, name in enumerate(form.cols.names)}
    forward = np.array([column[reaction.id] for reaction in model.reactions], int)
    reverse = np.array([column[reaction.reverse_id] for reaction in model.reactions], int)
    return _with_fluxes(form, forward, reverse)


def _with_fluxes(form: LinearForm, forward: Indices, reverse: Indices) -> LinearForm:
    """Give each reaction a column for its flux.

    Some rows use the two directions apart, as a limit on the total flux does. Such a reaction
    keeps both as extra columns, and gains a row that ties them to its flux.
    """
    from scipy.sparse import block_array, csr_array, eye_array, vstack

    cols = form.cols
    table = vstack([csr_array(form.objective[np.newaxis]), form.matrix], "csc")  # objective first
    of_forward, of_reverse = table[:, forward], table[:, reverse]
    is_apart = of_forward != -of_reverse
    forward_only = of_forward.multiply(is_apart).tocsc()
    reverse_only = of_reverse.multiply(is_apart).tocsc()
    has_integer = form.integrality[forward] | form.integrality[reverse]
    split = np.flatnonzero((is_apart.sum(axis=0) > 0) | has_integer)
    extra = _others(cols, np.concatenate([forward, reverse]))

    each = eye_array(len(split))
    flux_of_split = eye_array(len(forward), format="csr")[split]
    net = of_forward - forward_only
    table = block_array(
        [
            [net, table[:, extra], forward_only[:, split], reverse_only[:, split]],
            [flux_of_split, None, -each, each],
        ],
        format="csr",
    )

    fluxes = _selected(cols, forward)
    fluxes.lower -= cols.upper[reverse]
    fluxes.upper -= cols.lower[reverse]
    forwards = _selected(cols, forward[split])
    zeros = np.zeros(len(split))
    ties = Variables([f"{name}_net" for name in forwards.names], zeros, zeros)
    forwards.names = [f"{name}_forward" for name in forwards.names]
    kept = np.concatenate([extra, forward[split], reverse[split]])
    return LinearForm(
        objective=table[[0]].toarray()[0],
        matrix=table[1:],
        rows=_joined(form.rows, ties),
        cols=_joined(fluxes, _selected(cols, extra), forwards, _selected(cols, reverse[split])),
        integrality=np.concatenate([np.zeros(len(forward), bool), form.integrality[kept]]),
        maximize=form.maximize,
        constant=form.constant,
    )


def _others(variables: Variables, taken: Indices) -> Indices:
    return np.delete(np.arange(len(variables.names)), taken)


def _selected(variables: Variables, chosen: Indices) -> Variables:
    names = [variables.names[k] for k in chosen.tolist()]
    return Variables(names, variables.lower[chosen], variables.upper[chosen])


def _joined(*parts: Variables) -> Variables:
    return Variables(
        [name for part in parts for name in part.names],
        np.concatenate([part.lower for part in parts]),
        np.concatenate([part.upper for part in parts]),
    )
