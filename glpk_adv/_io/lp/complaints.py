"""Words the error for a token that the parser did not expect."""

import difflib
import re

from glpk_adv._core.errors import ReadError
from glpk_adv._io.lp.tokens import Token, is_heading
from glpk_adv._io.source import Source

NOT_LINEAR = {
    **dict.fromkeys("[*^", "quadratic terms"),
    **dict.fromkeys(("::", "sos"), "special ordered sets (SOS)"),
    "->": "indicator constraints",
    "semi": "semi-continuous bounds",
    "general_constraints": "general constraints",
    "piecewise": "piecewise-linear terms",
}
COMMA_IN_NUMBER = "a number cannot hold a comma: write 2.5 for 2,5 and 1000 for 1,000"
_HEADINGS = {  # what people write, or nearly, and what the format wants
    "maximize": "Maximize",
    "minimize": "Minimize",
    "subject to": "Subject To",
    "constraints": "Subject To",
    "bounds": "Bounds",
    "general": "General",
    "integer": "General",
    "binary": "Binary",
    "binaries": "Binaries",
}
_ADVICE = {  # by what the line holds
    r"\.\.\.|…": "write out every term",
    r"!=|<>|≠": "a linear model cannot say 'not equal'",
    r"(?i)\s(int|integers?|bin|binary)\W*$": "list integer columns under General or Binary",
    r"(?i)^free\s": "write 'x free' under Bounds, one column to a line",
    r"^[^\W\d]\w*[).]?\s+\w": "end a label with a colon, and put + or - between terms",
    r"\d\s*%": "write a percentage as a fraction",
}


def meant_heading(words: str) -> str | None:
    """Return the heading that some words come close to, if any."""
    typed = words.lower().rstrip(" :")[:40]
    candidates = [heading for heading in _HEADINGS if heading[0] == typed[:1]]
    close = difflib.get_close_matches(typed, candidates, 1, cutoff=0.75)
    return _HEADINGS[close[0]] if close and not is_heading(words) else None


def unexpected(source: Source, what: str, token: Token, before: Token) -> ReadError:
    """Return the error. A false heading may pass for a name, so the token before counts too."""
    kind, text, line = token
    if text in ("/", "*") and "/*" in source.line(line):
        return source.error("a comment starts with a backslash, and ends with its line", line)
    if text == "^" and before.kind == "number":
        return source.error("the LP format has no powers: write 1e3 for 10^3", line)
    if kind == "other" and text in NOT_LINEAR:
        return source.not_linear(NOT_LINEAR[text], line)
    if kind == "other" and re.search(r"\d,\d", text):
        return source.error(f"{text!r:.40} is not understood, since {COMMA_IN_NUMBER}", line)
    for number in (line, before.line):
        if heading := meant_heading(source.line(number)):
            return source.error(f"this is not a heading: write {heading}", number)
    if kind == "eof":
        return source.error(f"expected {what}, but the file ends: it is truncated", line)

    found = "a heading" if kind == "heading" else repr(text[:40])
    typed = source.line(line)[:400]
    advice = [f" ({advice})" for sign, advice in _ADVICE.items() if re.search(sign, typed)]
    return source.error(f"expected {what}, not {found}{''.join(advice[:1])}", line)
