"""The control structs, with the fields that glpk.h gives them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, Generic, TypeVar

from glpk_adv._core.errors import GlpkTypeError
from glpk_adv._native.binding import raw
from glpk_adv._native.binding.library import decode
from glpk_adv.capi._values import scalars
from glpk_adv.capi._values.handles import glp_tree

Value = TypeVar("Value")


class Struct:
    """A C struct, all zeros until its ``glp_init_*`` function fills it."""

    __slots__ = ("_c", "_strings")
    _c_name: ClassVar[str]
    _fields: ClassVar[tuple[str, ...]] = ()

    def __init__(self) -> None:
        self._c = raw.new_struct(self._c_name)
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


class _Field(Generic[Value]):
    """An attribute that lives in the C struct."""

    def __set_name__(self, owner: type[Struct], name: str) -> None:
        self.name = name
        self.label = f"{owner.__name__}.{name}"
        owner._fields += (name,)

    def __get__(self, struct: Struct | None, owner: type | None = None) -> Value:
        found: Any = self if struct is None else self.from_c(getattr(struct._c, self.name))
        value: Value = found
        return value

    def __set__(self, struct: Struct, value: Value) -> None:
        setattr(struct._c, self.name, self.to_c(struct, value))

    def from_c(self, value: Any) -> Any:
        return value

    def to_c(self, struct: Struct, value: object) -> Any:
        raise NotImplementedError


class _Int(_Field[int]):
    """A C int."""

    def to_c(self, struct: Struct, value: object) -> int:
        return scalars.integer(value, self.label)


class _Double(_Field[float]):
    """A double."""

    def to_c(self, struct: Struct, value: object) -> float:
        return scalars.real(value, self.label, infinite=True)


class _String(_Field[str | None]):
    """A C string, or None for NULL."""

    def from_c(self, value: Any) -> str | None:
        return decode(value)

    def to_c(self, struct: Struct, value: object) -> Any:
        if value is None:
            return raw.NULL
        text = scalars.file_name(value, self.label)
        return struct._strings.setdefault(text, raw.new_string(text))


class glp_smcp(Struct):
    """The simplex method's parameters. Fill it with `glp_init_smcp` first."""

    __slots__ = ()
    _c_name = "glp_smcp"

    msg_lev = _Int()
    meth = _Int()
    pricing = _Int()
    r_test = _Int()
    tol_bnd = _Double()
    tol_dj = _Double()
    tol_piv = _Double()
    obj_ll = _Double()
    obj_ul = _Double()
    it_lim = _Int()
    tm_lim = _Int()
    out_frq = _Int()
    out_dly = _Int()
    presolve = _Int()
    excl = _Int()
    shift = _Int()
    aorn = _Int()


class glp_iptcp(Struct):
    """The interior-point method's parameters. Fill it with `glp_init_iptcp` first."""

    __slots__ = ()
    _c_name = "glp_iptcp"

    msg_lev = _Int()
    ord_alg = _Int()


class glp_iocp(Struct):
    """Branch and cut's parameters. Fill it with `glp_init_iocp` first.

    Attributes:
        cb_func: None, or a callable that `glp_intopt` calls as ``cb_func(tree, cb_info)``.
        cb_info: Any object.
    """

    __slots__ = ("cb_func", "cb_info")
    _c_name = "glp_iocp"
    _fields = ("cb_func", "cb_info")

    msg_lev = _Int()
    br_tech = _Int()
    bt_tech = _Int()
    tol_int = _Double()
    tol_obj = _Double()
    tm_lim = _Int()
    out_frq = _Int()
    out_dly = _Int()
    cb_size = _Int()
    pp_tech = _Int()
    mip_gap = _Double()
    mir_cuts = _Int()
    gmi_cuts = _Int()
    cov_cuts = _Int()
    clq_cuts = _Int()
    presolve = _Int()
    binarize = _Int()
    fp_heur = _Int()
    ps_heur = _Int()
    ps_tm_lim = _Int()
    sr_heur = _Int()
    use_sol = _Int()
    save_sol = _String()
    alien = _Int()
    flip = _Int()

    def __init__(self) -> None:
        super().__init__()
        self.cb_func: Callable[[glp_tree, Any], object] | None = None
        self.cb_info: Any = None


class glp_bfcp(Struct):
    """The factorization's parameters. Fill it with `glp_get_bfcp` first."""

    __slots__ = ()
    _c_name = "glp_bfcp"

    msg_lev = _Int()
    type = _Int()
    lu_size = _Int()
    piv_tol = _Double()
    piv_lim = _Int()
    suhl = _Int()
    eps_tol = _Double()
    max_gro = _Double()
    nfs_max = _Int()
    upd_tol = _Double()
    nrs_max = _Int()
    rs_size = _Int()


class glp_mpscp(Struct):
    """The MPS reader's and writer's parameters. Fill it with `glp_init_mpscp` first."""

    __slots__ = ()
    _c_name = "glp_mpscp"

    blank = _Int()
    obj_name = _String()
    tol_mps = _Double()


class glp_cpxcp(Struct):
    """The LP reader's and writer's parameters, of which there are none."""

    __slots__ = ()
    _c_name = "glp_cpxcp"


class glp_attr(Struct):
    """A row's attributes in branch and cut, as `glp_ios_row_attr` fills them in."""

    __slots__ = ()
    _c_name = "glp_attr"

    level = _Int()
    origin = _Int()
    klass = _Int()


def struct(value: object, name: str, kind: type[Struct], *, optional: bool) -> Any:
    """Point to a struct. With ``optional``, None stands for the defaults."""
    if isinstance(value, kind):
        return value._c
    if value is None and optional:
        return raw.NULL
    wanted = f"{kind.__name__}() or None" if optional else f"{kind.__name__}()"
    raise GlpkTypeError(f"{name} must be a {wanted}, not {type(value).__name__}")
