"""Runs one of GLPK's readers on a text, and understands what it says."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from glpk_adv._core.errors import InternalError, ReadError
from glpk_adv._core.model_data import ModelData
from glpk_adv._io.source import Source
from glpk_adv._native.binding import files

_PLACED = re.compile(r".*?:(?P<line>\d+): (?:warning: |error: )?(?P<text>.*)")


class Message(NamedTuple):
    """A warning or a fault; line 0 is no line."""

    line: int
    text: str


class Attempt(NamedTuple):
    """What came of one run. Without a model, the last message tells why."""

    model: ModelData | None
    messages: list[Message]


def attempt(
    text: Iterable[bytes], format: str, *, objective: str = "", keep_tiny: bool = False
) -> Attempt:
    """Read the text, as `files.read` does."""
    try:
        model, lines = files.read(text, format, objective=objective, keep_tiny=keep_tiny)
    except InternalError as error:
        return Attempt(None, [Message(0, str(error))])
    return Attempt(model, [_message(line) for line in lines])


def _message(line: str) -> Message:
    placed = _PLACED.fullmatch(line)
    return Message(int(placed["line"]), placed["text"]) if placed else Message(0, line)


def furthest(source: Source, faults: list[Message]) -> ReadError:
    """Return the error of the last attempt that got furthest: its layout is the likeliest."""
    line, cause = max(reversed(faults), key=lambda fault: fault.line)
    cause = cause.replace("unexpected end of file", "the file ends early: it is truncated")
    return source.error(cause, line or None)


def by_glpk_alone(source: Source, layouts: tuple[str, ...]) -> ModelData:
    """Read the text as it is, with the first of GLPK's readers that takes it."""
    faults = []
    for layout in layouts:
        model, messages = attempt([source.text], layout)
        if model is not None:
            return model
        faults.append(messages[-1])
    raise furthest(source, faults)
