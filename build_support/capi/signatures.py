"""Says what a trace holds of each function, from glpk.h and the table.

The recorder is generated from this, and capi/_tracing/signatures.py reads and explains it.
"""

from fnmatch import fnmatch
from typing import NamedTuple

from build_support.capi import table
from build_support.capi.table import RULES, Effect, Rule
from build_support.guards import OBJECT_TYPES
from build_support.header import Field, Function, Header

# The header's parser leaves out what takes a function pointer.
_TERM_HOOK = Function("glp_term_hook", "void", [Field("func", "void *"), Field("info", "void *")])


class Parameter(NamedTuple):
    """A parameter, or the result."""

    name: str
    kind: str
    type: str = ""
    reads: str = ""
    writes: str = ""


def traced(header: Header) -> list[Function]:
    """Return the functions that both C and capi have."""
    return [f for f in (*header.functions, _TERM_HOOK) if f.name not in table.LEFT_OUT]


def describe(header: Header) -> dict[str, object]:
    """Return each function's role, result and parameters, in a form for JSON."""
    return {f.name: (_role(f), result(f), parameters(f)) for f in traced(header)}


def _role(function: Function) -> str:
    if function.name in table.INCIDENTAL:
        return "incidental"
    return "reads" if any(fnmatch(function.name, name) for name in table.ONLY_READ) else "acts"


def result(function: Function) -> Parameter:
    """Describe the result."""
    return _parameter(function, Field("return", function.result))


def parameters(function: Function) -> list[Parameter]:
    """Describe the parameters."""
    return [_parameter(function, parameter) for parameter in function.parameters]


def _parameter(function: Function, field: Field) -> Parameter:
    name, base, rule = field.name, field.base_type, RULES.get(function.name, Rule())
    if field.is_array:
        reads = rule.reads[name].words if name in rule.reads else ""
        writes = rule.writes[name].words if name in rule.writes else ""
        counted = writes and function.result == "int"
        return Parameter(name, "array", base, reads, "return" if counted else writes)
    if name.startswith(("v_", "a_")) and field.type == "int" and not name.endswith("_size"):
        return _offset(function, rule, name)
    if "*" not in field.type:
        return Parameter(name, base)
    if base in OBJECT_TYPES:
        return Parameter(name, "object", base.removeprefix("glp_"))
    if base == "glp_arc":
        return Parameter(name, "arc")
    if base == "char":
        return _string(function, rule, name)
    if base == "void":
        return Parameter(name, "hook" if name == "func" else "address")
    if base.startswith("glp_"):
        return Parameter(name, "struct", base, *_access(written=not field.is_const))
    return Parameter(name, "pointer", base, *_access(written=True))


def _access(*, written: bool) -> tuple[str, str]:
    return ("", "all") if written else ("all", "")


def _string(function: Function, rule: Rule, name: str) -> Parameter:
    if function.name in table.READ_MATHPROG:
        return Parameter(name, "file", "mathprog", *_access(written=False))
    if name == "fname" or function.name == "glp_open_tee":
        return Parameter(name, "file", "", *_access(written=rule.effect is Effect.KEEPS))
    return Parameter(name, "text")


def _offset(function: Function, rule: Rule, name: str) -> Parameter:
    def among(patterns: tuple[str, ...]) -> bool:
        return any(fnmatch(f"{function.name}.{name}", pattern) for pattern in patterns)

    fills_graph = rule.effect is Effect.RESHAPES and function.parameters[0].base_type == "glp_graph"
    written = fills_graph or among(table.WRITTEN_GRAPH_DATA)
    c_type = "int" if among(table.INTEGER_GRAPH_DATA) else "double"
    return Parameter(name, "offset", c_type, *_access(written=written))
