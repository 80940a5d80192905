"""Who is asked to find an answer, where the caller has not said."""

from typing import Literal

STARTS = ("presolve", "interior", "highs", "highs-ipm", "fast")
LARGE = 10_000  # rows and columns together; docs/large-models.md has the measurement


def default_start(shape: tuple[int, int]) -> Literal["fast"] | None:
    """Return the start that the commands and the analyses take for an unsolved model."""
    return "fast" if sum(shape) > LARGE else None


def default_solver(shape: tuple[int, int]) -> Literal["fast", "glpk"]:
    """Return the solver that they take for an integer model."""
    return default_start(shape) or "glpk"
