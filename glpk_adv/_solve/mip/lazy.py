"""The lazy rows that a callback has given so far.

GLPK keeps a lazy row only in the subtree where it was added, and solves a node again whenever one
is added, even if it already holds. So all rows are kept here, and each node gets those it violates.
"""

import numpy as np

from glpk_adv._core.model_data import Compressed
from glpk_adv._core.types import Floats
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.search import Row
from glpk_adv._verify.tolerances import GLPK_DEFAULT, LARGEST_MISS, VANISHING

_GLPK_REACTS = 3 * GLPK_DEFAULT  # to a violation of a row whose largest entry is 1
_FAR = 1e300


class LazyRows:
    """Distinct rows, each scaled so that its largest entry is about 1."""

    def __init__(self) -> None:
        self._rows: dict[tuple[bytes, bytes, float, float], Row] = {}
        self._stacked: tuple[np.ndarray, ...] | None = None

    def __len__(self) -> int:
        return len(self._rows)

    def keep(self, rows: list[Row]) -> None:
        """Remember the rows that are new."""
        for cols, entries, lower, upper in rows:
            key = cols.tobytes(), entries.tobytes(), lower, upper
            if key not in self._rows:
                power = 1 - int(np.frexp(np.abs(entries).max(initial=0) or 1.0)[1])
                with np.errstate(over="ignore"):  # a bound that overflows is out of any reach
                    bounds = np.ldexp([lower, upper], power).clip([-np.inf, -_FAR], [_FAR, np.inf])
                self._rows[key] = Row(cols, np.ldexp(entries, power), *bounds.tolist())
                self._stacked = None

    def _violated_by(self, x: Floats, share: float, floor: float) -> list[int]:
        """Return the rows that a point misses by more than a share of their terms, and a floor."""
        if not self._rows:
            return []
        rows = list(self._rows.values())
        if self._stacked is None:
            owners = np.repeat(np.arange(len(rows)), [len(row.cols) for row in rows])
            self._stacked = owners, *(np.hstack(field) for field in zip(*rows, strict=True))
        owners, cols, entries, lower, upper = self._stacked
        terms = entries * x[cols]
        activity = np.bincount(owners, terms, len(rows))
        allowed = floor + share * np.bincount(owners, np.abs(terms), len(rows))
        return np.flatnonzero(abs(activity - activity.clip(lower, upper)) > allowed).tolist()

    def enforce(self, model: Model, present: set[int] | None = None) -> bool:
        """Add the rows that the model's solution violates, and tell whether there were any.

        A model whose solves are checked keeps the rows that are ``present``, and any miss counts.
        """
        x, rows = data.get_solution(model)[0][model.layout.m :], list(self._rows.values())
        if present is None:
            violated = self._violated_by(x, LARGEST_MISS, _GLPK_REACTS)
        else:
            violated = [i for i in self._violated_by(x, VANISHING, 0.0) if i not in present]
            present.update(violated)
        for row in (rows[i] for i in violated):
            first = data.append(model, True, np.array([row.lower]), np.array([row.upper]))
            start = np.array([0, len(row.cols)], np.int32)
            data.fill(model, Compressed(True, start, row.cols, row.entries), first=first)
        return bool(violated)
