"""Steps that are each right can still make a wrong path."""

from itertools import islice

import pytest

from glpk_adv import Problem, check
from glpk_adv._problem import problem_from
from glpk_adv.check._challenge.models import generate

import small_simplex
from support import random_problem, worked_example


def steps(*statuses):
    return [{"optimal": False, "statuses": each} for each in statuses]


START, CORNER, BEST = [1, 1, 1, 2, 2], [3, 1, 1, 1, 2], [3, 3, 1, 1, 1]


def only_fault(lp, path):
    assert all(check.compare(lp, record) for record in path)
    (finding,) = check.compare(lp, path).findings
    return str(finding)


@pytest.mark.parametrize("method", ["primal", "dual"])
@pytest.mark.parametrize("seed", range(4))
def test_glpks_own_paths_hold(seed, method):
    lp, path = random_problem(seed, m=6, n=9, degenerate=seed > 1), []
    for limit in range(40):
        stopped = lp.copy()
        status = stopped.solve(method, iteration_limit=limit)
        path += steps(stopped.basis.statuses)
        if status == "optimal":
            break
    assert len(path) > 2
    assert check.compare(lp, [*path, {"col_values": stopped.col_values}]).findings == []


def test_a_method_that_parks_on_the_other_bound_is_right_in_each_step():
    def path(lp, bug):
        for header, x, _, _ in islice(small_simplex.bases(lp, lp.lower, lp.upper, bug), 12):
            yield {"optimal": False, "bhead": header.copy(), "col_values": x[len(header) :].copy()}

    models = (problem_from(generate("ranged", seed)) for seed in range(50))
    wrong = (lp for lp in models if small_simplex.solve(lp, "other bound").status != "optimal")
    for lp in next(wrong), next(wrong), next(wrong):
        findings = check.compare(lp, list(path(lp, "other bound"))).findings
        assert {finding.routine for finding in findings} == {"path"}
        assert "other bound" in findings[0].hint
        assert check.compare(lp, list(path(lp, None)))


def test_a_leaving_variable_on_the_wrong_bound():
    lp = Problem([1], [[1]], -2, 5, maximize=True)
    assert check.compare(lp, steps([1, 2], [3, 1]))
    assert only_fault(lp, steps([1, 2], [2, 1])) == (
        "step 1, path: column c0 enters backwards, from its bound 0 to -2, as row r0 goes from 0 "
        "to -2 (hint: the leaving variable may have been left on its other bound)"
    )


def test_lost_feasibility_a_worse_objective_and_a_cycle():
    lp = worked_example()
    assert check.compare(lp, steps(START, START, CORNER, BEST))
    assert "loses feasibility" in only_fault(lp, steps(START, [1, 3, 1, 2, 1]))
    assert "goes back from 21 to 20" in only_fault(lp, steps(BEST, CORNER))
    flat = Problem([0], [[1]], row_upper=1)
    assert "step 2, path: it is back on the basis of step 0" in only_fault(
        flat, steps([1, 2], [3, 1], [1, 2], [3, 1])
    )


def test_a_pivot_that_is_not_the_declared_one():
    lp, path = Problem([1], [[1], [1]], row_upper=1, maximize=True), steps([1, 1, 2], [1, 3, 1])
    path[0]["prim_rtest"] = [{"k": 2, "direction": 1, "variable": 0}]
    assert "chose row r0, but row r1 was taken" in only_fault(lp, path)


def test_faults_of_single_steps_name_the_step():
    path = steps(START, CORNER)
    path[1]["objective_value"] = 19
    (finding,) = check.compare(worked_example(), path).findings
    assert (finding.step, finding.routine, finding.expected) == (1, "objective_value", 20)
    with pytest.raises(ValueError, match="step 2: record has the unknown field"):
        check.compare(worked_example(), [*path, {"head": []}])
