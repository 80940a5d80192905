"""What a trace holds of each function, as the build has found it in glpk.h and capi's table."""

import json
from typing import NamedTuple

from glpk_adv.capi import _generated


class Parameter(NamedTuple):
    """A parameter, or the result.

    Attributes:
        name: As in glpk.h, or "return".
        kind: "void", "int", "double", "text", "file", "object", "arc", "hook", "address" (which is
            not recorded), "struct", "array", "pointer" (to one number), or "offset" (into the data
            of each vertex or arc).
        type: That of an object, a struct, or the numbers pointed to. A file's may be "mathprog".
        reads: How much of what it points to is read: "m", "n", a parameter, a number or "all".
        writes: The same for what is written, where the call's result, "return", may tell.
    """

    name: str
    kind: str
    type: str = ""
    reads: str = ""
    writes: str = ""

    @property
    def is_output(self) -> bool:
        """Whether it only receives results. It is then an argument in a trace only if NULL."""
        return self.kind in ("array", "struct", "pointer") and not self.reads

    @property
    def data_key(self) -> str:
        """The key of the numbers that lie at an offset."""
        return f"{self.name}[]"


class Signature(NamedTuple):
    """A function. Its role is "acts", "reads", or "incidental" for one that is not compared."""

    role: str
    result: Parameter
    parameters: list[Parameter]


FUNCTIONS = {
    name: Signature(role, Parameter(*result), [Parameter(*p) for p in parameters])
    for name, (role, result, parameters) in json.loads(_generated.SIGNATURES).items()
}
CALLBACK, RETURN = "callback", "return"
SIGNATURES = FUNCTIONS | {
    CALLBACK: Signature(
        "acts",
        Parameter("return", "void"),
        [Parameter("T", "object", "tree"), Parameter("reason", "int")],
    ),
    RETURN: Signature("acts", Parameter("return", "int"), []),
}
