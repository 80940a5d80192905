"""What the commands share: their options, reading and solving a model, and complaining."""

import argparse
import inspect
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import glpk_adv
from glpk_adv import MipResult, OpenModel, Problem, Status
from glpk_adv._cli import output, starts
from glpk_adv._cli.progress import progress
from glpk_adv._core import families
from glpk_adv._core.errors import GlpkKeyError, worded
from glpk_adv._report.text import printable

SUCCESS, NO_OPTIMUM, BAD_INPUT = 0, 1, 2
_FORMATS = ("mps", "fixed-mps", "free-mps", "lp", "glpk", "mathprog")
_METHODS = ("auto", "primal", "dual", "dualp", "exact")
_CONVENTIONS = {
    "objective_rhs": (("constant", "negated"), "what an MPS right-hand side on the objective is"),
    "negative_upper": (("keep", "free"), "the lower bound 0 under a negative upper bound"),
    "integer_default": (("binary", "unbounded"), "an MPS integer column without an upper bound"),
}
_SIZES = {
    "max_bytes": "the most to unpack",
    "max_memory": "the most bytes that a MathProg model may take",
}


class NoOptimum(Exception):
    """The solve ended without an optimum."""

    def __init__(self, status: Status, where: str = "") -> None:
        super().__init__(f"no optimum{where}: {status.value}")


def in_flags(complaint: BaseException | str) -> str:
    """Return an exception's or a warning's message, with its arguments spelt as flags."""
    if isinstance(complaint, str):
        return complaint
    return worded(complaint, lambda name, value: f"{_flag(name)} {value}".rstrip())


def _flag(argument: str) -> str:
    return "--model-format" if argument == "format" else f"--{argument.replace('_', '-')}"


def default_of(function: Callable[..., object], argument: str) -> Any:
    """Return the default that a flag shares with a function."""
    return inspect.signature(function).parameters[argument].default


def seconds(text: str) -> float:
    """Convert a flag's value that is not negative."""
    if not float(text) >= 0:
        raise argparse.ArgumentTypeError(f"must not be negative, but is {text}")
    return float(text)


def amount(text: str) -> float:
    """As `seconds`, but finite too."""
    if seconds(text) == math.inf:
        raise argparse.ArgumentTypeError("must be finite")
    return float(text)


def complain(message: str) -> None:
    """Write one line to standard error."""
    print(f"glpk-adv: {printable(message)}", file=sys.stderr)


def add_model_arguments(parser: argparse.ArgumentParser) -> None:
    """Add MODEL and the options of `glpk_adv.read`."""
    parser.add_argument(
        "model", metavar="MODEL", help="an MPS, LP, GLPK or MathProg file; - is standard input"
    )
    group = parser.add_argument_group("reading the model")
    group.add_argument("--model-format", choices=_FORMATS, help="default: by content and extension")
    group.add_argument(
        "--dialect", choices=("auto", "glpk"), default="auto", help="glpk: GLPK's reader alone"
    )
    group.add_argument("--data", action="append", metavar="FILE", help="a MathProg data file")
    for name, (choices, meaning) in _CONVENTIONS.items():
        group.add_argument(_flag(name), choices=choices, help=meaning)
    for name, meaning in _SIZES.items():
        default = default_of(glpk_adv.read, name)
        group.add_argument(_flag(name), type=int, default=default, metavar="N", help=meaning)


def add_solver_arguments(
    parser: argparse.ArgumentParser, start: str = "none", flag: str = "--start"
) -> None:
    """Add the options of `Problem.solve`, with that default start under that flag."""
    group = parser.add_argument_group("solving")
    group.add_argument(
        "--method", choices=_METHODS, default="auto", help="default: auto, which repairs"
    )
    group.add_argument("--scale", action="store_true", help="scale the model first")
    starts.add_to(group, start, flag)
    add_time_limit(group)


def add_time_limit(parser: Any) -> None:
    """Add the option from which `main` makes ``arguments.limits``."""
    parser.add_argument("--time-limit", type=seconds, metavar="SECONDS", help="for the whole job")


def _reading_options(arguments: argparse.Namespace) -> dict[str, Any]:
    options = {
        name: getattr(arguments, name) for name in (*_CONVENTIONS, *_SIZES, "data", "dialect")
    }
    return options | {"format": arguments.model_format, "time_limit": arguments.limits.remaining}


def read_model(arguments: argparse.Namespace) -> Problem:
    """Read MODEL."""
    with progress("reading"):
        return glpk_adv.read(arguments.model, **_reading_options(arguments))


@contextmanager
def open_model(arguments: argparse.Namespace) -> Iterator[OpenModel]:
    """Read MODEL, and keep a MathProg model running for its statements after ``solve;``."""
    with ExitStack() as stack:
        with progress("reading"):
            model = stack.enter_context(
                glpk_adv.open_model(arguments.model, **_reading_options(arguments))
            )
        yield model


def solve(lp: Problem, arguments: argparse.Namespace, polish: bool = False) -> Status:
    """Solve the relaxation. A named method gives GLPK's raw answer, so only "auto" polishes."""
    run, start = arguments.limits, starts.for_simplex(lp, arguments)
    arguments.had_a_choice |= start is not None
    with progress("solving") as shown:
        if arguments.scale:
            lp.scale()
        interval: dict[str, Any] = {"out_frq": 250} if shown else {}
        status = lp.solve(
            arguments.method, time_limit=run.remaining, relax=True, start=start, **interval
        )
        if polish and status is Status.OPTIMAL and arguments.method == "auto":
            status = lp.polish(run.remaining)
    return status


def search(lp: Problem, arguments: argparse.Namespace, **options: Any) -> MipResult:
    """Solve with the integer columns respected."""
    chosen = starts.for_search(lp, arguments)
    arguments.had_a_choice |= chosen["solver"] != "glpk"
    with progress("searching"):
        return lp.solve_mip(arguments.limits.remaining, **chosen, **options, out_frq=250)


def solve_to_optimum(lp: Problem, arguments: argparse.Namespace) -> None:
    """Solve, with a warning if there are integer columns, or raise `NoOptimum`."""
    warn_of_integrality(lp)
    if solve(lp, arguments) is not Status.OPTIMAL:
        raise NoOptimum(lp.status)
    if not lp.quality.verified and getattr(arguments, "format", "") == "table":
        print("\n".join(output.quality_lines(lp, lp.quality)))


def warn_of_integrality(lp: Problem) -> None:
    """Say on standard error that integer columns are relaxed, if there are any."""
    if lp.integrality.any():
        complain(f"warning: {integrality_note(lp)}")


def integrality_note(lp: Problem) -> str:
    """Say that the results are the relaxation's."""
    return (
        f"integrality was ignored for {lp.integrality.sum()} column(s): this is the LP relaxation"
    )


def add_only(parser: argparse.ArgumentParser, meaning: str) -> None:
    """Add the option that `chosen` reads."""
    parser.add_argument(
        "--only",
        nargs="+",
        action="extend",
        metavar="NAME",
        help=f"{meaning}: names, families, or patterns such as 'flow[Oslo,*]'",
    )


def add_analysis_arguments(parser: argparse.ArgumentParser, drawn: str) -> None:
    """Add the options that the explanations of an optimum share."""
    parser.add_argument("--plot", metavar="FILE", help=f"draw {drawn} (.png, .svg, .pdf)")
    output.add_all(parser)
    add_solver_arguments(parser, "auto")
    add_model_arguments(parser)


def chosen(lp: Problem, arguments: argparse.Namespace) -> list[int] | None:
    """Return the variables that --only stands for, in its order, or None."""
    if not arguments.only:
        return None
    return list(dict.fromkeys(k for pattern in arguments.only for k in matching(lp, pattern)))


def matching(lp: Problem, pattern: str) -> list[int]:
    """Return the variables with that name, or else those of that family or pattern."""
    try:
        variables: list[int] = families.select(lp.names, pattern).tolist()
    except KeyError as error:
        raise GlpkKeyError(f"no row or column is named so, and {error}") from None
    return variables


def report(result: Any, lp: Problem, arguments: argparse.Namespace) -> int:
    """Print and draw an analysis of a solved model, and return the exit code."""
    credit = starts.credit(lp.quality.found_by, arguments)
    if arguments.plot:
        output.save_plot(result.plot, arguments.plot)
    if arguments.format == "table":
        print(output.objective_line(lp, lp.objective_value), *output.credit_lines(credit), sep="\n")
    output.listing(
        result,
        arguments.format,
        output.is_too_long(len(result.name), arguments),
        objective_value=lp.objective_value,
        complete=result.complete,
        **credit,
    )
    return exit_code(result.complete)


def exit_code(complete: bool) -> int:
    """Return the exit code of an analysis, and complain if the time limit cut it short."""
    if not complete:
        complain("the time limit was reached, so the result is incomplete")
    return SUCCESS if complete else NO_OPTIMUM
