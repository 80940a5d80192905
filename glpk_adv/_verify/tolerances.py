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

# ---- The check of an answer. c/verify/conditions.h says what counts as noise. ----

# A row or a reduced cost may miss by this share of its terms for each variable of the model, since
# rounding grows with the size; but never by more than the second.
MISS_PER_VARIABLE, LARGEST_MISS = 1e-12, 1e-9
# The objectives by the values and by the duals agree to this share, the constant left out.
OBJECTIVE = 1e-9
# Once a second solve has found the same optimum, GLPK's numbers are kept if they miss by no more.
HARMLESS = 1e-6
# For that, the objectives must agree to this share on a small model, where a tie-break can hide in
# the last digits. It grows with the square of the size, up to OBJECTIVE.
CONFIRMED_OBJECTIVE = 1e-12
# An optimum of 0 has no size to go by. It is held against the least cost, in natural units.
NOISY_ZERO = 1e-12
# On a large model, GLPK's tolerance leaves a stray dual of the wrong sign whose terms are as tiny
# as itself. Beside the median dual in natural units, that much is forgiven once the optimum is
# confirmed. Netlib's bnl2, with 5,813 variables, needs the most.
STRAY_DUAL_PER_VARIABLE, STRAY_DUAL = 3e-7, 2e-3
LARGE_MODEL = 500
# Where its terms cancel by more than this, the duals tell the objective better than the values.
CANCELLATION = 1e4
# An answer is blurred if rounding could move the objective or a row by this share of itself,
BLUR = 1e-9
# or if a reduced cost has the wrong sign by this share of its terms, and by far more than the basic
# ones are from zero.
WRONG_SIGN, BEYOND_NOISE = 1e-14, 30
# A blurred answer is ill-conditioned if a row's terms are this many of its natural units.
ILL_CONDITIONED = 1e4
# In a ray or a Farkas certificate, a sum that must vanish may be this share of its terms,
VANISHING = 1e-13
# and one that must be positive must be more than this.
MARGIN = 1e-14
# GLPK's default tol_bnd and tol_dj, which are absolute. A user who loosens them loosens the check.
GLPK_DEFAULT = 1e-7
# glp_exact's numbers are rounded fractions, so they miss by no more than this unless it has moved
# the data. It moves each by up to 1e-9 of itself, which is why a miss below the second is no news.
EXACT_METHOD, EXACT_METHODS_DATA = 1e-14, 1e-7

# ---- Variability ----

# Two checked solves give one variable the same value within this share of it.
SAME_VALUE = 1e-10
# Where the entries span more than this even in natural units, those units tell nothing of noise.
EVEN_ENTRIES = 1e10
