"""Curves of small models, proven in fractions, and then the same curves in other units."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

from glpk_adv import Problem, parametric_bound, parametric_coef

from exact_lp import exact_optimum
from restating import restated
from support import inf, random_arguments

KINDS = ["upper", "lower", "both", "coef"]
FAR = 10**6


def curve_of(arguments, k, kind):
    lp = Problem(**arguments)
    return (
        parametric_coef(lp, lp.names[k]) if kind == "coef" else parametric_bound(lp, k, bound=kind)
    )


def optimum_at(arguments, k, kind, t):
    """Multiply the costs or the bounds by t's denominator, so that floats hold them exactly."""
    m, (top, bottom) = len(arguments["matrix"]), t.as_integer_ratio()
    changed = arguments | {"constant": 0}
    if kind == "coef":
        costs = changed["objective"] = bottom * arguments["objective"]
        if k < m:
            costs += top * arguments["matrix"][k]
        else:
            costs[k - m] = top
    else:
        for side in "lower", "upper":
            bounds = bottom * np.r_[arguments[f"row_{side}"], arguments[f"col_{side}"]]
            if kind in (side, "both"):
                bounds[k] = top
            changed[f"row_{side}"], changed[f"col_{side}"] = bounds[:m], bounds[m:]
        if any((changed[f"{of}_lower"] > changed[f"{of}_upper"]).any() for of in ("row", "col")):
            return "infeasible"
    found = exact_optimum(**changed)
    return found if isinstance(found, str) else found / bottom + Fraction(arguments["constant"])


def assert_exact(curve, arguments, k, kind):
    """A convex function that meets a chord in its middle is that chord."""
    points = [
        Fraction(t).limit_denominator(FAR) for t in np.clip(curve.breakpoints, -FAR, FAR).tolist()
    ]
    values = [optimum_at(arguments, k, kind, t) for t in points]
    assert curve(np.array(points, float).clip(*curve.breakpoints[[0, -1]])) == pytest.approx(values)
    slopes = []
    for (a, b), (at_a, at_b) in zip(pairwise(points), pairwise(values), strict=True):
        inside = Fraction(float((a + b) / 2)).limit_denominator(int(4 / (b - a)) + 1)
        slopes.append((at_b - at_a) / (b - a))
        assert optimum_at(arguments, k, kind, inside) == at_a + slopes[-1] * (inside - a)
    assert curve.slopes == pytest.approx(slopes, rel=1e-9, abs=0)
    assert len(set(slopes)) == len(slopes)
    for end, outward in ((0, -1), (-1, 1)):
        if abs(curve.breakpoints[end]) < inf:
            beyond = points[end] + Fraction(outward, FAR)
            assert optimum_at(arguments, k, kind, beyond) == curve.ends[end]


def assert_restated(curve, arguments, k, kind, seed):
    new = restated(arguments, seed, exactly=seed % 2 == 0)
    (j,) = np.flatnonzero(new.origin == k)
    factor = new.objective_factor / new.factors[j] if kind == "coef" else new.factors[j]
    if factor < 0:
        kind = {"upper": "lower", "lower": "upper"}.get(kind, kind)
    other, order = curve_of(new.arguments, j, kind), slice(None, None, 1 if factor > 0 else -1)
    assert (other.ends[order], other.verified) == (curve.ends, True)
    assert other.breakpoints[order] / factor == pytest.approx(curve.breakpoints, 1e-9, 1e-11)
    slopes = other.slopes[order] * factor / new.objective_factor
    assert slopes == pytest.approx(curve.slopes, rel=1e-9, abs=0)
    values = (other.objective_values[order] - new.shift) / new.objective_factor
    assert values == pytest.approx(curve.objective_values, 1e-9, 1e-6)


def check_seed(seed):
    m, n = 3 + seed % 3, 5 + seed % 4
    arguments = random_arguments(seed, m, n, density=0.6, degenerate=True)
    rng, pieces = np.random.default_rng(seed), 0
    for kind in KINDS:
        k = int(rng.integers(m + n))
        curve = curve_of(arguments, k, kind)
        assert curve.verified
        assert curve.complete
        assert_exact(curve, arguments, k, kind)
        for restating in range(2):
            assert_restated(curve, arguments, k, kind, 2 * seed + restating)
        pieces += len(curve.slopes)
    return pieces


@pytest.mark.parametrize("first", [0, pytest.param(10, marks=pytest.mark.slow)])
def test_no_curve_depends_on_units_signs_sense_constant_or_order(first):
    seeds = range(first, 10 * first + 10)
    assert sum(map(check_seed, seeds)) > 5 * len(seeds)
