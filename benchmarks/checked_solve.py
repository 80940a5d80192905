"""What the check costs, how often GLPK needs it, and how building up and the report scale.

Usage: python benchmarks/checked_solve.py cost FOLDER | awkward | building | report
"""

import contextlib
import io
import itertools
import sys
import time
import warnings
from pathlib import Path
from unittest import mock

import numpy as np

import glpk_adv
from glpk_adv import Problem, VarStatus, capi
from glpk_adv._cli import main
from glpk_adv._core.errors import quietly
from glpk_adv.check._challenge.models import INTEGER_KINDS

from measuring import geometric_mean, print_table, race
from exact_lp import enumerated_optimum
from hard_models import plan, solve_from_highs, to_highs
from truth import LP_KINDS, in_any_units, is_right

SLOW = ("dfl001", "pilot87", "pilot.", "fit2", "maros", "d2q06c")
SILENT = capi.glp_smcp()
capi.glp_init_smcp(SILENT)
SILENT.msg_lev = capi.GLP_MSG_OFF


def unchecked(lp):
    """Call GLPK as C does, so that all else that a solve does counts as the check."""
    capi.glp_simplex(lp, SILENT)


def checked_over_unchecked(prepare, rounds):
    """Return the ratio of the best times. ``prepare`` gives the problem for each solve."""
    best = {unchecked: np.inf, Problem.solve: np.inf}
    for _ in range(rounds):
        for solve in best:
            lp = prepare()
            started = time.process_time()
            solve(lp)
            best[solve] = min(best[solve], time.process_time() - started)
    return best[Problem.solve] / best[unchecked]


def there_and_back(solved, changed):
    """Return a function that solves with the old costs, and then sets the new ones."""
    lp = solved.copy()

    def prepare():
        lp.set_objective(solved.objective)
        unchecked(lp)
        lp.basis.factorize()
        lp.set_objective(changed.objective)
        return lp

    return prepare


def a_few_pivots_away(solved):
    """Make non-basic columns attractive, one at a time, until the solve takes three pivots."""
    lp, m = solved.copy(), solved.shape[0]
    resting = np.flatnonzero(solved.basis.statuses[m:] == VarStatus.AT_LOWER)
    for j in np.random.default_rng(0).permutation(resting)[:50]:
        trial = lp.copy()
        trial.set_costs(j, solved.objective[j] - 1.01 * solved.col_duals[j] - 1e-5)
        if (probe := trial.copy()).solve() == "optimal" and probe.iterations <= 10:
            lp = trial
            if probe.iterations >= 3:
                break
    return lp


def cost(folder):
    cold, warm, pivots = [], [], []
    for path in sorted(Path(folder).glob("*.mps*")):
        if not path.name.startswith(SLOW):
            lp = glpk_adv.read(path, objective_rhs="constant")
            cold.append(checked_over_unchecked(lp.copy, 2 if lp.shape[0] > 1000 else 7))
            lp.solve()
            prepare = there_and_back(lp, a_few_pivots_away(lp))
            warm.append(checked_over_unchecked(prepare, 15))
            unchecked(last := prepare())
            pivots.append(last.iterations)
    rows = [
        [name, mean := geometric_mean(ratios), f"{1 - 1 / mean:.0%}", max(ratios)]
        for name, ratios in (("cold", cold), (f"warm, {np.median(pivots):g} pivots", warm))
    ]
    heading = ["solve", "mean", "as a share of the checked solve", "worst"]
    print_table(f"Checked over unchecked, {len(cold)} models", heading, rows)


def by_us(lp, method="auto"):
    """Return the optimum or the status, and whether it is verified."""
    if lp.integrality.any() and method == "auto":
        result = lp.solve_mip()
        return (
            result.objective_value if result.status == "optimal" else result.status.value,
            result.proven,
        )
    with contextlib.suppress(glpk_adv.InternalError), quietly():
        lp.solve(method, time_limit=None if method == "auto" else 0.05, relax=True)
    return (
        lp.objective_value if lp.status == "optimal" else lp.status.value,
        method != "auto" or lp.quality.verified,
    )


def by_glpk(lp):
    found = by_us(lp, "primal")[0]
    if not lp.integrality.any() or isinstance(found, str):
        return found
    iocp = capi.glp_iocp()
    capi.glp_init_iocp(iocp)
    iocp.msg_lev, iocp.tm_lim = capi.GLP_MSG_OFF, 1000
    lp.set_col_bounds(
        integer := np.flatnonzero(lp.integrality),
        np.ceil(lp.col_lower[integer]),
        np.floor(lp.col_upper[integer]),
    )
    by_us(lp, "primal")
    capi.glp_intopt(lp, iocp)
    return capi.glp_mip_obj_val(lp) if capi.glp_mip_status(lp) == capi.GLP_OPT else "infeasible"


def by_highs(lp):
    highs, integer = to_highs(lp), np.flatnonzero(lp.integrality).astype(np.int32)
    highs.changeColsIntegrality(len(integer), integer, np.ones(len(integer), np.uint8))
    for option, value in (("mip_rel_gap", 0.0), ("mip_abs_gap", 0.0), ("time_limit", 1.0)):
        highs.setOptionValue(option, value)
    highs.run()
    status = highs.getModelStatus().name[1:].lower()
    return highs.getObjectiveValue() if status == "optimal" else status


def awkward(seeds=100):
    """Count the wrong answers on the models of the property tests, with other seeds."""
    warnings.simplefilter("ignore")
    rows = []
    for title, kinds in (("LPs", LP_KINDS), ("integer models", INTEGER_KINDS)):
        counts = np.zeros(5, int)
        for kind, seed in itertools.product(kinds, range(5000, 5000 + int(seeds))):
            arguments = in_any_units(kind, seed, 6 if title == "LPs" else 4)
            lp, expected = Problem(**arguments), enumerated_optimum(**arguments)
            ours, verified = by_us(lp.copy())
            try:
                raw = by_glpk(lp.copy())
            except (glpk_adv.InternalError, ValueError):
                raw = "failed"
            wrong = [
                not is_right(found, expected, lp.constant) for found in (raw, by_highs(lp), ours)
            ]
            counts += [1, *wrong, not verified]
        rows.append([title, *counts])
    heading = ["kind", "models", "GLPK", "HiGHS", "glpk_adv", "not verified or proven"]
    print_table("Wrong answers, in units from 1e-9 to 1e9", heading, rows)


def build(count):
    lp = Problem(np.ones(20), col_names=[f"x{j}" for j in range(20)])
    for i in range(count):
        lp.add_rows({f"x{i % 20}": 1, f"x{(i + 7) % 20}": 2}, upper=1, names=[f"row{i}"])
        lp.set_row_bounds(f"row{i}", upper=2)


def building():
    times = race({n: lambda n=n: build(n) for n in (800, 8000)}, 3, clock=time.process_time)
    print(f"8,000 rows take {times[8000] / times[800]:.1f} times as long as 800")


def report():
    """Time the command once its model is read and solved, which would take GLPK minutes."""
    rows = []
    for size in (3000, 30000):
        solve_from_highs(lp := plan(size))
        with (
            mock.patch("glpk_adv.read", return_value=lp),
            contextlib.redirect_stdout(io.StringIO()),
        ):
            started = time.process_time()
            main(["ranges", "plan.mps", "--format", "csv", "--start", "none"])
        rows.append([size, time.process_time() - started])
    print_table(
        "glpk-adv ranges --format csv", ["rows", "seconds beyond reading and solving"], rows
    )


if __name__ == "__main__":
    {"cost": cost, "awkward": awkward, "building": building, "report": report}[sys.argv[1]](
        *sys.argv[2:]
    )
