"""GLPK's C interface, line for line: glpk.h's names, argument order, 1-based indices and output.

An array is a numpy array of int32 or float64 whose slot 0 is unused, or an `intArray` or a
`doubleArray`. An output pointer is an array of one element, or None. A struct is ``glp_smcp()`` and
its like. A `Problem` is accepted as a ``glp_prob``, and `as_problem` goes the other way.

What aborts or corrupts memory in C raises a `GlpkError` here, and a refused call changes nothing.

Examples:
    >>> from glpk_adv import capi as glp
    >>> P = glp.glp_create_prob()
    >>> glp.glp_add_cols(P, 2)
    1
    >>> glp.glp_set_col_bnds(P, 2, glp.GLP_DB, 0.0, 4.0)
    >>> glp.glp_get_col_ub(P, 2)
    4.0
"""

import os as _os
import typing as _typing

from glpk_adv._native.binding.recorder import VARIABLE as _TRACING

try:
    from glpk_adv.capi._generated import *  # noqa: F403
except ModuleNotFoundError as error:
    raise ImportError(
        "glpk_adv.capi is written by the build: run 'pip install -e .' in this checkout"
    ) from error
from glpk_adv.capi._generated import LEFT_OUT as _LEFT_OUT
from glpk_adv.capi._generated import __all__ as __all__

# Pickles then use the public names, which leaves the private modules free to move.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__

if _os.environ.get(_TRACING):
    from glpk_adv.capi._tracing.recording import install as _record_calls

    _record_calls()

if not _typing.TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        message = f"module {__name__!r} has no attribute {name!r}"
        if name in _LEFT_OUT:
            message += f": {_LEFT_OUT[name]}"
        raise AttributeError(message)
