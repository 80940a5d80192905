"""Spreads the parts of an analysis over an executor."""

import os
import secrets
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, wait
from pathlib import Path
from typing import Any, TypeVar

from glpk_adv._core.errors import GlpkTypeError
from glpk_adv._core.polling import polling
from glpk_adv._core.run import Run

T = TypeVar("T")

_LOOK, _GRACE = 0.1, 0.4  # seconds


def require_executor(executor: object) -> None:
    """Raise unless the argument ``executor`` is one, or None."""
    if executor is not None and not isinstance(executor, Executor):
        raise GlpkTypeError(
            f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}; "
            "a Dask client has one in client.get_executor()"
        )


def spread(
    work: Callable[..., T],
    calls: Sequence[tuple[Any, ...]],
    executor: Executor | None,
    run: Run | None = None,
) -> Iterator[tuple[int, T]]:
    """Call ``work`` with each tuple of arguments, and give each number with its result.

    Calls that have not ended soon after the run are left out. However this ends, they are stopped.
    """
    run = run or Run()
    if executor is None:
        yield from enumerate(work(*arguments) for arguments in calls)
        return
    stop_file = os.path.join(tempfile.gettempdir(), f"glpk-adv-stop-{secrets.token_hex(8)}")
    pending: dict[Future[T], int] = {}
    try:
        for number, arguments in enumerate(calls):
            if not run.is_over:
                pending[executor.submit(_until_stopped, stop_file, work, *arguments)] = number
        while pending and not run.is_over:
            for future in wait(pending, _LOOK, FIRST_COMPLETED).done:
                yield pending.pop(future), future.result()
        # Those that have begun see the limit themselves, and hand in what they have.
        begun = [future for future in pending if not _cancelled_in_time(future)]
        for future in wait(begun, _GRACE).done:
            yield pending.pop(future), future.result()
    finally:
        _stop([future for future in pending if not _cancelled_in_time(future)], stop_file)


def _cancelled_in_time(future: Future[Any]) -> bool:
    return not future.running() and future.cancel()


def _stop(futures: list[Future[Any]], stop_file: str) -> None:
    """An executor cannot reach a call that has begun, but on this machine a file can."""
    if not futures:
        return
    Path(stop_file).touch()

    def remove_after_the_last(_: object) -> None:
        if all(future.done() for future in futures):
            Path(stop_file).unlink(missing_ok=True)

    for future in futures:
        future.add_done_callback(remove_after_the_last)
    wait(futures, _GRACE)


def _until_stopped(stop_file: str, work: Callable[..., T], *arguments: object) -> T:
    def look() -> None:
        if os.path.exists(stop_file):
            raise CancelledError

    with polling(look):
        return work(*arguments)
