"""Small models of the kinds that statisticians bring: ill-conditioned, or in very mixed units."""

import numpy as np

inf = np.inf


def _fit(rng, design, targets):
    """Fit by the least largest error, or by the least sum of errors."""
    m, n = design.shape
    if rng.integers(2):
        matrix = np.block([[design, np.ones((m, 1))], [-design, np.ones((m, 1))]])
        lower, upper, errors = np.r_[targets, -targets], np.full(2 * m, inf), 1
    else:
        matrix, lower, upper, errors = np.c_[design, np.eye(m), -np.eye(m)], targets, targets, 2 * m
    return {
        "objective": np.r_[np.zeros(n), np.ones(errors)],
        "matrix": matrix,
        "row_lower": lower,
        "row_upper": upper,
        "col_lower": np.r_[np.full(n, -inf), np.zeros(errors)],
        "col_upper": np.full(n + errors, inf),
    }


def polynomial_in_years(rng):
    years = 1990.0 + np.arange(rng.integers(6, 9))
    targets = (np.exp((years - 1990) / 5) + rng.normal(0, 0.05, len(years))).round(4)
    return _fit(rng, np.vander(years, rng.integers(3, 6)), targets)


def trend_in_timestamps(rng):
    stamps = 1.7 * 10.0 ** rng.integers(9, 13) + np.sort(rng.choice(60, 5, replace=False))
    return _fit(rng, np.vander(stamps, 2), (np.arange(5) + rng.normal(size=5)).round(2))


def regression(rng):
    design = (rng.uniform(1, 9, (5, 2)).round(2)) * 10.0 ** rng.integers(-2, 10, 2)
    return _fit(rng, np.c_[np.ones(5), design], rng.uniform(5000, 30000, 5).round(2))


def envelopment(rng):
    """Rate the first of some firms by the inputs that a mix of all would need."""
    figures = rng.integers(1, 60, (4, 6)) * 10.0 ** rng.integers(0, 10, (4, 1))
    return {
        "objective": np.r_[np.zeros(6), 1],
        "matrix": np.block(
            [[figures[:2], -figures[:2, :1]], [figures[2:], np.zeros((2, 1))], [np.ones(6), 0]]
        ),
        "row_lower": np.r_[-inf, -inf, figures[2:, 0], 1],
        "row_upper": np.r_[0, 0, inf, inf, 1],
        "col_lower": np.zeros(7),
        "col_upper": np.full(7, inf),
    }


KINDS = {
    make.__name__: make
    for make in (polynomial_in_years, trend_in_timestamps, regression, envelopment)
}
