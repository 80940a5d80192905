"""Reads CPLEX LP: as the format says and, if that fails or shows slips, as the file was meant."""

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np

from glpk_adv._core.errors import ReadError
from glpk_adv._core.model_data import ModelData
from glpk_adv._io.conventions import Conventions, Reading
from glpk_adv._io.formats import CONSTANT_COLUMN, SIGNATURE_WITH_CONSTANT
from glpk_adv._io.lp import fast, lp_solve, parser
from glpk_adv._io.lp.contents import Contents, Note
from glpk_adv._io.lp.mending import Mended
from glpk_adv._io.lp.suspects import Suspects
from glpk_adv._io.origin import Writer, is_generated_lp
from glpk_adv._io.source import Source
from glpk_adv._native.binding import files

_UPPER_THEN_FREE = re.compile(rb"(\n(\S+) <= \S+\n) \2 Free(?=\n)")
_ONLY_UPPER = re.compile(rb"\n [^\s\d+-]\S* <= \S+\n")
_GLPK_CONSTANT = re.compile(rb"\n\\\* constant term = (-?\d+(\.\d+)?(e[-+]\d+)?) \*\\\n")
_STARRED = re.compile(rb"[*^](?<=\S.)[^\s\d.(]")
# Tools put a space after a coefficient.
_DIGIT_FIRST = re.compile(rb" (?<=[-+:\n] )(\d+)(?![eE][-+]?\d)([A-Za-z_][^\s:]*) [-+<>=]")
_MOST_WARNINGS, _TRIAL_LINES = 10, 1000


def read(source: Source, conventions: Conventions) -> ModelData:
    """Read the file."""
    writer = Writer.of(source.text)
    if writer is Writer.CBC:  # its Free after an upper bound lifts only the lower one
        source = Source(source.name, _UPPER_THEN_FREE.sub(rb"\1 -inf <= \2", source.text))
    contents = _as_meant(source, writer)
    _warn(source, contents.notes)
    if is_generated_lp(source.text) and (term := _DIGIT_FIRST.search(source.text)):
        number, name = (part.decode() for part in term.groups())
        remark = f"{number + name!r:.60} is read as {number} times {name!r:.60}"
        source.warn(f"{remark}: if it is a name, use MPS", source.line_at(term.start()))

    reading = Reading(contents.model, source, writer, conventions)
    only_upper = np.zeros(contents.model.n, bool)
    only_upper[contents.only_upper] = True
    if _omits_infinity(source, writer):
        reading.settle_lowers(only_upper, writer_means_free=True)
    else:
        reading.settle_lowers(only_upper & reading.negative_uppers(), writer_means_free=False)
    model = reading.finish()
    if SIGNATURE_WITH_CONSTANT.encode() in source.text[:100]:
        return _with_constant(model)
    # GLPK's writer leaves the constant in a comment, which its reader skips.
    if writer is Writer.GLPK and (comment := _GLPK_CONSTANT.search(source.text)):
        return replace(model, constant=model.constant + float(comment[1]))
    return model


def _with_constant(model: ModelData) -> ModelData:
    """Turn the column that `write` makes of a constant back into that, unless it was edited."""
    is_one = (model.lower == 1) & (model.upper == 1)
    is_one[model.m + model.cols] = False
    ones = np.flatnonzero(is_one[model.m :] & ~model.integrality).tolist()
    found = [j for j in ones if CONSTANT_COLUMN.fullmatch(model.names[model.m + j])]
    if not found:
        return model
    constant = model.constant + float(model.objective[found[-1]])
    return files.without(replace(model, constant=constant), [model.m + found[-1]])


def _as_meant(source: Source, writer: Writer) -> Contents:
    """Choose between the file as it stands and the file mended. What is valid is never refused."""
    generated = is_generated_lp(source.text)
    try:
        literal = _literally(source, writer)
    except ReadError as fault:
        lp_solve.refuse_its_format(source)
        # Mending is slow, so a large file gets it only if its first lines give hope.
        lines = (fault.line or 0) + _TRIAL_LINES
        for part in filter(None, [source.head(2 * lines), source]):
            mended = Mended(part.text.decode(), generated=generated)
            try:
                contents = _from_mended(part, writer, mended, mended.guesses)
            except ReadError as later:
                if part is source or (later.line or 0) < lines:
                    raise max(later, fault, key=lambda error: error.line or 0) from None
        return contents

    suspects = Suspects(literal, source, generated=generated)
    if suspects.call_for_mending():
        mended = Mended(source.text.decode(), generated=generated)
        with suppress(ReadError):
            return _from_mended(source, writer, mended, mended.guesses + mended.changes)
    return replace(literal, notes=literal.notes + suspects.notes())


def _literally(source: Source, writer: Writer) -> Contents:
    """Read the file as the format says. Only the parser tells which bounds were given."""
    if not _omits_infinity(source, writer):
        contents = fast.read(source.text, hyphens=writer.allows_hyphens)
        if contents and not _has_negative_upper(contents.model):
            return contents
    return parser.parse(source, hyphens=_has_hyphens(source, writer))


def _from_mended(source: Source, writer: Writer, mended: Mended, notes: list[Note]) -> Contents:
    contents = parser.parse(source, hyphens=_has_hyphens(source, writer), mended=mended.text)
    mended_source = Source(source.name, mended.text.encode())
    suspects = Suspects(contents, mended_source, generated=is_generated_lp(source.text))
    return replace(contents, notes=notes + contents.notes + suspects.notes())


def _has_hyphens(source: Source, writer: Writer) -> bool:
    patterns = fast.HYPHENATED, _STARRED
    return writer.allows_hyphens and any(pattern.search(source.text) for pattern in patterns)


def _omits_infinity(source: Source, writer: Writer) -> bool:
    """OR-Tools writes every lower bound but -inf."""
    return writer is Writer.OR_TOOLS and _ONLY_UPPER.search(source.text) is not None


def _has_negative_upper(model: ModelData) -> bool:
    return bool(((model.lower == 0) & (model.upper < 0))[model.m :].any())


def _warn(source: Source, notes: list[Note]) -> None:
    """Give each remark once, at its first line."""
    lines: dict[str, list[int | None]] = {}
    for line, text in sorted(dict.fromkeys(notes), key=lambda note: note.line or 0):
        lines.setdefault(text, []).append(line)
    for text, (first, *others) in list(lines.items())[:_MOST_WARNINGS]:
        source.warn(f"{text} (also on {len(others)} more line(s))" if others else text, first)
