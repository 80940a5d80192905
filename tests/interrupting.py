"""Ctrl-C at a chosen moment."""

import itertools
import sys
import time


def interrupted_at(moment, work, anywhere=False):
    """Raise KeyboardInterrupt at the start of the package's nth function. Tell whether it was.

    ``anywhere`` takes in all modules and the returns from C, where Python looks for signals too.
    That can leave the standard library in any state, so it is for a child process.
    """
    places, struck = itertools.count(), []

    def strike(frame, event, argument):
        is_ours = event == "call" and frame.f_globals.get("__name__", "").startswith("glpk_adv")
        if (event in ("call", "c_return") if anywhere else is_ours) and next(places) == moment:
            struck.append(frame.f_code)
            raise KeyboardInterrupt

    try:
        sys.setprofile(strike)
        work()
    except KeyboardInterrupt:
        pass
    finally:
        sys.setprofile(None)
    return bool(struck)


def other_threads(expected=0):
    """Count the other threads that run Python, once those that are ending have had a moment."""
    end = time.monotonic() + 1
    while (count := len(sys._current_frames()) - 1) > expected and time.monotonic() < end:
        time.sleep(0.001)
    return count
