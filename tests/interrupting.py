"""Ctrl-C at a chosen moment."""

import itertools
import sys
import time


def interrupted_at(moment, work):
    """Raise KeyboardInterrupt at the nth place where Python could. Tell whether there was one.

    Python looks for signals as a function starts and as a call into C returns, in any module.
    """
    places, struck = itertools.count(), []

    def strike(frame, event, argument):
        if event in ("call", "c_return") and next(places) == moment:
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
