"""Makes the texts that GLPK's MPS reader is tried on, from the cheapest to the most rewritten."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from glpk_adv._core.model_data import ModelData
from glpk_adv._io.attempt import Message
from glpk_adv._io.mps import repair
from glpk_adv._io.mps.sections import DATA, Section
from glpk_adv._io.origin import Writer
from glpk_adv._io.source import blocks_of_lines

_PAST_THE_END = 2**62  # a line
_TITLE_START, _TITLE_END = 10, 18  # in the fixed layout, counted from the end of NAME
_D_BACKWARDS = re.compile(rb"[dD](?<=[\d+-].)(?=[\d.]+[+-]?\s)")
_BOUNDED_BINARY = re.compile(  # as Gurobi writes one that is fixed
    rb"\n (?P<code>FX|LO|UP)(?P<rest>(?P<names> +\S+ +\S+) +(?P<value>[01])(?:\.0*)? *)"
    rb"\n BV(?P=names)(?: +1(?:\.0*)?)? *(?=\n|\Z)"
)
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


Rewriting: TypeAlias = Callable[[dict[str, Section]], Version]


def rewritings(layouts: tuple[str, ...], writer: Writer) -> Iterator[Rewriting]:
    """Yield what keeps a file as it is, then puts E for D exponents, then repairs each line."""
    for layout in layouts:
        yield partial(Version, layout)
    for layout in layouts:
        yield partial(_respelt, layout)
    for splitter in repair.splitters(layouts, writer):
        yield partial(_repaired, splitter, writer)


def _respelt(layout: str, sections: dict[str, Section]) -> Version:
    respelt = {
        keyword: _with_e_exponents(section) if keyword in DATA else section
        for keyword, section in sections.items()
    }
    return Version(layout, respelt, respelt=True)


def _repaired(splitter: repair.Splitter, writer: Writer, sections: dict[str, Section]) -> Version:
    return Version("free-mps", *repair.repaired(sections, splitter, writer))


def known_to_glpk(sections: dict[str, Section]) -> dict[str, Section]:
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
        if keyword == "ROWS":
            known |= {key: section for key, section in sections.items() if key.startswith("*")}
    if "BOUNDS" in known and b"BV" in (bounds := known["BOUNDS"]).body:
        known["BOUNDS"] = Section(bounds.line, _BOUNDED_BINARY.sub(_as_integer, bounds.body))
    if end:
        known["ENDATA"] = Section(end.line)
    return known


def _as_integer(pair: "re.Match[bytes]") -> bytes:
    """GLPK refuses a bound beside BV, so say the same in two lines of that bound's layout."""
    code, value, rest = pair.group("code", "value", "rest")
    if (code, value) in ((b"LO", b"0"), (b"UP", b"1")):
        return b"\n BV%b\n*" % rest
    return b"\n LI%b\n UI%b" % (rest, rest)


def _with_e_exponents(section: Section) -> Section:
    """Work backwards: only a lookahead can check that a whole number stands before the D."""
    blocks = (b"\n" + block for block in blocks_of_lines(section.body))
    return Section(section.line, b"".join(_D_BACKWARDS.sub(b"E", x[::-1])[-2::-1] for x in blocks))
