"""Reads a record, and refuses a malformed one.

This is a stored format: record.schema.json describes it, and tests/samples has a record of each
`VERSION`, all of which a release must read.
"""

import difflib
import hashlib
import math
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from glpk_adv import SparseVector, VarStatus
from glpk_adv._core.errors import GlpkIndexError, GlpkTypeError, GlpkValueError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate

VERSION = 1
Case: TypeAlias = dict[str, Any]
Convert: TypeAlias = Callable[[Any, str], Any]

SOLUTION = ("objective_value", "col_values", "row_values", "row_duals", "col_duals")
BASIS = ("statuses", "bhead", "row_bind", "col_bind")
ROUTINES = (
    "ftran",
    "btran",
    "eval_tab_row",
    "eval_tab_col",
    "transform_row",
    "transform_col",
    "prim_rtest",
    "dual_rtest",
    "analyze_bound",
    "analyze_coef",
)
BY_POSITION = ("row_bind", "col_bind", "ftran", "btran")


class Record:
    """A well-formed record of one model.

    Attributes:
        optimal: Whether it claims an optimum.
        fields: Each field that holds something to judge, converted.
        counted_from_one: The fields whose indices fit the model only if they start at 1.
    """

    def __init__(self, source: object, model: ModelData) -> None:
        raw = _mapping(source, "record")
        _require_version(raw.get("version", VERSION))
        _refuse_unknown(
            raw, "record", ("version", "fingerprint", "optimal", *SOLUTION, *BASIS, *ROUTINES)
        )
        if "fingerprint" in raw:
            _require_same_model(raw["fingerprint"], fingerprint(model))
        self._raw, self._model = raw, model
        self.optimal = gate.flag(raw.get("optimal", True), "optimal")
        self.fields: dict[str, Any] = {}
        self.counted_from_one: list[str] = []
        for field in (*SOLUTION, *BASIS, *ROUTINES):
            if field in raw:
                self._read(field)
        self._require_enough()

    def _read(self, field: str) -> None:
        try:
            value = _Reader(self._model, base=0).field(field, self._raw[field])
        except GlpkIndexError:
            if (value := self.from_one(field)) is None:
                raise
            self.counted_from_one.append(field)
        if field not in ROUTINES or value:
            self.fields[field] = value

    def from_one(self, field: str) -> Any:
        """Return a field read as if its indices started at 1, or None if they cannot."""
        try:
            return _Reader(self._model, base=1).field(field, self._raw[field])
        except GlpkIndexError:
            return None

    def _require_enough(self) -> None:
        if not self.fields:
            raise GlpkValueError(
                "the record holds nothing to check: give col_values, statuses or another result"
            )
        for field in self.fields:
            if field in BY_POSITION and "bhead" not in self.fields:
                raise GlpkValueError(f"{field} goes by position in the header: give bhead too")
        if "statuses" not in self.fields and "bhead" not in self.fields:
            for field in self.fields:
                if field in ROUTINES or not self.optimal:
                    raise GlpkValueError(
                        f"{field} can be judged only on its basis: give statuses or bhead too"
                    )


def fingerprint(model: ModelData) -> str:
    """Hash all that results depend on: not names, scaling, integrality or the basis.

    Stored records hold this, so it must never change.
    """
    matrix, digest = model.sparse, hashlib.sha256()
    objective = [model.sense, model.constant], np.zeros(model.m), model.objective
    for part in (*objective, model.lower, model.upper, matrix.indptr, matrix.indices, matrix.data):
        digest.update((np.asarray(part, np.float64) + 0.0).astype("<f8").tobytes())  # no -0
    return f"{model.m}x{model.n}-{digest.hexdigest()[:32]}"


def _require_version(version: object) -> None:
    if gate.integer(version, "version") != VERSION:
        raise GlpkValueError(
            f"the record has format version {version}, but this glpk_adv knows only version "
            f"{VERSION}: upgrade glpk_adv"
        )


def _require_same_model(given: object, actual: str) -> None:
    if not isinstance(given, str):
        raise GlpkTypeError(f"fingerprint must be a string, not {type(given).__name__}")
    if given != actual:
        raise GlpkValueError(
            f"the record is for another model: its fingerprint is {given!r:.60}, and this model's "
            f"is {actual!r}; give the model that was recorded, read with the same options"
        )


def _mapping(value: object, name: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise GlpkTypeError(f"{name} must be a dict (a JSON object), not {type(value).__name__}")
    return value


def _refuse_unknown(value: Mapping[Any, Any], name: str, known: Collection[str]) -> None:
    """A misspelt field would otherwise pass unchecked."""
    for key in value:
        if key not in known:
            close = difflib.get_close_matches(str(key)[:60], known, 1)
            remedy = f"did you mean {close[0]!r}?" if close else f"it may have {', '.join(known)}"
            raise GlpkValueError(f"{name} has the unknown field {key!r:.60}: {remedy}")


def _object(
    source: object, name: str, required: dict[str, Convert], optional: dict[str, Convert]
) -> Case:
    given, known = _mapping(source, name), required | optional
    _refuse_unknown(given, name, known)
    for key in required:
        if key not in given:
            raise GlpkValueError(f"{name} lacks the field {key!r}")
    return {key: known[key](value, f"{name}.{key}") for key, value in given.items()}


def _sized(array: Any, name: str, size: int) -> Any:
    if array.shape != (size,):
        cause = "is the record for another model?"
        if array.shape == (size + 1,):
            cause = "is it 1-based, with slot 0 unused, or for another model?"
        raise GlpkValueError(f"{name} must have shape ({size},), not {array.shape}: {cause}")
    return array


def _dense(size: int, value: object, name: str) -> Floats:
    array: Floats = _sized(gate.reals(value, name), name, size)
    return array


def _limit(null: float | None, value: object, name: str) -> float | None:
    """JSON has no infinity, so null stands for it."""
    return null if value is None else gate.real(value, name, infinite=True)


class _Reader:
    """Converts fields whose indices start at ``base``."""

    def __init__(self, model: ModelData, base: int) -> None:
        self.m, self.n, self.base = model.m, model.n, base

    def field(self, field: str, value: object) -> Any:
        m, n = self.m, self.n
        if field in ROUTINES:
            return self._cases(field, value)
        if field == "objective_value":
            return gate.real(value, field)
        if field == "statuses":
            return self._statuses(value)
        if field == "bhead":
            _sized(gate.reals(value, field), field, m)
            return self._indices(m + n, value, field)
        size = m if field.startswith("row_") else n
        numbers = _dense(size, value, field)
        return self._positions(numbers, field) if field in BASIS else numbers

    def _statuses(self, value: object) -> Ints:
        codes = _dense(self.m + self.n, value, "statuses")
        unknown = ~np.isin(codes, list(VarStatus))
        if unknown.any():
            raise GlpkValueError(
                f"{gate.position_of('statuses', unknown)} = {codes[unknown][0]:g} is no VarStatus: "
                "give 1 (basic), 2 (at lower), 3 (at upper), 4 (free) or 5 (fixed)"
            )
        return codes.astype(np.int32)

    def _positions(self, numbers: Floats, name: str) -> Ints:
        unknown = ~np.isin(numbers - self.base, np.arange(-1, self.m))
        if unknown.any():
            raise GlpkIndexError(
                f"{gate.position_of(name, unknown)} = {numbers[unknown][0]:g} is no position: give "
                f"an integer below {self.m}, or -1 if non-basic"
            )
        return numbers.astype(np.int32) - self.base

    def _indices(self, size: int, value: object, name: str) -> Ints:
        given = gate.indices(value, name, size + self.base)
        return gate.indices(given - self.base, name, size)  # which refuses a 0 counted from 1

    def _variable(self, value: object, name: str) -> int:
        return gate.index(gate.integer(value, name) - self.base, name, self.m + self.n)

    def _variable_or_none(self, value: object, name: str) -> int | None:
        return None if value is None else self._variable(value, name)

    def _vector(self, size: int, value: object, name: str) -> SparseVector:
        if isinstance(value, SparseVector):
            value = value._asdict()
        if not isinstance(value, Mapping):
            return _sparse(_dense(size, value, name))
        parts = {"index": partial(self._indices, size), "value": gate.reals}
        vector = SparseVector(**_object(value, name, parts, {}))  # type: ignore[arg-type]
        if vector.value.shape != vector.index.shape:
            raise GlpkValueError(
                f"{name} has {len(vector.index)} indices, but values of shape {vector.value.shape}"
            )
        return vector

    def _layout(self, routine: str) -> tuple[dict[str, Convert], dict[str, Convert]]:
        """Return the required and the optional fields of a routine's case."""
        by_row, by_column = partial(self._vector, self.m), partial(self._vector, self.n)
        by_variable = partial(self._vector, self.m + self.n)
        k, limiting = self._variable, self._variable_or_none
        if routine in ("ftran", "btran"):
            return {"b": by_row, "x": by_row}, {}
        if routine in ("eval_tab_row", "eval_tab_col"):
            return {"k": k, "result": by_variable}, {}
        if routine == "transform_row":
            return {"row": by_column, "result": by_variable}, {}
        if routine == "transform_col":
            return {"column": by_row, "result": by_variable}, {}
        if routine in ("prim_rtest", "dual_rtest"):
            required: dict[str, Convert] = {
                "k": k,
                "direction": gate.direction,
                "variable": limiting,
            }
            return required, {"eps": gate.fraction, "step": partial(_limit, math.inf)}
        ends: dict[str, Convert] = {
            "min": partial(_limit, -math.inf),
            "min_var": limiting,
            "max": partial(_limit, math.inf),
            "max_var": limiting,
        }
        if routine == "analyze_coef":
            either_infinity = partial(_limit, None)
            ends |= {"min_value": either_infinity, "max_value": either_infinity}
        return {"k": k}, ends

    def _cases(self, routine: str, value: object) -> list[Case]:
        if isinstance(value, Mapping):
            raise GlpkTypeError(f"{routine} must be a list of cases: put this one in a list")
        layout, cases = self._layout(routine), []
        for t, item in enumerate(gate.as_list(value, routine)):
            cases.append(_object(item, f"{routine}[{t}]", *layout))
            if cases[-1].keys() == {"k"}:
                raise GlpkValueError(f"{routine}[{t}] holds nothing to check: give min or max")
        return cases


def _sparse(dense: Floats) -> SparseVector:
    return SparseVector(np.flatnonzero(dense).astype(np.int32), dense[dense != 0])


def to_dense(vector: SparseVector, size: int) -> Floats:
    """Spread a sparse vector out, summing repeated indices."""
    return np.bincount(vector.index, vector.value, size).astype(np.float64, copy=False)


def to_json(vector: SparseVector | Floats) -> dict[str, list[Any]]:
    """Write a vector as a record holds it."""
    index, value = vector if isinstance(vector, SparseVector) else _sparse(vector)
    return {"index": index.tolist(), "value": finite(value)}


def finite(numbers: Floats | float) -> Any:
    """Write a result as a record holds it."""
    if not np.isfinite(numbers).all():
        raise GlpkValueError("a result overflows, which JSON cannot hold: rescale the model")
    return np.asarray(numbers).tolist()


def null_if_infinite(value: float | None) -> float | None:
    """Write a limit as a record holds it."""
    return None if value is None or math.isinf(value) else value
