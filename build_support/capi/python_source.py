"""Writes glpk_adv/capi/_generated.py: a function for each prototype, the constants, the exports.

Each function converts its arguments, takes the lock, runs its check and calls the guarded routine.
"""

import json
import pprint
import textwrap
from dataclasses import dataclass

from build_support.capi import signatures
from build_support.capi.table import BY_HAND, FAST, LEFT_OUT, RULES, Effect, Rule
from build_support.header import Field, Function, Header

_PREAMBLE = '''\
"""glpk.h's functions and constants. The build writes this file from build_support/capi/."""

from __future__ import annotations

import sys
from typing import Final

from glpk_adv._core.saving import restoring
from glpk_adv._native.binding import gzip_slots
from glpk_adv._native.binding import raw
from glpk_adv._native.binding.entry_points import fast_entry
from glpk_adv._native.binding.handle import Handle, both_locked
from glpk_adv._native.binding.library import GLP, decode
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.objects import Graph, Preprocessor
from glpk_adv._native.binding.search import Tree
from glpk_adv.capi._functions import checks
from glpk_adv.capi._values.handles import AnyProblem, handle
from glpk_adv.capi._values.pointers import DoubleBuffer, IntBuffer, array, output
from glpk_adv.capi._values.scalars import FileName, Text, file_name, integer, real, text
from glpk_adv.capi._values.structs import struct'''

# For each of GLPK's objects, its annotation and its class in the native layer.
_OBJECTS = {
    "glp_prob *": ("AnyProblem", "Model"),
    "glp_tree *": ("glp_tree", "Tree"),
    "glp_prep *": ("glp_prep", "Preprocessor"),
    "glp_graph *": ("glp_graph", "Graph"),
}
# For each type of result, its annotation and the statement that makes the call.
_RESULTS = {
    "void": ("None", "{}"),
    "int": ("int", "return int({})"),
    "double": ("float", "return float({})"),
    "const char *": ("str | None", "return decode({})"),
}


@dataclass(frozen=True)
class _Argument:
    """How a parameter is annotated, and the variable that takes its converted value."""

    annotation: str
    variable: str
    conversion: str


def source(header: Header) -> str:
    """Return the module's text."""
    by_hand = [name for names in BY_HAND.values() for name in names]
    functions = [f for f in header.functions if f.name not in by_hand and f.name not in LEFT_OUT]
    exports = ["DBL_MAX", *header.constants, *by_hand, *(f.name for f in functions)]

    lines = [_PREAMBLE]
    for module, names in BY_HAND.items():
        lines += [f"from glpk_adv.capi.{module} import {name}" for name in names]
    lines += ["", "__all__ = [", *(f'    "{name}",' for name in exports), "]", ""]
    lines += [f"LEFT_OUT = {pprint.pformat(LEFT_OUT)}", ""]
    lines += [f"SIGNATURES = {json.dumps(signatures.describe(header))!r}", ""]
    lines.append("DBL_MAX: Final[float] = sys.float_info.max")
    lines += [f"{name}: Final[int] = GLP.{name.removeprefix('GLP_')}" for name in header.constants]
    lines += [f"\n\n{_definition(function)}" for function in functions]
    return "\n".join(lines) + "\n"


def _definition(function: Function) -> str:
    rule = RULES.get(function.name, Rule())
    arguments = {p: _argument(function, rule, p) for p in function.parameters}
    signature = ", ".join(f"{p.name}: {argument.annotation}" for p, argument in arguments.items())
    annotation, _ = _RESULTS[function.result]
    body = [_docstring(function, rule), *_statements(function, rule, arguments)]
    definition = f"def {function.name}({signature}) -> {annotation}:\n{_indented(body)}"
    return f"@fast_entry\n{definition}" if function.name in FAST else definition


def _indented(lines: list[str]) -> str:
    return textwrap.indent("\n".join(lines), "    ")


def _docstring(function: Function, rule: Rule) -> str:
    prototype = textwrap.fill(f"``{function}``.", 88)
    lengths = {**rule.reads, **rule.writes}
    if not lengths:
        return f'"""{prototype}"""'
    needs = " ".join(f"``{name}`` needs size 1 + {size.words}." for name, size in lengths.items())
    return f'"""{prototype}\n\n{textwrap.fill(needs, 88)}\n"""'


def _objects(function: Function) -> list[str]:
    """Return the variables that hold the call's objects. It runs in the first's environment."""
    return [_OBJECTS[p.type][1].lower() for p in function.parameters if p.type in _OBJECTS]


def _statements(function: Function, rule: Rule, arguments: dict[Field, _Argument]) -> list[str]:
    before, under_lock, passed = [], [], []
    objects = _objects(function)
    home = objects[0] if objects else "Handle()"
    for parameter, argument in arguments.items():
        assignment = f"{argument.variable} = {argument.conversion}"
        if parameter.is_array:
            under_lock.append(assignment)  # its length may depend on the object
        else:
            before.append(assignment)
        if argument.variable not in objects:
            passed.append(argument.variable)
        elif argument.variable != home:
            passed.append(f"{argument.variable}.c")

    before.append(f'routine = raw.guarded("{function.name}")')
    if rule.check:
        under_lock.append(f"checks.{rule.check}({', '.join(['routine', home, *passed])})")
    under_lock += _call(function, rule, home, ", ".join(["routine", *passed]))

    if locks := _locks(function):
        return [*before, f"with {', '.join(locks)}:", _indented(under_lock)]
    return [*before, *under_lock]


def _locks(function: Function) -> list[str]:
    objects = _objects(function)
    locks = []
    if len(objects) > 1:
        locks.append(f"both_locked({', '.join(objects)})")
    elif objects:
        locks.append(f"{objects[0]}.lock")
    if any(parameter.name == "fname" for parameter in function.parameters):
        locks.append("gzip_slots.slot_for(c_fname)")
    return locks


def _call(function: Function, rule: Rule, home: str, arguments: str) -> list[str]:
    _, statement = _RESULTS[function.result]
    call = statement.format(f"{home}.call({arguments})")
    match rule.effect:
        case Effect.KEEPS if any(parameter.name == "fname" for parameter in function.parameters):
            return [f"return restoring(c_fname, lambda: {home}.call({arguments}))"]
        case Effect.KEEPS:
            return [call]
        case Effect.ADJUSTS:
            return [f"{home}.require_editable()", call]
        case Effect.RENAMES:
            return [f"{home}.require_editable()", f"{home}.forget_layout()", call]
        case Effect.EDITS:
            return [statement.format(f"{home}.edit({arguments})")]
        case Effect.RESHAPES:
            return [statement.format(f"{home}.edit({arguments}, reshapes=True)")]


def _argument(function: Function, rule: Rule, parameter: Field) -> _Argument:
    name = parameter.name
    named = f'{name}, "{function.name}: {name}"'  # the value, and what a message calls it
    if parameter.type in _OBJECTS:
        annotation, native = _OBJECTS[parameter.type]
        return _Argument(annotation, native.lower(), f"handle({named}, {native})")
    if parameter.type == "int":
        return _Argument("int", name, f"integer({named})")
    if parameter.type == "double":
        return _Argument("float", name, f"real({named})")

    base = parameter.base_type
    takes_none = parameter.is_const
    if base == "char" and name == "fname":
        annotation, conversion, takes_none = "FileName", f"file_name({named})", False
    elif base == "char":
        annotation, conversion, takes_none = "Text", f"text({named})", False
    elif parameter.is_array:
        annotation = f"{base.title()}Buffer"
        conversion = f"array({named}, {base}Array, {_lengths(function, rule, parameter)})"
    elif base in ("int", "double"):
        annotation, takes_none = f"{base.title()}Buffer", True
        conversion = f"output({named}, {base}Array)"
    else:
        annotation, conversion = base, f"struct({named}, {base}, optional={parameter.is_const})"

    if name in rule.null:
        conversion, takes_none = f"raw.NULL if {name} is None else {conversion}", True
    return _Argument(f"{annotation} | None" if takes_none else annotation, f"c_{name}", conversion)


def _lengths(function: Function, rule: Rule, array: Field) -> str:
    """Return the keywords that say how much of an array is read and written."""
    keywords = []
    if array.name in rule.reads:
        keywords.append(f"reads={rule.reads[array.name].python}")
    if not array.is_const:
        keywords.append(f"writes={rule.writes[array.name].python}")
    return ", ".join(keywords).format(home=next(iter(_objects(function)), None))
