"""A large solution in a screenful: its families, and the columns that matter most."""

import numpy as np

from glpk_adv._core import families
from glpk_adv._core.document import Column, Document, Table
from glpk_adv._core.types import Floats, Labels
from glpk_adv._report.ranking import taking_turns
from glpk_adv._report.text import precise

_SHOWN = 15


def document(names: Labels, values: Floats, objective: Floats) -> Document:
    """Return a table of families, if most columns belong to one, and a table of columns."""
    shares, used = objective * values + 0.0, values != 0
    tables, members = [], families.group(names)
    if 0 < 2 * len(members) <= len(names):
        lines = [(name, len(j), used[j].sum(), shares[j].sum()) for name, j in members.items()]
        lines.sort(key=lambda line: -abs(line[-1]))
        headings = "Family", "Columns", "Not 0", "Part of the objective"
        columns = list(map(Column, headings, zip(*lines[:_SHOWN], strict=True)))
        hidden = len(lines[_SHOWN:])
        tables.append(Table(columns, f"... and {hidden} more families" * bool(hidden)))
    order = taking_turns(names, np.lexsort((-np.abs(values), -np.abs(shares))), used)
    shown = order[: min(_SHOWN, used.sum())]
    columns = [
        Column("Column", names[shown]),
        Column("Value", values[shown], precise),
        Column("Part of the objective", shares[shown]),
    ]
    tables.append(Table(columns, f"Of all {len(names)} columns, {used.sum()} are not 0."))
    return Document([Document([table]) for table in tables])
