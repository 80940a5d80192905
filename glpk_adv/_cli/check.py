"""``glpk-adv check``: the verdict on another implementation's record."""

import argparse
import inspect
import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any, NoReturn

from glpk_adv import check
from glpk_adv._cli import common
from glpk_adv._cli.progress import progress
from glpk_adv._core.errors import GlpkValueError

_FINDINGS = 1


def add_to(commands: Any) -> None:
    """Add the command."""
    summary = "judge a JSON record of another implementation's results"
    parser = commands.add_parser(
        "check",
        help=summary,
        description=summary,
        epilog="Exit codes: 0 if the record holds, 1 with findings, 2 without a verdict: the "
        "record is malformed or is for another model, or the time limit was reached.",
    )
    common.add_model_arguments(parser)
    parser.add_argument("record", metavar="RECORD", help="a JSON file; - is standard input")
    defaults = inspect.signature(check.compare).parameters
    for name, meaning in (
        ("rtol", "relative to a number's terms"),
        ("atol", "allowed on top of that"),
    ):
        default = defaults[name].default
        parser.add_argument(
            f"--{name}", type=float, default=default, help=f"{meaning} (default: {default})"
        )
    parser.add_argument("--all", action="store_true", help="print every finding, not the worst few")
    common.add_time_limit(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Print the report."""
    if arguments.model == arguments.record == "-":
        raise GlpkValueError("MODEL and RECORD cannot both come from standard input")
    record, lp = _read(arguments.record), common.read_model(arguments)
    with progress("checking"):
        seconds = arguments.limits.remaining
        report = check.compare(lp, record, arguments.rtol, arguments.atol, time_limit=seconds)
    print(report.to_text() if arguments.all else report)
    return common.SUCCESS if report.ok else _FINDINGS


def _read(path: str) -> Any:
    content = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    try:
        return json.loads(content, parse_constant=_refuse_constant, object_pairs_hook=_object)
    except (ValueError, RecursionError) as error:
        raise GlpkValueError(f"the record {path!r} is not valid JSON: {error}") from None


def _refuse_constant(word: str) -> NoReturn:
    raise ValueError(f"it holds {word}; write null for no limit")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Of a repeated field, all but the last would pass unchecked."""
    if len(fields := dict(pairs)) < len(pairs):
        ((repeated, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"the field {repeated!r:.60} is repeated")
    return fields
