"""Draws a tableau."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._core.optional import require
from glpk_adv._core.types import Floats
from glpk_adv._report.canvas import axes, labels, unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_CELLS, _MOST_LABELS = 400, 40


def draw(
    matrix: Any, rows: NDArray[np.object_], columns: NDArray[np.object_], ax: "Axes | None"
) -> "Axes":
    """Draw a sparse matrix; a cell of a large one shows the largest entry that falls in it."""
    (m, n), entries = matrix.shape, matrix.tocoo()
    scale, in_units = unit(entries.data)
    image = _image(entries) / scale
    norm = _colour_scale(image)
    ax = axes(ax, 5)
    drawn = ax.imshow(
        np.ma.masked_equal(image, 0),
        "coolwarm",
        norm,
        aspect="auto",
        extent=(-0.5, max(n, 1) - 0.5, max(m, 1) - 0.5, -0.5),
        interpolation="nearest",
    )
    ax.figure.colorbar(drawn, ax=ax, label=f"entry{in_units}")
    if m <= _MOST_LABELS:
        ax.set_yticks(range(m), labels(rows))
    if n <= _MOST_LABELS:
        ax.set_xticks(range(n), labels(columns), rotation=90 if n > 6 else 0)
    if m <= 20 and n <= 10:
        for i, j, entry in zip(entries.row, entries.col, entries.data, strict=True):
            ink = "white" if abs(norm(entry / scale) - 0.5) > 0.4 else "black"
            ax.text(j, i, f"{entry:.3g}", ha="center", va="center", fontsize=9, color=ink)
    ax.set(xlabel="non-basic variable", ylabel="basic variable", title=f"Tableau, {m} × {n}")
    return ax


def _image(entries: Any) -> Floats:
    """Return the entry of the largest size in each cell."""
    m, n = (max(size, 1) for size in entries.shape)
    height, width = min(m, _MOST_CELLS), min(n, _MOST_CELLS)
    cell = entries.row.astype(np.int64) * height // m, entries.col.astype(np.int64) * width // n
    most, least = np.zeros((2, height, width))
    np.maximum.at(most, cell, entries.data)
    np.minimum.at(least, cell, entries.data)
    image: Floats = np.where(most >= -least, most, least)
    return image


def _colour_scale(image: Floats) -> Any:
    """Return a linear scale, or a logarithmic one if many entries are far below the largest."""
    colors = require("matplotlib.colors", "matplotlib")
    sizes = np.abs(image)
    peak = sizes.max() or 1.0
    above_noise = sizes[sizes > 1e-9 * peak]
    knee = 10 ** np.floor(np.log10(np.quantile(above_noise, 0.2))) if above_noise.size else 1.0
    if peak > 100 * knee:
        return colors.SymLogNorm(knee, vmin=-peak, vmax=peak)
    return colors.Normalize(-peak, peak)
