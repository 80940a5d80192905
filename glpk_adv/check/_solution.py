"""Judges a record's values, duals and objective value."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv.check import _conditions as conditions
from glpk_adv.check import _slips as slips
from glpk_adv.check._format import SOLUTION
from glpk_adv.check._judge import Estimate, Judge, digits, severities
from glpk_adv.check._model import Floats, Mask, Model
from glpk_adv.check._optimum import Optimum
from glpk_adv.check._reference import Reference
from glpk_adv.check._report import Finding

_VECTORS = SOLUTION[1:]
_PROOF: tuple[str, ...] = ("col_values", "row_duals")  # the other fields follow from these
_GLPK_TOLERANCE = 1e-7  # its default tol_bnd and tol_dj


def on_basis(fields: dict[str, Any], reference: Reference) -> Iterator[Finding]:
    """Hold the solution to that of the record's basis, which has only one."""
    judge, source = reference.judge, "on this basis GLPK has"
    for field in _VECTORS:
        if field in fields:
            yield from _unequal(judge, field, fields[field], _known(field, reference), source)
    if (found := fields.get("objective_value")) is not None:
        terms = reference.model.objective_terms(reference.values.value)
        yield from conditions.objective(
            judge, "objective_value", found, reference.lp.objective_value, terms, source
        )


def by_conditions(judge: Judge, fields: dict[str, Any], optimum: Optimum) -> list[Finding]:
    """Hold the solution to the optimality conditions, which any optimal point meets."""
    findings = list(_violations(judge, fields, optimum))
    hints = _hints(judge, fields, optimum) if findings else {}
    return [replace(f, hint=f.hint or hints.get(f.routine, "")) for f in findings]


def _known(field: str, reference: Reference) -> Estimate:
    return reference.values if field.endswith("values") else reference.duals


def _unequal(
    judge: Judge, field: str, found: Floats, whole: Estimate, source: str
) -> Iterator[Finding]:
    """Find where a field, by row or by column, differs from its part of what ``source`` gives."""
    model = judge.model
    part = model.variables[: model.m] if field.startswith("row_") else model.variables[model.m :]
    expected = Estimate(whole.value[part], whole.tolerance[part])
    slacks = _slacks(model, expected.value) if field == "row_values" else []
    hint = slips.explain(found, expected, slacks)
    severity = severities(found - expected.value, expected.tolerance)
    for t in np.flatnonzero(severity > 1):
        k, value = part[t], expected.value[t]
        message = f"{judge.label(k)} has {digits(found[t])}; {source} {digits(value)}"
        yield judge.finding(field, message, k, found[t], value, severity[t], hint=hint)


def _slacks(model: Model, activities: Floats) -> list[Floats]:
    """Return each row's slack as codes define it: from either bound, signed or not."""
    lower, upper = model.lower[: model.m], model.upper[: model.m]
    sides = [np.where(np.isfinite(a), a, b) for a, b in ((lower, upper), (upper, lower))]
    signed = [np.where(np.isfinite(side), side, 0) - activities for side in sides]
    return [*signed, *map(np.abs, signed), np.minimum(upper - activities, activities - lower)]


def _primal(judge: Judge, fields: dict[str, Any]) -> tuple[Estimate, Mask]:
    """Return all values that the record gives or implies, and which those are."""
    model = judge.model
    x = fields.get("col_values", np.zeros(model.n))
    rows = model.matrix @ x if "col_values" in fields else fields.get("row_values")
    values = np.concatenate([np.zeros(model.m) if rows is None else rows, x])
    terms = model.primal_terms(values)
    terms[model.m :] = np.maximum(terms[model.m :], _felt(model.magnitudes.T, terms[: model.m]))
    known = np.repeat([rows is not None, "col_values" in fields], [model.m, model.n])
    return Estimate(values, judge.tolerance(terms)), known


def _dual(judge: Judge, fields: dict[str, Any]) -> tuple[Estimate, Mask]:
    """Return all duals that the record gives or implies, and which those are."""
    model = judge.model
    y = fields.get("row_duals", np.zeros(model.m))
    cols = fields.get("col_duals")
    if "row_duals" in fields:
        cols = model.cost[model.m :] - model.matrix.T @ y
    duals = np.concatenate([y, np.zeros(model.n) if cols is None else cols])
    terms = np.maximum(model.dual_terms(model.cost, y), np.abs(duals))
    terms[: model.m] = np.maximum(terms[: model.m], _felt(model.magnitudes, terms[model.m :]))
    known = np.repeat(["row_duals" in fields, cols is not None], [model.m, model.n])
    return Estimate(duals, judge.tolerance(terms)), known


def _felt(magnitudes: Any, terms: Floats) -> Floats:
    """Return, for each row of ``magnitudes``, the size at which it would match some sum's terms.

    A number that should be zero has no terms of its own; it is as good as zero while none of the
    sums that it enters can feel it.
    """
    entries = magnitudes.tocoo()
    least = np.full(magnitudes.shape[0], np.inf)
    np.minimum.at(least, entries.row, terms[entries.col] / entries.data)
    return np.where(np.isfinite(least), least, 0.0)


def _violations(judge: Judge, fields: dict[str, Any], optimum: Optimum) -> Iterator[Finding]:
    model = judge.model
    (values, has_value), (duals, has_dual) = _primal(judge, fields), _dual(judge, fields)

    def value_field(k: int) -> str:
        return "col_values" if "col_values" in fields else "row_values"

    def dual_field(k: int) -> str:
        return "row_duals" if "row_duals" in fields else "col_duals"

    yield from conditions.bounds(judge, values, has_value, value_field)
    yield from conditions.signs(judge, duals, has_dual, dual_field)
    yield from conditions.complementarity(judge, values, duals, has_value & has_dual, dual_field)
    for field, origin, implied, source in (
        ("row_values", "col_values", values, "A x is"),
        ("col_duals", "row_duals", duals, "c - Aᵀy is"),
    ):
        if field in fields and origin in fields:
            yield from _unequal(judge, field, fields[field], implied, source)

    if "col_values" in fields:
        reached = float(model.cost @ values.value) + model.constant
        terms = model.objective_terms(values.value)
        if (found := fields.get("objective_value")) is not None:
            yield from conditions.objective(
                judge, "objective_value", found, reached, terms, "col_values give"
            )
        if "row_duals" in fields:
            return  # values and duals prove each other optimal
        yield from optimum.reached("col_values", reached, terms)
    elif "objective_value" in fields:
        yield from optimum.reached("objective_value", fields["objective_value"])
    elif optimum.reference is None and (given := [f for f in _VECTORS if f in fields]):
        yield optimum.absence(given[0])

    # Every optimal point is complementary to every optimal dual, so GLPK's fill in what is missing.
    if (has_value != has_dual).any() and (best := optimum.reference) is not None:
        their_values = Estimate(best.values.value, best.primal_slack + _GLPK_TOLERANCE)
        their_duals = Estimate(best.duals.value, best.dual_slack + _GLPK_TOLERANCE)
        yield from conditions.complementarity(
            judge, values, their_duals, has_value & ~has_dual, value_field, " (the dual is GLPK's)"
        )
        yield from conditions.complementarity(
            judge, their_values, duals, has_dual & ~has_value, dual_field, " (the value is GLPK's)"
        )


def _hints(judge: Judge, fields: dict[str, Any], optimum: Optimum) -> dict[str, str]:
    """Explain the fields that the others follow from."""
    hints = {}
    for field in _VECTORS:
        if field not in fields:
            continue
        if field in _PROOF:
            # Another optimum need not resemble GLPK's, so try the repair itself.
            pair = {name: fields[name] for name in _PROOF if name in fields}
            if not any(_violations(judge, pair, optimum)):
                continue
            if not any(_violations(judge, pair | {field: -fields[field]}, optimum)):
                hints[field] = slips.FLIPPED
                continue
        if (best := optimum.reference) is not None:
            differences = _unequal(judge, field, fields[field], _known(field, best), "")
            hints[field] = next((finding.hint for finding in differences), "")
    return hints
