"""Records of real solvers, and records with one planted fault."""

import math

import numpy as np
import scipy.optimize
import scipy.sparse

from glpk_adv import Problem, VarStatus, check

from hard_models import to_highs

BASIS = ("statuses", "bhead")
SMALLEST = 1e-3  # faults go in numbers at least this large, so 1e-4 of one is well above atol


def highs_record(lp, **options):
    highs = to_highs(lp)
    highs.run()
    return check.from_highs(highs, **options)


def linprog_record(lp, method="highs"):
    """Return the model as linprog takes it, and linprog's record of that."""
    m, matrix = lp.shape[0], lp.matrix.tocsr()
    lower, upper = lp.lower[:m], lp.upper[:m]
    equal = lower == upper
    capped, floored = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    arguments = {
        "c": -lp.objective if lp.maximize else lp.objective,
        "A_ub": scipy.sparse.vstack([matrix[capped], -matrix[floored]]),
        "b_ub": np.concatenate([upper[capped], -lower[floored]]),
        "A_eq": matrix[equal],
        "b_eq": lower[equal],
        "bounds": np.column_stack([lp.lower[m:], lp.upper[m:]]),
    }
    result = scipy.optimize.linprog(**arguments, method=method)
    return Problem.from_linprog(**arguments), check.from_linprog(result)


def only(record, *fields):
    return {field: record[field] for field in fields}


def planted_faults(lp, record, rng):
    """Yield (field, kind of fault, a record with that one fault), for GLPK's record of an optimum.

    Each has only the field and the basis, so that no other field gives the fault away.
    """
    for field in sorted(record.keys() - {"version", "fingerprint", "optimal"}):
        for kind, wrong in _field_faults(lp, field, record[field], rng):
            yield field, kind, only(record, *BASIS) | {field: wrong}
    if worse := _worse_neighbour(lp, record):
        for field in (*BASIS, "col_values", "objective_value"):
            yield field, "non-optimal basis", only(worse, field)


def _field_faults(lp, field, value, rng):
    if field == "bhead":  # a permuted header is no fault
        header = np.array(value)
        header[rng.integers(len(header))] = rng.choice(np.setdiff1d(range(sum(lp.shape)), value))
        yield "swapped index", header
    elif field in ("statuses", "row_bind", "col_bind"):
        yield from _swapped(np.array(value), rng)
    elif isinstance(value, list) and isinstance(value[0], dict):
        first = {}
        for case in rng.permutation(value):
            for key, kind, wrong in _case_faults(lp, field, case, rng):
                first.setdefault((key, kind), case | {key: wrong})
        yield from ((kind, [case]) for (_, kind), case in first.items())
    else:
        yield from _number_faults(value, rng)


def _case_faults(lp, field, case, rng):
    for key, value in case.items():
        if key in ("x", "result"):
            for kind, wrong in _number_faults(value["value"], rng):
                yield key, kind, value | {"value": wrong}
        elif isinstance(value, float):
            yield from ((key, *fault) for fault in _number_faults(value, rng))
        elif key in ("variable", "min_var", "max_var") and value is not None:
            yield key, "wrong pivot", _runner_up(lp, field, case, key)


def _runner_up(lp, field, case, key):
    """Return the first variable that clearly loses a ratio test, or None."""
    dual = field in ("dual_rtest", "analyze_coef")
    way = case.get("direction") or (1 if key == "max_var" else -1)
    if field == "analyze_coef" and not lp.maximize:
        way = -way
    index, value = (lp.basis.eval_tab_row if dual else lp.basis.eval_tab_col)(case["k"])
    test = lp.basis.dual_rtest if dual else lp.basis.prim_rtest
    pivot = best = test((index, value), way)
    while pivot and pivot.step <= best.step * (1 + SMALLEST) + SMALLEST:
        value[pivot.position] = 0
        pivot = test((index, value), way)
    return pivot.variable if pivot else None


def _number_faults(value, rng):
    numbers = np.array(value)
    large = np.flatnonzero(np.abs(numbers) >= SMALLEST)
    if len(large):
        for kind, factor in (("flipped sign", -1), ("off by 1e-4", 1 + 1e-4)):
            wrong = numbers.copy()
            wrong.flat[rng.choice(large)] *= factor
            yield kind, wrong
    if numbers.ndim:
        yield from _swapped(numbers, rng)


def _swapped(numbers, rng):
    if len(numbers):
        first = rng.integers(len(numbers))
        others = np.flatnonzero(~np.isclose(numbers, numbers[first], SMALLEST, SMALLEST))
        if len(others):
            pair, wrong = [first, rng.choice(others)], numbers.copy()
            wrong[pair] = numbers[pair[::-1]]
            yield "swapped index", wrong


def _worse_neighbour(lp, record):
    """Return the record of the feasible basis, one pivot away, that has the worst objective."""
    duals, statuses = lp.duals, lp.basis.statuses
    moves = []
    for case in record["prim_rtest"]:
        k, way = case["k"], case["direction"]
        start = VarStatus.AT_LOWER if way > 0 else VarStatus.AT_UPPER
        if statuses[k] == start and (case["step"] or math.inf) < lp.upper[k] - lp.lower[k]:
            moves.append((abs(duals[k]) * case["step"], k, way, case["variable"]))
    loss, k, way, leaving = max(moves, default=(0, 0, 0, 0))
    if loss < 1e-4 * max(abs(lp.objective_value), 1):
        return None
    column = lp.basis.eval_tab_col(k)
    rises = way * column.value[column.index == leaving] > 0
    with lp.copy() as neighbour:
        neighbour.basis.pivot(k, leaving, "upper" if rises else "lower")
        return check.record(neighbour, sample=0)
