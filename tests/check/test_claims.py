"""Solutions, files, integer answers and claims of no optimum. The numbers are worked by hand."""

import json
import pickle
import re
from dataclasses import replace

import numpy as np
import pytest

import glpk_adv
from glpk_adv import GlpkWarning, Problem, ReadError, Solution, check

from support import DATA, ROOT, data, inf, worked_example

FILES = [path.name for path in sorted(DATA.glob("solutions/*.*.*"))] or ["absent"]


def whole():
    """The relaxation has 21 at (3, 1.5), and the integers 20 at (4, 0)."""
    lp = worked_example()
    lp.set_integrality([0, 1])
    return lp


def infeasible():
    return Problem([1, 1], [[1, 1], [1, 1], [1, 0]], [3, -inf, -inf], [inf, 2, 9])


def unbounded():
    return Problem([1, 1], [[1, -1]], -1, 1, maximize=True)


def words(lp, claim, **options):
    report = check.compare(lp, claim, **options)
    assert not report.ok
    return str(report)


@pytest.mark.parametrize("name", FILES)
def test_real_files_hold_and_a_planted_error_fails(name):
    path = data("solutions", name)
    lp = glpk_adv.read(data("solutions", name.split(".")[0] + ".mps"))
    assert check.compare(lp, path).findings == []
    solution = glpk_adv.read_solution(path, lp)
    for part in ("objective_value", "col_values", "row_duals"):
        if getattr(solution, part) is not None and (part != "row_duals" or "plan" in name):
            wrong = replace(solution, **{part: getattr(solution, part) * (1 + 1e-5)})
            assert not check.compare(lp, wrong), part
    if solution.statuses is not None:
        swapped = solution.statuses.copy()
        swapped[[5, 9]] = swapped[[9, 5]]
        assert not check.compare(lp, replace(solution, statuses=swapped))


def test_a_file_is_held_to_its_digits(tmp_path):
    lp, path = Problem([3], [[3]], 1, col_names=["x"]), tmp_path / "cbc.sol"
    for digits, holds in (("0.33333333", True), ("0.33333332", False)):
        path.write_text(f"Optimal - objective value 1.00000000\n  0 x  {digits}  0\n")
        assert check.compare(lp, path, rtol=1e-12).ok == holds
    assert not check.compare(lp, Solution(col_values=[0.33333333]), rtol=1e-12)


def test_files_of_records_and_of_nonsense(tmp_path):
    path = tmp_path / "answer"
    path.write_text(json.dumps({"objective_value": 21}))
    assert check.compare(worked_example(), claim=str(path)).checked == ["objective_value"]
    path.write_text("x three")
    with pytest.raises(ReadError, match="answer"):
        check.compare(worked_example(), path)
    with pytest.raises(TypeError, match="one claim"):
        check.compare(worked_example())


@pytest.mark.parametrize("form", [dict, Solution])
def test_labels_count(form):
    pd = pytest.importorskip("pandas")
    lp, duals = worked_example(), pd.Series({"r2": 0, "r1": 0.5, "r0": 0.75})
    assert check.compare(lp, form(col_values=pd.Series({"y": 1.5, "x": 3}), row_duals=duals))
    assert not check.compare(lp, form(col_values=pd.Series({"y": 3, "x": 1.5})))


def test_a_name_left_out_is_zero_but_a_basis_must_be_whole():
    assert check.compare(whole(), Solution(col_values={"x": 4}, status="optimal"))
    with pytest.raises(ValueError, match="lacks 'r0'"):
        check.compare(worked_example(), Solution(statuses={"x": 1}))


def test_integer_answers():
    best = check.compare(whole(), Solution(col_values=[4, 0], objective_value=20, status="optimal"))
    assert best.settled == ("feasibility", "integrality", "objective", "optimality")
    assert (best.ok, best.verified, best.complete, best.gap) == (True, True, True, 0)
    assert "y is 1.5, but must be a whole number" in words(whole(), Solution(col_values=[3, 1.5]))
    assert "above its upper bound 24" in words(whole(), Solution(col_values=[4, 1]))
    assert "col_values give 20" in words(whole(), Solution(col_values=[4, 0], objective_value=21))
    for value in (19, 21):
        assert "the optimum is 20" in words(whole(), Solution(objective_value=value))


@pytest.mark.parametrize("sign", [1, -1])
def test_optimality_is_judged_only_where_it_is_claimed(sign):
    lp = whole()
    lp.set_objective(sign * lp.objective, maximize=sign > 0, constant=1e9)
    for status in (None, "time limit"):
        report = check.compare(lp, Solution(col_values=[3, 1], status=status))
        assert (report.ok, report.settled) == (True, ("feasibility", "integrality"))
    report = check.compare(lp, Solution(col_values=[3, 1], status="optimal"))
    assert (report.ok, report.gap, report.evidence.col_values.tolist()) == (False, 1, [4, 0])


def test_records_keep_their_meaning_unless_told():
    with pytest.warns(GlpkWarning, match="integer=True"):
        assert not check.compare(whole(), {"col_values": [4, 0]})
    assert check.compare(whole(), {"col_values": [4, 0]}, integer=True)
    assert not check.compare(whole(), {"col_values": [3, 1]}, integer=True)
    assert check.compare(whole(), Solution(col_values=[3, 1.5]), integer=False)


def test_a_nearly_closed_link_carries_nothing():
    lp = Problem([2, 500], [[1, 0], [1, -1e8]], [7, -inf], [inf, 0], integrality=[0, 1])
    assert "with the integers rounded, row r1 is 7" in words(lp, Solution(col_values=[7, 7e-8]))
    assert check.compare(lp, Solution(col_values=[7, 1 - 7e-8], status="optimal"))


def test_a_search_that_runs_out_of_time_settles_the_rest():
    rng = np.random.default_rng(0)
    weights = rng.integers(0, 100, (5, 50))
    x, each = rng.integers(0, 2, 50), np.eye(5)
    sides = weights @ x
    # No solution beats the claim, and only a very long search could tell.
    lp = Problem(
        np.r_[np.zeros(50), np.ones(10)],
        np.c_[2 * weights, each, -each],
        2 * sides + 0.5,
        2 * sides + 0.5,
        col_upper=np.r_[np.ones(50), np.full(10, inf)],
        integrality=np.arange(60) < 50,
    )
    claim = Solution(col_values=np.r_[x, np.full(5, 0.5), np.zeros(5)], status="optimal")
    report = check.compare(lp, claim, time_limit=0.5)
    assert (report.ok, report.complete, report.unsettled) == (True, False, ("optimality",))
    assert report.settled == ("feasibility", "integrality")
    assert "NOT settled in the time: optimality" in str(report)


@pytest.mark.parametrize("form", [dict, Solution])
@pytest.mark.parametrize("said", ["optimal", "infeasible", "unbounded", "infeasible or unbounded"])
def test_every_status_on_every_model(said, form):
    models = {"optimal": worked_example(), "infeasible": infeasible(), "unbounded": unbounded()}
    for truth, lp in models.items():
        report = check.compare(lp, form(status=said))
        assert report.ok == (truth in said)
        assert report.ok or report.evidence.status == truth
        assert report.ok or check.compare(lp, report.evidence)


def test_a_false_claim_is_answered_with_a_point_or_a_proof():
    assert "21, at (x = 3, y = 1.5)" in words(worked_example(), Solution(status="infeasible"))
    assert "a sum of the rows r0, r1 proves" in words(infeasible(), Solution(status="unbounded"))
    y = check.compare(infeasible(), Solution(status="unbounded")).evidence.ray
    assert (y / y[0]).tolist() == [1, -1, 0]


def test_a_stored_record_with_a_ray():
    report = check.compare(infeasible(), ROOT / "tests" / "samples" / "record-1-infeasible.json")
    assert (report.ok, report.checked) == (True, ["status", "ray"])


def test_integer_models_without_a_solution():
    lp = Problem([1], [[2]], 1, 1, col_upper=5, integrality=1)
    assert check.compare(lp, Solution(status="infeasible")).settled == ("infeasibility",)
    assert not check.compare(lp, Solution(status="infeasible"), integer=False)
    assert not check.compare(lp, Solution(status="optimal"))
    assert "(x = 4)" in words(whole(), Solution(status="infeasible"))


@pytest.mark.parametrize("length", [1e-12, 1, 1e12])
@pytest.mark.parametrize(
    ("build", "ray", "fault"),
    [
        (infeasible, [1, -1, 0], None),
        (infeasible, [1, -1.2, 1e-16], None),
        (infeasible, [-1, 1, 0], "signs are flipped"),
        (infeasible, [1, -2, 0], "can be met"),
        (infeasible, [1, -0.5, 0], "a bound that column c0 lacks"),
        (infeasible, [0, 0, 0], "can be met"),
        (unbounded, [1, 1 + 1e-15], None),
        (unbounded, [-1, -1], "signs are flipped"),
        (unbounded, [1, 0.999], "meets its bound 1"),
        (unbounded, [0, 0], "does not improve"),
    ],
)
def test_rays(build, ray, fault, length):
    report = check.compare(build(), Solution(status=build.__name__, ray=length * np.array(ray)))
    assert (report.ok, report.checked) == (fault is None, ["status", "ray"])
    assert fault is None or fault in str(report)


@pytest.mark.parametrize(
    ("claim", "complaint"),
    [
        (Solution(), "nothing to check"),
        (Solution(status="time limit"), "nothing to check without col_values"),
        (Solution(ray=[1, 1]), "a ray needs the status"),
        ({"status": "solved"}, "status must be one of"),
        ({"status": None}, "status must be one of"),
        ({"status": "infeasible", "optimal": True}, "contradicts"),
        ({"status": "infeasible", "ray": [1, 1]}, re.escape("shape (3,)")),
    ],
)
def test_claims_that_cannot_be_judged(claim, complaint):
    with pytest.raises(ValueError, match=complaint):
        check.compare(worked_example(), claim)


def test_residuals_and_the_tolerance_that_passes():
    claim = {"col_values": [3.00001, 1.49999], "row_duals": [0.75, 0.5, -1e-6]}
    report = check.compare(worked_example(), claim)
    assert report.primal_violation == pytest.approx(2e-5)
    assert report.dual_violation == pytest.approx(1e-6)
    assert report.gap == pytest.approx(1e-5)  # 21.00001 against 24 * 0.75 + 6 * 0.5
    assert (report.ok, report.passes_at) == (False, {"rtol": 1e-5})
    assert "It would hold with rtol=1e-05" in str(report)
    assert check.compare(worked_example(), claim, **report.passes_at)
    assert not check.compare(worked_example(), claim, rtol=1e-6)
    assert check.compare(worked_example(), {"col_values": [2, 2]}).passes_at is None


def test_a_report_is_a_result_like_the_others():
    pytest.importorskip("pandas")
    lp = Problem([1], [[1]], col_names=["<b>"])
    report = check.compare(lp, Solution(col_values=[-1]))
    assert report.to_frame().loc["<b>", "found"].min() == -1
    assert report.to_dict()["routine"][0] == "col_values"
    assert "<b>" not in report._repr_html_()
    assert len(check.compare(lp, Solution(col_values=[0])).to_frame()) == 0
    assert pickle.loads(pickle.dumps(report)).to_text() == report.to_text()
