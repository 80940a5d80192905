"""Many tableau rows at once."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from glpk_adv._basis import factors, vectors
from glpk_adv._basis.workers import count_workers
from glpk_adv._core.optional import require
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Ints
from glpk_adv._model import names
from glpk_adv._native.binding import bulk, probe, routines
from glpk_adv._native.binding.model import Model
from glpk_adv._report import tableau_plot
from glpk_adv._report.text import Table, number, shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame
    from scipy.sparse import csr_array

_SHOWN_ROWS, _SHOWN_COLUMNS = 20, 12


@dataclass(frozen=True, eq=False, repr=False)
class Tableau(Stored):
    """Rows of the tableau: ``x[basic] = matrix @ x[nonbasic]`` for every x with x_R = A x_S.

    It prints as a labelled table, cut short when large.

    Attributes:
        basic: The variable of each row: the header, or those that were asked for.
        nonbasic: The variable of each of the n columns, ascending.
        matrix: A ``csr_array`` of shape (len(basic), n).
    """

    basic: Ints
    nonbasic: Ints
    matrix: "csr_array"
    _labels: NDArray[np.object_] = field(kw_only=True)

    def to_frame(self) -> "DataFrame":
        """Return a dense pandas table, labelled with names."""
        frame: DataFrame = require("pandas", "pandas").DataFrame(
            self.matrix.toarray(), self._labels[self.basic], self._labels[self.nonbasic]
        )
        return frame

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the entries' signs and sizes on ``ax`` or a new figure. Needs matplotlib."""
        return tableau_plot.draw(
            self.matrix, self._labels[self.basic], self._labels[self.nonbasic], ax
        )

    def _table(self, columns: int) -> Table:
        corner = self.matrix[:_SHOWN_ROWS, :columns].toarray()
        rows = [
            [shortened(self._labels[k]), *(number(entry) if entry else "." for entry in entries)]
            for k, entries in zip(self.basic, corner, strict=False)
        ]
        heads = [shortened(label) for label in self._labels[self.nonbasic[:columns]]]
        note = ""
        if corner.shape != self.matrix.shape:
            note = "... the first {} × {} of {} × {}".format(*corner.shape, *self.matrix.shape)
        return Table(["", *heads], rows, "<" + ">" * len(heads), note)

    def __repr__(self) -> str:
        tables = map(self._table, range(_SHOWN_COLUMNS, 0, -1))
        return next(table for table in tables if table.fits()).text()

    def _repr_html_(self) -> str:
        return self._table(_SHOWN_COLUMNS).html()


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
    return Tableau(basic, rows.nonbasic, matrix, _labels=names.names_of(model).labels)
