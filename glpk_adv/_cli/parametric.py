"""``glpk-adv parametric``: the optimal value as one bound or coefficient moves."""

import argparse
import math
import re
from typing import Any

import numpy as np

from glpk_adv import Problem, Status, ValueCurve, parametric_bound, parametric_coef
from glpk_adv._cli import common, output, starts
from glpk_adv._cli.progress import progress
from glpk_adv._core.document import Table
from glpk_adv._core.errors import GlpkKeyError


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "print the optimal value as a function of one bound or objective coefficient"
    parser = commands.add_parser("parametric", help=summary, description=summary)
    parser._negative_number_matcher = re.compile(r"-(\.?\d|inf)")  # or -inf would be an option
    common.add_model_arguments(parser)
    parser.add_argument("name", metavar="NAME", help="a row or a column")
    moving = parser.add_argument_group(
        "what moves", "by default a row's active bound, or a column's coefficient"
    ).add_mutually_exclusive_group()
    moving.add_argument("--bound", choices=("lower", "upper", "both"), help="this bound")
    moving.add_argument("--coef", action="store_true", help="the objective coefficient")
    parser.add_argument("--start", type=float, default=-math.inf, help="default: -inf")
    parser.add_argument("--stop", type=float, default=math.inf, help="default: inf")
    parser.add_argument(
        "--kind", choices=("row", "column"), help="which is meant, if both have the name"
    )
    parser.add_argument("--format", choices=("table", "csv"), default="table")
    parser.add_argument("--plot", metavar="FILE", help="draw the curve (.png, .svg, .pdf)")
    common.add_solver_arguments(parser, "auto", "--solve-start")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the pieces."""
    lp = common.read_model(arguments)
    k = _variable(lp, arguments.name, arguments.kind)
    common.warn_of_integrality(lp)
    if common.solve(lp, arguments) is Status.TIME_LIMIT:
        raise common.NoOptimum(lp.status)
    ends = arguments.start, arguments.stop
    with progress("tracing the curve"):
        options: dict[str, Any] = {"relax": True, "time_limit": arguments.limits.remaining}
        if arguments.coef or (k >= lp.shape[0] and not arguments.bound):
            is_shared = (lp.names == arguments.name).sum() > 1
            curve = parametric_coef(lp, k if is_shared else arguments.name, *ends, **options)
        else:
            curve = parametric_bound(lp, k, *ends, arguments.bound or "active", **options)
    if not len(curve.breakpoints):
        raise common.NoOptimum(curve.ends[0], " on this interval")
    if arguments.plot:
        output.save_plot(curve.plot, arguments.plot)
    if arguments.format == "csv":
        _csv(lp, curve)
    else:
        credit = starts.credit(lp.quality.found_by, arguments)
        print(*output.credit_lines(credit), curve.to_text(), sep="\n")
    return common.exit_code(complete=Status.TIME_LIMIT not in curve.ends)


def _variable(lp: Problem, name: str, kind: str | None) -> int:
    if kind:
        return lp.row_var(name) if kind == "row" else lp.col_var(name)
    found = np.flatnonzero(lp.names == name)
    if not len(found):
        raise GlpkKeyError(f"no row or column is named {name!r}")
    if len(found) > 1:
        raise GlpkKeyError(f"a row and a column are both named {name!r}: pick one with --kind")
    return int(found[0])


def _csv(lp: Problem, curve: ValueCurve) -> None:
    names = [*lp.names, None]  # for -1
    columns = {
        "breakpoint": curve.breakpoints.tolist(),
        "objective_value": curve.objective_values.tolist(),
        "next_slope": [*curve.slopes.tolist(), None],
        "entering": [names[k] for k in curve.entering],
        "leaving": [names[k] for k in curve.leaving],
    }
    output.variables(Table.of(columns), "csv")
