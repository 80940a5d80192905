"""What the check of an answer found."""

import math
from dataclasses import dataclass, field

from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats


@dataclass(frozen=True, repr=False)
class Quality(Stored):
    """Whether a solve's verdict holds on the problem's own data.

    A violation is relative to the size of its own terms: a row's to the sum of ``|a * x|`` over its
    entries, and a reduced cost's to ``|c|`` plus the sum of ``|a * y|``. So it does not depend on
    units, and is at most 1. It is NaN where it has no meaning, as without a solution.

    Attributes:
        verified: Whether the status is proven: an optimum by its optimality conditions,
            "infeasible" by a Farkas certificate, "unbounded" by a feasible point and a ray.
        primal_violation: The largest violation of a bound.
        dual_violation: The largest error in a dual's sign or in a reduced cost.
        worst_variable: The variable with the larger of the two, or None if there is no violation.
        repairs: What was done to get this answer, in words; empty if it is GLPK's own.
        found_by: Who found the answer, or the start that GLPK finished from: "GLPK", "HiGHS", a
            file's name, or "a given solution".
    """

    verified: bool
    primal_violation: float
    dual_violation: float
    worst_variable: int | None
    repairs: tuple[str, ...] = ()
    found_by: str = "GLPK"
    # The ray or the Farkas certificate that proves the status.
    _certificate: Floats | None = field(default=None, compare=False, kw_only=True)

    @property
    def summary(self) -> str:
        """The verdict in a word or two, as the reports print it."""
        if not self.verified:
            return "NOT verified"
        return "verified after repair" if self.repairs else "verified"

    def __repr__(self) -> str:
        text = "verified" if self.verified else "NOT verified"
        for side, size in (("primal", self.primal_violation), ("dual", self.dual_violation)):
            if size >= 0:
                text += f", {side} violation {size:.1g}"
        finder = [] if self.found_by == "GLPK" else [f"found by {self.found_by}"]
        return f"<Quality: {'; '.join([text, *finder, *self.repairs])}>"


UNPROVEN = Quality(False, math.nan, math.nan, None)
