"""A size for each variable, which the model itself suggests."""

import numpy as np

from glpk_adv._analysis.infeasibility.subsystem import bounds_of
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Ints

_SWEEPS = 10
_EXTREME = 150  # a power of two: units beyond it could make an entry overflow


def typical_sizes(model: ModelData) -> Floats:
    """Return m + n units, in which the entries and the smaller bounds are near 1.

    They spread from the bounds along the entries, as geometric means. Unlike `Units.natural`, they
    follow a restated row or column exactly, so a choice that rests on them stays the same.
    """
    m, bounds = model.m, np.abs(bounds_of(model))
    nearest = np.where(bounds > 0, bounds, np.inf).min(axis=0)
    anchored = np.isfinite(nearest)
    anchors, entries = np.log2(nearest), np.log2(np.abs(model.entries))
    logs = np.where(anchored, anchors, np.nan)
    for _ in range(_SWEEPS):
        _average(logs[m:], model.cols, logs[:m][model.rows] - entries)
        _average(logs[:m], model.rows, logs[m:][model.cols] + entries)
    if anchored.any():  # the lower quartile, since large bounds often stand for none
        logs += np.quantile((anchors - logs)[anchored], 0.25)
    units: Floats = np.exp2(np.nan_to_num(logs).clip(-_EXTREME, _EXTREME))
    return units


def _average(logs: Floats, owners: Ints, votes: Floats) -> None:
    """Give each owner the mean of those of its votes that are known."""
    known = ~np.isnan(votes)
    counts = np.bincount(owners[known], minlength=len(logs))
    np.divide(np.bincount(owners[known], votes[known], len(logs)), counts, logs, where=counts > 0)
