"""A small simplex method with branching, in which any one of ten bugs can be switched on."""

import math

import numpy as np

from glpk_adv import Solution

BUGS = {
    "other bound": "the leaving variable is left on its other bound",
    "no flip": "the entering variable may pass its own other bound",
    "free rises": "a free variable enters only upwards",
    "last column": "pricing stops one column short",
    "ratio index": "the ratio test counts among the blocking rows alone",
    "zero step": "the ratio test skips steps of zero",
    "dual sign": "a maximum's duals keep the minimum's signs",
    "constant": "the objective's constant is left out",
    "empty row": "rows without entries are dropped unseen",
    "truncation": "branching rounds toward zero, not down",
}
EPS = 1e-9


def bases(lp, lower, upper, bug=None):
    """Yield (header, values, duals, status) for each basis. Only the last has a status."""
    (m, n), sense = lp.shape, -1 if lp.maximize else 1
    columns = np.hstack([np.eye(m), -lp.matrix.toarray()])
    costs, header = sense * np.r_[np.zeros(m), lp.objective], np.arange(m)
    x = np.where(np.isfinite(lower), lower, np.where(np.isfinite(upper), upper, 0.0))
    for _ in range(10 * (m + n)):
        inverse = np.linalg.inv(columns[:, header])
        x[header] = 0
        x[header] = -inverse @ (columns @ x)
        outside = (x > upper + EPS) * 1.0 - (x < lower - EPS)
        weights = outside if outside.any() else costs
        duals = weights - weights[header] @ inverse @ columns
        may_fall = (x > lower) & (np.isfinite(upper) | (bug != "free rises"))
        gains = ((duals < -EPS) & (x < upper)) | ((duals > EPS) & may_fall)
        gains[-1] &= bug != "last column"
        if not gains.any():
            yield header, x, duals, "infeasible" if outside.any() else "optimal"
            return
        yield header, x, duals, None
        q = np.argmax(gains)
        rates = np.sign(duals[q]) * inverse @ columns[:, q]
        # A variable that is outside its bounds blocks when it comes back to the nearer one.
        at_upper = np.where(outside[header], outside[header] > 0, rates > 0)
        targets = np.where(at_upper, upper[header], lower[header])
        blocks = (np.abs(rates) > EPS) & (outside[header] * rates <= 0) & np.isfinite(targets)
        steps = np.where(blocks, (targets - x[header]) / np.where(blocks, rates, 1), np.inf)
        if bug == "zero step":
            steps[steps < EPS] = np.inf
        own = np.inf if bug == "no flip" else upper[q] - lower[q]
        if own == steps.min(initial=np.inf) == np.inf:
            yield header, x, duals, "unbounded"
            return
        if own <= steps.min(initial=np.inf):
            x[q] = upper[q] if duals[q] < 0 else lower[q]
            continue
        position = np.argmin(steps[blocks] if bug == "ratio index" else steps)
        p, other = header[position], (lower if at_upper[position] else upper)[header[position]]
        x[p] = other if bug == "other bound" and np.isfinite(other) else targets[position]
        header[position] = q
    yield header, x, duals, "iteration limit"


def solve(lp, bug=None):
    m, sense = lp.shape[0], -1 if lp.maximize else 1
    lower, upper = lp.lower.copy(), lp.upper.copy()
    if bug == "empty row":
        empty = np.flatnonzero(abs(lp.matrix).sum(axis=1) == 0)
        lower[empty], upper[empty] = -np.inf, np.inf
    best, waiting = Solution(status="infeasible"), [(lower, upper)]
    for _ in range(2000):
        if not waiting:
            return best
        lower, upper = waiting.pop()
        *_, (_, x, duals, status) = bases(lp, lower, upper, bug)
        value = lp.objective @ x[m:] + (bug != "constant") * lp.constant
        is_worse = best.status == "optimal" and sense * (value - best.objective_value) >= 0
        if status == "infeasible" or is_worse:
            continue
        fractional = m + np.flatnonzero(lp.integrality & (np.abs(x - x.round())[m:] > 1e-7))
        if status == "iteration limit" or (status == "unbounded" and not len(fractional)):
            return Solution(status=status)
        if not len(fractional):
            y = duals[:m] * (1 if bug == "dual sign" else sense)
            best = Solution(status=status, objective_value=value, col_values=x[m:], row_duals=y)
            continue
        k, raised, lowered = fractional[0], lower.copy(), upper.copy()
        lowered[k] = int(x[k]) if bug == "truncation" else math.floor(x[k])
        raised[k] = lowered[k] + 1
        if lowered[k] >= upper[k]:  # only the bug gets here, and would branch for ever
            continue
        waiting += [(a, b) for a, b in ((raised, upper), (lower, lowered)) if a[k] <= b[k]]
    return Solution(status="iteration limit")
