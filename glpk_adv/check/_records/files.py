"""Reads a file that holds a record, a list of them, or a solver's solution."""

import io
import json
import os
import re
from collections import Counter
from typing import Any, NoReturn

from glpk_adv import Problem, read_solution
from glpk_adv._core.errors import GlpkValueError, ReadError
from glpk_adv._io.source import MAX_BYTES, load

_JSON = re.compile(rb"\s*[\[{]")


def read_claim(path: str | os.PathLike[str], lp: Problem) -> Any:
    """Return what JSON holds, or else a `Solution`. The file is read once, as it may be a pipe."""
    name = os.fspath(path)
    try:
        source = load(path, MAX_BYTES, decode=True)
    except ReadError as error:
        if isinstance(error, OSError) or not name.endswith(".json"):
            raise
        raise _invalid(name, error) from None
    if name.endswith(".json") or _JSON.match(source.text):
        try:
            parsed = json.loads(source.text, parse_constant=_refuse, object_pairs_hook=_object)
        except (ValueError, RecursionError) as error:
            raise _invalid(name, error) from None
        if not isinstance(parsed, dict) or "variables" not in parsed:  # as `glpk-adv solve` prints
            return parsed
    file = io.BytesIO(source.text)
    file.name = source.name
    return read_solution(file, lp)


def _invalid(name: str, cause: Exception) -> GlpkValueError:
    return GlpkValueError(f"the record {name!r} is not valid JSON: {cause}")


def _refuse(word: str) -> NoReturn:
    raise ValueError(f"it holds {word}; write null for no limit")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Of a repeated field, all but the last would pass unchecked."""
    if len(fields := dict(pairs)) < len(pairs):
        ((repeated, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"the field {repeated!r:.60} is repeated")
    return fields
