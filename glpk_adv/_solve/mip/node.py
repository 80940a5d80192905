"""What a callback of `Problem.solve_mip` sees, and what it may ask for."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from glpk_adv._core.errors import GlpkValueError, StateError, warn
from glpk_adv._core.types import Floats, Key
from glpk_adv._model import edits, gate, names
from glpk_adv._native.binding import data
from glpk_adv._native.binding.callbacks import stack_guard
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.search import Row
from glpk_adv._verify import tolerances

_REASONS = ("select", "preprocess", "rows", "incumbent", "heuristic", "cuts", "branch")


class _Reason(str):
    """Warns when it is compared with a misspelt reason, which would silently never be equal."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        if type(other) is str and other not in _REASONS:
            warn(
                f"node.reason is never {other!r:.60}: it is one of {', '.join(map(repr, _REASONS))}"
            )
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return self.__eq__(other) is not True

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


class View(NamedTuple):
    """What the search shows of itself. The functions are called only if the callback asks."""

    reason: str
    model: Callable[[], Model]
    as_problem: Callable[[Model], Any]
    bound: Callable[[], float]
    incumbent: Callable[[], float | None]
    depth: Callable[[], int]
    can_branch: Callable[[int], bool]


@dataclass
class Requests:
    """What a callback asked for. The search does it once the callback has returned."""

    rows: list[Row] = field(default_factory=list)
    offers: list[Floats] = field(default_factory=list)
    branch: tuple[int, str] | None = None
    stop: bool = False
    open: bool = True


def ask(callback: Callable[["Node"], object], view: View) -> Requests:
    """Call back with a node that is valid for this call only."""
    requests = Requests()
    try:
        with stack_guard():
            callback(Node(view, requests))
    finally:
        requests.open = False
    return requests


def whole_point(model: Model, col_values: object, name: str) -> Floats:
    """Convert a proposed solution, whose integer columns must be whole numbers but for rounding."""
    col_values = names.aligned(model, col_values, name, "column")
    x = gate.vector(col_values, name, model.layout.n, spread=False)
    return require_whole(model, x, name)


def require_whole(model: Model, x: Floats, name: str) -> Floats:
    """Return a copy of the columns' values, or raise if an integer one has a fraction."""
    fractional = (data.get_integrality(model) != 0) & (
        np.abs(x - x.round()) > tolerances.NEARLY_WHOLE
    )
    if fractional.any():
        where = gate.position_of(name, fractional)
        raise GlpkValueError(f"{where} = {x[fractional][0]}, but that column is integer")
    return x.copy()


class Node:
    """The state of the search at one call of a callback, and valid only during that call.

    An action takes effect when the callback returns. Using a node after that, or asking for an
    action that its `reason` does not allow, raises `StateError`.
    """

    def __init__(self, view: View, requests: Requests) -> None:
        self._view, self._requests = view, requests

    def _require(self, action: str, *reasons: str) -> View:
        if not self._requests.open:
            raise StateError("this Node was only lent to a callback, which has returned")
        if reasons and self._view.reason not in reasons:
            raise StateError(
                f"{action} needs the reason {' or '.join(map(repr, reasons))}, but this node's is "
                f"{self._view.reason!r}: test node.reason first"
            )
        return self._view

    @cached_property
    def _model(self) -> Model:
        return self._view.model()

    @property
    def reason(self) -> str:
        """Why the search has called.

        In a node's life the reasons come in this order: "select" and "preprocess", before its LP is
        solved; "rows", for lazy rows; and then either "incumbent", for a new best solution, or
        "heuristic", "cuts" and "branch".
        """
        return _Reason(self._require("reason").reason)

    @property
    def lp(self) -> Any:
        """The node's `Problem`: your columns with the node's bounds, your rows, then added rows.

        It is there to be read: to edit or solve it, take a `Problem.copy`.
        """
        return self._require("lp").as_problem(self._model)

    @property
    def bound(self) -> float:
        """No solution is better than this."""
        return self._require("bound").bound()

    @property
    def incumbent(self) -> float | None:
        """The objective of the best solution so far, or None."""
        return self._require("incumbent").incumbent()

    @property
    def depth(self) -> int:
        """How many branchings lead to this node; 0 at the root."""
        return self._require("depth").depth()

    def add_rows(
        self, matrix: Any, lower: ArrayLike = -math.inf, upper: ArrayLike = math.inf
    ) -> None:
        """Add lazy rows or cuts, given as to `Problem.add_rows`.

        For the reason "rows" they become part of the model, for the whole search. For "cuts" they
        must keep every integer solution of this node, and GLPK uses the strongest of them.
        """
        self._require("add_rows", "rows", "cuts")
        entries, new = edits.new_rows(self._model, matrix, lower, upper)
        for i, (first, last) in enumerate(pairwise(entries.start.tolist())):
            used = first + np.flatnonzero(entries.values[first:last])
            bounds = float(new.lower[i]), float(new.upper[i])
            self._requests.rows.append(Row(entries.indices[used], entries.values[used], *bounds))

    def offer(self, col_values: ArrayLike) -> None:
        """Propose a solution, for the reason "heuristic".

        Its integer columns are fixed and the rest is solved, with lazy rows. It is kept if that
        is feasible, and better than the incumbent.
        """
        self._require("offer", "heuristic")
        self._requests.offers.append(whole_point(self._model, col_values, "col_values"))

    def branch(self, col: Key, first: Literal["up", "down"] = "up") -> None:
        """Choose the column to branch on, for the reason "branch", and the side to search first."""
        view = self._require("branch", "branch")
        j = names.one(self._model, col, "col", "column")
        side = gate.choice(first, "first", ("up", "down"))
        if not view.can_branch(j):
            raise GlpkValueError(f"col = {col!r} is not an integer column with a fractional value")
        self._requests.branch = j, side

    def stop(self) -> None:
        """End the search, which returns its best solution with `Status.STOPPED`."""
        self._require("stop")
        self._requests.stop = True

    def __repr__(self) -> str:
        if not self._requests.open:
            return "<Node: no longer valid>"
        return f"<Node: {self.reason}, depth {self.depth}>"
