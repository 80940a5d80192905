"""The results of tableau() and sensitivity(): choosing variables, printing and drawing."""

import pickle

import matplotlib.figure
import numpy as np
import pytest

from glpk_adv import Problem
from glpk_adv._native.binding import bulk

from support import inf, random_problem, same_bits, solved, worked_example


@pytest.mark.parametrize("count", [0, 1, 2, 7])
def test_some_variables_give_their_part_of_the_whole(count):
    lp = solved(random_problem(5))
    whole, tableau = lp.sensitivity().to_dict(), lp.basis.tableau()
    chosen = np.random.default_rng(count).integers(0, 14, count)
    for field, array in lp.sensitivity(2 * chosen).to_dict().items():
        assert array.tolist() == whole[field][2 * chosen].tolist()
    part = lp.basis.tableau(lp.names[tableau.basic[chosen]])
    assert same_bits(part.matrix.toarray(), tableau.matrix.toarray()[chosen])


def test_they_factorize_only_if_they_must():
    lp = solved(random_problem(5))
    header = lp.basis.get_bhead()
    assert np.array_equal(lp.basis.tableau().basic, header)
    assert lp.sensitivity().value.size
    assert lp.basis.bf_updated()
    assert np.array_equal(lp.copy().basis.tableau().basic, np.sort(header))


def test_the_textbook_half():
    lp = Problem([1, 3, 0], [[1, 1, 0], [1, 0, 0], [0, 0, 1]], [2, -inf, 0], [inf, inf, 0])
    s = solved(lp).sensitivity()
    assert (s.coef_min[4], s.coef_max[4]) == (1, inf)  # non-basic, with reduced cost 2
    assert (s.bound_min[3], s.bound_max[3]) == (-inf, 2)  # basic, above its lower bound
    assert (s.bound_min[1], s.bound_max[1]) == (-inf, inf)  # basic and free
    assert (s.bound_min[2], s.bound_max[2]) == (0, 0)  # basic and fixed
    assert s.degenerate


@pytest.mark.parametrize("order", [1, -1])
def test_the_result_grows_whatever_the_first_rows_suggest(order):
    matrix = np.vstack([np.zeros((900, 7)), np.ones((100, 7))])[::order]
    tableau = Problem(np.ones(7), matrix).basis.tableau()  # of the standard basis: A itself
    assert np.array_equal(tableau.matrix.toarray(), matrix)


def test_a_tableau_too_large_for_memory(monkeypatch):
    lp = solved(random_problem(0))
    monkeypatch.setattr(bulk, "_SURELY_FITS", 0)
    monkeypatch.setattr(bulk, "available_bytes", lambda: 1000)
    with pytest.raises(MemoryError, match="variables="):
        lp.basis.tableau()
    assert lp.basis.tableau(lp.basis.get_bhead(0)).matrix.nnz


def test_large_results_print_cut_short():
    lp = solved(random_problem(0, m=80, n=120))
    for result in (lp.sensitivity(), lp.basis.tableau()):
        lines = repr(result).splitlines()
        assert len(lines) < 60
        assert max(map(len, lines)) <= 100
        assert "..." in repr(result)
        assert pickle.loads(pickle.dumps(result)).to_frame().equals(result.to_frame())


def test_names_stay_text():
    names = ["<script>$\\x$", "\u009b31m\u202e"]
    lp = solved(Problem([-1, -1], [[1, 2]], row_upper=1, col_names=names))
    for result in (lp.sensitivity(), lp.basis.tableau()):
        assert "&lt;script&gt;" in result._repr_html_()
        assert repr(result).replace("\n", "").isprintable()
        figure = matplotlib.figure.Figure()
        result.plot(figure.subplots())
        figure.draw_without_rendering()


def test_the_pictures_show_the_numbers():
    lp = solved(worked_example())
    ranges, tableau = matplotlib.figure.Figure().subplots(2)
    lp.sensitivity(["x"]).plot(ranges)
    assert ranges.lines[0].get_xdata() == pytest.approx([-60, 20])  # 2 to 6, around 5
    lp.basis.tableau(["x", "y"]).plot(tableau)
    assert np.allclose(tableau.images[0].get_array(), [[1 / 4, -1 / 2], [-1 / 8, 3 / 4]])
