"""Branch and cut, and the objects that it lends to a callback."""

from collections.abc import Callable
from typing import Any

from glpk_adv._native.handle import Handle
from glpk_adv._native.library import ffi, lib
from glpk_adv._native.model import Layout, Model

_AFTERWARDS = "it was only lent to a callback, which has returned"


class Tree(Handle):
    """A ``glp_tree``, open only while the callback runs.

    Attributes:
        model: The problem being searched: with presolve, a smaller one that is lent as well.
        node_size: The bytes of user data in each node.
    """

    __slots__ = ("model", "node_size")

    def __init__(self, original: Model, iocp: Any) -> None:
        super().__init__(original, ffi.NULL)
        self.closed_because = _AFTERWARDS
        self.node_size: int = iocp.cb_size
        self.model = original
        if iocp.presolve:
            self.model = Model(original, ffi.NULL)
            self.model.closed_because = _AFTERWARDS

    @property
    def layout(self) -> Layout:
        """That of the problem being searched."""
        return self.model.layout

    def lend(self, callback: Callable[[], object], pointer: Any) -> None:
        """Open the tree and its problem for one call of ``callback``."""
        model, outcome = self.model, self.model.outcome
        try:
            self.c.object = pointer
            if model.owner:
                model.c.object = self.call(lib.guarded_glp_ios_get_prob)
            model.forget_layout()  # cuts come and go
            model.tree, model.outcome = self, 0
            callback()
        finally:
            self.c.object = ffi.NULL
            if model.owner:
                model.c.object = ffi.NULL
            model.forget_layout()
            model.tree, model.outcome = None, outcome  # GLPK puts the root's solution back


def intopt(model: Model, iocp: Any, callback: Callable[[Any], object] | None = None) -> int:
    """Run glp_intopt, which passes ``callback`` the pointer for `Tree.lend`."""
    context = ffi.NULL if callback is None else ffi.new_handle(callback)
    with model.lock:
        model.drop_unfit_factorization()
        return int(model.call(lib.guarded_solve_intopt, iocp, context))
