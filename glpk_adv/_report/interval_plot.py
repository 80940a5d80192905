"""Draws an interval and a point inside it for each of some variables."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.types import Floats, Labels
from glpk_adv._report.canvas import BLUE, GREY, ORANGE, axes, labels, unit
from glpk_adv._report.ranking import families_of, taking_turns
from glpk_adv._report.text import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Words(NamedTuple):
    """The title, the axis's label, and the legend's words for the two ends and the point."""

    title: str
    axis: str
    legend: tuple[str, str, str]


def draw(
    names: Labels,
    numbers: tuple[Floats, Floats, Floats],
    interest: Floats,
    top: int,
    words: Words,
    ax: "Axes | None",
) -> "Axes":
    """Draw the ``top`` variables of most interest. An infinite end runs to the edge."""
    if not isinstance(top, int | np.integer) or top < 1:
        raise GlpkValueError(f"top must be a positive integer, not {top!r}")
    shown = taking_turns(families_of(names), np.argsort(-interest, kind="stable"), interest > 0)[
        :top
    ]
    shown = shown[np.argsort(-interest[shown], kind="stable")]
    true = np.array(numbers)[:, shown]
    scale, in_units = unit(true)
    finite = true[np.isfinite(true)] / scale if np.isfinite(true).any() else np.zeros(1)
    margin = 0.12 * (np.ptp(finite) or abs(finite[0]) or 1.0)
    low, high = finite.min() - margin, finite.max() + margin
    first, second, point = (true / scale).clip(low, high)
    y = np.arange(len(shown))

    beside = labels(names[shown])
    ax = axes(ax, 1.9 + 0.33 * len(shown), beside)
    ax.hlines(y, first, second, color=BLUE, linewidth=6, alpha=0.3)
    ax.plot(first, y, "o", color=BLUE, markersize=9, markerfacecolor="white", label=words.legend[0])
    ax.plot(second, y, "o", color=ORANGE, markersize=6, label=words.legend[1])
    ax.plot(point, y, "|", color="black", markersize=14, label=words.legend[2])
    for line in y:
        ends = np.unique(true[:2, line])
        for end, side in zip(ends[::-1], (1, -1), strict=False):
            if not np.isnan(end):
                place, offset = (np.clip(end / scale, low, high), line), (9 * side, 0)
                style: dict[str, Any] = {
                    "ha": "left" if side > 0 else "right",
                    "va": "center",
                    "fontsize": 8,
                }
                ax.annotate(number(end), place, offset, textcoords="offset points", **style)
    if low < 0 < high:
        ax.axvline(0, color=GREY, linewidth=0.8, zorder=0)
    ax.set_yticks(y, beside)
    ax.set(xlim=(low - margin, high + margin), ylim=(max(len(shown), 1) - 0.4, -0.6))
    ax.set_xlabel(words.axis + in_units)
    ax.set_title(words.title, pad=24)
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False, borderpad=0)
    return ax
