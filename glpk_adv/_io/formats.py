"""What the readers and the writers of model files agree on."""

import re
from pathlib import PurePath

from glpk_adv._core.spelling import SIGNATURE

FORMATS = ("mps", "fixed-mps", "free-mps", "lp", "glpk", "mathprog")
_EXTENSIONS = {
    ".mps": "mps",
    ".lp": "lp",
    ".glp": "glpk",
    ".glpk": "glpk",
    ".mod": "mathprog",
    ".model": "mathprog",
    ".gmpl": "mathprog",
}

# Stands for the missing bound of a free row, which MPS and LP readers would otherwise drop.
INFINITY = 1e30
# Few LP readers take a ranged row, so its upper side is a second row with this comment.
UPPER_SIDE = "upper side of the row above"
# Gurobi takes a bare number in an LP objective for a column, so a constant is the cost of a column
# that is fixed at 1, as in its own files. Only such a file has the second version.
CONSTANT_COLUMN = re.compile(r"Constant\d*")
SIGNED = SIGNATURE.removesuffix("1")
SIGNATURE_WITH_CONSTANT = f"{SIGNED}2"


def is_signed(text: bytes) -> bool:
    """Tell whether this package wrote a file."""
    return SIGNED.encode() in text[:100]


def format_of_name(name: str) -> str | None:
    """Return the format that a file's extension names, behind any compression's."""
    path = PurePath(name.lower())
    if path.suffix in (".gz", ".bz2", ".xz"):
        path = PurePath(path.stem)
    return _EXTENSIONS.get(path.suffix)
