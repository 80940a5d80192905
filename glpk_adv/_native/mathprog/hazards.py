"""Judges from its text whether a MathProg model is safe to run in this process.

GLPK's translator recurses without a limit, and formats numbers into buffers of a fixed size. This
errs on the side of doubt, which costs a model only the start of a child process.
"""

import itertools
import re
from collections.abc import Iterator

from glpk_adv._native.binding.library import lib

SPARE_STACK = 64 * 1024  # bytes in each answer, so that a later call may start a little deeper

# Without recursion, no token is under way twice. These are about twice what gcc's code takes.
_BASE_STACK = 64 * 1024 + SPARE_STACK
_STACK_PER_BRACKET = 4096
_STACK_PER_TOKEN = 512

_OPENERS = (b"(", b"[", b"{", b"if")
_CLOSERS = (b")", b"]", b"}", b"then")
_DECLARATIONS = (b"set", b"param", b"var", b"minimize", b"maximize", b"s.t.")
_COMMANDS = (b"check", b"display", b"printf", b"for", b"solve", b"table")
_TOKEN = re.compile(
    rb"""(?P<comment> \#.* | /\*(?s:.*?)(?:\*/|\Z) )
    | '(?:[^'\n]|'')*' | "(?:[^"\n]|"")*"
    | s\.t\. | \w+ | >> | \S""",
    re.VERBOSE,
)
_WIDE_FIELD = re.compile(rb"%[-+ #.\d]*\d{3}")


def stack_needed(text: bytes) -> int | None:
    """Return how much stack the model can take at most, or None if it is in doubt."""
    needed = _BASE_STACK
    for tokens in statements(text):
        statement = _words(tokens)
        if _refers_to_itself(statement) or _has_doubtful_command(statement):
            return None
        brackets = sum(map(statement.count, _OPENERS))
        needed += brackets * _STACK_PER_BRACKET + len(statement) * _STACK_PER_TOKEN
        if needed > lib.MATHPROG_STACK:
            return None
    return needed


def statements(text: bytes) -> Iterator[list["re.Match[bytes]"]]:
    """Split the model section into tokens, up to and with each semicolon."""
    tokens = []
    for token in _TOKEN.finditer(text):
        if not token["comment"]:
            tokens.append(token)
        if token[0] == b";":
            if len(tokens) == 2 and tokens[0][0] in (b"data", b"end"):
                return
            yield tokens
            tokens = []
    yield tokens


def _words(tokens: list["re.Match[bytes]"]) -> list[bytes]:
    words: list[bytes] = []
    for token in tokens:
        words.append(token[0])
        if token[0] == b")" and words[-3:-2] == [b"("] and _is_string(words[-2]):
            words[-3:] = [words[-2]]  # people write printf("\n")
    return words


def _refers_to_itself(statement: list[bytes]) -> bool:
    """A name must be declared before its use, so this is the only way to recurse."""
    tokens = list(itertools.dropwhile(b"}".__eq__, statement))  # the end of a loop before it
    if not tokens or tokens[0] in _COMMANDS:
        return False
    if tokens[:2] in ([b"subject", b"to"], [b"subj", b"to"]):
        del tokens[:2]
    elif tokens[0] in _DECLARATIONS:
        del tokens[0]
    return len(tokens) > 0 and tokens[0] in tokens[1:]


def _has_doubtful_command(statement: list[bytes]) -> bool:
    """A loop's body may follow its head in the same piece, so a command may start anywhere."""
    if b"printf" in statement:
        return not _is_plain_printf(_arguments(statement, b"printf"))
    if b"table" in statement:
        return not _is_csv_table(_arguments(statement, b"table"))
    return False


def _arguments(statement: list[bytes], command: bytes) -> list[bytes]:
    """Return the tokens after a command, less those inside brackets and conditions."""
    outermost, depth = [], 0
    for token in statement[statement.index(command) + 1 :]:
        if token in _OPENERS:
            depth += 1
        elif token in _CLOSERS:
            depth -= 1
        elif depth == 0:
            outermost.append(token)
    return outermost


def _is_plain_printf(arguments: list[bytes]) -> bool:
    """Tell whether the format and the file are spelt out, with no wide field and no .gz."""
    if arguments[:1] == [b":"]:
        arguments = arguments[1:]
    match arguments:
        case [format, b"," | b";" | b">" | b">>", *_] if _is_string(format):
            if _WIDE_FIELD.search(format):
                return False
        case _:
            return False
    match arguments:
        case [*before, b">" | b">>", file, b";"] if _is_string(file):
            return not file[:-1].endswith(b".gz") and not _redirects(before)
        case _:
            return not _redirects(arguments)


def _redirects(arguments: list[bytes]) -> bool:
    return b">" in arguments or b">>" in arguments


def _is_csv_table(arguments: list[bytes]) -> bool:
    """The other drivers format into fixed buffers, or are not safe on threads."""
    for direction, driver, following in zip(arguments, arguments[1:], arguments[2:], strict=False):
        if direction in (b"IN", b"OUT") and _is_string(driver):
            return driver[1:-1] == b"CSV" and following != b"&"
    return False


def _is_string(token: bytes) -> bool:
    return token.startswith((b"'", b'"'))
