"""Prints the type stubs of `glpk_adv.capi`, whose functions exist only at run time.

Run it on an installed package: ``python -m build_support.stubs > glpk_adv/capi/__init__.pyi``.
"""

import inspect
import re
import subprocess
import textwrap
from collections.abc import Iterator
from typing import Any

from glpk_adv import capi
from glpk_adv._native.library import HEADER
from glpk_adv.capi import _arrays, _blocks, _graphs, _handles

_PREAMBLE = """
# Written by build_support/stubs.py.
from collections.abc import Callable, Iterable
from typing import Any, Final
from glpk_adv import Problem
from glpk_adv.capi._environment import Counter
from glpk_adv.capi._handles import AnyProblem
from glpk_adv.capi._pointers import DoubleBuffer, IntBuffer
from glpk_adv.capi._scalars import FileName, Text
from glpk_adv.capi._structs import Struct
"""
_FIELD_TYPES = {"int": "int", "double": "float", "void *": "Any"}


def _docstring(item: object) -> str:
    """Editors and the reference read it from the stubs."""
    return textwrap.indent(f'"""{inspect.getdoc(item)}\n"""', "    ")


def _declarations(name: str, item: Any) -> Iterator[str]:
    if isinstance(item, int | float):
        yield f"{name}: Final[{type(item).__name__}]"
    elif inspect.isfunction(item):
        signature = re.sub(r"= <object .*?>", "= ...", str(inspect.signature(item)))
        yield f"def {name}{signature}:".replace("'", "")
        yield _docstring(item)
    elif home := [m for m in (_arrays, _blocks, _handles, _graphs) if name in vars(m)]:
        yield f"from {home[0].__name__} import {name} as {name}"
    else:
        yield f"class {name}(Struct):"
        yield _docstring(item)
        for field in HEADER["structs"][name]:
            yield f"    {field['name']}: {_FIELD_TYPES.get(field['type'], 'str | None')}"
        if name == "glp_iocp":
            yield "    cb_func: Callable[[glp_tree, Any], object] | None"


def source() -> str:
    """Return the stubs, laid out by ruff."""
    lines = [line for name in capi.__all__ for line in _declarations(name, getattr(capi, name))]
    lines.sort(key=lambda line: not line.startswith("from "))
    text = "\n".join([_PREAMBLE, *lines, f"__all__ = {capi.__all__}"])
    for command in (["check", "--quiet", "--fix-only", "--select=I,RUF022"], ["format"]):
        arguments = ["ruff", *command, "--stdin-filename=glpk_adv/capi/__init__.pyi"]
        text = subprocess.check_output(arguments, input=text, text=True)
    return text


if __name__ == "__main__":
    print(source(), end="")
