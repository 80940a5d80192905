"""No conflict or least violation of an integer model depends on units. Enumeration is the judge."""

import numpy as np
import pytest
from whole_points import all_values, bounds, small_model, within

from glpk_adv import Problem, find_conflict, least_violation
from glpk_adv._analysis.infeasibility.mending import least_moves
from glpk_adv._core.run import Run

from restating import restated
from support import inf, state


def without_solution(seeds):
    for seed in seeds:
        model = small_model(seed, n=2, tight=True)
        if not len(within(all_values(model), bounds(model))):
            yield model, restated(model, seed)


def original_places(new, variables, is_upper):
    return (is_upper != (new.factors[variables] < 0)).astype(int), new.origin[variables]


def assert_explained(model, new):
    lp, values, limits = Problem(**new.arguments), all_values(model, reach=30), bounds(model)
    before, conflict = state(lp), find_conflict(lp, integer=True)
    assert (conflict.minimal, conflict.verified, conflict.complete) == (True, True, True)
    places = original_places(new, conflict.variable, conflict.side == "upper")
    none = np.broadcast_to([[-inf], [inf]], limits.shape)
    kept = none.copy()
    kept[places] = limits[places]
    assert not len(within(values, kept))
    moves = least_moves(lp, conflict.variable, conflict.side == "upper", Run(), integer=True)
    for place, move in zip(
        zip(*places, strict=True), moves / new.factors[conflict.variable], strict=True
    ):
        fewer, others = kept.copy(), limits.copy()
        fewer[place] = others[place] = none[place]
        assert len(within(values, fewer))
        distances = np.abs(within(values, others)[:, place[1]] - limits[place])
        assert abs(move) == pytest.approx(distances.min(initial=inf))

    rows = within(values, np.c_[none[:, :-2], limits[:, -2:]])
    least = np.abs(rows - rows.clip(*limits)).sum(axis=1).min()
    violation = least_violation(lp, np.r_[1 / np.abs(new.factors[:-2]), inf, inf], integer=True)
    assert (violation.total, violation.verified) == (pytest.approx(least), True)
    assert (violation.col_values == violation.col_values.round()).all()
    assert state(lp) == before


def test_small_models():
    """Seed 1 is left out: two of its rows make an endless strip, on which no search ends."""
    assert len([assert_explained(*pair) for pair in without_solution(range(2, 8))]) > 2


@pytest.mark.slow
def test_no_answer_depends_on_units():
    assert len([assert_explained(*pair) for pair in without_solution(range(8, 50))]) > 20
