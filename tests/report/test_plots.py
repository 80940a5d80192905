"""Pictures choose what is worth seeing, keep their labels apart, and take any size of number."""

import io

import matplotlib.figure
import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem
from glpk_adv._report.canvas import labels

from support import inf, solved


def drawn(result, **options):
    ax = result.plot(matplotlib.figure.Figure().subplots(), **options)
    ax.figure.savefig(io.BytesIO(), format="svg")
    return ax


def names(ax):
    return [label.get_text().split(":")[0] for label in ax.get_yticklabels()]


def test_ranges_of_no_width_give_way_to_ranges_that_can_be_seen():
    # Each "twin" is held at 1 by two equations, so that neither can move at all.
    matrix = np.zeros((9, 5))
    matrix[range(8), np.arange(8) // 2] = matrix[8, 4] = 1
    rows = [*(f"twin[{i}]" for i in range(8)), "demand"]
    lp = Problem([0, 0, 0, 0, 2], matrix, 1, [1] * 8 + [inf], col_upper=2, row_names=rows)
    assert sorted(names(drawn(solved(lp).sensitivity(), top=2))) == ["c4", "demand"]


def test_a_large_family_leaves_room_for_the_others():
    rows = [*(f"hour[{i}]" for i in range(9)), "cap"]
    lp = Problem([9] * 9 + [1], np.eye(10), 1, row_names=rows)
    assert names(drawn(glpk_adv.shadow_prices(lp), top=4))[2:] == ["hour[2]", "cap"]


def test_long_labels_show_where_they_differ():
    long = [
        f"AverageAnnualRateOfActivity[UTOPIA,{fuel},SUMMER_DAY,FIRST_MODE,HEAT,1990]"
        for fuel in "AB"
    ]
    first, second, *twins = labels([*long, "x", "x"])
    assert (",A," in first, ",B," in second, len(first) <= 56) == (True, True, True)
    assert twins == ["x (1)", "x (2)"]


@pytest.mark.filterwarnings("ignore:overflow encountered in subtract")
@pytest.mark.parametrize("size", [1e308, -1e308])
@pytest.mark.slow
def test_the_largest_numbers_can_be_drawn(size):
    wide = Problem([0, 1], [[1, 0]], col_lower=[-abs(size), 0], col_upper=[abs(size), 1])
    dear = solved(Problem([size], [[1]], 0.5, 1))
    assert drawn(glpk_adv.variability(wide)).get_xlabel() == "value, in units of 1e+308"
    assert f"{size:g}" in [text.get_text() for text in drawn(glpk_adv.shadow_prices(dear)).texts]
    assert names(drawn(dear.sensitivity())) == ["r0", "c0"]
    curve = glpk_adv.parametric_bound(Problem([1], [[1]], 1, col_lower=-inf), 0, 0, size, "lower")
    assert np.abs(drawn(curve).lines[0].get_xydata()).max(axis=0) == pytest.approx([1, 1])
    steep = Problem([1], [[size]], col_lower=0, col_upper=1)
    assert np.abs(drawn(steep.basis.tableau()).images[0].get_array()) == pytest.approx(1)
