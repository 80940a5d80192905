"""Reads declarations from glpk.h and from the kernels' header, both of which are plain C."""

import re
from dataclasses import dataclass

_FUNCTION = re.compile(
    r"(?:(?P<mark>[A-Z_]+) )?(?P<result>(?:const )?\w+ \*?)(?P<name>\w+)\((?P<parameters>.*)\)"
)
_DECLARATOR = re.compile(r"(?P<type>.*?[ *])(?P<name>\w+)(?P<array>\[.*\])?")
_STRUCT = re.compile(r"(?:typedef )?struct (?P<tag>\w*) ?\{(?P<body>[^}]*)\} ?(?P<name>\w*);")


@dataclass(frozen=True)
class Field:
    """A parameter or a struct member. The type of an array ends in ``[]``."""

    name: str
    type: str

    @property
    def is_array(self) -> bool:
        """Whether it is declared with brackets, which in glpk.h means that it is 1-based."""
        return self.type.endswith("[]")

    @property
    def is_const(self) -> bool:
        """Whether what it points to is only read."""
        return self.type.startswith("const ")

    @property
    def base_type(self) -> str:
        """Its type without const, star or brackets."""
        return self.type.removeprefix("const ").split()[0]

    def __str__(self) -> str:
        if self.is_array:
            return f"{self.type.removesuffix('[]')}{self.name}[]"
        return _declaration(self.type, self.name)


@dataclass(frozen=True)
class Function:
    """A prototype, and the macro that precedes it, if any."""

    name: str
    result: str
    parameters: list[Field]
    mark: str | None = None

    def __str__(self) -> str:
        parameters = ", ".join(map(str, self.parameters))
        return f"{_declaration(self.result, self.name)}({parameters})"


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
    constants = re.findall(r"^#define (GLP_\w+) +\d", source, flags=re.MULTILINE)
    return Header(constants, _structs(text), _functions(text))


def _structs(text: str) -> dict[str, list[Field]]:
    structs = {}
    for match in _STRUCT.finditer(text):
        members = [member for member in match["body"].split(";") if member.strip()]
        # A bracket marks a function pointer, and foo_bar is GLPK's padding.
        plain = [member for member in members if "(" not in member and "foo_bar" not in member]
        structs[match["name"] or match["tag"]] = [_field(member) for member in plain]
    return structs


def _functions(text: str) -> list[Function]:
    functions = []
    for statement in text.split(";"):
        match = _FUNCTION.fullmatch(statement.strip())
        if match is None or re.search(r"\(|\.\.\.|va_list", match["parameters"]):
            continue
        parameters = [_field(part) for part in match["parameters"].split(",") if part != "void"]
        functions.append(
            Function(match["name"], match["result"].strip(), parameters, match["mark"])
        )
    return functions


def _field(declaration: str) -> Field:
    match = _DECLARATOR.fullmatch(declaration.strip())
    if match is None:
        raise ValueError(f"cannot read the C declaration {declaration!r}")
    c_type = match["type"].strip()
    return Field(match["name"], f"{c_type} []" if match["array"] else c_type)


def _declaration(c_type: str, name: str) -> str:
    return f"{c_type}{name}" if c_type.endswith("*") else f"{c_type} {name}"
