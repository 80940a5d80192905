"""Says why the run of a MathProg model failed."""

import re
import signal

from glpk_adv._core.errors import ReadError, naming
from glpk_adv._io.source import Source
from glpk_adv._native.mathprog.child import STACK_MEGABYTES
from glpk_adv._native.mathprog.process import Stopped

_PLACED = re.compile(r"(?P<path>.*?):(?P<line>\d+): (?!warning)(?P<cause>.*)")
_PROGRESS = re.compile(r"(Generating|Checking|Reading|Writing) .*\.\.\.$")
_WIDE_FIELD = re.compile(rb"%[-+ #0]*(?:\d*\.)?(?:[1-9]\d{3,}|[7-9]\d\d)[\d.]*[dieEfFgGs]")


def refusal(sources: dict[str, Source], messages: list[str]) -> ReadError:
    """Return the fault that the translator reported. ``sources`` has the model first."""
    before = ""
    for message in map(str.strip, messages):
        placed = _PLACED.match(message)
        if placed and placed["path"] in sources:
            cause = placed["cause"]
            if cause.startswith("no value for"):
                cause += ": is a data file missing?"
            elif " table " in cause and not _PROGRESS.match(before):
                cause += f" ({before})"  # the table's driver has just said what is wrong
            return sources[placed["path"]].error(cause, int(placed["line"]))
        before = message
    return next(iter(sources.values())).error(before)


def timeout(model: Source, messages: list[str], seconds: float) -> ReadError:
    """Return the error for a model that ran out of time."""
    cause = f"the model was stopped after time_limit = {seconds:g} seconds{_last_step(messages)}"
    return naming(model.error(cause), "time_limit")


def too_large(model: Source, messages: list[str], max_memory: int) -> ReadError:
    """Return the error for a model that reached its memory limit."""
    cause = (
        f"the model needs more memory than max_memory = {max_memory} bytes{_last_step(messages)}"
    )
    return naming(model.error(f"{cause}: raise max_memory to run it"), "max_memory")


def death(model: Source, messages: list[str], stop: Stopped, max_memory: int) -> ReadError:
    """Return the error for a translator that died."""
    fatal_error, exit_code = stop.fatal_error, stop.exit_code
    if "memory allocation limit" in fatal_error:
        return too_large(model, messages, max_memory)
    crashed = -exit_code in (signal.SIGSEGV, signal.SIGBUS, signal.SIGABRT)
    wide_field = _WIDE_FIELD.search(model.text)
    if "strlen(buf)" in fatal_error or (crashed and wide_field):
        return model.error(
            "printf cannot write a field of more than 1,023 characters: make it narrower",
            model.line_at(wide_field.start()) if wide_field else None,
        )
    if fatal_error:
        cause = f"GLPK's translator failed: {fatal_error}"
    elif crashed:
        cause = (
            f"GLPK's translator crashed{_last_step(messages)}: most likely a parameter or a set "
            f"is defined by a recursion that is endless, or too deep for {STACK_MEGABYTES} MB of "
            "stack"
        )
    elif -exit_code == signal.SIGINT:
        cause = "the model was interrupted"
    elif -exit_code == signal.SIGKILL:
        cause = f"the model was killed{_last_step(messages)}, perhaps for lack of memory"
    else:
        cause = f"the process that runs the model ended early, with exit code {exit_code}"
    return model.error(cause)


def _last_step(messages: list[str]) -> str:
    if messages and messages[-1].startswith(("Generating", "Checking")):
        return f" (its last message was {messages[-1].strip()!r})"
    return ""
