"""Reads GLPK's own format, which needs no help but a look at the sizes that it declares."""

import re

from glpk_adv._core.errors import naming
from glpk_adv._core.model_data import ModelData
from glpk_adv._io.attempt import by_glpk_alone
from glpk_adv._io.source import Source

_PROBLEM_LINE = re.compile(
    rb"^[^\S\n]*p\s+\w+\s+\w+\s+\+?(\d+)\s+\+?(\d+)\s+\+?(\d+)", re.MULTILINE
)
_BYTES_PER_VARIABLE = 150


def read(source: Source, max_bytes: int) -> ModelData:
    """Read the file. One line can ask for gigabytes, which GLPK's reader would take at once."""
    if sizes := _PROBLEM_LINE.search(source.text):
        m, n, entries = map(float, sizes.groups())
        allowed = max_bytes + _BYTES_PER_VARIABLE * len(source.text)
        if _BYTES_PER_VARIABLE * (m + n) + entries > allowed:
            error = source.error(
                f"these sizes need more than max_bytes = {max_bytes} bytes: "
                "raise max_bytes to read it",
                source.line_at(sizes.start()),
            )
            raise naming(error, "max_bytes")
    return by_glpk_alone(source, ("glpk",))
