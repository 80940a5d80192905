"""Every routine gives the bits of GLPK called from C on its own copy of the model."""

import ctypes

import numpy as np
import pytest

import glpk_adv
from glpk_adv import BfType, Problem, VarStatus, capi
from glpk_adv._native.binding import probe

from c_reference import BS, Bfcp, CProblem, Smcp, library, padded, real_infinities
from hard_models import plan, solve_from_highs
from support import data, netlib, optima, random_arguments, same_bits, solved


def c_vector(routine, size, *arguments, entries=((), ())):
    ind, val = padded(entries[0], np.intc, size), padded(entries[1], float, size)
    count = routine(*arguments, ind, val)
    return ind[1 : count + 1], val[1 : count + 1]


def assert_same_vector(ours, theirs):
    assert np.array_equal(ours.index + 1, theirs[0])
    assert same_bits(ours.value, theirs[1])


def assert_same_ratio_tests(ours, theirs, vector):
    entries = padded(vector.index + 1, np.intc), padded(vector.value, float)
    for direction in (+1, -1):
        pivot = ours(vector, direction)
        position = theirs(len(vector.index), *entries, direction, 1e-9)
        assert (pivot.position + 1 if pivot else 0) == position


def assert_same_solution(lp, P):
    assert np.array_equal(lp.basis.statuses, P.of_variables("stat"))
    assert same_bits(lp.values, P.of_variables("prim"))
    assert same_bits(lp.duals, P.of_variables("dual"))
    assert same_bits(lp.objective_value, P.glp_get_obj_val())


def assert_same_routines(lp, P, ranges):
    basis, (m, n), rng = lp.basis, lp.shape, np.random.default_rng(0)
    assert (basis.bf_exists(), basis.bf_updated()) == (P.glp_bf_exists(), bool(P.glp_bf_updated()))
    assert (basis.get_bhead() + 1).tolist() == [P.glp_get_bhead(i + 1) for i in range(m)]
    positions = np.concatenate([basis.get_row_bind(), basis.get_col_bind()])
    assert np.array_equal(positions + 1, P.of_variables("bind"))

    # Enough vectors for the kernels: dense ones, and sparse ones with zeros of both signs.
    sides = rng.normal(size=(m, 11))
    sides[:, 3:] *= rng.random((m, 8)) < 2 / m
    for ours, theirs in ((basis.ftran, P.glp_ftran), (basis.btran, P.glp_btran)):
        for b, x in zip(sides.T, ours(sides).T, strict=True):
            theirs(expected := padded(b, float))
            assert same_bits(ours(b), expected[1:])
            assert same_bits(x, expected[1:])
    for ours, theirs, size in (
        (basis.transform_row, P.glp_transform_row, n),
        (basis.transform_col, P.glp_transform_col, m),
    ):
        index, value = rng.permutation(size)[:9], rng.normal(size=min(size, 9))
        expected = c_vector(theirs, size, len(index), entries=(index + 1, value))
        assert_same_vector(ours((index, value)), expected)

    limits, values, variables = ranges
    for k in rng.permutation(m + n)[:40]:
        if positions[k] >= 0:
            vector, found = basis.eval_tab_row(k), basis.analyze_coef(k)
            assert_same_vector(vector, c_vector(P.glp_eval_tab_row, n, k + 1))
            assert_same_ratio_tests(basis.dual_rtest, P.glp_dual_rtest, vector)
            assert same_bits([found.min_value, found.max_value], values[k])
        else:
            vector, found = basis.eval_tab_col(k), basis.analyze_bound(k)
            assert_same_vector(vector, c_vector(P.glp_eval_tab_col, m, k + 1))
            assert_same_ratio_tests(basis.prim_rtest, P.glp_prim_rtest, vector)
        assert same_bits([found.min, found.max], limits[k])
        assert [found.min_var, found.max_var] == [v - 1 if v else None for v in variables[k]]


def assert_same_whole_basis(lp, ranges, rows):
    tableau, (start, index, value) = lp.basis.tableau(), rows
    assert np.array_equal(tableau.matrix.indptr, start)
    assert np.array_equal(tableau.nonbasic[tableau.matrix.indices] + 1, index)
    assert same_bits(tableau.matrix.data, value)

    s, basic = lp.sensitivity(), lp.basis.statuses == BS
    limits, values, variables = (array.T for array in ranges)
    assert same_bits(np.where(basic, [s.coef_min, s.coef_max], [s.bound_min, s.bound_max]), limits)
    limiting = np.where(basic, [s.coef_min_var, s.coef_max_var], [s.bound_min_var, s.bound_max_var])
    assert np.array_equal(limiting + 1, variables)
    adjacent = np.array([s.value_at_coef_min, s.value_at_coef_max])
    assert same_bits(adjacent[:, basic], values[:, basic])


def ranges_of(P):
    limits, values, variables = P.ranges()
    return real_infinities(limits), real_infinities(values), variables


def assert_same(lp, P):
    ranges = ranges_of(P)
    assert_same_solution(lp, P)
    assert_same_routines(lp, P, ranges)
    assert_same_whole_basis(lp, ranges, P.tableau())


def assert_same_on_each_path(lp, P, ranges, monkeypatch):
    rows = P.tableau()
    paths = list(filter(probe.gives_glpks_bits, probe.available_paths()))
    for path in paths or [probe.best_kernels()]:
        monkeypatch.setattr(probe, "best_kernels", lambda path=path: path)
        assert_same_whole_basis(lp, ranges, rows)


def scale_both(lp, P, flags):
    capi.glp_scale_prob(lp, flags)
    P.glp_scale_prob(flags)


def solve_both(lp, P, method="primal"):
    library().glp_init_smcp(ctypes.byref(parm := Smcp()))
    parm.meth = {"primal": 1, "dual": 3}[method]
    assert P.glp_simplex(parm) == 0
    solved(lp, method=method, relax=True)
    if not P.glp_bf_exists():
        P.glp_factorize()


@pytest.mark.slow
@pytest.mark.parametrize(("name", "optimum"), optima("netlib"))
def test_netlib(name, optimum, monkeypatch):
    lp = netlib(name)
    with CProblem.from_mps(data("netlib", f"{name}.mps.gz")) as P:
        solve_both(lp, P)
        assert lp.objective_value == pytest.approx(optimum, rel=1e-8)
        assert lp.iterations == P.glp_get_it_cnt()
        ranges = ranges_of(P)
        assert_same_solution(lp, P)
        assert_same_routines(lp, P, ranges)
        assert_same_on_each_path(lp, P, ranges, monkeypatch)
        P.glp_get_bfcp(parm := Bfcp())
        assert (lp.basis.get_bfcp().type, lp.basis.get_bfcp().piv_tol) == (parm.type, parm.piv_tol)
        parm.type, parm.piv_tol = BfType.BTF_GR, 0.3
        P.glp_set_bfcp(parm)
        lp.basis.set_bfcp(type=BfType.BTF_GR, piv_tol=0.3)
        lp.basis.factorize()
        lp.basis.warm_up()
        assert P.glp_factorize() == P.glp_warm_up() == 0
        assert_same_solution(lp, P)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["perold", "pilotnov", "scsd6", "tuff"])
def test_delicate_models_scaled(name, monkeypatch):
    lp = glpk_adv.read(path := data("delicate", f"{name}.mps.gz"), dialect="glpk")
    with CProblem.from_mps(path) as P:
        scale_both(lp, P, 0x01 | 0x10)
        solve_both(lp, P)
        ranges = ranges_of(P)
        assert_same_routines(lp, P, ranges)
        assert_same_on_each_path(lp, P, ranges, monkeypatch)


@pytest.mark.parametrize("kind", BfType)
@pytest.mark.parametrize("degenerate", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_random_models_as_built_scaled_and_grown(seed, degenerate, kind):
    arguments = random_arguments(seed, 30 + seed, 45 - 3 * seed, degenerate=degenerate)
    lp, rng = Problem(**arguments), np.random.default_rng(seed)
    with CProblem.from_arrays(**arguments) as P:
        lp.basis.set_bfcp(type=kind)
        P.glp_get_bfcp(parm := Bfcp())
        parm.type = kind
        P.glp_set_bfcp(parm)
        if seed & 2:
            lp.scale()
            P.glp_scale_prob(0x80)
        solve_both(lp, P)
        assert lp.basis.bf_updated()
        assert_same(lp, P)

        # New entries go to the front of GLPK's lists, so the columns end up in no one order.
        (m, n), x = lp.shape, lp.col_values
        column, row = rng.normal(size=m), rng.normal(size=n + 1)
        lp.add_cols([0.5], column, 0, 1)
        P.glp_set_obj_coef(j := P.add("col", [0], [1]), 0.5)
        P.glp_set_mat_col(j, m, padded(range(1, m + 1), np.intc), padded(column, float))
        lp.add_rows(row, lower=row[:n] @ x - 0.1)
        i = P.add("row", [row[:n] @ x - 0.1], [np.inf])
        P.glp_set_mat_row(i, n + 1, padded(range(1, n + 2), np.intc), padded(row, float))
        solve_both(lp, P, "dual" if seed & 4 else "primal")
        assert_same(lp, P)


def test_free_nonbasic_and_fixed_basic_variables():
    arguments = random_arguments(0, degenerate=True)
    arguments["objective"] *= 0
    for key in ("row_lower", "row_upper", "col_lower", "col_upper"):
        arguments[key] = np.where(np.isfinite(arguments[key]), 0, arguments[key])
    lp = Problem(**arguments)
    with CProblem.from_arrays(**arguments) as P:
        solve_both(lp, P)
        assert VarStatus.FREE in lp.basis.statuses
        assert VarStatus.BASIC in lp.basis.statuses[lp.lower == lp.upper]
        assert_same(lp, P)


def ways_to_work():
    """Return each path that rounds as this GLPK does, at each level."""
    paths = probe.available_paths()
    ways = filter(probe.gives_glpks_bits, [*paths, *map(probe.with_glpk_solves, paths)])
    return [*ways, probe.GLPK_ROUTINES]


@pytest.fixture(params=ways_to_work(), ids=lambda kernels: kernels.name)
def kernels(request, monkeypatch):
    monkeypatch.setattr(probe, "best_kernels", lambda: request.param)


@pytest.mark.usefixtures("kernels")
@pytest.mark.parametrize("degenerate", [False, True])
@pytest.mark.parametrize("scaled", [False, True])
def test_every_path_updated_and_fresh(degenerate, scaled):
    arguments = random_arguments(1 if scaled else 2, 75, 141, 0.06, degenerate)
    lp = Problem(**arguments)
    with CProblem.from_arrays(**arguments) as P:
        if scaled:
            scale_both(lp, P, 0x01 | 0x10)  # factors that are no powers of two
        solve_both(lp, P)
        assert lp.basis.bf_updated()
        assert_same(lp, P)
        lp.basis.factorize()
        P.glp_factorize()
        assert_same(lp, P)


@pytest.mark.usefixtures("kernels")
@pytest.mark.parametrize("exponent", [-300, -160, -95, 100, 290])
def test_ratios_near_the_ends_of_the_floats(exponent):
    """In the standard basis the tableau is A, and the bounds and costs are the numerators."""
    rng, (m, n) = np.random.default_rng(abs(exponent)), (40, 40)

    def extreme(size):
        return rng.integers(0, 4, size) * 10.0 ** rng.choice([0, exponent, exponent + 9], size)

    arguments = {
        "objective": extreme(n),
        "matrix": rng.integers(-2, 3, (m, n)) * 10.0 ** rng.choice([-9, 0, 30], (m, n)),
        "row_lower": -extreme(m),
        "row_upper": extreme(m),
        "col_lower": np.zeros(n),
        "col_upper": np.full(n, np.inf),
        "maximize": False,
        "constant": 0.0,
    }
    lp = Problem(**arguments)
    with CProblem.from_arrays(**arguments) as P:
        lp.basis.warm_up()
        P.glp_warm_up()
        assert_same(lp, P)


@pytest.mark.slow
def test_a_large_sparse_model():
    """It has more rows than one word of the marks' summary covers."""
    solve_from_highs(lp := plan(6000))
    lp.set_objective(np.where(np.arange(lp.shape[1]) % 500 == 0, 5, lp.objective))
    basis = solved(lp, method="primal").basis
    assert basis.bf_updated()
    s, tableau = lp.sensitivity(), basis.tableau()
    for k in np.random.default_rng(0).permutation(len(s.value))[:500]:
        if s.status[k] == BS:
            found, row = (
                basis.analyze_coef(k),
                tableau.matrix[[basis.get_bhead().tolist().index(k)]],
            )
            assert same_bits(row.data, basis.eval_tab_row(k).value)
            assert same_bits([found.min, found.max], [s.coef_min[k], s.coef_max[k]])
            assert same_bits(found.max_value, s.value_at_coef_max[k])
        else:
            found = basis.analyze_bound(k)
            assert same_bits([found.min, found.max], [s.bound_min[k], s.bound_max[k]])


@pytest.mark.parametrize("seed", range(4))
def test_columns_that_repeat_up_to_sign(seed):
    arguments = random_arguments(seed, degenerate=seed > 1)
    A, c = arguments["matrix"], arguments["objective"]
    twins = np.hstack([A, -A, np.abs(A), np.eye(14), -np.eye(14), 0 * A])
    arguments["matrix"] = np.hstack([A, twins])
    for key, value in (("objective", c[0]), ("col_lower", 0), ("col_upper", 1)):
        arguments[key] = np.append(arguments[key], np.full(twins.shape[1], value))
    lp = Problem(**arguments)
    with CProblem.from_arrays(**arguments) as P:
        solve_both(lp, P)
        assert_same(lp, P)
        lp.basis.factorize()
        P.glp_factorize()
        assert_same(lp, P)
