"""Finds variables, rows and columns by index or by name."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cached_property
from numbers import Number
from typing import Any, Literal

import numpy as np

from glpk_adv._core.errors import GlpkKeyError, GlpkTypeError
from glpk_adv._core.types import Ints, Labels
from glpk_adv._model import gate, labels
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model

Kind = Literal["variable", "row", "column"]
_DEFAULT_NAME = re.compile(r"[rc]([0-9]{1,10})_*")
_LEVELS = {"row": "[row]", "column": "[column]"}  # keys among the dimensions, which no family has


class Names:
    """Every variable's name. An unnamed row i is called ``r{i}``, and a column j ``c{j}``.

    It follows additions, deletions and renamings without a pass over the names. For that, each
    row and column has a serial number, which stays the same when those before it go.
    """

    def __init__(self, given: list[str], m: int) -> None:
        self._given: dict[Kind, list[str]] = {"row": given[:m], "column": given[m:]}
        self._labels: Labels | None = None

    @cached_property
    def _serials(self) -> dict[Kind, list[int]]:
        return {kind: list(range(len(given))) for kind, given in self._given.items()}

    @cached_property
    def _owners(self) -> dict[Kind, dict[str, list[int]]]:
        """The serial numbers of those that have each name."""
        owners: dict[Kind, dict[str, list[int]]] = {"row": {}, "column": {}}
        for kind, given in self._given.items():
            for serial, name in zip(self._serials[kind], given, strict=True):
                if name:
                    owners[kind].setdefault(name, []).append(serial)
        return owners

    @property
    def labels(self) -> Labels:
        """The name by which each variable goes."""
        if self._labels is None:
            if any(map(any, self._given.values())):
                names = [
                    name or self._default(kind, place)
                    for kind, given in self._given.items()
                    for place, name in enumerate(given)
                ]
            else:  # as in an analysis's own copy, which may be large
                m, n = map(len, self._given.values())
                names = [f"r{i}" for i in range(m)] + [f"c{j}" for j in range(n)]
            self._labels = gate.read_only(np.array(names, dtype=object))
        return self._labels

    def label(self, k: int) -> str:
        """Return the name by which one variable goes."""
        kind, place = self._locate(k)
        return self._given[kind][place] or self._default(kind, place)

    def _locate(self, k: int) -> tuple[Kind, int]:
        m = len(self._given["row"])
        return ("row", k) if k < m else ("column", k - m)

    def _default(self, kind: Kind, place: int) -> str:
        label = f"{kind[0]}{place}"
        while label in self._owners["row"] or label in self._owners["column"]:
            label += "_"
        return label

    def extend(self, kind: Kind, names: Sequence[str]) -> None:
        """Take note of new rows or columns."""
        serials, owners = self._serials[kind], self._owners[kind]
        for serial, name in enumerate(names, serials[-1] + 1 if serials else 0):
            serials.append(serial)
            self._given[kind].append(name)
            if name:
                owners.setdefault(name, []).append(serial)
        self._labels = None

    def delete(self, kind: Kind, places: Sequence[int]) -> None:
        """Take note that the rows or columns at these ascending places are gone."""
        for place in reversed(places):
            self._set(kind, place, "")
            del self._given[kind][place], self._serials[kind][place]

    def rename(self, k: int, name: str) -> None:
        """Take note of a variable's new name."""
        self._set(*self._locate(k), name)

    def _set(self, kind: Kind, place: int, name: str) -> None:
        owners, serial = self._owners[kind], self._serials[kind][place]
        if old := self._given[kind][place]:
            owners[old].remove(serial)
            if not owners[old]:
                del owners[old]
        if name:
            owners.setdefault(name, []).append(serial)
        self._given[kind][place] = name
        self._labels = None

    def _named(self, label: str, kind: Kind) -> list[int]:
        if label in self._owners[kind]:
            return [
                bisect_left(self._serials[kind], serial) for serial in self._owners[kind][label]
            ]
        if match := _DEFAULT_NAME.fullmatch(label):
            place, given = int(match[1]), self._given[kind]
            if place < len(given) and not given[place] and label == self._default(kind, place):
                return [place]
        return []

    def find(self, label: str, kind: Kind) -> int:
        """Return the index of a name among the rows, the columns or all variables."""
        if kind == "variable":
            rows, cols = self._named(label, "row"), self._named(label, "column")
            if rows and cols:
                raise GlpkKeyError(
                    f"both a row and a column are named {label!r}: pick one with row_var or col_var"
                )
            found = rows or [len(self._given["row"]) + j for j in cols]
        else:
            found = self._named(label, kind)
        if not found:
            hint = ": lp.select takes families and patterns" if kind == "variable" else ""
            raise GlpkKeyError(f"no {kind} is named {label!r:.80}{hint}")
        if len(found) > 1:
            raise GlpkKeyError(f"{len(found)} {kind}s are named {label!r}: give an index instead")
        return found[0]


def names_of(model: Model) -> Names:
    """Return a model's names, which are fetched once for each layout."""
    layout = model.layout
    if layout.names is None:
        layout.names = Names(data.get_names(model), layout.m)
    names: Names = layout.names
    return names


def count(model: Model, kind: Kind) -> int:
    """Count the rows, the columns or all variables."""
    layout = model.layout
    return layout.m if kind == "row" else layout.n if kind == "column" else layout.m + layout.n


def one(model: Model, key: object, name: str, kind: Kind = "variable") -> int:
    """Resolve an index or a name."""
    if isinstance(key, str):
        return names_of(model).find(key, kind)
    return gate.index(key, name, count(model, kind))


def refuse_model_parts(keys: Any, name: str) -> None:
    """A library's indexed variables iterate as their indices, which would pass for our numbers."""
    if type(keys).__module__.startswith("pyomo") or (
        isinstance(keys, Mapping)
        and not isinstance(next(iter(keys.values()), 0), Number | str | None | tuple | list)
    ):
        raise GlpkTypeError(
            f"{name} must be indices or names: for a part of a model, give lp.select(part)"
        )


def many(model: Model, keys: object, name: str, kind: Kind = "variable") -> Ints:
    """Resolve an index or a name, or a sequence of them."""
    refuse_model_parts(keys, name)
    if (
        isinstance(keys, str | bytes)
        or not hasattr(keys, "__iter__")
        or not getattr(keys, "ndim", 1)
    ):
        return np.array([one(model, keys, name, kind)], np.int32)
    if not isinstance(keys, np.ndarray) or keys.dtype.kind in "OUT":
        keys = gate.as_list(keys, name)
        if any(issubclass(found, str) for found in set(map(type, keys))):
            find = names_of(model).find
            keys = [find(key, kind) if isinstance(key, str) else key for key in keys]
    return gate.indices(keys, name, count(model, kind))


def remember_levels(model: Model, matrix: Any) -> None:
    """Note the order in which a frame's levels were joined into names, for `aligned`."""
    indexes = zip(("row", "column"), matrix.axes, strict=True)
    model.dimensions = {
        _LEVELS[kind]: tuple(index.names) for kind, index in indexes if index.nlevels > 1
    }


def aligned(model: Model, value: Any, name: str, variables: Kind | Ints, axis: int = 0) -> Any:
    """Put a pandas object in the order of these variables' names; see `labels.aligned`."""
    if not labels.is_pandas(value):
        return value
    known, m = names_of(model), model.layout.m
    if isinstance(variables, str):
        part = {"row": slice(m), "column": slice(m, None), "variable": slice(None)}[variables]
        wanted = known.labels[part].tolist()
    else:
        wanted = [known.label(k) for k in variables.tolist()]
    if model.dimensions:
        are_rows = variables == "row" if isinstance(variables, str) else (variables < m).all()
        levels = model.dimensions.get(_LEVELS["row" if are_rows else "column"], ())
        value = labels.with_levels(value, levels, axis)
    return labels.aligned(value, name, wanted, axis=axis)
