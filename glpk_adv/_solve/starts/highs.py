"""Has HiGHS find a basis or an integer solution. Nothing that it says is believed unchecked."""

from contextlib import suppress
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import GlpkImportError, OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.optional import require
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model.gate import INT_MAX
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.binding.errand import Errand

_BY_COLUMNS, _BY_ROWS, _PRIMAL_SIMPLEX = 1, 2, 4  # HiGHS's codes
# By HiGHS's codes: lower, basic, upper, zero, and non-basic. GLPK corrects a side that is absent.
_STATUSES = np.array([2, 1, 3, 4, 2], np.int32)
_CODES = (0, 1, 0, 2, 3, 0)  # the other way
ERRORS = RuntimeError, ValueError, MemoryError  # as its C++ exceptions arrive
_STOPPABLE = ("kCallbackSimplexInterrupt", "kCallbackIpmInterrupt", "kCallbackMipInterrupt")


def library() -> ModuleType:
    """Import highspy, or name the extra that has it."""
    highspy = require("highspy", "highspy", extra="highs")
    if not hasattr(highspy.Highs, "getDualRayExist"):
        raise GlpkImportError(
            "this needs highspy 1.11 or later, as the extra 'highs' has: upgrade it"
        )
    return highspy


class Highs:
    """A model in HiGHS, which keeps to a run.

    Attributes:
        solver: The ``highspy.Highs``.
        accepted: Whether HiGHS took the model. It refuses huge entries, for example.
        best: The last integer solution that it has reported.
    """

    def __init__(self, source: ModelData, run: Run, integer: bool = False) -> None:
        self._highspy, self._run, self._sink = library(), run, library_sink(run.verbose)
        self.solver = self._highspy.Highs()
        self.best: Floats | None = None
        self.set(output_flag=self._sink is not None, log_to_console=False)
        m, matrix = source.m, source.matrix
        verdict = self.solver.passModel(
            *(source.n, m, len(matrix.values), _BY_ROWS if matrix.by_row else _BY_COLUMNS),
            *(source.sense, source.constant, source.objective),
            *(source.lower[m:], source.upper[m:], source.lower[:m], source.upper[:m]),
            *(matrix.start, matrix.indices, matrix.values),
            (source.integrality & integer).astype(np.int32),
        )
        self.accepted = verdict != self._highspy.HighsStatus.kError

    def set(self, **options: object) -> None:
        """Set HiGHS's options."""
        for name, value in options.items():
            self.solver.setOptionValue(name, value)

    def solve(self) -> str:
        """Return the name of HiGHS's status. Raises `OutOfTimeError` if it will not stop."""
        run = self._run
        iterations = int(min(run.iterations_left, INT_MAX))
        self.set(simplex_iteration_limit=iterations, ipm_iteration_limit=iterations)
        if (seconds := run.remaining) is not None:  # HiGHS counts from its first solve
            self.set(time_limit=self.solver.getRunTime() + seconds)
        kinds = self._highspy.cb.HighsCallbackType
        logging, improving = int(kinds.kCallbackLogging), int(kinds.kCallbackMipImprovingSolution)

        def on_event(kind: int, text: str, news: Any, answer: Any, _data: object) -> None:
            if kind == improving:
                self.best = np.array(news.mip_solution)
            elif kind != logging:
                answer.user_interrupt = True
            elif self._sink:
                self._sink(text)

        def ask_to_stop() -> None:
            """Only now does each iteration call back, which costs a small model a fifth more."""
            for name in _STOPPABLE:
                self.solver.startCallback(getattr(kinds, name))

        self.solver.setCallback(on_event, None)
        self.solver.startCallback(kinds.kCallbackLogging)
        self.solver.startCallback(kinds.kCallbackMipImprovingSolution)
        Errand(run, ask_to_stop).do(self.solver.run)
        self.solver.setCallback(None, None)  # which would keep all of this alive
        info = self.solver.getInfo()
        run.iterations += max(0, info.simplex_iteration_count) + max(0, info.ipm_iteration_count)
        return str(self.solver.getModelStatus().name)


def find_basis(source: ModelData, run: Run, interior: bool = False) -> Solution | None:
    """Return HiGHS's last basis, with its ray if it finds no point; or None if HiGHS fails."""
    try:
        highs = Highs(source, run)
        if not highs.accepted:
            return None
        highs.set(solver="ipm" if interior else "simplex")
        status = highs.solve()
        if status in ("kInfeasible", "kUnbounded", "kUnboundedOrInfeasible"):
            return _without_optimum(highs, source, status)
        statuses = _statuses(highs.solver)
    except OutOfTimeError:
        return Solution()
    except ERRORS:
        return None
    if statuses is None and not run.limit_reached:
        return None
    y = np.array(highs.solver.getSolution().row_dual, float) if status == "kOptimal" else None
    return Solution(statuses=statuses, row_duals=y, _source="HiGHS")


class Onward(NamedTuple):
    """A start for our own analyses: HiGHS's primal method goes on from a feasible basis."""

    statuses: Ints


def go_on(start: Onward, source: ModelData, run: Run) -> Solution:
    """Return the basis on which HiGHS ends, or none if it fails."""
    with suppress(OutOfTimeError, *ERRORS):
        highs, basis = Highs(source, run), library().HighsBasis()
        sides = [library().HighsBasisStatus(code) for code in _CODES]
        statuses = [sides[status] for status in start.statuses.tolist()]
        basis.row_status, basis.col_status, basis.valid = (
            statuses[: source.m],
            statuses[source.m :],
            True,
        )
        if highs.accepted:
            highs.solver.setBasis(basis)
            highs.set(simplex_strategy=_PRIMAL_SIMPLEX)
            highs.solve()
            return Solution(statuses=_statuses(highs.solver), _source="HiGHS")
    return Solution()


def _without_optimum(highs: Highs, source: ModelData, status: str) -> Solution | None:
    """HiGHS's presolver tells that there is no optimum, but leaves neither a basis nor a ray."""
    solver = highs.solver
    highs.set(solver="simplex", presolve="off")
    if status != "kInfeasible":
        highs.set(simplex_strategy=_PRIMAL_SIMPLEX)
    elif not solver.getDualRayExist()[1]:
        solver.changeColsCost(source.n, np.arange(source.n, dtype=np.int32), np.zeros(source.n))
    if not solver.getDualRayExist()[1] and not solver.getPrimalRayExist()[1]:
        highs.solve()
    claim: dict[str, Any] = {"statuses": _statuses(solver), "_source": "HiGHS"}
    if solver.getDualRayExist()[1]:
        return Solution(status=Status.INFEASIBLE, ray=np.array(solver.getDualRay()[2]), **claim)
    return None if claim["statuses"] is None else Solution(**claim)


def _statuses(solver: Any) -> Ints | None:
    basis = solver.getBasis()  # getBasicVariables is quicker, but crashes on some bases
    if not basis.valid:
        return None
    statuses: Ints = _STATUSES[np.frombuffer(bytes(basis.row_status + basis.col_status), np.uint8)]
    return statuses
