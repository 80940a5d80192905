"""The options --start and --solver: who finds the answer that GLPK then checks."""

import argparse
from typing import Any

from glpk_adv import Problem
from glpk_adv._core.finders import LARGE, STARTS, default_solver, default_start


def add_to(parser: Any, default: str = "auto", flag: str = "--start") -> None:
    """Add the options. With the ``default`` "none", a large model is treated as any other."""
    parser.add_argument(
        flag,
        dest="solve_start",
        default=default,
        metavar="START",
        help=f"{', '.join(STARTS)}, or a solution or basis file; none is GLPK alone, from scratch; "
        f"auto is fast above {LARGE:,} rows and columns, else none (default: {default})",
    )
    parser.add_argument(
        "--solver",
        choices=("glpk", "highs", "fast"),
        help="who finds the answer; fast is HiGHS if it is installed (default: as --start has it)",
    )


def for_simplex(lp: Problem, arguments: argparse.Namespace) -> str | None:
    """Return the ``start`` of `Problem.solve`."""
    start: str = arguments.solve_start
    if start not in ("auto", "none"):
        return start
    if arguments.solver in ("highs", "fast"):
        return str(arguments.solver)
    if start == "none" or getattr(arguments, "method", "auto") != "auto":
        return None
    default = default_start(lp.shape)
    return "presolve" if default and arguments.solver == "glpk" else default


def for_search(lp: Problem, arguments: argparse.Namespace) -> dict[str, Any]:
    """Return the ``solver`` and the ``start`` of `Problem.solve_mip`."""
    start = arguments.solve_start
    is_file = start not in ("auto", "none", *STARTS)
    if is_file or start == "auto":
        implied: str = default_solver(lp.shape)
    else:
        implied = {"fast": "fast", "highs": "highs", "highs-ipm": "highs"}.get(start, "glpk")
    return {"solver": arguments.solver or implied, "start": start if is_file else None}


def credit(found_by: str, arguments: argparse.Namespace) -> dict[str, str]:
    """Return the JSON field on who found the answer, unless nobody but GLPK could have."""
    return {"found_by": found_by} if arguments.had_a_choice else {}
