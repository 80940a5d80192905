"""HiGHS's answer as a record.

HiGHS numbers the columns first, and its basis matrix comes from (A | I), whose logical variables
are the rows' activities negated. GLPK's B is therefore HiGHS's with the structural columns negated.
"""

import math
from typing import Any

import numpy as np

from glpk_adv import VarStatus
from glpk_adv._core.errors import GlpkTypeError, StateError
from glpk_adv._core.optional import require
from glpk_adv._core.types import Floats, Ints
from glpk_adv.check._records.fields import Case, to_json
from glpk_adv.check._records.format import VERSION
from glpk_adv.check._records.sampling import SAMPLE, Sampler


def from_highs(highs: Any, *, sample: int | None = SAMPLE, seed: int = 0) -> dict[str, Any]:
    """Return a solved ``highspy.Highs`` as a record, in GLPK's numbering and signs.

    It has the solution and, if HiGHS has a basis, the statuses, header, solves, tableau rows and
    columns, and the ranges that the two solvers define alike: a basic column's coefficient, and a
    non-basic variable's bound unless it is free or HiGHS stopped at its other bound.

    After an interior-point solve the basis is that of crossover, and a copy of ``highs`` factorizes
    it. Without crossover there is none.

    It has no fingerprint, since HiGHS drops tiny coefficients from the model that it is given.

    Args:
        highs: After ``run()`` found the optimum of an LP.
        sample: As in `record`.
        seed: As in `record`.

    Raises:
        TypeError: ``highs`` is not a ``highspy.Highs``.
        StateError: It has no optimum, has solved a model with integer columns, or refuses a call.
        ValueError: ``sample`` or ``seed`` is negative.
        ImportError: highspy is not installed.
    """
    highspy = require("highspy", "highspy")
    if not isinstance(highs, highspy.Highs):
        raise GlpkTypeError(f"highs must be a highspy.Highs, not {type(highs).__name__}")
    sampler, status = Sampler(sample, seed), highs.getModelStatus()
    if status != highspy.HighsModelStatus.kOptimal:
        raise StateError(
            f"HiGHS has no optimum to record ({highs.modelStatusToString(status)}): call run() on "
            "a model that has one"
        )
    solution = highs.getSolution()
    if not solution.dual_valid:
        raise StateError(
            "HiGHS has no duals, as after a solve with integer columns: set its option "
            "solve_relaxation and run() again"
        )
    record = {
        "version": VERSION,
        "objective_value": highs.getInfo().objective_function_value,
        "col_values": list(solution.col_value),
        "row_values": list(solution.row_value),
        "row_duals": list(solution.row_dual),
        "col_duals": list(solution.col_dual),
    }
    if highs.getBasis().valid:
        record |= _basis_fields(highs, sampler)
    return record


def _basis_fields(highs: Any, sampler: Sampler) -> dict[str, Any]:
    basis = _Basis(highs)
    fields = {"statuses": basis.statuses.tolist()}
    if not highs.getNumNz():  # HiGHS then solves without a factorization
        return fields
    if not highs.getBasis().alien:
        return fields | basis.routines(sampler)
    # Crossover leaves a basis that HiGHS has not factorized, and asking for its header crashes.
    twin = _factorized_twin(highs)
    return fields if twin is None else fields | _Basis(twin).routines(sampler)


def _factorized_twin(highs: Any) -> Any:
    """Return another ``Highs`` whose simplex solver finds the same basis optimal, or None."""
    highspy = require("highspy", "highspy")
    twin = highspy.Highs()  # with default options, since the user's may name files to write
    twin.silent()
    twin.setOptionValue("solver", "simplex")
    twin.passModel(highs.getLp())
    twin.setBasis(highs.getBasis())
    twin.run()
    if twin.getModelStatus() != highspy.HighsModelStatus.kOptimal or twin.getBasis().alien:
        return None
    return twin if np.array_equal(_Basis(twin).statuses, _Basis(highs).statuses) else None


class _Basis:
    """HiGHS's basis, seen in GLPK's conventions."""

    def __init__(self, highs: Any) -> None:
        lp = highs.getLp()
        self.highs, self.m, self.n = highs, lp.num_row_, lp.num_col_
        self.lower = np.concatenate([lp.row_lower_, lp.col_lower_])
        self.upper = np.concatenate([lp.row_upper_, lp.col_upper_])
        self.statuses = self._statuses()
        self.basic = self.statuses == VarStatus.BASIC

    def _ask(self, method: str, *arguments: object) -> Any:
        status, answer = getattr(self.highs, method)(*arguments)
        if status.name == "kError":
            raise StateError(f"HiGHS refused {method}: run() it again, with the simplex solver")
        return answer

    def _statuses(self) -> Ints:
        basis = self.highs.getBasis()
        codes = {"kBasic": VarStatus.BASIC, "kUpper": VarStatus.AT_UPPER, "kZero": VarStatus.FREE}
        given = (*basis.row_status, *basis.col_status)
        statuses = np.array([codes.get(s.name, VarStatus.AT_LOWER) for s in given], np.int32)
        nonbasic = statuses != VarStatus.BASIC
        statuses[nonbasic & (self.lower == self.upper)] = VarStatus.FIXED
        statuses[nonbasic & np.isinf(self.lower) & np.isinf(self.upper)] = VarStatus.FREE
        return statuses

    def routines(self, sampler: Sampler) -> dict[str, Any]:
        """Return the fields that need a factorization."""
        entries = self._ask("getBasicVariables")  # row i is -1 - i
        header = np.where(entries < 0, -1 - entries, self.m + entries)
        basic, nonbasic = sampler.variables(self.basic), sampler.variables(~self.basic)
        routines = self._vectors(header, basic, nonbasic, sampler)
        if basic or nonbasic:
            routines |= self._ranges(basic, nonbasic)
        sampled = {routine: cases for routine, cases in routines.items() if cases}
        return {"bhead": header.tolist()} | sampled

    def _vectors(
        self, header: Ints, basic: list[int], nonbasic: list[int], sampler: Sampler
    ) -> dict[str, list[Case]]:
        m, signs = self.m, np.where(header < self.m, 1.0, -1.0)
        position = dict(zip(header.tolist(), range(m), strict=True))

        def row(k: int) -> Floats:
            p = position[k]
            parts = -self._ask("getBasisInverseRow", p), self._ask("getReducedRow", p)
            return np.where(self.basic, 0.0, signs[p] * np.concatenate(parts))

        def column(k: int) -> Floats:
            result = np.zeros(m + self.n)
            if k < m:
                result[header] = -signs * self._ask("getBasisInverseCol", k)
            else:
                result[header] = signs * self._ask("getReducedColumn", k - m)
            return result

        return {
            "ftran": [
                {"b": to_json(b), "x": to_json(signs * self._ask("getBasisSolve", b))}
                for b in sampler.vectors(m)
            ],
            "btran": [
                {"b": to_json(b), "x": to_json(self._ask("getBasisTransposeSolve", signs * b))}
                for b in sampler.vectors(m)
            ],
            "eval_tab_row": [{"k": k, "result": to_json(row(k))} for k in basic],
            "eval_tab_col": [{"k": k, "result": to_json(column(k))} for k in nonbasic],
        }

    def _ranges(self, basic: list[int], nonbasic: list[int]) -> dict[str, list[Case]]:
        ranging = self._ask("getRanging")
        bounds = {k: {"k": k} for k in nonbasic if self.statuses[k] != VarStatus.FREE}
        costs = {k: {"k": k} for k in basic if k >= self.m}
        for end, rows, cols in (
            ("min", ranging.row_bound_dn, ranging.col_bound_dn),
            ("max", ranging.row_bound_up, ranging.col_bound_up),
        ):
            limits, leaving = rows.value_ + cols.value_, rows.ou_var_ + cols.ou_var_
            for k, case in bounds.items():
                if self._variable(leaving[k]) != k:  # GLPK ignores k's own other bound
                    case |= self._end(end, limits[k], leaving[k])
        for end, cols in (("min", ranging.col_cost_dn), ("max", ranging.col_cost_up)):
            limits, entering = cols.value_, cols.in_var_
            for k, case in costs.items():
                case |= self._end(end, limits[k - self.m], entering[k - self.m])
        return {
            "analyze_bound": [case for case in bounds.values() if case.keys() != {"k"}],
            "analyze_coef": list(costs.values()),
        }

    def _end(self, end: str, limit: float, limiting: int) -> Case:
        """Return one end of a range."""
        if math.isinf(limit):
            return {end: None, f"{end}_var": None}
        return {end: limit, f"{end}_var": self._variable(limiting)}

    def _variable(self, index: int) -> int | None:
        """Turn HiGHS's index, which has the columns first and -1 for none, into GLPK's."""
        if index < 0:
            return None
        variable: int = self.m + index if index < self.n else index - self.n
        return variable
