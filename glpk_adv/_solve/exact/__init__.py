"""Solves a linear program in rational arithmetic, with GLPK doing all that floats can."""

from glpk_adv._solve.exact.rational import floats
from glpk_adv._solve.exact.simplex import ExactAnswer, solve

__all__ = ["ExactAnswer", "floats", "solve"]
