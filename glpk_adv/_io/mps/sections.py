"""Cuts an MPS file into its sections, with no loop over its lines."""

import re
from collections.abc import Iterator
from itertools import chain, islice, pairwise
from typing import NamedTuple

import numpy as np

from glpk_adv._io.source import Source, blocks_of_lines

DATA = ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS")
_MORE_ROWS = ("LAZYCONS", "USERCUTS")
_NOT_LINEAR = {
    **dict.fromkeys(("QUADOBJ", "QUADS", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets (SOS)"),
    "INDICATORS": "indicator constraints",
    "CSECTION": "cones",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise-linear terms",
}
_KEYWORDS = "|".join(["NAME", "OBJSENSE?", "OBJNAME", *DATA, *_MORE_ROWS, "ENDATA", *_NOT_LINEAR])
# Data may use a keyword as a name, as in "RHS row 4". Looking ahead for letters is for speed.
_UNINDENTED = rf"(?=[A-Z])(NAME|(?:{_KEYWORDS})(?![ \t]+[^\s*$]+[ \t]+[-+.\d]))(?=\s)"
_INDENTED = rf"[ \t]+(?=[A-Z]{{3}})({_KEYWORDS})(?=[ \t]*\n|(?<=OBJSENSE)[ \t]+M\w+[ \t]*\n)"
_HEADING = re.compile(rf"\n(?i:{_UNINDENTED}|{_INDENTED})".encode())
_COMMENT_OR_BLANK = re.compile(rb"\n(?:\*.+|[ \t]*(?=\n))")
_BLOCK_BYTES = 2**18
_ENDS_DATA = np.isin(np.arange(256), list(b"0123456789.])"))  # and no heading or blank line
_WORD = re.compile(rb"(?<=\s)[*$].*|(\S+)")


class Section(NamedTuple):
    """A heading's line, and the text from the keyword's end to the last line's.

    Comments and blank lines are a bare "*", which GLPK takes in either layout.
    """

    line: int
    body: bytes = b""

    def line_count(self) -> int:
        """Count the lines, with the heading's."""
        return self.body.count(b"\n") + 1

    def words(self) -> list[bytes]:
        """Return the first few words of the argument and the data, without comments."""
        return list(islice((word[1] for word in _WORD.finditer(self.body) if word[1]), 300))


def split(source: Source) -> dict[str, Section]:
    """Return the sections by keyword, or raise if one is out of place or not linear.

    Lazy constraints and user cuts get a comment for a keyword, which makes them more ROWS.
    """
    text = b"\n" + source.text
    if first := re.search(rb"\n([ \t]*)[^\s*]", text):
        if first[1]:  # an indented NAME has a title, so it would look like data
            text = text[: first.start(1)] + text[first.end(1) :]
        if not _HEADING.match(text, first.start()):
            raise source.error("expected NAME or ROWS", source.line_at(first.start()))
    sections: dict[str, Section] = {}
    line = 0
    spans = list(_spans_to_search(text))
    headings = chain.from_iterable(_HEADING.finditer(text, *span) for span in spans)
    for match, following in pairwise(chain(headings, [None])):
        assert match
        line = line or source.line_at(match.start())
        keyword = (match[1] or match[2]).decode().upper()
        keyword = "OBJSENSE" if keyword == "OBJSENS" else keyword
        keyword = f"*{line}" if keyword in _MORE_ROWS else keyword
        end = following.start() if following else len(text) - 1
        parts = ((max(start, match.end()), min(stop, end + 1)) for start, stop in spans)
        if any(_COMMENT_OR_BLANK.search(text, *part) for part in parts):
            section = Section(line, _with_bare_comments(text[match.end() : end + 1]))
        else:
            section = Section(line, text[match.end() : end])
        if keyword in _NOT_LINEAR and section.words():
            raise source.not_linear(_NOT_LINEAR[keyword], line)
        if keyword in DATA and "ENDATA" in sections:
            raise source.error(f"{keyword} comes after ENDATA", line)
        if keyword in sections and "ENDATA" not in sections:
            raise source.error(f"this is a second {keyword} section", line)
        sections.setdefault(keyword, section)
        line += section.line_count()
    return sections


def _spans_to_search(text: bytes) -> Iterator[tuple[int, int]]:
    """Yield blocks, from newline to newline, but for those whose lines all hold entries."""
    codes, start = np.frombuffer(text, np.uint8), 0
    while start < len(text) - 1:
        end = text.index(b"\n", min(start + _BLOCK_BYTES, len(text) - 1))
        breaks = start + np.flatnonzero(codes[start : end + 1] == ord("\n"))
        first, last = codes[breaks[:-1] + 1], codes[breaks[1:] - 1]
        if not ((first == ord(" ")) & _ENDS_DATA[last]).all():
            yield start, end + 1
        start = end


def _with_bare_comments(lines: bytes) -> bytes:
    """Return whole lines without the last newline. The first is the rest of a heading's."""
    heading, _, rest = lines.partition(b"\n")
    blocks = (_COMMENT_OR_BLANK.sub(b"\n*", b"\n" + block)[:-1] for block in blocks_of_lines(rest))
    return b"".join([heading, *blocks])
