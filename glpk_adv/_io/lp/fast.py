"""Reads an LP file with GLPK's reader, several times faster than the parser, where that is safe.

What the reader does not know, but tools write, is taken out of the text and put into the model.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

from glpk_adv._core.model_data import ModelData
from glpk_adv._io.attempt import attempt
from glpk_adv._io.lp import ranges
from glpk_adv._io.lp.aliases import Aliases
from glpk_adv._io.lp.contents import Contents
from glpk_adv._io.lp.tokens import HEADINGS, SECTIONS, is_heading

# At the start of a line GLPK takes any beginning of a keyword, such as "b", for the keyword.
_KEYWORDS = "minimize minimum maximize maximum s.t. st. bounds generals integers binaries end"
_BEGINNINGS = {word[:size] for word in _KEYWORDS.split() for size in range(1, len(word))}
_FALSE_KEYWORDS = "|".join(re.escape(word) for word in sorted(_BEGINNINGS) if not is_heading(word))
_FALSE_KEYWORD = re.compile(
    rf"\n(?=[a-z])(?:{_FALSE_KEYWORDS})[\s:<>=+\\-]".encode(), re.IGNORECASE
)
# In a bound it takes any name after ">= -" for infinity.
_FALSE_INFINITY = re.compile(rb">=?\s*-\s*(?!inf(?:inity)?\s)[^\s\d.]", re.IGNORECASE)
# It makes a column of an indented or unknown heading, and of half of a name in parentheses.
_KEYWORD_COLUMN = re.compile(
    rf"\n(?=[a-z.]+[12]?\n)(?:{HEADINGS}|lazy|user|inf|infinity|free)\n", re.IGNORECASE
)
_HALF_NAME = re.compile(r"\n[^\n()]*(?:\([^\n()]*\n|\))")
# A minus sign that follows something without a space, other than in a number.
HYPHENATED = re.compile(rb"-(?<=\S-)(?<![\d.][eE]-)")

_CONSTRAINTS = re.compile(rf"\n(?:{SECTIONS['constraints']}) *(?=\n)".encode(), re.IGNORECASE)
_LAST_CONSTANT = re.compile(rb" ([+-]) ?(\d{1,99}(?:\.\d+)?(?:[eE][+-]?\d\d?)?) *$")
_INTEGER_HEADING = re.compile(
    rf"\n(?=[bgi])(?:({SECTIONS['binary']})|{SECTIONS['general']})(?=[\s\\])".encode(),
    re.IGNORECASE,
)
_HIGHS_ENDING = b"\nsemi\nend\n"


def read(text: bytes, *, hyphens: bool) -> Contents | None:
    """Return what the parser would, or None if GLPK's reader is not sure to give that."""
    aliases = Aliases(text)
    text = aliases.text
    if _FALSE_KEYWORD.search(text) or _FALSE_INFINITY.search(text):
        return None
    if hyphens and HYPHENATED.search(text):
        return None
    model = _read_plain(text)
    if model is None or _has_false_column(model.names[model.m :]) or _has_wide_binary(model, text):
        return None
    given = [*model.names, model.objective_name]
    restored = aliases.restored(given)
    if restored is None:
        return None
    if restored is not given:
        model = replace(model, names=restored[:-1], objective_name=restored[-1])
    return Contents(model)


def _has_false_column(columns: Sequence[str]) -> bool:
    lines = "\n".join(["", *columns, ""])
    has_parentheses = "(" in lines or ")" in lines
    return bool(_KEYWORD_COLUMN.search(lines) or (has_parentheses and _HALF_NAME.search(lines)))


def _has_wide_binary(model: ModelData, text: bytes) -> bool:
    """Tell whether a column under Binary may have bounds beyond 0 and 1, which GLPK keeps."""
    is_wide = model.integrality & ((model.lower < 0) | (model.upper > 1))[model.m :]
    if not is_wide.any():
        return False
    _, *sections = _INTEGER_HEADING.split(text)
    binary = b" ".join(
        body for word, body in zip(sections[::2], sections[1::2], strict=True) if word
    )
    listed = set(binary.decode().replace("\\", " ").split())
    return not listed.isdisjoint(compress(model.names[model.m :], is_wide))


def _read_plain(text: bytes) -> ModelData | None:
    """Read a text whose names GLPK takes."""
    if text.endswith(_HIGHS_ENDING):  # an empty section, whose heading GLPK does not know
        text = text.removesuffix(_HIGHS_ENDING) + b"\nend\n"
    first_sides: list[ranges.FirstSide] = []
    constant = 0.0
    if heading := _CONSTRAINTS.search(text):
        text, first_sides = ranges.without_first_sides(text, heading.end())
        text, constant = _without_constant(text, heading.start())

    model, messages = attempt([text], "lp")
    if model is None or any("'end' missing" in message.text for message in messages):
        return None
    model = ranges.with_first_sides(replace(model, constant=constant), first_sides)
    return model and ranges.with_upper_sides_joined(model, text)


def _without_constant(text: bytes, end: int) -> tuple[bytes, float]:
    """Take out a constant that closes the objective, whose last line stops at ``end``."""
    start = text.rfind(b"\n", 0, end) + 1
    term = _LAST_CONSTANT.search(text, start, end)
    if not term or b"\\" in text[start:end]:
        return text, 0.0
    return text[: term.start()] + text[end:], float(term[1] + term[2]) + 0.0
