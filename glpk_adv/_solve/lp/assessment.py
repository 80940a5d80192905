"""Judges the answer that a model holds, with a second opinion where the check leaves doubt."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import Status
from glpk_adv._model import names
from glpk_adv._native.binding import data, plain, snapshot
from glpk_adv._native.binding.model import Model
from glpk_adv._solve.lp import exactly, repair
from glpk_adv._solve.units import Units, yardsticks
from glpk_adv._verify import tolerances, verify
from glpk_adv._verify.quality import UNPROVEN, Quality
from glpk_adv._verify.verify import Allowance, Answer

_WORK_TO_CONFIRM = 3e5  # of the exact solve: about a third of a second
_MOST_TO_CONFIRM = 2000  # variables, beyond which that would not be enough


class Assessment(NamedTuple):
    """The quality of the model's own answer, and a better answer if one is needed and was found."""

    quality: Quality
    better: Answer | None = None


def assess(
    model: Model, status: Status, allowance: Allowance, run: Run, mildly: bool = True
) -> Assessment:
    """Check the answer. If that fails, find the right one, which ``mildly`` may yet confirm it."""
    quality = UNPROVEN
    if status is Status.OPTIMAL:
        quality, blurred = verify.optimum(model, allowance)
        if quality.verified and not blurred:
            return Assessment(quality)
    opinion = _SecondOpinion(model, allowance, run)
    answer = opinion.answer(status)
    if answer is None:
        return Assessment(replace(quality, verified=False))
    if status is Status.OPTIMAL and answer.status is Status.OPTIMAL:
        if opinion.has_objective_of(answer, mildly) and opinion.has_numbers_of(answer):
            confirmed = opinion.mild_check() if mildly and not quality.verified else quality
            if confirmed.verified:
                return Assessment(confirmed)
    elif _agree(status, answer.status):
        return Assessment(replace(answer.quality, repairs=()))
    return Assessment(replace(quality, verified=False), answer)


def _agree(status: Status, proven: Status) -> bool:
    if status is Status.INFEASIBLE_OR_UNBOUNDED:
        return proven is not Status.OPTIMAL
    return status is proven


def proven_answer(model: Model, status: Status, allowance: Allowance, run: Run) -> Answer | None:
    """Return the verdict of the model's basis with refined numbers, or else that of the repairs."""
    return _SecondOpinion(model, allowance, run).answer(status)


class _SecondOpinion:
    """Where a number has no terms to be held against, it is held against the natural units."""

    def __init__(self, model: Model, allowance: Allowance, run: Run) -> None:
        self._model, self._allowance, self._run = model, allowance, run

    @cached_property
    def _source(self) -> ModelData:
        return plain.take(self._model, names=False)

    @cached_property
    def _units(self) -> Units:
        return Units.natural(self._source)

    @cached_property
    def _least_cost(self) -> float:
        """What one natural unit of the cheapest column costs."""
        costs = np.abs(self._source.objective * yardsticks(self._source)[self._source.m :])
        return float(costs[costs > 0].min(initial=np.inf)) if costs.any() else 0.0

    def answer(self, status: Status) -> Answer | None:
        model, allowance, run = self._model, self._allowance, self._run
        refinable = status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)
        if refinable and (answer := verify.prove(model, allowance)):
            answer = repair.labelled(answer, repair.REFINED)
        elif not (answer := repair.search(model, allowance, run)):
            return None
        if not answer.blurred:
            return answer
        moves_objective = self._moves_objective(answer)
        if not moves_objective and len(answer.values) > _MOST_TO_CONFIRM:
            return answer
        if not (answer.has_wrong_sign or self._outgrows_its_units(answer)):
            return answer
        if moves_objective:
            return self._exactly(answer, repair.EXACT_WORK)
        return self._exactly(answer, _WORK_TO_CONFIRM) or answer

    def _exactly(self, answer: Answer, work: float) -> Answer | None:
        copy = snapshot.copy_for_solving(self._model)
        data.set_statuses(copy, answer.statuses)
        exact = exactly.solve(copy, self._allowance, self._run.part(), work)
        return exact and repair.labelled(exact, repair.EXACT)

    def _moves_objective(self, answer: Answer) -> bool:
        """Tell whether what the check has let pass could harm the objective."""
        excess = answer.objective_blur / tolerances.HARMLESS - answer.objective_terms
        return excess > 0 and excess > self._least_cost

    def _outgrows_its_units(self, answer: Answer) -> bool:
        """Tell whether a row's terms are far greater than the model's data would suggest."""
        source, m = self._source, self._source.m
        growth = source.row_terms(answer.values[m:]) / self._units.variables[:m]
        return bool(growth.max(initial=0) > tolerances.ILL_CONDITIONED)

    def has_objective_of(self, answer: Answer, mildly: bool) -> bool:
        size = len(answer.values) if mildly else 0
        share = np.clip(
            tolerances.LAST_DIGITS * size**2, tolerances.CONFIRMED_OBJECTIVE, tolerances.OBJECTIVE
        )
        constant = data.get_constant(self._model)
        allowed = max(
            share * abs(answer.objective - constant) + tolerances.SUM_ROUNDING * abs(constant),
            answer.objective_error if any(self._allowance.slacks) else 0.0,
        )
        error = abs(data.get_objective_value(self._model) - answer.objective)
        return bool(error <= allowed or error <= tolerances.NOISY_ZERO * self._least_cost)

    def has_numbers_of(self, answer: Answer) -> bool:
        """On an ill-conditioned basis, small misses do not mean small errors."""
        if repair.EXACT not in answer.quality.repairs or not self._outgrows_its_units(answer):
            return True
        own, exact = data.get_solution(self._model), (answer.values, answer.duals)
        return bool(np.allclose(own, exact, tolerances.BLUR, 0))

    def mild_check(self) -> Quality:
        """Check GLPK's values and duals again, now that its objective is known to be right."""
        mild = self._allowance._replace(relative=max(self._allowance.relative, tolerances.HARMLESS))
        quality, size = verify.conditions(self._model, mild), names.count(self._model, "variable")
        if quality.verified or any(mild.slacks) or size < tolerances.LARGE_MODEL:
            return quality
        units, natural = self._units, plain.build(self._units.restated(self._source))
        data.set_statuses(natural, data.get_statuses(self._model))
        values, duals = data.get_solution(self._model)
        values, duals = values / units.variables, duals * units.variables / units.objective
        typical = np.median(np.abs(duals[duals != 0])) if duals.any() else 0.0
        share = min(tolerances.STRAY_DUAL_PER_VARIABLE * size, tolerances.STRAY_DUAL)
        return verify.conditions(
            natural, mild._replace(slacks=(0.0, share * typical)), (values, duals)
        )
