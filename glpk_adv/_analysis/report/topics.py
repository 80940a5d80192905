"""The sections of a report on a solution, each with a table."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glpk_adv._analysis.report.entries import Entries
from glpk_adv._core.document import Column, Document, Figure, Part, Table
from glpk_adv._core.types import Floats, Labels, Mask
from glpk_adv._report.ranking import members_of
from glpk_adv._report.text import readable

_BARS = 8
_FEW = 30  # variables, which need no summing up
RELATIONS = {"lower": "at least", "upper": "at most", "both": "exactly"}
_UNKNOWN_NOTE = (
    '"Unknown" takes more work than this report was given. A report on only a few lines tells more.'
)


def figures(heading: str, values: Floats, infinite: str = "no limit", blank: Any = False) -> Column:
    """Return a column of numbers, with a word for infinity, and nothing where ``blank`` says."""

    def show(value: float | str) -> str:
        return (
            value if isinstance(value, str) else infinite if math.isinf(value) else readable(value)
        )

    return Column(heading, np.where(blank, "", values.astype(object)), show)


def _section(
    title: str,
    lead: str,
    entries: Entries,
    most: int,
    tabulate: Callable[[Entries], list[Column]],
    *after: Figure | None,
) -> Document:
    shown = entries.part(slice(most))
    columns = tabulate(shown)
    note = f"These are the {most:,} of {len(entries):,} that matter most." * (len(entries) > most)
    parts: list[Part] = [lead, Table(columns, note), *filter(None, after)]
    if any(value != value for column in columns for value in column.values):
        parts.append(_UNKNOWN_NOTE)
    return Document(parts, title)


def bars(title: str, names: Labels, series: dict[str, Floats]) -> Figure | None:
    """Draw the first lines that have something to see."""
    numbers = np.array(list(series.values()))
    shown = np.flatnonzero(np.isfinite(numbers).all(axis=0) & numbers.any(axis=0))[:_BARS]
    bars = {name: values[shown].tolist() for name, values in series.items()}
    return Figure(title, names[shown].tolist(), bars) if len(shown) else None


def by_family(entries: Entries, most: int) -> Document | None:
    """Sum up each family, if most names belong to one."""
    columns, rows = entries.part(~entries.is_row), entries.part(entries.is_row)
    of_columns, of_rows = members_of(columns.family), members_of(rows.family)
    if 2 * (len(of_columns) + len(of_rows)) > len(entries) or len(entries) < _FEW:
        return None
    used = _summed(of_columns, columns.value != 0, columns.share, np.sum)
    binding = _summed(of_rows, rows.binding != "", np.nan_to_num(np.abs(rows.dual)), np.max)
    parts: list[Part | None] = [
        "The model's decisions and limits, summed up by what their names have before the index.",
        _family_table(("Decisions", "Members", "In use", "Part of the objective"), used, most),
        bars("Part of the objective", used[0], {"": used[-1]}),
        _family_table(("Limits", "Members", "Binding", "Largest dual price"), binding, most),
    ]
    return Document([part for part in parts if part], "Families")


def _summed(
    members: dict[str, list[int]], counted: Mask, numbers: Floats, combine: Callable[[Floats], Any]
) -> list[NDArray[Any]]:
    """Return the families' names, sizes, counts and combined numbers, the largest number first."""
    sizes = np.array([len(places) for places in members.values()])
    counts = np.array([counted[places].sum() for places in members.values()])
    totals = np.array([combine(numbers[places]) for places in members.values()])
    order = np.argsort(-np.abs(totals), kind="stable")
    return [array[order] for array in (np.array(list(members), object), sizes, counts, totals)]


def _family_table(headings: tuple[str, ...], arrays: list[NDArray[Any]], most: int) -> Table:
    numbers = map(figures, headings[1:], arrays[1:])
    return first_lines([Column(headings[0], arrays[0]), *numbers], most)


def first_lines(columns: list[Column], most: int) -> Table:
    """Return a table that is cut short if need be, and says so."""
    count = len(columns[0].values)
    note = f"These are the first {most:,} of {count:,}." * (count > most)
    return Table([column._replace(values=column.values[:most]) for column in columns], note)


def decisions(entries: Entries, most: int) -> Document:
    """List the columns in use."""

    def tabulate(shown: Entries) -> list[Column]:
        columns = [
            Column("Decision", shown.name),
            figures("Value", shown.value),
            figures("Part of the objective", shown.share),
            figures("Coefficient", shown.coef),
            figures("Plan holds from", shown.coef_from, blank=shown.integer),
            figures("Plan holds to", shown.coef_to, blank=shown.integer),
        ]
        return columns[:4] if entries.integer.all() else columns

    lead = "A coefficient is what one unit adds to the objective."
    if not entries.integer.any():
        lead += " While it alone moves within its range, this plan stays the best."
    elif not entries.integer.all():
        lead += (
            " Its range holds only with the whole-number decisions as they are: other such "
            "decisions may become better long before it ends."
        )
    figure = bars("Part of the objective", entries.name, {"": entries.share})
    return _section("Decisions", lead, entries, most, tabulate, figure)


def limits(entries: Entries, most: int, priced: bool) -> Document:
    """List the bounds that bind; without a continuous column they have no prices."""

    def tabulate(shown: Entries) -> list[Column]:
        columns = [
            Column("Limit", shown.name),
            Column("Must be", [RELATIONS[side] for side in shown.binding]),
            figures("Bound", shown.bound),
            figures("Price down", shown.down, "no plan"),
            figures("Holds down to", shown.bound_from, blank=np.isinf(shown.down)),
            figures("Price up", shown.up, "no plan"),
            figures("Holds up to", shown.bound_to, blank=np.isinf(shown.up)),
        ]
        if np.isnan(shown.down).any() or np.isnan(shown.up).any():
            columns.append(figures("Dual price", shown.dual))
        return columns if priced else columns[:3]

    lead = "The plan meets these limits exactly."
    if priced:
        lead += (
            " For each unit that a bound is raised, its price is added to the objective; for each "
            "unit that it is lowered, subtracted. The price going down may not be that going up."
        )
    if priced and (np.isinf(entries.down).any() or np.isinf(entries.up).any()):
        lead += ' "No plan" means that the least move that way leaves no plan within the limits.'
    figure = bars("Price of a unit", entries.name, {"down": entries.down, "up": entries.up})
    return _section("Limits that bind", lead, entries, most, tabulate, figure if priced else None)


def unused(entries: Entries, most: int, held: bool) -> Document:
    """List the columns at 0, with what it would take to use each."""

    def tabulate(shown: Entries) -> list[Column]:
        # A whole number beyond 1 may first pay in a plan that takes several units.
        is_general = shown.integer & (shown.upper - shown.lower >= 2)
        return [
            Column("Option", shown.name),
            figures("Loss for a unit", shown.cost_of_use, "no plan"),
            figures("Coefficient", shown.coef),
            figures("Worth using at", shown.break_even, "no price", is_general),
        ]

    lead = (
        "The plan leaves these at 0. Forcing one in makes the objective worse by its loss; it "
        "comes in by itself once its coefficient passes the last number."
    )
    if held and not entries.integer.all():
        lead += " For an option that is not a whole number, the whole numbers are held as they are."
    return _section("Options left unused", lead, entries, most, tabulate)


def with_room(entries: Entries, most: int) -> Document:
    """List the rows that do not bind."""

    def tabulate(shown: Entries) -> list[Column]:
        sides = np.where(shown.bound == shown.upper, "upper", "lower")
        return [
            Column("Limit", shown.name),
            Column("Must be", [RELATIONS[side] for side in sides]),
            figures("Bound", shown.bound),
            figures("Value", shown.value),
            figures("Room", np.abs(shown.bound - shown.value)),
        ]

    lead = "Moving one of these by less than its room changes nothing."
    return _section("Limits with room", lead, entries, most, tabulate)


def varying(entries: Entries) -> NDArray[np.intp]:
    """Return the places of the columns that have other values in other best plans."""
    columns = np.concatenate([entries.decisions, entries.unused])
    return np.extract(entries.min[columns] < entries.max[columns], columns)


def other_plans(entries: Entries, most: int) -> Document:
    """List the columns whose values are not unique."""

    def tabulate(shown: Entries) -> list[Column]:
        return [
            Column("Decision", shown.name),
            figures("In this plan", shown.value),
            figures("Least", shown.min),
            figures("Greatest", shown.max),
        ]

    lead = (
        "Other plans are just as good. Among them, each of these takes any value in its interval."
    )
    return _section("What is not unique", lead, entries, most, tabulate)
