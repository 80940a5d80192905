"""Rewrites a typed LP file, line for line, into what it means.

The result is valid in the format, but for the ``/ ( ) , ;`` that stand apart for the parser.
"""

import re
from collections import Counter
from collections.abc import Callable
from typing import TypeAlias

from glpk_adv._io.lp import words
from glpk_adv._io.lp.contents import Note
from glpk_adv._io.lp.tokens import (
    BRACKETS,
    DECLARATIONS,
    NUMBER,
    SECTIONS,
    TOKEN,
    UPPER_SIDE_COMMENT,
)

Match: TypeAlias = "re.Match[str]"

_SENSE = f"{SECTIONS['minimize']}|{SECTIONS['maximize']}"
_INTEGERS = f"{SECTIONS['general']}|{SECTIONS['binary']}"
_NAME = rf"[^\W\d](?:{words.INDEX.pattern}|[\w.'])*"
_START_OF_NUMBER = r"(?<![\w.,])"
_ROW_NUMBER = re.compile(
    r"^[ \t]*(?:(?P<point>\d+)\.(?=[ \t])|\((?P<enclosed>\d+)\)(?=[ \t])|(?P<label>\d+)[ \t]*[):])",
    re.MULTILINE,
)
_BARE_POINT = re.compile(r"(?<![\w.])\d+\.(?!\d|[ \t]*\n)")
_COMMENT_REMARK = "a comment starts with a backslash in the LP format (this one was skipped)"
_NUMBERING_REMARK = "the rows seem to be numbered, so the numbers were skipped: write c1: and so on"
_PUNCTUATION_REMARKS = {
    ";": "a semicolon ends nothing in the LP format, so leave it out",
    ",": "a comma separates nothing in the LP format, so use spaces or lines",
    "/": "the LP format has no division, so write the coefficient as a decimal number",
    "(": "parentheses do not group terms in the LP format, so multiply them out",
    ")": "parentheses do not group terms in the LP format, so multiply them out",
}


class Mended:
    """A file's text after mending.

    Attributes:
        guesses: Changes where the file could mean something else.
        changes: Changes that leave no doubt, but that make another model of a valid file.
    """

    def __init__(self, text: str, *, generated: bool) -> None:
        """A ``generated`` file's names stay whole, unless they have loose ends."""
        self.text = text
        self.guesses: list[Note] = []
        self.changes: list[Note] = []
        self._line, self._counted_to = 1, 0
        self._mend_comments()
        self._mend_characters()
        self._mend_headings()
        self._mend_row_numbers()
        self._mend_numbers()
        self._mend_names(generated=generated)
        self._mend_lists()

    def _replace(
        self, pattern: "str | re.Pattern[str]", new: str | Callable[[Match], str], count: int = 0
    ) -> None:
        """Replace a pattern's matches, keeping the number of lines. A string ignores case."""
        if isinstance(pattern, str):
            pattern = re.compile(pattern, re.IGNORECASE | re.MULTILINE)
        self._line, self._counted_to = 1, 0
        self.text = pattern.sub(new, self.text, count)

    def _replace_outside_indices(self, pattern: str, new: Callable[[Match], str]) -> None:
        self._replace(
            rf"(?P<index>(?<=[^\W\d]){words.INDEX.pattern}|(?<=\w){BRACKETS})|{pattern}",
            lambda match: match["index"] or new(match),
        )

    def _note(self, match: Match, text: str) -> Note:
        """Place a remark. The matches of one replacement come in order."""
        start = match.end() - len(match[0].lstrip())
        self._line += self.text.count("\n", self._counted_to, start)
        self._counted_to = start
        return Note(self._line, text)

    def _mend_comments(self) -> None:
        def removed(match: Match) -> str:
            comment = match[0].strip()
            is_left_open = comment.startswith("/*") and not comment.endswith("*/")
            if comment == UPPER_SIDE_COMMENT or is_left_open:
                return match[0]
            if not comment.startswith("\\"):
                note = self._note(match, _COMMENT_REMARK)
                could_be_arithmetic = re.match(r"(//|#)\s*\d", comment)
                (self.guesses if could_be_arithmetic else self.changes).append(note)
            return " " + "\n" * match[0].count("\n")

        names_start_with_hash = re.search(r"[-+][ \t]*[\d.]*[ \t]*#\w", self.text)
        hash_sign = r"#(?!\w)" if names_start_with_hash else "#"
        comments = (
            r"\\.*",
            r"/\*(?s:.*?)(?:\*/|\Z)",
            rf"(?<![^\s;])(?://|{hash_sign}).*",
            r"^[ \t]*[%!](?![\w=]).*",
        )
        self._replace_outside_indices("|".join(comments), removed)

    def _mend_characters(self) -> None:
        self._replace_outside_indices(f"[{words.ZERO_WIDTH}]", lambda _: "")
        self._replace_outside_indices(f"[{words.ODD_SPACES}]", lambda _: " ")
        relations = "".join(words.RELATIONS)
        self._replace_outside_indices(f"[{relations}]", lambda match: words.RELATIONS[match[0]])
        dashes = "".join(mark for mark, meant in words.SEPARATORS.items() if meant == "-")
        self._replace(rf"{_START_OF_NUMBER}([\d.]+e)[{dashes}](?=\d)", r"\1-")  # as in 1e–5

    def _mend_headings(self) -> None:
        def without_colon(match: Match) -> str:
            self.changes.append(self._note(match, "a heading takes no colon, so leave it out"))
            return match[1] + " "

        # Max: ..., then Max Z = ..., then Max profit: Z = ...
        self._replace(rf"\A(\s*(?:{_SENSE}))[ \t]*[:：]", r"\1 ")
        self._replace(rf"\A(\s*(?:{_SENSE})\s+)({_NAME})[ \t]*=(?![<>=])", r"\1\2:")
        self._replace(rf"\A(\s*(?:{_SENSE})\s+{_NAME}[ \t]*:\s*){_NAME}[ \t]*=(?![<>=])", r"\1")
        # Further on, st may be the label of a row.
        self._replace(rf"^[ \t]*({SECTIONS['constraints']})(?:[ \t]*[:：]|(?=\s))", r"\1 ", count=1)
        self._replace(rf"^[ \t]*({DECLARATIONS}|end)[ \t]*[:：](?=[^-+<>=\n]*$)", without_colon)
        self._replace(rf"^[ \t]+(?=(?:{_INTEGERS})[ \t]+{_NAME}[ \t]*[,;])", "")  # int x, y;

    def _mend_row_numbers(self) -> None:
        def removed(match: Match) -> str:
            could_be_coefficient = match["label"] is None
            if could_be_coefficient:
                self.guesses.append(self._note(match, _NUMBERING_REMARK))
            return " "

        if has_numbered_rows(self.text):
            self._replace(_ROW_NUMBER, removed)
        self._replace(rf"([<>=][ \t]*[-+]?{NUMBER})[ \t]+\(\d+\)[ \t]*$", r"\1")  # x <= 4  (1)

    def _mend_numbers(self) -> None:
        def plain(match: Match) -> str:
            if match["thousands"] or match["spaced"]:
                number = re.sub(r"[, '’_]", "", match[0])
            else:
                number = match[0].replace(",", ".")
            remark = f"{match[0]!r} was taken for {number}: write a number with no mark but a point"
            self.guesses.append(self._note(match, remark))
            return number

        # A comma is refused in a number, except right before a name: that is valid in the format.
        self._replace_outside_indices(
            rf"{_START_OF_NUMBER}(?:(?P<spaced>\d{{1,3}}(?:[ '’_]\d{{3}})+(?!\d))"
            r"|(?:(?P<thousands>[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?)|\d+,\d+)(?=[^\W\d]))",
            plain,
        )

    def _mend_names(self, *, generated: bool) -> None:
        def set_apart(match: Match) -> str:
            name, label = match["name"], match["label"] or ""
            # A label may be anything, unless it is stuck to the end of the constraint before.
            is_apart = name.startswith(";") if label else name in apart
            if not is_apart:
                return match[0]
            parts = words.pieces(name)
            is_evident = words.has_loose_end(parts) or (
                uses[name] == 1 and known.issuperset(filter(None, words.variables_in(parts)))
            )
            lead = match.string[match.start() : match.start("name")]
            could_be_comment = "\n" in lead and name.startswith(";")
            self._note_punctuation(match, parts, is_evident=is_evident and not could_be_comment)
            spaced = " ".join(words.SEPARATORS.get(part, part) for part in parts)
            return f"{lead}{spaced}{label} "

        self.text = self.text.rstrip() + "\n"  # TOKEN would try each of the last spaces in turn
        matches = TOKEN.finditer(self.text)
        uses = Counter(match["name"] for match in matches if match.lastgroup == "name")
        known = set() if generated else words.variables(uses)
        apart = {name for name in uses if words.comes_apart(name, known)}
        self._replace(TOKEN, set_apart)

    def _note_punctuation(self, match: Match, parts: list[str], *, is_evident: bool) -> None:
        for mark in filter(words.SEPARATORS.__contains__, dict.fromkeys(parts)):
            meant = words.SEPARATORS[mark]
            if mark in _PUNCTUATION_REMARKS:
                remark = f"{_PUNCTUATION_REMARKS[mark]} (it was not read as part of a name)"
                leaves_no_doubt = is_evident and mark in ";,"
                notes = self.changes if leaves_no_doubt else self.guesses
                notes.append(self._note(match, remark))
            elif not is_evident or re.match(r"·\d", match["name"]):  # 3·5 may be 3.5
                remark = f"the {mark!r} in {match['name']!r:.60} was taken for {meant!r}"
                self.guesses.append(self._note(match, f"{remark}: write that, or another name"))

    def _mend_lists(self) -> None:
        def one_by_one(match: Match) -> str:
            names = re.split(" +, +", match["names"])
            return match["lead"] + " ; ".join(f"{name} {match['side']}" for name in names)

        side = rf"[<>=]=?[ \t]*[-+]?[ \t]*{NUMBER}|(?<=\s)free"
        self._replace(rf"({side})[ \t]*,(?![ \t]*[\d.]+[ \t]*$|\d)", r"\1 ;")  # x >= 0, y >= 0
        self._replace(  # x, y >= 0
            rf"(?P<lead>(?:^|[:;])[ \t]*)(?P<names>{_NAME}(?: +, +{_NAME})+)[ \t]*(?P<side>{side})"
            r"(?=[ \t]*(?:;|$))",
            one_by_one,
        )


def has_numbered_rows(text: str) -> bool:
    """Tell whether lines start with 1. 2. 3. or the like, and "2." is no coefficient elsewhere."""
    found = list(_ROW_NUMBER.finditer(text))
    numbers = [float(match[match.lastgroup or 0]) for match in found]
    styles = Counter(match.lastgroup for match in found)
    if not numbers or numbers != sorted(set(numbers)):
        return False
    if styles["point"]:
        return numbers[:2] == [1, 2] and len(_BARE_POINT.findall(text)) == styles["point"]
    return numbers[0] == 1 or not styles["enclosed"]  # (3) x may be a term
