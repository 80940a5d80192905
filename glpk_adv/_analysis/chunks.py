"""Spreads the parts of an analysis over an executor."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from typing import Any, TypeVar

from glpk_adv._core.errors import GlpkTypeError

T = TypeVar("T")


def require_executor(executor: object) -> None:
    """Raise unless the argument ``executor`` is one, or None."""
    if executor is not None and not isinstance(executor, Executor):
        raise GlpkTypeError(
            f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}; "
            "a Dask client has one in client.get_executor()"
        )


def spread(
    work: Callable[..., T], calls: Sequence[tuple[Any, ...]], executor: Executor | None
) -> Iterator[tuple[int, T]]:
    """Call ``work`` with each tuple of arguments, and give each number with its result."""
    if executor is None:
        yield from enumerate(work(*arguments) for arguments in calls)
        return
    pending = {executor.submit(work, *arguments): number for number, arguments in enumerate(calls)}
    try:
        for future in as_completed(pending):
            yield pending.pop(future), future.result()
    finally:
        for future in pending:
            future.cancel()
