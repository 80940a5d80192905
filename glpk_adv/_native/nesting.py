"""Finds a MathProg expression on which GLPK's translator would overflow the stack."""

import re

COMPLAINT = (
    "this expression is too long or too deeply nested for GLPK's translator: use sum{...}, or "
    "group its terms in parentheses"
)
# The translator recurses once for each operator in a chain, and a dozen times for each bracket or
# branch. This depth fits the usual 8 MB of stack.
_MAX_DEPTH = 25_000
_DEPTHS = {"open": 12, "branch": 12, "link": 1}
_NESTING = re.compile(
    rb"""#.*|/\*(?s:.*?)(?:\*/|\Z)|'[^'\n]*'|"[^"\n]*"|(?P<data>\bdata\s*;)|(?P<end>[;,])"""
    rb"|(?P<open>[(\[{])|(?P<close>[)\]}])|(?P<branch>\bthen\b)|(?P<factor>[*/]|\b(?:div|mod)\b)"
    rb"|(?P<link>(?<![\d.][eE])[-+]|[&|^]|\b(?:less|and|or|union|(?:sym)?diff|inter|cross)\b)"
)


def overflow(text: bytes) -> int | None:
    """Return the place in a model's text where it goes too deep, if it does."""
    depth, factors, outer = 0, 0, [0]
    for token in _NESTING.finditer(text):
        kind = token.lastgroup or ""
        depth += _DEPTHS.get(kind, 0)
        factors = 0 if kind in ("link", "end") else factors + (kind == "factor")
        if kind == "data":
            break
        if kind == "open":
            outer.append(depth)
        elif kind == "close" and len(outer) > 1:
            depth = outer.pop() - _DEPTHS["open"]
        elif kind == "end":
            depth = outer[-1]
        if depth + factors > _MAX_DEPTH:
            return token.start()
    return None
