"""Lets GLPK do the pivoting, on a copy of the problem in which what is still wrong is magnified.

The copy has its origin at the exact vertex, and the exact reduced costs as its costs. Bounds and
costs are each scaled so that the worst violation is about 1, even if it was 1e-300. This is the
iterative refinement of Gleixner, Steffy and Wolter. Nothing rests on the advice being good.
"""

from fractions import Fraction
from functools import cached_property

import numpy as np

from glpk_adv._core.errors import InternalError
from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats
from glpk_adv._model.status import status_of
from glpk_adv._native.binding import data, plain, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.exact.balancing import NEGLIGIBLE
from glpk_adv._solve.exact.rational import RationalLp, Vector, magnitude, to_float
from glpk_adv._solve.exact.vertex import AT_LOWER, AT_UPPER, BASIC, Vertex
from glpk_adv._solve.lp import simplex

_ROUNDS = 30
# Beside a worst violation of 1:
_DEAREST = 1e6  # GLPK's tolerance on costs grows with the largest, so larger ones are cut to this
_FARTHEST = 1e30  # a bound beyond this is left out


class Guide:
    """GLPK's view of a problem.

    Attributes:
        rounds_left: How often it will still be asked.
        verdict: What it last made of the problem itself.
        ray_variable: The variable that it found to move without limit, or -1.
    """

    def __init__(self, lp: RationalLp) -> None:
        self._lp = lp
        self.rounds_left = _ROUNDS if lp.data.m else 0
        self.verdict, self.ray_variable = Status.UNSOLVED, -1
        # The powers of two that were last taken for 1. Each stays while its side has no violation,
        # or mending the other side would spoil it again.
        self._value_scale: int | None = None
        self._cost_scale: int | None = None

    @cached_property
    def _model(self) -> Model:
        """The equations (I | -A) x = 0, for GLPK gives a row no cost."""
        source, units = self._lp.data, np.array(self._lp.units)
        m, n, matrix = source.m, source.n, source.by_columns
        entries = -np.ldexp(matrix.values, units[m + matrix.owners()] - units[matrix.indices])
        entries[np.abs(entries) < NEGLIGIBLE] = 0.0
        first = np.arange(m, dtype=np.int32)
        start, rows = np.append(first, m + matrix.start), np.append(first, matrix.indices)
        augmented = Compressed(False, start, rows, np.append(np.ones(m), entries))
        zeros = np.zeros(2 * m + n)
        return plain.build(ModelData(zeros[m:], augmented, zeros, zeros, np.zeros(m + n, bool)))

    def towards_optimum(self, vertex: Vertex) -> list[int] | None:
        """Return the basis at which GLPK ends, or None if it fails."""
        costs = self._costs(vertex, vertex.duals, self._lp.data.sense)
        method = GLP.DUALP if vertex.outside else GLP.PRIMAL
        self.verdict, statuses = self._solve(vertex, costs, *self._bounds(vertex), method)
        return statuses

    def towards_least_violation(
        self, vertex: Vertex, penalties: Vector, reduced: Vector
    ) -> list[int] | None:
        """As `towards_optimum`, for penalties that draw variables as far as their bounds."""
        lower, upper = self._bounds(vertex)
        signs = np.array([np.sign(penalty.numerator) for penalty in penalties], int)
        below, above = signs < 0, signs > 0
        lower, upper = (
            np.select([below, above], [-np.inf, upper], lower),
            np.select([below, above], [lower, np.inf], upper),
        )
        _, statuses = self._solve(vertex, self._costs(vertex, reduced, 1), lower, upper, GLP.PRIMAL)
        for k in np.flatnonzero(signs):
            if statuses and statuses[k] != BASIC:
                statuses[k] = AT_LOWER if below[k] else AT_UPPER
        return statuses

    def _bounds(self, vertex: Vertex) -> tuple[Floats, Floats]:
        lp, units = self._lp, self._lp.units
        if vertex.outside:
            self._value_scale = max(magnitude(v) - units[k] for k, v in vertex.outside.items())
        scale = self._value_scale
        if scale is None:
            scale = _median([magnitude(v) - units[k] for k, v in enumerate(vertex.values) if v])

        def distances(bounds: list[Fraction | None], absent: float) -> Floats:
            found = [
                absent if bound is None else to_float(bound - value, -unit - scale)
                for bound, value, unit in zip(bounds, vertex.values, units, strict=True)
            ]
            lp.meter.spend(4 * len(found))
            return np.where(np.abs(found) > _FARTHEST, absent, found)

        return distances(lp.lower, -np.inf), distances(lp.upper, np.inf)

    def _costs(self, vertex: Vertex, reduced: Vector, sense: int) -> Floats:
        units = self._lp.units
        if improving := vertex.improving(reduced, sense):
            self._cost_scale = max(magnitude(d) + units[k] for k, d in improving.items())
        scale = self._cost_scale
        if scale is None:
            scale = _median([magnitude(d) + units[k] for k, d in enumerate(reduced) if d])
        costs = np.array([to_float(d, u - scale) for d, u in zip(reduced, units, strict=True)])
        costs[np.abs(costs) < NEGLIGIBLE] = 0.0
        clipped: Floats = costs.clip(-_DEAREST, _DEAREST)
        return sense * clipped

    def _solve(
        self, vertex: Vertex, costs: Floats, lower: Floats, upper: Floats, method: int
    ) -> tuple[Status, list[int] | None]:
        self.rounds_left -= 1
        model, m, meter = self._model, self._lp.data.m, self._lp.meter
        data.set_objective(model, costs)
        data.set_bounds(model, np.arange(m, m + len(costs), dtype=np.int32), lower, upper)
        data.set_statuses(model, np.array([GLP.NS] * m + vertex.statuses, np.int32))
        try:
            status = self._attempt(method)
            if (
                status in (Status.INFEASIBLE, Status.INFEASIBLE_OR_UNBOUNDED)
                and method != GLP.PRIMAL
            ):
                status = self._attempt(GLP.PRIMAL)  # which ends where the violations are least
        except InternalError:
            self.rounds_left = 0
            return Status.FAILED, None
        meter.run.check_time()
        self.ray_variable = routines.ray_variable(model) - m if status is Status.UNBOUNDED else -1
        found = data.get_statuses(model)
        statuses = found[m:]
        statuses[:m][found[:m] == BASIC] = BASIC  # an equation's slack stands for its row
        # Bounds that rounding has made equal do not tell at which a variable rests.
        before = np.array(vertex.statuses)
        statuses[(statuses == GLP.NS) & (before == AT_UPPER)] = AT_UPPER
        return status, statuses.tolist()

    def _attempt(self, method: int) -> Status:
        model, meter = self._model, self._lp.meter
        each = (
            1 + (len(self._lp.columns) + len(self._lp.data.entries)) // 200
        )  # an iteration's work
        fields: dict[str, float] = {"meth": method, "shift": False, "tol_bnd": 1e-9, "tol_dj": 1e-9}
        enough = min(1000 + 5 * len(self._lp.columns), (meter.most - meter.spent) / each + 1)
        simplex.attempt(model, fields | simplex.limits(meter.run, int(enough)), meter.run, 0)
        meter.spend(200 + each * model.iterations)
        return status_of(model)


def _median(exponents: list[int]) -> int:
    return sorted(exponents)[len(exponents) // 2] if exponents else 0
