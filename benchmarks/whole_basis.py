"""Times the tableau, the ranges and single calls against a C loop, swiglpk and highspy."""

import argparse
import math
import tempfile
from pathlib import Path

import highspy
import numpy as np
import swiglpk

import glpk_adv

from c_reference import CProblem
from measuring import geometric_mean, print_table, race, staircase, to_highs

STANDARD_SET = [
    "israel",
    "25fv47",
    "degen3",
    "ship12l",
    "stocfor2",
    "bnl2",
    "80bau3b",
    "greenbea",
    "d2q06c",
    "fit2p",
    "woodw",
    "sctap3",
]
PEERS = ("C loop", "swiglpk", "highspy")
CALLS = 200


def swiglpk_loops(path):
    """Return its loops. It cannot call glp_analyze_* without arrays for the output pointers."""
    g = swiglpk
    g.glp_term_out(g.GLP_OFF)
    P = g.glp_create_prob()
    if g.glp_read_mps(P, g.GLP_MPS_DECK, None, str(path)):
        g.glp_read_mps(P, g.GLP_MPS_FILE, None, str(path))
    g.glp_simplex(P, None)
    m, n = g.glp_get_num_rows(P), g.glp_get_num_cols(P)

    def tableau():
        ind, val, rows = g.intArray(n + 1), g.doubleArray(n + 1), []
        for i in range(1, m + 1):
            entries = range(1, g.glp_eval_tab_row(P, g.glp_get_bhead(P, i), ind, val) + 1)
            rows.append((np.array([ind[t] for t in entries]), np.array([val[t] for t in entries])))
        return rows

    def ranges():
        (a, b, c, d), (p, q) = (
            [g.doubleArray(1) for _ in range(4)],
            [g.intArray(1) for _ in range(2)],
        )
        results = []
        for k in range(1, m + n + 1):
            if (g.glp_get_row_stat(P, k) if k <= m else g.glp_get_col_stat(P, k - m)) == g.GLP_BS:
                g.glp_analyze_coef(P, k, a, p, c, b, q, d)
            else:
                g.glp_analyze_bound(P, k, a, p, b, q)
            results.append((a[0], b[0], c[0], d[0], p[0], q[0]))
        return results

    return tableau, ranges


def highs_on_the_same_basis(lp):
    codes = highspy.HighsBasisStatus
    translation = [None, codes.kBasic, codes.kLower, codes.kUpper, codes.kZero, codes.kLower]
    statuses = [translation[code] for code in lp.basis.statuses]
    basis, highs = highspy.HighsBasis(), to_highs(lp)
    basis.row_status, basis.col_status = statuses[: lp.shape[0]], statuses[lp.shape[0] :]
    highs.setBasis(basis)
    highs.run()
    return highs


def time_ranging(lp):
    """HiGHS may keep its ranges, so each run gets a new solver."""
    runs = [race({"highspy": highs_on_the_same_basis(lp).getRanging}, 1) for _ in range(3)]
    return min(runs, key=lambda run: run["highspy"])


def single_calls(lp, P):
    """Return our time over C's for ftran, btran and eval_tab_col, on columns of the model."""
    (m, n), basis = lp.shape, lp.basis
    nonbasic = np.flatnonzero(basis.statuses != glpk_adv.VarStatus.BASIC)
    variables = nonbasic[np.linspace(0, n - 1, CALLS).astype(int)]
    sides = lp.matrix[:, np.linspace(0, n - 1, CALLS).astype(int)].T.toarray(order="C")
    ind, val, numbers = np.empty(m + 1, np.intc), np.empty(m + 1), (variables + 1).astype(np.intc)

    def each(method, arguments):
        def loop():
            for argument in arguments:
                method(argument)

        return loop

    pairs = (
        (each(basis.ftran, list(sides)), lambda: P.each_solve(0, CALLS, sides, val)),
        (each(basis.btran, list(sides)), lambda: P.each_solve(1, CALLS, sides, val)),
        (
            each(basis.eval_tab_col, variables.tolist()),
            lambda: P.each_column(CALLS, numbers, ind, val),
        ),
    )
    times = [race({"ours": ours, "C": c}, rounds=200) for ours, c in pairs]
    return [pair["ours"] / pair["C"] for pair in times]


def measure(path, peers):
    lp = glpk_adv.read(path, dialect="glpk")
    with CProblem.from_mps(path) as P:
        P.glp_simplex(None)
        lp.solve(relax=True)
        assert np.array_equal(P.of_variables("stat"), lp.basis.statuses)
        tableau = {"ours": lp.basis.tableau, "C loop": P.tableau}
        ranges = {"ours": lp.sensitivity, "C loop": P.ranges}
        if peers:
            highs = highs_on_the_same_basis(lp)
            tableau["swiglpk"], ranges["swiglpk"] = swiglpk_loops(path)
            tableau["highspy"] = lambda: [highs.getReducedRow(i) for i in range(lp.shape[0])]
        calls = single_calls(lp, P) if lp.shape[0] > 1000 else None
        return (
            lp.shape,
            race(tableau, 7),
            race(ranges, 7) | (time_ranging(lp) if peers else {}),
            calls,
        )


def speedups(results, part):
    return {
        peer: [
            result[part].get(peer, math.nan) / result[part]["ours"] for result in results.values()
        ]
        for peer in PEERS
    }


def report(results):
    for part, title in ((1, "tableau()"), (2, "sensitivity()")):
        ratios = speedups(results, part)
        rows = [
            [
                name,
                "{} × {}".format(*result[0]),
                result[part]["ours"] * 1e3,
                *(ratios[p][t] for p in PEERS),
            ]
            for t, (name, result) in enumerate(results.items())
        ]
        rows.append(["geometric mean", "", "", *map(geometric_mean, ratios.values())])
        print_table(
            f"{title}: each peer's time over ours", ["model", "m × n", "ours, ms", *PEERS], rows
        )
    calls = [[name, *result[3]] for name, result in results.items() if result[3]]
    if calls:
        calls.append(["geometric mean", *map(geometric_mean, list(zip(*calls, strict=True))[1:])])
        print_table(
            "One call, m > 1000: our time over C's",
            ["model", "ftran", "btran", "eval_tab_col"],
            calls,
        )


def chart(results, path):
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots(1, 2, figsize=(9, 4.4), sharey=True, layout="constrained")
    for ax, (part, title) in zip(axes, ((1, "tableau()"), (2, "sensitivity()")), strict=True):
        for (peer, ratios), marker in zip(speedups(results, part).items(), "os^", strict=True):
            ax.plot(ratios, list(results), marker, label=peer)
        ax.axvline(1, color="black", linewidth=1)
        ax.set(xscale="log", title=title, xlabel="peer's time / ours (left of 1: we lose)")
        ax.xaxis.set_major_formatter("{x:g}")
        ax.grid(axis="y", alpha=0.3)
    axes[0].invert_yaxis()
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    figure.savefig(path, dpi=100)


def model_files(folder, scratch):
    if folder is None:
        for m, n in ((300, 600), (1200, 3000), (2000, 4000)):
            staircase(m, n).write(scratch / f"generated{m}.mps")
        return sorted(scratch.iterdir(), key=lambda path: path.stat().st_size)
    files = {path.name.split(".")[0]: path for path in sorted(folder.glob("*.mps*"))}
    return [files[name] for name in (STANDARD_SET if set(STANDARD_SET) <= set(files) else files)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", nargs="?", type=Path, help="MPS files; of Netlib, twelve are used"
    )
    parser.add_argument("--no-peers", action="store_true", help="compare with C only")
    parser.add_argument("--chart", metavar="FILE")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        paths = model_files(arguments.folder, Path(scratch))
        results = {path.name.split(".")[0]: measure(path, not arguments.no_peers) for path in paths}
    report(results)
    if arguments.chart:
        chart(results, arguments.chart)


if __name__ == "__main__":
    main()
