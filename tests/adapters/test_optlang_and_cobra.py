import importlib
from pathlib import Path

import pytest

from glpk_adv import from_model, solve_model
from glpk_adv._adapters import solution_of

from support import in_child, inf, solved

optlang = pytest.importorskip("optlang")


def workshop(interface):
    module = importlib.import_module(f"optlang.{interface}")
    x, y = module.Variable("x", lb=0), module.Variable("y", lb=-1, ub=2)
    model = module.Model()
    model.add(module.Variable("idle", lb=1, ub=1))
    model.add(module.Constraint(6 * x + 4 * y + 1, ub=25, name="wood"))
    model.add(module.Constraint(x + 2 * y, lb=1, ub=6, name="time"))
    model.objective = module.Objective(5 * x + 4 * y + 10, direction="max")
    return module, model


@pytest.mark.parametrize("interface", ["glpk_interface", "glpk_exact_interface", "interface"])
def test_every_interface_gives_the_same_problem(interface):
    lp = from_model(workshop(interface)[1])
    x, y, idle = (lp.col_var(name) for name in ("x", "y", "idle"))
    assert lp.matrix.toarray()[:, [x - 2, y - 2, idle - 2]].tolist() == [[6, 4, 0], [1, 2, 0]]
    assert lp.lower[[0, 1, x, y]].tolist() == [-inf, 1, 0, -1]
    assert lp.upper[[0, 1, x, y]].tolist() == [24, 6, inf, 2]
    assert solved(lp).objective_value == pytest.approx(31)


def test_the_optimum_and_duals_are_optlangs():
    _, model = workshop("glpk_interface")
    model.update()
    model.constraints["wood"].set_linear_coefficients({model.variables["x"]: 7})
    model.objective.set_linear_coefficients({model.variables["y"]: 4.5})
    model.optimize()
    lp = solved(from_model(model))
    assert model.status == "optimal"
    assert lp.objective_value == pytest.approx(model.objective.value)
    duals = dict(zip(lp.names, lp.duals, strict=True))
    assert duals == pytest.approx(model.shadow_prices | model.reduced_costs)


@pytest.mark.parametrize("interface", ["glpk_interface", "interface"])
def test_integers(interface):
    module = importlib.import_module(f"optlang.{interface}")
    model = module.Model()
    model.add([module.Variable("b", type="binary"), module.Variable("i", lb=2, type="integer")])
    lp = from_model(model)
    assert (lp.lower.tolist(), lp.upper.tolist()) == ([0, 2], [1, inf])
    assert lp.integrality.all()


def test_refusals_name_the_part():
    module, model = workshop("interface")
    x, y = model.variables["x"], model.variables["y"]
    model.objective = module.Objective(x**2)
    with pytest.raises(ValueError, match="the objective is not linear"):
        from_model(model)
    model.add(module.Constraint(x * y, ub=1, name="area"))
    with pytest.raises(ValueError, match="'area' is not linear"):
        from_model(model)
    switch = module.Variable("switch", type="binary")
    model.add(module.Constraint(x, ub=1, name="if", indicator_variable=switch))
    with pytest.raises(ValueError, match="'if' is an indicator"):
        from_model(model)


@pytest.mark.slow
def test_optlang_on_our_own_stand_in_for_swiglpk():
    code = """
        from glpk_adv import capi
        from glpk_adv import from_model
        capi.install_as_swiglpk()
        from optlang.glpk_interface import Constraint, Model, Variable
        model = Model()
        model.add(Constraint(3 * Variable("x"), ub=1))
        print(from_model(model).matrix.toarray())
    """
    assert in_child(code) == "[[3.]]\n"


@pytest.fixture(scope="module")
def e_coli():
    cobra = pytest.importorskip("cobra")
    model = cobra.io.read_sbml_model(Path(cobra.__file__).parent / "data" / "textbook.xml.gz")
    model.solver = "glpk"  # cobra prefers Gurobi or CPLEX, if one is installed
    return model


def test_a_column_is_a_reaction_and_a_row_a_metabolite(e_coli):
    from cobra.util import create_stoichiometric_matrix

    lp = solved(from_model(e_coli))
    m = len(e_coli.metabolites)
    assert lp.names.tolist() == [item.id for item in (*e_coli.metabolites, *e_coli.reactions)]
    assert (lp.matrix.toarray() == create_stoichiometric_matrix(e_coli)).all()
    assert list(zip(lp.lower[m:], lp.upper[m:], strict=True)) == e_coli.reactions.list_attr(
        "bounds"
    )
    solution = e_coli.optimize()
    assert lp.objective_value == pytest.approx(solution.objective_value)
    assert lp.col_values == pytest.approx(solution.fluxes.to_numpy(), abs=1e-7)
    # The model is degenerate, but these duals are unique.
    assert lp.duals[lp.row_var("glc__D_e")] == pytest.approx(solution.shadow_prices["glc__D_e"])
    assert lp.duals[lp.col_var("ATPM")] == pytest.approx(solution.reduced_costs["ATPM"] / 2)


def test_extra_constraints_and_variables_are_kept(e_coli):
    with e_coli as model:
        spare = model.problem.Variable("spare", lb=0, ub=0.5)
        fluxes = model.reactions.PGI.flux_expression + model.reactions.PFK.flux_expression
        model.add_cons_vars([spare, model.problem.Constraint(fluxes - spare, ub=3, name="limit")])
        lp = solved(from_model(model))
        assert lp.shape == (len(model.metabolites) + 1, len(model.reactions) + 1)
        assert lp.objective_value == pytest.approx(model.slim_optimize())
        assert model.constraints["limit"].dual > 0
        assert lp.duals[lp.row_var("limit")] == pytest.approx(model.constraints["limit"].dual)


def test_a_constraint_on_one_direction_splits_that_reaction_alone(e_coli):
    with e_coli as model:
        backwards = model.reactions.PGK.reverse_variable
        model.add_cons_vars(model.problem.Constraint(backwards, ub=10, name="limit"))
        lp = solved(from_model(model))
        assert lp.objective_value == pytest.approx(model.slim_optimize())
        assert lp.values[lp.col_var("PGK")] == pytest.approx(-10)
        assert lp.names[-2:].tolist() == ["PGK_forward", backwards.name]
        assert lp.shape == (len(model.metabolites) + 2, len(model.reactions) + 2)


def test_an_objective_on_the_total_flux(e_coli):
    from cobra.flux_analysis.parsimonious import add_pfba

    with e_coli as model:
        add_pfba(model)
        assert solved(from_model(model)).objective_value == pytest.approx(model.slim_optimize())


@pytest.mark.parametrize("is_split", [False, True])
def test_the_answer_is_where_cobra_looks_for_it(e_coli, is_split):
    from cobra.core import get_solution

    with e_coli as model:
        if is_split:
            model.add_cons_vars(
                model.problem.Constraint(model.reactions.PGK.reverse_variable, ub=10)
            )
        expected = model.optimize()
        with model:
            model.reactions.ATPM.lower_bound = 20
            model.optimize()  # so that the model holds another solution
        lp = solve_model(model)
        found = get_solution(model)
        assert (found.status, found.objective_value) == (
            "optimal",
            pytest.approx(expected.objective_value),
        )
        assert found.fluxes.to_numpy() == pytest.approx(expected.fluxes.to_numpy(), abs=1e-7)
        assert found.reduced_costs["ATPM"] == pytest.approx(expected.reduced_costs["ATPM"])
        assert found.shadow_prices["glc__D_e"] == pytest.approx(expected.shadow_prices["glc__D_e"])
        flux = model.reactions.PGK.flux
        assert (
            lp.values[lp.select(model.reactions.PGK)]
            == flux
            == solution_of(model).col_values["PGK"]
        )
        assert model.slim_optimize() == pytest.approx(expected.objective_value)


def test_the_constant_and_the_solvers_that_can_be_handed_a_solution():
    _, model = workshop("glpk_interface")
    solve_model(model)
    assert model.objective.value == pytest.approx(31)
    with pytest.raises(ValueError, match="no place .*glpk_interface"):
        solve_model(workshop("interface")[1])


def test_an_empty_cobra_model():
    assert from_model(pytest.importorskip("cobra").Model()).shape == (0, 0)
