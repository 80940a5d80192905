"""Rows and bounds written out as people write them."""

from collections.abc import Iterable, Sequence

from glpk_adv._core.types import Labels
from glpk_adv._report.text import WIDTH, printable, width


def relation(side: str, bound: float) -> str:
    """Write a lower or an upper bound's right-hand part."""
    return f"{'>=' if side == 'lower' else '<='} {bound + 0.0:.10g}"


def bound(name: str, right: str) -> str:
    """Write a column's bound."""
    return f"{printable(name)} {right}"


def row(name: str, entries: Iterable[float], columns: Iterable[str], right: str) -> str:
    """Write a row, with as many of its terms as fit on a line."""
    terms = [_term(entry, column) for entry, column in zip(entries, columns, strict=True)]
    room = WIDTH - width(name) - len(right) - 22
    shown: list[str] = []
    for term in terms:
        room -= width(term) + 1
        if room < 0 and shown and len(terms) > len(shown) + 1:
            shown.append(f"+ ({len(terms) - len(shown)} more terms)")
            break
        shown.append(term)
    return f"{printable(name)}: {' '.join(shown).removeprefix('+ ') or 0} {right}"


def some(texts: Sequence[str] | Labels, most: int = 4) -> str:
    """List the first few."""
    hidden = len(texts) - most
    return ", ".join(texts[:most]) + f" and {hidden:,} more" if hidden > 1 else ", ".join(texts)


def _term(entry: float, column: str) -> str:
    factor = "" if abs(entry) == 1 else f"{abs(entry):.10g} "
    return f"{'-' if entry < 0 else '+'} {factor}{printable(column)}"
