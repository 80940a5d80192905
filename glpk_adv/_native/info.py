"""Tells which GLPK is running."""

from typing import NamedTuple

from glpk_adv._native.bulk import kernels_are_exact
from glpk_adv._native.handle import Handle
from glpk_adv._native.library import ORIGIN, decode, lib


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


def glpk_info() -> GlpkInfo:
    """Return the version and the origin of the GLPK that this package runs on."""
    version = decode(Handle().call(lib.guarded_glp_version)) or ""
    return GlpkInfo(version, ORIGIN, kernels_are_exact())
