"""Reads a trace. This is a stored format: tests/samples has a file of each version.

After `HEADER`, a line has a function's name, its arguments, its results and, from Python, its place
in the source. Tabs part them, and all but the name are JSON. A call that did not return has no
results, and one that raised has the result "error". A call that calls back has ``...`` for its
results: each ``callback`` and its calls follow indented, and then the results in a ``return``.
"""

import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._native.binding.library import HEADER as GLPK_HEADER
from glpk_adv.capi._tracing.signatures import CALLBACK, SIGNATURES, Parameter, Signature

VERSION = 1
HEADER = f"glpk-adv trace, format {VERSION}\n"
CALLS_BACK = "..."
Values: TypeAlias = dict[str, Any]

_FIELD_KINDS = {"int": "int", "double": "double", "char *": "text", "const char *": "text"}


@dataclass
class Line:
    """A call, a callback or a return. Its JSON is decoded and checked only if it is asked for."""

    where: str
    depth: int
    name: str
    argument_text: str
    result_text: str = ""
    place_text: str = ""

    @property
    def signature(self) -> Signature:
        """The function's."""
        return SIGNATURES[self.name]

    @property
    def calls_back(self) -> bool:
        """Whether its results come later."""
        return self.result_text == CALLS_BACK

    @property
    def error(self) -> str | None:
        """What it raised in Python."""
        return self.results.get("error")

    @property
    def failed(self) -> bool:
        """Whether it raised or did not return."""
        return self.name != CALLBACK and (not self.result_text or self.error is not None)

    @cached_property
    def arguments(self) -> Values:
        """By name. They are what the signature says, unless the call raised."""
        arguments: Values = self._decoded(self.argument_text, dict)
        needed = {p.name for p in self.signature.parameters if not _may_be_absent(p)}
        if self.error is None and not (needed <= arguments.keys() and self._fit(arguments)):
            raise self._damaged()
        return arguments

    @cached_property
    def results(self) -> Values:
        """By name, with the function's own as "return"."""
        if self.calls_back or not self.result_text:
            return {}
        results: Values = self._decoded(self.result_text, dict)
        if not (isinstance(results["error"], str) if "error" in results else self._fit(results)):
            raise self._damaged()
        return results

    @property
    def place(self) -> str:
        """The Python file and line, if any."""
        return str(self._decoded(self.place_text, str)) if self.place_text else ""

    def _decoded(self, text: str, kind: type) -> Any:
        try:
            value = json.loads(text)
        except (ValueError, RecursionError):
            value = None
        if not isinstance(value, kind):
            raise self._damaged()
        return value

    def _fit(self, values: Values) -> bool:
        known = {p.name: p for p in (self.signature.result, *self.signature.parameters)}
        known |= {
            p.data_key: p._replace(kind="array") for p in known.values() if p.kind == "offset"
        }
        return all(key in known and _fits(known[key], value) for key, value in values.items())

    def _damaged(self) -> GlpkValueError:
        return GlpkValueError(f"{self.where} is damaged: it does not fit {self.name}")


def _may_be_absent(p: Parameter) -> bool:
    return p.is_output or p.kind == "address"


def _fits(p: Parameter, value: Any) -> bool:
    match p.kind:
        case "int" | "offset":
            return type(value) is int and -(2**31) <= value < 2**31
        case "double":
            return type(value) is float
        case "hook":
            return type(value) is bool
        case _ if value is None:
            return True
        case "pointer":
            return type(value) in (int, float)
        case "text" | "file":
            return type(value) is str
        case "object":
            return type(value) is str and bool(re.fullmatch(f"{p.type}[0-9]+", value))
        case "arc":
            return _fits(Parameter("", "array", "int"), value) and len(value) == 2
        case "array":
            entry = Parameter("", p.type)
            return type(value) is list and all(_fits(entry, item) for item in value)
        case "struct":
            fields = struct_fields(p.type)
            if type(value) is not dict or value.keys() != fields.keys():
                return False
            return all(_fits(field, value[name]) for name, field in fields.items())
    return False


def struct_fields(name: str) -> dict[str, Parameter]:
    """Return the fields of a struct that a trace holds."""
    declared = GLPK_HEADER["structs"][name]
    kinds = {f["name"]: _FIELD_KINDS[f["type"]] for f in declared if f["type"] in _FIELD_KINDS}
    if name == "glp_iocp":
        kinds["cb_func"] = "hook"
    return {field: Parameter(field, kind) for field, kind in kinds.items()}


def read(path: str | os.PathLike[str]) -> Iterator[Line]:
    """Yield a trace's lines, one at a time."""
    name, number = os.fspath(path), 1
    with open(path, encoding="utf-8-sig", errors="surrogateescape") as file:
        _require_header(name, file.readline(len(HEADER) + 10))
        for number, text in enumerate(file, 2):
            indented, *fields = text.removesuffix("\n").split("\t")
            function = indented.lstrip(" ")
            if function not in SIGNATURES or not 1 <= len(fields) <= 3:
                raise GlpkValueError(f"{name}, line {number} is damaged: it is no call of GLPK's")
            depth = (len(indented) - len(function)) // 2
            yield Line(f"{name}, line {number}", depth, function, *fields)
    if number == 1:
        raise GlpkValueError(f"{name} holds no call")


def _require_header(name: str, line: str) -> None:
    if line == HEADER:
        return
    if other := re.fullmatch(r"glpk-adv trace, format (\d+)\n", line):
        raise GlpkValueError(
            f"{name} has format {other[1]}, but this glpk_adv knows only {VERSION}: upgrade it"
        )
    raise GlpkValueError(f"{name} is not a trace: make one with 'glpk-adv trace'")


class Cursor:
    """Lines, of which the next can be seen before it is taken."""

    def __init__(self, lines: Iterator[Line]) -> None:
        self._lines = lines
        self.next = next(lines, None)

    def take(self) -> Line:
        """Return the next line, which must be there."""
        line, self.next = self.next, next(self._lines, None)
        assert line
        return line

    def is_at(self, name: str, depth: int) -> bool:
        """Tell whether the next line is a callback, or a return, at this depth."""
        return self.next is not None and (self.next.name, self.next.depth) == (name, depth)

    def calls(self, depth: int) -> Iterator[Line]:
        """Take the calls up to the end of a callback, or at depth 0 up to the end of the trace."""
        while self.next and self.next.depth >= depth:
            if self.next.name.startswith("glp_"):
                yield self.take()
            elif depth:
                return
            else:
                raise GlpkValueError(f"{self.next.where} is damaged: no call leads to it")
