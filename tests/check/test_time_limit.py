import time

import numpy as np
import pytest

from glpk_adv import BasisError, Problem, StateError, VarStatus, check

from hard_models import hard_problem
from support import random_problem, solved, state

CALLS = {
    "compare": lambda lp, **limit: check.compare(lp, {"objective_value": 0}, **limit),
    "record": check.record,
    "certify": check.certify,
}


@pytest.mark.parametrize("name", CALLS)
def test_a_limit_stops_the_job_or_changes_nothing(name):
    lp, call = solved(random_problem(0)), CALLS[name]
    before = state(lp)
    with pytest.raises(TimeoutError, match="time limit") as caught:
        call(lp, time_limit=0)
    assert isinstance(caught.value, StateError)
    assert state(lp) == before
    assert call(lp, time_limit=600) == call(lp)
    with pytest.raises(ValueError, match="time_limit must not be negative"):
        call(lp, time_limit=-1)


def dense_basis(matrix):
    size = len(matrix)
    lp = Problem(np.ones(size), matrix, row_lower=1)
    lp.basis.set_statuses([VarStatus.AT_LOWER] * size + [VarStatus.BASIC] * size)
    return lp


def test_a_large_block_gives_the_same_proof_under_a_limit():
    matrix = np.random.default_rng(0).integers(1, 4, (60, 60))
    limited = check.certify(dense_basis(matrix), time_limit=1e9)
    assert (matrix @ np.array(limited.values[60:]) == 1).all()
    matrix[0] = matrix[1]
    with pytest.raises(BasisError, match="singular"):
        check.certify(dense_basis(matrix), time_limit=600)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["compare", "certify"])
def test_a_job_of_minutes_is_stopped(name):
    rng = np.random.default_rng(0)
    wide = rng.random((300, 300)) * 10.0 ** rng.integers(-150, 150, (300, 300))
    lp = hard_problem() if name == "compare" else dense_basis(wide)
    started = time.monotonic()
    with pytest.raises(TimeoutError):
        CALLS[name](lp, time_limit=1)
    assert time.monotonic() - started < 30
