"""A long conflict in a few lines: by family, with the rare families first."""

import re
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from glpk_adv._core import families
from glpk_adv._core.document import Column, Table
from glpk_adv._core.types import Floats, Labels, Mask
from glpk_adv._report.text import precise

FEW = 3  # so many are shown one by one
_NUMBER = re.compile(r"\d+")


class Family(NamedTuple):
    """Members of a conflict that are alike, by their places in it."""

    name: str
    side: str
    members: list[int]
    indexes: list[families.Parts]

    def description(self) -> str:
        """Say how many there are, and over which indexes."""
        spans = " by ".join(map(_span, zip_longest(*self.indexes, fillvalue="")))
        return f"{len(self.members):,} {self.side} bounds of {self.name}, over {spans}"


def by_family(names: Labels, sides: Labels, is_row: Mask) -> list[Family]:
    """Group the members. Names without an index are alike if only their numbers differ."""
    groups: dict[tuple[str, str, bool], Family] = {}
    for t, (name, side, kind) in enumerate(zip(names, sides, is_row.tolist(), strict=True)):
        stem, index = families.split(name)
        if not index:
            stem, index = _NUMBER.sub("*", name), tuple(_NUMBER.findall(name))
        family = groups.setdefault((stem, side, kind), Family(stem, side, [], []))
        family.members.append(t)
        family.indexes.append(index)
    return sorted(groups.values(), key=lambda family: len(family.members))


def _span(parts: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(parts))
    if len(distinct) <= FEW:
        return ", ".join(distinct)
    return f"{distinct[0]} to {distinct[-1]} ({len(distinct):,})"


def examples(family: Family, amounts: Floats) -> list[int]:
    """Return all of a small family, or else the member that would have to move least."""
    if len(family.members) <= FEW:
        return family.members
    sizes = np.nan_to_num(np.abs(amounts[family.members]), nan=np.inf)
    return [family.members[int(np.argmin(sizes))]]


def moves(names: Labels, sides: Labels, bounds: Floats, amounts: Floats) -> Table:
    """Lay out moves of single bounds."""
    return Table(
        [
            Column("Name", names),
            Column("Side", sides),
            Column("Amount", amounts),
            Column("New bound", list(map(_rounded_outward, bounds + amounts, sides)), precise),
        ]
    )


def _rounded_outward(bound: float, side: str) -> float:
    """Keep the ten digits that are printed, so that they are enough when typed into the model."""
    context = Context(10, ROUND_CEILING if side == "upper" else ROUND_FLOOR)
    return float(context.create_decimal(f"{bound:.14g}"))
