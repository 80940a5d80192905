"""Tells which GLPK is running, and what it can be trusted with."""

import functools
from typing import NamedTuple

import numpy as np

from glpk_adv._core.errors import StateError
from glpk_adv._core.model_data import Compressed
from glpk_adv._native.binding import data, probe, routines
from glpk_adv._native.binding.handle import Handle
from glpk_adv._native.binding.library import ORIGIN, decode, lib
from glpk_adv._native.binding.model import Model


class GlpkInfo(NamedTuple):
    """The GLPK behind this package.

    Attributes:
        version: As ``glp_version`` gives it.
        origin: "bundled", "vendored", "system" or "prefix", as chosen for the build.
        fast_kernels: Whether whole-basis calls take the fast path. They loop over GLPK's own
            routines where its floating point differs from the kernels'.
    """

    version: str
    origin: str
    fast_kernels: bool

    @property
    def kernels(self) -> str:
        """The instructions that whole-basis calls use on this machine, such as "AVX2"."""
        return probe.best_kernels().name


def glpk_info() -> GlpkInfo:
    """Return the version and the origin of the GLPK that this package runs on."""
    version = decode(Handle().call(lib.guarded_glp_version)) or ""
    return GlpkInfo(version, ORIGIN, probe.best_kernels() != probe.GLPK_ROUTINES)


@functools.cache
def exact_is_sound() -> bool:
    """Tell whether this GLPK's rational arithmetic is right.

    Without GMP, GLPK adds small integers by a shortcut that counts on signed overflow. Unless it
    is compiled with -fwrapv, its exact method can abort or call a wrong answer optimal.
    """
    terms = np.full(2, 2e9)  # each fits a C int, and their sum does not
    model = Model()
    data.append(model, True, np.array([-np.inf]), np.array([np.inf]))
    data.append(model, False, terms, terms)
    start, columns = np.array([0, 2], np.int32), np.arange(2, dtype=np.int32)
    data.fill(model, Compressed(True, start, columns, np.ones(2)))
    routines.simplex(model, {}, exact=True, sink=None)
    return bool(data.get_solution(model)[0][0] == terms.sum())


def require_sound_exact() -> None:
    """Raise `StateError` unless glp_exact can be trusted. Call this before it."""
    if not exact_is_sound():
        raise StateError(
            "the exact method is switched off, because this build of GLPK overflows in its "
            "rational arithmetic and would give wrong answers. For a good build, run "
            "'vendor/fetch' in a clone of glpk_adv and install from there again, or install with "
            "GLPK_ADV_GLPK=system against a GLPK that has GMP, such as Debian's libglpk-dev"
        )
