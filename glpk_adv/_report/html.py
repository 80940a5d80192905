"""A document as HTML, in which a user's text stays text."""

from collections.abc import Iterable
from html import escape

from glpk_adv._core.document import Caution, Figure, Items, Part, Table
from glpk_adv._report.text import cells, printable, readable

# These keep a notebook from reading $...$ in a name as mathematics.
_NO_MATHEMATICS = 'class="tex2jax_ignore mathjax_ignore"'
_COLOURS = ("#2b6cb0", "#dd6b20")
_LABEL_HEIGHT, _BAR_HEIGHT, _GAP = 18, 16, 8  # pixels
_LONGEST_BAR = 72  # percent of the width; the rest is for its number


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
    if isinstance(part, Figure):
        return _figure(part)
    inside = "".join(map(render, part.parts))
    if not part.title:
        return inside
    return f"<section {_NO_MATHEMATICS}><h2>{_safe(part.title)}</h2>{inside}</section>"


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


def _figure(figure: Figure) -> str:
    """Widths are in percent and each label has a line of its own, so that it fits any screen."""
    peak = max(abs(value) for values in figure.series.values() for value in values) or 1.0
    shapes, y = [], 0
    for label, *values in zip(figure.labels, *figure.series.values(), strict=True):
        y += _LABEL_HEIGHT
        shapes.append(f'<text y="{y - 5}">{_safe(label)}</text>')
        for value, colour in zip(values, _COLOURS, strict=False):
            length, shade = _LONGEST_BAR * (abs(value) / peak), 0.45 if value < 0 else 1
            shapes.append(
                f'<rect y="{y}" width="{length:.2f}%" height="{_BAR_HEIGHT - 2}" fill="{colour}" '
                f'opacity="{shade}"/><text x="{length + 1:.2f}%" y="{y + 12}">'
                f"{readable(value)}</text>"
            )
            y += _BAR_HEIGHT
        y += _GAP
    keys = (
        f' <span style="color:{colour}">■</span>&nbsp;{_safe(name)}'
        for name, colour in zip(figure.series, _COLOURS, strict=False)
        if name
    )
    return (
        f"<figure><figcaption>{_safe(figure.title)}{''.join(keys)}</figcaption>"
        f'<svg role="img" aria-label="{_safe(figure.title)}" width="100%" height="{y}" '
        f'font-size="13" fill="currentColor">{"".join(shapes)}</svg></figure>'
    )
