"""Solves a sparse square system in rational arithmetic.

FLINT's solver is dense, so it gets only the diagonal blocks of the block triangular form. In a
basis of an LP nearly all of those have one entry.
"""

from graphlib import TopologicalSorter
from typing import Any, TypeAlias

import numpy as np

from glpk_adv._optional import require
from glpk_adv.check._matching import matched_rows
from glpk_adv.check._model import Ints

Rational: TypeAlias = Any  # flint.fmpq


def rationals(numbers: Any) -> list[Rational]:
    """Return the exact value of each finite float."""
    fmpq = require("flint", "python-flint").fmpq
    return [fmpq(*number.as_integer_ratio()) for number in np.asarray(numbers, float).tolist()]


def _rows(matrix: Any) -> list[list[tuple[int, Rational]]]:
    rows = matrix.tocsr()
    entries = list(zip(rows.indices.tolist(), rationals(rows.data), strict=True))
    return [entries[first:last] for first, last in zip(rows.indptr, rows.indptr[1:], strict=False)]


def product(matrix: Any, x: list[Rational]) -> list[Rational]:
    """Return ``matrix @ x`` for a scipy.sparse matrix."""
    (zero,) = rationals([0])
    return [sum((entry * x[j] for j, entry in row if x[j]), zero) for row in _rows(matrix)]


def solve(matrix: Any, b: list[Rational]) -> list[Rational] | None:
    """Return x with ``matrix @ x = b``, or None if the scipy.sparse matrix is singular."""
    if not b:
        return []
    if (equation := matched_rows(matrix)) is None:  # the one that gives each unknown
        return None
    matched = matrix.tocsr()[equation]
    fmpq_mat = require("flint", "python-flint").fmpq_mat
    rows, x = _rows(matched), [None] * len(b)
    for block in _blocks(matched):
        place = {j: t for t, j in enumerate(block)}
        square, side = fmpq_mat(len(block), len(block)), [b[equation[j]] for j in block]
        for t, unknown in enumerate(block):
            for j, entry in rows[unknown]:
                if j in place:
                    square[t, place[j]] = entry
                else:
                    side[t] = side[t] - entry * x[j]
        try:
            solved = square.solve(fmpq_mat(len(block), 1, side))
        except ZeroDivisionError:
            return None
        for j, value in zip(block, solved.entries(), strict=True):
            x[j] = value
    return x


def _blocks(matched: Any) -> list[list[int]]:
    """Group the unknowns so that each group's equations need only it and earlier ones."""
    from scipy.sparse.csgraph import connected_components

    label: Ints
    count, label = connected_components(matched, connection="strong")
    members: list[list[int]] = [[] for _ in range(count)]
    for unknown, block in enumerate(label.tolist()):
        members[block].append(unknown)
    entries = matched.tocoo()
    order: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(range(count), ()))
    for block, needed in zip(label[entries.row].tolist(), label[entries.col].tolist(), strict=True):
        if block != needed:
            order.add(block, needed)
    return [members[block] for block in order.static_order()]
