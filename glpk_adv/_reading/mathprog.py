"""Runs a MathProg model through GLPK's translator."""

import re
from contextlib import ExitStack
from pathlib import PurePath

import numpy as np

from glpk_adv._native import data, files
from glpk_adv._native.model import Model
from glpk_adv._reading.attempt import on_disk
from glpk_adv._reading.source import Source

# The translator recurses once for each operator in a chain, and a dozen times for each bracket or
# branch. This depth fits the usual 8 MB of stack.
_MAX_DEPTH = 25_000
_DEPTHS = {"open": 12, "branch": 12, "link": 1}
_NESTING = re.compile(
    rb"""#.*|/\*(?s:.*?)(?:\*/|\Z)|'[^'\n]*'|"[^"\n]*"|(?P<data>\bdata\s*;)|(?P<end>[;,])"""
    rb"|(?P<open>[(\[{])|(?P<close>[)\]}])|(?P<branch>\bthen\b)|(?P<factor>[*/]|\b(?:div|mod)\b)"
    rb"|(?P<link>(?<![\d.][eE])[-+]|[&|^]|\b(?:less|and|or|union|(?:sym)?diff|inter|cross)\b)"
)


def read(source: Source, data_files: list[Source]) -> Model:
    """Translate the model with its data."""
    _check_depth(source)
    with ExitStack() as stack:
        sources = {stack.enter_context(on_disk([s.text])): s for s in (source, *data_files)}
        model_path, *data_paths = sources
        model, output = files.read_mathprog(model_path, data_paths)
    if model is None:
        for text in output:
            if (match := re.match(r"(.*?):(\d+): (?!warning)(.*)", text)) and match[1] in sources:
                raise sources[match[1]].error(match[3], int(match[2]))
        raise source.error(output[-1])
    title = re.match(r"\w{0,255}", PurePath(source.name).name, re.ASCII)
    data.set_titles(model, title[0] if title else "", data.get_titles(model)[1])
    return model


def _check_depth(source: Source) -> None:
    """Refuse an expression on which the translator would overflow the stack."""
    depth, factors, outer = 0, 0, [0]
    for token in _NESTING.finditer(source.text):
        kind = token.lastgroup or ""
        depth += _DEPTHS.get(kind, 0)
        factors = 0 if kind in ("link", "end") else factors + (kind == "factor")
        if kind == "data":
            break
        if kind == "open":
            outer.append(depth)
        elif kind == "close" and len(outer) > 1:
            depth = outer.pop() - _DEPTHS["open"]
        elif kind == "end":
            depth = outer[-1]
        if depth + factors > _MAX_DEPTH:
            raise source.error(
                "this expression is too long or too deeply nested for GLPK's translator: use "
                "sum{...}, or group its terms in parentheses",
                source.line_at(token.start()),
            )


def drop_objective_row(model: Model) -> None:
    """Take out the row that the translator adds to a problem written by this package."""
    rows = np.array(data.get_names(model)[: model.layout.m], object)
    data.delete(model, True, np.flatnonzero(rows == data.get_titles(model)[1]).astype(np.int32))
    files.sort_matrix(model)
