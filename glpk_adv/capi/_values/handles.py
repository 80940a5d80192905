"""What stands for a pointer to one of GLPK's objects."""

from typing import Any, TypeAlias, TypeVar

from glpk_adv import Problem
from glpk_adv._core.errors import GlpkTypeError
from glpk_adv._native.binding import snapshot
from glpk_adv._native.binding.handle import Handle, Holder
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.objects import Graph, Preprocessor
from glpk_adv._native.binding.search import Tree
from glpk_adv._native.mathprog.workspace import Translator

H = TypeVar("H", bound=Handle)
_C_NAMES: dict[type[Handle], str] = {
    Model: "glp_prob or a Problem",
    Tree: "glp_tree",
    Translator: "glp_tran",
    Preprocessor: "glp_prep",
    Graph: "glp_graph",
}


class Pointer(Holder):
    """Only GLPK's functions make one. Two are equal if they point to the same object."""

    __slots__ = ()

    def __init__(self) -> None:
        raise GlpkTypeError(f"a {type(self).__name__} comes from one of the glp_* functions")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pointer) and self._handle is other._handle

    def __hash__(self) -> int:
        return hash(self._handle)

    def __getstate__(self) -> dict[str, Any]:
        raise GlpkTypeError(f"a {type(self).__name__} cannot be copied or pickled")

    def __repr__(self) -> str:
        name = type(self).__name__
        return f"<{name}, closed>" if self._handle.closed else f"<{name}>"


class glp_prob(Pointer):
    """A problem, from `glp_create_prob`. It is freed when dropped, and pickles as a `Problem`."""

    __slots__ = ()

    def __getstate__(self) -> dict[str, Any]:
        return snapshot.take(self._handle)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._handle = snapshot.restore(state)


class glp_tree(Pointer):
    """The search tree that a callback is given. Outside a callback it raises `StateError`."""

    __slots__ = ()


class glp_tran(Pointer):
    """A MathProg translator, from `glp_mpl_alloc_wksp`. It is freed when dropped."""

    __slots__ = ()


class glp_prep(Pointer):
    """A preprocessor, from `glp_npp_alloc_wksp`. It is freed when dropped."""

    __slots__ = ()


AnyProblem: TypeAlias = glp_prob | Problem


def handle(value: object, name: str, kind: type[H]) -> H:
    """Return the native object behind an argument."""
    found = getattr(value, "_handle", None)
    if type(found) is not kind:
        raise GlpkTypeError(f"{name} must be a {_C_NAMES[kind]}, not {type(value).__name__}")
    return found
