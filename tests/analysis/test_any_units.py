"""Prices and variability against fractions, on models in any units."""

import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem, shadow_prices, variability

from exact_lp import exact_optimum
from support import PROOF
from truth import LP_KINDS, exact_ends, exact_prices, in_any_units

SEEDS = [range(2), pytest.param(range(2, 12), marks=pytest.mark.slow)]


def with_an_optimum(kind, seeds):
    for seed in seeds:
        arguments = in_any_units(kind, seed)
        if arguments["matrix"].size and not isinstance(exact_optimum(**arguments), str):
            yield seed, arguments, Problem(**arguments)


@pytest.mark.parametrize("seeds", SEEDS)
def test_prices(seeds):
    for kind in LP_KINDS:
        for seed, arguments, lp in with_an_optimum(kind, seeds):
            prices = shadow_prices(lp, np.arange(sum(lp.shape)))
            assert (prices.verified, prices.complete) == (True, True)
            for k in (seed % lp.shape[0], lp.shape[0] + seed % lp.shape[1]):
                expected = exact_prices(arguments, k)
                assert [prices.down[k], prices.up[k]] == pytest.approx(expected, 1e-6, 0), (
                    kind,
                    seed,
                    k,
                )


@pytest.mark.parametrize("within", [0, 0.05])
@pytest.mark.parametrize("seeds", SEEDS)
def test_variability(seeds, within):
    for kind in LP_KINDS:
        for seed, arguments, lp in with_an_optimum(kind, seeds):
            found, j = variability(lp, within=within), seed % lp.shape[1]
            least, most = exact_ends(arguments, j, within)
            assert (found.verified, found.complete) == (True, True)
            assert [found.min[j], found.max[j]] == pytest.approx([least, most], 1e-6, 0), (
                kind,
                seed,
            )
            assert found.unique[j] == (least == most) or most - least < 1e-9 * abs(most), (
                kind,
                seed,
            )


def test_the_proof_cases():
    def read(name):
        return glpk_adv.read(PROOF / f"{name}.lp")

    assert shadow_prices(read("trend_fit"), "r0").down == pytest.approx([1.442362137260502], 1e-9)
    assert variability(read("two_penalties"), "c1").min == pytest.approx([200000], 1e-9)
    assert variability(read("mixed_units"), within=0.05).min[1] == pytest.approx(2408.3333333, 1e-9)


def test_what_time_did_not_allow_is_unknown():
    found = variability(glpk_adv.read(PROOF / "two_penalties.lp"), time_limit=0)
    assert "It is unknown which of these 4" in repr(found)
    assert " no" not in repr(found)
    assert found.to_frame(words=True)["unique"].isna().all()
