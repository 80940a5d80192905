"""The factorization's parameters."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from enum import IntEnum
from typing import Any

from glpk_adv._core.errors import GlpkTypeError, GlpkValueError, warn
from glpk_adv._model import gate
from glpk_adv._model.gate import INT_MAX
from glpk_adv._native.binding import routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model


class BfType(IntEnum):
    """How B is factorized and how the factors are updated, with GLPK's codes."""

    LUF_FT = GLP.BF_LUF + GLP.BF_FT
    """Plain LU with Forrest-Tomlin updates: the default."""
    LUF_BG = GLP.BF_LUF + GLP.BF_BG
    """Plain LU and a Schur complement with Bartels-Golub updates."""
    LUF_GR = GLP.BF_LUF + GLP.BF_GR
    """Plain LU and a Schur complement with Givens rotations."""
    BTF_BG = GLP.BF_BTF + GLP.BF_BG
    """Block-triangular LU and a Schur complement with Bartels-Golub updates."""
    BTF_GR = GLP.BF_BTF + GLP.BF_GR
    """Block-triangular LU and a Schur complement with Givens rotations."""


@dataclass(frozen=True)
class Bfcp:
    """The fields of ``glp_bfcp``, with GLPK 5.0's defaults.

    Attributes:
        type: The kind of factorization. `Basis.set_bfcp` also takes a name such as "LUF+BG".
        piv_tol: The least pivot, relative to its row's largest entry; between 0 and 1.
        piv_lim: How many pivot candidates to try; at least 1.
        suhl: Whether to use Suhl's heuristic in the search for a pivot.
        eps_tol: Smaller entries of the factors count as zero; from 0 to 1e-6.
        nfs_max: The most Forrest-Tomlin updates before a new factorization; 1 to 32767.
        nrs_max: The most Schur-complement updates before a new factorization; 1 to 32767.
        lu_size: Ignored by GLPK 5.0.
        max_gro: Ignored by GLPK 5.0.
        upd_tol: Ignored by GLPK 5.0.
        rs_size: Ignored by GLPK 5.0.
    """

    type: BfType = BfType.LUF_FT
    piv_tol: float = 0.1
    piv_lim: int = 4
    suhl: bool = True
    eps_tol: float = 2.0**-52
    nfs_max: int = 100
    nrs_max: int = 70
    lu_size: int = 0
    max_gro: float = 0.0
    upd_tol: float = 0.0
    rs_size: int = 0


_IGNORED = ("lu_size", "max_gro", "upd_tol", "rs_size")
_RULES: dict[str, tuple[Callable[[Any, str], Any], Callable[[Any], bool], str]] = {
    "piv_tol": (gate.real, lambda x: 0 < x < 1, "strictly between 0 and 1"),
    "piv_lim": (gate.integer, lambda x: 1 <= x <= INT_MAX, "a C int of at least 1"),
    "eps_tol": (gate.real, lambda x: 0 <= x <= 1e-6, "from 0 to 1e-6"),
    "nfs_max": (gate.integer, lambda x: 1 <= x <= 32767, "from 1 to 32767"),
    "nrs_max": (gate.integer, lambda x: 1 <= x <= 32767, "from 1 to 32767"),
    "lu_size": (gate.integer, lambda x: 0 <= x <= INT_MAX, "a C int of at least 0"),
    "max_gro": (gate.real, lambda x: x == 0 or x >= 1, "at least 1"),
    "upd_tol": (gate.real, lambda x: 0 <= x < 1, "between 0 and 1"),
    "rs_size": (gate.integer, lambda x: 0 <= x <= INT_MAX, "a C int of at least 0"),
}


def get(model: Model) -> Bfcp:
    """Return the current parameters."""
    fields = routines.get_bfcp(model)
    fields.update(type=BfType(fields["type"]), suhl=bool(fields["suhl"]))
    return Bfcp(**fields)


def update(model: Model, bfcp: Bfcp | None, changes: Mapping[str, object]) -> None:
    """Set ``changes`` on top of ``bfcp``, or else on top of the current parameters."""
    if bfcp is None and not changes:
        routines.set_bfcp(model, None)
        return
    if not isinstance(bfcp, Bfcp | None):
        raise GlpkTypeError(f"bfcp must be a Bfcp, not {type(bfcp).__name__}")
    current = routines.get_bfcp(model)
    given = (asdict(bfcp) if bfcp else {}) | dict(changes)
    fields = current | {name: _checked(name, value) for name, value in given.items()}
    if ignored := [f for f in _IGNORED if f in changes or fields[f] not in (0, current[f])]:
        warn(f"GLPK 5.0 ignores {', '.join(ignored)}")
    kinds = current["type"], fields["type"]
    if (
        BfType.LUF_FT not in kinds
        and (kinds[0] ^ kinds[1]) & GLP.BF_BTF
        and routines.bf_exists(model)
    ):
        warn(
            "GLPK keeps the old kind of LU when a factorized problem goes between LUF and BTF: "
            "factorize once with type=LUF_FT in between"
        )
    routines.set_bfcp(model, fields)


def _checked(name: str, value: Any) -> Any:
    if name == "type":
        for kind in BfType:
            if isinstance(value, str) and value.upper().replace("+", "_") == kind.name:
                return kind
            if hasattr(value, "__index__") and gate.integer(value, name) == kind:
                return kind
        raise GlpkValueError(f"type must be one of {', '.join(BfType.__members__)}, not {value!r}")
    if name == "suhl":
        return gate.flag(value, name)
    if name not in _RULES:
        raise GlpkTypeError(f"Bfcp has no field {name!r}; it has type, suhl, {', '.join(_RULES)}")
    convert, holds, expected = _RULES[name]
    number = convert(value, name)
    if not holds(number):
        raise GlpkValueError(f"{name} must be {expected}, not {number}")
    return number
