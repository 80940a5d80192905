"""States a model anew in ways that change its answers only as the mathematics says."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Restated:
    """Variable ``k`` here is ``factors[k]`` times the original's variable ``origin[k]``.

    The objective here is ``objective_factor`` times the original's, plus ``shift``. A negative
    factor swaps the bounds, or the sense.
    """

    arguments: dict
    origin: np.ndarray
    factors: np.ndarray
    objective_factor: float
    shift: float

    def objective(self, original):
        return self.objective_factor * float(original) + self.shift

    def values(self, original):
        """Restate m + n values."""
        return self.factors * np.asarray(original, float)[self.origin]

    def duals(self, original):
        """Restate m + n duals or prices."""
        return self.objective_factor / self.factors * np.asarray(original, float)[self.origin]


def restated(arguments, seed, largest=1e9, exactly=True):
    """Change the units, the signs, the sense, the constant and the order of Problem's arguments.

    Factors go from ``1 / largest`` to ``largest``. With ``exactly`` they are powers of two, so that
    nothing is rounded; otherwise powers of ten. Integer columns keep their unit.
    """
    rng = np.random.default_rng([seed, 7])
    matrix = np.asarray(arguments["matrix"], float)
    (m, n), base = matrix.shape, 2.0 if exactly else 10.0
    most = round(np.log(largest) / np.log(base))

    def spread(name, default, size):
        return np.broadcast_to(np.asarray(arguments.get(name, default), float), size)

    # Each kind of change comes alone as often as with the others.
    changed = np.repeat(rng.random(3) < 0.6, [m, n, 1]) & (
        rng.random(m + n + 1) < rng.uniform(0.3, 1.5)
    )
    units = base ** (rng.integers(-most, most + 1, m + n + 1) * changed)
    integer = spread("integrality", 0, n) != 0
    units[m:-1][integer] = 1.0
    units *= rng.choice([-1.0, 1.0], m + n + 1)
    factors, objective_factor = units[:-1], float(units[-1])

    lower = np.r_[spread("row_lower", -np.inf, m), spread("col_lower", 0, n)]
    upper = np.r_[spread("row_upper", np.inf, m), spread("col_upper", np.inf, n)]
    lower, upper = np.sort([lower * factors, upper * factors], axis=0) + 0.0
    rows, cols = rng.permutation(m), rng.permutation(n)
    shift = objective_factor * float(rng.choice([0, 0, 3, -1000, 2**30]))
    new = {
        "objective": (objective_factor * spread("objective", 0, n) / factors[m:])[cols],
        "matrix": (factors[:m, None] * matrix / factors[m:])[rows][:, cols],
        "row_lower": lower[rows],
        "row_upper": upper[rows],
        "col_lower": lower[m + cols],
        "col_upper": upper[m + cols],
        "maximize": bool(arguments.get("maximize", False)) != (objective_factor < 0),
        "constant": objective_factor * arguments.get("constant", 0.0) + shift,
    }
    if "integrality" in arguments:
        new["integrality"] = integer[cols]
    origin = np.r_[rows, m + cols]
    return Restated(new, origin, factors[origin], objective_factor, shift)
