"""A `Solution` as a record."""

from typing import Any

import numpy as np

from glpk_adv import Problem, Status
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.solution import Solution
from glpk_adv._problem import claim_about


def from_solution(lp: Problem, solution: Solution, integer: bool) -> dict[str, Any]:
    """Return its parts in the problem's order. A name left out stands for 0, as in a file."""
    claim = claim_about(lp, solution)
    if claim.statuses is not None and not claim.statuses.all():
        missing = lp.names[np.argmin(claim.statuses)]
        raise GlpkValueError(f"statuses lacks {missing!r}: only a whole basis can be judged")
    record: dict[str, Any] = {
        field: np.nan_to_num(value)
        for field in ("objective_value", "col_values", "row_duals", "statuses", "ray")
        if (value := getattr(claim, field)) is not None
    }
    if claim.status is not None:
        record["status"] = Status(claim.status).value
    elif integer and "col_values" in record:
        record["optimal"] = False  # a search that was stopped writes the same file
    return record
