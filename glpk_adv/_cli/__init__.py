"""The command line: arguments and rendering, no mathematics.

Each command is a module with ``add_to(commands)``, which sets ``run(arguments) -> exit code``.
"""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

import glpk_adv
from glpk_adv._cli import (
    challenge,
    check,
    conflict,
    parametric,
    prices,
    ranges,
    record,
    report,
    solve,
    tableau,
    tracing,
    variability,
)
from glpk_adv._cli.common import BAD_INPUT, NO_OPTIMUM, NoOptimum, complain, in_flags
from glpk_adv._core.run import Run

_COMMANDS = (
    solve,
    report,
    ranges,
    conflict,
    prices,
    variability,
    parametric,
    tableau,
    record,
    check,
    challenge,
    tracing,
)
_INTERRUPTED, _BROKEN_PIPE = 130, 141  # as a shell reports those signals


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        complain(f"{message} (see {self.prog} --help)")
        sys.exit(BAD_INPUT)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="glpk-adv",
        description="Solve linear and integer programs with GLPK, and explain the answers.",
        epilog="Exit codes: 0 on success, 1 with no optimum or with findings, 2 on bad input.",
    )
    glpk = glpk_adv.glpk_info()
    version = f"glpk-adv {glpk_adv.__version__} on GLPK {glpk.version} ({glpk.origin})"
    version += f", kernels: {glpk.kernels}"
    parser.set_defaults(time_limit=None, had_a_choice=False)
    parser.add_argument("--version", action="version", version=version)
    commands: Any = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in _COMMANDS:
        command.add_to(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = _parser().parse_args(argv)
    failure = None
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", glpk_adv.GlpkWarning)
        try:
            arguments.limits = Run(arguments.time_limit)
            code: int = arguments.run(arguments)
            sys.stdout.flush()
        except KeyboardInterrupt:
            code, failure = _INTERRUPTED, "interrupted"
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the last flush
            code = _BROKEN_PIPE
        except (NoOptimum, glpk_adv.InternalError, MemoryError) as error:
            code, failure = NO_OPTIMUM, str(error) or "out of memory"
        except (glpk_adv.GlpkError, OSError) as error:
            code, failure = BAD_INPUT, in_flags(error)
    notes = [f"warning: {in_flags(warning.message)}" for warning in caught]
    for line in notes if failure is None else ["; ".join([failure, *notes])]:
        complain(line)
    return code
