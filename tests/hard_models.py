"""Models that are large or slow, for the tests and the benchmarks, and the way into HiGHS."""

import numpy as np
import scipy.sparse

from glpk_adv import Problem, Status, VarStatus

PRODUCTS, MACHINES = 20, 5


def plan(rows, seed=0):
    """Return a production plan over many periods, with 25 rows and 60 columns in each.

    In each period a product is made, stocked and sold. Its balance row carries the stock on to the
    next period, and making it takes hours on two of the machines that all products share.
    """
    rng, periods = np.random.default_rng(seed), rows // (PRODUCTS + MACHINES)
    size = periods * PRODUCTS

    def draw(low, high, count=size):
        return rng.uniform(low, high, count).round(3)

    hours = np.zeros((MACHINES, PRODUCTS))
    for product in range(PRODUCTS):
        hours[rng.choice(MACHINES, 2, replace=False), product] = draw(0.5, 2, 2)
    same_period = scipy.sparse.eye_array(size)
    carried = scipy.sparse.eye_array(size, k=-PRODUCTS) - same_period
    machine_use = scipy.sparse.kron(scipy.sparse.eye_array(periods), hours, "csr")
    matrix = scipy.sparse.block_array(
        [[same_period, carried, -same_period], [machine_use, None, None]], format="csc"
    )
    matrix.eliminate_zeros()
    capacity = np.tile(hours.sum(axis=1), periods) * draw(30, 70, periods * MACHINES)

    def names(kind, count):
        return [f"{kind}_{item}_{period}" for period in range(periods) for item in range(count)]

    return Problem(
        np.concatenate([draw(4, 8), draw(0.2, 1), -draw(8, 14)]),
        matrix,
        row_lower=np.concatenate([np.zeros(size), np.full(len(capacity), -np.inf)]),
        row_upper=np.concatenate([np.zeros(size), capacity]),
        col_upper=np.concatenate([np.full(size, np.inf), draw(50, 150), draw(20, 80)]),
        row_names=names("balance", PRODUCTS) + names("hours", MACHINES),
        col_names=names("make", PRODUCTS) + names("stock", PRODUCTS) + names("sell", PRODUCTS),
    )


def staircase(m, n, seed=0, per_column=4, block=200):
    """Return a packing model whose columns each use a few rows of one block."""
    rng = np.random.default_rng(seed)
    cols = np.repeat(np.arange(n), per_column)
    first = cols * m // n // block * block
    rows = np.minimum(first + rng.integers(0, block, len(cols)), m - 1)
    matrix = scipy.sparse.csc_array((rng.uniform(0.5, 2, len(cols)).round(3), (rows, cols)), (m, n))
    return Problem(-rng.uniform(1, 2, n).round(3), matrix, row_upper=rng.uniform(5, 10, m).round(3))


def hard_problem():
    """Return a model that takes the simplex method minutes."""
    return staircase(10_000, 20_000, per_column=6, block=10_000)


def long_chain(m=300_000):
    """Return a solved model in which each column depends on all rows after it.

    Its tableau is a full triangle, so its ranges take minutes, and the tableau fills any memory.
    """
    lp = Problem(np.ones(m), scipy.sparse.eye_array(m) - scipy.sparse.eye_array(m, k=1), 1)
    lp.basis.set_statuses(np.repeat([VarStatus.AT_LOWER, VarStatus.BASIC], m))
    lp.solve()
    return lp


def market_split():
    """Return a small integer program, its relaxation solved, on which branching takes hours."""
    matrix = np.random.default_rng(0).integers(0, 100, (6, 50))
    halves = matrix.sum(axis=1) // 2
    lp = Problem(np.zeros(50), matrix, halves, halves, 0, 1, integrality=1)
    lp.solve(relax=True)
    return lp


def independent_set(nodes=1500, edges=6000):
    """Return a model, its relaxation solved, on which GLPK sets up pseudocosts for a long time."""
    rng = np.random.default_rng(0)
    tails = rng.integers(0, nodes, edges)
    heads = (tails + rng.integers(1, nodes, edges)) % nodes
    places = np.tile(np.arange(edges), 2), np.r_[tails, heads]
    matrix = scipy.sparse.csr_array((np.ones(2 * edges), places), (edges, nodes))
    return _packing(rng.integers(1, 100, nodes), matrix, 1)


def many_knapsacks(count=15_000):
    """Return a model, its relaxation solved, on which one round of GLPK's cuts takes long."""
    rng = np.random.default_rng(0)
    weights = rng.integers(5, 60, (count, 4))
    matrix = scipy.sparse.csr_array(
        (weights.ravel(), np.arange(4 * count), 4 * np.arange(count + 1))
    )
    return _packing(
        weights.ravel() + rng.integers(0, 20, 4 * count), matrix, weights.sum(axis=1) // 2
    )


def _packing(values, matrix, limits):
    lp = Problem(values, matrix, row_upper=limits, col_upper=1, maximize=True, integrality=1)
    return solve_from_highs(lp)


def solve_from_highs(lp):
    assert lp.solve(start="highs", relax=True) is Status.OPTIMAL
    return lp


def to_highs(lp):
    """Return a silent highspy.Highs that holds the same model."""
    import highspy

    m, n = lp.shape
    model, matrix = highspy.HighsLp(), lp.matrix
    model.num_row_, model.num_col_, model.offset_ = m, n, lp.constant
    model.sense_ = highspy.ObjSense.kMaximize if lp.maximize else highspy.ObjSense.kMinimize
    model.col_cost_ = lp.objective.copy()
    model.row_lower_, model.col_lower_ = np.split(lp.lower.copy(), [m])
    model.row_upper_, model.col_upper_ = np.split(lp.upper.copy(), [m])
    model.a_matrix_.start_, model.a_matrix_.index_ = matrix.indptr.copy(), matrix.indices.copy()
    model.a_matrix_.value_ = matrix.data.copy()
    highs = highspy.Highs()
    highs.silent()
    highs.passModel(model)
    return highs
