"""What comes of reading an LP file, by either route."""

from dataclasses import dataclass, field
from typing import NamedTuple

from glpk_adv._core.model_data import ModelData


class Note(NamedTuple):
    """Something to warn of, once it is clear which reading of the file is kept."""

    line: int | None
    text: str


@dataclass
class Contents:
    """A model, and what its file says besides.

    Attributes:
        only_upper: The columns that were given an upper bound and no lower one. GLPK's reader does
            not tell, so it is not used where that matters.
    """

    model: ModelData
    only_upper: list[int] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
