import io
import pickle

import pytest

from glpk_adv import from_model

from support import inf, solved

pyo = pytest.importorskip("pyomo.environ")
pytest.importorskip("highspy")


def plan(sense=pyo.maximize):
    """Two sites, each a block with a block in it, which share a budget."""
    model = pyo.ConcreteModel()
    model.goods = pyo.Set(initialize=["tea", "rye bread"])
    model.price = pyo.Param(model.goods, initialize={"tea": 3, "rye bread": 5}, mutable=True)
    model.shifts = pyo.Var(initialize=2)
    model.shifts.fix()
    model.unused = pyo.Var()

    def site(block, s):
        block.make = pyo.Var(model.goods, bounds=(0, 4 + s))
        block.oven = pyo.Block()
        load = model.shifts * block.make["tea"] + (2 + s) * block.make["rye bread"]
        block.oven.load = pyo.Constraint(expr=(3, load + model.shifts, 20 + s))

    model.site = pyo.Block([1, 2], rule=site)
    sales = (model.price[g] * b.make[g] for b in model.site.values() for g in model.goods)
    model.sales = pyo.Expression(expr=sum(sales))
    model.budget = pyo.Constraint(expr=sum(b.make["tea"] for b in model.site.values()) <= 7.5)
    model.profit = pyo.Objective(expr=model.sales - 4 * model.shifts, sense=sense)
    model.old_profit = pyo.Objective(expr=model.sales**2)
    model.old_profit.deactivate()
    model.never = pyo.Constraint(expr=model.sales <= -1)
    model.never.deactivate()
    model.closed = pyo.Block()
    model.closed.never = pyo.Constraint(expr=model.sales <= -1)
    model.closed.deactivate()
    return model


def printed(model):
    text = io.StringIO()
    model.pprint(ostream=text)
    return text.getvalue()


@pytest.mark.parametrize("sense", [pyo.maximize, pyo.minimize])
def test_the_optimum_and_duals_are_pyomos(sense):
    model = plan(sense)
    model.price["tea"] = 3.5
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    before = printed(model)
    lp = solved(from_model(model))
    assert printed(model) == before
    pyo.SolverFactory("appsi_highs").solve(model)
    assert lp.objective_value == pytest.approx(pyo.value(model.profit))
    assert lp.shape == (len(model.dual), 4)
    for row, dual in model.dual.items():
        assert lp.duals[lp.row_var(row.name)] == pytest.approx(dual)
    for name, value in zip(lp.names[3:], lp.col_values, strict=True):
        assert model.find_component(name).value == pytest.approx(value)


def test_selecting_by_the_models_own_parts():
    model = plan()
    lp = from_model(model)

    def names(what):
        return lp.names[lp.select(what)].tolist()

    assert names(model.site[1].make) == ["site[1].make[tea]", "site[1].make[rye bread]"]
    assert (
        names(model.site[2]) == names("site[2]") == ["site[2].oven.load", *names("site.make[2,*]")]
    )
    assert names([model.site[2].make["tea"], "budget", 1]) == [*lp.names[:2], "site[2].make[tea]"]
    with pytest.raises(KeyError, match="nothing of 'shifts': it is fixed"):
        lp.select(model.shifts)
    with pytest.raises(TypeError, match="select takes a name"):
        lp.select(model.sales)


def test_dimensions_are_named_after_sets():
    model = pyo.ConcreteModel()
    model.node, model.hour = pyo.Set(initialize=["a", "b"]), pyo.RangeSet(2)
    model.arcs = pyo.Set(initialize=[("a", "b"), ("b", "a")], within=model.node * model.node)
    model.case = pyo.Block(model.hour)
    for block in model.case.values():
        block.flow = pyo.Var(model.arcs, [7], bounds=(0, 1))
    model.cost = pyo.Objective(expr=sum(model.component_data_objects(pyo.Var)))
    lp = solved(pickle.loads(pickle.dumps(from_model(model))))
    index = lp.sensitivity().to_frame(family="case.flow").index
    assert (index.names, index[1]) == (["hour", "node_1", "node_2", None], (1, "b", "a", 7))


def test_a_ranged_row_is_one_row_without_its_constant():
    lp = from_model(plan())
    k = lp.row_var("site[2].oven.load")
    assert (lp.lower[k], lp.upper[k], lp.constant) == (1, 20, -8)


def test_a_block_alone_brings_the_outside_variables_that_it_uses():
    lp = from_model(plan().site[1].oven)
    assert lp.names.tolist() == [
        "site[1].oven.load",
        "site[1].make[tea]",
        "site[1].make[rye bread]",
    ]
    assert not lp.objective.any()


def test_domains_give_bounds_and_integrality():
    model = pyo.ConcreteModel()
    model.b = pyo.Var(within=pyo.Binary)
    model.i = pyo.Var(within=pyo.NonNegativeIntegers)
    model.r = pyo.Var(within=pyo.NonPositiveReals)
    model.cost = pyo.Objective(expr=model.r + model.i + model.b)
    lp = from_model(model)
    assert (lp.lower.tolist(), lp.upper.tolist()) == ([0, 0, -inf], [1, inf, 0])
    assert lp.integrality.tolist() == [True, True, False]


def disjunction(model):
    from pyomo.gdp import Disjunction

    return Disjunction(expr=[[model.x[0] <= 0], [model.x[1] <= 0]])


@pytest.mark.parametrize(
    ("part", "message"),
    [
        (lambda m: pyo.Constraint(expr=m.x[0] * m.x[1] <= 1), "'part' .* not linear"),
        (lambda m: pyo.Constraint(expr=pyo.exp(m.x[0]) <= 1), "'part' .* not linear"),
        (lambda m: pyo.Constraint(expr=(m.x[0], m.x[1], 3)), "'part'"),
        (lambda m: pyo.Constraint(expr=m.no_value * m.x[1] <= 3), "'part' .* no number"),
        (lambda m: pyo.Constraint(expr=m.no_number * m.x[1] <= 3), "'part' .*no_number"),
        (lambda m: pyo.Constraint(expr=m.x[1] <= m.no_number), "'part'"),
        (lambda m: pyo.Constraint(expr=m.even <= 3), "'even' has a domain with gaps"),
        (lambda m: pyo.SOSConstraint(var=m.x, sos=1), "'part' is an active SOSConstraint"),
        (lambda m: pyo.LogicalConstraint(expr=~m.flag), "'part' is an active LogicalConstraint"),
        (lambda m: pyo.Objective(expr=m.x[0]), "'cost' and 'part' are both active"),
        (disjunction, "'part.*' is an active Disjunct"),
    ],
)
def test_refusals_name_the_part(part, message):
    model = pyo.ConcreteModel()
    model.x = pyo.Var([0, 1], bounds=(0, 1))
    model.even = pyo.Var(within=pyo.RangeSet(0, 8, 2))
    model.flag = pyo.BooleanVar()
    model.no_value = pyo.Var()
    model.no_value.fix()
    model.no_number = pyo.Param(mutable=True)
    model.cost = pyo.Objective(expr=model.x[0])
    model.part = part(model)
    with pytest.raises(ValueError, match=message):
        from_model(model)


def test_what_is_not_a_concrete_model():
    with pytest.raises(ValueError, match="create_instance"):
        from_model(pyo.AbstractModel())
    with pytest.raises(TypeError, match="not IndexedBlock"):
        from_model(plan().site)
