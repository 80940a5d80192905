import pickle
from fractions import Fraction

import numpy as np
import pytest

from glpk_adv import GlpkWarning, Problem, Status, check, read, solve_exact

from support import PROOF, ROOT, netlib, state, worked_example


def test_the_worked_example():
    lp = worked_example()
    before, result = state(lp), solve_exact(lp)
    assert state(lp) == before
    assert (result.status, result.objective_value, result.ray) == (Status.OPTIMAL, 21, None)
    assert result.values == [24, 6, 1.5, 3, 1.5]
    assert result.duals == [0.75, 0.5, 0, 0, 0]
    assert {type(number) for number in result.values + result.duals} == {Fraction}
    assert result.verified
    assert result.complete
    lp.basis.set_statuses(result.statuses)
    assert check.certify(lp)
    assert str(result).split()[:5] == ["The", "optimum", "is", "exactly", "21."]
    assert str(result).splitlines()[-1].split() == ["y", "basic", "3/2", "0"]


def test_afiro():
    assert solve_exact(netlib("afiro")).objective_value == Fraction(-406659, 875)


def test_a_basis_too_ill_conditioned_for_floats():
    assert solve_exact(read(PROOF / "quartic_in_years.lp")).objective_value == Fraction("0.05085")


def test_a_decimal_is_not_its_float():
    lp = Problem([1, 1], [[1, 1]], row_upper=0.3, col_lower=[0.1, 0.2])
    assert solve_exact(lp).objective_value == Fraction(3, 10)
    result = solve_exact(lp, decimal=False)
    assert (result.status, result.objective_value, result.values) == ("infeasible", None, None)
    assert result.ray[0] < 0
    assert result.verified
    assert "infeasible" in str(result)


def test_a_bound_that_glpk_rounds():
    lp = Problem([1], [[1]], row_upper=1000000.0004, maximize=True)
    assert solve_exact(lp).objective_value == Fraction("1000000.0004")


def test_an_unbounded_model_has_a_point_and_a_ray():
    result = solve_exact(Problem([-1, 0], [[3, -7]], 1, 1))
    assert (result.status, result.objective_value, result.duals) == ("unbounded", None, None)
    assert 3 * result.values[1] - 7 * result.values[2] == 1
    assert 3 * result.ray[0] == 7 * result.ray[1] > 0
    assert result.to_dict()["ray"].tolist() == [0, *result.ray]


def test_what_the_time_limit_cut_off_is_unknown():
    result = solve_exact(worked_example(), time_limit=0)
    assert (result.status, result.complete, result.verified) == ("time limit", False, False)
    assert result.objective_value is result.values is result.statuses is None
    assert "unknown" in str(result)


def test_a_fraction_too_long_for_str_is_printed():
    size = 20
    lp = Problem(np.eye(size)[0], 1e300 * np.eye(size) - np.eye(size, k=1), np.eye(size)[-1])
    result = pickle.loads(pickle.dumps(solve_exact(lp)))
    assert result.objective_value == Fraction(1, 10**6000)
    assert "1e-6000" in str(result)
    assert "1/1" + "0" * 6000 in "".join(result.to_text().split())


def test_a_stored_result_opens():
    optimal, infeasible = pickle.loads((ROOT / "tests/samples/exact-results-1.pickle").read_bytes())
    assert (optimal.objective_value, optimal.duals) == (21, [0.75, 0.5, 0, 0, 0])
    assert optimal.to_text() == solve_exact(worked_example()).to_text()
    assert (infeasible.status, infeasible.values, infeasible.ray) == ("infeasible", None, [1])


def test_the_frame_keeps_fractions():
    pytest.importorskip("pandas")
    frame = solve_exact(worked_example()).to_frame(words=True)
    assert frame.loc["r0", ["status", "value", "dual"]].tolist() == ["upper", 24, Fraction(3, 4)]


def test_integer_columns_are_relaxed_with_a_warning():
    lp = Problem([1], [[2]], row_lower=1, integrality=1)
    with pytest.warns(GlpkWarning, match="relaxation"):
        assert solve_exact(lp).objective_value == Fraction(1, 2)
    assert solve_exact(lp, relax=True).objective_value == Fraction(1, 2)


def test_bad_arguments():
    with pytest.raises(TypeError, match=r"lp must be a glpk_adv\.Problem"):
        solve_exact("model.lp")
    with pytest.raises(TypeError, match="decimal must be True or False"):
        solve_exact(worked_example(), 60)
