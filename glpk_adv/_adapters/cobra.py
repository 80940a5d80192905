"""The adapter of cobra.

cobra solves an optlang model, in which a reaction's flux is a forward less a reverse variable. That
model is the one converted, since it has the user's extra constraints and variables too. Each pair
then becomes one column.
"""

from dataclasses import replace
from typing import Any

import cobra
import numpy as np
from scipy.sparse import block_array, csr_array, eye_array, vstack

from glpk_adv._adapters.adapter import Adapter, Answer, Members
from glpk_adv._adapters.assembly import compressed, not_a_model
from glpk_adv._adapters.optlang import OptlangAdapter
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import VarStatus
from glpk_adv._core.types import Floats, Ints


class CobraAdapter(Adapter):
    """Has the metabolites and the reactions in the model's order, and then the extras.

    Some rows use the two directions apart, as a limit on the total flux does. Such a reaction is
    split: it keeps both as extra columns, and gains a row that ties them to its flux.
    """

    def __init__(self, model: Any) -> None:
        if not isinstance(model, cobra.Model):
            raise not_a_model(model, "a cobra.Model")
        self.model, self._inner = model, OptlangAdapter(model.solver)
        inner = self._inner.data
        row = {name: i for i, name in enumerate(inner.names[: inner.m])}
        # A user may have removed a metabolite's balance from the solver.
        metabolites = np.array([row[item.id] for item in model.metabolites if item.id in row], int)
        self._rows = np.concatenate([metabolites, np.delete(np.arange(inner.m), metabolites)])
        column = {name: j for j, name in enumerate(inner.names[inner.m :])}
        self._forward = np.array([column[reaction.id] for reaction in model.reactions], int)
        self._reverse = np.array([column[reaction.reverse_id] for reaction in model.reactions], int)
        self.data = self._with_fluxes(inner)

    def _with_fluxes(self, data: ModelData) -> ModelData:
        rows, forward, reverse = self._rows, self._forward, self._reverse
        table = vstack([csr_array(data.objective[np.newaxis]), data.sparse[rows]], "csc")
        of_forward, of_reverse = table[:, forward], table[:, reverse]
        is_apart = of_forward != -of_reverse
        forward_only = of_forward.multiply(is_apart).tocsc()
        reverse_only = of_reverse.multiply(is_apart).tocsc()
        has_integer = data.integrality[forward] | data.integrality[reverse]
        split = np.flatnonzero((is_apart.sum(axis=0) > 0) | has_integer)
        extra = np.delete(np.arange(data.n), np.concatenate([forward, reverse]))
        self._split, self._kept = split, np.concatenate([extra, forward[split], reverse[split]])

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

        m, kept, zeros, names = (
            data.m,
            self._kept,
            np.zeros(len(split)),
            np.array(data.names, object),
        )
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

    def solution(self) -> Solution | None:
        """Return the fluxes and the duals. A flux may rest at 0, so there is no basis of ours."""
        found = self._inner.solution()
        if found is None or found.col_values is None:
            return None
        values, duals = found.col_values, found.row_duals
        fluxes = values[self._forward] - values[self._reverse]
        if duals is not None:
            duals = np.concatenate([duals[self._rows], np.full(len(self._split), np.nan)])
        return Solution(col_values=np.concatenate([fluxes, values[self._kept]]), row_duals=duals)

    def require_storable(self) -> None:
        """Refuse a model of another solver than GLPK."""
        self._inner.require_storable()

    def store(self, answer: Answer) -> None:
        """Part each flux into its two directions, and hand the answer on to optlang's model."""
        values = duals = statuses = None
        if answer.values is not None:
            values = self._inner_values(answer.values)
            if answer.statuses is not None:
                statuses = self._inner_statuses(answer.statuses, values)
        if answer.duals is not None:
            duals, of_fluxes = self._spread(answer.duals)
            duals[self._inner.data.m + self._forward] += of_fluxes
            duals[self._inner.data.m + self._reverse] -= of_fluxes
        self._inner.store(replace(answer, values=values, duals=duals, statuses=statuses))

    def _spread(self, vector: Floats | Ints) -> tuple[Floats, Floats]:
        """Return a vector over optlang's variables, with 0 where it has none; and the fluxes'."""
        m, first = self._inner.data.m, self.data.m
        result = np.zeros(m + self._inner.data.n)
        fluxes, kept = np.split(vector[first:].astype(float), [len(self._forward)])
        result[self._rows], result[m + self._kept] = vector[:m], kept
        return result, fluxes

    def _inner_values(self, values: Floats) -> Floats:
        inner = self._inner.data
        result, fluxes = self._spread(values)
        forward, reverse, fluxes = (
            np.delete(array, self._split)
            for array in (inner.m + self._forward, inner.m + self._reverse, fluxes)
        )
        result[forward] = np.maximum(fluxes + inner.lower[reverse], inner.lower[forward])
        result[reverse] = np.maximum(inner.lower[forward] - fluxes, inner.lower[reverse])
        return result

    def _inner_statuses(self, statuses: Ints, values: Floats) -> Ints:
        """The direction in which a basic flux runs is basic, and the others rest on a bound."""
        inner = self._inner.data
        result, of_fluxes = self._spread(statuses)
        resting = np.where(values >= inner.upper, VarStatus.AT_UPPER, VarStatus.AT_LOWER)
        forward, reverse = inner.m + self._forward, inner.m + self._reverse
        running = np.where(values[reverse] > inner.lower[reverse], reverse, forward)
        result[np.delete(running, self._split)] = np.delete(
            of_fluxes == VarStatus.BASIC, self._split
        )
        return np.where(result == 0, resting, result).astype(np.int32)

    @staticmethod
    def members(part: Any) -> Members | None:
        """Take a reaction or a metabolite."""
        if isinstance(part, cobra.Reaction):
            return Members(cols=[part.id])
        return Members(rows=[part.id]) if isinstance(part, cobra.Metabolite) else None


ADAPTER = CobraAdapter
