"""Finds a conflict of an integer model, by dropping ever smaller blocks of bounds.

A solution shows that a bound is needed, and is easy to check. That there is none is hard to prove,
so the blocks are dropped on the search's word, and only the few bounds that remain get a proof.
"""

import time

import numpy as np

from glpk_adv._analysis import searching
from glpk_adv._analysis.infeasibility.subsystem import Finding, bounds_of, subsystem
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._core.types import Mask
from glpk_adv._problem import problem_from

# Without its bounds, a search may never end. So each test has a share of the time that is left or,
# if there is no limit, some seconds or a multiple of the time that the whole model took.
_SHARE, _SECONDS, _MULTIPLE = 0.25, 10.0, 10


def search(found: Finding, model: ModelData, run: Run) -> None:
    """Go on from the relaxation's finding. It stays empty if the model is feasible."""
    found.complete = False
    found.amounts[:] = np.nan
    start = found.kept.copy() if found.proven else np.isfinite(bounds_of(model))
    for prove in (False, True):  # a second time if the search's word turns out to be false
        if _Filter(found, model, run, prove).narrow(start.copy()):
            return


class _Filter:
    def __init__(self, found: Finding, model: ModelData, run: Run, prove: bool) -> None:
        self._found, self._model, self._run, self._prove = found, model, run, prove
        self._seconds, self._done, self._total = _SECONDS, 0, 0
        self._all_tested = True

    def narrow(self, start: Mask) -> bool:
        """Leave a conflict among these bounds in the finding. False if a proof refutes it."""
        found, model, started = self._found, self._model, time.time()
        found.kept = start & found.proven
        status = self._keep_if_infeasible(start, None, self._prove)
        if status is Status.TIME_LIMIT:
            raise OutOfTimeError
        if status is Status.INFEASIBLE:
            self._seconds = max(_SECONDS, _MULTIPLE * (time.time() - started))
            self._total = int(start.sum())
            # The rows go first, while the columns' bounds keep each search short.
            self._drop_among(slice(model.m))
            if found.kept[:, : model.m].any():
                in_a_row = model.column_sums((found.kept[0] | found.kept[1])[model.rows]) > 0
                found.kept[:, model.m :] &= in_a_row
            self._done = self._total - int(found.kept[:, model.m :].sum())
            self._drop_among(slice(model.m, None))
            self._run.report(self._total, self._total, "bounds")
            if not found.proven:
                last = self._keep_if_infeasible(found.kept, self._patience(1.0), prove=True)
                if last is Status.OPTIMAL:
                    return False
                self._all_tested &= last is Status.INFEASIBLE
        found.complete = self._all_tested
        return True

    def _patience(self, share: float) -> float:
        remaining = self._run.remaining
        return self._seconds if remaining is None else share * remaining

    def _keep_if_infeasible(self, kept: Mask, seconds: float | None, prove: bool) -> Status:
        self._run.check_time()
        test = self._run.part(seconds)
        with problem_from(subsystem(self._model, kept)[0]) as lp:
            result = searching.search(lp, test, prove)
        for reason in test.doubts:
            self._run.doubt(reason)
        if result.status is Status.INFEASIBLE:
            self._found.kept, self._found.proven = kept, searching.is_proven(result)
        return result.status

    def _drop_among(self, variables: slice) -> None:
        among = np.zeros_like(self._found.kept)
        among[:, variables] = self._found.kept[:, variables]
        blocks = [np.argwhere(among.T)] if among.any() else []
        while blocks:
            block, rest = blocks.pop(), self._found.kept.copy()
            rest[block[:, 1], block[:, 0]] = False
            status = self._keep_if_infeasible(rest, self._patience(_SHARE), self._prove)
            if status is not Status.INFEASIBLE and len(block) > 1:
                blocks += np.array_split(block, 2)
                continue
            self._all_tested &= status is not Status.TIME_LIMIT
            self._done += len(block)
            if self._done < self._total:
                self._run.report(self._done, self._total, "bounds")
