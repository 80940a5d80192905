"""No verdict of the checked solve depends on units, signs, order or the constant."""

import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkWarning, Problem
from glpk_adv._solve.lp import assessment, repair

from exact_lp import exact_optimum
from restating import restated
from support import PROOF, inf, random_arguments, solved
from truth import LP_KINDS, in_any_units, is_right


@pytest.mark.parametrize("kind", LP_KINDS)
@pytest.mark.parametrize("seeds", [range(8), pytest.param(range(8, 90), marks=pytest.mark.slow)])
def test_the_verdict_and_the_optimum(kind, seeds):
    for seed in seeds:
        arguments = in_any_units(kind, seed)
        lp = Problem(**arguments)
        found = lp.objective_value if lp.solve() == "optimal" else lp.status.value
        assert is_right(found, exact_optimum(**arguments), lp.constant), seed
        assert lp.quality.verified, seed


@pytest.mark.parametrize("exactly", [True, False], ids=["by 2", "by 10"])
def test_values_and_duals_change_only_as_the_units_do(exactly):
    for seed in range(30):
        arguments = random_arguments(seed, m=5, n=7, density=0.8)
        plain, other = solved(Problem(**arguments)), restated(arguments, seed, exactly=exactly)
        lp = solved(Problem(**other.arguments))
        assert lp.objective_value == pytest.approx(other.objective(plain.objective_value), 1e-9, 0)
        for name in ("values", "duals"):
            unit = np.abs(getattr(other, name)(np.ones(12)))
            expected = getattr(other, name)(getattr(plain, name))
            assert getattr(lp, name) / unit == pytest.approx(expected / unit, 1e-7, 1e-9), seed


def test_a_dual_on_a_large_row():
    assert solved(glpk_adv.read(PROOF / "large_row.lp")).row_duals.tolist() == [-1.5, 0]


def test_a_tiny_cost_beside_a_plain_one_gets_its_dual():
    lp = solved(Problem([-1, 4e-9], [[0, -1]], row_lower=0, maximize=True))
    assert lp.duals.tolist() == [-4e-9, -1, 0]


def test_an_ill_conditioned_basis_is_judged_exactly(monkeypatch):
    lp = solved(glpk_adv.read(PROOF / "quartic_in_years.lp"))
    assert lp.objective_value == pytest.approx(0.05085, 1e-12)
    assert lp.quality.repairs == (repair.EXACT,)

    monkeypatch.setattr(assessment, "_WORK_TO_CONFIRM", 0)
    monkeypatch.setattr(repair, "EXACT_WORK", 0)
    with pytest.warns(GlpkWarning, match="no repair helped"):
        assert not solved(glpk_adv.read(PROOF / "quartic_in_years.lp")).quality.verified


@pytest.mark.parametrize("weight", [1e9, 1e11])
def test_a_tie_break_beside_a_large_weight(weight):
    for costs in ([weight + 1, weight], [weight, weight + 1]):
        lp = Problem(costs, [[1, 1]], 1, inf)
        assert solved(lp).objective_value == weight
