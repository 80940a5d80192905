"""Chooses among a large model's variables, whose families hold thousands that are alike."""

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core import families
from glpk_adv._core.types import Labels, Mask

_TURN = 3  # members of one family, before the next family has its turn


def families_of(names: Labels) -> Labels:
    """Return each name's family."""
    return np.array(list(map(families.family_of, names)), object)


def members_of(family: Labels) -> dict[str, list[int]]:
    """Return the positions that hold each family."""
    members: dict[str, list[int]] = {}
    for position, name in enumerate(family.tolist()):
        members.setdefault(name, []).append(position)
    return members


def taking_turns(family: Labels, order: NDArray[np.intp], worthy: Mask) -> NDArray[np.intp]:
    """Reorder so that no family crowds out the others. Those not ``worthy`` come last."""
    leading = order[worthy[order]]
    turn = np.empty(len(leading), int)
    for members in members_of(family[leading]).values():
        turn[members] = np.arange(len(members)) // _TURN
    return np.concatenate([leading[np.argsort(turn, kind="stable")], order[~worthy[order]]])
