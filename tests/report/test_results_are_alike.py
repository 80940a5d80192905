"""Every result tells its trust, its completeness and its numbers in the same way."""

import dataclasses
import inspect
import pickle

import pytest

import glpk_adv
from glpk_adv import Problem, Solution, check

from support import solved, worked_example


def whole():
    lp = worked_example()
    lp.set_integrality([0, 1])
    return lp


def infeasible():
    return Problem([1, 1], [[1, 1]], row_lower=5, col_upper=2)


def optimal():
    return solved(worked_example())


ANALYSES = {
    glpk_adv.shadow_prices: lambda: [optimal()],
    glpk_adv.variability: lambda: [optimal()],
    glpk_adv.parametric_coef: lambda: [optimal(), "x"],
    glpk_adv.parametric_bound: lambda: [optimal(), "r0"],
    glpk_adv.solve_scenarios: lambda: [optimal(), [[5, 4], [1, 4]]],
    glpk_adv.find_conflict: lambda: [infeasible()],
    glpk_adv.least_violation: lambda: [infeasible()],
    glpk_adv.alternatives: lambda: [whole(), 2],
    glpk_adv.report: lambda: [optimal()],
}
OTHERS = {
    glpk_adv.solve_exact: lambda: [optimal()],
    Problem.solve_mip: lambda: [whole()],
    Problem.sensitivity: lambda: [optimal()],
    glpk_adv.Basis.tableau: lambda: [optimal().basis],
    check.certify: lambda: [optimal()],
    check.compare: lambda: [optimal(), Solution(col_values=[3, 1.5], status="optimal")],
}


@pytest.mark.parametrize("make", ANALYSES | OTHERS, ids=lambda make: make.__name__)
def test_a_result(make):
    result = make(*(ANALYSES | OTHERS)[make]())
    assert not dataclasses.fields(result)[0].name.startswith("_")  # released positions stay
    for twin in (result, pickle.loads(pickle.dumps(result))):
        assert all(twin.verified) if make is glpk_adv.solve_scenarios else twin.verified
        assert twin.complete
        assert twin.to_text() == result.to_text() != ""
        assert twin.to_dict().keys() == result.to_dict().keys()
        assert twin.to_frame(words=True).shape[0] == result.to_frame().shape[0]
        assert "<" in twin._repr_html_()


@pytest.mark.parametrize("analysis", ANALYSES, ids=lambda analysis: analysis.__name__)
def test_an_analysis_takes_a_time_limit_and_progress(analysis):
    assert "progress" in inspect.signature(analysis).parameters
    assert not analysis(*ANALYSES[analysis](), time_limit=0).complete
