"""``glpk-adv tableau``: the optimal simplex tableau."""

import argparse
import sys
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from glpk_adv import Problem, Tableau, VarStatus
from glpk_adv._cli import common
from glpk_adv._cli.progress import progress
from glpk_adv._core.batches import batches
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.run import Run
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
    rows = [k for k in dict.fromkeys(chain(*named.values())) if basic[k]] or None
    write = {"table": _table, "csv": _csv, "mtx": _matrix_market}[arguments.format]
    try:
        with progress("computing the tableau"):
            result = _in_time(lp, rows, arguments.limits)
        write(lp, result, arguments.limits)
    except TimeoutError:
        return common.exit_code(complete=False)
    return common.SUCCESS


def _in_time(lp: Problem, rows: list[int] | None, run: Run) -> Tableau:
    from scipy.sparse import vstack

    basic = np.array(lp.basis.get_bhead() if rows is None else rows, np.int32)
    if run.remaining is None or not len(basic):
        return lp.basis.tableau(rows)
    done = [(batch, lp.basis.tableau(basic[batch])) for batch in batches(len(basic), run)]
    run.check_time()
    order = np.argsort(np.concatenate([batch for batch, _ in done]))
    matrix = vstack([part.matrix for _, part in done], "csr")[order]
    return replace(done[0][1], basic=basic, matrix=matrix)


def _table(lp: Problem, result: Tableau, run: Run) -> None:
    if len(result.basic) * len(result.nonbasic) > _MOST_CELLS:
        print(f"{result!r}; --format csv or mtx gives all, and --only picks rows")
    else:
        print(result.to_text())


def _csv(lp: Problem, result: Tableau, run: Run) -> None:
    rows = (
        [name, *result.matrix[[i]].toarray()[0].tolist()]
        for i, name in enumerate(run.in_time(lp.names[result.basic]))
    )
    write_rows(chain([["basic", *lp.names[result.nonbasic]]], rows), sys.stdout)


def _matrix_market(lp: Problem, result: Tableau, run: Run) -> None:
    matrix = result.matrix
    print("%%MatrixMarket matrix coordinate real general")
    for side, variables in (("row", result.basic), ("column", result.nonbasic)):
        for place, name in enumerate(lp.names[variables], 1):
            print(f"% {side} {place}: {printable(name)}")
    print(*matrix.shape, matrix.nnz)
    for i, (first, last) in enumerate(zip(matrix.indptr, matrix.indptr[1:], strict=False), 1):
        run.check_time()
        entries = zip(
            matrix.indices[first:last].tolist(), matrix.data[first:last].tolist(), strict=True
        )
        sys.stdout.writelines(f"{i} {j + 1} {value!r}\n" for j, value in entries)
