"""Splits a CPLEX LP file into tokens."""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from glpk_adv._io.formats import UPPER_SIDE

UPPER_SIDE_COMMENT = f"\\ {UPPER_SIDE}"

SECTIONS = {
    "minimize": r"min(?:imi[sz]e|imum)?",
    "maximize": r"max(?:imi[sz]e|imum)?",
    "constraints": r"subject[ \t]+to|such[ \t]+that|s\.t\.?|st\.?",
    "bounds": r"bounds?",
    "general_constraints": r"general[ \t]+constraints?|gencons",
    "general": r"generals?|gen|integers?|int",
    "binary": r"binary|binaries|bin",
    "semi": r"semi-continuous|semi-integers?|semis?",
    "sos": r"sos[12]?",
    "lazy": r"lazy[ \t]+constraints(?:[ \t]+[123](?=\s*$))?|user[ \t]+cuts",
    "piecewise": r"pwlobj|pwl",
    "end": r"end",
}
HEADINGS = "|".join(SECTIONS.values())
# The sections that follow the constraints, and say more about the columns.
DECLARATIONS = "|".join(SECTIONS[name] for name in ("bounds", "general", "binary"))

NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
# Inside a name's brackets nearly anything goes, one more pair of brackets included.
_IN_BRACKETS = r"[^\[\]\\<>=\n]*"
BRACKETS = rf"\[{_IN_BRACKETS}(?:\[{_IN_BRACKETS}\]{_IN_BRACKETS})*\]"
_IN_PARENTHESES = r"[^\s()\\:<>=+]*"
PARENTHESES = rf"\({_IN_PARENTHESES}(?:(?<=,) {_IN_PARENTHESES})*\)"
# To the format these are letters. Mending sets them apart where they are meant as punctuation.
_PUNCTUATION = ("/", "(", ")", ",", ";")

# A keyword before an operator or a colon is a name.
_HEADING = re.compile(
    rf"\s*(?:{'|'.join(f'(?P<{name}>{words})' for name, words in SECTIONS.items())})"
    r"(?=\s*$|\s*\\|\s+(?![:<>=]|free\b)\S)",
    re.IGNORECASE,
)


def _token_pattern(name_enders: str, also_in_names: str = "") -> "re.Pattern[str]":
    first = r"[^\s\d.+\-<>=:\\*^\[\]]"  # a bracket that opens a term starts a quadratic one
    later = rf"[^\s<>=:\\*^\[\]{name_enders}]{also_in_names}"
    kinds = (
        r"(?P<sign>[+-])(?!>)",
        rf"(?P<number>{NUMBER})(?![\d.]|,\d)",
        rf"(?P<name>{first}(?:{BRACKETS}|{PARENTHESES}|{later})*)(?P<label>\s*:(?!:))?",
        r"(?P<operator><=?|>=?|=[<>=]?)",
        r"\\.*",  # a comment
        r"(?P<other>->|::|[\d.][\d.,]*|(?<=\w)\[\S*|\S)",
    )
    return re.compile(rf"\s*(?:{'|'.join(kinds)})", re.ASCII)


TOKEN = _token_pattern(name_enders=r"+\-")
_TOKEN_WITH_HYPHENS = _token_pattern(name_enders="", also_in_names=r"|[*^](?=[^\s\d.(])")
# The colon shows that this is a name, even if it starts with a digit or holds an operator.
_ANY_LABEL = re.compile(
    rf"\s*(?![-/*]|[\d.()]+\s*:)((?:{BRACKETS}|[^\s:;\\<>=+\[]){{1,255}}):(?!:)", re.ASCII
)
_LINE = re.compile(r"(.*)\n")


class Token(NamedTuple):
    """``kind`` is a group of the patterns above, or "heading", "upper_side" or "eof"."""

    kind: str
    text: str
    line: int


def is_heading(word: str) -> bool:
    """Tell whether a word on a line of its own would open a section."""
    return _HEADING.match(word) is not None


def tokens(text: str, columns: Container[str], *, hyphens: bool, mended: bool) -> Iterator[Token]:
    """Yield the tokens, while ``columns`` grows.

    With ``hyphens``, x-1 and a*b are names. In a ``mended`` text, a lone punctuation mark is none.
    """
    pattern = _TOKEN_WITH_HYPHENS if hyphens else TOKEN
    number, section = 0, None
    for number, whole_line in enumerate(_LINE.finditer(text), 1):
        line, position = whole_line[1], 0
        if (heading := _HEADING.match(line)) and _opens_section(heading, section, columns):
            section, position = heading, heading.end()
            yield Token("heading", str(heading.lastgroup), number)
        elif ":" in line and (label := _ANY_LABEL.match(line)):
            position = label.end()
            yield Token("label", label[1], number)
        if line.strip() == UPPER_SIDE_COMMENT:
            yield Token("upper_side", "", number)
        for match in pattern.finditer(line.rstrip(" \t\v\f"), position):
            if kind := match.lastgroup:
                word = match["name" if kind == "label" else kind]
                yield Token("other" if mended and word in _PUNCTUATION else kind, word, number)
    while True:
        yield Token("eof", "", number)


def _opens_section(
    keyword: "re.Match[str]", section: "re.Match[str] | None", columns: Container[str]
) -> bool:
    """Tell a heading from a column that has a keyword for its name."""
    if section is None:
        return True
    word, line = keyword[0].strip(), keyword.string
    indented = line[0].isspace()
    alone = not line[keyword.end() :].partition("\\")[0].strip()
    if word not in columns:
        in_objective = section.lastgroup in ("minimize", "maximize")
        return alone or not indented or (in_objective and keyword.lastgroup == "constraints")
    if section.lastgroup in ("general", "binary") and word.islower() != section[0].islower():
        return False  # PuLP lists columns unindented, under capitalised headings
    return alone and not indented
