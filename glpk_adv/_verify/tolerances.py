"""Every tolerance, with its reason. Each is a share of some size, so none depends on units."""

# ---- Starts. These only steer: a wrong guess costs time. ----

# Solvers print as few as six digits, so a value this near to a bound is taken to lie on it.
PRINTED_DIGITS = 1e-6
# Beside the mean dual, a smaller one is taken for what a solver's own tolerance has left.
NO_DUAL = 1e-7
