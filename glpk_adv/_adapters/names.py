"""Changes the names that GLPK cannot hold."""

from glpk_adv._core.errors import warn
from glpk_adv._model import gate

_KEPT_BYTES = 120  # of each end of a long name; its index is usually at the end


def acceptable(names: list[str]) -> list[str]:
    """Return the names, with a distinct substitute and a warning for those that GLPK refuses."""
    if gate.plainly_valid(names):
        return names
    refused = [k for k, name in enumerate(names) if gate.name_fault(name)]
    if not refused:
        return names
    result, taken = list(names), set(names)
    for k in refused:
        substitute = _shortened(_escaped(names[k]))
        if substitute in taken:
            substitute = _numbered(substitute, k, taken)
        result[k] = substitute
        taken.add(substitute)
    warn(
        f"{len(refused)} name(s) were changed, since GLPK takes no control characters and at most "
        f"{gate.MAX_NAME_BYTES} bytes: {names[refused[0]]!r:.60} is now {result[refused[0]]!r:.60}"
    )
    return result


def _escaped(name: str) -> str:
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in name)


def _shortened(name: str) -> str:
    """Cut out the middle of a long name, leaving room for a number."""
    encoded = name.encode()
    if len(encoded) <= 2 * _KEPT_BYTES:
        return name
    return (encoded[:_KEPT_BYTES] + b"..." + encoded[-_KEPT_BYTES:]).decode(errors="ignore")


def _numbered(name: str, number: int, taken: set[str]) -> str:
    while f"{name}~{number}" in taken:
        number += 1
    return f"{name}~{number}"
