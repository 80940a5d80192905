"""Writes a MathProg model, with one statement for each row and column."""

import math
import re
from collections.abc import Iterator

from glpk_adv._formats import SIGNATURE
from glpk_adv._writing.draft import Draft, exact
from glpk_adv._writing.lp import terms, wrapped

_RESERVED = (
    "and|by|cross|diff|div|else|if|in|Infinity|inter|less|mod|not|or|symdiff|then|union|within"
)
_NAME = re.compile(rf"(?!({_RESERVED})\Z)[A-Za-z_][A-Za-z0-9_]{{0,99}}")


def lines(draft: Draft) -> Iterator[str]:
    """Yield the file's lines."""
    objective, rows, cols = draft.names(_NAME, lambda name: re.sub(r"\W", "_", name), shared=True)
    draft.lose(
        "MathProg keeps the objective as one more row, and drops columns that are never used"
    )
    yield f"# {SIGNATURE}"
    for j, name in enumerate(cols):
        lower, upper = draft.lower[draft.m + j], draft.upper[draft.m + j]
        sides = [
            f"{sign} {exact(x)}" for sign, x in ((">=", lower), ("<=", upper)) if math.isfinite(x)
        ]
        yield ", ".join([f"var {name}", *sides, *["integer"] * draft.integer[j]]) + ";"
    for i, entries in enumerate(draft.entries(by_row=True)):
        lower, upper = draft.lower[i], draft.upper[i]
        form = terms(((cols[j], value) for j, value in entries), " *") or ["0"]
        if lower == upper:
            form = [*form, f"= {exact(lower)}"]
        elif math.isfinite(lower) and math.isfinite(upper):
            form = [f"{exact(lower)} <=", *form, f"<= {exact(upper)}"]
        elif math.isfinite(lower) or math.isfinite(upper):
            form = [*form, f">= {exact(lower)}" if math.isfinite(lower) else f"<= {exact(upper)}"]
        else:
            draft.lose("MathProg has no free rows")
            continue
        yield from wrapped([f"s.t. {rows[i]}:", *form, ";"])
    form = terms(zip(cols, draft.objective, strict=True), " *")
    sense = "maximize" if draft.maximize else "minimize"
    yield from wrapped([f"{sense} {objective}: {exact(draft.constant)}", *form, ";"])
    yield "end;"
