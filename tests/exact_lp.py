"""A textbook simplex method in exact fractions, and small awkward models for it."""

import itertools
import math
from fractions import Fraction

import numpy as np

from glpk_adv.check._challenge import models

inf = np.inf
KINDS = tuple(models.awkward.KINDS)


def exact_optimum(
    objective, matrix, row_lower, row_upper, col_lower, col_upper, maximize=False, constant=0.0
):
    """Return "infeasible", "unbounded" or the optimum of Problem(...), by Bland's rule."""
    m, n = np.shape(matrix)
    sense = -1 if maximize else 1
    lower, upper = (
        [b if abs(b) == inf else Fraction(b) for b in np.r_[cols, rows].tolist()]
        for cols, rows in ((col_lower, row_lower), (col_upper, row_upper))
    )
    costs = [sense * Fraction(float(c)) for c in objective] + [0] * m
    # Each basic variable as a sum of the non-basic ones.
    tableau = {n + i: dict(enumerate(map(Fraction, map(float, matrix[i])))) for i in range(m)}
    resting = {j: next((b for b in (lower[j], upper[j]) if abs(b) != inf), 0) for j in range(n)}
    while True:
        x = resting | {k: sum(a * resting[j] for j, a in r.items()) for k, r in tableau.items()}
        penalties = [int(x[k] > upper[k]) - int(x[k] < lower[k]) for k in range(m + n)]
        weights = penalties if any(penalties) else costs
        for q in sorted(resting):
            rate = weights[q] + sum(weights[k] * row[q] for k, row in tableau.items())
            if (rate < 0 and x[q] < upper[q]) or (rate > 0 and x[q] > lower[q]):
                break
        else:
            if any(penalties):
                return "infeasible"
            return sense * sum(c * x[k] for k, c in enumerate(costs)) + Fraction(constant)
        stops = []
        for k, entry in [(q, 1), *((k, row[q]) for k, row in tableau.items())]:
            speed = entry if rate < 0 else -entry
            ahead = [b for b in (lower[k], upper[k]) if speed and abs(b) != inf]
            if penalties[k]:
                ahead = (
                    [upper[k] if penalties[k] > 0 else lower[k]] if speed * penalties[k] < 0 else []
                )
            else:
                ahead = [b for b in ahead if b == (upper[k] if speed > 0 else lower[k])]
            stops += [((b - x[k]) / speed, k, b) for b in ahead]
        if not stops:
            return "unbounded"
        _, p, resting_place = min(stops)
        if p != q:
            old = tableau.pop(p)
            new = {j: -a / old[q] for j, a in old.items() if j != q} | {p: 1 / old[q]}
            for row in tableau.values():
                factor = row.pop(q)
                for j, a in new.items():
                    row[j] = row.get(j, 0) + factor * a
            tableau[q] = new
            del resting[q]
        resting[p] = resting_place


def arguments_of(source):
    """Return Problem's arguments for a model's data."""
    m = source.m
    arguments = {
        "objective": source.objective,
        "matrix": source.sparse.toarray(),
        "row_lower": source.lower[:m],
        "row_upper": source.upper[:m],
        "col_lower": source.lower[m:],
        "col_upper": source.upper[m:],
        "maximize": source.maximize,
        "constant": source.constant,
    }
    return arguments | ({"integrality": source.integrality} if source.integrality.any() else {})


def awkward_arguments(kind, seed, size=8):
    """Return Problem's arguments for a small model of one of the challenge's kinds."""
    return arguments_of(models.generate(kind, seed, size))


def enumerated_optimum(integrality=0, **arguments):
    """As `exact_optimum`, by trying every whole value of the integer columns, which are bounded."""
    integer = np.flatnonzero(np.broadcast_to(integrality, len(arguments["objective"])))
    lower, upper = arguments["col_lower"], arguments["col_upper"]
    optima = []
    for whole in itertools.product(
        *(range(math.ceil(lower[j]), math.floor(upper[j]) + 1) for j in integer)
    ):
        fixed = {"col_lower": np.array(lower, float), "col_upper": np.array(upper, float)}
        fixed["col_lower"][integer] = fixed["col_upper"][integer] = whole
        optima.append(exact_optimum(**arguments | fixed))
    numbers = [found for found in optima if not isinstance(found, str)]
    best = (max if arguments.get("maximize") else min)(numbers, default="infeasible")
    return "unbounded" if "unbounded" in optima else best
