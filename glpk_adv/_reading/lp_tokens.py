"""Splits a CPLEX LP file into tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from glpk_adv._formats import UPPER_SIDE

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
    "lazy": r"lazy[ \t]+constraints|user[ \t]+cuts",
    "piecewise": r"pwlobj|pwl",
    "end": r"end",
}
HEADINGS = "|".join(SECTIONS.values())

# A keyword before an operator or a colon is a name.
_HEADING = re.compile(
    rf"\s*(?:{'|'.join(f'(?P<{name}>{words})' for name, words in SECTIONS.items())})"
    r"(?=\s*$|\s*\\|\s+(?![:<>=]|free\b)\S)",
    re.IGNORECASE,
)
# Inside brackets anything goes; a bracket that opens a term starts a quadratic one.
_NAME = r"[^\s\d.+\-<>=:\\*^\[\]](?:\[[^\]\\:<>=]*\]|\([^\s()\\:<>=+]*\)|[^\s+\-<>=:\\*^\[\]])*"
_TOKEN = re.compile(
    rf"\s*(?:(?P<sign>[+-])(?!>)|(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?![\d.]|,\d)"
    rf"|(?P<name>{_NAME})(?P<label>\s*:(?!:))?|(?P<operator><=?|>=?|=[<>=]?)|\\.*|(?P<other>->|::|\S))",
    re.ASCII,
)


class Token(NamedTuple):
    """``kind`` is a group of the patterns above, or "heading", "upper_side" or "eof"."""

    kind: str
    text: str
    line: int


def tokens(text: str, columns: dict[str, int]) -> Iterator[Token]:
    """Yield the tokens. A keyword among ``columns`` is a heading only alone and unindented."""
    number = 0
    for number, line in enumerate(text.split("\n")[:-1], 1):
        position = 0
        if heading := _HEADING.match(line):
            kind = heading.lastgroup or ""
            indented, alone = (
                line[0].isspace(),
                not line[heading.end() :].partition("\\")[0].strip(),
            )
            opening = (not columns and kind in ("minimize", "maximize")) or kind == "constraints"
            if (alone and not indented) or (
                heading[kind] not in columns and (alone or opening or not indented)
            ):
                yield Token("heading", kind, number)
                position = heading.end()
        if line.strip() == UPPER_SIDE_COMMENT:
            yield Token("upper_side", "", number)
        for match in _TOKEN.finditer(line.rstrip(), position):
            if kind_of_token := match.lastgroup:
                yield Token(
                    kind_of_token,
                    match["name" if kind_of_token == "label" else kind_of_token],
                    number,
                )
    while True:
        yield Token("eof", "", number)
