"""Puts the fast entry points, which c/entry/entry.h explains, in front of capi's functions."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from glpk_adv._native.binding import fast
from glpk_adv._native.binding.handle import Holder
from glpk_adv._native.binding.model import Model

F = TypeVar("F", bound=Callable[..., Any])

fast.bind(Holder, Model, *Model.OUTDATED_BY_EDITS)


def fast_entry(function: F) -> F:
    """Let C do the usual case of ``function``, which is left with the rest."""
    return cast(F, fast.Entry(function.__name__, function))
