"""What all pictures share. matplotlib is imported only when one is drawn."""

from typing import TYPE_CHECKING

from glpk_adv._core.optional import require
from glpk_adv._report.text import shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BLUE, ORANGE, GREY = "#2b6cb0", "#dd6b20", "#718096"


def axes(ax: "Axes | None", height: float = 4.2) -> "Axes":
    """Return ``ax``, or the axes of a new figure, in the house style."""
    if ax is None:
        pyplot = require("matplotlib.pyplot", "matplotlib")
        ax = pyplot.subplots(figsize=(7.5, height), layout="constrained")[1]
    assert ax is not None
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def literal(name: str) -> str:
    """Make a name fit, and keep it text."""
    return shortened(name, 28).replace("$", r"\$")  # or matplotlib would read mathematics
