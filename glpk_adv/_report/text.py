"""Tables for a terminal or a notebook, in which a user's text stays text."""

import html
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

WIDTH = 100


def printable(text: str) -> str:
    """Escape whatever a terminal would obey rather than show."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shortened(text: str, limit: int = 20) -> str:
    """Cut out the middle, since generated names mostly differ at the end."""
    text = printable(text)
    return text if len(text) <= limit else f"{text[: limit // 2 - 1]}..{text[1 - limit // 2 :]}"


def number(value: float) -> str:
    """Show six digits, or all before the point up to a billion."""
    return f"{value:.0f}" if 1e5 <= abs(value) < 1e9 else f"{value + 0.0:.6g}"


def width(text: str) -> int:
    """Count the terminal cells that a text takes."""
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(c) in "WF" else not unicodedata.combining(c) for c in text
    )


def _widest(texts: Sequence[str]) -> int:
    return max(map(len if "".join(texts).isascii() else width, texts))


def folded(text: str, indent: str = "") -> Iterator[str]:
    """Break one long word into lines that fit."""
    line = indent
    for character in text:
        if width(line + character) > WIDTH:
            yield line
            line = indent
        line += character
    yield line


def aligned(cells: Iterable[str], widths: Iterable[int], align: str) -> str:
    """Lay out one line of a table; ``align`` has "<" or ">" for each cell."""
    padded = (
        cell + " " * (size - width(cell)) if side == "<" else " " * (size - width(cell)) + cell
        for cell, size, side in zip(cells, widths, align, strict=True)
    )
    return "  ".join(padded).rstrip()


@dataclass(frozen=True)
class Table:
    """Printable cells under a heading, with a note below."""

    heading: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str
    note: str = ""

    def _widths(self) -> list[int]:
        return list(map(_widest, zip(self.heading, *self.rows, strict=True)))

    def fits(self) -> bool:
        """Tell whether the text stays within 100 columns."""
        return sum(self._widths()) + 2 * (len(self.heading) - 1) <= WIDTH

    def lines(self) -> list[str]:
        """Lay out the heading and each row."""
        widths = self._widths()
        fields = (f"{{:{side}{size}}}" for side, size in zip(self.align, widths, strict=True))
        template = "  ".join(fields)  # much quicker, but it takes each character for one cell

        def line(row: Sequence[str]) -> str:
            quick = template.format(*row)
            return quick.rstrip() if quick.isascii() else aligned(row, widths, self.align)

        return [line(row) for row in (self.heading, *self.rows)]

    def text(self) -> str:
        """Render for a terminal."""
        return "\n".join(self.lines() + [self.note] * bool(self.note))

    def html(self) -> str:
        """Render for a notebook."""

        def row(tag: str, cells: Sequence[str]) -> str:
            sides = ("left" if side == "<" else "right" for side in self.align)
            items = (
                f'<{tag} style="text-align:{side}">{html.escape(cell)}</{tag}>'
                for cell, side in zip(cells, sides, strict=True)
            )
            return f"<tr>{''.join(items)}</tr>"

        body = "".join(row("td", cells) for cells in self.rows)
        # The classes keep a notebook from reading $...$ in a name as mathematics.
        return (
            f'<table class="tex2jax_ignore mathjax_ignore"><thead>{row("th", self.heading)}</thead>'
            f"<tbody>{body}</tbody></table>"
            + (f"<p>{html.escape(self.note)}</p>" if self.note else "")
        )
