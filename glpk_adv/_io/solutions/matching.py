"""Puts what a solution file says into the order of a model's variables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from glpk_adv._core.errors import ReadError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.spelling import FREE_MPS
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Ints
from glpk_adv._io.formats import CONSTANT_COLUMN
from glpk_adv._io.lp import writer as lp
from glpk_adv._io.solutions.statement import Entry, Statement
from glpk_adv._report.text import printable

_NO_POINT = Status.INFEASIBLE, Status.UNBOUNDED, Status.INFEASIBLE_OR_UNBOUNDED
_AS_GLPSOL_WRITES_LP = str.maketrans(" -[]", "_~()")
# The column that Gurobi, or an LP file of glpsol's, adds to make a ranged row an equation.
_RANGE_COLUMN = re.compile(r"(?:MPS_)?Rg(?P<name>.+)|~r_(?P<number>\d{1,9})")


class _Misfit(Exception):
    """The arguments: how many entries did fit, and the error."""


def matched(said: Statement, model: ModelData, labels: list[str]) -> Solution:
    """Return the solution, or raise if the file is about another model."""
    if not (said.cols or said.status or said.objective is not None or said.omits == "defaults"):
        raise said.source.error("the file holds no solution")
    m, parts = model.m, dict[str, Any]()
    if (
        said.cols
        or said.omits == "defaults"
        or (said.omits == "zeros" and said.objective is not None)
    ):
        entries = _in_order(said, model, labels)
        if said.omits == "defaults" or any(entry.status for entry in entries.values()):
            parts["statuses"] = _statuses(entries, model)
        if said.status not in _NO_POINT:
            parts |= _numbers(said, entries, model, labels)
    if said.objective is not None and said.status not in _NO_POINT:
        parts["objective_value"] = said.objective
    return Solution(
        **parts,
        status=said.status,
        _source=said.source.name,
        _row_names=np.array(labels[:m], object),
        _col_names=np.array(labels[m:], object),
        _rounding=_rounding(said, parts),
    )


def _spellings(labels: list[str], m: int) -> Iterator[Sequence[str]]:
    """Yield the names as they may have come to the solver, or gone into our CSV."""
    yield labels
    yield FREE_MPS.fit(labels, m)[:-1]
    yield lp.SPELLING.fit(labels, m)[:-1]
    yield [label.translate(_AS_GLPSOL_WRITES_LP) for label in labels]
    yield list(map(printable, labels))


def _in_order(said: Statement, model: ModelData, labels: list[str]) -> dict[int, Entry]:
    """Return the entries by variable, under the first spelling in which they all fit."""
    if said.cols and isinstance(said.cols[0][0], int):
        return _by_place(said, model)
    misfits = []
    for names in _spellings(labels, model.m):
        try:
            entries = _by_name(said, model, names)
        except _Misfit as misfit:
            misfits.append(misfit.args)
            continue
        if said.omits == "nothing":
            _require_all(said, entries, model, labels)
        return entries
    error: ReadError = max(misfits, key=lambda misfit: misfit[0])[1]
    raise error


def _by_place(said: Statement, model: ModelData) -> dict[int, Entry]:
    rows = said.rows
    if len(rows) == model.m + 1 and _is_objective(rows[0][1], said, model):
        rows = [(int(place) - 1, entry) for place, entry in rows[1:]]
    if (len(rows), len(said.cols)) != (model.m, model.n):
        raise said.source.error(
            f"this is about another model: it has {len(rows)} rows and {len(said.cols)} columns, "
            f"not {model.m} and {model.n}"
        )
    for listed in (rows, said.cols):
        for expected, (place, entry) in enumerate(listed):
            if place != expected:
                raise said.source.error("the rows and columns are not in order", entry.line)
    return dict(enumerate(entry for _, entry in [*rows, *said.cols]))


def _is_objective(row: Entry, said: Statement, model: ModelData) -> bool:
    """MathProg and HiGHS make the objective the first row, with or without its constant."""
    if row.value is None or said.objective is None:
        return False
    return bool(np.isclose(said.objective, [row.value, row.value + model.constant], atol=0).any())


def _by_name(said: Statement, model: ModelData, names: Sequence[str]) -> dict[int, Entry]:
    m, entries = model.m, dict[int, Entry]()
    if [name for name, _ in [*said.rows, *said.cols]] == list(names) and len(said.rows) == m:
        return dict(enumerate(entry for _, entry in [*said.rows, *said.cols]))  # names may repeat
    rows, cols = _places(names[:m], 0), _places(names[m:], m)
    ranges = {}
    for kind, listed, places in (("column", said.cols, cols), ("row", said.rows, rows)):
        for name, entry in listed:
            k = places.get(str(name))
            if k is None and model.constant and CONSTANT_COLUMN.fullmatch(str(name)):
                continue
            if k is None and kind == "column" and (i := _ranged_row(str(name), rows, model)) >= 0:
                ranges[i] = entry
            elif k is None or k in entries:
                cause = f"this is about another model: ours has no {kind} {name!r:.80}"
                if str(name) in places:
                    cause = f"the name of {kind} {name!r:.80} is repeated, here or in the model"
                raise _Misfit(len(entries), said.source.error(cause, entry.line))
            else:
                entries[k] = entry
    for i, added in ranges.items():
        if added.status and i in entries and entries[i].status is not VarStatus.BASIC:
            entries[i] = replace(entries[i], status=added.status)
    if ranges and said.omits == "defaults":
        said.source.warn(
            "the solver added a column for each ranged row, and the file does not tell from which "
            "bound that counts: it is taken to be the lower, as in the MPS files that we write"
        )
    return entries


def _places(names: Sequence[str], first: int) -> dict[str, int | None]:
    """Return the variable of each name, or None for a name that several have."""
    places: dict[str, int | None] = {}
    for k, name in enumerate(names, first):
        places[name] = None if name in places else k
    return places


def _ranged_row(name: str, rows: dict[str, int | None], model: ModelData) -> int:
    """Return the row that an added column stands for, or -1."""
    if not (added := _RANGE_COLUMN.fullmatch(name)):
        return -1
    i = rows.get(added["name"]) if added["name"] else int(added["number"]) - 1
    is_ranged = i is not None and 0 <= i < model.m and 0 < model.upper[i] - model.lower[i] < np.inf
    return i if i is not None and is_ranged else -1


def _require_all(
    said: Statement, entries: dict[int, Entry], model: ModelData, labels: list[str]
) -> None:
    """Only what has no effect may have been lost on the way to the solver."""
    has_bound = np.isfinite(model.lower) | np.isfinite(model.upper)
    is_used = (model.objective != 0) | (model.column_sums(model.entries != 0) > 0)
    needed = np.concatenate([has_bound[: model.m] & bool(said.rows), is_used])
    needed[list(entries)] = False
    if needed.any():
        k = int(np.argmax(needed))
        raise said.source.error(
            "this is about another model, or is truncated: it lacks "
            f"{'row' if k < model.m else 'column'} {labels[k]!r}"
        )


def _statuses(entries: dict[int, Entry], model: ModelData) -> Ints:
    """Formats differ on which side a slack is, so a variable's bounds have the last word."""
    codes = np.repeat([VarStatus.BASIC, VarStatus.AT_LOWER], [model.m, model.n])
    for k, entry in entries.items():
        codes[k] = entry.status or codes[k]
    has_lower, has_upper = np.isfinite(model.lower), np.isfinite(model.upper)
    cases = {
        VarStatus.BASIC: codes == VarStatus.BASIC,
        VarStatus.FIXED: model.lower == model.upper,
        VarStatus.AT_UPPER: has_upper & (~has_lower | (codes == VarStatus.AT_UPPER)),
        VarStatus.AT_LOWER: has_lower,
    }
    return np.select(list(cases.values()), list(cases), VarStatus.FREE).astype(np.int32)


def _numbers(
    said: Statement, entries: dict[int, Entry], model: ModelData, labels: list[str]
) -> dict[str, Any]:
    m, parts = model.m, dict[str, Any]()
    values = {k: entry.value for k, entry in entries.items() if k >= m and entry.value is not None}
    if said.omits == "open" and len(values) < model.n:
        parts["col_values"] = {labels[k]: value for k, value in values.items()}
    elif values or said.omits == "zeros":
        everything = np.zeros(m + model.n)
        if said.omits == "nothing":  # but for columns without effect
            everything = everything.clip(model.lower, model.upper)
        everything[list(values)] = list(values.values())
        parts["col_values"] = everything[m:]
    duals = {k: entry.dual for k, entry in entries.items() if k < m and entry.dual is not None}
    bounded = np.flatnonzero(np.isfinite(model.lower[:m]) | np.isfinite(model.upper[:m]))
    if duals and duals.keys() >= set(bounded.tolist()):
        parts["row_duals"] = np.array([duals.get(i, 0.0) for i in range(m)]) + 0.0
    return parts


def _rounding(said: Statement, parts: dict[str, Any]) -> dict[str, Floats | float]:
    """Return half a unit in each number's last digit."""
    if said.digits is None:
        return {}
    rounding: dict[str, Floats | float] = {}
    for name in parts.keys() - {"statuses"}:
        with np.errstate(divide="ignore"):
            last_digit = np.floor(np.log10(np.abs(parts[name]))) + 1 - said.digits
        rounding[name] = np.maximum(0.5 * 10.0**last_digit, said.resolution * (parts[name] == 0))
    if said.objective_rounding is not None and "objective_value" in parts:
        rounding["objective_value"] = said.objective_rounding
    return rounding
