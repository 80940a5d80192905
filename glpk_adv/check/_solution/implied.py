"""The values and duals that a record gives or implies, each with its tolerance."""

from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Ints, Mask
from glpk_adv.check._judge import Estimate, Judge


class Implied(NamedTuple):
    """A number for each of the m + n variables.

    Attributes:
        numbers: Zero where the record does not tell.
        known: Where it does.
        source: The field that they follow from.
        units: The numbers' units.
    """

    numbers: Estimate
    known: Mask
    source: str
    units: Floats


def values(judge: Judge, fields: dict[str, Any]) -> Implied:
    """Return the values. The rows' follow from the columns', if the record has those."""
    model, m = judge.model, judge.model.m
    numbers, known = np.zeros(m + model.n), np.zeros(m + model.n, bool)
    source = "col_values" if "col_values" in fields else "row_values"
    if "col_values" in fields:
        numbers, known[:] = model.all_values(fields["col_values"]), True
    elif "row_values" in fields:
        numbers[:m], known[:m] = fields["row_values"], True
    terms = judge.primal_terms(numbers)
    terms[m:] = np.maximum(terms[m:], _noticeable(model, model.cols, terms[model.rows], model.n))
    units = judge.value_units(numbers)
    tolerance = judge.tolerance(np.maximum(terms, units)) + judge.value_rounding
    return Implied(Estimate(numbers, tolerance), known, source, units)


def objective(judge: Judge, point: Implied) -> tuple[float, float]:
    """Return the objective at the values, and its tolerance."""
    x = point.numbers.value
    return judge.objective(x), judge.objective_tolerance(x, point.units)


def duals(judge: Judge, fields: dict[str, Any]) -> Implied:
    """Return the duals. The columns' follow from the rows', if the record has those."""
    model, m = judge.model, judge.model.m
    numbers, known = np.zeros(m + model.n), np.zeros(m + model.n, bool)
    source = "row_duals" if "row_duals" in fields else "col_duals"
    if "row_duals" in fields:
        numbers, known[:] = model.all_duals(fields["row_duals"]), True
    elif "col_duals" in fields:
        numbers[m:], known[m:] = fields["col_duals"], True
    terms = np.maximum(judge.dual_terms(judge.costs, numbers[:m]), np.abs(numbers))
    terms[:m] = np.maximum(terms[:m], _noticeable(model, model.rows, terms[m + model.cols], m))
    units = judge.dual_units(numbers)
    tolerance = judge.tolerance(np.maximum(terms, units)) + judge.dual_rounding
    return Implied(Estimate(numbers, tolerance), known, source, units)


def _noticeable(model: ModelData, owners: Ints, terms: Floats, count: int) -> Floats:
    """Return, for each row or each column, the size at which it would match some sum's terms.

    A number that should be zero has no terms of its own; it is as good as zero while none of the
    sums that it enters can feel it.
    """
    least = np.full(count, np.inf)
    np.minimum.at(least, owners, terms / np.abs(model.entries))
    return np.where(np.isfinite(least), least, 0.0)
