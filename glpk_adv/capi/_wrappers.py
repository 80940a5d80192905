"""Writes a Python function from a C prototype and its row of the table.

They are compiled from source, as dataclasses' methods are: so each has C's parameter names and
pays for no conversion that it does not need. ``glp_set_rii`` comes out as:

    def glp_set_rii(P: AnyProblem, i: int, rii: float) -> None:
        P = <the Model behind P>
        <convert i, unless it is a small int>
        <convert rii, unless it is a finite float>
        with P.lock:
            result = routine(P.c, i, rii)
            if result == FAILED: P.raise_fault()
"""

import re
import textwrap
from collections.abc import Callable, Iterator
from typing import Any

from glpk_adv._native import raw
from glpk_adv._native.handle import FAILED, Handle, both_locked
from glpk_adv._native.library import decode
from glpk_adv._native.model import Model
from glpk_adv.capi import _pointers, _scalars, _structs
from glpk_adv.capi._arrays import doubleArray, intArray
from glpk_adv.capi._handles import C_NAMES, handle
from glpk_adv.capi._table import EDITS, RENAMES, RESHAPES, RULES, Rule

_OBJECTS = {f"{c_name} *": kind for kind, c_name in C_NAMES.items()}
_RESULTS = {"void": "None", "int": "int", "double": "float", "const char *": "str | None"}


def _length(getter: str) -> Callable[[Model, int], int]:
    return lambda model, number: model.call(raw.guarded(getter), number, raw.NULL, raw.NULL)


_HELPERS: tuple[Any, ...] = (
    *(Handle, both_locked, decode, handle, intArray, doubleArray, *C_NAMES),
    *(_scalars.integer, _scalars.real, _scalars.text, _scalars.file_name),
    *(_pointers.array, _pointers.output, _structs.struct, *_structs.STRUCTS),
)
_NAMESPACE = {
    "__name__": __package__,
    "type_of": type,  # some parameters are called type
    "FAILED": FAILED,
    "NULL": raw.NULL,
    "row_length": _length("glp_get_mat_row"),
    "column_length": _length("glp_get_mat_col"),
    **{item.__name__: item for item in _HELPERS},
}


class _Parameter:
    """How one parameter is annotated and converted."""

    def __init__(self, function: str, rule: Rule, name: str, type: str) -> None:
        self.name, self.kind = name, _OBJECTS.get(type)
        self.is_array = type.endswith("[]")  # its length may need the lock
        label, const = repr(f"{function}: {name}"), type.startswith("const ")
        base = type.removeprefix("const ").split()[0]
        buffer = f"{base.title()}Buffer"
        self.condition = ""  # unless it holds, the argument is fit for C as it is
        if self.kind:
            self.annotation = "AnyProblem" if self.kind is Model else base
            self.conversion = f"handle({name}, {label}, {self.kind.__name__})"
        elif type == "int":
            self.annotation, self.conversion = "int", f"integer({name}, {label})"
            self.condition = f"type_of({name}) is not int or not -999999999 < {name} < 999999999"
        elif type == "double":
            self.annotation = "float"
            self.conversion = f"real({name}, {label}, {name in rule.infinite.split()})"
            self.condition = f"type_of({name}) is not float or {name} - {name} != 0.0"
        elif base == "char":
            self.annotation, convert = (
                ("FileName", "file_name") if name == "fname" else ("Text", "text")
            )
            self.conversion = f"{convert}({name}, {label})"
        elif self.is_array:
            reads, writes = rule.reads.get(name, "0"), "None" if const else rule.writes[name]
            lengths = re.sub(r"\b[mn]\b", r"home.layout.\g<0>", f"{reads}, {writes}")
            self.annotation = buffer + " | None" * const
            self.conversion = f"array({name}, {label}, {base}Array, {lengths})"
        elif base in ("int", "double"):
            self.annotation = f"{buffer} | None"
            self.conversion = f"output({name}, {label}, {base}Array)"
        else:
            self.annotation = base + " | None" * const
            self.conversion = f"struct({name}, {label}, {base}, {const})"
        if name in rule.null.split():
            self.annotation += " | None"
            self.conversion = f"NULL if {name} is None else {self.conversion}"

    def statement(self) -> str:
        """Return the line that converts the argument in place."""
        if self.kind:  # spares a call where the argument is right
            found = f"type_of(found := getattr({self.name}, '_handle', None))"
            return f"{self.name} = found if {found} is {self.kind.__name__} else {self.conversion}"
        return f"if {self.condition}: " * bool(self.condition) + f"{self.name} = {self.conversion}"


def _body(rule: Rule, parameters: list[_Parameter], result: str) -> Iterator[str]:
    objects = [p.name for p in parameters if p.kind]
    home = objects[0] if objects else "Handle()"
    for_c = [f"{p.name}.c" if p.kind else p.name for p in parameters]
    others = "".join(f", {argument}" for argument in for_c if argument != f"{home}.c")

    yield from (p.statement() for p in parameters if not p.is_array)
    yield f"home = {home}"
    yield f"with both_locked({', '.join(objects)}):" if len(objects) > 1 else "with home.lock:"
    yield from (f"    {p.statement()}" for p in parameters if p.is_array)
    if rule.check:
        yield f"    check(routine, home{others})"
    if rule.effect is RENAMES:
        yield "    home.forget_layout()"
    if rule.effect is RESHAPES:
        yield f"    result = home.edit(routine{others}, reshapes=True)"
    elif rule.effect is EDITS:  # Model.edit, written out, since a call would double the time
        yield "    outcome, home.outcome = home.outcome, None"
        yield f"    result = routine(home.c{others})"
        yield "    if result == FAILED: home.raise_edit_fault(outcome)"
    else:
        failed = {"double": "result != result", "const char *": "not result"}
        yield f"    result = routine({', '.join(for_c if objects else ['home.c', *for_c])})"
        yield f"    if {failed.get(result, 'result == FAILED')}: home.raise_fault()"
    if result != "void":
        yield "    return decode(result)" if "char" in result else "    return result"


def _docstring(name: str, rule: Rule, declaration: dict[str, Any]) -> str:
    c_parameters = (
        f"{p['type'].removesuffix(' []')} {p['name']}{'[]' * p['type'].endswith('[]')}"
        for p in declaration["parameters"]
    )
    prototype = f"{declaration['result']} {name}({', '.join(c_parameters)})".replace("* ", "*")
    names = {p["name"] for p in declaration["parameters"]}
    needs = [
        f"``{array}`` needs size 1 + {'the number of entries' if '(' in length else length}."
        for array, length in {**rule.reads, **rule.writes}.items()
        if array in names
    ]
    paragraphs = f"``{prototype}``.", " ".join(needs)
    return "\n\n".join(textwrap.fill(text, 88) for text in paragraphs if text)


def wrap(declaration: dict[str, Any]) -> Callable[..., Any]:
    """Return the Python function for one of the header's."""
    name, result = declaration["name"], declaration["result"]
    rule = RULES.get(name, Rule())
    parameters = [_Parameter(name, rule, **field) for field in declaration["parameters"]]
    signature = ", ".join(f"{p.name}: {p.annotation!r}" for p in parameters)
    lines = [f"def {name}({signature}) -> {_RESULTS[result]!r}:", *_body(rule, parameters, result)]
    namespace = {**_NAMESPACE, "routine": raw.guarded(name), "check": rule.check}
    exec(compile("\n    ".join(lines), f"<{name}>", "exec"), namespace)
    function: Any = namespace[name]
    function.__doc__ = _docstring(name, rule, declaration)
    return function  # type: ignore[no-any-return]
