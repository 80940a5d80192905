"""Reads a record, and refuses a malformed one.

This is a stored format: record.schema.json describes it, and tests/samples has a record of each
`VERSION`, all of which a release must read.
"""

import hashlib
from typing import Any

import numpy as np

from glpk_adv import Status
from glpk_adv._core.errors import GlpkIndexError, GlpkTypeError, GlpkValueError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._model import gate
from glpk_adv.check._records.fields import (
    BASIS,
    BY_POSITION,
    ROUTINES,
    SOLUTION,
    Reader,
    mapping,
    refuse_unknown,
)
from glpk_adv.check._solves import NO_OPTIMUM

VERSION = 1


class Record:
    """A well-formed record of one model.

    Attributes:
        status: The one that it states, if any.
        optimal: Whether it claims an optimum.
        integer: Whether it is held to the model's integer columns.
        fields: Each field that holds something to judge, converted.
        counted_from_one: The fields whose indices fit the model only if they start at 1.
    """

    def __init__(self, source: object, model: ModelData, integer: bool = False) -> None:
        raw = mapping(source, "record")
        _require_version(raw.get("version", VERSION))
        results = *SOLUTION, *BASIS, *ROUTINES
        refuse_unknown(
            raw, "record", ("version", "fingerprint", "optimal", "status", "ray", *results)
        )
        if "fingerprint" in raw:
            _require_same_model(raw["fingerprint"], fingerprint(model))
        self._raw, self._model, self.integer = raw, model, integer
        self.fields: dict[str, Any] = {}
        self.counted_from_one: list[str] = []
        self.status = self._read_status()
        stated = self.status in (None, Status.OPTIMAL)
        self.optimal = gate.flag(raw.get("optimal", stated), "optimal")
        if self.status is not None and self.optimal != stated:
            raise GlpkValueError(f"optimal contradicts the status {self.status.value!r}: drop it")
        for field in results:
            if field in raw:
                self._read(field)
        self._require_enough()

    @property
    def is_outcome(self) -> bool:
        """Whether only its status, ray and point can be judged: it has no LP optimum or basis."""
        if self.integer or self.status in NO_OPTIMUM or self.fields.keys() == {"status"}:
            return True
        return self.status is not None and not self.optimal and not self._has_basis

    @property
    def _has_basis(self) -> bool:
        return "statuses" in self.fields or "bhead" in self.fields

    def _read_status(self) -> Status | None:
        status = None
        if "status" in self._raw:
            status = Status(Solution(status=self._raw["status"] or "").status)
            self.fields["status"] = status.value
        if "ray" in self._raw:
            if status not in (Status.INFEASIBLE, Status.UNBOUNDED):
                raise GlpkValueError('a ray needs the status "infeasible" or "unbounded"')
            kind = "row_" if status is Status.INFEASIBLE else "col_"
            self.fields["ray"] = Reader(self._model, 0).numbers(kind, self._raw["ray"], "ray")
        return status

    def _read(self, field: str) -> None:
        try:
            value = Reader(self._model, base=0).field(field, self._raw[field])
        except GlpkIndexError:
            if (value := self.from_one(field)) is None:
                raise
            self.counted_from_one.append(field)
        if field not in ROUTINES or value:
            self.fields[field] = value

    def from_one(self, field: str) -> Any:
        """Return a field read as if its indices started at 1, or None if they cannot."""
        try:
            return Reader(self._model, base=1).field(field, self._raw[field])
        except GlpkIndexError:
            return None

    def _require_enough(self) -> None:
        if not self.fields:
            raise GlpkValueError(
                "the record holds nothing to check: give col_values, statuses or another result"
            )
        if self.is_outcome:
            verdict = self.status in (Status.OPTIMAL, *NO_OPTIMUM)
            value = self.optimal and "objective_value" in self.fields
            if not (verdict or value or "col_values" in self.fields):
                why = (
                    "has integer columns"
                    if self.integer
                    else f"is left at {self.fields['status']!r}"
                )
                raise GlpkValueError(
                    f"there is nothing to check without col_values, as the model {why}"
                )
            return
        for field in self.fields:
            if field in BY_POSITION and "bhead" not in self.fields:
                raise GlpkValueError(f"{field} goes by position in the header: give bhead too")
        if not self._has_basis:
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
