"""Converts a cobra model.

cobra solves an optlang model, in which a reaction's flux is a forward less a reverse variable. That
model is the one converted, since it has the user's extra constraints and variables too. Each pair
then becomes one column.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._adapters import optlang
from glpk_adv._adapters.assembly import compressed, not_a_model
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.optional import require

Indices = NDArray[np.int_]


def convert(model: Any) -> ModelData:
    """Return the metabolites and the reactions in the model's order, and then the extras."""
    if not isinstance(model, require("cobra", "cobra").Model):
        raise not_a_model(model, "a cobra.Model")
    data = optlang.convert(model.solver)
    row = {name: i for i, name in enumerate(data.names[: data.m])}
    # A user may have removed a metabolite's balance from the solver.
    metabolites = np.array([row[item.id] for item in model.metabolites if item.id in row], int)
    rows = np.concatenate([metabolites, np.delete(np.arange(data.m), metabolites)])
    column = {name: j for j, name in enumerate(data.names[data.m :])}
    forward = np.array([column[reaction.id] for reaction in model.reactions], int)
    reverse = np.array([column[reaction.reverse_id] for reaction in model.reactions], int)
    return _with_fluxes(data, rows, forward, reverse)


def _with_fluxes(data: ModelData, rows: Indices, forward: Indices, reverse: Indices) -> ModelData:
    """Put the rows in this order, and give each reaction a column for its flux.

    Some rows use the two directions apart, as a limit on the total flux does. Such a reaction
    keeps both as extra columns, and gains a row that ties them to its flux.
    """
    from scipy.sparse import block_array, csr_array, eye_array, vstack

    table = vstack([csr_array(data.objective[np.newaxis]), data.sparse[rows]], "csc")
    of_forward, of_reverse = table[:, forward], table[:, reverse]
    is_apart = of_forward != -of_reverse
    forward_only = of_forward.multiply(is_apart).tocsc()
    reverse_only = of_reverse.multiply(is_apart).tocsc()
    has_integer = data.integrality[forward] | data.integrality[reverse]
    split = np.flatnonzero((is_apart.sum(axis=0) > 0) | has_integer)
    extra = np.delete(np.arange(data.n), np.concatenate([forward, reverse]))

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

    m, zeros, names = data.m, np.zeros(len(split)), np.array(data.names, object)
    kept = np.concatenate([extra, forward[split], reverse[split]])
    least = data.lower[m + forward] - data.upper[m + reverse]
    most = data.upper[m + forward] - data.lower[m + reverse]
    reactions = names[m + forward]
    row_names = [*names[rows], *(reactions[split] + "_net")]
    directions = [*(reactions[split] + "_forward"), *names[m + reverse[split]]]
    return replace(
        data,
        objective=table[[0]].toarray()[0],
        matrix=compressed(table[1:]),
        lower=np.concatenate([data.lower[rows], zeros, least, data.lower[m + kept]]),
        upper=np.concatenate([data.upper[rows], zeros, most, data.upper[m + kept]]),
        integrality=np.concatenate([np.zeros(len(forward), bool), data.integrality[kept]]),
        names=[*row_names, *reactions, *names[m + extra], *directions],
    )
