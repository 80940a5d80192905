import pickle
from fractions import Fraction

import numpy as np
import pytest

from glpk_adv import BasisError, Problem, StateError, Status, check

from support import ROOT, netlib, random_problem, solved, state, worked_example


def certified(lp, statuses):
    lp.basis.set_statuses(statuses)
    before, certificate = state(lp), check.certify(lp)
    assert state(lp) == before
    return certificate


@pytest.mark.parametrize(
    ("statuses", "objective", "primal", "dual"),
    [
        ([3, 3, 1, 1, 1], 21, {}, {}),
        ([1, 1, 1, 2, 2], 0, {}, {3: 5, 4: 4}),
        ([3, 1, 3, 1, 1], Fraction(64, 3), {1: Fraction(2, 3)}, {}),
        ([3, 1, 1, 2, 1], 24, {1: 6, 2: 4}, {}),
    ],
)
def test_the_worked_example(statuses, objective, primal, dual):
    certificate = certified(worked_example(), statuses)
    assert certificate.objective_value == objective
    assert list(certificate.primal_violations.items()) == list(primal.items())
    assert list(certificate.dual_violations.items()) == list(dual.items())
    assert certificate.optimal is bool(certificate) is not bool(primal or dual)
    assert pickle.loads(pickle.dumps(certificate)) == certificate


def test_values_and_duals_as_fractions():
    lp = solved(Problem([1, 1], [[3, 0], [0, 7]], row_upper=[10, 1], maximize=True))
    certificate = pickle.loads(pickle.dumps(check.certify(lp)))
    assert certificate.values == [10, 1, Fraction(10, 3), Fraction(1, 7)]
    assert certificate.duals == [Fraction(1, 3), Fraction(1, 7), 0, 0]
    assert {type(number) for number in certificate.values + certificate.duals} == {Fraction}


def test_a_certificate_without_a_solution_still_works():
    stored = pickle.loads((ROOT / "tests" / "samples" / "certificate-1.pickle").read_bytes())
    fresh = certified(worked_example(), [3, 1, 3, 1, 1])
    verdict = fresh.objective_value, fresh.primal_violations, fresh.dual_violations
    built = check.Certificate(*verdict, _labels=worked_example().names)
    for certificate in (stored, built):
        assert (certificate, str(certificate)) == (fresh, str(fresh))
        with pytest.raises(StateError, match="call certify again"):
            _ = certificate.values


def test_a_refutation_is_a_result_too():
    certificate = certified(worked_example(), [3, 1, 3, 1, 1])
    assert (certificate.optimal, certificate.verified, certificate.complete) == (False, True, True)
    arrays = certificate.to_dict()
    assert arrays["primal_violation"].tolist() == [0, Fraction(2, 3), 0, 0, 0]
    assert arrays["value"].tolist() == [24, Fraction(20, 3), 2, Fraction(8, 3), 2]


def test_a_violation_that_floats_cannot_see():
    lp = solved(Problem([1], [[3]], row_lower=1, col_upper=1 / 3))
    certificate = certified(lp, [2, 1])
    assert certificate.primal_violations == {1: Fraction(1, 3) - Fraction(1 / 3)}
    assert "1 primal violation(s); the worst is 1.85037e-17, at c0" in str(certificate)


@pytest.mark.parametrize("seed", range(6))
def test_agrees_with_glpk_away_from_ties(seed):
    lp = random_problem(seed)
    lp.basis.warm_up()
    assert lp.status is not Status.OPTIMAL
    assert not check.certify(lp)
    certificate = check.certify(solved(lp))
    assert certificate.optimal
    assert certificate.objective_value == pytest.approx(lp.objective_value, rel=1e-12)
    assert np.array(certificate.values, float) == pytest.approx(lp.values)
    assert np.array(certificate.duals, float) == pytest.approx(lp.duals)


def test_a_free_variable_may_have_no_dual():
    assert certified(Problem([2], np.zeros((0, 1)), col_lower=-np.inf), [4]).dual_violations == {
        0: 2
    }


@pytest.mark.parametrize(
    ("matrix", "statuses", "code"),
    [
        ([[1, 2], [2, 4]], [1, 1, 1, 2], 1),
        ([[1, 2], [2, 4]], [2, 2, 1, 1], 2),
        ([[1, 2], [0, 0]], [2, 2, 1, 1], 2),
    ],
)
def test_an_unusable_basis(matrix, statuses, code):
    with pytest.raises(BasisError) as caught:
        certified(Problem([1, 1], matrix, row_lower=0), statuses)
    assert caught.value.code == code


def test_decimals_and_binary_values():
    lp = Problem([1, 1], [[1, 1]], row_upper=0.3, col_lower=[0.1, 0.2], constant=0.7)
    assert check.certify(lp, decimal=True).objective_value == 1
    assert check.certify(lp, decimal=True).optimal
    excess = Fraction(0.1) + Fraction(0.2) - Fraction(0.3)
    assert check.certify(lp).primal_violations == {0: excess}
    with pytest.raises(TypeError, match="decimal must be True or False"):
        check.certify(lp, 60)


@pytest.mark.slow
def test_25fv47():
    certificate = check.certify(solved(netlib("25fv47")))
    assert certificate.objective_value == pytest.approx(5501.845888, rel=1e-9)
    violations = certificate.primal_violations | certificate.dual_violations
    assert max(map(abs, violations.values()), default=0) < 1e-12
