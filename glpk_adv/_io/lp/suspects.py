"""Looks for the traces that slips leave in a model: variables that nobody meant."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from glpk_adv._core.types import Ints
from glpk_adv._io.formats import is_signed
from glpk_adv._io.lp import words
from glpk_adv._io.lp.complaints import COMMA_IN_NUMBER, meant_heading
from glpk_adv._io.lp.contents import Contents, Note
from glpk_adv._io.lp.mending import has_numbered_rows
from glpk_adv._io.lp.tokens import DECLARATIONS, NUMBER
from glpk_adv._io.source import Source

_MOST_NOTES = 5
_MOST_SEARCHES = 20  # each goes through the whole text
_FEW_COLUMNS = 200  # up to so many, each name is compared with every other

_ODD_CHARACTER = re.compile(r"[^\w\n!-'*+\-.:<-~]")  # one of /(),; or a symbol beyond ASCII
_ODD_START = re.compile(r"\n(?:[^\w\n]|_?[\d¼-¾⅐-⅞])")
_INVISIBLE = re.compile(f"[{words.ODD_SPACES}{words.ZERO_WIDTH}]")
_JOINED_LETTERS = re.compile(r"(?<=[^\x00-\x7f])[\u200c\u200d](?=[^\x00-\x7f])")  # as in Persian
_COMMENT_MARK = re.compile(r"#+$|//|[%!]$")
_FUNCTION = re.compile(r"\n((?:abs|sqrt|exp|log|ln|min|max|sum|sin|cos)\((.+)\))(?=\n)", re.I)
_LIKE_EXPONENT = re.compile(r"\n([eE]\d+)(?=\n)")
_FIRST_NUMBERED_ROW = re.compile(rb"\n[ \t]*1\.[ \t]")
_DECLARATIONS = re.compile(rf"\n[ \t]*(?=[bgi])(?:{DECLARATIONS})[\s\\]".encode(), re.IGNORECASE)
_ONE_DECLARATION = re.compile(
    r"^ *(?:[^\s<>=]+ *<= *(?=[^\s\d.+-]))?([^\s<>=]+) *(?:[<>=].*|free)?$", re.I | re.M
)
_BEFORE_NAME = re.compile(rf"[\s+\-:<>=*](?:{NUMBER})?\Z".encode())
_LOOKALIKES = str.maketrans("авекмнорстухχον–−", "abekmhopctyxxov--")  # mostly Cyrillic
_PUNCTUATION = bytes(c for c in range(33, 127) if not chr(c).isalnum() and chr(c) not in "+-")


class Suspects:
    """The doubts about one reading of a file.

    A ``generated`` file may have any name. In it, only a name that is other columns with a loose
    end is doubted: that comes of an edit by hand.
    """

    def __init__(self, contents: Contents, source: Source, *, generated: bool) -> None:
        self._notes, self._source, self._generated = contents.notes, source, generated
        self._model = model = contents.model
        self._columns = list(model.names[model.m :])
        self._lines = "\n".join(["", *self._columns, ""])  # one search covers all names

    def call_for_mending(self) -> bool:
        """Tell whether the file is likely to mean something else than it says."""
        if self._generated:
            return False
        text = self._source.text
        return bool(
            self._odd_names
            or any(note.line for note in self._notes)
            or {"Bounds", "bounds", "BOUNDS"}.intersection(self._model.names[: self._model.m])
            or (_FIRST_NUMBERED_ROW.search(text) and has_numbered_rows(text.decode()))
        )

    def notes(self) -> list[Note]:
        """Return the first few doubts."""
        found: dict[str, Note] = {}
        for name, cause in self._doubts():
            if name not in found:
                place = self._first_place(name)
                line = None if place is None else self._source.line_at(place)
                found[name] = Note(line, f"{name!r:.60} is read as a variable, but {cause}")
            if len(found) == _MOST_NOTES:
                break
        return [*found.values(), *self._exponents()]

    def _doubts(self) -> Iterator[tuple[str, str]]:
        yield from self._odd_names.items()
        if self._generated:
            return
        yield from self._functions()
        yield from self._twins()
        yield from self._only_declared()
        if len(self._columns) <= _FEW_COLUMNS:
            yield from self._run_together()
            yield from self._misspelt_in_objective()

    @cached_property
    def _known(self) -> set[str]:
        return set(self._columns)

    @cached_property
    def _odd_names(self) -> dict[str, str]:
        """The names whose own characters give them away, each with the cause."""
        if not _may_be_odd(self._lines):
            return {}
        without_indices = words.INDEX.sub("", self._lines)
        if not _may_be_odd(without_indices):
            return {}
        pairs = zip(self._columns, without_indices.split("\n")[1:], strict=False)
        causes = {
            name: _cause(name, stem, self._known)
            for name, stem in pairs
            if _may_be_odd(f"\n{stem}") and (not self._generated or self._is_edit(name))
        }
        return {name: cause for name, cause in causes.items() if cause}

    def _is_edit(self, name: str) -> bool:
        if name.startswith("(") and ")" not in name:
            return not is_signed(self._source.text)  # `write` keeps such a name
        visible = _INVISIBLE.sub("", name)
        parts = words.pieces(visible or name)
        variables = words.variables_in(parts)
        is_loose = visible != name or words.has_loose_end(parts)
        return is_loose and bool(variables) and set(variables) - {""} <= self._known

    @cached_property
    def _entries(self) -> Ints:
        """The number of rows in which each column occurs."""
        return self._model.column_sums(self._model.entries != 0).astype(np.int32)

    @cached_property
    def _uses(self) -> Ints:
        """The same, with the objective as a row."""
        uses = self._entries.copy()
        uses[self._model.objective != 0] += 1
        return uses

    def _functions(self) -> Iterator[tuple[str, str]]:
        if "(" not in self._lines:
            return
        for name, arguments in _FUNCTION.findall(self._lines):
            if arguments.split(",")[0] in self._known:
                yield name, "the LP format has no functions: model it with linear constraints"

    def _twins(self) -> Iterator[tuple[str, str]]:
        """Find a column that is used once, and is another but for punctuation, case or script."""
        folded = unicodedata.normalize("NFKC", self._lines).lower()
        if not folded.isascii():
            folded = re.sub(r"[^\w\n+-]", "", folded.translate(_LOOKALIKES))
        keys = folded.encode().translate(None, _PUNCTUATION).split(b"\n")[1:-1]
        if len(set(keys)) == len(keys):
            return
        rare = np.flatnonzero(self._uses <= 1).tolist()
        rare_keys = {keys[j] for j in rare}
        alike = defaultdict(list)
        for j, key in enumerate(keys):
            if key in rare_keys and self._columns[j] not in self._odd_names:
                # x_1_11 is not x_11_1
                numbers = re.findall(r"\d+", unicodedata.normalize("NFKC", self._columns[j]))
                alike[key, tuple(numbers)].append(j)
        for group in alike.values():
            slip = min(group, key=lambda j: (self._uses[j], self._entries[j], -j))
            others = [self._columns[j] for j in group if j != slip]
            if others and self._uses[slip] <= 1:
                cause = (
                    f"it hardly differs from {others[0]!a:.60}: spell them alike if they are one"
                )
                yield self._columns[slip], cause

    def _only_declared(self) -> Iterator[tuple[str, str]]:
        """Find the columns that first appear after the constraints, and so are numbered last."""
        found: list[str] = []
        for j in reversed(range(len(self._columns))[-_MOST_SEARCHES:]):
            place = None if self._uses[j] else self._first_place(self._columns[j])
            if place is None or place < self._start_of_declarations:
                break
            found.insert(0, self._columns[j])
        if not found:
            return
        # Some tools declare every column, used or not, one to a line. In a file that looks so,
        # only a likeness is a sign of a slip.
        declared = self._source.text[self._start_of_declarations :].decode()
        declares_all = self._known <= set(_ONE_DECLARATION.findall(declared))
        used = self._columns[: -len(found)]
        for name in found:
            meant = meant_heading(name) or _closest(name, used, cutoff=0.5)
            if meant or not declares_all:
                advice = f"is it {meant!r:.60}?" if meant else "correct it or take it out"
                yield name, f"it is in neither the objective nor a constraint: {advice}"

    def _misspelt_in_objective(self) -> Iterator[tuple[str, str]]:
        """Find a column that nothing limits but its sign, and is like one that has no cost."""
        lower, upper = self._model.lower[self._model.m :], self._model.upper[self._model.m :]
        names, has_cost = np.array(self._columns, object), self._uses > self._entries
        without_cost = names[~has_cost & (self._entries > 0)].tolist()
        for name in names[has_cost & (self._entries == 0) & (lower == 0) & (upper == np.inf)]:
            overlapping = (other for other in without_cost if other in name or name in other)
            if meant := _closest(name, without_cost, cutoff=0.8) or next(overlapping, None):
                yield name, f"it is in no constraint: is it {meant!r:.60}?"

    def _run_together(self) -> Iterator[tuple[str, str]]:
        """Find a column that is used once, and is two others in a row, as in 3xy or 3x2y."""
        for j in np.flatnonzero(self._uses == 1):
            name = self._columns[j]
            for cut in range(1, len(name)):
                first, second = name[:cut], name[cut:].lstrip("0123456789.")
                if first in self._known and second in self._known:
                    cause = f"it is {first!r:.60} and {second!r:.60} run together"
                    yield name, f"{cause}: put + or - between terms, or rename it"

    def _exponents(self) -> list[Note]:
        """Find 2e1 where e1 is a column."""
        names = [] if self._generated else _LIKE_EXPONENT.findall(self._lines)
        if not names:
            return []
        for number in re.finditer(
            rb"(?<![\w.])([\d.]+)([eE]\d+)(?= *[-+<>=\n])", self._source.text
        ):
            coefficient, name = number[1].decode(), number[2].decode()
            if name in self._known:
                advice = f"write '{coefficient} {name}' if {name} is the variable"
                line = self._source.line_at(number.start())
                return [Note(line, f"'{coefficient}{name}' is read as a number: {advice}")]
        return []

    @cached_property
    def _start_of_declarations(self) -> int:
        heading = _DECLARATIONS.search(self._source.text)
        return heading.start() if heading else len(self._source.text)

    def _first_place(self, name: str) -> int | None:
        """Return where a column is first named, outside comments."""
        text = self._source.text
        for match in re.finditer(re.escape(name.encode()) + rb"(?=[\s+\-<>=\\*])", text):
            start = match.start()
            if _BEFORE_NAME.search(text, max(0, start - 40), start):
                line_start = text.rfind(b"\n", 0, start) + 1
                if text.find(b"\\", line_start, start) < 0:
                    return start
        return None


def _may_be_odd(lines: str) -> bool:
    """Tell quickly whether `_cause` might find anything in some names, each after a newline."""
    return bool(_ODD_CHARACTER.search(lines) or _ODD_START.search(lines)) or "²" in lines


def _cause(name: str, stem: str, known: set[str]) -> str | None:
    """Say what is odd about a name. Its ``stem`` is the name without indices."""
    if invisible := _INVISIBLE.search(_JOINED_LETTERS.sub("", stem)):
        return f"it holds the invisible character U+{ord(invisible[0]):04X}: type it again"
    if re.match(r",\d", name):
        return COMMA_IN_NUMBER
    if _COMMENT_MARK.match(name):
        return "a comment starts with a backslash"
    if name[0].isnumeric() or re.match(r"[^\w(]\d|_\d{3}(?!\d)", name):
        return "it starts like a number: write numbers with plain digits and a point, and no unit"
    if "(" in stem or ")" in stem:
        return "parentheses do not group terms: multiply them out"
    if name.endswith((",", ";")):
        return f"{name[-1]!r} separates nothing in the LP format: use a new line"
    comes_apart = words.comes_apart(name, known)
    for position, character in enumerate(stem):
        if character in ",/" and not comes_apart:  # x1,2 and cost/unit are fair names
            is_operator = character == "/" and stem[position + 1 :][:1].isdigit()
        elif character in words.SEPARATORS:
            is_operator = True
        else:
            is_symbol = not character.isascii() and unicodedata.category(character) == "Sm"
            is_operator = is_symbol or character == "²"
        if is_operator:
            return f"it holds {character!r}: write terms as in '3 x - 0.5 y <= 4', or rename it"
    return None


def _closest(name: str, names: list[str], cutoff: float) -> str | None:
    if len(names) > _FEW_COLUMNS:
        return None
    return next(iter(difflib.get_close_matches(name, names, 1, cutoff)), None)
