"""What counts as rounding in a price, how few solves the prices take, and how they print."""

from dataclasses import replace
from unittest import mock

import matplotlib.figure
import numpy as np
import pytest

from glpk_adv import GlpkWarning, Problem, Quality, shadow_prices
from glpk_adv._analysis import degeneracy
from glpk_adv._analysis.prices.rates import Rates
from glpk_adv._core.run import Run
from glpk_adv._solve.lp.repair import EXACT

from support import inf, solved, worked_example


@pytest.mark.parametrize(
    ("costs", "third_limit", "kinds"),
    [([5, 4], 2, (False, False)), ([5, 4], 1.5, (True, False)), ([6, 4], 2, (False, True))],
)
def test_the_two_kinds_of_tie(costs, third_limit, kinds):
    lp = Problem(costs, [[6, 4], [1, 2], [0, 1]], row_upper=[24, 6, third_limit], maximize=True)
    lp.add_cols([0], lower=1, upper=1)
    lp = solved(lp).copy()  # which has no factorization
    assert (degeneracy.is_degenerate(lp), degeneracy.may_have_other_optima(lp)) == kinds


def test_noise_follows_a_numbers_own_terms_unless_the_solve_was_exact():
    """A value of 1 and a reduced cost of 1 are each what is left of terms of 1e3."""
    lp = Problem([1e3, 1 - 1e3, 0], [[1, -1, 0], [0, 1, -1]], [1, 0], [1, inf], [-inf, 0, 1e3])
    lp.set_col_bounds(2, upper=1e3)
    values, duals = degeneracy.value_noise(solved(lp)), degeneracy.dual_noise(lp)
    assert (values >= 1e-14 * np.abs(lp.values)).all()
    assert 1e-11 < values[2] < 1e-9
    assert 1.9e-11 <= duals[3] < 1e-9

    lp._handle.quality = Quality(True, 0, 0, None, (EXACT,))
    units = mock.Mock(variables=np.full(5, 2.0**-4), objective=2.0**-10)
    with mock.patch.object(degeneracy.Units, "natural", return_value=units):
        assert (degeneracy.value_noise(lp)[2], degeneracy.dual_noise(lp)[3]) == (
            1e-10 / 16,
            1e-10 / 64,
        )


def twins(count):
    """Each column has two equal limits, so a unit more of either is worth nothing."""
    return Problem(np.arange(count) + 1, np.tile(np.eye(count), (2, 1)), row_upper=4, maximize=True)


def test_many_open_prices_are_moved_together_and_none_is_left_out():
    counts = []
    with mock.patch.object(
        Rates, "_solve_moved", autospec=True, side_effect=Rates._solve_moved
    ) as s:
        prices = shadow_prices(twins(24), progress=lambda *count: counts.append(count))
    assert (prices.down.tolist(), prices.up.tolist()) == (list(range(1, 25)) * 2, [0] * 48)
    assert (prices.dual[:24] + prices.dual[24:]).tolist() == list(range(1, 25))
    assert not np.signbit(prices.up).any()
    assert s.call_count <= 4
    assert counts[-1] == (48, 48)


def test_where_moving_together_does_not_help_each_is_moved_alone(monkeypatch):
    together = mock.Mock()
    monkeypatch.setattr(Rates, "_move_together", together)
    counts = []
    prices = shadow_prices(twins(8), progress=lambda done, total: counts.append(done))
    assert counts == sorted(counts)
    assert (counts[0], counts[-1]) == (0, 16)
    assert (prices.down.tolist(), together.call_count) == (list(range(1, 9)) * 2, 2)


def test_the_model_of_the_rates_has_only_what_can_matter():
    """The last row has room, and the last column is fixed."""
    matrix = [[1, 1, 1], [1, 1, 0], [1, 0, 0]]
    lp = solved(Problem([2, 1, 0], matrix, -inf, [4, 4, 9], 0, [inf, inf, 0], maximize=True))
    rates = Rates(lp, np.zeros(1, np.int32), np.full((2, 1), np.nan), Run())
    rates._shrink()
    assert rates._lp.matrix.toarray().tolist() == [[1, 1], [1, 1]]


def test_bounding_rows_go_with_free_columns_alone():
    matrix = np.r_[np.eye(21), np.ones((1, 21))]
    lp = Problem(np.ones(21), matrix, 0, col_lower=-inf)
    assert not shadow_prices(lp)._bounding_rows
    assert list(shadow_prices(lp, ["r1", "c0"])._bounding_rows) == [1]
    assert list(shadow_prices(lp, "c0")._bounding_rows) == [0]
    texts = [repr(shadow_prices(lp, range(22, last))) for last in (42, 43)]
    assert ["each other column" in text for text in texts] == [False, True]


def test_the_notes_and_the_picture():
    prices = shadow_prices(worked_example())
    assert len(repr(prices).splitlines()) == 5
    cut = replace(prices, up=np.array([0, 9, inf]), complete=False)
    assert repr(cut).splitlines()[-2:] == [
        "An infinite price means that the model turns infeasible at once.",
        "Incomplete: the time limit was reached.",
    ]
    ax = cut.plot(matplotlib.figure.Figure().subplots(), 2)
    assert [label.get_text() for label in ax.get_yticklabels()] == ["r1", "r0"]


def test_they_are_silent_but_for_integers(capsys):
    lp = twins(1)
    lp.set_integrality(0, True)
    with pytest.warns(GlpkWarning, match="relaxation"):
        shadow_prices(lp)
    assert capsys.readouterr().err == ""
