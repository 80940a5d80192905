"""Spells out a solution's values or basis, under the names that its model has in an MPS file."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.spelling import FREE_MPS, SIGNATURE, exact
from glpk_adv._core.status import Status, VarStatus
from glpk_adv._core.types import Floats, Labels

if TYPE_CHECKING:
    from glpk_adv._core.solution import Solution

HIGHS_CODES = {
    VarStatus.AT_LOWER: 0,
    VarStatus.FIXED: 0,
    VarStatus.BASIC: 1,
    VarStatus.AT_UPPER: 2,
    VarStatus.FREE: 3,
}


def values(solution: "Solution") -> Iterator[str]:
    """Yield a name and a value on each line, as Gurobi and SCIP read them."""
    given = solution.col_values
    if hasattr(given, "items") and all(isinstance(key, str) for key, _ in given.items()):
        labels = [key for key, _ in given.items()]
        numbers = _vector([value for _, value in given.items()], "col_values")
    else:
        numbers = _vector(given, "col_values")
        labels = _labels(solution._col_names, "c", len(numbers))
    yield f"# {SIGNATURE}"
    if solution.status is not None:
        yield f"# Status = {Status(solution.status).value}"
    if solution.objective_value is not None:
        yield f"# Objective value = {exact(float(solution.objective_value))}"
    for name, value in zip(FREE_MPS.fit(labels, 0)[:-1], numbers.tolist(), strict=True):
        if not math.isnan(value):
            yield f"{name} {exact(value + 0.0)}"


def mps_basis(solution: "Solution") -> Iterator[str]:
    """Yield how the basis differs from that of all rows. XU is a row at its upper bound."""
    rows, cols = _basis(solution)
    non_basic_rows = (row for row in rows if row[1] != VarStatus.BASIC)
    yield from (f"* {SIGNATURE}", "NAME")
    for name, status in cols:
        if status == VarStatus.BASIC:
            row, place = next(non_basic_rows)
            yield f" {'XU' if place == VarStatus.AT_UPPER else 'XL'} {name:<8}  {row}"
        elif status == VarStatus.AT_UPPER:
            yield f" UL {name:<8}  _dummy_"  # Clp skips a line that has no third field
    yield "ENDATA"


def highs_basis(solution: "Solution") -> Iterator[str]:
    """Yield the basis in HiGHS's own format, which is the only one that it reads."""
    rows, cols = _basis(solution)
    yield from ("HiGHS_basis_file v2", "Valid")
    for heading, part in (("Columns", cols), ("Rows", rows)):
        yield f"# {heading} {len(part)}"
        yield from (f"{name} {HIGHS_CODES[status]}" for name, status in part)


def _basis(solution: "Solution") -> tuple[list[tuple[str, VarStatus]], ...]:
    """Return the name and the status of each row, and of each column."""
    codes = _vector(solution.statuses, "statuses")
    if not np.isin(codes, list(VarStatus)).all():
        raise GlpkValueError("statuses must hold a VarStatus, 1 to 5, for every variable")
    m = int((codes == VarStatus.BASIC).sum())
    if solution._row_names is not None and m != len(solution._row_names):
        raise GlpkValueError(
            f"statuses is no basis: {m} variables are basic, not {len(solution._row_names)}"
        )
    labels = _labels(solution._row_names, "r", m)
    labels += _labels(solution._col_names, "c", len(codes) - m)
    pairs = list(zip(FREE_MPS.fit(labels, m), map(VarStatus, codes.tolist()), strict=False))
    return pairs[:m], pairs[m:]


def _vector(given: Any, field: str) -> Floats:
    if given is None:
        raise GlpkValueError(f"this solution has no {field}, which such a file holds")
    try:
        vector = np.asarray(given, np.float64)
    except (TypeError, ValueError):
        vector = np.zeros(())
    if vector.ndim != 1:
        raise GlpkValueError(f"{field} must be numbers in the problem's order, not {given!r:.60}")
    return vector


def _labels(known: Labels | None, letter: str, count: int) -> list[str]:
    if known is None:
        return [f"{letter}{place}" for place in range(count)]
    if len(known) != count:
        raise GlpkValueError(f"this solution has {count} entries for {len(known)} names")
    return list(known)
