"""A few facts under a title, for a notebook."""

from collections.abc import Mapping

from glpk_adv._report.text import Table, printable


def html(title: str, facts: Mapping[str, str]) -> str:
    """Render one fact a line."""
    return Table(
        [title, ""], [[name, printable(fact)] for name, fact in facts.items()], "<<"
    ).html()
