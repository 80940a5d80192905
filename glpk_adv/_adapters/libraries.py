"""The libraries that have an adapter, and the oldest version of each that it works with."""

import re
from functools import cache
from importlib import import_module
from typing import NamedTuple

from glpk_adv._adapters.adapter import Adapter
from glpk_adv._core.errors import GlpkImportError
from glpk_adv._core.optional import require


class Library(NamedTuple):
    """The name of its package, which is its adapter's too; its own name; and that version."""

    package: str
    title: str
    oldest: str


# .ci/libraries runs the tests on these versions.
LIBRARIES = {
    library.package: library
    for library in (
        Library("pulp", "PuLP", "2.7"),
        Library("pyomo", "Pyomo", "6.8.1"),
        Library("linopy", "linopy", "0.3.15"),
        Library("cvxpy", "CVXPY", "1.6"),
        Library("highspy", "highspy", "1.8"),
        Library("optlang", "optlang", "1.7"),
        Library("cobra", "cobra", "0.28"),
    )
}


def library_of(thing: object) -> Library | None:
    """Tell by its class's module whose object this is, which imports nothing."""
    packages = (base.__module__.partition(".")[0] for base in type(thing).__mro__)
    return next((LIBRARIES[package] for package in packages if package in LIBRARIES), None)


def adapter_class(library: Library) -> type[Adapter]:
    """Return the library's `Adapter`."""
    require_recent(library.package)
    found: type[Adapter] = import_module(f"{__package__}.{library.package}").ADAPTER
    return found


@cache
def require_recent(package: str) -> None:
    """Raise unless the library is installed, and no older than its adapter can work with."""
    _, title, oldest = LIBRARIES[package]
    module = require("pyomo.version" if package == "pyomo" else package, package)
    found = module.Highs().version() if package == "highspy" else module.__version__
    if (0,) < _numbers(found) < _numbers(oldest):
        raise GlpkImportError(
            f"this needs {title} {oldest} or later, not {found}: run 'pip install -U {package}'"
        )


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)[:3]))
