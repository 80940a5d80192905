"""How names and numbers are spelt in the files that we write."""

import itertools
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

# The first comment of a written file. The number is the version of its conventions; a release must
# read every earlier one, and tests/samples has a file of each.
SIGNATURE = "Written by glpk_adv, format 1"


def exact(value: float) -> str:
    """Return the shortest digits that read back as the same float."""
    return repr(float(value)).removesuffix(".0")


class Spelling(NamedTuple):
    """The names that a format can hold.

    Attributes:
        valid: Matches those.
        repair: Suggests one for a name that it cannot hold.
        not_for_columns: Matches the start of those that only a row can have.
        shared: Whether a row and a column must differ in name.
    """

    valid: "re.Pattern[str]"
    repair: Callable[[str], str]
    not_for_columns: "re.Pattern[str]" = re.compile("(?!)")
    shared: bool = False

    def fit(self, labels: Sequence[str], m: int, objective: str = "obj") -> list[str]:
        """Return valid, distinct names for the m rows, the columns and, last, the objective."""
        names, last = [*labels, objective], len(labels)
        rows, cols = range(m), range(m, last)
        for name_space in [[*cols, *rows, last]] if self.shared else [[*rows, last], [*cols]]:
            taken: set[str] = set()
            misfits = []
            for k in name_space:
                if names[k] in taken or not self._holds(names[k], k in cols):
                    misfits.append(k)
                else:
                    taken.add(names[k])
            for k in misfits:
                letter, first = ("c", k - m) if k in cols else ("r", k)
                # With this step, no other variable is offered the same number.
                numbered = (f"{letter}{serial}" for serial in itertools.count(first, last + 1))
                candidates = itertools.chain([self.repair(names[k])], numbered)
                names[k] = next(
                    name
                    for name in candidates
                    if name not in taken and self._holds(name, k in cols)
                )
                taken.add(names[k])
        return names

    def _holds(self, name: str, is_column: bool) -> bool:
        if is_column and self.not_for_columns.match(name):
            return False
        return bool(self.valid.fullmatch(name)) and len(name.encode(errors="replace")) <= 255


def _without_spaces(name: str) -> str:
    return re.sub(r"\s", "_", name)


# HiGHS takes a line that starts with one of these for that section, indented or not.
_MPS_SECTIONS = "NAME|OBJSENSE?|OBJNAME|[QC]SECTION|QC?MATRIX"
_NOT_RESERVED = rf"(?!(?i:'MARKER'|{_MPS_SECTIONS})\Z)"
_MARKER = re.compile(r"MARKER\Z")  # CPLEX takes the markers' lines for that column's
FREE_MPS = Spelling(re.compile(_NOT_RESERVED + r"[^\s$*]\S*"), _without_spaces, _MARKER)
FIXED_MPS = Spelling(re.compile(_NOT_RESERVED + r"(?![$*])[!-~]{1,8}"), _without_spaces, _MARKER)
