"""Converts the model that a ``highspy.Highs`` holds."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._adapters.assembly import compressed, not_a_model, not_linear
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.optional import require


def convert(model: Any) -> ModelData:
    """Return the rows and columns in HiGHS's order."""
    highspy = require("highspy", "highspy")
    highs = _as_highs(model, highspy)
    if highs.getHessianNumNz():
        raise not_linear("the objective", "is quadratic")
    if hasattr(highs, "getNumLinearObjectives") and highs.getNumLinearObjectives():
        raise GlpkValueError(
            "the model has objectives from addLinearObjective, but a Problem has a single one: "
            "call clearLinearObjectives() and set the columns' costs"
        )
    lp = highs.getLp()
    col_names = _padded(lp.col_names_, lp.num_col_)
    return ModelData(
        objective=np.array(lp.col_cost_, float),
        matrix=compressed(_matrix(lp, highspy)),
        lower=np.concatenate([lp.row_lower_, lp.col_lower_]),
        upper=np.concatenate([lp.row_upper_, lp.col_upper_]),
        integrality=_integrality(lp, col_names, highspy),
        maximize=lp.sense_ == highspy.ObjSense.kMaximize,
        constant=lp.offset_,
        names=_padded(lp.row_names_, lp.num_row_) + col_names,
    )


def _as_highs(model: Any, highspy: Any) -> Any:
    """Let HiGHS check a bare model's arrays, and say which of its bounds are infinite."""
    if isinstance(model, highspy.Highs):
        return model
    if not isinstance(model, highspy.HighsLp | highspy.HighsModel):
        raise not_a_model(model, "a highspy.Highs, HighsLp or HighsModel")
    highs = highspy.Highs()
    highs.silent()
    if highs.passModel(model) == highspy.HighsStatus.kError:
        raise GlpkValueError("HiGHS refuses the model: Highs().passModel(model) prints why")
    return highs


def _padded(names: list[str], count: int) -> list[str]:
    return names + [""] * (count - len(names))


def _matrix(lp: Any, highspy: Any) -> Any:
    from scipy.sparse import csc_array, csr_array

    stored = lp.a_matrix_
    layout = csc_array if stored.format_ == highspy.MatrixFormat.kColwise else csr_array
    arrays = np.array(stored.value_, float), np.array(stored.index_, int), np.array(stored.start_)
    return layout(arrays, shape=(lp.num_row_, lp.num_col_))


def _integrality(lp: Any, names: list[str], highspy: Any) -> NDArray[np.bool_]:
    types = highspy.HighsVarType
    codes = np.array(lp.integrality_ or np.zeros(lp.num_col_), int)
    gaps = np.isin(codes, [int(types.kSemiContinuous), int(types.kSemiInteger)])
    if gaps.any():
        j = int(np.argmax(gaps))
        raise not_linear(f"the column {names[j] or j!r}", "is semi-continuous or semi-integer")
    integer: NDArray[np.bool_] = codes != int(types.kContinuous)
    return integer
