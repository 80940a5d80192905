"""Cuts an MPS file into its sections, by regular expressions alone, which keeps it fast."""

import re
from itertools import chain, islice, pairwise
from typing import NamedTuple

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
# Most lines are indented and have two words, which is quickly seen.
_NO_DATA = r"(?! +[^ Oo\n][^ \n]* +[^ \t\n])"
_HEADING = re.compile(rf"\n{_NO_DATA}(?i:{_UNINDENTED}|{_INDENTED})".encode())
_COMMENT_OR_BLANK = re.compile(rb"\n(?:\*.+|[ \t]*(?=\n))")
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
    for match, following in pairwise(chain(_HEADING.finditer(text), [None])):
        assert match
        line = line or source.line_at(match.start())
        keyword = (match[1] or match[2]).decode().upper()
        keyword = "OBJSENSE" if keyword == "OBJSENS" else keyword
        keyword = f"*{line}" if keyword in _MORE_ROWS else keyword
        end = following.start() if following else len(text) - 1
        section = Section(line, _with_bare_comments(text[match.end() : end + 1]))
        if keyword in _NOT_LINEAR and section.words():
            raise source.not_linear(_NOT_LINEAR[keyword], line)
        if keyword in DATA and "ENDATA" in sections:
            raise source.error(f"{keyword} comes after ENDATA", line)
        if keyword in sections and "ENDATA" not in sections:
            raise source.error(f"this is a second {keyword} section", line)
        sections.setdefault(keyword, section)
        line += section.line_count()
    return sections


def _with_bare_comments(lines: bytes) -> bytes:
    """Return whole lines without the last newline. The first is the rest of a heading's."""
    if not _COMMENT_OR_BLANK.search(lines):
        return lines[:-1]
    heading, _, rest = lines.partition(b"\n")
    blocks = (_COMMENT_OR_BLANK.sub(b"\n*", b"\n" + block)[:-1] for block in blocks_of_lines(rest))
    return b"".join([heading, *blocks])
