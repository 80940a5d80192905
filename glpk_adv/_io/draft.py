"""What the writers of model files share."""

import itertools
import re
import sys
from collections.abc import Container

import numpy as np

from glpk_adv._core.model_data import ModelData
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
    """A model on its way into a file, with a record of what the format loses.

    Attributes:
        labels: The name by which each variable goes, also where the model gives none.
    """

    def __init__(self, model: ModelData, labels: list[str]) -> None:
        self.model, self.labels = model, labels
        self.losses: list[str] = []
        numbers = model.objective, model.entries, model.lower, model.upper, [model.constant]
        sizes = np.abs(np.concatenate(numbers))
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
        outward = np.concatenate([-self.model.lower, self.model.upper])
        if (np.isfinite(outward) & (outward >= INFINITY)).any():
            self.lose("bounds from 1e30 on become infinite")

    def rows(self) -> Entries:
        """Return each row's (column, value) pairs, sorted."""
        return _grouped(self.model.rows, self.model.cols, self.model.entries, self.model.m)

    def columns(self) -> Entries:
        """Return each column's (row, value) pairs, sorted."""
        return _grouped(self.model.cols, self.model.rows, self.model.entries, self.model.n)

    def names(self, spelling: Spelling) -> tuple[str, list[str], list[str]]:
        """Return valid, distinct names for the objective, the rows and the columns."""
        names = spelling.fit(self.labels, self.model.m, self.model.objective_name or "obj")
        changed = [k for k, name in enumerate(self.model.names) if name and names[k] != name]
        if changed:
            k = changed[0]
            self.lose(
                f"{len(changed)} name(s) are not valid or not distinct there, "
                f"so {self.labels[k]!r} becomes {names[k]!r}"
            )
        return names[-1], names[: self.model.m], names[self.model.m : -1]


def _grouped(outer: Ints, inner: Ints, values: Floats, count: int) -> Entries:
    """Return the sorted (inner, value) pairs for each outer index below ``count``."""
    order = np.lexsort((inner, outer))
    pairs = list(zip(inner[order].tolist(), values[order].tolist(), strict=True))
    ends = np.searchsorted(outer[order], np.arange(count + 1)).tolist()
    return [pairs[first:last] for first, last in itertools.pairwise(ends)]
