"""GLPK's objects other than problems, search trees and MathProg workspaces."""

import weakref
from collections.abc import Iterator
from typing import Any

from glpk_adv._core.errors import GlpkIndexError, StateError
from glpk_adv._native.binding.handle import Handle, both_locked, was_refused
from glpk_adv._native.binding.library import GLP, ffi, lib
from glpk_adv._native.binding.model import Model


def copy_problem(target: Model, source: Model, names: int) -> None:
    """Run glp_copy_prob."""
    with both_locked(target, source):
        source.get_bfcp()  # its first call allocates, which must be in the source's environment
        target.edit(lib.guarded_glp_copy_prob, source.c, names, reshapes=True)
        target.outcome = source.outcome


class Preprocessor(Handle):
    """A ``glp_prep``."""

    __slots__ = ()

    def __init__(self) -> None:
        super().__init__()
        self.constructed(lib.guarded_glp_npp_alloc_wksp)

    def build(self, target: Model) -> None:
        """Run glp_npp_build_prob."""
        with both_locked(self, target):
            built = Model(self, self.call(lib.guarded_build_preprocessed))
            copy_problem(target, built, GLP.ON)
            built.call(lib.guarded_glp_delete_prob)

    def obtain_solution(self, target: Model) -> None:
        """Run glp_npp_obtain_sol, which may replace the basis."""
        with both_locked(self, target):
            target.require_editable()
            self.call(lib.guarded_glp_npp_obtain_sol, target.c)
            target.outcome = None


class Part:
    """A vertex or an arc, which knows when GLPK has deleted it."""

    __slots__ = ("__weakref__", "graph", "pointer")

    def __init__(self, graph: "Graph", pointer: Any) -> None:
        self.graph, self.pointer = graph, pointer

    def struct(self) -> Any:
        """Return the C struct. Hold the graph's lock while reading it."""
        self.graph.require_usable()
        if self.pointer is None:
            raise StateError("this vertex or arc has been deleted from its graph")
        return self.pointer


class Graph(Handle):
    """A ``glp_graph``."""

    __slots__ = ("_parts",)

    def __init__(self, v_size: int, a_size: int) -> None:
        super().__init__()
        self._parts: weakref.WeakValueDictionary[Any, Part] = weakref.WeakValueDictionary()
        self.constructed(lib.guarded_glp_create_graph, v_size, a_size)

    def struct(self) -> Any:
        """Return the C struct. Hold the lock while reading it."""
        self.require_usable()
        return ffi.cast("glp_graph *", self.c.object)

    def part(self, pointer: Any) -> Part:
        """Return the one `Part` for a vertex or an arc."""
        return self._parts.setdefault(pointer, Part(self, pointer))

    def vertex(self, i: int) -> Part:
        """Return vertex i."""
        graph = self.struct()
        if not 1 <= i <= graph.nv:
            raise GlpkIndexError(f"vertex {i} is out of range: the graph has 1 to {graph.nv}")
        return self.part(graph.v[i])

    def edit(self, guarded: Any, *arguments: object, reshapes: bool) -> Any:
        """Make a call that erases the graph first."""
        return self._delete(list(self._parts), guarded, *arguments)

    def delete_arc(self, arc: Part) -> None:
        """Run glp_del_arc."""
        pointer = arc.struct()
        self._delete([pointer], lib.guarded_glp_del_arc, pointer)

    def delete_vertices(self, count: int, numbers: Any) -> None:
        """Run glp_del_vertices, which deletes their arcs too."""
        doomed = []
        for number in numbers[1 : count + 1]:
            vertex = self.struct().v[number]
            doomed.append(vertex)
            doomed += _arcs(vertex.out, link="t_next")
            doomed += _arcs(getattr(vertex, "in"), link="h_next")
        self._delete(doomed, lib.guarded_glp_del_vertices, count, numbers)

    def _delete(self, doomed: list[Any], guarded: Any, *arguments: object) -> Any:
        """Mark the parts as deleted before the call, and take that back if GLPK refuses it."""
        parts = {}
        for pointer in doomed:
            if part := self._parts.pop(pointer, None):
                part.pointer = None
                parts[pointer] = part
        try:
            return self.call(guarded, *arguments)
        except Exception:
            if was_refused():
                for pointer, part in parts.items():
                    part.pointer = pointer
                    self._parts[pointer] = part
            raise


def _arcs(arc: Any, link: str) -> Iterator[Any]:
    """Follow one of a vertex's two lists of arcs."""
    while arc:
        yield arc
        arc = getattr(arc, link)
