"""Records a Python program's calls. Unless it is being traced, this module is not imported."""

import functools
import inspect
import json
import os
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from glpk_adv import capi
from glpk_adv._native.binding import recorder
from glpk_adv._native.binding.handle import Handle
from glpk_adv.capi._tracing.describing import Describer
from glpk_adv.capi._tracing.lines import Values
from glpk_adv.capi._tracing.signatures import CALLBACK, FUNCTIONS

_FOLDER = os.path.join(os.getcwd(), "")
_stream = recorder.Stream()
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


class _Thread(threading.local):
    def __init__(self) -> None:
        self.in_call = False  # as in C, a terminal hook's calls are left out
        self.numbers: weakref.WeakKeyDictionary[Handle, int] = weakref.WeakKeyDictionary()


_thread = _Thread()


def install() -> None:
    """Replace capi's functions by ones that record."""
    for name in FUNCTIONS:
        setattr(capi, name, _recording(name, getattr(capi, name)))
    vars(capi).update(_swiglpk_lists(), lend=_lending_by_name(capi.lend))


def _json(value: object) -> bytes:
    return _encode(value).encode("utf-8", "backslashreplace")


def _number(handle: Handle) -> int:
    if handle not in _thread.numbers:
        _thread.numbers[handle] = _stream.number(None, 0)
    return _thread.numbers[handle]


def _name_of(kind: str, handle: Handle) -> str:
    return f"{kind}{_number(handle)}"


def _place() -> str:
    frame = sys._getframe()
    while frame.f_back and frame.f_globals is globals():
        frame = frame.f_back
    return f"{frame.f_code.co_filename.removeprefix(_FOLDER)}:{frame.f_lineno}"


def _recording(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    signature, names = FUNCTIONS[name], function.__code__.co_varnames

    @functools.wraps(function)
    def recorded(*positional: Any, **keywords: Any) -> Any:
        if _thread.in_call:
            return function(*positional, **keywords)
        values = dict(zip(names, positional, strict=False)) | keywords
        describer = Describer(signature, values, _name_of)
        try:
            _thread.in_call = True
            _stream.begin(name.encode(), _json(describer.arguments()))
            if name == "glp_intopt":
                positional, keywords = _with_recorded_callback(function, positional, keywords)
            try:
                result = function(*positional, **keywords)
            except BaseException as error:
                _end({"error": f"{type(error).__name__}: {error}"})
                raise
            _end(describer.results(result))
            return result
        finally:
            _thread.in_call = False

    return recorded


def _end(results: Values) -> None:
    _stream.end(_json(results) + b"\t" + _json(_place()))


def _with_recorded_callback(
    intopt: Callable[..., Any], positional: tuple[Any, ...], keywords: Values
) -> tuple[tuple[Any, ...], Values]:
    try:
        P, parm = inspect.signature(intopt).bind(*positional, **keywords).args
    except TypeError:
        return positional, keywords
    if not isinstance(parm, capi.glp_iocp) or not callable(callback := parm.cb_func):
        return positional, keywords

    def recorded(tree: capi.glp_tree, info: object) -> None:
        arguments = {"T": _name_of("tree", tree._handle), "reason": tree._handle.reason}
        _number(tree._handle.model)
        _stream.nest(+1)
        try:
            _stream.begin(CALLBACK.encode(), _json(arguments))
            _stream.end(None)
            _thread.in_call = False
            callback(tree, info)
        finally:
            _thread.in_call = True
            _stream.nest(-1)

    watched = capi.glp_iocp()  # on the same C struct, which a callback may change
    watched._c, watched.cb_func, watched.cb_info = parm._c, recorded, parm.cb_info
    return (P, watched), {}


def _lending_by_name(lend: Callable[..., Any]) -> Callable[..., Any]:
    """The calls of the C code then name the problem as Python's do."""

    @contextmanager
    @functools.wraps(lend)
    def lending(P: Any) -> Iterator[int]:
        with lend(P) as address:
            _stream.number(address, _number(P._handle))
            yield address

    return lending


def _swiglpk_lists() -> Values:
    """Return swiglpk's getters of whole lists, made of the calls that its own make."""

    def primals(P: Any, count: int, basic: Any, integer: Any) -> list[float]:
        getter = integer if capi.glp_get_num_int(P) else basic
        return [getter(P, k) for k in range(1, count + 1)]

    def get_row_primals(P: Any) -> list[float]:
        return primals(P, capi.glp_get_num_rows(P), capi.glp_get_row_prim, capi.glp_mip_row_val)

    def get_col_primals(P: Any) -> list[float]:
        return primals(P, capi.glp_get_num_cols(P), capi.glp_get_col_prim, capi.glp_mip_col_val)

    def get_row_duals(P: Any) -> list[float]:
        return [capi.glp_get_row_dual(P, i) for i in range(1, capi.glp_get_num_rows(P) + 1)]

    def get_col_duals(P: Any) -> list[float]:
        return [capi.glp_get_col_dual(P, j) for j in range(1, capi.glp_get_num_cols(P) + 1)]

    getters = get_row_primals, get_col_primals, get_row_duals, get_col_duals
    return {f.__name__: functools.wraps(getattr(capi, f.__name__))(f) for f in getters}
