"""The adapter of PuLP. Version 4 keeps a model in Rust, and makes a new object at each access."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import numpy as np
import pulp

from glpk_adv._adapters.adapter import LIMITS, Adapter, Answer, Members
from glpk_adv._adapters.assembly import SOS, Entries, bounds, not_a_model, not_linear, numbers
from glpk_adv._core.errors import GlpkKeyError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status

IS_PULP_4 = hasattr(pulp, "LpSolveStats")
_identity: Callable[[Any], int] = attrgetter("id") if IS_PULP_4 else id


class PulpAdapter(Adapter):
    """Has the rows in the order of their adding, and the columns by name."""

    keeps_status = not IS_PULP_4

    def __init__(self, model: Any) -> None:
        if not isinstance(model, pulp.LpProblem):
            raise not_a_model(model, "a pulp.LpProblem")
        self.model = model
        row_names, self._rows, variables = _parts(model) if IS_PULP_4 else _parts_before_4(model)
        if model.dummyVar is not None:  # PuLP puts it into a constant objective when it solves
            variables = [v for v in variables if _identity(v) != _identity(model.dummyVar)]
        self._cols = sorted(variables, key=lambda variable: variable.name or "")
        column = {_identity(variable): j for j, variable in enumerate(self._cols)}
        entries = Entries()
        for row in self._rows:
            terms = row.items()
            entries.add_row([column[_identity(v)] for v, _ in terms], [a for _, a in terms])
        objective = model.objective
        costs = {} if objective is None else {_identity(v): c for v, c in objective.items()}
        lower, upper = bounds(
            [(row.getLb(), row.getUb()) for row in self._rows]
            + [(v.lowBound, v.upBound) for v in self._cols]
        )
        self.data = ModelData(
            objective=np.array([costs.get(key, 0) for key in column], float),
            matrix=entries.matrix(),
            lower=lower,
            upper=upper,
            integrality=np.array(
                [v.cat in (pulp.LpInteger, pulp.LpBinary) for v in self._cols], bool
            ),
            maximize=model.sense == pulp.LpMaximize,
            constant=0.0 if objective is None else float(objective.constant),
            names=row_names + [v.name or "" for v in self._cols],
        )

    def solution(self) -> Solution | None:
        """Return the values, and the duals if the solver gave any."""
        values = numbers(v.varValue for v in self._cols)
        if values is None:
            return None
        duals, data = numbers(row.pi for row in self._rows), self.data
        if duals is not None and data.maximize:
            # Some of PuLP's interfaces give the duals of the negated objective. With the right
            # sign, a column between its bounds has no reduced cost.
            inside = (data.lower[data.m :] < values) & (values < data.upper[data.m :])
            duals = min(
                duals, -duals, key=lambda y: np.nansum(np.abs(data.all_duals(y)[data.m :][inside]))
            )
        return Solution(col_values=values, row_duals=duals)

    def store(self, answer: Answer) -> None:
        """Set ``varValue``, ``dj``, ``pi`` and ``slack``; and before version 4, the status."""
        data, m = self.data, self.data.m
        values: list[Any] = [None] * (m + data.n)
        # Version 4 cannot take a dual or a slack back.
        duals: list[Any] = [np.nan if IS_PULP_4 else None] * (m + data.n)
        slacks = duals[:m]
        if answer.values is not None:
            sides = np.where(np.isfinite(data.upper[:m]), data.upper[:m], data.lower[:m])
            values, slacks = answer.values.tolist(), (sides - answer.values[:m]).tolist()
        if answer.duals is not None:
            duals = answer.duals.tolist()
        for row, slack, dual in zip(self._rows, slacks, duals[:m], strict=True):
            row.slack, row.pi = slack, dual
        for variable, value, dual in zip(self._cols, values[m:], duals[m:], strict=True):
            variable.varValue, variable.dj = value, dual
        if self.model.dummyVar is not None:
            self.model.dummyVar.varValue = None if answer.values is None else 0.0
        if not IS_PULP_4:
            self.model.assignStatus(*_statuses_before_4(answer))

    @staticmethod
    def members(part: Any) -> Members | None:
        """Take a variable or a constraint."""
        if isinstance(part, pulp.LpVariable):
            return Members(cols=[part.name])
        if not isinstance(part, pulp.LpConstraint):
            return None
        if not part.name:
            raise GlpkKeyError(
                "this constraint has no name: give it one, or select '_C1' or the like"
            )
        return Members(rows=[part.name])


def _parts(model: Any) -> tuple[list[str], list[Any], list[Any]]:
    """Return the constraints' names, the constraints and the variables."""
    if model.has_sos():
        raise not_linear("the model", "has an SOS constraint", SOS)
    rows = model.constraints()
    return [row.name for row in rows], rows, model.variables()


def _parts_before_4(model: Any) -> tuple[list[str], list[Any], list[Any]]:
    for kind, sets in (("sos1", model.sos1), ("sos2", model.sos2)):
        if sets:
            raise not_linear(f"{kind}[{next(iter(sets))!r}]", "is an SOS constraint", SOS)
    # Only this mapping knows what unnamed constraints are called. PuLP 3.3 made it private.
    constraints = model._constraints if hasattr(model, "_constraints") else model.constraints
    rows = list(constraints.values())
    # model.variables() would register them in the model.
    groups = model._variables, () if model.objective is None else model.objective, *rows
    variables = {id(v): v for group in groups for v in group}
    return [str(name) for name in constraints], rows, list(variables.values())


def _statuses_before_4(answer: Answer) -> tuple[int, int]:
    """Return ``status`` and ``sol_status``."""
    has_values = answer.values is not None
    if answer.status in LIMITS and has_values:  # as PuLP has it for CBC and HiGHS
        return pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible
    if answer.status in LIMITS:
        return pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound
    verdicts = {
        Status.OPTIMAL: (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
        Status.INFEASIBLE: (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
        Status.UNBOUNDED: (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
    }
    if answer.verified and answer.status in verdicts:
        return verdicts[answer.status]
    found = pulp.LpSolutionIntegerFeasible if has_values else pulp.LpSolutionNoSolutionFound
    return pulp.LpStatusUndefined, found


ADAPTER = PulpAdapter
