"""A problem as plain lists, ready to be written, with a record of what the format loses."""

import itertools
import re
import sys
from collections.abc import Container
from typing import Any

import numpy as np

from glpk_adv._core.spelling import Spelling
from glpk_adv._core.types import Floats, Ints
from glpk_adv._io.formats import INFINITY

Entries = list[list[tuple[int, float]]]


def unused(name: str, taken: Container[str]) -> str:
    """Return the name, or else the first with a number after it that is not taken."""
    numbered = (f"{name}{serial}" for serial in itertools.count(1))
    return next(
        candidate for candidate in itertools.chain([name], numbered) if candidate not in taken
    )


class Draft:
    """What a writer needs. Variables are numbered rows first."""

    def __init__(self, state: dict[str, Any], labels: list[str]) -> None:
        self.losses: list[str] = []
        self.n = len(state["objective"])
        self.m = len(labels) - self.n
        self.labels = labels
        self.given_names: list[str] = state["names"]
        self.title, self.objective_name = state["titles"]
        self.maximize: bool = state["maximize"]
        self.constant: float = state["constant"]
        self.objective: list[float] = state["objective"].tolist()
        self.integer: list[int] = state["integrality"].tolist()
        self.lower: list[float] = state["lower"].tolist()
        self.upper: list[float] = state["upper"].tolist()
        self._entry_rows, self._entry_values = state["row_index"], state["entries"]
        self._entry_cols = np.repeat(
            np.arange(self.n, dtype=np.int32), np.diff(state["column_start"])
        )

        numbers = [state[key] for key in ("objective", "entries", "lower", "upper")]
        sizes = np.abs(np.concatenate([*numbers, [self.constant]]))
        if ((sizes > 0) & (sizes < sys.float_info.min)).any():
            self.lose("numbers below 2.3e-308 become zero")
        if re.search("[\udc80-\udcff]", "".join(labels)):
            self.lose("a name is not UTF-8, so all will be taken for Latin-1")

    def lose(self, what: str) -> None:
        """Record a loss, once."""
        if what not in self.losses:
            self.losses.append(what)

    def check_large_bounds(self) -> None:
        """Record the loss of finite bounds that MPS and LP readers take for infinite."""
        if any(
            -np.inf < low <= -INFINITY or INFINITY <= high < np.inf
            for low, high in zip(self.lower, self.upper, strict=True)
        ):
            self.lose("bounds from 1e30 on become infinite")

    def rows(self) -> Entries:
        """Return each row's (column, value) pairs, sorted."""
        return _grouped(self._entry_rows, self._entry_cols, self._entry_values, self.m)

    def columns(self) -> Entries:
        """Return each column's (row, value) pairs, sorted."""
        return _grouped(self._entry_cols, self._entry_rows, self._entry_values, self.n)

    def names(self, spelling: Spelling) -> tuple[str, list[str], list[str]]:
        """Return valid, distinct names for the objective, the rows and the columns."""
        names = spelling.fit(self.labels, self.m, self.objective_name or "obj")
        changed = [k for k, name in enumerate(self.given_names) if name and names[k] != name]
        if changed:
            k = changed[0]
            self.lose(
                f"{len(changed)} name(s) are not valid or not distinct there, "
                f"so {self.labels[k]!r} becomes {names[k]!r}"
            )
        return names[-1], names[: self.m], names[self.m : -1]


def _grouped(outer: Ints, inner: Ints, values: Floats, count: int) -> Entries:
    """Return the sorted (inner, value) pairs for each outer index below ``count``."""
    order = np.lexsort((inner, outer))
    pairs = list(zip(inner[order].tolist(), values[order].tolist(), strict=True))
    ends = np.searchsorted(outer[order], np.arange(count + 1)).tolist()
    return [pairs[first:last] for first, last in itertools.pairwise(ends)]
