"""Tells someone who has waited long for GLPK that there is a quicker way."""

import logging
import time

from glpk_adv._core.run import Run
from glpk_adv._solve.starts import has_highs

SECONDS = 10.0


class Hint:
    """A function to call now and then, which speaks once.

    It goes through the logger, since a program may turn warnings into errors.
    """

    def __init__(self, call: str, run: Run) -> None:
        self._call, self._run, self._given = call, run, False

    def __call__(self) -> None:
        if self._given or time.time() - self._run.started < SECONDS:
            return
        self._given = True
        extra = "" if has_highs() else ", with the extra 'highs' installed,"
        logging.getLogger("glpk_adv").warning(
            "GLPK has run for %g s: %s%s is often much quicker", SECONDS, self._call, extra
        )
