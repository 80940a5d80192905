"""Reads the solutions and bases that solvers write, recognised by their content."""

import re
from collections.abc import Callable

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.types import Labels
from glpk_adv._io.solutions import documents, listings
from glpk_adv._io.solutions.matching import matched
from glpk_adv._io.solutions.statement import Statement
from glpk_adv._io.source import MAX_BYTES, OPENING_BYTES, Readable, load

_PARSERS: dict[bytes, Callable[[Statement], None]] = {  # by how a file starts
    rb"<": documents.cplex_xml,
    rb"\{\s*\"": documents.our_json,
    rb"variable,name,": documents.our_csv,
    rb"(c( .*)?\n)*s (bas|ipt|mip) ": listings.glpsol,
    rb"Model status\n|HiGHS\S* v\d": listings.highs,
    rb"(\*.*\n)*NAME\b": listings.mps_basis,
    rb"[A-Z].* - objective value ": listings.coin,
    rb"": listings.names_and_values,
}


def read(path: Readable, model: ModelData, labels: Labels) -> Solution:
    """Read a file about a model whose m + n variables go by ``labels``."""
    source = load(path, MAX_BYTES, decode=True)
    opening = source.text[:OPENING_BYTES]
    if re.match(rb"Problem:.*\nRows: ", opening):
        raise source.error(
            "this is glpsol's printed report: have it write the solution with -w, not -o", 1
        )
    parse = next(
        each for start, each in _PARSERS.items() if re.match(rb"\s*(?:%b)" % start, opening)
    )
    said = Statement(source)
    try:
        parse(said)
    except (ValueError, LookupError, TypeError, SyntaxError, RecursionError) as error:
        cause = "a field is missing or unknown" if isinstance(error, LookupError) else error
        raise source.error(
            f"this is no solution or basis that can be read: {cause}", said.line
        ) from None
    return matched(said, model, labels.tolist())
