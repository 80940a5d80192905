"""A claim about a model, whoever made it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from glpk_adv._core import solution_text
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.saving import replacing
from glpk_adv._core.status import Status
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Floats, Labels

_WRITERS = {
    "sol": solution_text.values,
    "bas": solution_text.mps_basis,
    "highs": solution_text.highs_basis,
}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solution(Stored):
    """What some solver says about a model: a start for `Problem.solve`, or a claim to judge.

    Every part is optional, and nothing is checked until it meets a problem. A vector is an array in
    the problem's order, or a dict or a Series by name, which may leave names out.

    Attributes:
        col_values: The columns' values, shape (n,).
        row_duals: The rows' duals, shape (m,): the objective's rate of change with each.
        statuses: Every variable's `VarStatus`, rows first, shape (m + n,).
        objective_value: The objective at ``col_values``.
        status: A `Status` or its text, such as "optimal".
        ray: For "unbounded", a direction of shape (n,), as from `Problem.unbounded_ray`. For
            "infeasible", multipliers of shape (m,), as from `Problem.farkas_certificate`.

    Examples:
        >>> Solution(col_values={"x": 3, "y": 1.5}, status="optimal")
        <Solution: optimal, with col_values>
    """

    col_values: Any = None
    row_duals: Any = None
    statuses: Any = None
    objective_value: float | None = None
    status: Status | str | None = None
    ray: Any = None
    # Who made the claim, and the names of the model's rows and columns, where these are known.
    _source: str = ""
    _row_names: Labels | None = None
    _col_names: Labels | None = None
    # By field, how far a file's numbers may be from the solver's, for the digits that it prints.
    _rounding: Mapping[str, Floats | float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.status is not None:
            try:
                object.__setattr__(self, "status", Status(self.status))
            except ValueError:
                known = ", ".join(repr(status.value) for status in Status)
                raise GlpkValueError(
                    f"status must be one of {known}, not {self.status!r:.60}"
                ) from None

    def write(
        self, path: str | os.PathLike[str], format: Literal["sol", "bas", "highs"] | None = None
    ) -> None:
        """Write the values or the basis, under the names that `Problem.write` gives an MPS file.

        Args:
            path: The file. If writing fails, an older one stays as it was.
            format: By default the extension. "sol" is a name and a value on each line, for Gurobi
                and SCIP. "bas" is an MPS basis, for Clp, CPLEX and Gurobi. "highs" is the basis in
                the only format that HiGHS reads.
        """
        if not isinstance(path, str | os.PathLike):
            raise GlpkTypeError(f"path must be a path, not {type(path).__name__}")
        chosen = os.path.splitext(path)[1][1:].lower() if format is None else format
        if not isinstance(chosen, str) or chosen not in _WRITERS:
            raise GlpkValueError(
                f"{chosen!r} is no format of solutions: give format= one of {', '.join(_WRITERS)}"
            )
        text = "\n".join(_WRITERS[chosen](self)) + "\n"
        with replacing(path) as file:
            file.write(text.encode("utf-8", "surrogateescape"))

    def __repr__(self) -> str:
        facts = [] if self.status is None else [Status(self.status).value]
        if self.objective_value is not None:
            facts.append(f"objective {self.objective_value + 0.0:.10g}")
        scalars = "status", "objective_value"
        vectors = [f.name for f in fields(self) if f.name[0] != "_" and f.name not in scalars]
        if given := [name for name in vectors if getattr(self, name) is not None]:
            facts.append(f"with {', '.join(given)}")
        return f"<Solution: {', '.join(facts) or 'empty'}>"
