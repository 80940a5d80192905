"""Tries the bounds that a header leaves open, for non-basic variables that have two and no dual."""

import itertools
from collections.abc import Iterator

import numpy as np

from glpk_adv import VarStatus
from glpk_adv._core.types import Floats
from glpk_adv.check._basis.reference import Reference
from glpk_adv.check._records.fields import to_dense
from glpk_adv.check._report import Finding

_TRIED = 10  # variables whose every choice is tried; any others may lie between their bounds


def infeasibility(reference: Reference, undecided: list[int]) -> Iterator[Finding]:
    """Find whether every choice breaks a bound."""
    model = reference.model
    if not _some_choice_fits(reference, undecided, model.lower, model.upper):
        message = "not feasible, whichever bounds the non-basic variables are on"
        yield reference.judge.finding("bhead", message)


def mismatch(reference: Reference, undecided: list[int], row_values: Floats) -> Iterator[Finding]:
    """Find whether no feasible choice gives these row values."""
    model = reference.model
    lower, upper = model.lower.copy(), model.upper.copy()
    lower[: model.m] = upper[: model.m] = row_values
    if not _some_choice_fits(reference, undecided, lower, upper):
        message = "no feasible solution on this basis has them, whichever bounds it is on"
        yield reference.judge.finding("row_values", message)


def _some_choice_fits(
    reference: Reference, undecided: list[int], lower: Floats, upper: Floats
) -> bool:
    least, most = reference.values.value.copy(), reference.values.value.copy()
    slack = reference.primal_slack.copy()
    tried: list[Floats] = []
    for k in reference.judge.run.in_time(undecided):
        move = _move_to_other_bound(reference, k)
        slack += reference.judge.rtol * np.abs(move)
        if len(tried) < _TRIED:
            tried.append(move)
        else:
            least += np.minimum(move, 0)
            most += np.maximum(move, 0)
    for count in range(len(tried) + 1):
        for moves in reference.judge.run.in_time(itertools.combinations(tried, count)):
            change = sum(moves)
            if (least + change <= upper + slack).all() and (most + change >= lower - slack).all():
                return True
    return False


def _move_to_other_bound(reference: Reference, k: int) -> Floats:
    """Return how every variable changes as non-basic k goes over."""
    model = reference.model
    rates = to_dense(reference.basis.eval_tab_col(k), len(model.lower))
    rates[k] = 1.0
    width = float(model.upper[k] - model.lower[k])
    return rates * (width if reference.statuses[k] == VarStatus.AT_LOWER else -width)
