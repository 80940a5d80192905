import numpy as np
import pytest

from glpk_adv import from_model

from hard_models import to_highs
from support import in_child, inf, random_problem, solved

highspy = pytest.importorskip("highspy")


@pytest.mark.parametrize("seed", range(4))
def test_the_data_optimum_and_duals_are_highs(seed):
    original = random_problem(seed)
    highs = to_highs(original)
    highs.run()
    if seed < 2 and hasattr(highs, "ensureRowwise"):
        highs.ensureRowwise()
    for model in (highs, highs.getLp(), highs.getModel()):
        lp = solved(from_model(model))
        assert (lp.matrix != original.matrix).nnz == 0
        assert np.array_equal([lp.lower, lp.upper], [original.lower, original.upper])
        assert lp.objective_value == pytest.approx(highs.getObjectiveValue())
        assert lp.row_duals == pytest.approx(highs.getSolution().row_dual, abs=1e-7)
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal


def small():
    highs = highspy.Highs()
    highs.silent()
    x, y = highs.addVariable(-1e30, 4, name="x"), highs.addIntegral(0, 9)
    highs.addConstr(1 <= x + 2 * y <= 3, name="mix")
    return highs


def test_names_integers_and_infinite_bounds():
    lp = from_model(small())
    assert lp.names.tolist() in (["mix", "x", "c1"], ["mix", "x", "col_ekk_0"])  # HiGHS 1.8's own
    assert (lp.lower.tolist(), lp.upper.tolist()) == ([1, -inf, 0], [3, 4, 9])
    assert lp.integrality.tolist() == [False, True]
    assert from_model(highspy.Highs()).shape == (0, 0)


def test_refusals_name_the_part():
    highs = small()
    highs.changeColIntegrality(0, highspy.HighsVarType.kSemiContinuous)
    with pytest.raises(ValueError, match="'x' is semi-continuous"):
        from_model(highs)
    if hasattr(highs, "addLinearObjective"):
        second = highspy.HighsLinearObjective()
        second.coefficients, second.weight = [1, 1], 1
        highs.addLinearObjective(second)
        with pytest.raises(ValueError, match="addLinearObjective"):
            from_model(highs)
    highs.passHessian(2, 1, 1, np.array([0, 1, 1]), np.array([0]), np.array([2.0]))
    with pytest.raises(ValueError, match="objective is quadratic"):
        from_model(highs)
    with pytest.raises(TypeError, match="PuLP, Pyomo, .* not str"):
        from_model("model.lp")


def test_no_other_library_is_imported():
    code = """
        import sys, highspy
        from glpk_adv import from_model
        from_model(highspy.Highs())
        print({"cobra", "linopy", "optlang", "pandas", "pulp", "pyomo"} & set(sys.modules))
    """
    assert in_child(code) == "set()\n"
