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
