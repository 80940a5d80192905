"""Shows a trace's values as Python, with GLPK's constants by name."""

import functools
import math
import sys
from fnmatch import fnmatch
from typing import Any

from glpk_adv._native.binding.library import GLP
from glpk_adv.capi._tracing.lines import Line, Values

_SHOWN_ENTRIES = 8
_SCALING = "SF_GM SF_EQ SF_2N SF_SKIP SF_AUTO"
_CODES = (
    "EBADB ESING ECOND EBOUND EFAIL EOBJLL EOBJUL EITLIM ETMLIM ENOPFS ENODFS EROOT ESTOP EMIPGAP "
    "ENOFEAS ENOCVG EINSTAB EDATA ERANGE"
)
# Which constants may stand where: patterns for "function.key" and "function.key.field".
# fmt: off
_CONSTANTS = {
    "glp_set_obj_dir.dir glp_get_obj_dir.return": "MIN MAX",
    "*.kind *_kind.return": "CV IV BV",
    "*_bnds.type glp_ios_add_row.type *_type.return": "FR LO UP DB FX",
    "*.stat glp_get_row_stat.return glp_get_col_stat.return": "BS NL NU NF NS",
    "*_status.return glp_get_????_stat.return": "UNDEF FEAS INFEAS NOFEAS OPT UNBND",
    "glp_simplex.return glp_exact.return glp_interior.return glp_intopt.return return.return "
    "glp_factorize.return glp_warm_up.return glp_npp_preprocess1.return glp_intfeas1.return "
    "glp_minisat1.return *alg.return": _CODES,
    "*.names *.flag glp_term_out.return *.presolve *.binarize *_cuts *_heur *.suhl *.excl *.shift "
    "*.use_sol *.alien *.flip": "OFF ON",
    "*.reason *_reason.return": "IROWGEN IBINGO IHEUR ICUTGEN IBRANCH ISELECT IPREPRO",
    "*.sol": "SOL IPT MIP",
    "*.cond": "KKT_PE KKT_PB KKT_DE KKT_DB KKT_CS",
    "*.fmt": "MPS_DECK MPS_FILE",
    "*.form": "ASN_MIN ASN_MAX ASN_MMP",
    "*.sel": "NO_BRNCH DN_BRNCH UP_BRNCH",
    "*.origin": "RF_REG RF_LAZY RF_CUT",
    "*.msg_lev": "MSG_OFF MSG_ERR MSG_ON MSG_ALL MSG_DBG",
    "*.meth": "PRIMAL DUALP DUAL",
    "*.pricing": "PT_STD PT_PSE",
    "*.r_test": "RT_STD RT_HAR RT_FLIP",
    "*.aorn": "USE_AT USE_NT",
    "*.ord_alg": "ORD_NONE ORD_QMD ORD_AMD ORD_SYMAMD",
    "*.br_tech": "BR_FFV BR_LFV BR_MFV BR_DTH BR_PCH",
    "*.bt_tech": "BT_DFS BT_BFS BT_BLB BT_BPH",
    "*.pp_tech": "PP_NONE PP_ROOT PP_ALL",
}
# fmt: on


@functools.cache
def _constants(path: str) -> dict[int, str]:
    def sums(*choices: str) -> dict[int, str]:
        """Name each sum of at most one constant from each choice."""
        names = {0: ""}
        for choice in choices:
            for total, name in list(names.items()):
                for added in choice.split():
                    names[total | getattr(GLP, added)] = f"{name} | GLP_{added}".lstrip(" |")
        return {total: name for total, name in names.items() if name}

    if path == "glp_scale_prob.flags":
        return sums(*_SCALING.split())
    if path.endswith("_bfcp.parm.type"):
        return sums("BF_BTF", "BF_FT BF_BG BF_GR")
    for patterns, names in _CONSTANTS.items():
        if any(fnmatch(path, pattern) for pattern in patterns.split()):
            return sums(names)
    return {}


def literal(path: str, value: Any, most: int | None = _SHOWN_ENTRIES) -> str:
    """Return Python's source for the value at "function.key", with ``most`` entries of a list."""
    if type(value) is int:
        return _constants(path).get(value, str(value))
    if type(value) is float and not math.isfinite(value):
        return f"float('{value}')"
    if type(value) is float and abs(value) == sys.float_info.max:
        return "DBL_MAX" if value > 0 else "-DBL_MAX"
    if type(value) is list:
        entries = [literal("", entry, most) for entry in value[:most]]
        return f"[{', '.join(entries + ['...'] * (len(entries) < len(value)))}]"
    return "{...}" if type(value) is dict else repr(value)


def _listing(line: Line, values: Values) -> str:
    objects = {
        p.name for p in (line.signature.result, *line.signature.parameters) if p.kind == "object"
    }
    shown = {
        key: value if key in objects and value else literal(f"{line.name}.{key}", value)
        for key, value in values.items()
    }
    return ", ".join(f"{key}={text}".removeprefix("return=") for key, text in shown.items())


def outcome(line: Line) -> str:
    """Say what came of a call, if anything."""
    if line.failed:
        return f"raised {line.error}" if line.error else "did not return"
    return "calls back" if line.calls_back else _listing(line, line.results)


def call(line: Line) -> str:
    """Show a line briefly."""
    shown = f"{line.name}({_listing(line, line.arguments)})"
    return f"{shown} -> {result}" if (result := outcome(line)) else shown
