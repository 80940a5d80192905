"""Writes a trace as a capi script, the first draft of a port.

Only what `lines.Line` has checked against a signature becomes code, and all text goes through repr.
"""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field

from glpk_adv._report.text import printable
from glpk_adv.capi._tracing import wording
from glpk_adv.capi._tracing.lines import Cursor, Line, Values
from glpk_adv.capi._tracing.signatures import CALLBACK, RETURN, Parameter

_HEAD = '''\
"""The calls of a trace. The comments give the results that were recorded."""

from glpk_adv.capi import *
'''
_HELPERS = {
    "with_room": '''
def with_room(P, entries=()):
    """Return the entries, and zeros enough for any row or column."""
    return [*entries, *[0] * (max(as_problem(P).shape) - len(entries))]
''',
    "vertices": """
def vertices(G):
    return [G.v[i] for i in range(1, G.nv + 1)]
""",
    "arcs": """
def arcs(tails):
    found = []
    for vertex in tails:
        arc = vertex.out
        while arc:
            found.append(arc)
            arc = arc.t_next
    return found
""",
}
_WIDTH = 100


@dataclass
class _Scope:
    """The script's top level, or a search's function."""

    depth: int = 0
    structs: dict[str, Values] = field(default_factory=dict)  # what each variable holds
    pointers: set[str] = field(default_factory=set)


def script(lines: Iterator[Line]) -> str:
    """Return the script."""
    writer, scope = _Writer(Cursor(lines)), _Scope()
    for line in writer.cursor.calls(0):
        writer.call(line, scope)
    helpers = [text for name, text in _HELPERS.items() if name in writer.helpers]
    return "\n".join([_HEAD, *helpers, *[""] * bool(helpers), *writer.statements, ""])


class _Writer:
    def __init__(self, cursor: Cursor) -> None:
        self.cursor = cursor
        self.statements: list[str] = []
        self.helpers: set[str] = set()
        self._objects: set[str] = set()

    def _add(self, scope: _Scope, statement: str, comment: str = "") -> None:
        text = "  ".join(filter(None, [statement, comment and f"# {printable(comment)}"]))
        self.statements.append(textwrap.indent(text, "    " * scope.depth))

    def call(self, line: Line, scope: _Scope) -> None:
        if line.error:
            self._add(scope, "", wording.call(line))
            return
        passed = [self._argument(line, p, scope) for p in line.signature.parameters]
        statement, end = f"{line.name}({', '.join(passed)})", line
        if line.name == "glp_intopt" and (line.arguments["parm"] or {}).get("cb_func"):
            end = self._search(line, scope) or line
        comment = wording.outcome(end)
        made = line.results.get("return") if line.signature.result.kind == "object" else None
        if made and made not in self._objects:
            self._objects.add(made)
            if scope.depth:
                self._add(scope, f"global {made}")
            statement, comment = f"{made} = {statement}", ""
        for p in line.signature.parameters:
            if p.kind == "struct" and (fields := line.results.get(p.name)):
                scope.structs[self._struct_name(p, scope)], comment = fields, ""
        self._add(scope, statement, comment)

    def _search(self, line: Line, scope: _Scope) -> Line | None:
        """Write the callbacks as a generator, and return the line of the search's results."""
        inner, name = _Scope(scope.depth + 1), f"callbacks{scope.depth or ''}"
        iocp = self._struct_name(line.signature.parameters[1], scope)
        self._add(scope, f"\n\ndef {name}():")
        while self.cursor.is_at(CALLBACK, line.depth + 1):
            event = self.cursor.take().arguments
            self._add(
                inner, f"{event['T']} = yield", wording.literal("callback.reason", event["reason"])
            )
            for call in self.cursor.calls(line.depth + 1):
                self.call(call, inner)
        self._add(inner, "yield\n\n")
        self._add(scope, f"next(search := {name}())")
        self._add(scope, f"{iocp}.cb_func = lambda tree, info: search.send(tree)")
        return self.cursor.take() if self.cursor.is_at(RETURN, line.depth) else None

    # ---- Arguments, each of which may need statements before the call ----

    def _argument(self, line: Line, p: Parameter, scope: _Scope) -> str:
        value = line.arguments.get(p.name, {} if p.kind == "struct" else [])
        match p.kind:
            case _ if value is None or value is False or p.kind == "address":
                return "None"
            case "hook":
                return "lambda info, text: 0"
            case "object":
                return str(value)
            case "arc":
                self.helpers.add("arcs")
                return f"arcs([{line.arguments['G']}.v[{value[0]}]])[{value[1]}]"
            case "struct":
                return self._struct(line, p, value, scope)
            case "pointer":
                return self._pointer(p, scope)
            case "array":
                return self._array(line, p, value, scope)
            case "offset" if numbers := line.arguments.get(p.data_key):
                self._graph_data(line, p, numbers, scope)
        return wording.literal(f"{line.name}.{p.name}", value)

    def _pointer(self, p: Parameter, scope: _Scope) -> str:
        if p.name not in scope.pointers:
            scope.pointers.add(p.name)
            self._add(scope, f"{p.name} = {'int' if p.type == 'int' else 'double'}Array(1)")
        return p.name

    def _array(self, line: Line, p: Parameter, entries: list[float], scope: _Scope) -> str:
        listed = _long_list(entries)
        if p.writes:
            self.helpers.add("with_room")
            listed = f"with_room({line.arguments['P']}{f', {listed}' if entries else ''})"
        name = "numbers" if p.name == "list" else p.name
        self._add(scope, f"{name} = as_{p.type}Array({listed})")
        return name

    def _graph_data(self, line: Line, p: Parameter, numbers: list[float], scope: _Scope) -> None:
        items = f"vertices({line.arguments['G']})"
        self.helpers.add("vertices")
        if p.name.startswith("a_"):
            items = f"arcs({items})"
            self.helpers.add("arcs")
        self._add(scope, f"for item, value in zip({items}, {_long_list(numbers)}):")
        self._add(scope, f"    item.data.set_{p.type}({line.arguments[p.name]}, value)", p.name)

    def _struct_name(self, p: Parameter, scope: _Scope) -> str:
        return f"{p.type.removeprefix('glp_')}{scope.depth or ''}"

    def _struct(self, line: Line, p: Parameter, fields: Values, scope: _Scope) -> str:
        name = self._struct_name(p, scope)
        if name not in scope.structs:
            self._add(scope, f"{name} = {p.type}()")
        held = scope.structs.setdefault(name, {})
        for key, value in fields.items():
            if repr(value) != repr(held.get(key, "")) and (key, value) != ("cb_func", True):
                text = wording.literal(f"{line.name}.{p.name}.{key}", value)
                self._add(scope, f"{name}.{key} = {'None' if key == 'cb_func' else text}")
        scope.structs[name] = held | fields
        return name


def _long_list(entries: list[float]) -> str:
    text = wording.literal("", entries, most=None)
    if len(text) <= _WIDTH - 25:
        return text
    rows = textwrap.wrap(text[1:-1], _WIDTH - 4, break_on_hyphens=False)
    return "[\n" + "".join(f"    {row}\n" for row in rows) + "]"
