"""Finds a model's statements that read CSV files, so that each can be given a clean copy."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from glpk_adv._native.mathprog import hazards
from glpk_adv._native.mathprog.child import QUESTION


class Table(NamedTuple):
    """A statement ``table NAME IN "CSV" FILE : [KEYS], PARAMETER ~ FIELD;``.

    Attributes:
        start: Its place in the model's text.
        file: The place of the expression for the file's name.
        symbols: The fields that may hold any text: keys, and those of symbolic parameters.
        numbers: The other fields.
    """

    start: int
    file: slice
    symbols: list[str]
    numbers: list[str]


def find(text: bytes) -> Iterator[Table]:
    """Yield the statements. One of an unusual form is left to GLPK."""
    if b"table" not in text:
        return
    symbolic = set()
    for tokens in hazards.statements(text):
        while tokens and tokens[0][0] == b"}":  # the end of a loop before it
            del tokens[0]
        words = [token[0].decode() for token in tokens]
        if words[:1] == ["param"] and "symbolic" in words:
            symbolic.add(words[1])
        elif words[:1] == ["table"] and (table := _parsed(tokens, words, symbolic)):
            yield table


def _parsed(tokens: list["re.Match[bytes]"], words: list[str], symbolic: set[str]) -> Table | None:
    shape = "".join(map(_letter, words))
    # Neither a key nor a field can hold a colon, so the last one ends the arguments.
    form = re.fullmatch(
        r"ww\"?IC,?(?P<file>[^,].*):(?:w<-)?\[(?P<keys>w(?:,w)*)\](?:,w(?:~w)?)*;", shape
    )
    if not form or re.search(r'[w")\]][w"]|,(?![^(\[]*[)\]])', form["file"]):
        return None  # there are further arguments
    symbols, numbers = words[form.start("keys") : form.end("keys") : 2], list[str]()
    commas = [place for place in range(form.end("keys"), len(shape)) if shape[place] in ",;"]
    for before, after in pairwise(commas):
        (symbols if words[before + 1] in symbolic else numbers).append(words[after - 1])
    file = slice(tokens[form.start("file")].start(), tokens[form.end("file") - 1].end())
    return Table(tokens[0].start(), file, symbols, numbers)


def _letter(word: str) -> str:
    if word == "IN":
        return "I"
    if word[0] in "\"'":
        return "C" if word[1:-1] == "CSV" else '"'
    if word in ("if", "then", "else"):
        return "&"
    return "w" if word[0].isalnum() or word[0] == "_" else word[0]


def redirected(text: bytes, tables: list[Table], copy: str) -> bytes:
    """Have each statement first ask for its file, by its number and name, and then read ``copy``.

    Only the running model knows a name such as ``folder & "/cost.csv"``. No line is added.
    """
    pieces, position = [], 0
    for number, table in enumerate(tables):
        asking = b'printf "%b%d %%s\\n", (%b); ' % (QUESTION, number, text[table.file])
        statement = text[table.start : table.file.start] + b'"%b"' % copy.encode()
        pieces += [text[position : table.start], asking, statement]
        position = table.file.stop
    return b"".join([*pieces, text[position:]])
