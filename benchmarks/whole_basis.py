"""Times the tableau, the ranges and solves with the basis against a C loop and highspy.

All contenders get the same optimal basis, freshly factorized. Times are those of one core.
"""

import argparse
import functools
import math
import tempfile
import time
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import highspy
import numpy as np

import glpk_adv
from glpk_adv._native.binding import probe

from measuring import geometric_mean, print_table, race
from c_reference import CProblem
from hard_models import plan, solve_from_highs, staircase, to_highs

LEAST_ROWS = 500
TOO_SLOW = ("dfl001", "pilot87")  # to solve, and for the C loop
PEERS = ("C loop", "highspy")
CALLS = 200

race_on_one_core = functools.partial(race, rounds=9, budget=0.4, clock=time.process_time)


class Times(NamedTuple):
    """One model's figures. The first two map each contender to its seconds."""

    tableau: dict
    ranges: dict
    shape: tuple
    solves: list


def freshly_factorized(lp):
    solve_from_highs(lp).basis.factorize()
    lp.basis.warm_up()
    lp.sensitivity([0])  # fetches the names, which the problem keeps
    return lp


def highs_on_the_same_basis(lp):
    codes = highspy.HighsBasisStatus
    translation = [None, codes.kBasic, codes.kLower, codes.kUpper, codes.kZero, codes.kLower]
    statuses = [translation[code] for code in lp.basis.statuses]
    basis, highs = highspy.HighsBasis(), to_highs(lp)
    basis.row_status, basis.col_status = statuses[: lp.shape[0]], statuses[lp.shape[0] :]
    highs.setBasis(basis)
    highs.run()
    return highs


def race_ranges(lp, others, rounds):
    """HiGHS keeps its ranges, so each round has a new solver."""
    times = race_on_one_core({"ours": lp.sensitivity, **others}) | {"highspy": math.inf}
    for _ in range(rounds):
        contenders = {"highspy": highs_on_the_same_basis(lp).getRanging, "ours": lp.sensitivity}
        for name, seconds in race_on_one_core(contenders, rounds=1).items():
            times[name] = min(times[name], seconds)
    return times


def on_path(kernels, function):
    def chosen():
        return kernels

    def run():
        with mock.patch.object(probe, "best_kernels", chosen):
            return function()

    return run


def other_paths():
    return list(filter(probe.gives_glpks_bits, probe.available_paths()))[1:]


def time_solves(lp, P):
    """Return C's time over ours for ftran, btran and eval_tab_col singly, then for many at once."""
    (m, n), basis = lp.shape, lp.basis
    spread = np.linspace(0, n - 1, CALLS).astype(int)
    variables = np.flatnonzero(basis.statuses != glpk_adv.VarStatus.BASIC)[spread]
    columns = lp.matrix[:, spread].toarray(order="C")
    sides = np.ascontiguousarray(columns.T)
    ind, val, numbers = np.empty(m + 1, np.intc), np.empty(m + 1), (variables + 1).astype(np.intc)

    def each(method, arguments):
        def loop():
            for argument in arguments:
                method(argument)

        return loop

    c_ftran, c_btran = (functools.partial(P.each_solve, way, CALLS, sides, val) for way in (0, 1))
    pairs = (
        (each(basis.ftran, list(sides)), c_ftran),
        (each(basis.btran, list(sides)), c_btran),
        (
            each(basis.eval_tab_col, variables.tolist()),
            lambda: P.each_column(CALLS, numbers, ind, val),
        ),
        (lambda: basis.ftran(columns), c_ftran),
        (lambda: basis.btran(columns), c_btran),
    )
    times = [race_on_one_core({"ours": ours, "C": c}, budget=0.03) for ours, c in pairs]
    return [pair["C"] / pair["ours"] for pair in times]


def measure(lp, path):
    with CProblem.from_mps(path) as P:
        P.set_statuses(freshly_factorized(lp).basis.statuses)
        assert P.glp_warm_up() == 0
        highs, m = highs_on_the_same_basis(lp), lp.shape[0]
        tableau = {
            "ours": lp.basis.tableau,
            "C loop": P.tableau,
            "highspy": lambda: [highs.getReducedRow(i) for i in range(m)],
        }
        ranges = {"C loop": P.ranges}
        for kernels in other_paths():
            tableau[kernels.name] = on_path(kernels, lp.basis.tableau)
            ranges[kernels.name] = on_path(kernels, lp.sensitivity)
        solves = time_solves(lp, P) if m > 1000 else []
        return Times(race_on_one_core(tableau), race_ranges(lp, ranges, 3), lp.shape, solves)


def speedups(times, path="ours"):
    return [times[peer] / times[path] for peer in PEERS]


def report(results):
    def figures(times):
        return [times["ours"] * 1e3, *speedups(times)]

    def means(path):
        rows = [speedups(t.tableau, path) + speedups(t.ranges, path) for t in results.values()]
        mean = [geometric_mean(column) for column in zip(*rows, strict=True)]
        return ["", "", *mean[:2], "", *mean[2:]]

    rows = [
        [name, "{} × {}".format(*t.shape), *figures(t.tableau), *figures(t.ranges)]
        for name, t in results.items()
    ]
    rows.append([f"geometric mean, {probe.best_kernels().name}", *means("ours")])
    rows += [[f"the same with {kernels.name}", *means(kernels.name)] for kernels in other_paths()]
    heading = ["model", "m × n", "tableau(), ms", *PEERS, "sensitivity(), ms", *PEERS]
    print_table("Each peer's time over ours", heading, rows)

    if solves := [t.solves for t in results.values() if t.solves]:
        columns = list(zip(*solves, strict=True))
        print_table(
            f"C's time over ours, on {len(solves)} models with m > 1000",
            ["", "ftran", "btran", "eval_tab_col", f"ftran of {CALLS}", f"btran of {CALLS}"],
            [["geometric mean", *map(geometric_mean, columns)], ["worst", *map(min, columns)]],
        )


def speedup_of_two_workers(call):
    times = race({workers: functools.partial(call, workers=workers) for workers in (1, 2)}, 7, 1.5)
    return times[1] / times[2]


def report_plans(sizes):
    rows, before = [], (math.nan, math.nan)
    for size in sizes:
        lp = freshly_factorized(plan(size))
        tableau = race_on_one_core({"ours": lp.basis.tableau}, budget=2)["ours"]
        ranges = race_ranges(lp, {}, rounds=3 if size < 100_000 else 2)
        rows.append(
            [
                "{} × {}".format(*lp.shape),
                lp.basis.tableau().matrix.nnz / 1e6,
                tableau * 1e3,
                tableau / before[0],
                speedup_of_two_workers(lp.basis.tableau),
                ranges["ours"] * 1e3,
                ranges["ours"] / before[1],
                speedup_of_two_workers(lp.sensitivity),
                ranges["highspy"] / ranges["ours"],
            ]
        )
        before = tableau, ranges["ours"]
    heading = ["plan", "tableau entries, millions"]
    for call in ("tableau()", "sensitivity()"):
        heading += [f"{call}, ms", "growth", "speed-up with 2 workers"]
    print_table("A production plan", [*heading, "highspy's time over ours"], rows)


def chart(results, path):
    import matplotlib.pyplot as plt

    size = 9, 1.2 + 0.19 * len(results)
    figure, axes = plt.subplots(1, 2, figsize=size, sharey=True, layout="constrained")
    panels = {
        "tableau()": [speedups(times.tableau) for times in results.values()],
        "sensitivity()": [speedups(times.ranges) for times in results.values()],
    }
    for ax, (title, ratios) in zip(axes, panels.items(), strict=True):
        for peer, column, marker in zip(PEERS, np.transpose(ratios), "o^", strict=True):
            ax.plot(column, list(results), marker, label=peer)
        ax.axvline(1, color="black", linewidth=1)
        ax.set(xscale="log", title=title, xlabel="peer's time / ours (left of 1: we lose)")
        ax.xaxis.set_major_formatter("{x:g}")
        ax.grid(axis="y", alpha=0.3)
    axes[0].set_ylim(len(results) - 0.3, -0.7)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    figure.savefig(path, dpi=100)


def measure_folder(folder):
    results = {}
    for path in sorted(folder.glob("*.mps*")):
        name, lp = path.name.split(".")[0], glpk_adv.read(path, dialect="glpk")
        if lp.shape[0] >= LEAST_ROWS and name not in TOO_SLOW:
            results[name] = measure(lp, path)
    return results


def measure_generated():
    with tempfile.TemporaryDirectory() as scratch:
        for m, n in ((600, 1200), (1200, 3000), (2000, 4000)):
            staircase(m, n).write(Path(scratch, f"generated{m}.mps"))
        return measure_folder(Path(scratch))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", nargs="?", type=Path, help=f"MPS files; those of {LEAST_ROWS} rows or more count"
    )
    parser.add_argument(
        "--plans", nargs="*", type=int, default=[3000, 30_000, 300_000], metavar="ROWS"
    )
    parser.add_argument("--chart", metavar="FILE")
    arguments = parser.parse_args()
    results = measure_folder(arguments.folder) if arguments.folder else measure_generated()
    if not results:
        parser.error(f"{arguments.folder} has no MPS file of {LEAST_ROWS} rows or more")
    report(results)
    if arguments.chart:
        chart(results, arguments.chart)
    report_plans(arguments.plans)


if __name__ == "__main__":
    main()
