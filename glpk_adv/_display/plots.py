"""Pictures. matplotlib is imported only when one is drawn."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._display.report import Line
from glpk_adv._display.text import number, shortened
from glpk_adv._errors import GlpkValueError
from glpk_adv._optional import require

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BLUE, _ORANGE, _GREY = "#2b6cb0", "#dd6b20", "#718096"
_MOST_CELLS, _MOST_LABELS, _MOST_SLOPES = 400, 40, 8


def _axes(ax: "Axes | None", height: float = 4.2) -> "Axes":
    if ax is None:
        pyplot = require("matplotlib.pyplot", "matplotlib")
        ax = pyplot.subplots(figsize=(7.5, height), layout="constrained")[1]
    assert ax is not None
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _literal(name: str) -> str:
    return shortened(name, 28).replace("$", r"\$")  # or matplotlib would read mathematics


def ranges(lines: Sequence[Line], top: int, ax: "Axes | None") -> "Axes":
    """Draw each range as a bar, in percent of its current value."""
    if not isinstance(top, int | np.integer) or top < 1:
        raise GlpkValueError(f"top must be a positive integer, not {top!r}")

    def percent(line: Line, limit: float) -> float:
        return 100 * (limit - line.current) / (abs(line.current) or 1.0)

    def slack(line: Line) -> tuple[bool, float, float]:
        below, above = abs(percent(line, line.low)), abs(percent(line, line.high))
        return line.current == 0, min(below, above), max(below, above)

    shown = sorted((line for line in lines if math.isfinite(line.current)), key=slack)[:top]
    ax = _axes(ax, 1.5 + 0.33 * len(shown))
    finite = [
        abs(p)
        for line in shown
        for end in (line.low, line.high)
        if abs(p := percent(line, end)) <= 200
    ]
    edge = 1.15 * max(finite, default=0) or 100
    for y, line in enumerate(shown):
        colour = _BLUE if line.is_row else _ORANGE
        ends = np.clip([percent(line, line.low), percent(line, line.high)], -edge, edge)
        ax.plot(ends, [y, y], color=colour, linewidth=6, solid_capstyle="butt", alpha=0.55)
        for x, limit, side in zip(ends, (line.low, line.high), (-1, 1), strict=True):
            ax.plot(
                x, y, "|" if abs(x) < edge else "<" if side < 0 else ">", color=colour, markersize=9
            )
            ax.annotate(
                number(limit),
                (x, y),
                (8 * side, 0),
                textcoords="offset points",
                fontsize=8,
                ha="left" if side > 0 else "right",
                va="center",
            )
    ax.axvline(0, color=_GREY, linewidth=1)
    labels = [
        f"{_literal(line.name)}: {'bound' if line.is_row else 'coefficient'} {number(line.current)}"
        for line in shown
    ]
    ax.set_yticks(range(len(shown)), labels)
    ax.set(xlim=(-1.35 * edge, 1.35 * edge), ylim=(max(len(shown), 1) - 0.4, -0.6))
    ax.set_xlabel("change, in % of the current value (of 1, where that is 0)")
    ax.set_title("Where the basis stays optimal")
    return ax


def tableau(
    matrix: Any, rows: NDArray[np.object_], columns: NDArray[np.object_], ax: "Axes | None"
) -> "Axes":
    """Draw a sparse matrix; a cell of a large one shows the largest entry that falls in it."""
    colors = require("matplotlib.colors", "matplotlib")
    ax = _axes(ax, 5)
    (m, n), entries = matrix.shape, matrix.tocoo()
    shape = max(1, min(m, _MOST_CELLS)), max(1, min(n, _MOST_CELLS))
    cell = (
        entries.row.astype(np.int64) * shape[0] // max(m, 1),
        entries.col.astype(np.int64) * shape[1] // max(n, 1),
    )
    most, least = np.zeros(shape), np.zeros(shape)
    np.maximum.at(most, cell, entries.data)
    np.minimum.at(least, cell, entries.data)
    image = np.where(most >= -least, most, least)
    peak = np.abs(image).max() or 1.0
    sizes = np.abs(image[np.abs(image) > 1e-9 * peak])
    knee = 10 ** np.floor(np.log10(np.quantile(sizes, 0.2))) if sizes.size else 1.0
    norm = (
        colors.SymLogNorm(knee, vmin=-peak, vmax=peak)
        if peak > 100 * knee
        else colors.Normalize(-peak, peak)
    )
    extent = -0.5, max(n, 1) - 0.5, max(m, 1) - 0.5, -0.5
    drawn = ax.imshow(
        np.ma.masked_equal(image, 0),
        "coolwarm",
        norm,
        aspect="auto",
        extent=extent,
        interpolation="nearest",
    )
    ax.figure.colorbar(drawn, ax=ax, label="entry")
    if m <= _MOST_LABELS:
        ax.set_yticks(range(m), [_literal(name) for name in rows])
    if n <= _MOST_LABELS:
        ax.set_xticks(range(n), [_literal(name) for name in columns], rotation=90 if n > 6 else 0)
    if m <= 20 and n <= 10:
        for i, j, entry in zip(entries.row, entries.col, entries.data, strict=True):
            ink = "white" if abs(norm(entry) - 0.5) > 0.4 else "black"
            ax.text(j, i, f"{entry:.3g}", ha="center", va="center", fontsize=9, color=ink)
    ax.set(xlabel="non-basic variable", ylabel="basic variable", title=f"Tableau, {m} × {n}")
    return ax


def curve(
    points: NDArray[np.float64],
    values: NDArray[np.float64],
    slopes: NDArray[np.float64],
    intercept: float,
    subject: str,
    reasons: tuple[str, str],
    ax: "Axes | None",
) -> "Axes":
    """Draw a piecewise-linear function; ``intercept`` places one that has no finite point."""
    ax = _axes(ax)
    ax.set(xlabel=subject.replace("$", r"\$"), ylabel="optimal value")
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
            y[end] = base[1] + slopes[end] * (x[end] - base[0])
    ax.plot(x, y, color=_BLUE, linewidth=2)
    ax.plot(x[finite], y[finite], "o", color=_BLUE, markersize=5 if len(x) < 40 else 2)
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
            ax.axvspan(x[end], x[end] + outward * margin / 2, color=_GREY, alpha=0.15, linewidth=0)
            ax.text(
                x[end] + outward * margin / 4,
                0.5,
                reason,
                rotation=90,
                ha="center",
                va="center",
                color=_GREY,
                transform=ax.get_xaxis_transform(),
            )
    ax.margins(x=0.02, y=0.1)
    return ax
