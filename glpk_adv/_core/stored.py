"""The base of results that are pickled under a version."""

from typing import Any

from glpk_adv._core.errors import GlpkValueError


def require_version(found: object, known: int) -> None:
    """Refuse a pickle from a later release."""
    if found != known:
        raise GlpkValueError(
            f"this pickle has format version {found}, but this glpk_adv knows only version "
            f"{known}: upgrade glpk_adv"
        )


class Stored:
    """A dataclass whose pickle is its fields by name, and the version of that format."""

    def __getstate__(self) -> dict[str, Any]:
        return {"version": 1, **vars(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        require_version(state.pop("version"), 1)
        vars(self).update(state)
