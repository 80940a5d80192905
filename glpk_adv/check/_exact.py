"""Solves a sparse square system in rational arithmetic.

FLINT's solver is dense, so it gets only the diagonal blocks of the block triangular form. In a
basis of an LP nearly all of those have one entry.
"""

import pickle
import subprocess
import sys
from graphlib import TopologicalSorter
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from glpk_adv import StateError
from glpk_adv._basis.matching import matched_rows
from glpk_adv._core.errors import OutOfTimeError
from glpk_adv._core.optional import require
from glpk_adv._core.run import Run
from glpk_adv.check import _dense as dense
from glpk_adv.check._model import Ints

Rational: TypeAlias = Any  # flint.fmpq
_QUICK = 50  # a block of this size is solved sooner than a process starts
_LONGEST_WAIT = 2e6  # seconds; the system counts them as milliseconds in 32 bits


def rationals(numbers: Any) -> list[Rational]:
    """Return the exact value of each finite float."""
    fmpq = require("flint", "python-flint").fmpq
    return [fmpq(*number.as_integer_ratio()) for number in np.asarray(numbers, float).tolist()]


def _rows(matrix: Any) -> list[list[tuple[int, Rational]]]:
    rows = matrix.tocsr()
    entries = list(zip(rows.indices.tolist(), rationals(rows.data), strict=True))
    return [entries[first:last] for first, last in pairwise(rows.indptr)]


def product(matrix: Any, x: list[Rational], run: Run) -> list[Rational]:
    """Return ``matrix @ x`` for a scipy.sparse matrix."""
    (zero,) = rationals([0])
    rows = run.in_time(_rows(matrix))
    return [sum((entry * x[j] for j, entry in row if x[j]), zero) for row in rows]


def solve(matrix: Any, b: list[Rational], run: Run) -> list[Rational] | None:
    """Return x with ``matrix @ x = b``, or None if the scipy.sparse matrix is singular."""
    if not b:
        return []
    if (equation := matched_rows(matrix)) is None:  # the one that gives each unknown
        return None
    matched = matrix.tocsr()[equation]
    rows, x = _rows(matched), [None] * len(b)
    for block in run.in_time(_blocks(matched)):
        place = {j: t for t, j in enumerate(block)}
        entries, side = [], [b[equation[j]] for j in block]
        for t, unknown in enumerate(block):
            for j, entry in rows[unknown]:
                if j in place:
                    entries.append((t, place[j], entry))
                else:
                    side[t] = side[t] - entry * x[j]
        if len(block) <= _QUICK or run.remaining is None:
            solved = dense.solve(entries, side)
        else:
            solved = _solve_in_child(entries, side, run)
        if solved is None:
            return None
        for j, value in zip(block, solved, strict=True):
            x[j] = value
    return x


def _solve_in_child(
    entries: list[tuple[int, int, Rational]], side: list[Rational], run: Run
) -> list[Rational] | None:
    command = [sys.executable, "-I", dense.__file__, *map(str, sys.path)]
    seconds = min(run.remaining or 0.0, _LONGEST_WAIT)
    task = pickle.dumps((entries, side))
    try:
        child = subprocess.run(command, input=task, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise OutOfTimeError from None
    if child.returncode:
        cause = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise StateError(f"the exact solver's process ended with code {child.returncode}: {cause}")
    solved: list[Rational] | None = pickle.loads(child.stdout)
    return solved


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
