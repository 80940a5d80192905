"""Reads MPS with GLPK's reader, after taking out what that does not know."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Mask
from glpk_adv._io.attempt import Message, attempt, furthest
from glpk_adv._io.conventions import Conventions, Reading
from glpk_adv._io.mps.sections import DATA, Section, split
from glpk_adv._io.mps.versions import Rewriting, Version, known_to_glpk, rewritings
from glpk_adv._io.origin import Writer, has_mps_marks, is_by_pulp_4
from glpk_adv._io.source import Source

_TRIAL_LINES = 100
_PULP_SENSE = re.compile(rb"^\* *SENSE: *(M\w+)", re.IGNORECASE | re.MULTILINE)
_LOWER_CODES, _UPPER_CODES = b"LO|LI|MI", b"UP|UI|FX|BV"
_GIVES_UPPER = re.compile(rb"\n(?=\s+(?:%b))" % _UPPER_CODES)
_BOUNDED_COLUMN = {
    "fixed-mps": rb"\n (?:%b) .{10}(.{1,8})",
    "free-mps": rb"\n\s+(?:%b)\s+\S+\s+(\S+)",
}


def read(source: Source, layouts: tuple[str, ...], conventions: Conventions) -> ModelData:
    """Read the file in the first of the layouts that works."""
    writer = Writer.of(source.text)
    faults: list[Message] = []
    candidates = rewritings(layouts, writer)
    if (first := _next_with_hope(source, candidates, faults)) is None:
        raise furthest(source, faults)
    sections = split(source)
    sense = _sense(source, sections)
    if sense and writer in (Writer.UNKNOWN, Writer.XPRESS):  # GLPK's users add an OBJSENSE by hand
        writer = Writer.OTHER
    if writer is Writer.UNKNOWN and has_mps_marks(source.text):
        writer = Writer.OTHER
    objective = b"".join(sections.get("OBJNAME", Section(0)).words())
    if len(objective) > 255:
        raise source.error("the objective's name has over 255 bytes", sections["OBJNAME"].line)

    later = iter(lambda: _next_with_hope(source, candidates, faults), None)
    known = known_to_glpk(sections)
    model, version = _first_readable(
        source, known, chain([first], later), objective.decode(), faults
    )
    title = _title(model.title, sections.get("NAME", Section(0)))
    model = replace(model, maximize=sense.upper().startswith(b"MAX"), title=title)
    if model.maximize and "OBJSENSE" not in sections and is_by_pulp_4(source.text):
        model = replace(model, objective=0.0 - model.objective)
    reading = Reading(model, source, writer, conventions)
    reading.settle_constant()
    _settle_missing_bounds(reading, version)
    return reading.finish()


def _sense(source: Source, sections: dict[str, Section]) -> bytes:
    """Return the word that gives the objective's sense, if there is one."""
    if "OBJSENSE" not in sections:
        comment = _PULP_SENSE.search(source.text, 0, 10_000)
        return comment[1] if comment else b""
    word = b" ".join(sections["OBJSENSE"].words())
    if not re.fullmatch(rb"M(IN|AX)(IMI[SZ]E|IMUM)?", word.upper()):
        raise source.error("OBJSENSE must be followed by MIN or MAX", sections["OBJSENSE"].line)
    return word


def _next_with_hope(
    source: Source, candidates: Iterator[Rewriting], faults: list[Message]
) -> Rewriting | None:
    """Skip those that fail on a large file's first lines, and add their ``faults``."""
    lines = max((fault.line for fault in faults), default=0) + _TRIAL_LINES
    head = source.head(min(lines, len(source.text)))
    part = known_to_glpk(split(head)) if head else {}
    is_in_order = list(filter(DATA.__contains__, part))[:2] in (["ROWS"], ["ROWS", "COLUMNS"])
    for rewrite in candidates:
        if not is_in_order:
            return rewrite
        trial = rewrite(part)
        fault = trial.in_users_lines(attempt(trial.text(), trial.layout).messages[-1])
        if not 0 < fault.line < lines:
            return rewrite
        if not trial.respelt:
            faults.append(fault)
    return None


def _first_readable(
    source: Source,
    known: dict[str, Section],
    candidates: Iterator[Rewriting],
    objective: str,
    faults: list[Message],
) -> tuple[ModelData, Version]:
    for rewrite in candidates:
        version = rewrite(known)
        if version.respelt and version.sections == known:
            continue
        model, messages = attempt(
            version.text(), version.layout, objective=objective, keep_tiny=True
        )
        if model is not None and not version.may_have_changed_names(model):
            _report_losses(source, version, messages)
            return model, version
        if not version.respelt:  # the repair gets as far, and quotes names as they are
            faults.append(version.in_users_lines(messages[-1]))
    raise furthest(source, faults)


def _title(title: str, name: Section) -> str:
    """The fixed layout has room for 8 characters, and the free one for a word."""
    word = b"".join(name.words()[:1])[:255].decode(errors="ignore")
    if len(word) > len(title) or not title.isascii():
        return "".join(filter(str.isprintable, word))
    return title


def _report_losses(source: Source, version: Version, messages: list[Message]) -> None:
    ignored = [message for message in messages if message.line and "ignored" in message.text]
    for message in ignored:
        if message.text.startswith("some extra field"):
            line = version.in_users_lines(message).line
            raise source.error("a line holds at most two entries, but this has more", line)
    if ignored:
        line, text = version.in_users_lines(ignored[0])
        source.warn(f"{text}, and {len(ignored) - 1} more" if len(ignored) > 1 else text, line)
    for message in messages:
        if match := re.fullmatch(r"(\d+) free rows were removed", message.text):
            count = int(match[1]) - 1
            source.warn(f"{count} free (N) row(s) besides the objective were dropped, as in GLPK")


def _settle_missing_bounds(reading: Reading, version: Version) -> None:
    """GLPK's reader does not tell a default from a given bound, so look into the BOUNDS section."""
    model, upper = reading.model, reading.col_upper
    bounds = version.sections.get("BOUNDS", Section(0)).body
    negative = reading.negative_uppers()
    binary = model.integrality & (upper == 1)
    if binary.any() and len(_GIVES_UPPER.findall(bounds)) == np.isfinite(upper).sum():
        binary[:] = False  # each has its line, which spares looking up the names
    if not (binary.any() or negative.any()):
        return
    names = np.array(model.names[model.m :], object)

    def without(codes: bytes, among: Mask) -> Mask:
        """Mark those of some columns that have no line with one of the codes."""
        missing = among.copy()
        if among.any():
            fields = re.findall(_BOUNDED_COLUMN[version.layout] % codes, bounds)
            given = set(b"\n".join(fields).replace(b" ", b"").decode(errors="replace").split("\n"))
            missing[among] = [name not in given for name in names[among]]
        return missing

    without_upper = without(_UPPER_CODES, binary)
    without_lower = without(_LOWER_CODES, negative | without_upper)
    free = reading.writer.has_cplex_bounds
    reading.settle_lowers(negative & without_lower, writer_means_free=free)
    reading.settle_integer_uppers(without_upper, without_lower)
