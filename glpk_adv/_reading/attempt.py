"""Runs one of GLPK's readers on a text, and understands what it says."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeAlias

from glpk_adv._errors import InternalError
from glpk_adv._native import files
from glpk_adv._native.model import Model
from glpk_adv._reading.source import Source

Text: TypeAlias = Iterable[bytes | memoryview]
_MESSAGE = re.compile(r".*?:(\d+): (warning: )?(?:error: )?(.*)")


@contextmanager
def on_disk(text: Text) -> Iterator[str]:
    """Give a path at which GLPK can read the text."""
    with files.scratch_file() as path:
        with open(path, "wb") as file:
            file.writelines(text)
        yield path


@dataclass(frozen=True)
class Success:
    """A model, with GLPK's warnings by line and the rest of its output."""

    model: Model
    warnings: list[tuple[int, str]]
    output: list[str]


@dataclass(frozen=True)
class Attempt:
    """What came of one run. On failure, ``line`` and ``cause`` tell where and why."""

    success: Success | None
    line: int = 0
    cause: str = ""

    @classmethod
    def run(
        cls,
        text: Text,
        format: str,
        user_line: Callable[[int], int] = int,
        objective: str = "",
        keep_tiny: bool = False,
    ) -> "Attempt":
        """Read the text; ``user_line`` maps its lines to those of the user's file."""
        try:
            with on_disk(text) as path:
                model, output = files.read(path, format, objective, keep_tiny)
        except InternalError as error:
            return cls(None, 0, str(error))
        messages = [
            (user_line(int(match[1])), match[3], bool(match[2]))
            for match in map(_MESSAGE.fullmatch, output)
            if match
        ]
        if model is not None:
            return cls(Success(model, [message[:2] for message in messages], output))
        return cls(None, *(messages[-1][:2] if messages else (0, output[-1])))


def first_success(source: Source, attempts: Iterable[Attempt]) -> Success:
    """Return the first success, or raise the fault of the last attempt that got furthest."""
    furthest = Attempt(None)
    for attempt in attempts:
        if attempt.success:
            return attempt.success
        furthest = max(attempt, furthest, key=lambda each: each.line)
    cause = furthest.cause.replace("unexpected end of file", "the file ends early: it is truncated")
    raise source.error(cause, furthest.line or None)
