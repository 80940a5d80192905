"""Takes ranged rows past GLPK's LP reader, which knows rows with one side only."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Ints
from glpk_adv._io.lp.tokens import DECLARATIONS, UPPER_SIDE_COMMENT
from glpk_adv._native.binding import files

_LABEL = rb"([^\s:\\<>=+-]+)[ \t]*:"
_PLAIN_NUMBER = rb"[-+]?\d{1,99}(?:\.\d{0,99})?(?:[eE][-+]?\d\d?)?"  # never too large or small
_FIRST_SIDE = re.compile(rb"(\n[ \t]*(?:%b\s*)?)(%b)[ \t]*([<>])=?" % (_LABEL, _PLAIN_NUMBER))
# Much quicker searches, which find nothing in most files: each starts with a fixed character.
_SENSES_BEFORE_TERMS = [re.compile(sense + rb"(?![-+=\d.eE ]*\n)") for sense in (b"<", b">")]
_AFTER_ROWS = re.compile(rf"\n(?=[bgie])(?:{DECLARATIONS}|end)[\s+\\-]".encode(), re.IGNORECASE)
_UPPER_SIDE = re.compile(rb"\n *%b\n *%b" % (re.escape(UPPER_SIDE_COMMENT.encode()), _LABEL))


class FirstSide(NamedTuple):
    """The ``1 <=`` of the row ``1 <= x + y <= 4``."""

    row: str
    value: float
    is_lower: bool


def without_first_sides(text: bytes, start: int) -> tuple[bytes, list[FirstSide]]:
    """Take the first side out of each ranged row. The constraints begin at ``start``."""
    after_rows = _AFTER_ROWS.search(text, start)
    end = after_rows.start() if after_rows else start
    if not any(sense.search(text, start, end + 1) for sense in _SENSES_BEFORE_TERMS):
        return text, []
    kept, sides = [], []
    position, line = 0, 1
    for match in _FIRST_SIDE.finditer(text, start, end):
        _, label, number, sense = match.groups()
        kept.append(text[position : match.end(1)])
        position, line = match.end(), line + kept[-1].count(b"\n")
        row = label.decode() if label else f"r.{line}"  # as GLPK names it
        sides.append(FirstSide(row, float(number), is_lower=sense == b"<"))
    return b" ".join([*kept, text[position:]]), sides


def with_first_sides(model: ModelData, sides: list[FirstSide]) -> ModelData | None:
    """Give the rows their first sides back. Return None unless each was half of a range."""
    if not sides:
        return model
    rows = _numbers(model, [side.row for side in sides])
    bounds = np.array([model.upper, model.lower])
    places = [int(side.is_lower) for side in sides], rows
    if rows is None or not np.isinf(bounds[places]).all():
        return None
    bounds[places] = [side.value for side in sides]
    return replace(model, upper=bounds[0], lower=bounds[1])


def with_upper_sides_joined(model: ModelData, text: bytes) -> ModelData | None:
    """Join the two rows that `write` makes of a ranged one. Return None unless all pairs match."""
    count = text.count(UPPER_SIDE_COMMENT.encode())
    if count == 0:
        return model
    seconds = _numbers(model, [label.decode() for label in _UPPER_SIDE.findall(text)])
    if seconds is None or len(seconds) != count or seconds[0] == 0:
        return None
    firsts = seconds - 1
    in_first, in_second = np.isin(model.rows, firsts), np.isin(model.rows, seconds)
    if not (
        np.isinf([model.upper[firsts], model.lower[seconds]]).all()
        and np.array_equal(model.rows[in_first] + 1, model.rows[in_second])  # they are sorted
        and np.array_equal(model.cols[in_first], model.cols[in_second])
        and np.array_equal(model.entries[in_first], model.entries[in_second])
    ):
        return None
    upper = model.upper.copy()
    upper[firsts] = upper[seconds]
    return files.without(replace(model, upper=upper), seconds)


def _numbers(model: ModelData, wanted: list[str]) -> Ints | None:
    numbers = {name: i for i, name in enumerate(model.names[: model.m])}
    if len(numbers) < model.m or not all(name in numbers for name in wanted):
        return None
    return np.array([numbers[name] for name in wanted], np.int32)
