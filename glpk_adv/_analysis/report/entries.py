"""What a report says of each row and column, and in which order."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.types import Floats, Ints, Labels, Mask
from glpk_adv._report.ranking import taking_turns

DECISION, UNUSED, LIMIT, ROOM = "decision", "unused", "limit", "room"


@dataclass(frozen=True, eq=False)
class Entries:
    """Arrays with an entry for each variable; `ModelReport.to_dict` says what they mean.

    The orders are kept once asked for, so the roles, values and duals must be settled by then.
    """

    variable: Ints
    name: Labels
    family: Labels
    role: Labels
    integer: Mask
    value: Floats
    coef: Floats
    lower: Floats
    upper: Floats
    binding: Labels
    dual: Floats
    down: Floats
    up: Floats
    bound_from: Floats
    bound_to: Floats
    coef_from: Floats
    coef_to: Floats
    cost_of_use: Floats
    break_even: Floats
    min: Floats
    max: Floats

    def arrays(self) -> dict[str, NDArray[Any]]:
        """Return the arrays by name."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def part(self, chosen: NDArray[Any] | slice) -> "Entries":
        """Return some of the entries."""
        return Entries(**{name: array[chosen] for name, array in self.arrays().items()})

    def __len__(self) -> int:
        return len(self.variable)

    @property
    def is_row(self) -> Mask:
        """Which are rows."""
        return np.isin(self.role, (LIMIT, ROOM))

    @property
    def bound(self) -> Floats:
        """The bound that binds, or else the nearer one."""
        upper_is_nearer = np.abs(self.upper - self.value) < np.abs(self.value - self.lower)
        return np.where(upper_is_nearer, self.upper, self.lower)

    @property
    def share(self) -> Floats:
        """Each column's part of the objective."""
        return self.coef * self.value + 0.0

    @cached_property
    def decisions(self) -> NDArray[np.intp]:
        """The places of the columns in use, the largest part of the objective first."""
        order = self._ranked(self.role == DECISION, -np.abs(self.share), -np.abs(self.value))
        return order[np.argsort(self.value[order] == 0, kind="stable")]

    @cached_property
    def limits(self) -> NDArray[np.intp]:
        """The places of the bounds that bind, first those of which a percent does most."""
        binds = (self.binding != "") & (self.role != UNUSED) & (self.role != ROOM)
        worth = np.abs(self.dual * np.where(binds, self.bound, 0))
        return self._ranked(binds, -worth, -np.abs(self.dual))

    @cached_property
    def unused(self) -> NDArray[np.intp]:
        """The places of the columns at 0, first those that are nearest to paying."""
        distance = np.divide(
            np.abs(self.dual), np.abs(self.coef), np.full(len(self), np.inf), where=self.coef != 0
        )
        return self._ranked(
            self.role == UNUSED, distance, np.where(self.dual, np.abs(self.dual), np.inf)
        )

    @cached_property
    def with_room(self) -> NDArray[np.intp]:
        """The places of the rows that have a bound but do not bind, the fullest first."""
        bound = self.bound
        chosen = (self.role == ROOM) & (self.binding == "") & np.isfinite(bound)
        room, can_fill = np.abs(bound - self.value), chosen & (bound != 0)
        share = np.divide(room, np.abs(bound), np.full(len(self), np.inf), where=can_fill)
        return self._ranked(chosen, share, room)

    def _ranked(self, chosen: Mask, first: Floats, second: Floats) -> NDArray[np.intp]:
        places = np.flatnonzero(chosen)
        return taking_turns(
            self.family, places[np.lexsort((second[places], first[places]))], chosen
        )
