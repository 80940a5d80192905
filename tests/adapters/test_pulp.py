import pickle

import numpy as np
import pytest
from stated_models import pulp_constraint, pulp_variable

from glpk_adv import GlpkWarning, Status, from_model
from glpk_adv._adapters import solution_of

from support import inf, random_problem, solved

pulp = pytest.importorskip("pulp")
pytest.importorskip("highspy")
IS_PULP_4 = hasattr(pulp, "LpSolveStats")
needs_highs = pytest.mark.skipif(not hasattr(pulp, "HiGHS"), reason="PuLP 2.8 brought HiGHS")


def rebuilt(lp):
    """State a problem in PuLP, where a ranged row takes two constraints."""
    m = lp.shape[0]
    model = pulp.LpProblem(sense=pulp.LpMaximize if lp.maximize else pulp.LpMinimize)
    lower, upper = (np.where(np.isinf(side), None, side) for side in (lp.lower, lp.upper))
    x = [pulp_variable(model, f"x{k}", lower[k], upper[k]) for k in range(m, len(lower))]
    model += pulp.lpDot(lp.objective.tolist(), x) + lp.constant
    for i, row in enumerate(lp.matrix.toarray().tolist()):
        if lower[i] is not None and lower[i] == upper[i]:
            model += pulp.lpDot(row, x) == lower[i], f"equal{i}"
            continue
        if lower[i] is not None:
            model += pulp.lpDot(row, x) + 1 >= lower[i] + 1, f"least{i}"
        if upper[i] is not None:
            model += pulp.lpDot(row, x) <= upper[i], f"most{i}"
    return model


@needs_highs
@pytest.mark.parametrize("seed", range(4))
def test_the_optimum_and_duals_are_pulps(seed):
    model = rebuilt(random_problem(seed))
    lp = solved(from_model(model))
    model.solve(pulp.HiGHS(msg=False))
    assert lp.objective_value == pytest.approx(model.objective.value())
    for variable in model.variables():
        assert lp.values[lp.col_var(variable.name)] == pytest.approx(variable.value(), abs=1e-7)
    sign = -1 if lp.maximize and not IS_PULP_4 else 1  # PuLP 3 hands on the duals of a minimum
    duals = dict(zip(lp.row_names, lp.row_duals, strict=True))
    theirs = {name: sign * pulp_constraint(model, name).pi for name in duals}
    assert duals == pytest.approx(theirs, abs=1e-7)
    assert duals == pytest.approx(solution_of(model).row_duals, abs=1e-7)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_variables_in_no_row_unnamed_rows_and_integers():
    model = pulp.LpProblem()
    x, alone = pulp_variable(model, "x", 1), pulp_variable(model, "alone", cat="Binary")
    idle = pulp_variable(model, "idle", None, 4, cat="Integer")
    if not IS_PULP_4:
        model.addVariable(idle)
    model += x - alone + 7
    model += 2 * x + 1 >= 5
    record = str if IS_PULP_4 else pickle.dumps
    before = record(model)
    lp = from_model(model)
    assert record(model) == before
    assert lp.names.tolist() == ["_C1", "alone", "idle", "x"]
    assert (lp.lower.tolist(), lp.upper.tolist()) == ([4, 0, -inf, 1], [inf, 1, 4, inf])
    assert lp.integrality.tolist() == [True, True, False]
    assert solved(lp, relax=True).objective_value == 8


@needs_highs
def test_a_model_without_an_objective_before_and_after_pulp_solves_it():
    model = pulp.LpProblem()
    assert from_model(model).shape == (0, 0)
    model += pulp_variable(model, "x", 0, 1) >= 2, "too_much"
    for _ in range(2):
        lp = from_model(model)
        assert lp.names.tolist() == ["too_much", "x"]
        assert lp.solve() is Status.INFEASIBLE
        model.solve(pulp.HiGHS(msg=False))


def test_names_that_glpk_cannot_hold_stay_distinct():
    model = pulp.LpProblem()
    names = ["a\tb", "a\\tb", "é" * 150 + "1" + "é" * 150, "é" * 150 + "2" + "é" * 150]
    names.append("\x7f" if IS_PULP_4 else "\ud800")  # Rust takes valid Unicode alone
    model += pulp.lpSum(t * pulp_variable(model, name) for t, name in enumerate(names, 1))
    with pytest.warns(GlpkWarning, match=r"4 name\(s\) were changed"):
        lp = from_model(model)
    assert len(set(lp.names)) == 5
    assert lp.objective[lp.col_var("a\\tb")] == 2
    assert lp.objective[lp.col_var(ascii(names[-1])[1:-1])] == 5


def test_refusals_name_the_part():
    model = pulp.LpProblem()
    x = pulp_variable(model, "x", 2, 1)
    model += x <= 1, "cap"
    with pytest.raises(ValueError, match="'x' cross"):
        from_model(model)
    x.upBound = 3
    if not IS_PULP_4:  # which refuses a NaN itself
        row = pulp_constraint(model, "cap")
        getattr(row, "expr", row)[x] = np.nan
        with pytest.raises(ValueError, match="coefficient of 'x' in 'cap' is nan"):
            from_model(model)
        model.sos2["steps"] = {x: 1}
        with pytest.raises(ValueError, match="'steps'.* SOS"):
            from_model(model)
    with pytest.raises(TypeError, match="pulp.LpProblem, not LpVariable"):
        from_model(x)
