"""A model as arrays: the one form in which files, libraries, solvers and judges pass it on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.types import Floats, Ints, Mask


class Compressed(NamedTuple):
    """A sparse matrix by rows or by columns, in which no entry is repeated."""

    by_row: bool
    start: Ints
    indices: Ints
    values: Floats

    @classmethod
    def of(cls, matrix: Any) -> "Compressed":
        """Take a scipy.sparse matrix: by columns if it is stored so, or else by rows."""
        if matrix.format != "csc":
            matrix = matrix.tocsr()
        start, indices = (np.asarray(part, np.int32) for part in (matrix.indptr, matrix.indices))
        return cls(matrix.format == "csr", start, indices, np.asarray(matrix.data, np.float64))

    def owners(self) -> Ints:
        """Return the row of each entry, or if the matrix is by columns, its column."""
        return np.repeat(np.arange(len(self.start) - 1, dtype=np.int32), np.diff(self.start))

    def transposed(self, count: int) -> "Compressed":
        """Compress the same matrix the other way, into ``count`` vectors."""
        order = np.argsort(self.indices, kind="stable")
        start = np.searchsorted(self.indices[order], np.arange(count + 1)).astype(np.int32)
        return Compressed(not self.by_row, start, self.owners()[order], self.values[order])


@dataclass(frozen=True, eq=False)
class ModelData:
    """Optimise ``objective @ x + constant`` with bounds on the m rows ``A @ x`` and the n columns.

    It needs no scipy, whose import would cost a small solve dearly. Derive a variant with
    ``dataclasses.replace``, and never write to the arrays.

    Attributes:
        objective: Shape (n,).
        matrix: A. GLPK's last bits depend on the order of the entries, so that is kept.
        lower: Every variable's lower bound, rows first, shape (m + n,).
        upper: Their upper bounds.
        integrality: Which columns are integer, shape (n,).
        maximize: Whether to maximise.
        constant: The objective's constant term.
        names: m + n names, with "" where there is none; or no names at all.
        title: The model's name.
        objective_name: The objective's name.
        dimensions: What the parts of each family's index are called; see `families`.
    """

    objective: Floats
    matrix: Compressed
    lower: Floats
    upper: Floats
    integrality: Mask
    maximize: bool = False
    constant: float = 0.0
    names: Sequence[str] = ()
    title: str = ""
    objective_name: str = ""
    dimensions: Mapping[str, tuple[str | None, ...]] = field(default_factory=dict)

    @property
    def n(self) -> int:
        """The number of columns."""
        return len(self.objective)

    @property
    def m(self) -> int:
        """The number of rows."""
        return len(self.lower) - self.n

    @property
    def sense(self) -> int:
        """Times this, the objective is minimised."""
        return -1 if self.maximize else 1

    @cached_property
    def rows(self) -> Ints:
        """The row of each of `entries`."""
        return self.matrix.owners() if self.matrix.by_row else self.matrix.indices

    @cached_property
    def cols(self) -> Ints:
        """The column of each of `entries`."""
        return self.matrix.indices if self.matrix.by_row else self.matrix.owners()

    @property
    def entries(self) -> Floats:
        """The non-zeros of A."""
        return self.matrix.values

    @cached_property
    def by_rows(self) -> Compressed:
        """A, compressed by rows."""
        return self.matrix if self.matrix.by_row else self.matrix.transposed(self.m)

    @cached_property
    def by_columns(self) -> Compressed:
        """A, compressed by columns."""
        return self.matrix.transposed(self.n) if self.matrix.by_row else self.matrix

    @cached_property
    def sparse(self) -> Any:
        """A as a scipy ``csc_array`` with sorted indices."""
        from scipy.sparse import csc_array

        return csc_array((self.entries, (self.rows, self.cols)), shape=(self.m, self.n))

    def row_sums(self, terms: Floats | Mask) -> Floats:
        """Add up one number for each entry, by rows."""
        return np.bincount(self.rows, terms, self.m).astype(np.float64, copy=False)

    def column_sums(self, terms: Floats | Mask) -> Floats:
        """Add up one number for each entry, by columns."""
        return np.bincount(self.cols, terms, self.n).astype(np.float64, copy=False)

    def all_values(self, col_values: Floats) -> Floats:
        """Put the rows' activities before the columns' values."""
        return np.concatenate([self.row_sums(self.entries * col_values[self.cols]), col_values])

    def all_duals(self, row_duals: Floats) -> Floats:
        """Put the reduced costs after the rows' duals."""
        priced = self.column_sums(self.entries * row_duals[self.rows])
        return np.concatenate([row_duals, self.objective - priced])

    def row_terms(self, col_values: Floats) -> Floats:
        """Return the size of each row's terms, |A| |x|."""
        return self.row_sums(np.abs(self.entries * col_values[self.cols]))

    def column_terms(self, row_duals: Floats) -> Floats:
        """Return the size of each column's terms, |A|ᵀ |y|."""
        return self.column_sums(np.abs(self.entries * row_duals[self.rows]))
