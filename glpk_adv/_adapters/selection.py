"""Finds a problem's variables by family, by pattern, or by a part of the source model."""

import numbers
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from glpk_adv._adapters.adapter import Members
from glpk_adv._adapters.libraries import adapter_class, library_of
from glpk_adv._adapters.names import acceptable
from glpk_adv._core import families
from glpk_adv._core.errors import GlpkKeyError, GlpkTypeError, quietly
from glpk_adv._core.types import Ints, Labels
from glpk_adv._model import gate


def select(names: Labels, m: int, what: object) -> Ints:
    """Do as `Problem.select` says."""
    chosen = np.zeros(len(names), bool)
    listed: list[str] = names.tolist()
    texts: set[str] = set()
    rows: list[str | int] = []
    cols: list[str | int] = []
    for item in _items(what):
        if isinstance(item, str):
            texts.add(item)
        elif isinstance(item, Members):
            rows += item.rows
            cols += item.cols
        else:
            chosen[gate.index(item, "what", len(names))] = True
    if texts:
        chosen |= _among(listed, texts)
        for pattern in sorted(texts.difference(listed)):
            chosen[families.select(listed, pattern)] = True
    if rows or cols:
        found = np.concatenate([_found(listed[:m], rows), _found(listed[m:], cols)])
        if not found.any():
            raise GlpkKeyError(
                f"the problem has nothing of {[*rows, *cols][0]!r:.80}: it is fixed, inactive or "
                "unused, or of another model"
            )
        chosen |= found
    return np.flatnonzero(chosen).astype(np.int32)


def _items(what: object) -> Iterator[object]:
    """Yield texts, numbers and the `Members` of libraries' objects."""
    if isinstance(what, str | numbers.Integral):
        yield what
    elif (library := library_of(what)) and (members := adapter_class(library).members(what)):
        yield members
    elif isinstance(what, Iterable) and not isinstance(what, bytes):
        for item in what.values() if isinstance(what, Mapping) else what:
            yield from _items(item)
    else:
        raise GlpkTypeError(
            "select takes a name, a family, a pattern, a model's variable or constraint, or a list "
            f"of these, not {type(what).__name__}"
        )


def _among(names: list[str], wanted: set[str]) -> np.ndarray:
    return np.array([name in wanted for name in names], bool)


def _found(names: list[str], keys: list[str | int]) -> np.ndarray:
    with quietly():
        found = _among(names, set(acceptable([key for key in keys if isinstance(key, str)])))
    found[[key for key in keys if not isinstance(key, str) and key < len(names)]] = True
    return found
