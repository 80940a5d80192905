"""Many tableau rows at once."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._basis import factors, vectors
from glpk_adv._basis.workers import count_workers
from glpk_adv._core.document import Column, Document, Table
from glpk_adv._core.families import Dimensions
from glpk_adv._core.optional import require
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Ints
from glpk_adv._model import names
from glpk_adv._native.binding import bulk, probe, routines
from glpk_adv._native.binding.model import Model
from glpk_adv._report import tableau_plot
from glpk_adv._report.result import Result
from glpk_adv._report.text import number, panels, render, shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame
    from scipy.sparse import csr_array

_SHOWN_COLUMNS = 12


@dataclass(frozen=True, eq=False, repr=False)
class Tableau(Stored, Result):
    """Rows of the tableau: ``x[basic] = matrix @ x[nonbasic]`` for every x with x_R = A x_S.

    It prints as a labelled table, cut short when large.

    Attributes:
        basic: The variable of each row: the header, or those that were asked for.
        nonbasic: The variable of each of the n columns, ascending.
        matrix: A ``csr_array`` of shape (len(basic), n).
        verified: Whether the basis is that of a solve whose answer passed its check. The entries
            are GLPK's either way. It is false in a tableau that release 0.2.0 or earlier pickled.
    """

    basic: Ints
    nonbasic: Ints
    matrix: "csr_array"
    verified: bool = field(kw_only=True, default=False)
    _labels: NDArray[np.object_] = field(kw_only=True)
    _dimensions: Dimensions | None = field(default=None, kw_only=True, compare=False)

    @property
    def complete(self) -> bool:
        """Always true, as no limit cuts this work short."""
        return True

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.matrix.toarray(), dtype)

    def to_dict(self) -> dict[str, Any]:
        """Return ``basic``, ``nonbasic`` and ``matrix`` by name."""
        return {"basic": self.basic, "nonbasic": self.nonbasic, "matrix": self.matrix}

    def _frame(self, words: bool) -> "DataFrame":
        """Dense, and labelled with names on both sides."""
        frame: DataFrame = require("pandas", "pandas").DataFrame(
            self.matrix.toarray(), self._labels[self.basic], self._labels[self.nonbasic]
        )
        return frame

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the entries' signs and sizes on ``ax`` or a new figure. Needs matplotlib."""
        return tableau_plot.draw(
            self.matrix, self._labels[self.basic], self._labels[self.nonbasic], ax
        )

    def _table(self, rows: int | None, columns: int | None, name_room: int = 20) -> Table:
        corner = self.matrix[:rows, :columns].toarray()
        basic, nonbasic = (
            [shortened(name, name_room) for name in self._labels[variables]]
            for variables in (self.basic[:rows], self.nonbasic[:columns])
        )
        entries = (Column(*column, _entry) for column in zip(nonbasic, corner.T, strict=True))
        note = "... the first {} × {} of {} × {}".format(*corner.shape, *self.matrix.shape)
        return Table([Column("", basic), *entries], note * (corner.shape != self.matrix.shape))

    def _document(self, most: int | None) -> Document:
        if most is None:
            return Document([Document([panel]) for panel in panels(self._table(None, None, 40))])
        return Document([self._table(most, _SHOWN_COLUMNS)])

    def __repr__(self) -> str:
        fitting = panels(self._table(self._shown, _SHOWN_COLUMNS))[0]
        return render(self._table(self._shown, len(fitting.columns) - 1))


def _entry(value: float) -> str:
    return number(value) if value else "."


def compute(model: Model, variables: object, *, workers: int = 1) -> Tableau:
    """Do as `Basis.tableau` says. The caller holds the model's lock."""
    from scipy.sparse import csr_array

    threads = count_workers(workers)
    if variables is None:
        factors.ensure(model)
        basic = routines.header(model)
    else:
        basic = names.many(model, variables, "variables").copy()
        vectors.require_side(model, basic, basic=True)
        factors.ensure(model)
    rows = bulk.tableau_rows(model, probe.best_kernels(), basic, threads)
    # With starts wider than the indices, scipy would widen those too.
    start = rows.start.astype(np.int32) if len(rows.values) < 2**31 else rows.start
    matrix = csr_array((rows.values, rows.indices, start), shape=(len(basic), model.layout.n))
    verified = model.quality is not None and model.quality.verified
    labels = names.names_of(model).labels
    return Tableau(
        basic,
        rows.nonbasic,
        matrix,
        verified=verified,
        _labels=labels,
        _dimensions=model.dimensions,
    )
