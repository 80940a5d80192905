"""Finds a conflict of an integer model, by dropping ever smaller blocks of bounds.

A solution shows that a bound is needed, and is easy to check. That there is none is hard to prove,
so the blocks are dropped on the search's word, and only the few bounds that remain get a proof.
If that fails, the work is done again, with a proof for each block.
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
from glpk_adv._solve.mip.result import MipResult

# Without its bounds, a search may never end. So each test has a share of the time that is left or,
# if there is no limit, some seconds or a multiple of the time that the whole model took.
_SHARE, _SECONDS, _MULTIPLE = 0.25, 10.0, 10


def search(found: Finding, model: ModelData, run: Run) -> None:
    """Go on from the relaxation's finding. It stays empty if the model is feasible."""
    found.complete = False
    found.amounts[:] = np.nan
    start = found.kept.copy(), found.proven
    if not _Filter(found, model, run, prove=False).narrow():
        found.kept, found.proven = start
        _Filter(found, model, run, prove=True).narrow()


class _Filter:
    def __init__(self, found: Finding, model: ModelData, run: Run, prove: bool) -> None:
        self._found, self._model, self._run, self._prove = found, model, run, prove
        self._seconds, self._done, self._total = _SECONDS, 0, 0
        self._all_settled = True

    def narrow(self) -> bool:
        """Leave a conflict in the finding, and tell whether the search's word on it has stood."""
        found, started = self._found, time.time()
        if not found.proven:
            everything = np.isfinite(bounds_of(self._model))
            result = self._test(everything, None, self._prove)
            if result.status is Status.TIME_LIMIT:
                raise OutOfTimeError
            if result.status is Status.INFEASIBLE:
                found.kept, found.proven = everything, result.proven
        if found.kept.any():
            self._seconds = max(_SECONDS, _MULTIPLE * (time.time() - started))
            self._drop_unneeded()
            if not found.proven and not self._prove:
                result = self._test(found.kept, self._patience(1.0), prove=True)
                found.proven = result.status is Status.INFEASIBLE and result.proven
                if result.complete and not found.proven:
                    return False
                self._all_settled &= found.proven
        found.complete = self._all_settled
        return True

    def _patience(self, share: float) -> float:
        remaining = self._run.remaining
        return self._seconds if remaining is None else share * remaining

    def _test(self, kept: Mask, seconds: float | None, prove: bool) -> MipResult:
        self._run.check_time()
        with problem_from(subsystem(self._model, kept)[0]) as lp:
            return searching.search(lp, self._run.part(seconds), prove)

    def _drop_unneeded(self) -> None:
        """The rows go first, while the columns' bounds keep each search short."""
        found, m = self._found, self._model.m
        self._total = int(found.kept.sum())
        self._drop_among(slice(m))
        if (rows := found.kept[0, :m] | found.kept[1, :m]).any():
            found.kept[:, m:] &= self._model.column_sums(rows[self._model.rows]) > 0
        self._done = self._total - int(found.kept[:, m:].sum())
        self._drop_among(slice(m, None))
        self._run.report(self._total, self._total, "bounds")

    def _drop_among(self, variables: slice) -> None:
        found, among = self._found, np.zeros_like(self._found.kept)
        among[:, variables] = found.kept[:, variables]
        blocks = [np.argwhere(among.T)]
        while blocks:
            block, rest = blocks.pop(), found.kept.copy()
            rest[block[:, 1], block[:, 0]] = False
            result = self._test(rest, self._patience(_SHARE), self._prove)
            if result.status is Status.INFEASIBLE and (result.proven or not self._prove):
                found.kept, found.proven = rest, result.proven
            elif len(block) > 1:
                blocks += np.array_split(block, 2)
                continue
            else:
                self._all_settled &= result.status is Status.OPTIMAL and result.verified
            self._done += len(block)
            if self._done < self._total:
                self._run.report(self._done, self._total, "bounds")
