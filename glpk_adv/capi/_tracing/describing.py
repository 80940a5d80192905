"""Turns capi's arguments and results into what a trace holds, as c/recorder/values.c does for C."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from glpk_adv import capi
from glpk_adv._core.errors import GlpkError
from glpk_adv._native.binding.handle import Handle
from glpk_adv.capi._tracing.lines import Values, struct_fields
from glpk_adv.capi._tracing.signatures import Parameter, Signature
from glpk_adv.capi._values import scalars

_BYTES = {"int": 4, "double": 8}


class Describer:
    """Describes one call, whose ``values`` are capi's arguments by name."""

    def __init__(
        self, signature: Signature, values: Values, name_of: Callable[[str, Handle], str]
    ) -> None:
        self._signature, self._values, self._name_of = signature, values, name_of

    def arguments(self) -> Values:
        """Call this before the function. What it will refuse is described by its type."""
        described: Values = {}
        for p in self._signature.parameters:
            value = self._values.get(p.name)
            if p.kind == "address" or (p.is_output and value is not None):
                continue
            try:
                described[p.name] = self._describe(p, value, p.reads)
                described |= self._graph_data(p) if p.reads else {}
            except (GlpkError, AttributeError, KeyError, TypeError, ValueError):
                described[p.name] = f"<{type(value).__name__}>"
        return described

    def results(self, result: object) -> Values:
        """Call this once the function has returned."""
        self._values["return"] = result
        own = self._signature.result
        described = (
            {} if own.kind in ("void", "address") else {"return": self._describe(own, result)}
        )
        for p in self._signature.parameters:
            value = self._values.get(p.name)
            is_unset = p.kind == "pointer" and result  # by a routine that has failed
            if p.writes and p.kind == "offset":
                described |= self._graph_data(p)
            elif p.writes and p.kind != "file" and value is not None and not is_unset:
                described[p.name] = self._describe(p, value, p.writes)
        return described

    def _describe(self, p: Parameter, value: Any, length: str = "") -> Any:
        match p.kind:
            case "int" | "offset":
                return scalars.integer(value, p.name)
            case "double":
                return scalars.any_real(value)
            case "hook":
                return value is not None
            case "array" if length and (count := self._count(length)) <= 0:
                return []
            case _ if value is None:
                return None
            case "text" | "file":
                return scalars.file_name(value, p.name, 2**31).decode("utf-8", "surrogateescape")
            case "object":
                return self._name_of(p.type, value._handle)
            case "arc":
                return [value.tail.i, list(arcs_from(value.tail)).index(value)]
            case "struct":
                fields = struct_fields(p.type).values()
                return {f.name: self._describe(f, getattr(value, f.name)) for f in fields}
            case "pointer":
                return np.asarray(value).flat[0].item()
        return (
            np.asarray(value)
            .reshape(-1)[1 : 1 + count]
            .astype(p.type, casting="same_kind")
            .tolist()
        )

    def _count(self, length: str) -> int:
        if length in ("m", "n"):
            home = self._values[self._signature.parameters[0].name]
            return int(getattr(home._handle.layout, length))
        return int(length) if length.isdigit() else scalars.integer(self._values[length], length)

    def _graph_data(self, p: Parameter) -> Values:
        if p.kind != "offset":
            return {}
        graph, offset = self._values["G"], self._values[p.name]
        if not 0 <= offset <= getattr(graph, f"{p.name[0]}_size") - _BYTES[p.type]:
            return {}
        return {p.data_key: [getattr(b, f"get_{p.type}")(offset) for b in data_blocks(graph, p)]}


def arcs_from(vertex: capi.glp_vertex) -> Iterator[capi.glp_arc]:
    """Yield the arcs that leave a vertex."""
    arc = vertex.out
    while arc:
        yield arc
        arc = arc.t_next


def data_blocks(graph: capi.glp_graph, offset: Parameter) -> list[Any]:
    """Return the data of each vertex, or of each arc, in a trace's order."""
    vertices = [graph.v[i] for i in range(1, graph.nv + 1)]
    if offset.name.startswith("v_"):
        return [vertex.data for vertex in vertices]
    return [arc.data for vertex in vertices for arc in arcs_from(vertex)]
