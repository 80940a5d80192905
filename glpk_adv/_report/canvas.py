"""What all pictures share. matplotlib is imported only when one is drawn."""

from collections.abc import Iterable, Sequence
from os.path import commonprefix
from typing import TYPE_CHECKING, Any

import numpy as np

from glpk_adv._core.optional import require
from glpk_adv._report.ranking import members_of
from glpk_adv._report.text import printable, shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BLUE, ORANGE, GREY = "#2b6cb0", "#dd6b20", "#718096"
_LABEL_ROOM = 56
_HUGE = 1e100


def axes(ax: "Axes | None", height: float = 4.2, beside: Sequence[str] = ()) -> "Axes":
    """Return ``ax``, or the axes of a new figure, with room for the labels ``beside`` them."""
    if ax is None:
        width = max(7.5, 5 + 0.085 * max(map(len, beside), default=0))
        pyplot = require("matplotlib.pyplot", "matplotlib")
        ax = pyplot.subplots(figsize=(width, height), layout="constrained")[1]
    assert ax is not None
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def labels(names: Iterable[str]) -> list[str]:
    """Make names fit, and keep them distinct, and text."""
    whole = [printable(name) for name in names]
    short = [shortened(name, _LABEL_ROOM) for name in whole]
    for places in _alike(short):
        start = len(commonprefix([whole[t] for t in places]))  # noqa: RUF071, as these are no paths
        for t in places:  # show where they differ, in place of where they end
            head, rest = whole[t][:12], whole[t][max(12, start - 8) :]
            if len(whole[t]) > _LABEL_ROOM and start > 20:
                short[t] = f"{head}..{rest[:26]}{'..' * (len(rest) > 26)}"
    for places in _alike(short):
        for count, t in enumerate(places, 1):
            short[t] += f" ({count})"
    return [label.replace("$", r"\$") for label in short]  # or matplotlib would read mathematics


def _alike(texts: list[str]) -> list[list[int]]:
    return [group for group in members_of(np.array(texts, object)).values() if len(group) > 1]


def unit(*numbers: Any) -> tuple[float, str]:
    """Return what to divide by, lest matplotlib overflow, and the words for the axis's label."""
    sizes = np.abs(np.concatenate([np.ravel(part) for part in numbers]))
    largest = sizes[np.isfinite(sizes)].max(initial=0)
    if largest < _HUGE:
        return 1.0, ""
    power = 10.0 ** np.floor(np.log10(largest))
    return power, f", in units of {power:.0e}"
