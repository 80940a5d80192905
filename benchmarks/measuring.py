"""What the benchmarks share: timing and tables. Importing it lets them use the tests' models."""

import math
import statistics
import sys
import time
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "tests"))


def race(contenders, rounds=5, budget=2.0, clock=time.perf_counter):
    """Return each function's best time in seconds. They take turns, so noise hits all alike.

    One whose runs have used up ``budget`` seconds is not run again.
    """
    times = {name: [] for name in contenders}
    for _ in range(rounds):
        for name, function in contenders.items():
            if sum(times[name]) < budget:
                started = clock()
                result = function()  # freed outside the timing
                times[name].append(clock() - started)
                del result
    return {name: min(runs) for name, runs in times.items()}


def figure(value):
    if isinstance(value, str):
        return value
    if math.isnan(value):
        return ""
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def print_table(title, heading, rows):
    """Print in Markdown."""
    print(f"\n{title}\n")
    for row in (heading, ["---"] + ["---:"] * (len(heading) - 1), *rows):
        print("| " + " | ".join(map(figure, row)) + " |", flush=True)


def geometric_mean(values):
    known = [value for value in values if not math.isnan(value)]
    return statistics.geometric_mean(known) if known else math.nan
