"""Draws a value curve."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from glpk_adv._report.canvas import BLUE, GREY, axes, unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_SLOPES = 8


def draw(
    points: NDArray[np.float64],
    values: NDArray[np.float64],
    slopes: NDArray[np.float64],
    intercept: float,
    subject: str,
    reasons: tuple[str, str],
    ax: "Axes | None",
) -> "Axes":
    """Draw a piecewise-linear function; ``intercept`` places one that has no finite point."""
    ax = axes(ax)
    (x_scale, x_units), (y_scale, y_units) = unit(points), unit(values, slopes, intercept)
    ax.set(xlabel=subject.replace("$", r"\$") + x_units, ylabel=f"optimal value{y_units}")
    points, values, intercept = points / x_scale, values / y_scale, intercept / y_scale
    if not len(points):
        ax.text(0.5, 0.5, f"{reasons[0]} throughout", ha="center", transform=ax.transAxes)
        return ax
    finite = np.isfinite(points)
    anchors = points[finite] if finite.any() else np.zeros(1)
    margin = 0.25 * (np.ptp(anchors) or abs(anchors[0]) or 4.0)
    x, y = np.clip(points, anchors.min() - margin, anchors.max() + margin), values.copy()
    for end, inner in ((0, 1), (-1, -2)):
        if not finite[end]:
            base = (x[inner], y[inner]) if finite[inner] else (0.0, intercept)
            y[end] = base[1] + slopes[end] / y_scale * x_scale * (x[end] - base[0])
    ax.plot(x, y, color=BLUE, linewidth=2)
    ax.plot(x[finite], y[finite], "o", color=BLUE, markersize=5 if len(x) < 40 else 2)
    if len(slopes) <= _MOST_SLOPES:
        for t, slope in enumerate(slopes):
            middle = (x[t] + x[t + 1]) / 2, (y[t] + y[t + 1]) / 2
            ax.annotate(
                f"slope {slope + 0.0:.4g}",
                middle,
                (-4 * np.sign(slope), 5),
                textcoords="offset points",
                fontsize=9,
                ha="right" if slope > 0 else "left" if slope < 0 else "center",
            )
    for end, inner, reason in ((0, -1, reasons[0]), (-1, 0, reasons[1])):
        if reason:
            outward = np.sign(x[end] - x[inner]) or (1 if end else -1)
            ax.axvspan(x[end], x[end] + outward * margin / 2, color=GREY, alpha=0.15, linewidth=0)
            ax.text(
                x[end] + outward * margin / 4,
                0.5,
                reason,
                rotation=90,
                ha="center",
                va="center",
                color=GREY,
                transform=ax.get_xaxis_transform(),
            )
    ax.margins(x=0.02, y=0.1)
    return ax
