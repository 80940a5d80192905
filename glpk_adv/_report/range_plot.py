"""Draws sensitivity ranges."""

from typing import TYPE_CHECKING

import numpy as np

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.types import Floats
from glpk_adv._report.canvas import BLUE, GREY, ORANGE, axes, labels
from glpk_adv._report.ranges import DOUBT_MARK, Ranges
from glpk_adv._report.ranking import families_of, taking_turns
from glpk_adv._report.text import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WIDEST_PERCENT = 200  # a limit further out is drawn as an arrow
_NARROWEST_PERCENT = 0.01  # a narrower range is no bar to see
_LINEAR_SPREAD = 50  # bars that differ more in length get a logarithmic axis


def draw(ranges: Ranges, top: int, ax: "Axes | None") -> "Axes":
    """Draw each range as a bar, in percent of its current value."""
    if not isinstance(top, int | np.integer) or top < 1:
        raise GlpkValueError(f"top must be a positive integer, not {top!r}")
    shown = _worth_seeing(ranges, top)
    ends = _ends_in_percent(shown)
    edge = 1.15 * np.abs(ends)[np.abs(ends) <= _WIDEST_PERCENT].max(initial=0) or 100
    beside = _labels(shown)

    ax = axes(ax, 1.5 + 0.33 * len(beside), beside)
    for y in range(len(beside)):
        colour = GREY if shown.doubtful[y] else BLUE if shown.is_row[y] else ORANGE
        _draw_bar(ax, y, ends[:, y], (shown.low[y], shown.high[y]), edge, colour)
    ax.axvline(0, color=GREY, linewidth=1)
    ax.set_yticks(range(len(beside)), beside)
    lengths = ends[1] - ends[0]
    shortest, reach = lengths[lengths >= _NARROWEST_PERCENT].min(initial=edge), 1.35 * edge
    if edge > _LINEAR_SPREAD * shortest:
        linear_part = 10 ** np.floor(np.log10(shortest))
        ax.set_xscale("symlog", linthresh=linear_part)
        ticks = [0, *(sign * t for t in (0.01, 1, 100) if t >= linear_part for sign in (-1, 1))]
        ax.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        reach = edge * (edge / linear_part) ** 0.6
    ax.set(xlim=(-reach, reach), ylim=(max(len(beside), 1) - 0.4, -0.6))
    ax.set_xlabel("change, in % of the current value (of 1, where that is 0)")
    doubt = f" ({DOUBT_MARK} is doubtful)" if shown.doubtful.any() else ""
    ax.set_title(f"Where the basis stays optimal{doubt}")
    return ax


def _worth_seeing(ranges: Ranges, top: int) -> Ranges:
    """Pick the visible ranges that carry most of the objective, the nearest limit first."""
    ranges = ranges.part(np.flatnonzero(np.isfinite(ranges.current) & ~np.isnan(ranges.low)))
    ends = _ends_in_percent(ranges)
    nearer, further = np.sort(np.abs(ends), axis=0)
    visible = (further >= _NARROWEST_PERCENT) & np.isfinite(nearer) & ~ranges.doubtful
    with np.errstate(over="ignore"):
        weight = np.abs(ranges.current * np.where(ranges.is_row, ranges.dual, ranges.value))
    is_zero = ranges.current == 0  # which has no percentages
    order = np.lexsort((nearer, -weight, is_zero, ~visible))
    chosen = np.sort(taking_turns(families_of(ranges.name), order, visible & ~is_zero)[:top])
    return ranges.part(chosen[np.lexsort((further[chosen], nearer[chosen], is_zero[chosen]))])


def _ends_in_percent(ranges: Ranges) -> Floats:
    size = np.where(ranges.current == 0, 1, np.abs(ranges.current))
    with np.errstate(over="ignore"):
        ends: Floats = 100 * ((np.array([ranges.low, ranges.high]) - ranges.current) / size)
    return ends


def _labels(shown: Ranges) -> list[str]:
    kinds = np.where(shown.is_row, "bound", "coefficient")
    lines = zip(labels(shown.name), kinds, shown.current, shown.doubtful.tolist(), strict=True)
    return [
        f"{name}: {kind} {number(current)}{f' {DOUBT_MARK}' * doubtful}"
        for name, kind, current, doubtful in lines
    ]


def _draw_bar(
    ax: "Axes", y: int, percents: Floats, limits: tuple[float, float], edge: float, colour: str
) -> None:
    left, right = percents.clip(-edge, edge)
    ax.plot([left, right], [y, y], color=colour, linewidth=6, solid_capstyle="butt", alpha=0.55)
    ends = (left, limits[0], "<", -8, "right"), (right, limits[1], ">", 8, "left")
    for x, limit, arrow, offset, alignment in ends:
        ax.plot(x, y, "|" if abs(x) < edge else arrow, color=colour, markersize=9)
        ax.annotate(
            number(limit),
            (x, y),
            (offset, 0),
            textcoords="offset points",
            fontsize=8,
            ha=alignment,
            va="center",
        )
