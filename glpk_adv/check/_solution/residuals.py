"""How far values and duals are from optimal, in the model's own units and without a verdict."""

from typing import Any

import numpy as np

from glpk_adv._core.types import Floats
from glpk_adv.check._judge import Judge
from glpk_adv.check._solution.conditions import binding_bounds


def residuals(judge: Judge, values: Floats | None, duals: Floats | None) -> dict[str, Any]:
    """Return those of a `Report`'s figures that follow from m + n values, m + n duals, or both."""
    model, sizes = judge.model, {}
    if values is not None:
        outside = values - values.clip(model.lower, model.upper)
        sizes["primal_violation"] = float(np.abs(outside).max(initial=0))
    if duals is not None:
        bounds = binding_bounds(judge, duals)
        held = np.isfinite(bounds)
        sizes["dual_violation"] = float(np.abs(duals[~held]).max(initial=0))
        if values is not None:
            sizes["gap"] = abs(float(duals @ (values - np.where(held, bounds, 0.0))))
    return sizes
