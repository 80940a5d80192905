"""Reads MPS with GLPK's reader, after taking out what that does not know.

The work on a whole file is done by regular expressions. Only if GLPK refuses the result is each
line looked at, by `mps_repair`.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from glpk_adv._formats import SIGNATURE
from glpk_adv._native import data
from glpk_adv._native.model import Model
from glpk_adv._reading import mps_repair
from glpk_adv._reading.attempt import Attempt, Success, first_success
from glpk_adv._reading.conventions import Conventions, Reading, Writer
from glpk_adv._reading.source import Source

_ORDER = ("NAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_NOT_LINEAR = {
    "quadratic terms": ("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"),
    "special ordered sets (SOS)": ("SOS", "SETS"),
    "indicator constraints": ("INDICATORS",),
    "cones": ("CSECTION",),
    "general constraints": ("GENCONS",),
    "piecewise-linear objectives": ("PWLOBJ",),
    "lazy constraints and user cuts": ("LAZYCONS", "USERCUTS", "DELAYEDROWS", "MODELCUTS"),
}
_KEYWORDS = "|".join(
    [*_ORDER, "OBJSENSE?", "OBJNAME", *(k for ks in _NOT_LINEAR.values() for k in ks)]
)
# Starting at a newline, and looking ahead for an initial, keeps this fast. Data may use a keyword
# as a name, so a heading either stands alone, or is unindented and takes an argument.
_UNINDENTED = rf"(?=[A-Z])({_KEYWORDS})\b"
_INDENTED = rf"[ \t]+(?=[A-Z]{{3}})({_KEYWORDS})(?=[ \t]*\n|(?<=OBJSENSE)[ \t]+M[AI])"
_HEADING = re.compile(rf"\n(?:{_UNINDENTED}|{_INDENTED})".encode(), re.IGNORECASE)
_COMMENT_OR_BLANK = re.compile(rb"\n(?:\*[^\n]+|[ \t]*(?=\n))")
_PULP_SENSE = re.compile(rb"^\* *SENSE: *(M\w+)", re.IGNORECASE | re.MULTILINE)
_GLPK_HEADER = re.compile(rb"\* Problem:.*\n\* Class:.*\n\* Rows:.*\n\* Columns:.*\n\* Non-zeros:")


@dataclass(frozen=True)
class Section:
    """A heading and its lines: ``body`` runs from the keyword's end to the last line's."""

    keyword: str
    line: int
    body: bytes

    def words(self) -> list[bytes]:
        """Return the argument and the data."""
        return _COMMENT_OR_BLANK.sub(b"", self.body + b"\n").split()


def read(source: Source, format: str, conventions: Conventions) -> Model:
    """Read "fixed-mps", "free-mps" or "mps", which is whichever works."""
    preamble, sections = _split(source)
    sense = _sense(source, preamble, sections)
    objective = b" ".join(sections["OBJNAME"].words()) if "OBJNAME" in sections else b""
    if len(objective) > 255:
        raise source.error("the objective's name has over 255 bytes", sections["OBJNAME"].line)
    success = first_success(source, _attempts(source, sections, format, objective.decode()))
    _report(source, success)
    data.set_maximize(success.model, bool(sense))

    writer = Writer.UNKNOWN if sense is None else Writer.OTHER
    if SIGNATURE.encode() in preamble:
        writer = Writer.GLPK_ADV
    elif _GLPK_HEADER.search(preamble):  # even with an OBJSENSE, which GLPK's users add by hand
        writer = Writer.GLPK
    reading = Reading(success.model, source, writer, conventions)
    reading.settle_constant()
    reading.settle_infinity()
    _settle_missing_bounds(reading, sections["BOUNDS"].body if "BOUNDS" in sections else b"")
    return reading.model


def _split(source: Source) -> tuple[bytes, dict[str, Section]]:
    text = b"\n" + source.text
    headings = [match for match in _HEADING.finditer(text) if _is_heading(match)]
    ends = [*(match.start() for match in headings), len(text) - 1]
    preamble = text[: ends[0]]
    if stray := re.search(rb"\n[ \t]*[^\s*]", preamble):
        raise source.error("expected NAME or ROWS", source.line_at(stray.start()))
    sections: dict[str, Section] = {}
    line = preamble.count(b"\n") + 1
    for match, end in zip(headings, ends[1:], strict=True):
        keyword = (match[1] or match[2]).decode().upper()
        keyword = "OBJSENSE" if keyword == "OBJSENS" else keyword
        section = Section(keyword, line, text[match.end() : end])
        line += section.body.count(b"\n") + 1
        for what, keywords in _NOT_LINEAR.items():
            if keyword in keywords and section.words():
                raise source.error(f"{what} are not supported, only linear models", section.line)
        if keyword in sections and "ENDATA" not in sections:
            raise source.error(f"this is a second {keyword} section", section.line)
        if "ENDATA" in sections and keyword in _ORDER[1:-1]:
            raise source.error(f"{keyword} comes after ENDATA", section.line)
        sections.setdefault(keyword, section)
    return preamble, sections


def _is_heading(match: "re.Match[bytes]") -> bool:
    """Tell "RHS" from the unindented data line "RHS row 4"."""
    rest = match.string[match.end() : match.string.index(b"\n", match.end())]
    if rest[:1] not in b" \t":
        return False
    return (
        len(rest.split()) < 2
        or (match[1] or b"").upper() == b"NAME"
        or rest.split()[0][:1] in b"*$"
    )


def _sense(source: Source, preamble: bytes, sections: dict[str, Section]) -> bool | None:
    """Return whether to maximise, or None if the file does not say."""
    if "OBJSENSE" in sections:
        word = b" ".join(sections["OBJSENSE"].words())
        if not re.fullmatch(rb"M(IN|AX)(IMI[SZ]E|IMUM)?", word.upper()):
            raise source.error("OBJSENSE must be followed by MIN or MAX", sections["OBJSENSE"].line)
    elif comment := _PULP_SENSE.search(preamble):
        word = comment[1]
    else:
        return None
    return word.upper().startswith(b"MAX")


def _attempts(
    source: Source, sections: dict[str, Section], format: str, objective: str
) -> Iterator[Attempt]:
    """Try the strict fixed layout first: a file that fits it means the same in the free one."""
    name = sections.get("NAME", Section("NAME", 1, b""))
    title, newline, rest = name.body.partition(b"\n")
    given = {"NAME": replace(name, body=b" " * 10 + title.strip()[:255] + newline + rest)}
    if "ENDATA" in sections:
        given["ENDATA"] = replace(sections["ENDATA"], body=b"")
        given["COLUMNS"] = replace(given["ENDATA"], keyword="COLUMNS")
    given |= {keyword: sections[keyword] for keyword in _ORDER[1:-1] if keyword in sections}
    plain = [_without_comments(given[keyword]) for keyword in _ORDER if keyword in given]
    starts = list(accumulate((section.body.count(b"\n") + 1 for section in plain), initial=1))

    def user_line(line: int) -> int:
        place = bisect_right(starts, line) - 1
        return (
            plain[place].line + line - starts[place]
            if place < len(plain)
            else source.line_at(len(source.text))
        )

    for repair in (False, True):
        for layout in ("fixed-mps", "free-mps") if format == "mps" else (format,):
            try:
                bodies = [
                    mps_repair.repaired(s.keyword, s.body, layout == "fixed-mps")
                    if repair
                    else s.body
                    for s in plain
                ]
            except mps_repair.Unreadable as fault:
                yield Attempt(None, given[fault.keyword].line + fault.offset, fault.cause)
                continue
            text = (
                part
                for s, body in zip(plain, bodies, strict=True)
                for part in (s.keyword.encode(), body, b"\n")
            )
            yield Attempt.run(text, layout, user_line, objective, keep_tiny=True)


def _without_comments(section: Section) -> Section:
    """Leave a bare "*" for each comment or blank line, which either layout takes."""
    body = _COMMENT_OR_BLANK.sub(b"\n*", section.body)
    head, newline, last = body.rpartition(b"\n") if body[-1:].isspace() else (b"", b"", b"")
    return replace(section, body=head + b"\n*" if newline and not last.strip() else body)


def _report(source: Source, success: Success) -> None:
    for line, message in success.warnings:
        if "extra field" in message:
            raise source.error("a line holds at most two entries, but this has more", line)
        if "ignored" in message:
            source.warn(f"line {line}: {message}")
    for text in success.output:
        if match := re.fullmatch(r"(\d+) free rows were removed", text):
            source.warn(
                f"{int(match[1]) - 1} N row(s) besides the objective were dropped, as in GLPK"
            )


def _settle_missing_bounds(reading: Reading, bounds: bytes) -> None:
    model = reading.model
    integer = np.concatenate([np.zeros(model.layout.m, bool), data.get_integrality(model) == 1])
    integer &= data.get_bounds(model)[1] == 1
    if not (integer.any() or reading.negative_uppers().any()):
        return
    names = data.get_names(model)
    entries = mps_repair.bound_entries(bounds, set(names[model.layout.m :]))

    def without(*codes: str) -> NDArray[np.bool_]:
        given = {name for code, name in entries if code in codes}
        return np.array([name not in given for name in names], bool)

    without_lower = without("LO", "LI", "MI", "FX", "FR", "BV")
    reading.settle_negative_uppers(without_lower)
    reading.settle_integer_uppers(
        integer & without("UP", "UI", "PL", "FX", "FR", "BV"), without_lower
    )
