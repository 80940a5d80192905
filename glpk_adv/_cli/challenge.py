"""``glpk-adv challenge``: generated models for a solver in any language, through files."""

import argparse
import os
import shutil
import signal
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from glpk_adv import Problem, Solution, check, read, read_solution
from glpk_adv._cli import common
from glpk_adv._core.errors import GlpkValueError, quietly

_FAILURES = 1
_EXTENSIONS = {"mps": ".mps", "lp": ".lp", "glpk": ".glp"}
_OPTIONS = {
    "count": (int, "the number of models"),
    "seed": (int, "picks the models"),
    "rtol": (float, "the error allowed, relative to a number's terms"),
    "keep": (int, "how many failures to shrink and show"),
}


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "run another solver on generated models, and shrink those that it gets wrong"
    parser = commands.add_parser(
        "challenge",
        help=summary,
        description=f"{summary}. In COMMAND, {{model}} stands for the model's file, and "
        "{solution} for the file to write: any that 'check' takes. Without {model}, the model is "
        "the last argument. Without {solution}, the solution is the standard output.",
        epilog="Exit codes: 0 if every answer is right, 1 with failures, 2 on bad input or if the "
        "time limit is reached before any.",
    )
    parser.add_argument("command", nargs="+", metavar="COMMAND", help="the solver, after --")
    for name, (kind, meaning) in _OPTIONS.items():
        default = common.default_of(check.challenge, name)
        parser.add_argument(
            f"--{name}", type=kind, default=default, help=f"{meaning} (default: {default})"
        )
    parser.add_argument("--kinds", nargs="+", help="ordinary, awkward, or as the table names them")
    parser.add_argument("--no-integer", action="store_true", help="give it LPs only")
    parser.add_argument(
        "--model-format", choices=_EXTENSIONS, default="mps", help="default: mps; glpsol needs glpk"
    )
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="write the shrunk models there")
    parser.add_argument(
        "--run-limit",
        type=common.amount,
        default=5,
        metavar="SECONDS",
        help="for each run (default: 5)",
    )
    common.add_time_limit(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the table and the failures."""
    if shutil.which(arguments.command[0]) is None:
        raise GlpkValueError(f"there is no program {arguments.command[0]!r} to run")
    if arguments.save:
        arguments.save.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="glpk-adv-") as folder:
        result = check.challenge(
            lambda problem: _answer(problem, Path(folder), arguments),
            integer=not arguments.no_integer,
            kinds=arguments.kinds,
            time_limit=arguments.limits.remaining,
            **{name: getattr(arguments, name) for name in _OPTIONS},
        )
    print(result.to_text())
    for number, failure in enumerate(result.failures if arguments.save else (), 1):
        _write(failure.problem, arguments.save / f"{number}-{failure.kind}", arguments)
    if result.wrong.any() or result.unanswered.any():
        return _FAILURES
    return common.SUCCESS if result.ok and result.complete else common.BAD_INPUT


def _write(problem: Problem, stem: Path, arguments: argparse.Namespace) -> Path:
    path = stem.with_suffix(_EXTENSIONS[arguments.model_format])
    with quietly():  # it would warn for each model of what some readers may take otherwise
        problem.write(path)
    return path


def _answer(problem: Problem, folder: Path, arguments: argparse.Namespace) -> Any:
    """An LP file adds a row for a range and a column for a constant, and so does its answer."""
    path = _solve(problem, folder, arguments)
    if arguments.model_format != "lp":
        return path
    with quietly():
        written = read(folder / "model.lp", dialect="glpk")  # which folds neither back
    if written.shape == problem.shape:
        return path
    found = read_solution(path, written)
    values = found.col_values
    if isinstance(values, np.ndarray):
        values = values[[written.col_var(name) - written.shape[0] for name in problem.col_names]]
    return Solution(
        col_values=values,
        objective_value=found.objective_value,
        status=found.status,
        _rounding={
            name: np.max(found._rounding.get(name, 0.0), initial=0.0)
            for name in ("col_values", "objective_value")
        },
    )


def _solve(problem: Problem, folder: Path, arguments: argparse.Namespace) -> Path:
    """Run the command, and return the file with its answer."""
    model, solution = _write(problem, folder / "model", arguments), folder / "solution.sol"
    output, errors = folder / "output", folder / "errors"
    solution.unlink(missing_ok=True)
    given = " ".join(arguments.command)
    words = [
        word.replace("{model}", str(model)).replace("{solution}", str(solution))
        for word in [*arguments.command, *["{model}"] * ("{model}" not in given)]
    ]
    left = arguments.limits.remaining
    # A run that the whole job's limit stops must end just after it, so as not to count.
    seconds = arguments.run_limit if left is None else min(arguments.run_limit, left + 0.1)
    with output.open("wb") as stdout, errors.open("wb") as stderr:
        code = _wait(words, seconds, stdout=stdout, stderr=stderr)
    answer = solution if "{solution}" in given else output
    # Some solvers tell a status by their exit code, so only a signal counts against an answer.
    if code < 0 or not answer.exists() or not answer.stat().st_size:
        said = (errors.read_bytes() or output.read_bytes()).decode(errors="replace").strip()
        end = f"is killed by signal {-code}" if code < 0 else f"exits with {code} and no solution"
        raise ChildProcessError(f"the command {end}; it last said {said.rpartition(chr(10))[2]!r}")
    return answer


def _wait(words: list[str], seconds: float, **files: Any) -> int:
    """Return the exit code, and leave nothing running that the command started."""
    with subprocess.Popen(
        words, stdin=subprocess.DEVNULL, start_new_session=True, **files
    ) as child:
        try:
            return child.wait(seconds)
        except subprocess.TimeoutExpired:
            raise TimeoutError(f"the command still runs after {seconds:g} s") from None
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(child.pid, signal.SIGKILL)
