"""A document as HTML, in which a user's text stays text."""

from collections.abc import Iterable
from html import escape

from glpk_adv._core.document import Caution, Items, Part, Table
from glpk_adv._report.text import cells, printable

# These keep a notebook from reading $...$ in a name as mathematics.
_NO_MATHEMATICS = 'class="tex2jax_ignore mathjax_ignore"'


def render(part: Part) -> str:
    """Write a document, or a part of one."""
    if isinstance(part, str):
        return f"<p>{_safe(part)}</p>" if part else ""
    if isinstance(part, Caution):
        return f"<p><strong>{_safe(part.text)}</strong></p>"
    if isinstance(part, Items):
        items = "".join(f"<li>{_safe(line)}</li>" for line in part.lines)
        return f"<ul {_NO_MATHEMATICS}>{items}</ul>"
    if isinstance(part, Table):
        return _table(part) + render(part.note)
    return render(part.title) + "".join(map(render, part.parts))


def _safe(text: str) -> str:
    return escape(printable(text))


def _table(table: Table) -> str:
    sides = ["right" if column.is_numeric else "left" for column in table.columns]

    def row(tag: str, texts: Iterable[str]) -> str:
        items = (
            f'<{tag} style="text-align:{side}">{_safe(text)}</{tag}>'
            for text, side in zip(texts, sides, strict=True)
        )
        return f"<tr>{''.join(items)}</tr>"

    head = row("th", (column.heading for column in table.columns))
    body = "".join(row("td", texts) for texts in zip(*map(cells, table.columns), strict=True))
    return f"<table {_NO_MATHEMATICS}><thead>{head}</thead><tbody>{body}</tbody></table>"
