"""What the kernel's findings come to. Each case is just on one side of a rule in tolerances.py."""

from types import SimpleNamespace

import pytest

from glpk_adv import Quality
from glpk_adv._verify.verify import Allowance, judged

from support import inf

STRICT, LOOSE = Allowance(1e-10), Allowance(1e-3, (1e-3, 0))


def findings(primal=0, dual=0, reported=0, **others):
    """Those of a sound optimum of 100, but for the changes."""
    sizes = {"primal": primal, "dual": dual, "reported": reported}
    worst = {kind: SimpleNamespace(size=size, variable=kind) for kind, size in sizes.items()}
    terms = dict.fromkeys(("objective", "own_objective", "primal_terms", "dual_terms"), 100)
    zeros = ("constant", "priced_terms", "priced_miss", "row_blur", "wrong_sign", "dual_noise")
    return SimpleNamespace(**worst | terms | dict.fromkeys(zeros, 0) | others)


@pytest.mark.parametrize(
    ("changes", "verified", "worst"),
    [
        ({}, True, None),
        ({"primal": 1e-10}, True, "primal"),
        ({"primal": 2e-10, "dual": 1e-10}, False, "primal"),
        ({"primal": 2e-10, "dual": 2e-10}, False, "dual"),
        ({"reported": 1e-10}, True, None),
        ({"reported": 2e-10}, False, "reported"),
        ({"reported": 3e-10, "dual": 3e-10}, False, "dual"),
        ({"own_objective": 100 + 9e-8}, True, None),
        ({"own_objective": 100 + 2e-7, "primal_terms": 1e12}, False, None),
        ({"objective": 0, "own_objective": 0}, True, None),
    ],
)
def test_what_is_verified(changes, verified, worst):
    quality, _ = judged(findings(**changes), STRICT)
    assert (quality.verified, quality.worst_variable) == (verified, worst)


@pytest.mark.parametrize(("error", "verified"), [(0.0109, True), (0.0111, False)])
def test_a_loosened_objective_goes_by_its_terms_and_one_more(error, verified):
    found = findings(objective=0, own_objective=error, primal_terms=7, dual_terms=3)
    assert judged(found, LOOSE)[0].verified == verified


@pytest.mark.parametrize(
    ("changes", "blurred"),
    [
        ({"row_blur": 1e-9}, False),
        ({"row_blur": 2e-9}, True),
        ({"wrong_sign": 1e-14}, False),
        ({"wrong_sign": 2e-14}, True),
        ({"wrong_sign": 2e-14, "dual_noise": 1e-15}, False),
        ({"priced_terms": 1e6, "priced_miss": 1}, False),
        ({"priced_terms": 2e6, "priced_miss": 2e-7}, True),
        ({"priced_terms": 2e6, "priced_miss": 1e-9 * 100}, False),
        ({"priced_terms": 2e8}, True),
        ({"priced_terms": 1, "primal_terms": 1e-7}, True),
        ({"priced_terms": 1, "primal_terms": 0}, False),
    ],
)
def test_what_is_blurred(changes, blurred):
    assert judged(findings(**changes), STRICT)[1] == blurred
    assert not judged(findings(**changes), LOOSE)[1]


def test_how_a_quality_prints():
    assert repr(Quality(True, 0, 2e-16, 1)) == (
        "<Quality: verified, primal violation 0, dual violation 2e-16>"
    )
    assert repr(Quality(False, 0.5, inf - inf, 1, ("scaled",), "HiGHS")) == (
        "<Quality: NOT verified, primal violation 0.5; found by HiGHS; scaled>"
    )
