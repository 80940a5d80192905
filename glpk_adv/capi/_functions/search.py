"""Branch and cut with a Python callback."""

from __future__ import annotations

from functools import partial
from typing import Any

from glpk_adv._core.errors import GlpkTypeError
from glpk_adv._native.binding import gzip_slots, raw, search, snapshot
from glpk_adv._native.binding.handle import Handle, hold
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.search import Tree
from glpk_adv.capi._values.blocks import DataBlock
from glpk_adv.capi._values.handles import AnyProblem, glp_prob, glp_tree, handle
from glpk_adv.capi._values.scalars import integer
from glpk_adv.capi._values.structs import glp_iocp, struct


def glp_init_iocp(parm: glp_iocp) -> None:
    """Fill ``parm`` with the defaults, which include no callback."""
    pointer = struct(parm, "glp_init_iocp: parm", glp_iocp, optional=False)
    Handle().call(raw.guarded("glp_init_iocp"), pointer)
    parm.cb_func = parm.cb_info = None


def glp_intopt(P: AnyProblem, parm: glp_iocp | None) -> int:
    """Run branch and cut, and return GLPK's code.

    Ctrl-C, or an exception in ``parm.cb_func``, stops the search and is raised from here. The best
    solution so far stays in the problem. If GLPK fails inside, the problem keeps its data.
    """
    model = handle(P, "glp_intopt: P", Model)
    pointer = struct(parm, "glp_intopt: parm", glp_iocp, optional=True)
    with model.lock, snapshot.kept_safe(model):
        model.require_editable()
        if parm is None:
            return search.intopt(model, pointer)
        with gzip_slots.slot_for(parm.save_sol):
            return _search(model, parm, pointer)


def _search(model: Model, parm: glp_iocp, pointer: Any) -> int:
    if parm.cb_func is None:
        return search.intopt(model, pointer)
    if not callable(parm.cb_func):
        raise GlpkTypeError(f"glp_intopt: cb_func must be callable, not {parm.cb_func!r:.60}")
    tree = Tree(model, pointer)
    callback = partial(parm.cb_func, hold(glp_tree, tree), parm.cb_info)
    return search.intopt(model, pointer, partial(tree.lend, callback))


def glp_ios_get_prob(T: glp_tree) -> glp_prob:
    """Return the problem being searched. With presolve, it too is valid only in a callback."""
    tree = handle(T, "glp_ios_get_prob: T", Tree)
    tree.require_usable()
    return hold(glp_prob, tree.model)


def glp_ios_node_data(T: glp_tree, p: int) -> DataBlock | None:
    """Return node p's ``cb_size`` bytes of data, or None if that is 0."""
    tree = handle(T, "glp_ios_node_data: T", Tree)
    node = integer(p, "glp_ios_node_data: p")

    def locate() -> Any:
        return tree.call(raw.guarded("glp_ios_node_data"), node)

    return DataBlock(tree, tree.node_size, locate) if locate() else None
