"""scipy's answer as a record."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkTypeError, StateError
from glpk_adv._model import gate
from glpk_adv.check._records.format import VERSION


def from_linprog(result: Mapping[str, Any]) -> dict[str, Any]:
    """Return the result of ``scipy.optimize.linprog`` as a record.

    It is for the model that `Problem.from_linprog` builds from the same arguments, in which A_ub's
    rows come first. It has the objective value and the columns' values, and from the HiGHS methods
    the duals; scipy gives out no basis.

    Raises:
        TypeError: ``result`` is not linprog's.
        StateError: linprog found no optimum.
    """
    if not isinstance(result, Mapping) or not {"x", "fun", "success"} <= result.keys():
        raise GlpkTypeError(
            f"result must be what scipy.optimize.linprog returns, not {type(result).__name__}"
        )
    if not result["success"]:
        raise StateError(f"linprog found no optimum to record: {result.get('message')}")
    record = {
        "version": VERSION,
        "objective_value": gate.real(result["fun"], "result.fun"),
        "col_values": gate.reals(result["x"], "result.x").tolist(),
    }
    marginals = [
        result.get(part, {}).get("marginals") for part in ("ineqlin", "eqlin", "lower", "upper")
    ]
    if all(part is not None for part in marginals):
        # A marginal is the objective's rate of change with a bound, as GLPK's dual is.
        record["row_duals"] = np.concatenate(marginals[:2]).tolist()
        record["col_duals"] = np.add(*marginals[2:]).tolist()
    return record
