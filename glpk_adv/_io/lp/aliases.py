"""Hides from GLPK's reader the parts of names that it does not take, such as [1,2] or é."""

import re
from collections import defaultdict

from glpk_adv._io.lp.tokens import BRACKETS, PARENTHESES
from glpk_adv._io.source import blocks_of_lines

_MARKS = b"|~@&`{}$?"  # letters to GLPK, and rare in files
_ODD_PARENTHESES = re.compile(rb"\([^\s()*^-]*[-*^ ]")
_NOT_A_NAME = re.compile(rb"\n(?:[\[(]|[^\n]{256})")
_CONTROL = re.compile(rb"[\x00-\x1f\x7f]")


class Aliases:
    """A text in which each such part is a number between two marks, as in ``x|17|``."""

    def __init__(self, text: bytes) -> None:
        kinds = []
        if b"[" in text:
            kinds.append(BRACKETS.encode())
        if _ODD_PARENTHESES.search(text):
            kinds.append(PARENTHESES.encode())
        if not text.isascii():
            kinds.append(rb"[\x80-\xff]+")
        self._mark = next((bytes([mark]) for mark in _MARKS if mark not in text), b"")
        # Looking up a new part gives it the next number.
        numbers: dict[bytes, bytes] = defaultdict(lambda: b"%d" % len(numbers))
        if kinds and self._mark:
            part = re.compile(b"(%b)" % b"|".join(kinds))
            blocks = []
            for block in blocks_of_lines(text):
                pieces = part.split(block)
                pieces[1::2] = map(numbers.__getitem__, pieces[1::2])
                blocks.append(self._mark.join(pieces))
            text = b"".join(blocks)
        self.text, self._parts = text, list(numbers)

    def restored(self, names: list[str]) -> list[str] | None:
        """Return the names as the file has them, or None if one of them is no name after all."""
        if not self._parts:
            return names
        pieces = "\n".join(["", *names]).encode().split(self._mark)
        pieces[1::2] = [self._parts[int(number)] for number in pieces[1::2]]
        lines = b"".join(pieces)
        if _NOT_A_NAME.search(lines) or _CONTROL.search(b"".join(pieces[1::2])):
            return None
        return lines.decode().split("\n")[1:]
