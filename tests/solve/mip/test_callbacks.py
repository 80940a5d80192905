"""What a callback of solve_mip sees, and what it may do."""

import itertools
import runpy
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import glpk_adv
from glpk_adv import StateError, Status

from support import ROOT, augmented, data, highs_optimum, knapsacks

NO_CUTS = {"gmi_cuts": False, "mir_cuts": False, "cov_cuts": False, "clq_cuts": False}


def test_every_reason_and_the_routines_on_the_nodes_lp():
    lp, seen, best = knapsacks(0), set(), highs_optimum(knapsacks(0))

    def look(node):
        seen.add(node.reason)
        assert node.bound >= best - 1e-6
        assert node.incumbent is None or node.incumbent <= best + 1e-6
        assert node.lp.objective.tolist() == lp.objective.tolist()
        if node.reason == "branch" and node.depth < 3:
            basis = node.lp.basis
            b = np.arange(node.lp.shape[0], dtype=float)
            assert augmented(node.lp)[:, basis.get_bhead()] @ basis.ftran(b) == pytest.approx(
                b, abs=1e-8
            )
            assert (node.lp.col_lower == node.lp.col_upper).sum() >= node.depth
            assert len(node.lp.sensitivity().variable) == sum(node.lp.shape)

    assert lp.solve_mip(callback=look).objective_value == pytest.approx(best)
    assert seen == {"select", "preprocess", "rows", "heuristic", "cuts", "branch", "incumbent"}


def test_a_node_is_valid_only_in_its_call_and_for_its_reason():
    kept = []

    def misuse(node):
        for old_node, old_lp in kept[-1:]:
            for use in (lambda n=old_node: n.depth, old_node.stop, lambda lp=old_lp: lp.shape):
                with pytest.raises(StateError, match="lent"):
                    use()
        kept.append((node, node.lp))
        if node.reason == "incumbent":
            zeros = np.zeros(14)
            for action in (
                lambda: node.add_rows(zeros),
                lambda: node.offer(zeros),
                lambda: node.branch(0),
            ):
                with pytest.raises(StateError, match="reason"):
                    action()

    knapsacks(0).solve_mip(callback=misuse)
    with pytest.raises(StateError):
        kept[-1][1].basis.tableau()


@pytest.mark.parametrize("reason", ["select", "rows", "cuts", "incumbent"])
def test_an_exception_stops_the_search(reason):
    calls = []

    def fail(node):
        calls.append(node.reason)
        if node.reason == reason:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        knapsacks(0).solve_mip(callback=fail)
    assert calls.index(reason) == len(calls) - 1


def test_stop_keeps_the_best_solution():
    lp = knapsacks(1, items=40)
    result = lp.solve_mip(callback=lambda node: node.reason == "incumbent" and node.stop())
    assert result.status is Status.STOPPED
    assert result.objective_value <= round(highs_optimum(lp)) <= result.bound


@pytest.mark.parametrize("how", ["always", "once", "start", "offer", "tiny"])
def test_nothing_slips_past_a_lazy_row(how):
    lp, full, calls = knapsacks(0), knapsacks(0), itertools.count()
    forbidden = lp.solve_mip().col_values
    full.add_rows(forbidden, upper=forbidden.sum() - 2)
    unit = 1e-9 if how == "tiny" else 1

    def callback(node):
        if node.reason == "rows" and (how != "once" or next(calls) == 0):
            node.add_rows(unit * forbidden, upper=unit * (forbidden.sum() - 2))  # even if it holds
        if node.reason == "heuristic" and how == "offer":
            node.offer(forbidden)

    if how == "start":
        with pytest.warns(glpk_adv.GlpkWarning, match="start is not used"):
            result = lp.solve_mip(callback=callback, start=forbidden)
    else:
        result = lp.solve_mip(callback=callback, sr_heur=True)
    assert result.objective_value == round(highs_optimum(full)) < highs_optimum(lp) - 0.5
    assert len(result.row_values) == lp.shape[0]


def test_an_offer_becomes_the_incumbent():
    lp, incumbents = knapsacks(0), []
    best = lp.solve_mip()

    def callback(node):
        if node.reason == "heuristic":
            incumbents.append(node.incumbent)
            node.offer(best.col_values)

    lp.solve_mip(callback=callback, **NO_CUTS)
    assert incumbents[:2] == [None, best.objective_value]


@pytest.mark.parametrize(("first", "value"), [("up", 1), ("down", 0)])
def test_the_callback_chooses_the_branch(first, value):
    chosen, seen = [], []

    def callback(node):
        if node.reason == "branch" and not chosen:
            whole = node.lp.col_values % 1 == 0
            with pytest.raises(ValueError, match="fractional"):
                node.branch(np.argmax(whole))
            chosen.append(np.argmin(whole))
            node.branch(chosen[0], first)
        elif node.reason == "preprocess" and node.depth == 1:
            seen.append(node.lp.col_lower[chosen[0]])

    knapsacks(0).solve_mip(callback=callback, **NO_CUTS)
    assert seen[0] == value


def test_gomory_cuts_cut_down_the_nodes_of_a_real_model():
    callback = runpy.run_path(ROOT / "examples" / "gomory_in_search.py")["cut_at_the_root"]
    lp = glpk_adv.read(data("miplib", "egout.mps.gz"))
    plain, cut = (lp.solve_mip(callback=callback(rounds), **NO_CUTS) for rounds in (0, 8))
    assert plain.objective_value == cut.objective_value == pytest.approx(568.1007)
    assert cut.nodes < plain.nodes / 2


@pytest.mark.parametrize("seed", range(3))
def test_the_travelling_salesman(seed):
    rng = np.random.default_rng(seed)
    points = rng.random((8, 2)) + np.repeat([[0, 0], [3, 0]], 4, axis=0)  # two clusters
    length, _ = runpy.run_path(ROOT / "examples" / "travelling_salesman.py")["shortest_tour"](
        points
    )
    tours = np.array([(0, *order, 0) for order in itertools.permutations(range(1, 8))])
    assert length == pytest.approx(
        np.linalg.norm(np.diff(points[tours], axis=1), axis=2).sum(1).min()
    )


def test_a_callback_sees_the_users_units_and_constant():
    plain, seen = knapsacks(0), []
    lp = glpk_adv.Problem(
        1e-6 * plain.objective,
        1e8 * plain.matrix,
        row_upper=1e8 * plain.row_upper,
        col_upper=1,
        maximize=True,
        constant=50,
        integrality=1,
    )
    best = 50 + 1e-6 * highs_optimum(plain)

    def look(node):
        if node.reason == "rows":
            seen.append(node.lp.objective_value - node.lp.objective @ node.lp.col_values)
            assert (node.lp.matrix[:3] != lp.matrix).nnz == 0
            assert best - 1e-12 <= node.bound < 51

    assert lp.solve_mip(callback=look).objective_value == pytest.approx(best, 1e-14)
    assert seen == pytest.approx([50] * len(seen))


def test_a_callback_may_wait_for_a_thread_that_reads_the_node():
    lp, threads = knapsacks(0), set()
    with ThreadPoolExecutor(1) as pool:

        def callback(node):
            threads.add(threading.current_thread())
            assert pool.submit(lambda: (node.lp.shape[1], node.bound)).result(60) == (
                14,
                node.bound,
            )

        assert lp.solve_mip(callback=callback).objective_value == round(highs_optimum(lp))
    assert threads == {threading.current_thread()}


@pytest.mark.parametrize(("upper", "count"), [(5e-324, 0), (1.0, 1)])
def test_a_lazy_row_of_the_least_float(upper, count):
    def callback(node):
        if node.reason == "rows":
            node.add_rows([1e-323], upper=upper)

    lp = glpk_adv.Problem([1], [[1]], row_upper=1.5, maximize=True, integrality=1)
    assert lp.solve_mip(callback=callback).objective_value == count


def test_a_lazy_row_in_cents_is_held_to_the_cent():
    def callback(node):
        if node.reason == "rows":
            node.add_rows([600_000_000, 400_000_001], upper=1_000_000_000)

    lp = glpk_adv.Problem([3, 2], [[1, 1]], row_upper=2, col_upper=1, maximize=True, integrality=1)
    result = lp.solve_mip(callback=callback)
    assert (result.objective_value, result.proven) == (3, True)
