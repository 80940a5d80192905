"""Small integer models, and all their points, in whole-number arithmetic."""

import itertools

import numpy as np

inf = np.inf


def small_model(seed, n=4, tight=False):
    """Return Problem's arguments: binary and general columns, and costs that often tie."""
    rng = np.random.default_rng(seed)
    m = rng.integers(1, 4) + tight
    matrix = rng.integers(-4, 5, (m, n))
    lower = rng.choice([0, 0, -1, -2], n)
    upper = lower + rng.choice([1, 1, 2, 3, 4], n)
    middle = matrix @ rng.uniform(lower, upper)
    below, above = rng.choice([0, 0.5, inf] if tight else [1, 3, inf], (2, m))
    return {
        "objective": rng.integers(-3, 4, n),
        "matrix": matrix,
        "row_lower": np.floor(4 * (middle - below)) / 4,
        "row_upper": np.ceil(4 * (middle + above)) / 4,
        "col_lower": lower,
        "col_upper": upper,
        "maximize": bool(seed % 2),
        "constant": float(seed % 3 * 5),
        "integrality": np.ones(n, bool),
    }


def bounds(model):
    """Return the lower and the upper bounds of all variables, shape (2, m + n)."""
    sides = [np.r_[model[f"row_{side}"], model[f"col_{side}"]] for side in ("lower", "upper")]
    return np.array(sides, float)


def all_values(model, reach=0):
    """Return the m + n values of each whole point within ``reach`` of the columns' bounds."""
    ends = zip(model["col_lower"] - reach, model["col_upper"] + reach + 1, strict=True)
    points = np.array(list(itertools.product(*itertools.starmap(range, ends))))
    return np.c_[points @ model["matrix"].T, points]


def within(values, limits):
    return values[((limits[0] <= values) & (values <= limits[1])).all(axis=1)]
