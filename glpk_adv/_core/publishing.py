"""Gives public things their public module, which leaves the private modules free to move."""

from collections.abc import Iterable
from typing import Any


class _PublicModule(str):
    """Reads and pickles as the public module's name, but looks the private one up.

    So pickles and tracebacks have public names, while ``inspect``, which finds a class's source
    through ``sys.modules``, still gets the file that defines it.
    """

    private: str

    def __hash__(self) -> int:
        return hash(self.private)

    def __eq__(self, other: object) -> bool:
        return other in (str(self), self.private)

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


def publish(things: Iterable[Any], module: str) -> None:
    """Have classes and functions say that they belong to a module."""
    for thing in things:
        if isinstance(thing, type):
            name, line = _PublicModule(module), vars(thing).get("__firstlineno__")
            name.private = getattr(thing.__module__, "private", thing.__module__)
            thing.__module__ = name
            if line:  # Python 3.13 drops it with the module
                thing.__firstlineno__ = line  # type: ignore[attr-defined]
        else:
            thing.__module__ = module
