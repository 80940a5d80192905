"""Orders a basis into block triangular form, which keeps each block's denominators to itself."""

from graphlib import TopologicalSorter
from typing import TypeAlias

import numpy as np

from glpk_adv._basis.matching import matched_rows
from glpk_adv._solve.exact.meter import Meter
from glpk_adv._solve.exact.rational import RationalLp, Terms

Block: TypeAlias = tuple[list[int], list[int]]  # as many equations as variables

_SMALL = 40  # a block of this size is solved sooner than scipy splits it


def diagonal_blocks(lp: RationalLp, basic: list[int]) -> list[Block]:
    """Return blocks whose equations have no basic variable of a later block."""
    equations, unknowns = set(range(lp.data.m)), set(basic)
    last = _peel(unknowns, lp.columns, equations, lp.rows, lp.meter)
    first = _peel(equations, lp.rows, unknowns, lp.columns, lp.meter)
    rest = _split(lp, sorted(equations), sorted(unknowns)) if equations else []
    return [*(([i], [k]) for i, k in first), *rest, *(([i], [k]) for k, i in reversed(last))]


def restricted(lp: RationalLp, equations: list[int], unknowns: list[int]) -> list[Terms]:
    """Return a block's rows, with its unknowns counted from 0."""
    place = {k: j for j, k in enumerate(unknowns)}
    rows = lp.meter.run.in_time(lp.rows[i] for i in equations)
    return [{place[k]: entry for k, entry in row.items() if k in place} for row in rows]


def _peel(
    lines: set[int],
    terms: list[Terms],
    crossing: set[int],
    crossing_terms: list[Terms],
    meter: Meter,
) -> list[tuple[int, int]]:
    """Take out each line that meets only one crossing line, and that too. Return the pairs."""
    counts = {line: len(crossing.intersection(terms[line])) for line in lines}
    singles, pairs = [line for line, count in counts.items() if count == 1], []
    while singles:
        if counts[line := singles.pop()] != 1:
            continue
        (partner,) = crossing.intersection(terms[line])
        meter.spend(1)
        lines.remove(line)
        crossing.remove(partner)
        pairs.append((line, partner))
        for other in lines.intersection(crossing_terms[partner]):
            counts[other] -= 1
            if counts[other] == 1:
                singles.append(other)
    return pairs


def _split(lp: RationalLp, equations: list[int], unknowns: list[int]) -> list[Block]:
    if len(equations) <= _SMALL:
        return [(equations, unknowns)]
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    rows = restricted(lp, equations, unknowns)
    start = np.cumsum([0, *map(len, rows)], dtype=np.int32)
    cols = np.array([j for row in rows for j in row], np.int32)
    pattern = csr_array((np.ones(len(cols)), cols, start), shape=(len(rows), len(rows)))
    if (giving := matched_rows(pattern)) is None:  # singular: elimination will tell where
        return [(equations, unknowns)]
    count, labels = connected_components(pattern[giving], connection="strong")
    blocks: list[Block] = [([], []) for _ in range(count)]
    label = labels.tolist()
    order: TopologicalSorter[int] = TopologicalSorter()
    for j, i in enumerate(giving.tolist()):
        lp.meter.spend(len(rows[i]))
        blocks[label[j]][0].append(equations[i])
        blocks[label[j]][1].append(unknowns[j])
        order.add(label[j], *{label[other] for other in rows[i]} - {label[j]})
    return [blocks[number] for number in order.static_order()]
