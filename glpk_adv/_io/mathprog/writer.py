"""Writes a MathProg model, with one statement for each row and column."""

import math
import re
from collections.abc import Iterable, Iterator

from glpk_adv._core.spelling import SIGNATURE, Spelling, exact
from glpk_adv._io.draft import Draft
from glpk_adv._io.lp.writer import terms, with_sign, wrapped

_RESERVED = (
    "and|by|cross|diff|div|else|if|in|Infinity|inter|less|mod|not|or|symdiff|then|union|within"
)
_NAME = re.compile(rf"(?!({_RESERVED})\Z)[A-Za-z_][A-Za-z0-9_]{{0,99}}")
_SPELLING = Spelling(_NAME, lambda name: re.sub(r"\W", "_", name), shared=True)
_GROUP = 50


def lines(draft: Draft) -> Iterator[str]:
    """Yield the file's lines."""
    model = draft.model
    objective, rows, cols = draft.names(_SPELLING)
    by_column = draft.columns()
    if not all(cost or entries for cost, entries in zip(model.objective, by_column, strict=True)):
        draft.lose("MathProg drops columns that are never used")
    for lower, upper in zip(model.lower.tolist(), model.upper.tolist(), strict=True):
        if 0 < abs(lower - upper) < 1e-9 * (1 + abs(lower)):  # as glp_mpl_build_prob has it
            draft.lose("two bounds within 1e-9 of each other become one")
    yield f"# {SIGNATURE}"
    for j, name in enumerate(cols):
        lower, upper = model.lower[model.m + j], model.upper[model.m + j]
        attributes = _sides(lower, upper)
        if model.integrality[j]:
            attributes.append("integer")
        yield ", ".join([f"var {name}", *attributes]) + ";"
    sense = "maximize" if model.maximize else "minimize"
    form = _sum(zip(cols, model.objective, strict=True))
    if model.constant:
        form.append(with_sign(model.constant))
    yield from wrapped([f"{sense} {objective}:", *form, ";"])
    for i, entries in enumerate(draft.rows()):
        lower, upper = model.lower[i], model.upper[i]
        keyword, form = "s.t.", _sum((cols[j], value) for j, value in entries)
        if lower == upper:
            form = [*form, f"= {exact(lower)}"]
        elif math.isfinite(lower) and math.isfinite(upper):
            form = [f"{exact(lower)} <=", *form, f"<= {exact(upper)}"]
        elif math.isfinite(lower) or math.isfinite(upper):
            form = [*form, *_sides(lower, upper)]
        else:
            keyword = "minimize"  # each objective but the first is a free row
        yield from wrapped([f"{keyword} {rows[i]}:", *form, ";"])
    yield "end;"


def _sides(lower: float, upper: float) -> list[str]:
    both = (">=", lower), ("<=", upper)
    return [f"{sign} {exact(bound)}" for sign, bound in both if math.isfinite(bound)]


def _sum(pairs: Iterable[tuple[str, float]]) -> list[str]:
    """Nest a long sum: on a flat one GLPK takes quadratic time, and then runs out of stack."""
    return _nested(terms(pairs, times=" *")) or ["0"]


def _nested(words: list[str]) -> list[str]:
    if len(words) <= _GROUP:
        return words
    size = max(_GROUP, math.ceil(len(words) / _GROUP))
    groups = (words[first : first + size] for first in range(0, len(words), size))
    return [word for group in groups for word in ("+ (", *_nested(group), ")")]
