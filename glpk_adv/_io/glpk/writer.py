"""Writes GLPK's own format, which holds every number of a problem as it is."""

import math
from collections.abc import Iterator

from glpk_adv._core.spelling import SIGNATURE, exact
from glpk_adv._io.draft import Draft


def lines(draft: Draft) -> Iterator[str]:
    """Yield the file's lines."""
    model = draft.model
    rows, mip = draft.rows(), model.integrality.any()
    sense = "max" if model.maximize else "min"
    yield f"c {SIGNATURE}"
    yield f"p {'mip' if mip else 'lp'} {sense} {model.m} {model.n} {sum(map(len, rows))}"
    for designator, name in (("p", model.title), ("z", model.objective_name)):
        if name:
            yield f"n {designator} {name.replace(' ', '_')}"
    for k, name in enumerate(model.names):
        j = k - model.m
        is_column = j >= 0
        variable = f"j {j + 1}" if is_column else f"i {k + 1}"
        kind = ""
        if mip and is_column:
            kind = " i" if model.integrality[j] else " c"
        yield f"{variable}{kind} {_bounds(model.lower[k], model.upper[k])}"
        if " " in name:
            draft.lose("spaces in names become underscores")
        if name:
            yield f"n {variable} {name.replace(' ', '_')}"
    for j, value in enumerate([model.constant, *model.objective]):
        if value:
            yield f"a 0 {j} {exact(value)}"
    for i, entries in enumerate(rows, 1):
        yield from (f"a {i} {j + 1} {exact(value)}" for j, value in entries)
    yield "e o f"


def _bounds(lower: float, upper: float) -> str:
    if lower == -math.inf:
        return "f" if upper == math.inf else f"u {exact(upper)}"
    if upper == math.inf:
        return f"l {exact(lower)}"
    return f"s {exact(lower)}" if lower == upper else f"d {exact(lower)} {exact(upper)}"
