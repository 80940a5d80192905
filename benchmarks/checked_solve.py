"""What the check costs, how often GLPK needs it, and how building up and the report scale.

Usage: python benchmarks/checked_solve.py cost FOLDER | awkward | building | report
"""

import contextlib
import io
import sys
import time
import warnings
from pathlib import Path
from unittest import mock

import numpy as np

import glpk_adv
from glpk_adv import Problem, VarStatus
from glpk_adv._cli import main
from glpk_adv._core.errors import quietly

from measuring import geometric_mean, print_table, race
from exact_lp import KINDS, awkward_arguments, exact_optimum
from hard_models import plan, solve_from_highs

SLOW = ("dfl001", "pilot87", "pilot.", "fit2", "maros", "d2q06c")


def unchecked(lp):
    with quietly():  # a named method that may not warn skips the check
        lp.solve("primal")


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
        [name, geometric_mean(ratios), max(ratios)]
        for name, ratios in (("cold", cold), (f"warm, {np.median(pivots):g} pivots", warm))
    ]
    print_table(f"Checked over unchecked, {len(cold)} models", ["solve", "mean", "worst"], rows)


def is_right(lp, expected):
    if isinstance(expected, str) or lp.status != "optimal":
        return lp.status == expected
    return abs(lp.objective_value - expected) <= 1e-7 * abs(expected) + 1e-13


def awkward(seeds=300):
    warnings.simplefilter("ignore")
    rows = []
    for kind in KINDS:
        raw = wrong = unverified = 0
        for seed in range(5000, 5000 + int(seeds)):
            arguments = awkward_arguments(kind, seed)
            plain, lp, expected = (
                Problem(**arguments),
                Problem(**arguments),
                exact_optimum(**arguments),
            )
            with contextlib.suppress(glpk_adv.InternalError), quietly():
                plain.solve("primal", time_limit=0.05)
            lp.solve()
            raw += not is_right(plain, expected)
            wrong += not is_right(lp, expected)
            unverified += not lp.quality.verified
        rows.append([kind, raw, wrong, unverified])
    rows.append(["all", *np.sum([row[1:] for row in rows], axis=0)])
    print_table(
        f"Wrong answers in {seeds} models a kind", ["kind", "GLPK", "auto", "not verified"], rows
    )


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
            main(["ranges", "plan.mps", "--format", "csv"])
        rows.append([size, time.process_time() - started])
    print_table(
        "glpk-adv ranges --format csv", ["rows", "seconds beyond reading and solving"], rows
    )


if __name__ == "__main__":
    {"cost": cost, "awkward": awkward, "building": building, "report": report}[sys.argv[1]](
        *sys.argv[2:]
    )
