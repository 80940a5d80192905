"""``glpk-adv trace``, ``diff`` and ``replay``, for porting a C program.

They import capi only when they run, since the other commands would have to wait for it.
"""

import argparse
from typing import Any

from glpk_adv._cli.common import amount, complain

_SAME, _DIFFERENT = 0, 1


def add_to(commands: Any) -> None:
    """Add the commands."""
    summary = "run a C program, or a Python one on capi, and record each call of GLPK"
    parser = commands.add_parser(
        "trace", help=summary, description=summary, usage="%(prog)s -o FILE -- COMMAND..."
    )
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help="the trace")
    parser.add_argument("command", nargs="+", metavar="COMMAND", help="and its arguments")
    parser.set_defaults(run=_trace)

    summary = "show the first call in which two traces differ"
    parser = commands.add_parser("diff", help=summary, description=summary)
    parser.add_argument("files", nargs=2, metavar="FILE")
    parser.add_argument("--skip-reads", action="store_true", help="skip calls that only read")
    _add_tolerances(parser)
    parser.set_defaults(run=_diff)

    summary = "make a trace's calls again on capi, and compare the results"
    parser = commands.add_parser("replay", help=summary, description=summary)
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--python", action="store_true", help="run nothing, and print a script")
    parser.add_argument("--write-files", action="store_true", help="write what the program wrote")
    parser.add_argument(
        "--run-mathprog", action="store_true", help="run its MathProg models, which can write files"
    )
    _add_tolerances(parser)
    parser.set_defaults(run=_replay)


def _add_tolerances(parser: argparse.ArgumentParser) -> None:
    options: dict[str, Any] = {"type": amount, "default": 0.0, "metavar": "X"}
    parser.add_argument("--tolerance", help="relative; by default every bit counts", **options)
    parser.add_argument("--absolute-tolerance", help="for numbers near zero", **options)


def _trace(arguments: argparse.Namespace) -> int:
    from glpk_adv.capi._tracing import launching

    exit_code, files = launching.record(arguments.command, arguments.output)
    if not files:
        complain(f"nothing was recorded: {launching.why_empty(arguments.command[0])}")
    elif len(files) > 1:
        others = files[1] if len(files) == 2 else f"{files[1]} to {files[-1]}"
        complain(f"{len(files)} threads or processes called GLPK: see also {others}")
    return exit_code


def _diff(arguments: argparse.Namespace) -> int:
    from glpk_adv.capi._tracing import comparing, lines

    first, second = map(lines.read, arguments.files)
    tolerance = comparing.Tolerance(arguments.tolerance, arguments.absolute_tolerance)
    return _show(comparing.diff(first, second, tolerance, arguments.skip_reads))


def _replay(arguments: argparse.Namespace) -> int:
    from glpk_adv.capi._tracing import comparing, lines, replaying, script

    trace = lines.read(arguments.file)
    if arguments.python:
        print(script.script(trace), end="")
        return _SAME
    tolerance = comparing.Tolerance(arguments.tolerance, arguments.absolute_tolerance)
    permissions = replaying.Permissions(arguments.write_files, arguments.run_mathprog)
    return _show(replaying.replay(trace, tolerance, permissions))


def _show(verdict: Any) -> int:
    print(verdict)
    return _SAME if verdict.same else _DIFFERENT
