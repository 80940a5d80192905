"""A record's fields: their names, and how each is read and written."""

import difflib
import math
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from glpk_adv import SparseVector, VarStatus
from glpk_adv._core.errors import GlpkIndexError, GlpkTypeError, GlpkValueError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, labels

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


def mapping(value: object, name: str) -> Mapping[Any, Any]:
    """Return what must be a dict."""
    if not isinstance(value, Mapping):
        raise GlpkTypeError(f"{name} must be a dict (a JSON object), not {type(value).__name__}")
    return value


def refuse_unknown(value: Mapping[Any, Any], name: str, known: Collection[str]) -> None:
    """A misspelt field would otherwise pass unchecked."""
    for key in value:
        if key not in known:
            close = difflib.get_close_matches(str(key)[:60], known, 1)
            remedy = f"did you mean {close[0]!r}?" if close else f"it may have {', '.join(known)}"
            raise GlpkValueError(f"{name} has the unknown field {key!r:.60}: {remedy}")


def _object(
    source: object, name: str, required: dict[str, Convert], optional: dict[str, Convert]
) -> Case:
    given, known = mapping(source, name), required | optional
    refuse_unknown(given, name, known)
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


class Reader:
    """Converts fields whose indices start at ``base``."""

    def __init__(self, model: ModelData, base: int) -> None:
        self.m, self.n, self.base = model.m, model.n, base
        self._names = {
            "row_": model.names[: model.m],
            "col_": model.names[model.m :],
            "": model.names,
        }

    def numbers(self, kind: str, value: object, name: str) -> Floats:
        """Convert a vector by row, by column or by variable. A Series goes by its labels."""
        names: Any = self._names[kind]
        return _dense(len(names), labels.aligned(value, name, names), name)

    def field(self, field: str, value: object) -> Any:
        """Convert any field of results."""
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
        numbers = self.numbers(field[:4], value, field)
        return self._positions(numbers, field) if field in BASIS else numbers

    def _statuses(self, value: object) -> Ints:
        codes = self.numbers("", value, "statuses")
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

    def _vector(self, kind: str, value: object, name: str) -> SparseVector:
        size = len(self._names[kind])
        if isinstance(value, SparseVector):
            value = value._asdict()
        if not isinstance(value, Mapping):
            return _sparse(self.numbers(kind, value, name))
        parts = {"index": partial(self._indices, size), "value": gate.reals}
        vector = SparseVector(**_object(value, name, parts, {}))  # type: ignore[arg-type]
        if vector.value.shape != vector.index.shape:
            raise GlpkValueError(
                f"{name} has {len(vector.index)} indices, but values of shape {vector.value.shape}"
            )
        return vector

    def _layout(self, routine: str) -> tuple[dict[str, Convert], dict[str, Convert]]:
        """Return the required and the optional fields of a routine's case."""
        by_row, by_column = partial(self._vector, "row_"), partial(self._vector, "col_")
        by_variable = partial(self._vector, "")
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
