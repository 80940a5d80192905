"""Judge another solver, and find its bugs.

A *record* is a JSON-ready dict of what one implementation says about one model. `record` gives
GLPK's own, `from_highs` and `from_linprog` give those of HiGHS and scipy, and `compare` judges any,
or a `Solution`, or a solver's file. `challenge` finds models that a solver gets wrong, and `shrink`
makes such a model small.
`certify` settles in exact arithmetic whether a basis is optimal. The format's JSON Schema is the
file ``record.schema.json`` in this package.
"""

from glpk_adv.check._certify import Certificate, certify
from glpk_adv.check._challenge.challenging import challenge
from glpk_adv.check._challenge.result import Challenge, Failure
from glpk_adv.check._challenge.shrinking import shrink
from glpk_adv.check._compare import compare
from glpk_adv.check._records.from_glpk import record
from glpk_adv.check._records.from_highs import from_highs
from glpk_adv.check._records.from_linprog import from_linprog
from glpk_adv.check._report import Finding, Report

__all__ = [
    "Certificate",
    "Challenge",
    "Failure",
    "Finding",
    "Report",
    "certify",
    "challenge",
    "compare",
    "from_highs",
    "from_linprog",
    "record",
    "shrink",
]

# Pickles then use the public names, which leaves the private modules free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__
