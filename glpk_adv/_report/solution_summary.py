"""A large solution in a screenful: its families, and the columns that matter most."""

import numpy as np

from glpk_adv._core.document import Column, Document, Table
from glpk_adv._core.types import Floats, Labels
from glpk_adv._report.ranking import families_of, members_of, taking_turns
from glpk_adv._report.text import precise, readable

_SHOWN = 15


def document(names: Labels, values: Floats, objective: Floats) -> Document:
    """Return a table of families, if most columns belong to one, and a table of columns."""
    shares, used = objective * values + 0.0, values != 0
    family_names = families_of(names)
    tables, members = [], members_of(family_names)
    if 0 < 2 * len(members) <= len(names):
        lines = [(name, len(j), used[j].sum(), shares[j].sum()) for name, j in members.items()]
        lines.sort(key=lambda line: -abs(line[-1]))
        family, sizes, counts, sums = zip(*lines[:_SHOWN], strict=True)
        columns = [Column("Family", family), Column("Columns", sizes), Column("Not 0", counts)]
        columns.append(Column("Part of the objective", sums, readable))
        hidden = len(lines[_SHOWN:])
        tables.append(Table(columns, f"... and {hidden} more families" * bool(hidden)))
    order = taking_turns(family_names, np.lexsort((-np.abs(values), -np.abs(shares))), used)
    shown = order[: min(_SHOWN, used.sum())]
    columns = [
        Column("Column", names[shown]),
        Column("Value", values[shown], precise),
        Column("Part of the objective", shares[shown], readable),
    ]
    tables.append(Table(columns, f"Of all {len(names)} columns, {used.sum()} are not 0."))
    return Document([Document([table]) for table in tables])
