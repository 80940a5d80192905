"""Tells a file's format from its first statement and its name."""

import re

from glpk_adv._core.errors import naming
from glpk_adv._io.formats import FORMATS, format_of_name
from glpk_adv._io.lp import lp_solve
from glpk_adv._io.source import OPENING_BYTES, Source

# A line that is neither blank nor a comment in any of the formats.
_FIRST_STATEMENT = re.compile(rb"^[ \t]*(?!c(?:[ \t].*)?$)[^\s*\\#].*", re.MULTILINE)
_OPENINGS = {
    "mps": re.compile(rb"(NAME|ROWS|OBJSENSE?|OBJNAME)\b", re.IGNORECASE),
    "glpk": re.compile(rb"p\s+(lp|mip)\s"),
    "mathprog": re.compile(rb"(/\*|(set|param|var)\s)"),
    "lp": re.compile(rb"m(in|ax)(imi[sz]e|imum)?\b", re.IGNORECASE),
}
_COMMENTED_LP = re.compile(
    rb"(?:\s|/\*(?:[^*]|\*(?!/))*\*/|(?://|[#%!]).*\n)*m(in|ax)(imi[sz]e|imum)?\b", re.IGNORECASE
)


def detect(source: Source) -> str:
    """Return the format. Only its name makes a file MathProg, since such a model is a program."""
    by_name = format_of_name(source.name)
    statement = _FIRST_STATEMENT.search(source.text)
    opening = statement[0].lstrip() if statement else b""
    by_content = next((name for name, start in _OPENINGS.items() if start.match(opening)), None)

    if by_name == "mathprog" and by_content == "lp":  # MathProg has minimize and maximize too
        return by_name
    if by_content in ("mps", "glpk", "lp"):
        return by_content
    if by_name:
        return by_name
    lp_solve.refuse_its_format(source)  # it has MathProg's comments
    if _COMMENTED_LP.match(source.text, 0, OPENING_BYTES):
        return "lp"
    if by_content == "mathprog":
        error = source.error(
            "this looks like MathProg, whose models are programs: to run it, give "
            "format='mathprog' or the extension .mod"
        )
        raise naming(error, format="mathprog")
    line = source.line_at(statement.start()) if statement else None
    raise source.error(f"this is not a model in a known format ({', '.join(FORMATS)})", line)
