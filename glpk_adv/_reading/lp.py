"""Reads CPLEX LP: with GLPK's reader where that is sure to be right, else with `lp_parser`."""

import re

import numpy as np

from glpk_adv._formats import SIGNATURE
from glpk_adv._native import data, files
from glpk_adv._native.model import Model
from glpk_adv._reading import lp_parser, lp_tokens
from glpk_adv._reading.attempt import Attempt
from glpk_adv._reading.conventions import Conventions, Reading, Writer
from glpk_adv._reading.source import Source

# At the start of a line GLPK takes any beginning of a keyword, such as "b", for the keyword.
_KEYWORDS = (
    "minimize",
    "minimum",
    "min",
    "maximize",
    "maximum",
    "max",
    "st",
    "s.t.",
    "st.",
    "bounds",
    "bound",
    "generals",
    "general",
    "gen",
    "integers",
    "integer",
    "int",
    "binaries",
    "binary",
    "bin",
    "end",
)
_BEGINNINGS = {word[:size] for word in _KEYWORDS for size in range(1, len(word))} - set(_KEYWORDS)
_FALSE_KEYWORD = re.compile(
    rf"\n(?=[a-z])(?:{'|'.join(map(re.escape, sorted(_BEGINNINGS)))})[\s:<>=+\\-]".encode(),
    re.IGNORECASE,
)
# Columns that GLPK makes of an indented or unknown heading, or of half of a name such as x(a-b).
_FALSE_COLUMN = re.compile(
    rf"\n(?:(?:{lp_tokens.HEADINGS}|semi|lazy|user|inf|infinity|free)\n|[^\n()]*(?:\([^\n()]*\n|\)))",
    re.IGNORECASE,
)
_GLPK_CONSTANT = re.compile(rb"\n\\\* constant term = ([-+.\de]+) \*\\\n")


def read(source: Source, conventions: Conventions) -> Model:
    """Read the file."""
    opening = source.text[:300]
    writer = Writer.GLPK if opening.startswith(b"\\* Problem: ") else Writer.UNKNOWN
    if SIGNATURE.encode() in opening:
        writer = Writer.GLPK_ADV
    model = None if lp_tokens.UPPER_SIDE_COMMENT.encode() in source.text else _by_glpk(source)
    if model is None or Reading(model, source, writer, conventions).negative_uppers().any():
        parsed = lp_parser.parse(source)
        model = _build(parsed)
        without_lower = [j not in parsed.lower for j in range(len(parsed.columns))]
        mask = np.array([False] * len(parsed.rows) + without_lower, bool)
        Reading(model, source, writer, conventions).settle_negative_uppers(mask)
    Reading(model, source, writer, conventions).settle_infinity()
    # GLPK's writer leaves the constant in a comment, which its reader skips.
    if writer is Writer.GLPK and (comment := _GLPK_CONSTANT.search(source.text)):
        data.set_constant(model, data.get_constant(model) + float(comment[1]))
    return model


def _by_glpk(source: Source) -> Model | None:
    if _FALSE_KEYWORD.search(source.text):
        return None
    success = Attempt.run([source.text], "lp").success
    if success is None or any("'end' missing" in message for _, message in success.warnings):
        return None
    columns = data.get_names(success.model)[success.model.layout.m :]
    return None if _FALSE_COLUMN.search("\n".join(["", *columns, ""])) else success.model


def _build(parsed: lp_parser.Parsed) -> Model:
    """Build what GLPK's reader would have, had it known the syntax."""
    n = len(parsed.columns)
    objective, integer = np.zeros(n), np.zeros(n, np.int32)
    lower, upper = np.zeros(n), np.full(n, np.inf)
    integer[[*parsed.general, *parsed.binary]] = 1
    upper[list(parsed.binary)] = 1
    for array, given in (
        (objective, parsed.objective),
        (lower, parsed.lower),
        (upper, parsed.upper),
    ):
        array[list(given)] = list(given.values())

    model = Model()
    data.append(model, True, np.array(parsed.row_lower), np.array(parsed.row_upper))
    data.append(model, False, lower, upper)
    data.set_titles(model, "", parsed.objective_name)
    data.set_names(model, 0, [*parsed.rows, *parsed.columns])
    data.set_maximize(model, parsed.maximize)
    data.set_constant(model, parsed.constant)
    data.set_objective(model, objective + 0.0)
    data.set_integrality(model, integer)
    start, indices = np.array(parsed.row_start, np.int32), np.array(parsed.indices, np.int32)
    data.fill(model, data.Compressed(True, start, indices, np.array(parsed.values)))
    files.sort_matrix(model)
    return model
