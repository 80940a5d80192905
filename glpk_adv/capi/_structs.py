"""The control structs, with the fields that glpk.h gives them."""

from collections.abc import Callable
from typing import Any

from glpk_adv._errors import GlpkTypeError
from glpk_adv._native import raw
from glpk_adv._native.library import HEADER, decode
from glpk_adv.capi import _scalars


class Struct:
    """A C struct, all zeros until its ``glp_init_*`` function fills it."""

    __slots__ = ("_c", "_strings")
    _fields: tuple[str, ...] = ()

    def __init_subclass__(cls) -> None:
        for field in HEADER["structs"].get(cls.__name__, ()):
            if field["type"] != "void *":
                setattr(cls, field["name"], _field(cls.__name__, field["name"], field["type"]))
                cls._fields += (field["name"],)

    def __init__(self) -> None:
        self._c = raw.new_struct(next(c.__name__ for c in type(self).__mro__ if c in STRUCTS))
        # Every string that was ever assigned, since a running call may still point to it.
        self._strings: dict[bytes, Any] = {}

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self._fields}

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (), self.__getstate__()

    def __setstate__(self, fields: dict[str, object]) -> None:
        for name, value in fields.items():
            setattr(self, name, value)

    def __repr__(self) -> str:
        fields = " ".join(f"{name}={value!r}" for name, value in self.__getstate__().items())
        return f"<{type(self).__name__} {fields}>"


def _field(struct: str, name: str, c_type: str) -> property:
    label = f"{struct}.{name}"

    def get(self: Struct) -> object:
        value = getattr(self._c, name)
        return decode(value) if "char" in c_type else value

    def set(self: Struct, value: object) -> None:
        if c_type == "int":
            value = _scalars.integer(value, label)
        elif c_type == "double":
            value = _scalars.real(value, label, infinite=True)
        elif value is None:
            value = raw.NULL
        else:
            text = _scalars.file_name(value, label)
            value = self._strings.setdefault(text, raw.new_string(text))
        setattr(self._c, name, value)

    return property(get, set, doc=f"``{c_type} {name}``")


class glp_smcp(Struct):
    """The simplex method's parameters. Fill it with `glp_init_smcp` first."""

    __slots__ = ()


class glp_iptcp(Struct):
    """The interior-point method's parameters. Fill it with `glp_init_iptcp` first."""

    __slots__ = ()


class glp_iocp(Struct):
    """Branch and cut's parameters. Fill it with `glp_init_iocp` first.

    Attributes:
        cb_func: None, or a callable that `glp_intopt` calls as ``cb_func(tree, cb_info)``.
        cb_info: Any object.
    """

    __slots__ = ("cb_func", "cb_info")
    _fields = ("cb_func", "cb_info")

    def __init__(self) -> None:
        super().__init__()
        self.cb_func: Callable[[Any, Any], object] | None = None
        self.cb_info: Any = None


class glp_bfcp(Struct):
    """The factorization's parameters. Fill it with `glp_get_bfcp` first."""

    __slots__ = ()


class glp_mpscp(Struct):
    """The MPS reader's and writer's parameters. Fill it with `glp_init_mpscp` first."""

    __slots__ = ()


class glp_cpxcp(Struct):
    """The LP reader's and writer's parameters, of which there are none."""

    __slots__ = ()


class glp_attr(Struct):
    """A row's attributes in branch and cut, as `glp_ios_row_attr` fills them in."""

    __slots__ = ()


STRUCTS = (glp_smcp, glp_iptcp, glp_iocp, glp_bfcp, glp_mpscp, glp_cpxcp, glp_attr)


def struct(value: object, name: str, kind: type[Struct], optional: bool) -> Any:
    """Point to a struct. With ``optional``, None stands for the defaults."""
    if isinstance(value, kind):
        return value._c
    if value is None and optional:
        return raw.NULL
    wanted = f"{kind.__name__}(){' or None' * optional}"
    raise GlpkTypeError(f"{name} must be a {wanted}, not {type(value).__name__}")
