"""Takes ranged rows past GLPK's LP reader, which knows rows with one side only."""

import re
from typing import NamedTuple

import numpy as np

from glpk_adv._core.types import Ints
from glpk_adv._io.lp.tokens import DECLARATIONS, UPPER_SIDE_COMMENT
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model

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


def add_first_sides(model: Model, sides: list[FirstSide]) -> bool:
    """Give the rows their first sides back. Tell whether each was indeed half of a range."""
    if not sides:
        return True
    rows = _numbers(model, [side.row for side in sides])
    if rows is None:
        return False
    values = np.array([side.value for side in sides])
    is_lower = np.array([side.is_lower for side in sides])
    lower, upper = data.get_bounds(model, rows)
    if not np.isinf(np.where(is_lower, lower, upper)).all():
        return False
    lower[is_lower], upper[~is_lower] = values[is_lower], values[~is_lower]
    data.set_bounds(model, rows, lower, upper)
    return True


def join_upper_sides(model: Model, text: bytes) -> bool:
    """Join the two rows that `write` makes of a ranged one. Tell whether all pairs still match."""
    count = text.count(UPPER_SIDE_COMMENT.encode())
    if count == 0:
        return True
    seconds = _numbers(model, [label.decode() for label in _UPPER_SIDE.findall(text)])
    if seconds is None or len(seconds) != count or seconds[0] == 0:
        return False
    firsts = seconds - 1
    lower, no_upper = data.get_bounds(model, firsts)
    no_lower, upper = data.get_bounds(model, seconds)
    if not (np.isinf(no_upper).all() and np.isinf(no_lower).all()):
        return False

    matrix = data.get_columns(model)  # each column is sorted by row
    cols = np.repeat(np.arange(model.layout.n), np.diff(matrix.start))
    in_first, in_second = np.isin(matrix.indices, firsts), np.isin(matrix.indices, seconds)
    if not (
        np.array_equal(matrix.indices[in_first] + 1, matrix.indices[in_second])
        and np.array_equal(cols[in_first], cols[in_second])
        and np.array_equal(matrix.values[in_first], matrix.values[in_second])
    ):
        return False
    data.set_bounds(model, firsts, lower, upper)
    data.delete(model, True, seconds)
    return True


def _numbers(model: Model, wanted: list[str]) -> Ints | None:
    names = data.get_names(model)[: model.layout.m]
    numbers = {name: i for i, name in enumerate(names)}
    if len(numbers) < len(names) or not all(name in numbers for name in wanted):
        return None
    return np.array([numbers[name] for name in wanted], np.int32)
