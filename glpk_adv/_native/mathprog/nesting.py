"""Finds a MathProg expression on which GLPK's translator would overflow the stack."""

import re

COMPLAINT = (
    "this expression is too long or too deeply nested for GLPK's translator: use sum{...}, or "
    "group its terms in parentheses"
)
# The translator recurses once for each operator in a chain, and a dozen times for each bracket or
# branch. This depth fits the usual 8 MB of stack.
_MAX_DEPTH = 25_000
_BRACKET_DEPTH = 12
_NESTING = re.compile(
    rb"""\#.* | /\*(?s:.*?)(?:\*/|\Z) | '[^'\n]*' | "[^"\n]*"  # comments and strings
    | (?P<data> \bdata\s*; )
    | (?P<end> [;,] )
    | (?P<open> [(\[{] )
    | (?P<close> [)\]}] )
    | (?P<branch> \bthen\b )
    | (?P<factor> [*/] | \b(?:div|mod)\b )
    | (?P<link> (?<![\d.][eE])[-+] | [&|^] | \b(?:less|and|or|union|(?:sym)?diff|inter|cross)\b )
    """,
    re.VERBOSE,
)


def overflow(text: bytes) -> int | None:
    """Return the place in a model's text where it goes too deep, if it does."""
    depth = 0  # of the sums, branches and brackets that are under way
    factors = 0  # of the current term, which adds to the depth only until it ends
    opened_at = [0]  # the depth just inside each open bracket
    for token in _NESTING.finditer(text):
        match token.lastgroup:
            case "data":
                break
            case "factor":
                factors += 1
            case "link":
                depth, factors = depth + 1, 0
            case "branch":
                depth += _BRACKET_DEPTH
            case "open":
                depth += _BRACKET_DEPTH
                opened_at.append(depth)
            case "close" if len(opened_at) > 1:
                depth = opened_at.pop() - _BRACKET_DEPTH
            case "end":
                depth, factors = opened_at[-1], 0
        if depth + factors > _MAX_DEPTH:
            return token.start()
    return None
