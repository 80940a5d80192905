"""Where the simplex method starts: anyone may find a basis, and GLPK finishes from it."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from glpk_adv import _adapters
from glpk_adv._core.errors import GlpkTypeError
from glpk_adv._core.finders import STARTS
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.solution import Solution
from glpk_adv._io import solutions
from glpk_adv._model import claims, gate, names
from glpk_adv._native.binding import plain
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.starts import crossover, glpk, highs

Finder = Callable[[ModelData, Run], Solution]


def has_highs() -> bool:
    """Tell whether "fast" means HiGHS."""
    try:
        highs.library()
    except ImportError:
        return False
    return True


def finder_for(model: Model, start: object) -> Finder:
    """Check the argument ``start``, and return what turns it into a basis."""
    if isinstance(start, highs.Onward):
        return partial(highs.go_on, start)
    if not (isinstance(start, str) and start in STARTS):
        return partial(_from_claim, claim_in(model, start))
    if start == "interior":
        return _from_interior
    if start == "presolve" or (start == "fast" and not has_highs()):
        return glpk.with_presolve
    highs.library()
    return partial(_from_highs, start == "highs-ipm")


def claim_in(model: Model, start: object) -> Solution:
    """Return a `Solution`, a file or a library's solved model as a claim in the model's order."""
    if isinstance(start, str) and not os.path.exists(start) and start.replace("-", "").isalnum():
        gate.choice(start, "start, unless it is the path of a file,", STARTS)
    if isinstance(start, str | os.PathLike):
        return solutions.read(start, plain.take(model), names.names_of(model).labels)
    claim = start if isinstance(start, Solution) else _adapters.solution_of(start)
    if claim is None:
        raise GlpkTypeError(
            "start must be a name such as 'fast', a Solution, a file's path or a solved model of a "
            f"library, not {type(start).__name__}; for values, give Solution(col_values=...)"
        )
    return claims.in_order(model, claim)


def _from_highs(interior: bool, source: ModelData, run: Run) -> Solution:
    return highs.find_basis(source, run, interior) or glpk.with_presolve(source, run)


def _from_interior(source: ModelData, run: Run) -> Solution:
    point = glpk.interior_point(source, run)
    return _from_claim(point, source, run) if point else glpk.with_presolve(source, run)


def _from_claim(claim: Solution, source: ModelData, run: Run) -> Solution:
    solve_fast = partial(_from_highs, False) if has_highs() else glpk.with_presolve
    statuses = crossover.basis_of(claim, source, solve_fast, run)
    return replace(claim, statuses=statuses, _source=claim._source or "a given solution")
