"""The functions that make, free, fill or solve a problem, where Python has a part to play."""

from __future__ import annotations

from glpk_adv import Problem
from glpk_adv._core.errors import StateError
from glpk_adv._native.binding import info, objects
from glpk_adv._native.binding.handle import Handle, hold
from glpk_adv._native.binding.model import Model
from glpk_adv._native.binding.objects import Preprocessor
from glpk_adv.capi._functions.environment import adopt
from glpk_adv.capi._values.handles import AnyProblem, glp_prep, glp_prob, handle
from glpk_adv.capi._values.scalars import integer
from glpk_adv.capi._values.structs import glp_bfcp, glp_smcp, struct


def as_problem(P: AnyProblem) -> Problem:
    """Return the numpy interface on the same problem: each sees what the other does.

    Raises:
        StateError: The problem has been deleted.
    """
    model = handle(P, "as_problem: P", Model)
    model.require_usable()
    return P if isinstance(P, Problem) else hold(Problem, model)


def free(doomed: Handle, routine: str) -> None:
    """Free an object, which unlike closing it may be done only once."""
    with doomed.lock:
        doomed.require_usable()
        if doomed.owner or doomed.c.calls:
            raise StateError(f"{routine}: operation not allowed while branch and cut uses it")
        doomed.close(f"{routine} deleted it")


def glp_create_prob() -> glp_prob:
    """Return an empty problem."""
    return adopt(glp_prob, Model())


def glp_delete_prob(P: AnyProblem) -> None:
    """Free a problem now. Any later use, a second delete too, raises `StateError`."""
    model = handle(P, "glp_delete_prob: P", Model)
    free(model, "glp_delete_prob")
    model.forget_layout()


def glp_copy_prob(dest: AnyProblem, prob: AnyProblem, names: int) -> None:
    """Make ``dest`` a copy of ``prob``, with the names if ``names`` is GLP_ON."""
    objects.copy_problem(
        handle(dest, "glp_copy_prob: dest", Model),
        handle(prob, "glp_copy_prob: prob", Model),
        integer(names, "glp_copy_prob: names"),
    )


def glp_simplex(P: AnyProblem, parm: glp_smcp | None) -> int:
    """Run the simplex method, and return GLPK's code. Ctrl-C stops it."""
    model = handle(P, "glp_simplex: P", Model)
    return model.simplex(struct(parm, "glp_simplex: parm", glp_smcp, optional=True))


def glp_exact(P: AnyProblem, parm: glp_smcp | None) -> int:
    """Run the simplex method in rational arithmetic, and return GLPK's code."""
    model = handle(P, "glp_exact: P", Model)
    info.require_sound_exact()
    return model.simplex(struct(parm, "glp_exact: parm", glp_smcp, optional=True), exact=True)


def glp_factorize(P: AnyProblem) -> int:
    """Factorize the basis matrix, and return GLPK's code."""
    return handle(P, "glp_factorize: P", Model).factorize()


def glp_warm_up(P: AnyProblem) -> int:
    """Compute the current basis's values and duals, and return GLPK's code."""
    return handle(P, "glp_warm_up: P", Model).warm_up()


def glp_set_bfcp(P: AnyProblem, parm: glp_bfcp | None) -> None:
    """Set the factorization's parameters, or with None restore the defaults."""
    model = handle(P, "glp_set_bfcp: P", Model)
    model.set_bfcp(struct(parm, "glp_set_bfcp: parm", glp_bfcp, optional=True))


def glp_scale_prob(P: AnyProblem, flags: int) -> None:
    """Scale the problem. Where GLPK's geometric means underflow, only equilibrate it."""
    model = handle(P, "glp_scale_prob: P", Model)
    model.scale(integer(flags, "glp_scale_prob: flags"))


def glp_npp_alloc_wksp() -> glp_prep:
    """Return a new preprocessor."""
    return adopt(glp_prep, Preprocessor())


def glp_npp_build_prob(prep: glp_prep, Q: AnyProblem) -> None:
    """Replace Q's contents with the preprocessed problem."""
    preprocessor = handle(prep, "glp_npp_build_prob: prep", Preprocessor)
    preprocessor.build(handle(Q, "glp_npp_build_prob: Q", Model))


def glp_npp_obtain_sol(prep: glp_prep, P: AnyProblem) -> None:
    """Store the recovered solution in the original problem."""
    preprocessor = handle(prep, "glp_npp_obtain_sol: prep", Preprocessor)
    preprocessor.obtain_solution(handle(P, "glp_npp_obtain_sol: P", Model))


def glp_npp_free_wksp(prep: glp_prep) -> None:
    """Free a preprocessor now."""
    free(handle(prep, "glp_npp_free_wksp: prep", Preprocessor), "glp_npp_free_wksp")
