"""Every tolerance, with its reason. Each is a share of some size, so none depends on units."""

# ---- Starts. These only steer: a wrong guess costs time. ----

# Solvers print as few as six digits, so a value this near to a bound is taken to lie on it.
PRINTED_DIGITS = 1e-6
# Beside the mean dual, a smaller one is taken for what a solver's own tolerance has left.
NO_DUAL = 1e-7

# ---- Conflicts, least violations and alternatives ----

# Beside its terms, or beside the largest multiplier, a certificate's smaller weight is rounding.
NO_WEIGHT = 1e-13
# A smaller weight may be noise, so a solve must show whether its bound is needed.
DOUBTFUL_WEIGHT = 1e-8
# Beside its variable's terms, a smaller move may be noise, so a solve tries to do without it.
DOUBTFUL_MOVE = 1e-9
# Two totals that differ by less than this share of their terms are a tie.
SAME_TOTAL = 1e-12

# ---- Value curves, which are traced in units that bring the model's numbers near 1. ----

# Two slopes this close are one piece's: the check itself allows that much on a large model.
SAME_SLOPE = 1e-9
# A sum is off by this much of its terms, at a hundred terms of one rounding each.
SUM_ROUNDING = 1e-14
# A breakpoint comes from a solve with the basis, which loses some digits.
SAME_PLACE = 1e-11
# What is left where a step should have ended at zero, beside that step.
STEP_ROUNDING = 1e-13
# On a curve's very edge, rounding decides whether there is an optimum. These go ever further in.
NEAR_AN_EDGE = (1e-12, 1e-9, 1e-7)
# These two only steer a ratio test. A rate so small beside the largest, or so little room before a
# bound, is likely to be rounding.
NO_RATE, NO_ROOM = 1e-11, 1e-11

# ---- Rounding ----

# What a few operations leave on a number, as on 0.3 / 0.1.
LAST_DIGITS = 1e-15

# ---- Integer models. An integer column has no unit but 1. ----

# A bound is whole if it misses by this share, as one does that was printed to 13 digits.
WHOLE_BOUND = 1e-12
# GLPK's own tol_int. A point this near to whole numbers is worth rounding and checking.
NEARLY_WHOLE = 1e-5
# Two checked objectives are the same within this share of their terms.
SAME_OBJECTIVE = 1e-13
# A solver's own objective or values may be off by this share, for its tolerances.
SOLVERS_CLAIM = 1e-7
