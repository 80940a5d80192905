"""Measures how soon Ctrl-C acts, how two threads scale, and whether memory stays flat."""

import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

import numpy as np

from glpk_adv import Problem, capi

from measuring import print_table, race
from hard_models import (
    hard_problem,
    independent_set,
    long_chain,
    many_knapsacks,
    market_split,
    staircase,
)
from leaks import WORKLOADS, leaked_bytes


def interrupt_delay(work):
    """Return the longest of three waits from Ctrl-C to KeyboardInterrupt."""
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    delays = []
    for after in (0.3, 1.1, 2.7):
        threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT)).start()
        started = time.perf_counter()
        with suppress(KeyboardInterrupt):
            work()
        delays.append(time.perf_counter() - started - after)
    return max(delays)


def two_threads():
    model = staircase(2000, 4000)
    with ThreadPoolExecutor(2) as pool:
        times = race(
            {
                "in turn": lambda: [model.copy().solve() for _ in range(2)],
                "at once": lambda: list(pool.map(lambda lp: lp.copy().solve(), [model] * 2)),
            },
            budget=8,
        )
    return [[times["in turn"], times["at once"], times["in turn"] / times["at once"]]]


def main():
    capi.glp_term_out(capi.GLP_OFF)
    print_table("Two solves, seconds", ["in turn", "on two threads", "speed-up"], two_threads())
    hard, chain = hard_problem(), long_chain()
    works = {
        "primal simplex": hard.solve,
        "dual simplex": lambda: hard.solve("dual"),
        "branch and cut": lambda: capi.glp_intopt(market_split(), None),
        "tableau()": chain.basis.tableau,
        "sensitivity()": chain.sensitivity,
    }
    packing, knapsacks = independent_set(), many_knapsacks()
    dense = Problem(-np.ones(400), np.random.default_rng(0).random((300, 400)), row_upper=1)
    dense.solve()
    limited = {
        "solve_mip, in pseudocosts": packing.solve_mip,
        "solve_mip, in its heuristic": partial(packing.solve_mip, ps_heur=True),
        "solve_mip, in cuts": knapsacks.solve_mip,
        "solve_mip by HiGHS": partial(packing.solve_mip, solver="highs"),
        'solve("exact")': partial(dense.solve, "exact"),
        'start="highs"': lambda **limit: hard.copy().solve(start="highs", **limit),
        'start="interior"': lambda **limit: hard.copy().solve(start="interior", **limit),
    }
    works |= limited
    late = [
        [name, race({0: partial(work, time_limit=2)}, 1)[0] - 2] for name, work in limited.items()
    ]
    print_table("A time limit of 2 s", ["work", "over it, s"], late)
    delays = [[name, interrupt_delay(work)] for name, work in works.items()]
    print_table("Ctrl-C", ["work", "longest delay, s"], delays)
    counts = {name: 2000 if name == "threads" else 50_000 for name in WORKLOADS}
    growth = [[name, n, leaked_bytes(WORKLOADS[name], n) / 1e3] for name, n in counts.items()]
    print_table("Memory", ["work", "times", "growth, kB"], growth)


if __name__ == "__main__":
    main()
