"""The judge's tolerances, besides the ``rtol`` and ``atol`` that the user gives."""

# Solvers stop this far outside a bound, or on the wrong side of a dual: GLPK's and HiGHS's default.
SOLVER_STOPS_AT = 1e-7

# A basis with a worse condition counts as singular, since the tolerances would let anything pass.
WORST_CONDITION = 1e11

# An entry of a solve is uncertain by rtol times its own terms. Rounding also reaches it from other
# equations, through B⁻¹, and from the largest entry, through updated factors. These are the shares
# of rtol granted for that: with more, a small entry could be plainly wrong and pass. A solution
# gets less of its largest entry, which may be a huge bound that touches nothing else.
SHARE_OF_CARRIED = 1e-3
SHARE_OF_LARGEST = 1e-4
SHARE_OF_LARGEST_IN_SOLUTION = 1e-6
SHARE_OF_LARGEST_DUAL = 1e-5

# However its terms cancel, an entry that is clearly not zero is within this many rtol of itself.
MOST_CANCELLATION = 100

# The ratio tests skip smaller entries by default, and so do GLPK's ranges.
SMALLEST_PIVOT = 1e-9
