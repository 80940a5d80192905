"""GLPK's C interface, line for line: glpk.h's names, argument order, 1-based indices and output.

An array is a numpy array of int32 or float64 whose slot 0 is unused, or an `intArray` or a
`doubleArray`. An output pointer is an array of one element, or None. A struct is ``glp_smcp()`` and
its like. A `Problem` is accepted as a ``glp_prob``, and `as_problem` goes the other way.

What aborts or corrupts memory in C raises a `GlpkError` here, and a refused call changes nothing.
"""

import sys as _sys
from importlib import import_module as _import_module

from glpk_adv._native.library import GLP as _GLP
from glpk_adv._native.library import HEADER as _HEADER
from glpk_adv.capi import _table, _wrappers

# The modules of what is written by hand; `_wrappers` derives the rest from the header.
_BY_HAND = "arrays blocks environment graphs handles problems search structs swiglpk"


def _public_names() -> dict[str, object]:
    modules = [_import_module(f"{__name__}._{name}") for name in _BY_HAND.split()]
    by_hand = {
        name: item
        for module in modules
        for name, item in vars(module).items()
        if name.startswith(("glp_", "as_", "get_", "install_"))
        or name in ("intArray", "doubleArray", "DataBlock")
    }
    for item in by_hand.values():
        item.__module__ = __name__
    generated = {
        function["name"]: _wrappers.wrap(function)
        for function in _HEADER["functions"]
        if function["name"] not in by_hand and function["name"] not in _table.LEFT_OUT
    }
    constants = {f"GLP_{name}": value for name, value in vars(_GLP).items()}
    return {**constants, "DBL_MAX": _sys.float_info.max, **by_hand, **generated}


def __getattr__(name: str) -> object:
    remedy = f": {_table.LEFT_OUT[name]}" if name in _table.LEFT_OUT else ""
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}{remedy}")


globals().update(_names := _public_names())
__all__ = list(_names)
