"""Judges the rays that come with "infeasible" and "unbounded"."""

from dataclasses import replace

import numpy as np

from glpk_adv import Status
from glpk_adv._core.types import Floats
from glpk_adv.check import _hints as hints
from glpk_adv.check import _tolerances as tolerances
from glpk_adv.check._judge import Judge, digits, severities
from glpk_adv.check._report import Finding


def judge_ray(judge: Judge, status: Status | None, ray: Floats) -> list[Finding]:
    """Find why a ray does not prove its status."""
    faults = _multiplier_faults if status is Status.INFEASIBLE else _direction_faults
    findings = faults(judge, ray)
    if findings and not faults(judge, -ray):
        return [replace(finding, hint=hints.FLIPPED) for finding in findings]
    return findings


def _severities(judge: Judge, numbers: Floats, terms: Floats, units: Floats) -> Floats:
    """A ray has no length of its own, so its noise goes by its largest entry."""
    level = tolerances.SHARE_OF_UNIT * np.abs(numbers / units).max(initial=0)
    return severities(numbers, judge.tolerance(terms + level * units))


def _direction_faults(judge: Judge, ray: Floats) -> list[Finding]:
    model, rates = judge.model, judge.model.all_values(ray)
    severity = _severities(judge, rates, judge.primal_terms(rates), judge.proportions)
    ahead, findings = np.where(rates > 0, model.upper, model.lower), []
    for k in np.flatnonzero(np.isfinite(ahead) & (severity > 1)).tolist():
        message = (
            f"along it {judge.label(k)} changes at the rate {digits(rates[k])}, and so meets its "
            f"bound {digits(ahead[k])}"
        )
        findings.append(judge.finding("ray", message, k, rates[k], 0.0, severity[k]))
    if not model.sense * (rate := float(model.objective @ ray)) < 0:
        message = f"along it the objective does not improve: its rate is {digits(rate)}"
        findings.append(judge.finding("ray", message, None, rate))
    return findings


def _multiplier_faults(judge: Judge, y: Floats) -> list[Finding]:
    """Every point makes ``weights @ (A x, x)`` zero, so the bounds must make it positive."""
    model, terms = judge.model, judge.dual_terms(0 * judge.costs, y)
    weights = np.concatenate([y, -model.column_sums(model.entries * y[model.rows])])
    severity = _severities(judge, weights, terms, 1 / judge.proportions)
    sides, findings = np.where(weights > 0, model.lower, model.upper), []
    for k in np.flatnonzero(np.isinf(sides) & (severity > 1)).tolist():
        side = "lower" if weights[k] > 0 else "upper"
        message = f"the proof needs a bound that {judge.label(k)} lacks, the {side} one"
        findings.append(judge.finding("ray", message, k, abs(weights[k]), 0.0, severity[k]))
    parts = np.where(np.isfinite(sides), weights * sides, 0.0)
    margin = max(parts.sum(), parts[severity > 1].sum())  # noise may meet a huge bound
    if not findings and not margin > 0:
        message = f"the rows so combined can be met, with {digits(-margin)} to spare"
        findings.append(judge.finding("ray", message, None, margin))
    return findings
