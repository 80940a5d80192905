"""Shows on a terminal that long work is going on."""

import logging
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from glpk_adv._report.text import printable

_PATIENCE, _INTERVAL = 0.5, 0.25  # seconds
_CLEAR_LINE = "\r\x1b[K"


class _LastLine(logging.Handler):
    text = ""

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if "obj =" in message or "mip =" in message:
            self.text = " ".join(message.split())


@contextmanager
def progress(activity: str) -> Iterator[bool]:
    """Keep one line with the time and GLPK's latest output up to date. Give whether it shows."""
    if not sys.stderr.isatty():
        yield False
        return
    started, done, last = time.monotonic(), threading.Event(), _LastLine()

    def show() -> None:
        if done.wait(_PATIENCE):
            return
        while not done.is_set():
            line = f"{activity}, {time.monotonic() - started:.0f} s"
            if last.text:
                line += f": {printable(last.text)}"
            print(
                _CLEAR_LINE + line[: shutil.get_terminal_size().columns - 1],
                end="",
                file=sys.stderr,
                flush=True,
            )
            done.wait(_INTERVAL)
        print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)

    logger, thread = logging.getLogger("glpk_adv"), threading.Thread(target=show, daemon=True)
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(last)
    thread.start()
    try:
        yield True
    finally:
        done.set()
        thread.join()
        logger.removeHandler(last)
        logger.setLevel(level)
