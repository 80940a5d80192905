"""Judges a record's values, duals and objective value."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats
from glpk_adv.check import _hints as hints
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._judge import Estimate, Judge, digits, severities
from glpk_adv.check._records.fields import SOLUTION
from glpk_adv.check._report import Finding
from glpk_adv.check._solution import conditions, implied
from glpk_adv.check._solution.implied import Implied
from glpk_adv.check._solution.optimum import Optimum

_VECTORS = SOLUTION[1:]
_PROOF: tuple[str, ...] = ("col_values", "row_duals")  # the other fields follow from these


def on_basis(fields: dict[str, Any], reference: Reference) -> Iterator[Finding]:
    """Hold the solution to that of the record's basis, which has only one."""
    judge, source = reference.judge, "on this basis GLPK has"
    for field in _VECTORS:
        if field in fields:
            yield from _unequal(judge, field, fields[field], _known(field, reference), source)
    if (found := fields.get("objective_value")) is not None:
        tolerance = reference.objective_tolerance
        yield from conditions.objective(
            judge, "objective_value", found, reference.lp.objective_value, tolerance, source
        )


def by_conditions(judge: Judge, fields: dict[str, Any], optimum: Optimum) -> list[Finding]:
    """Hold the solution to the optimality conditions, which any optimal point meets."""
    findings = list(_violations(judge, fields, optimum))
    causes = _hints(judge, fields, optimum) if findings else {}
    return [replace(f, hint=f.hint or causes.get(f.routine, "")) for f in findings]


def _known(field: str, reference: Reference) -> Estimate:
    judge, of_values = reference.judge, field.endswith("values")
    value, tolerance = reference.values if of_values else reference.duals
    return Estimate(value, tolerance + (judge.value_rounding if of_values else judge.dual_rounding))


def _unequal(
    judge: Judge, field: str, found: Floats, whole: Estimate, source: str
) -> Iterator[Finding]:
    """Find where a field, by row or by column, differs from its part of what ``source`` gives."""
    model = judge.model
    part = np.arange(len(found)) + (0 if field.startswith("row_") else model.m)
    expected = Estimate(whole.value[part], whole.tolerance[part])
    slacks = _slacks(model, expected.value) if field == "row_values" else []
    hint = hints.explain(found, expected, slacks)
    if hint == hints.SCALED and field == "col_values":  # as any other feasible point would look
        hint = ""
    severity = severities(found - expected.value, expected.tolerance)
    for t in np.flatnonzero(severity > 1):
        k, value = part[t], expected.value[t]
        message = f"{judge.label(k)} has {digits(found[t])}; {source} {digits(value)}"
        yield judge.finding(field, message, k, found[t], value, severity[t], hint=hint)


def _slacks(model: ModelData, activities: Floats) -> list[Floats]:
    """Return each row's slack as codes define it: from either bound, signed or not."""
    lower, upper = model.lower[: model.m], model.upper[: model.m]
    lower_first = np.where(np.isfinite(lower), lower, upper)
    upper_first = np.where(np.isfinite(upper), upper, lower)
    sides = [np.where(np.isfinite(side), side, 0) for side in (lower_first, upper_first)]
    signed = [side - activities for side in sides]
    to_nearer_bound = np.minimum(upper - activities, activities - lower)
    return [*signed, *map(np.abs, signed), to_nearer_bound]


def _violations(judge: Judge, fields: dict[str, Any], optimum: Optimum) -> Iterator[Finding]:
    values, duals = implied.values(judge, fields), implied.duals(judge, fields)
    faults = list(own_conditions(judge, values, duals))
    yield from faults
    yield from inconsistencies(judge, fields, values, duals)
    if not all(field in fields for field in _PROOF):
        yield from _objective_faults(judge, fields, values, optimum)
        yield from _against_optimum(judge, values, duals, optimum)
    elif not faults and not _proves_itself(judge, fields):
        yield from optimum.confirms("col_values", *implied.objective(judge, values))


def own_conditions(judge: Judge, values: Implied, duals: Implied) -> Iterator[Finding]:
    """Find where the values and the duals, as far as they are known, fail to be optimal."""
    yield from conditions.bounds(judge, values.numbers, values.known, values.source)
    yield from conditions.signs(judge, duals.numbers, duals.known, duals.source)
    yield from conditions.complementarity(
        judge, values.numbers, duals.numbers, values.known & duals.known, duals.source
    )


def _proves_itself(judge: Judge, fields: dict[str, Any]) -> bool:
    """Tell whether the conditions hold with each number measured by its own terms alone."""
    strict = replace(judge, atol=0.0, strict=True)
    values, duals = implied.values(strict, fields), implied.duals(strict, fields)
    return not any(own_conditions(strict, values, duals))


def inconsistencies(
    judge: Judge, fields: dict[str, Any], values: Implied, duals: Implied
) -> Iterator[Finding]:
    """Find the fields that differ from what the record's other fields make them."""
    if "row_values" in fields and "col_values" in fields:
        yield from _unequal(judge, "row_values", fields["row_values"], values.numbers, "A x is")
    if "col_duals" in fields and "row_duals" in fields:
        yield from _unequal(judge, "col_duals", fields["col_duals"], duals.numbers, "c - Aᵀy is")
    if "objective_value" in fields and "col_values" in fields:
        found, expected = fields["objective_value"], implied.objective(judge, values)
        yield from conditions.objective(
            judge, "objective_value", found, *expected, "col_values give"
        )


def _objective_faults(
    judge: Judge, fields: dict[str, Any], values: Implied, optimum: Optimum
) -> Iterator[Finding]:
    """Find whether the objective is not GLPK's optimum, or there is none."""
    given = [field for field in _VECTORS if field in fields]
    if "col_values" in fields:
        yield from optimum.reached("col_values", *implied.objective(judge, values))
    elif "objective_value" in fields:
        yield from optimum.reached("objective_value", fields["objective_value"])
    elif given and optimum.reference is None:
        yield optimum.absence(given[0])


def _against_optimum(
    judge: Judge, values: Implied, duals: Implied, optimum: Optimum
) -> Iterator[Finding]:
    """Every optimal point is complementary to every optimal dual, so GLPK's fill in the gaps."""
    only_value, only_dual = values.known & ~duals.known, duals.known & ~values.known
    if not (only_value | only_dual).any() or (best := optimum.reference) is None:
        return
    glpk_values = Estimate(best.values.value, best.primal_slack)
    glpk_duals = Estimate(best.duals.value, best.dual_slack)
    yield from conditions.complementarity(
        judge, values.numbers, glpk_duals, only_value, values.source, " (the dual is GLPK's)"
    )
    yield from conditions.complementarity(
        judge, glpk_values, duals.numbers, only_dual, duals.source, " (the value is GLPK's)"
    )


def _hints(judge: Judge, fields: dict[str, Any], optimum: Optimum) -> dict[str, str]:
    """Explain the fields that the others follow from."""
    causes = {}
    for field in _VECTORS:
        if field not in fields:
            continue
        if field in _PROOF:
            # Another optimum need not resemble GLPK's, so try the repair itself.
            pair = {name: fields[name] for name in _PROOF if name in fields}
            if not any(_violations(judge, pair, optimum)):
                continue
            if not any(_violations(judge, pair | {field: -fields[field]}, optimum)):
                causes[field] = hints.FLIPPED
                continue
        if (best := optimum.reference) is not None:
            differences = _unequal(judge, field, fields[field], _known(field, best), "")
            causes[field] = next((finding.hint for finding in differences), "")
    return causes
