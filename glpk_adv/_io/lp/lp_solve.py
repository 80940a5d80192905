"""Recognises lp_solve's LP format, which shares the extension with CPLEX's and little else."""

import re

from glpk_adv._core.errors import naming
from glpk_adv._io.lp.tokens import SECTIONS
from glpk_adv._io.source import OPENING_BYTES, Source

_COMMENT = re.compile(rb"/\*(?s:.*?)(?:\*/|\Z)|//.*")
_OBJECTIVE = re.compile(rb"\s*(m(?:in|ax)(?:imi[sz]e)?)\s*:", re.IGNORECASE)
_CONSTRAINTS = re.compile(rf"^[ \t]*(?:{SECTIONS['constraints']})[\s:]".encode(), re.I | re.M)


def refuse_its_format(source: Source) -> None:
    """Raise if the file starts with "max: ...;" or "min: ...;", and has no Subject To."""
    text = _COMMENT.sub(
        lambda comment: b"\n" * comment[0].count(b"\n"), source.text[:OPENING_BYTES]
    )
    objective = _OBJECTIVE.match(text)
    rest = source.text[OPENING_BYTES:] if objective else b""
    if objective and b";" in text + rest and not _CONSTRAINTS.search(text + rest):
        error = source.error(
            "this is lp_solve's LP format, not CPLEX's (convert it with 'lp_solve -S1 model.lp "
            "-wfmps model.mps', and use integer_default='unbounded' on the result)",
            text.count(b"\n", 0, objective.start(1)) + 1,
        )
        raise naming(error, integer_default="unbounded")
