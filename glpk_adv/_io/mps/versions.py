"""Makes the texts that GLPK's MPS reader is tried on, from the cheapest to the most rewritten."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from glpk_adv._core.model_data import ModelData
from glpk_adv._io.attempt import Message
from glpk_adv._io.mps import repair
from glpk_adv._io.mps.sections import DATA, Section
from glpk_adv._io.origin import Writer

_PAST_THE_END = 2**62  # a line
_TITLE_START, _TITLE_END = 10, 18  # in the fixed layout, counted from the end of NAME
_D_BACKWARDS = re.compile(rb"[dD](?<=[\d+-].)(?=[\d.]+[+-]?\s)")
_LIKE_EXPONENT = re.compile(r"E(?<=[\d.]E)[\d+-]")


class Version(NamedTuple):
    """A text for GLPK's reader.

    Attributes:
        fault: A line that is there to be refused, and the reason.
        respelt: Whether every word like 1D5 became 1E5, be it a number or a name.
    """

    layout: str
    sections: dict[str, Section]
    fault: Message | None = None
    respelt: bool = False

    def text(self) -> Iterator[bytes]:
        """Yield the text in pieces."""
        for keyword, section in self.sections.items():
            yield from (keyword.encode(), section.body, b"\n")

    def may_have_changed_names(self, model: ModelData) -> bool:
        """Tell whether one of the names that were read might be another in the file."""
        if not self.respelt:
            return False
        names = [model.title, model.objective_name, *model.names]
        return _LIKE_EXPONENT.search("\n".join(names)) is not None

    def in_users_lines(self, message: Message) -> Message:
        """Place one of GLPK's messages in the file."""
        if message.line == 0:
            return message
        offset = message.line - 1
        for section in self.sections.values():
            if offset < section.line_count():
                line = section.line + offset
                if self.fault and self.fault.line == line:
                    return self.fault
                return Message(line, message.text)
            offset -= section.line_count()
        return Message(_PAST_THE_END, message.text)


def versions(
    sections: dict[str, Section], layouts: tuple[str, ...], writer: Writer
) -> Iterator[Version]:
    """Yield the file as it is, then with E for D exponents, and then with each line repaired."""
    known = _known_to_glpk(sections)
    for layout in layouts:
        yield Version(layout, known)
    respelt = {
        keyword: _with_e_exponents(section) if keyword in DATA else section
        for keyword, section in known.items()
    }
    if respelt != known:
        for layout in layouts:
            yield Version(layout, respelt, respelt=True)
    for splitter in repair.splitters(layouts, writer):
        yield Version("free-mps", *repair.repaired(known, splitter, writer))


def _known_to_glpk(sections: dict[str, Section]) -> dict[str, Section]:
    """Return the sections that GLPK knows, in its order, and those that it insists on."""
    name = sections.get("NAME", Section(1))
    title, newline, rest = name.body.partition(b"\n")
    if not title.startswith(b" " * _TITLE_START):
        title = b" " * _TITLE_START + b"".join(title.split()[:1])
    known = {"NAME": Section(name.line, title.expandtabs(1)[:_TITLE_END] + newline + rest)}
    end = sections.get("ENDATA")
    for keyword in DATA:
        if keyword in sections:
            known[keyword] = sections[keyword]
        elif end and keyword == "COLUMNS":
            known[keyword] = Section(end.line)
    if end:
        known["ENDATA"] = Section(end.line)
    return known


def _with_e_exponents(section: Section) -> Section:
    """Work backwards: only a lookahead can check that a whole number stands before the D."""
    return Section(section.line, _D_BACKWARDS.sub(b"E", section.body[::-1])[::-1])
