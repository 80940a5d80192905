"""The generated models are what their kinds say, by the tests' own simplex method in fractions."""

import numpy as np
import pytest

from glpk_adv.check._challenge.models import INTEGER_KINDS, KINDS, generate

from exact_lp import exact_optimum


def verdict(model):
    m, lower, upper = model.m, model.lower, model.upper
    bounds = lower[:m], upper[:m], lower[m:], upper[m:]
    found = exact_optimum(model.objective, model.sparse.toarray(), *bounds, model.maximize)
    return found if isinstance(found, str) else "optimal"


@pytest.mark.parametrize(
    ("kind", "verdicts"),
    [
        ("plain", {"optimal", "infeasible", "unbounded"}),
        ("degenerate", {"optimal"}),
        ("free", {"optimal"}),
        ("ranged", {"optimal"}),
        ("infeasible", {"infeasible"}),
        ("unbounded", {"unbounded"}),
    ],
)
def test_a_kind_has_its_verdicts(kind, verdicts):
    assert {verdict(generate(kind, seed, size=5)) for seed in range(30)} == verdicts


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_is_seeded_and_varies_in_orientation(kind):
    models = [generate(kind, seed) for seed in range(12)]
    assert np.array_equal(models[0].entries, generate(kind, 0).entries)
    assert {model.maximize for model in models} == {False, True}
    assert {model.constant == 0 for model in models} == {False, True}
    assert any(model.integrality.any() for model in models) == (kind in INTEGER_KINDS)
    for model in models:
        assert (model.lower <= model.upper).all()
        assert np.isfinite((model.upper - model.lower)[model.m :][model.integrality]).all()
