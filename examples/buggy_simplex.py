"""A short simplex method with one planted bug, and the check that finds it."""

import numpy as np

from glpk_adv import Problem, check

BAKERY = Problem(
    [30, 45, 60, 20],
    [[0, 4, 3, 2], [1, 0.5, 2, 0.5], [1, 2, 3, 1], [10, 6, 4, 3]],
    row_upper=[90, 40, 80, 300],
    maximize=True,
    row_names=["butter", "oven", "staff", "flour"],
    col_names=["bread", "croissants", "cakes", "biscuits"],
)


def simplex(lp):
    """Maximise c x where A x <= b, x >= 0 and b >= 0. Yield a record of each step, and the last."""
    m, n = lp.shape
    columns = np.hstack([np.eye(m), lp.matrix.toarray()])  # slacks first, as GLPK numbers them
    cost = np.concatenate([np.zeros(m), lp.objective])
    header = np.arange(m)
    for _ in range(10 * (m + n)):
        inverse = np.linalg.inv(columns[:, header])
        values, duals = inverse @ lp.upper[:m], cost[header] @ inverse
        gains = cost - duals @ columns
        entering = np.argmax(gains)
        if gains[entering] < 1e-9:
            break
        rates = inverse @ columns[:, entering]
        falls = rates > 1e-9
        position = np.argmin(values[falls] / rates[falls])
        direction = -1 if entering < m else 1  # as a slack rises, its row's activity falls
        pivot = {"k": entering, "direction": direction, "variable": header[position]}
        yield {"optimal": False, "bhead": header.copy(), "prim_rtest": [pivot]}
        header[position] = entering
    x = np.bincount(header, values, m + n)[m:]
    yield {"objective_value": lp.objective @ x, "col_values": x, "row_duals": duals}


if __name__ == "__main__":
    for step, record in enumerate(simplex(BAKERY)):
        report = check.compare(BAKERY, record)
        print(f"Step {step}. {report}")
        if not report.ok:
            break
