"""The adapter of highspy."""

from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from glpk_adv._adapters.adapter import Adapter, Answer, Members
from glpk_adv._adapters.assembly import (
    QUADRATIC,
    SEMI_CONTINUOUS,
    compressed,
    not_a_model,
    not_linear,
)
from glpk_adv._core.errors import GlpkValueError, warn
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats

_PLACES = {
    VarStatus.BASIC: highspy.HighsBasisStatus.kBasic,
    VarStatus.FIXED: highspy.HighsBasisStatus.kLower,
    VarStatus.AT_LOWER: highspy.HighsBasisStatus.kLower,
    VarStatus.AT_UPPER: highspy.HighsBasisStatus.kUpper,
    VarStatus.FREE: highspy.HighsBasisStatus.kZero,
}
_STATUSES = {
    Status.OPTIMAL: highspy.HighsModelStatus.kOptimal,
    Status.INFEASIBLE: highspy.HighsModelStatus.kInfeasible,
    Status.UNBOUNDED: highspy.HighsModelStatus.kUnbounded,
    Status.TIME_LIMIT: highspy.HighsModelStatus.kTimeLimit,
    Status.ITERATION_LIMIT: highspy.HighsModelStatus.kIterationLimit,
}
_SECONDS_TO_AGREE = 0.5


class HighsAdapter(Adapter):
    """Has the rows and columns in HiGHS's order."""

    def __init__(self, model: Any) -> None:
        self.model, highs = model, _as_highs(model)
        if highs.getHessianNumNz():
            raise not_linear("the objective", "is quadratic", QUADRATIC)
        if hasattr(highs, "getNumLinearObjectives") and highs.getNumLinearObjectives():
            raise GlpkValueError(
                "the model has objectives from addLinearObjective, but a Problem has a single one: "
                "call clearLinearObjectives() and set the columns' costs"
            )
        lp = highs.getLp()
        col_names = _padded(lp.col_names_, lp.num_col_)
        self.data = ModelData(
            objective=np.array(lp.col_cost_, float),
            matrix=compressed(_matrix(lp)),
            lower=np.concatenate([lp.row_lower_, lp.col_lower_]),
            upper=np.concatenate([lp.row_upper_, lp.col_upper_]),
            integrality=_integrality(lp, col_names),
            maximize=lp.sense_ == highspy.ObjSense.kMaximize,
            constant=lp.offset_,
            names=_padded(lp.row_names_, lp.num_row_) + col_names,
        )

    def solution(self) -> Solution | None:
        """Return the values, the duals and the basis, as far as HiGHS has them."""
        if not isinstance(self.model, highspy.Highs):
            return None
        found, statuses = self.model.getSolution(), self.statuses()
        if not found.value_valid and statuses is None:
            return None
        return Solution(
            col_values=np.array(found.col_value) if found.value_valid else None,
            row_duals=np.array(found.row_dual) if found.dual_valid else None,
            statuses=statuses,
        )

    def statuses(self) -> Floats | None:
        """Return HiGHS's basis, with NaN for a variable whose bound it does not tell."""
        basis, data = self.model.getBasis(), self.data
        if not basis.valid:
            return None
        code = {int(place): status for status, place in _PLACES.items()}
        codes = [code.get(int(place), np.nan) for place in (*basis.row_status, *basis.col_status)]
        statuses = np.array(codes, float)
        statuses[(data.lower == data.upper) & (statuses != VarStatus.BASIC)] = VarStatus.FIXED
        return statuses

    def require_storable(self) -> None:
        """Refuse a bare model."""
        if not isinstance(self.model, highspy.Highs):
            raise not_a_model(self.model, "a highspy.Highs, which can hold a solution")

    def store(self, answer: Answer) -> None:
        """Set the solution and the basis, and the status if HiGHS agrees to it.

        Only ``run`` sets the status and the objective's value. So HiGHS runs from this answer, for
        no iteration if it is optimal; what it leaves stays only if it is the same answer.
        """
        self._set(answer)
        self.keeps_status = (
            answer.status in _STATUSES and not answer.is_inaccurate and self._agrees(answer)
        )
        if self.keeps_status:
            return
        self._set(answer)
        if answer.status is Status.OPTIMAL and answer.verified:
            warn(
                "HiGHS did not confirm this optimum at once, so it has the solution without the "
                "status and the objective's value: take these from the problem that is returned"
            )

    def _set(self, answer: Answer) -> None:
        highs, m = self.model, self.data.m
        highs.clearSolver()
        if answer.values is not None:
            solution = highspy.HighsSolution()
            solution.row_value, solution.col_value = answer.values[:m], answer.values[m:]
            solution.value_valid = True
            if answer.duals is not None and not answer.is_integer:
                solution.row_dual, solution.col_dual = answer.duals[:m], answer.duals[m:]
                solution.dual_valid = True
            highs.setSolution(solution)
        if answer.statuses is not None and not answer.is_integer:
            basis = highspy.HighsBasis()
            places = [_PLACES[status] for status in answer.statuses.tolist()]
            basis.row_status, basis.col_status = places[:m], places[m:]
            highs.setBasis(basis)

    def _agrees(self, answer: Answer) -> bool:
        highs = self.model
        options: dict[str, Any] = {"output_flag": False, "time_limit": _SECONDS_TO_AGREE}
        if not answer.is_integer:
            options |= {"solver": "simplex", "solve_relaxation": True}
            options["time_limit"] += highs.getRunTime()  # here the limit counts all runs so far
        if answer.status is Status.TIME_LIMIT:
            options["time_limit"] = 0.0
        elif answer.status in (Status.OPTIMAL, Status.ITERATION_LIMIT):
            options |= (
                {"mip_abs_gap": 1e300, "presolve": "off"}
                if answer.is_integer
                else {"simplex_iteration_limit": 0}
            )
        own = {name: highs.getOptionValue(name)[1] for name in options}
        try:
            for name, value in options.items():
                highs.setOptionValue(name, value)
            highs.run()
        finally:
            for name, value in reversed(own.items()):
                highs.setOptionValue(name, value)
        if highs.getModelStatus() != _STATUSES[answer.status]:
            return False
        if answer.values is None or not answer.is_integer:  # without a pivot, the basis is ours
            return True
        ours, its = answer.values[self.data.m :], np.round(highs.getSolution().col_value)
        return np.array_equal(ours[self.data.integrality], its[self.data.integrality])

    @staticmethod
    def members(part: Any) -> Members | None:
        """Take what ``addVariable`` or ``addConstr`` returned."""
        if isinstance(part, highspy.highs.highs_var):
            return Members(cols=[part.index])
        return Members(rows=[part.index]) if isinstance(part, highspy.highs.highs_cons) else None


def _as_highs(model: Any) -> Any:
    """Let HiGHS check a bare model's arrays, and say which of its bounds are infinite."""
    if isinstance(model, highspy.Highs):
        return model
    if not isinstance(model, highspy.HighsLp | highspy.HighsModel):
        raise not_a_model(model, "a highspy.Highs, HighsLp or HighsModel")
    if isinstance(model, highspy.HighsModel) and not model.hessian_.dim_:
        model = model.lp_  # older versions refuse their own empty Hessian
    highs = highspy.Highs()
    highs.silent()
    if highs.passModel(model) == highspy.HighsStatus.kError:
        raise GlpkValueError("HiGHS refuses the model: Highs().passModel(model) prints why")
    return highs


def _padded(names: list[str], count: int) -> list[str]:
    return names + [""] * (count - len(names))


def _matrix(lp: Any) -> Any:
    from scipy.sparse import csc_array, csr_array

    stored = lp.a_matrix_
    layout = csc_array if stored.format_ == highspy.MatrixFormat.kColwise else csr_array
    arrays = np.array(stored.value_, float), np.array(stored.index_, int), np.array(stored.start_)
    return layout(arrays, shape=(lp.num_row_, lp.num_col_))


def _integrality(lp: Any, names: list[str]) -> NDArray[np.bool_]:
    types = highspy.HighsVarType
    codes = np.array(lp.integrality_ or np.zeros(lp.num_col_), int)
    gaps = np.isin(codes, [int(types.kSemiContinuous), int(types.kSemiInteger)])
    if gaps.any():
        j = int(np.argmax(gaps))
        raise not_linear(
            f"the column {names[j] or j!r}", "is semi-continuous or semi-integer", SEMI_CONTINUOUS
        )
    integer: NDArray[np.bool_] = codes != int(types.kContinuous)
    return integer


ADAPTER = HighsAdapter
