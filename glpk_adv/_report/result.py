"""The base of all results, which makes them alike in a terminal, a notebook and pandas."""

from typing import TYPE_CHECKING, Any, ClassVar

from glpk_adv._core import families
from glpk_adv._core.document import Document, Table
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.optional import require
from glpk_adv._report import html, text

if TYPE_CHECKING:
    from pandas import DataFrame


class Result:
    """A subclass gives `_document` and `to_dict`, and has ``verified`` and ``complete``."""

    _shown: ClassVar[int] = 20  # the lines of a table that printing shows
    _dimensions: families.Dimensions | None = None  # the last field of a result that has names

    def _document(self, most: int | None) -> Document:
        """Return what a reader sees, with at most so many lines in a table, or with all."""
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """Return the arrays by name."""
        raise NotImplementedError

    def _in_words(self) -> dict[str, Any]:
        """Return `to_dict` with words for codes and indices, and None for an unknown yes or no."""
        return self.to_dict()

    def _frame(self, words: bool) -> "DataFrame":
        columns = self._in_words() if words else self.to_dict()
        frame: DataFrame = require("pandas", "pandas").DataFrame(columns, columns.get("name"))
        return frame

    def to_frame(self, *, words: bool = False, family: str | None = None) -> "DataFrame":
        """Return a pandas table, indexed by name.

        Args:
            words: Whether to give statuses and limiting variables in words, not as numbers.
            family: A family such as "flow", or a pattern such as "flow[Oslo, *]". The table then
                has its entries alone, in words, under an index of the parts of their names.

        Raises:
            KeyError: No entry is of that family.
        """
        if family is None:
            return self._frame(words)
        if not isinstance(family, str):
            raise GlpkTypeError(f"family must be a name or a pattern, not {type(family).__name__}")
        frame = self._frame(words=True)
        names = frame.index.to_numpy(object)
        if not all(isinstance(name, str) for name in names):
            raise GlpkValueError(f"a {type(self).__name__} has no named entries: leave family out")
        members = families.select(names, family, exact_wins=False)
        return frame.iloc[members].set_axis(families.index(names[members], self._dimensions))

    def _text(self, most: int | None) -> str:
        return text.render(self._document(most))

    def to_text(self) -> str:
        """Return the whole text, which printing cuts short."""
        return self._text(None)

    def __repr__(self) -> str:
        return self._text(self._shown)

    def _repr_html_(self) -> str:
        return html.render(self._document(self._shown))


def document_of(result: Result, most: int | None = None) -> Document:
    """Return what a result shows, as a part for a larger document."""
    return result._document(most)


def table_of(result: Result) -> Table:
    """Return all of a result's arrays, in words, for CSV or JSON."""
    return Table.of(result._in_words())
