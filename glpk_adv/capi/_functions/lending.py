"""For a program that is half in C."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from glpk_adv import Problem, Status
from glpk_adv._native.binding import loan, snapshot
from glpk_adv._native.binding.handle import hold
from glpk_adv._native.binding.model import Model
from glpk_adv._verify import verify
from glpk_adv.capi._values.handles import AnyProblem, handle

# What a basic solution is made of and depends on, as a snapshot names it.
# fmt: off
_BASIC_SOLUTION = (
    "maximize", "constant", "objective", "lower", "upper", "column_start", "row_index", "entries",
    "statuses", "dual_status", "total_iterations",
)
# fmt: on


def compiler_flags() -> list[str]:
    """Return the flags to compile and link C code against the GLPK that this package runs."""
    library = loan.glpk_library()
    name = library.name.removeprefix("lib").split(".")[0]
    flags = [f"-I{loan.glpk_header().parent}", f"-L{library.parent}"]
    if sys.platform != "darwin":
        flags.append("-Wl,--no-as-needed")  # so that the flags may stand before the sources
    return [*flags, f"-l{name}", f"-Wl,-rpath,{library.parent}"]


@contextmanager
def lend(P: AnyProblem) -> Iterator[int]:
    """Give the address of the real ``glp_prob``, for C code to use on this thread in the block.

    That code must be built with `compiler_flags`. Meanwhile Python cannot use the problem, and
    afterwards both interfaces see what C did.

    **A bad call by that code ends the process**, with GLPK's message, as it does in C.

    Raises:
        StateError: This thread has lent a problem already, or this one is closed or in use.
    """
    model = handle(P, "lend: P", Model)
    with model.lock:
        model.require_usable()
        model.require_editable()
        before = snapshot.take(model)
        with loan.lent(model, lambda: _judge_solution(model, before)) as address:
            yield address


def _judge_solution(model: Model, before: dict[str, Any]) -> None:
    """Find out whether GLPK's values are up to date, which GLPK itself does not know."""
    after = snapshot.take(model)
    unchanged = all(map(np.array_equal, _essentials(before), _essentials(after)))
    if unchanged and before["outcome"] is not None:
        model.outcome, model.quality = before["outcome"], before["quality"]
        return
    model.iterations = max(0, after["total_iterations"] - before["total_iterations"])
    model.outcome, holds = 0, False
    try:
        holds = _verdict_holds(model)
    finally:
        if not holds:
            model.outcome = model.quality = None


def _essentials(state: dict[str, Any]) -> list[Any]:
    return [*(state[key] for key in _BASIC_SOLUTION), *state["solutions"].get("basic", [0] * 4)]


def _verdict_holds(model: Model) -> bool:
    lp = hold(Problem, model)
    if lp.status is Status.OPTIMAL and not model.iterations:  # a failed full check would re-solve
        return verify.optimum(model, verify.Allowance.of(model))[0].verified
    return lp.status is not Status.UNSOLVED and lp.quality.verified
