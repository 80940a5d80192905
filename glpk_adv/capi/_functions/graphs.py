"""Graphs, whose structs a C program reads directly."""

from __future__ import annotations

from typing import Any, TypeVar

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._native.binding import raw
from glpk_adv._native.binding.library import decode
from glpk_adv._native.binding.objects import Graph, Part
from glpk_adv.capi._functions import checks
from glpk_adv.capi._functions.environment import adopt
from glpk_adv.capi._functions.problems import free
from glpk_adv.capi._values import pointers
from glpk_adv.capi._values.arrays import intArray
from glpk_adv.capi._values.blocks import DataBlock
from glpk_adv.capi._values.handles import Pointer, handle
from glpk_adv.capi._values.pointers import IntBuffer
from glpk_adv.capi._values.scalars import integer

E = TypeVar("E", bound="_Element")


class glp_graph(Pointer):
    """A graph, from `glp_create_graph`, with C's fields to read. It is freed when dropped."""

    __slots__ = ()
    _handle: Graph

    def _number(self, field: str) -> int:
        with self._handle.lock:
            return int(getattr(self._handle.struct(), field))

    @property
    def name(self) -> str | None:
        """The graph's name."""
        with self._handle.lock:
            return decode(self._handle.struct().name)

    @property
    def nv(self) -> int:
        """The number of vertices."""
        return self._number("nv")

    @property
    def na(self) -> int:
        """The number of arcs."""
        return self._number("na")

    @property
    def v_size(self) -> int:
        """The bytes of data in each vertex."""
        return self._number("v_size")

    @property
    def a_size(self) -> int:
        """The bytes of data in each arc."""
        return self._number("a_size")

    @property
    def v(self) -> _Vertices:
        """The vertices, as ``G.v[i]`` for i from 1 to ``nv``."""
        return _Vertices(self._handle)


class _Vertices:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def __getitem__(self, i: int) -> glp_vertex:
        with self._graph.lock:
            return glp_vertex._of(self._graph.vertex(integer(i, "i")))

    __iter__ = None  # it would start at 0, and so find nothing


class _Element:
    __slots__ = ("_part",)
    _part: Part
    _size_field: str

    def __init__(self) -> None:
        raise GlpkTypeError(f"a {type(self).__name__} comes from a graph")

    @classmethod
    def _of(cls: type[E], part: Part) -> E:
        element = object.__new__(cls)
        element._part = part
        return element

    @property
    def data(self) -> DataBlock | None:
        """The user's data, or None if the graph gives it no bytes."""
        part = self._part
        with part.graph.lock:
            if not part.struct().data:
                return None
            size = getattr(part.graph.struct(), self._size_field)
        return DataBlock(part.graph, size, lambda: part.struct().data)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Element) and self._part is other._part

    def __hash__(self) -> int:
        return hash(self._part)


def _link(field: str, meaning: str) -> Any:
    """Return a property that follows one of the C struct's pointers to a vertex or an arc."""

    def follow(element: _Element) -> _Element | None:
        graph = element._part.graph
        kind = glp_vertex if field in ("tail", "head") else glp_arc
        with graph.lock:
            pointer = getattr(element._part.struct(), field)
            return kind._of(graph.part(pointer)) if pointer else None

    return property(follow, doc=meaning)


class glp_vertex(_Element):
    """A vertex, with C's fields to read. Once it is deleted they raise `StateError`."""

    __slots__ = ()
    _size_field = "v_size"

    @property
    def i(self) -> int:
        """Its number."""
        with self._part.graph.lock:
            return int(self._part.struct().i)

    @property
    def name(self) -> str | None:
        """Its name."""
        with self._part.graph.lock:
            return decode(self._part.struct().name)

    in_: glp_arc | None = _link("in", "The first arc that enters it: C's ``in``.")
    out: glp_arc | None = _link("out", "The first arc that leaves it.")
    _in = in_  # swiglpk's name


class glp_arc(_Element):
    """An arc, with C's fields to read. Once it is deleted they raise `StateError`."""

    __slots__ = ()
    _size_field = "a_size"

    tail: glp_vertex = _link("tail", "The vertex that it leaves.")
    head: glp_vertex = _link("head", "The vertex that it enters.")
    t_prev: glp_arc | None = _link("t_prev", "The previous arc with the same tail.")
    t_next: glp_arc | None = _link("t_next", "The next arc with the same tail.")
    h_prev: glp_arc | None = _link("h_prev", "The previous arc with the same head.")
    h_next: glp_arc | None = _link("h_next", "The next arc with the same head.")


def glp_create_graph(v_size: int, a_size: int) -> glp_graph:
    """Return an empty graph whose vertices and arcs each have so many bytes of data, up to 256."""
    v_size = integer(v_size, "glp_create_graph: v_size")
    a_size = integer(a_size, "glp_create_graph: a_size")
    return adopt(glp_graph, Graph(v_size, a_size))


def glp_delete_graph(G: glp_graph) -> None:
    """Free a graph now, with its vertices and arcs."""
    free(handle(G, "glp_delete_graph: G", Graph), "glp_delete_graph")


def glp_add_arc(G: glp_graph, i: int, j: int) -> glp_arc:
    """Add an arc from vertex i to vertex j, and return it."""
    graph = handle(G, "glp_add_arc: G", Graph)
    i = integer(i, "glp_add_arc: i")
    j = integer(j, "glp_add_arc: j")
    with graph.lock:
        pointer = graph.call(raw.guarded("glp_add_arc"), i, j)
        return glp_arc._of(graph.part(pointer))


def glp_del_arc(G: glp_graph, a: glp_arc) -> None:
    """Delete one of G's arcs."""
    graph = handle(G, "glp_del_arc: G", Graph)
    if not isinstance(a, glp_arc):
        raise GlpkTypeError(f"glp_del_arc: a must be a glp_arc, not {type(a).__name__}")
    if a._part.graph is not graph:
        raise GlpkValueError("glp_del_arc: a belongs to another graph")
    with graph.lock:
        graph.delete_arc(a._part)


def glp_del_vertices(G: glp_graph, ndel: int, num: IntBuffer) -> None:
    """Delete the vertices ``num[1]`` to ``num[ndel]``, with their arcs."""
    graph = handle(G, "glp_del_vertices: G", Graph)
    count = integer(ndel, "glp_del_vertices: ndel")
    numbers = pointers.array(num, "glp_del_vertices: num", intArray, reads=count)
    with graph.lock:
        if count < 1 or not raw.all_distinct(count, numbers, graph.struct().nv):
            checks.rehearse(raw.guarded("glp_del_vertices"), graph, count, numbers)
        graph.delete_vertices(count, numbers)
