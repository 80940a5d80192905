"""The adapter of linopy, which reads the matrices that it gives to solvers."""

import re
from collections.abc import Iterator
from typing import Any

import linopy
import numpy as np
from linopy.constants import Status as LinopyStatus
from linopy.constants import TerminationCondition
from linopy.matrices import MatrixAccessor
from numpy.typing import NDArray
from scipy.sparse import coo_array

from glpk_adv._adapters import assembly
from glpk_adv._adapters.adapter import Adapter, Answer, Members
from glpk_adv._adapters.assembly import compressed, not_a_model, not_linear
from glpk_adv._adapters.libraries import LIBRARIES, library_of
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Mask

_CONDITIONS = {
    Status.OPTIMAL: "optimal",
    Status.INFEASIBLE: "infeasible",
    Status.UNBOUNDED: "unbounded",
    Status.INFEASIBLE_OR_UNBOUNDED: "infeasible_or_unbounded",
    Status.TIME_LIMIT: "time_limit",
    Status.ITERATION_LIMIT: "iteration_limit",
    Status.OBJECTIVE_LIMIT: "terminated_by_limit",
    Status.STOPPED: "terminated_by_limit",
    Status.FAILED: "internal_solver_error",
}
_INACCURATE = "imprecise" if hasattr(TerminationCondition, "imprecise") else "suboptimal"


class LinopyAdapter(Adapter):
    """Has a row or a column for each coordinate that is not masked, in linopy's order."""

    def __init__(self, model: Any) -> None:
        if not isinstance(model, linopy.Model):
            raise not_a_model(model, "a linopy.Model")
        _refuse_other_parts(model)
        self.model = model
        arrays = MatrixAccessor(model)  # before version 0.8, model.matrices misses later edits
        self._rows = rows = _Labelled(model.constraints, arrays.clabels)
        self._cols = cols = _Labelled(model.variables, arrays.vlabels)
        matrix, sides, senses = coo_array((0, len(cols.active))), np.empty(0), np.empty(0, str)
        if len(rows.active):
            matrix, sides, senses = arrays.A.tocoo(), arrays.b, arrays.sense

        # These matrices carry the scaling that the user asked for, and results are wanted without.
        row_scale, col_scale, cost_scale = np.ones(len(sides)), np.ones(len(cols.active)), 1.0
        if hasattr(arrays, "var_scaling"):  # older versions of linopy do not scale
            row_scale, col_scale = rows.gathered("scaling"), arrays.var_scaling
            cost_scale = model.objective.scaling
        matrix.data = matrix.data * col_scale[matrix.col] / row_scale[matrix.row]
        sides = sides / row_scale
        row_dimensions, col_dimensions = rows.dimensions(), cols.dimensions()
        self.data = ModelData(
            objective=arrays.c * col_scale / cost_scale,
            matrix=compressed(matrix),
            lower=np.concatenate([np.where(senses == "<", -np.inf, sides), arrays.lb / col_scale]),
            upper=np.concatenate([np.where(senses == ">", np.inf, sides), arrays.ub / col_scale]),
            integrality=np.isin(arrays.vtypes, ["B", "I"]),
            maximize=model.objective.sense == "max",
            names=rows.names() + cols.names(),
            dimensions={  # a variable and a constraint may share a name
                family: titles
                for family, titles in (row_dimensions | col_dimensions).items()
                if row_dimensions.get(family, titles) == titles
            },
        )

    @property
    def anchor(self) -> object:
        """The variables, since older models cannot be weakly referred to."""
        return self.model.variables

    def solution(self) -> Solution | None:
        """Return the values and the duals, and the basis if HiGHS found them."""
        if self.model.status != "ok":
            return None
        values, duals = self._cols.gathered("solution"), self._rows.gathered("dual")
        if np.isnan(values).all():
            return None
        known = None if np.isnan(duals).all() else duals
        return Solution(col_values=values, row_duals=known, statuses=self._statuses())

    def _statuses(self) -> Floats | None:
        highs = getattr(self.model, "solver_model", None)
        if library_of(highs) is not LIBRARIES["highspy"]:
            return None
        from glpk_adv._adapters.highspy import HighsAdapter

        solved = HighsAdapter(highs)
        statuses, names, m = solved.statuses(), solved.data.names, solved.data.m
        if statuses is None:
            return None
        if not any(names):  # linopy passed its matrices
            return statuses if (m, solved.data.n) == (self.data.m, self.data.n) else None
        labels = [match and int(match[0]) for match in map(re.compile(r"\d+$").search, names)]
        found = []
        for side, part in ((self._rows, slice(m)), (self._cols, slice(m, None))):
            by_label = dict(zip(labels[part], statuses[part].tolist(), strict=True))
            found += [by_label.get(label, np.nan) for label in side.active.tolist()]
        return np.array(found, float)

    def store(self, answer: Answer) -> None:
        """Set the status, the objective's value, and each ``solution`` and ``dual``."""
        model, m = self.model, self.data.m
        condition = _CONDITIONS[answer.status]
        if answer.is_inaccurate:
            condition = "other" if answer.values is None else _INACCURATE
        status = LinopyStatus.from_termination_condition(condition).status.value
        if answer.values is None and status == "ok":  # which tells PyPSA to fetch the solution
            status = "warning"
        model.reset_solution()
        model.solver_model = None
        model.status, model.termination_condition = status, condition
        model.objective.set_value(answer.objective_value)
        if answer.values is not None:
            self._cols.scatter("solution", answer.values[m:])
        if answer.duals is not None:
            self._rows.scatter("dual", answer.duals[:m])
        if hasattr(MatrixAccessor, "clean_cached_properties"):
            model.matrices.clean_cached_properties()

    @staticmethod
    def members(part: Any) -> Members | None:
        """Take a variable or a constraint, or a selection from one."""
        if not (hasattr(part, "labels") and hasattr(part, "name")):
            return None
        is_variable = isinstance(part, linopy.Variable)
        whole = (part.model.variables if is_variable else part.model.constraints)[part.name]
        labels = np.ravel(part.labels.values)
        names = _Labelled({part.name: whole}, labels[labels >= 0]).names()
        return Members(cols=names) if is_variable else Members(rows=names)


def _refuse_other_parts(model: Any) -> None:
    if model.is_quadratic:
        raise not_linear("the objective", "is quadratic", assembly.QUADRATIC)
    # Older versions of linopy have none of these.
    for name in getattr(model.variables, "sos", ()):
        remedy = "call the model's reformulate_sos_constraints()"
        if not hasattr(model, "reformulate_sos_constraints"):
            remedy = assembly.SOS
        raise not_linear(f"the variable {name!r}", "has an SOS constraint", remedy)
    for name in getattr(model.variables, "semi_continuous", ()):
        raise not_linear(f"the variable {name!r}", "is semi-continuous", assembly.SEMI_CONTINUOUS)
    for name in getattr(model.constraints, "indicator", ()):
        cause = "is an indicator constraint"
        raise not_linear(f"the constraint {name!r}", cause, assembly.INDICATOR)


class _Labelled:
    """A model's variables or constraints: arrays of labels, of which ``active`` are in the matrix.

    Each array's active labels follow those of the array before, in the array's own order.
    """

    def __init__(self, container: Any, active: NDArray[np.int_]) -> None:
        self.active = active
        self._arrays: list[tuple[str, Any, Any, Mask]] = []
        for name, item in container.items():
            labels = item.labels
            self._arrays.append((str(name), item, labels, np.isin(labels.values, active)))

    def names(self) -> list[str]:
        """Return the names as linopy prints them, such as ``flow[Oslo, 2030]``."""
        names = []
        for name, _, labels, is_active in self._arrays:
            if labels.ndim:
                axes = [
                    _texts(labels.get_index(dimension))[positions]
                    for dimension, positions in zip(labels.dims, np.nonzero(is_active), strict=True)
                ]
                names += [f"{name}[{', '.join(place)}]" for place in zip(*axes, strict=True)]
            elif is_active:
                names.append(name)
        return names

    def dimensions(self) -> dict[str, tuple[str | None, ...]]:
        """Return what each array's dimensions are called."""
        return {name: tuple(_titles(labels)) for name, _, labels, _ in self._arrays}

    def gathered(self, attribute: str) -> Floats:
        """Return an attribute's active entries, or NaN for an array that lacks it."""
        parts = [np.empty(0)]
        for _, item, labels, is_active in self._arrays:
            try:
                parts.append(getattr(item, attribute).transpose(*labels.dims).values[is_active])
            except (AttributeError, KeyError):
                parts.append(np.full(np.count_nonzero(is_active), np.nan))
        return np.concatenate(parts)

    def scatter(self, attribute: str, values: Floats) -> None:
        """Set an attribute of each array, to NaN where it is not active."""
        for _, item, labels, is_active in self._arrays:
            array, count = np.full(labels.shape, np.nan), np.count_nonzero(is_active)
            array[is_active], values = values[:count], values[count:]
            setattr(item, attribute, labels.copy(deep=False, data=array))


def _titles(labels: Any) -> Iterator[str | None]:
    for dimension in labels.dims:
        index = labels.get_index(dimension)
        yield from index.names if index.nlevels > 1 else [str(dimension)]


def _texts(index: Any) -> NDArray[np.object_]:
    texts = [
        f"({', '.join(map(str, value))})" if isinstance(value, tuple) else str(value)
        for value in index.tolist()
    ]
    return np.array(texts, object)


ADAPTER = LinopyAdapter
