"""Solve linear and integer programs with GLPK, check the answers, and explain them.

Start with `read`, `from_model` or `Problem`. ``glpk_adv.capi`` is the C interface under its C
names, and ``glpk_adv.check`` judges other LP implementations.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from glpk_adv._analysis.alternatives.alternatives import Alternatives, alternatives
from glpk_adv._analysis.curves import parametric_bound, parametric_coef
from glpk_adv._analysis.curves.curve import ValueCurve
from glpk_adv._analysis.exact import ExactResult, solve_exact
from glpk_adv._analysis.infeasibility.conflict import Conflict, find_conflict
from glpk_adv._analysis.infeasibility.mending import Moves, single_moves
from glpk_adv._analysis.infeasibility.violation import Violation, least_violation
from glpk_adv._analysis.prices.prices import Prices, shadow_prices
from glpk_adv._analysis.report import ModelReport, report
from glpk_adv._analysis.scenarios.results import ScenarioResults
from glpk_adv._analysis.scenarios.scenarios import solve_scenarios
from glpk_adv._analysis.variability.variability import Variability, variability
from glpk_adv._basis.basis import Basis
from glpk_adv._basis.bfcp import Bfcp, BfType
from glpk_adv._basis.results import BoundRange, CoefRange, Pivot, SparseVector
from glpk_adv._basis.sensitivity import Sensitivity
from glpk_adv._basis.tableau import Tableau
from glpk_adv._core.errors import (
    BasisError,
    GlpkError,
    GlpkWarning,
    InternalError,
    ReadError,
    StateError,
)
from glpk_adv._core.publishing import publish as _publish
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._libraries import from_model, solve_model
from glpk_adv._native.binding.info import GlpkInfo, glpk_info
from glpk_adv._problem import Problem
from glpk_adv._read import OpenModel, open_model, read, read_solution
from glpk_adv._solve.mip.node import Node
from glpk_adv._solve.mip.result import MipResult
from glpk_adv._verify.quality import Quality

__version__ = "0.3.0"
__all__ = [
    "Alternatives",
    "Basis",
    "BasisError",
    "BfType",
    "Bfcp",
    "BoundRange",
    "CoefRange",
    "Conflict",
    "ExactResult",
    "GlpkError",
    "GlpkInfo",
    "GlpkWarning",
    "InternalError",
    "MipResult",
    "ModelReport",
    "Moves",
    "Node",
    "OpenModel",
    "Pivot",
    "Prices",
    "Problem",
    "Quality",
    "ReadError",
    "ScenarioResults",
    "Sensitivity",
    "Solution",
    "SparseVector",
    "StateError",
    "Status",
    "Tableau",
    "ValueCurve",
    "VarStatus",
    "Variability",
    "Violation",
    "alternatives",
    "find_conflict",
    "from_model",
    "glpk_info",
    "least_violation",
    "open_model",
    "parametric_bound",
    "parametric_coef",
    "read",
    "read_solution",
    "report",
    "shadow_prices",
    "single_moves",
    "solve_exact",
    "solve_model",
    "solve_scenarios",
    "variability",
]

_publish([globals()[_name] for _name in __all__], __name__)


if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        """Import the two submodules only when they are first used."""
        if name in ("capi", "check"):
            return _import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
