"""Draws sensitivity ranges."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._report.canvas import BLUE, GREY, ORANGE, axes, literal
from glpk_adv._report.ranges import DOUBT_MARK, Ranges
from glpk_adv._report.text import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WIDEST_PERCENT = 200  # a limit further out is drawn as an arrow


def draw(ranges: Ranges, top: int, ax: "Axes | None") -> "Axes":
    """Draw each range as a bar, in percent of its current value."""
    if not isinstance(top, int | np.integer) or top < 1:
        raise GlpkValueError(f"top must be a positive integer, not {top!r}")
    lines: Any = map(Ranges._make, zip(*(array.tolist() for array in ranges), strict=True))
    shown = sorted((line for line in lines if math.isfinite(line.current)), key=_slack)[:top]
    distances = [abs(end) for line in shown for end in _ends_in_percent(line)]
    edge = 1.15 * max((d for d in distances if d <= _WIDEST_PERCENT), default=0) or 100

    ax = axes(ax, 1.5 + 0.33 * len(shown))
    for y, line in enumerate(shown):
        _draw_bar(ax, y, line, edge)
    ax.axvline(0, color=GREY, linewidth=1)
    ax.set_yticks(range(len(shown)), [_label(line) for line in shown])
    ax.set(xlim=(-1.35 * edge, 1.35 * edge), ylim=(max(len(shown), 1) - 0.4, -0.6))
    ax.set_xlabel("change, in % of the current value (of 1, where that is 0)")
    title = "Where the basis stays optimal"
    if any(line.doubtful for line in shown):
        title += f" ({DOUBT_MARK} is doubtful)"
    ax.set_title(title)
    return ax


def _ends_in_percent(line: Any) -> list[float]:
    unit = abs(line.current) or 1.0
    return [100 * (limit - line.current) / unit for limit in (line.low, line.high)]


def _slack(line: Any) -> tuple[bool, float, float]:
    """Order by the nearer limit. A current value of 0 has no percentages, and comes last."""
    nearer, further = sorted(map(abs, _ends_in_percent(line)))
    return line.current == 0, nearer, further


def _label(line: Any) -> str:
    kind = "bound" if line.is_row else "coefficient"
    label = f"{literal(line.name)}: {kind} {number(line.current)}"
    return f"{label} {DOUBT_MARK}" if line.doubtful else label


def _draw_bar(ax: "Axes", y: int, line: Any, edge: float) -> None:
    colour = BLUE if line.is_row else ORANGE
    if line.doubtful:
        colour = GREY
    left, right = np.clip(_ends_in_percent(line), -edge, edge)
    ax.plot([left, right], [y, y], color=colour, linewidth=6, solid_capstyle="butt", alpha=0.55)
    ends = (left, line.low, "<", -8, "right"), (right, line.high, ">", 8, "left")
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
