import numpy as np
import pytest

from glpk_adv import from_model, solve_model
from glpk_adv._adapters import solution_of

from support import inf, solved

linopy = pytest.importorskip("linopy")
pd = pytest.importorskip("pandas")
xr = pytest.importorskip("xarray")
pytest.importorskip("highspy")
pytestmark = pytest.mark.filterwarnings("ignore:Variable .* has absent slots")

PLANTS, YEARS = pd.Index(["Oslo", "Bergen"], name="plant"), pd.Index([30, 40, 50], name="year")


needs_recent_linopy = pytest.mark.skipif(
    not hasattr(linopy.Variable, "scaling"), reason="this version of linopy lacks the feature"
)


def supply(sense="min", **scaling):
    model = linopy.Model()
    built = xr.DataArray([[True, True, True], [False, True, True]], [PLANTS, YEARS])
    flow = model.add_variables(0, 9, [PLANTS, YEARS], name="flow", mask=built, **scaling)
    spare = model.add_variables(-1, 5, name="spare")
    demand = xr.DataArray([4.0, 11.0, 12.5], [YEARS])
    model.add_constraints(flow.sum("plant") >= demand, name="demand")
    capped = xr.DataArray([False, True], [PLANTS])
    model.add_constraints(flow.sum("year") - spare <= 10, name="cap", mask=capped, **scaling)
    model.add_constraints(flow.loc["Oslo", 30] + 2 * spare == 8.5, name="tie")
    costs = xr.DataArray([[3.0, 4.0, 5.5], [1.0, 2.0, 2.5]], [PLANTS, YEARS])
    model.add_objective((costs * flow).sum() + 0.3 * spare, sense=sense, **scaling)
    return model


@pytest.mark.parametrize(
    "options",
    [{}, {"sense": "max"}, pytest.param({"scaling": 10}, marks=needs_recent_linopy)],
    ids=str,
)
def test_the_optimum_and_duals_are_linopys(options):
    model = supply(**options)
    lp = solved(from_model(model))
    assert model.status == "initialized"
    model.solve("highs", io_api="direct", output_flag=False)
    assert lp.objective_value == pytest.approx(model.objective.value)
    assert lp.col_values == pytest.approx(model.matrices.sol)
    assert lp.row_duals == pytest.approx(model.matrices.dual)
    assert lp.names.tolist() == [
        *("demand[30]", "demand[40]", "demand[50]", "cap[Bergen]", "tie"),
        *("flow[Oslo, 30]", "flow[Oslo, 40]", "flow[Oslo, 50]"),
        *("flow[Bergen, 40]", "flow[Bergen, 50]", "spare"),
    ]


def test_names_go_with_their_numbers_whatever_the_order_of_dimensions():
    model = linopy.Model()
    x = model.add_variables(0, coords=[PLANTS, YEARS], name="x")
    limits = xr.DataArray([[1.0, 2.0], [3.0, inf], [5.0, 6.0]], [YEARS, PLANTS])
    model.add_constraints(x <= limits, name="most")
    lp = from_model(model)
    for plant in PLANTS:
        for year in YEARS:
            i, k = lp.row_var(f"most[{plant}, {year}]"), lp.col_var(f"x[{plant}, {year}]")
            assert lp.upper[i] == limits.loc[year, plant]
            assert lp.matrix[i, k - 6] == 1


@pytest.mark.parametrize("options", [{}, pytest.param({"freeze": True}, marks=needs_recent_linopy)])
def test_a_constraint_on_masked_variables_alone_is_dropped_as_linopy_drops_it(options):
    model = linopy.Model()
    x = model.add_variables(
        0, 9, [YEARS], name="x", mask=xr.DataArray([True, False, True], [YEARS])
    )
    model.add_constraints(x >= xr.DataArray([1, 2, 3], [YEARS]), name="least", **options)
    model.add_objective(x.sum())
    lp = solved(from_model(model))
    assert lp.names.tolist() == ["least[30]", "least[50]", "x[30]", "x[50]"]
    assert lp.col_values.tolist() == [1, 3]


def test_an_edit_after_a_conversion_is_seen():
    model = supply()
    model.matrices.A  # noqa: B018  (older versions keep this)
    before = from_model(model).shape
    model.add_constraints(model.variables["spare"] <= 1, name="later")
    assert from_model(model).shape == (before[0] + 1, before[1])


@pytest.mark.parametrize("options", [{}, pytest.param({"scaling": 10}, marks=needs_recent_linopy)])
def test_the_answer_is_stored_as_linopy_stores_it(options):
    ours, theirs = supply(**options), supply(**options)
    lp = solve_model(ours)
    theirs.solve("highs", io_api="direct", output_flag=False)
    assert ours.objective.value == pytest.approx(theirs.objective.value)
    xr.testing.assert_allclose(ours.solution, theirs.solution)
    xr.testing.assert_allclose(ours.dual, theirs.dual)
    assert lp.names[lp.select(ours.variables["flow"].loc["Bergen"])].tolist() == [
        *("flow[Bergen, 40]", "flow[Bergen, 50]")
    ]
    assert lp.select(ours.constraints["demand"]).tolist() == [0, 1, 2]
    frame = lp.sensitivity().to_frame(family="flow")
    assert frame.index.names == ["plant", "year"]
    assert frame["value"]["Oslo", 40] == ours.solution["flow"].loc["Oslo", 40]


@pytest.mark.parametrize("io_api", ["direct", "lp"])
def test_the_basis_of_highs_is_a_start(io_api):
    model = supply()
    model.solve("highs", io_api=io_api, output_flag=False)
    lp = from_model(model)
    lp.basis.set_statuses([solution_of(model).statuses[name] for name in lp.names])
    lp.basis.warm_up()
    assert (lp.status, lp.objective_value) == ("optimal", pytest.approx(model.objective.value))


def test_integers_and_a_model_without_constraints():
    model = linopy.Model()
    model.add_variables(binary=True, name="open")
    model.add_variables(1, 7, integer=True, name="trucks")
    model.add_variables(coords=[pd.RangeIndex(1, name="t")], name="load")
    lp = from_model(model)
    assert lp.names.tolist() == ["open", "trucks", "load[0]"]
    assert (lp.lower.tolist(), lp.upper.tolist()) == ([0, 1, -inf], [1, 7, inf])
    assert lp.integrality.tolist() == [True, True, False]


@pytest.mark.parametrize(
    ("add", "message"),
    [
        (lambda m, x: m.add_objective((x * x).sum()), "the objective is quadratic"),
        pytest.param(
            lambda m, x: m.add_sos_constraints(x, 1, "year"),
            "'x' has an SOS",
            marks=needs_recent_linopy,
        ),
        pytest.param(
            lambda m, x: m.add_variables(1, 2, name="s", semi_continuous=True),
            "'s' is semi",
            marks=needs_recent_linopy,
        ),
        (lambda m, x: m.add_variables(np.nan, 2, name="n"), "'n' is NaN|n contains nan"),
        pytest.param(
            lambda m, x: m.add_indicator_constraints(
                m.add_variables(binary=True), 1, x.sum() <= 1, name="if"
            ),
            "'if' is an indicator",
            marks=needs_recent_linopy,
        ),
    ],
)
def test_refusals_name_the_part(add, message):
    model = linopy.Model()
    add(model, model.add_variables(0, 1, [YEARS], name="x"))
    with pytest.raises(ValueError, match=message):
        from_model(model)
