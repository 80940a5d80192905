"""The judge's tolerances. All are ratios, so that none depends on the model's units."""

# A number may be off by rtol times its terms and its unit, for which see `_units`. The default is
# what GLPK and HiGHS stop at, on a model whose numbers are near 1.
RTOL = 1e-7
# A challenge looks for bugs, so it stays clear of where solvers stop.
RTOL_OF_CHALLENGE = 1e-6
# Only an atol that the caller gives is absolute. This one stands for SHARE_OF_UNIT times RTOL.
ATOL = 1e-9

# What a claim that fails is tried with, to tell at which tolerance it would pass.
LOOSER = (1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3)

# An integer may be off by so many rtol, whatever its size: 1e-6 by default, as in HiGHS and SCIP.
INTEGER_UNIT = 10

# A unit is at most so many times what any row or column beside it would feel.
MOST_ABOVE_NEIGHBOURS = 100
# A bound that the solution does not reach leaves only rounding, where a solver shifted by it.
SHARE_OF_UNREACHED = 1e-3
# Other solvers take such a bound for none, so it tells nothing of a variable's size.
MEANT_AS_INFINITE = 1e20

# The constant is added once, and must not excuse an error in the rest of the objective.
ROUNDING_OF_CONSTANT = 1e-14

# An entry of a solve is uncertain by rtol times its own terms. Rounding also reaches it from other
# equations, through B⁻¹, and from anywhere, through updated factors. These are the shares of rtol
# granted for that: with more, a small entry could be plainly wrong and pass.
SHARE_OF_CARRIED = 1e-3
SHARE_OF_UNIT = 1e-2
# A vector's unit is its median entry, but at least this share of its largest terms.
SHARE_OF_LARGEST = 1e-2
# However its terms cancel, an entry that is clearly not zero is within this many rtol of itself.
MOST_CANCELLATION = 100

# The nearest optimal solution may move other numbers by this share of the worst one's distance.
SHARE_OF_WORST = 1e-3

# A basis with a worse condition counts as singular, since the tolerances would let anything pass.
WORST_CONDITION = 1e11

# The ratio tests skip smaller entries by default, and so do GLPK's ranges. It is their definition.
SMALLEST_PIVOT = 1e-9
