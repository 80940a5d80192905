"""``glpk-adv tableau``: the optimal simplex tableau."""

import argparse
import sys
from itertools import chain
from typing import Any

from glpk_adv import Problem, Tableau, VarStatus
from glpk_adv._cli import common
from glpk_adv._cli.progress import progress
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._report.data import write_rows
from glpk_adv._report.text import printable

_MOST_CELLS = 100_000


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "solve, and print the tableau: each basic variable in terms of the non-basic ones"
    parser = commands.add_parser("tableau", help=summary, description=summary)
    parser.add_argument(
        "--format", choices=("table", "csv", "mtx"), default="table", help="mtx is Matrix Market"
    )
    common.add_only(parser, "these basic variables")
    common.add_solver_arguments(parser)
    common.add_model_arguments(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the tableau."""
    lp = common.read_model(arguments)
    named = {name: common.matching(lp, name) for name in arguments.only or ()}
    common.solve_to_optimum(lp, arguments)
    basic = lp.basis.statuses == VarStatus.BASIC
    for name, variables in named.items():
        if not basic[variables].any():
            raise GlpkValueError(f"{name!r} is not basic at the optimum, so it has no tableau row")
    with progress("computing the tableau"):
        result = lp.basis.tableau([k for k in chain(*named.values()) if basic[k]] or None)
    {"table": _table, "csv": _csv, "mtx": _matrix_market}[arguments.format](lp, result)
    return common.SUCCESS


def _table(lp: Problem, result: Tableau) -> None:
    if len(result.basic) * len(result.nonbasic) > _MOST_CELLS:
        print(f"{result!r}; --format csv or mtx gives all, and --only picks rows")
    else:
        print(result.to_text())


def _csv(lp: Problem, result: Tableau) -> None:
    rows = (
        [name, *result.matrix[[i]].toarray()[0].tolist()]
        for i, name in enumerate(lp.names[result.basic])
    )
    write_rows(chain([["basic", *lp.names[result.nonbasic]]], rows), sys.stdout)


def _matrix_market(lp: Problem, result: Tableau) -> None:
    matrix = result.matrix
    print("%%MatrixMarket matrix coordinate real general")
    for side, variables in (("row", result.basic), ("column", result.nonbasic)):
        for place, name in enumerate(lp.names[variables], 1):
            print(f"% {side} {place}: {printable(name)}")
    print(*matrix.shape, matrix.nnz)
    for i, (first, last) in enumerate(zip(matrix.indptr, matrix.indptr[1:], strict=False), 1):
        entries = zip(
            matrix.indices[first:last].tolist(), matrix.data[first:last].tolist(), strict=True
        )
        sys.stdout.writelines(f"{i} {j + 1} {value!r}\n" for j, value in entries)
