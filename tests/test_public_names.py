"""What is public stays public. Run this file to renew the list, which may only grow."""

import dataclasses
import enum
import inspect
import pickle
import re
from pathlib import Path

import glpk_adv
from glpk_adv import _cli, capi, check

LIST = Path(__file__).with_name("public_names.txt")
MODULES = glpk_adv, check, capi


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
    return re.sub(r"<object.*?>", "...", str(bare))


def members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("glpk_adv")]
    names = {name for base in own for name in vars(base)}
    names |= (
        {field.name for field in dataclasses.fields(kind)}
        if dataclasses.is_dataclass(kind)
        else set()
    )
    return sorted(name for name in names if name[0] != "_" or name == "__call__")


def public_things():
    for module in MODULES:
        for name in sorted(module.__all__):
            yield f"{module.__name__}.{name}", (thing := getattr(module, name))
            if isinstance(thing, type):
                for member in members(thing):
                    yield f"{name}.{member}", getattr(thing, member, None)


def describe(name, thing):
    if isinstance(thing, enum.Enum):
        return f"{name} = {thing.value!r}"
    if isinstance(thing, type) and hasattr(thing, "_fields") and issubclass(thing, tuple):
        return f"{name}{thing._fields}"
    if inspect.isfunction(thing) or inspect.ismethod(thing) or thing is glpk_adv.Problem:
        return name + signature(thing)
    return name


def lines():
    yield from (describe(*item) for item in public_things())
    for command, parser in _cli._parser()._actions[-1].choices.items():
        for action in parser._actions:
            flags = action.option_strings or [action.dest]
            yield " ".join(["glpk-adv", command, *flags, *(action.choices or ())])


def test_the_names_signatures_and_flags_are_pinned():
    assert list(lines()) == LIST.read_text().splitlines()


def test_every_function_class_and_property_has_a_docstring():
    documentable = (type, property, type(lines))
    assert [
        n for n, thing in public_things() if isinstance(thing, documentable) and not thing.__doc__
    ] == []


def test_a_class_has_its_source_and_is_pickled_under_its_public_name():
    for name in glpk_adv.__all__:
        thing = getattr(glpk_adv, name)
        assert re.search(rf"^(class|def) {name}\b", inspect.getsource(thing), re.MULTILINE)
        for protocol in (2, 5):
            stored = pickle.dumps(thing, protocol)
            assert b"glpk_adv." not in stored
            assert pickle.loads(stored) is thing


if __name__ == "__main__":
    LIST.write_text("\n".join(lines()) + "\n")
