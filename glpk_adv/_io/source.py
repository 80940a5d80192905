"""Gets a file's text, however it was compressed or saved."""

import bz2
import codecs
import gzip
import io
import itertools
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Any, TypeAlias

from glpk_adv._core.errors import (
    GlpkTypeError,
    MissingFileError,
    ReadError,
    UnreadableFileError,
    naming,
    warn,
)
from glpk_adv._io.formats import is_signed
from glpk_adv._native.binding.library import encode
from glpk_adv._report.text import printable

Readable: TypeAlias = "str | os.PathLike[str] | IO[str] | IO[bytes]"

MAX_BYTES = 2**29
OPENING_BYTES = 2**18  # as far as a pattern looks whose memory grows with its match
NOT_LINEAR = "{} are not supported, only linear models"

_CHUNK, _BLOCK_BYTES = 2**22, 2**16
_UNPACKERS: dict[tuple[bytes, ...], Callable[[IO[bytes]], Any]] = {
    (b"\x1f\x8b",): gzip.open,
    tuple(b"BZh%d" % level for level in range(1, 10)): bz2.open,
    (b"\xfd7zXZ\0",): lzma.open,
}
_MARKS = (  # UTF-32's marks start like UTF-16's, so they come first
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
_UNMARKED = (  # a model starts with two ASCII characters
    (re.compile(rb"[^\0]\0[^\0]\0"), "utf-16-le"),
    (re.compile(rb"\0[^\0]\0[^\0]"), "utf-16-be"),
)
_PASTED_MINUS = re.compile(r"\N{MINUS SIGN}|\N{EN DASH}(?<![^\s<>=].)")
_COLOUR_CODE = re.compile(rb"\x1b\[[\d;]*m")
_WINDOWS_LATIN_1 = {
    byte: bytes([byte]).decode("cp1252", "ignore") or byte for byte in range(128, 160)
}


@dataclass(frozen=True)
class Source:
    """A file's name and its text, whose lines are the user's lines."""

    name: str
    text: bytes

    def line_at(self, offset: int) -> int:
        """Return the number of the line that holds a byte."""
        return self.text.count(b"\n", 0, offset) + 1

    def line(self, number: int) -> str:
        """Return a line, or "" past the end."""
        lines = io.BytesIO(self.text)
        found = next((line for count, line in enumerate(lines, 1) if count == number), b"")
        return found.decode("utf-8", "replace").strip()

    def head(self, lines: int) -> "Source | None":
        """Return the first lines, if they are so small a part as to be worth a trial."""
        size = sum(map(len, itertools.islice(io.BytesIO(self.text), lines)))
        return Source(self.name, self.text[:size]) if 8 * size < len(self.text) else None

    def error(self, cause: str, line: int | None = None) -> ReadError:
        """Return the exception for a fault in this file."""
        if line is None:
            return ReadError(printable(f"{self.name}: {cause}"), self.name)
        line = max(1, min(line, self.line_at(len(self.text) - 1)))
        text = " ".join(self.line(line)[:400].split())
        if len(text) > 100:
            text = f"{text[:100]}..."
        quoted = f' in "{text}"' if text else ""
        return ReadError(printable(f"{self.name}:{line}: {cause}{quoted}"), self.name, line)

    def not_linear(self, what: str, line: int) -> ReadError:
        """Return the exception for a part of a model that GLPK cannot hold."""
        return self.error(NOT_LINEAR.format(what), line)

    def warn(self, message: str, line: int | None = None, **choices: str) -> None:
        """Warn about this file, or one of its lines. The message may mention some ``choices``."""
        place = self.name if line is None else f"{self.name}: line {line}"
        warn(printable(f"{place}: {message}"), **choices)


def blocks_of_lines(text: bytes) -> Iterator[bytes]:
    """Cut a text up, since the pieces of a whole file would take ten times its memory."""
    file = io.BytesIO(text)
    while block := file.read(_BLOCK_BYTES) + file.readline():
        yield block


def load(path: Any, limit: int, *, decode: bool) -> Source:
    """Read and unpack a file. With ``decode``, make it UTF-8 with every line ended by a newline."""
    if isinstance(path, str) and path == "-":
        path = getattr(sys.stdin, "buffer", sys.stdin)
    is_path = isinstance(path, str | bytes | os.PathLike)
    if not is_path and not hasattr(path, "read"):
        raise GlpkTypeError(f"path must be a path or an open file, not {type(path).__name__}")
    name = os.fsdecode(path) if is_path else str(getattr(path, "name", "<file>"))
    try:
        if is_path:
            with open(name, "rb") as file:
                raw = file.read() if os.path.isfile(name) else _drain(file, name, limit)
        else:
            raw = _drain(path, name, limit)
    except ReadError:
        raise
    except (OSError, ValueError, EOFError) as error:
        kind = MissingFileError if isinstance(error, FileNotFoundError) else UnreadableFileError
        cause = getattr(error, "strerror", None) or error
        raise kind(printable(f"{name}: cannot be read: {cause}"), name) from error
    source = Source(name, _unpacked(raw, name, limit))
    if decode:
        source = _decoded(source)
    if not source.text or source.text.isspace():
        raise source.error("the file is empty", 1)
    return source


def _drain(stream: Any, name: str, limit: int) -> bytes:
    gathered = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        gathered.write(encode(chunk) if isinstance(chunk, str) else chunk)
        if gathered.tell() > limit:
            cause = f"it holds more than max_bytes = {limit} bytes: raise max_bytes to read it"
            raise naming(Source(name, b"").error(cause), "max_bytes")
    return gathered.getvalue()


def _unpacked(raw: bytes, name: str, limit: int) -> bytes:
    for signatures, unpacker in _UNPACKERS.items():
        if raw.startswith(signatures):
            try:
                return _drain(unpacker(io.BytesIO(raw)), name, limit)
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise Source(name, b"").error(
                    f"the archive is truncated or damaged ({error})"
                ) from None
    return raw


def _decoded(source: Source) -> Source:
    text = _as_utf_8(source)
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x1b" in text:  # copied from a terminal
        text = b"".join(_COLOUR_CODE.sub(b"", block) for block in blocks_of_lines(text))
    text = text.removesuffix(b"\x1a")  # DOS's end of file
    decoded = Source(source.name, text if text.endswith(b"\n") else text + b"\n")
    if b"\0" in text:
        line = decoded.line_at(text.index(b"\0"))
        raise decoded.error("this is a binary file, not a model: it has a zero byte", line)
    return decoded


def _as_utf_8(source: Source) -> bytes:
    text = source.text
    if encoding := _wide_or_marked(text):
        try:
            text = text.decode(encoding).encode()
        except UnicodeError as error:
            raise source.error(
                f"it starts as {encoding}, but is truncated or binary ({error})", 1
            ) from None
    if text.isascii():
        return text
    is_typed = not is_signed(text)  # a written file has these characters in names

    def recoded(block: str) -> bytes:
        if is_typed:
            block = _PASTED_MINUS.sub("-", block.replace("\N{NO-BREAK SPACE}", " "))
        return block.encode()

    try:
        return b"".join(recoded(block.decode()) for block in blocks_of_lines(text))
    except UnicodeDecodeError:
        blocks = (block.decode("latin-1") for block in blocks_of_lines(text))
        return b"".join(recoded(block.translate(_WINDOWS_LATIN_1)) for block in blocks)


def _wide_or_marked(text: bytes) -> str | None:
    for marks, encoding in _MARKS:
        if text.startswith(marks):
            return encoding
    return next((encoding for start, encoding in _UNMARKED if start.match(text)), None)
