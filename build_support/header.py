"""Reads declarations from glpk.h and from the kernels' header, both of which are plain C."""

import re
from dataclasses import dataclass

_FUNCTION = re.compile(r"(?P<result>(?:const )?\w+ \*?)(?P<name>\w+)\((?P<parameters>.*)\)")
_DECLARATOR = re.compile(r"(?P<type>.*?[ *])(?P<name>\w+)(?P<array>\[.*\])?")
_STRUCT = re.compile(r"(?:typedef )?struct (?P<tag>\w*) ?\{(?P<body>[^}]*)\} ?(?P<name>\w*);")


@dataclass(frozen=True)
class Field:
    """A parameter or a struct member. The type of an array ends in ``[]``."""

    name: str
    type: str

    def __str__(self) -> str:
        return f"{self.type.replace('[]', '*')} {self.name}"


@dataclass(frozen=True)
class Function:
    """A prototype."""

    name: str
    result: str
    parameters: list[Field]


@dataclass(frozen=True)
class Header:
    """What a header declares, less whatever takes a function pointer or variable arguments."""

    constants: list[str]
    structs: dict[str, list[Field]]
    functions: list[Function]


def declarations(source: str) -> str:
    """Return C source without comments and directives, on one line."""
    source = re.sub(r"/\*.*?\*/", " ", source, flags=re.DOTALL)
    source = re.sub(r"#ifdef (GLP_UNDOC|__cplusplus).*?#endif", "", source, flags=re.DOTALL)
    source = re.sub(r"^#(.*\\\n)*.*", "", source, flags=re.MULTILINE)
    return " ".join(source.split())


def parse(source: str) -> Header:
    """Parse a header's text."""
    text = declarations(source)
    structs = {
        match["name"] or match["tag"]: [
            _field(member)
            for member in match["body"].split(";")
            if member.strip() and "(" not in member and "foo_bar" not in member  # padding
        ]
        for match in _STRUCT.finditer(text)
    }
    functions = [
        Function(
            match["name"],
            match["result"].strip(),
            [_field(part) for part in match["parameters"].split(",") if part != "void"],
        )
        for statement in text.split(";")
        if (match := _FUNCTION.fullmatch(statement.strip()))
        and not re.search(r"\(|\.\.\.|va_list", match["parameters"])
    ]
    constants = re.findall(r"^#define (GLP_\w+) +\d", source, flags=re.MULTILINE)
    return Header(constants, structs, functions)


def _field(declaration: str) -> Field:
    match = _DECLARATOR.fullmatch(declaration.strip())
    if match is None:
        raise ValueError(f"cannot read the C declaration {declaration!r}")
    return Field(match["name"], match["type"].strip() + (" []" if match["array"] else ""))
