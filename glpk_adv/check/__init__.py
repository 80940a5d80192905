"""Judge another LP implementation against GLPK.

A *record* is a JSON-ready dict of what one implementation says about one model. `record` gives
GLPK's own, `from_highs` and `from_linprog` give those of HiGHS and scipy, and `compare` judges any.
`certify` settles in exact arithmetic whether a basis is optimal. The format's JSON Schema is the
file ``record.schema.json`` in this package.
"""

from glpk_adv.check._certify import Certificate, certify
from glpk_adv.check._compare import compare
from glpk_adv.check._records.from_glpk import record
from glpk_adv.check._records.from_highs import from_highs
from glpk_adv.check._records.from_linprog import from_linprog
from glpk_adv.check._report import Finding, Report

__all__ = [
    "Certificate",
    "Finding",
    "Report",
    "certify",
    "compare",
    "from_highs",
    "from_linprog",
    "record",
]

# Pickles then use the public names, which leaves the private modules free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__
