"""Checks the fields of GLPK's parameter structs, which callers give as keywords."""

import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from glpk_adv._core.errors import GlpkTypeError
from glpk_adv._model import gate
from glpk_adv._native.binding.library import GLP

Converter = Callable[[object, str], Any]

SIMPLEX_METHODS = {"primal": GLP.PRIMAL, "dual": GLP.DUAL, "dualp": GLP.DUALP}


def _one_of(codes: Mapping[str, int], value: object, name: str) -> int:
    """Take a word, or GLPK's code for it."""
    if type(value) is str and value in codes:
        return codes[value]
    if isinstance(value, int) and value in codes.values():
        return value
    return codes[gate.choice(value, name, codes)]


def _words(prefix: str, *words: str) -> Converter:
    return partial(_one_of, {word: getattr(GLP, f"{prefix}_{word.upper()}") for word in words})


def _limit(value: object, name: str) -> float:
    return float(np.nan_to_num(gate.real(value, name, infinite=True)))


def _path(value: object, name: str) -> str:
    if not isinstance(value, str | os.PathLike):
        raise GlpkTypeError(f"{name} must be a path, not {type(value).__name__}")
    return os.fsdecode(value)


def c_count(value: object, name: str) -> int:
    """Convert a count, of which the largest C int stands for any larger one."""
    return min(gate.count(value, name), gate.INT_MAX)


_OUTPUT: dict[str, Converter] = {
    "msg_lev": _words("MSG", "off", "err", "on", "all", "dbg"),
    "out_frq": c_count,
    "out_dly": c_count,
}
_SMCP: dict[str, Converter] = {
    "meth": partial(_one_of, SIMPLEX_METHODS),
    "pricing": _words("PT", "pse", "std"),
    "r_test": _words("RT", "har", "std", "flip"),
    "aorn": _words("USE", "nt", "at"),
    "tol_bnd": gate.fraction,
    "tol_dj": gate.fraction,
    "tol_piv": gate.fraction,
    "obj_ll": _limit,
    "obj_ul": _limit,
    "excl": gate.flag,
    "shift": gate.flag,
    **_OUTPUT,
}


_IOCP: dict[str, Converter] = {
    "br_tech": _words("BR", "ffv", "lfv", "mfv", "dth", "pch"),
    "bt_tech": _words("BT", "dfs", "bfs", "blb", "bph"),
    "pp_tech": _words("PP", "none", "root", "all"),
    "tol_int": gate.fraction,
    "tol_obj": gate.fraction,
    "mip_gap": gate.not_negative,
    "save_sol": _path,
    **dict.fromkeys(("tm_lim", "ps_tm_lim", "cb_size"), c_count),
    **dict.fromkeys(("gmi_cuts", "mir_cuts", "cov_cuts", "clq_cuts"), gate.flag),
    **dict.fromkeys(("sr_heur", "fp_heur", "ps_heur"), gate.flag),
    **dict.fromkeys(("presolve", "binarize", "use_sol", "flip", "alien"), gate.flag),
    **_OUTPUT,
}


def iocp_fields(options: Mapping[str, object]) -> dict[str, Any]:
    """Check the extra keywords of `Problem.solve_mip`."""
    return _checked(options, _IOCP, "solve_mip()", "glp_iocp")


def smcp_fields(options: Mapping[str, object]) -> dict[str, float]:
    """Check the extra keywords of `Problem.solve`."""
    return _checked(options, _SMCP, "solve()", "glp_smcp")


def _checked(
    options: Mapping[str, object], known: Mapping[str, Converter], caller: str, struct: str
) -> dict[str, Any]:
    for name in options:
        if name not in known:
            raise GlpkTypeError(
                f"{caller} has no option {name!r}. Beside its own, such as time_limit, it takes "
                f"the fields of {struct}: {', '.join(known)}"
            )
    return {name: known[name](value, name) for name, value in options.items()}
