"""What is known of a solution, and of each variable in a basis."""

from enum import Enum, IntEnum


class VarStatus(IntEnum):
    """A variable's place in the basis, with GLPK's codes."""

    BASIC = 1
    """In the basis."""
    AT_LOWER = 2
    """Non-basic, on its lower bound."""
    AT_UPPER = 3
    """Non-basic, on its upper bound."""
    FREE = 4
    """Non-basic, without bounds, at zero."""
    FIXED = 5
    """Non-basic, with equal bounds."""


class Status(Enum):
    """What is known about the current solution. Each also equals its text, such as "optimal"."""

    OPTIMAL = "optimal"
    """The basis is optimal."""
    INFEASIBLE = "infeasible"
    """No point satisfies the bounds."""
    UNBOUNDED = "unbounded"
    """The objective improves without limit."""
    INFEASIBLE_OR_UNBOUNDED = "infeasible or unbounded"
    """The dual method or presolve found no optimum; the plain primal method tells which."""
    TIME_LIMIT = "time limit"
    """The solve ran out of time; another goes on from there."""
    ITERATION_LIMIT = "iteration limit"
    """The solve ran out of iterations; another goes on from there."""
    OBJECTIVE_LIMIT = "objective limit"
    """The dual method passed ``obj_ll`` or ``obj_ul``."""
    STOPPED = "stopped"
    """A callback ended the search for an integer solution."""
    FAILED = "failed"
    """The solver gave up for numerical reasons; scaling or another basis may help."""
    FEASIBLE_BASIS = "feasible basis"
    """After a warm-up: the basis is primal feasible, but not optimal."""
    INFEASIBLE_BASIS = "infeasible basis"
    """After a warm-up: the basis is not primal feasible, though the problem may be."""
    UNSOLVED = "unsolved"
    """There has been no solve or warm-up since the last edit."""

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, str) and other == self._value_)

    def __hash__(self) -> int:
        return hash(self._value_)
