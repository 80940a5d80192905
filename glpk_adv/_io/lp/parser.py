"""Parses the CPLEX LP that GLPK's reader cannot be made to read, and places every fault.

Where both can read a file they agree, to the order of the entries.
"""

import math
from array import array
from collections import Counter
from collections.abc import Iterable

import numpy as np

from glpk_adv._core.model_data import Compressed, ModelData
from glpk_adv._core.types import Floats
from glpk_adv._io.lp.complaints import NOT_LINEAR
from glpk_adv._io.lp.contents import Contents, Note
from glpk_adv._io.lp.forms import Form, FormParser
from glpk_adv._io.source import Source

_AT_MOST, _EQUAL, _AT_LEAST = -1, 0, 1  # negating a sense swaps its sides
_SENSES = {
    **dict.fromkeys(("<", "<=", "=<"), _AT_MOST),
    **dict.fromkeys(("=", "=="), _EQUAL),
    **dict.fromkeys((">", ">=", "=>"), _AT_LEAST),
}
_SECTION_ENDS = ("heading", "eof")
_BAD_RANGE = "a range needs <= twice or >= twice"


def parse(source: Source, *, hyphens: bool = False, mended: str | None = None) -> Contents:
    """Parse the file, or its ``mended`` text. With ``hyphens``, x-1 is one name."""
    text = source.text.decode() if mended is None else mended
    parser = _Parser(source, text, hyphens=hyphens, mended=mended is not None)
    parser.file()
    return parser.contents()


class _Parser(FormParser):
    def __init__(self, source: Source, text: str, *, hyphens: bool, mended: bool) -> None:
        super().__init__(source, text, hyphens=hyphens, mended=mended)
        self.notes: list[Note] = []
        self.maximize, self.objective_name, self.objective = False, "obj", Form()
        self.lower: dict[int, float] = {}
        self.upper: dict[int, float] = {}
        self.general: set[int] = set()
        self.binary: set[int] = set()
        self.rows: list[str] = []
        self.labels: set[str] = set()
        self.repeated: list[tuple[int, int]] = []  # rows whose label is taken, with their lines
        self.row_lower: list[float] = []
        self.row_upper: list[float] = []
        self.row_start, self.indices, self.values = [0], array("i"), array("d")

    def file(self) -> None:
        if self.token.kind != "heading" or self.token.text not in ("minimize", "maximize"):
            raise self.expected("Minimize or Maximize")
        self.maximize = self.advance().text == "maximize"
        self.objective_section()
        if self.token.kind == "eof":
            raise self.expected("Subject To")
        while self.token.kind == "heading" and self.token.text != "end":
            self.section()
        if self.advance().kind == "eof":
            self.notes.append(Note(None, "there is no End, so the file may be truncated"))
        self.skip(";")
        if self.token.kind != "eof":
            raise self.expected("nothing after End")

    def objective_section(self) -> None:
        if self.token.kind == "label":
            self.objective_name = self.name()
        line = self.token.line
        self.objective = self.form()
        if self.at(";") or self.at(","):
            self.advance()
        if self.token.kind not in _SECTION_ENDS:
            raise self.expected("+, - or Subject To")
        self.require_finite([self.objective.constant, *self.objective.terms.values()], line)

    def section(self) -> None:
        _, section, line = self.advance()
        if section in ("minimize", "maximize"):
            raise self.source.error("a second objective is not supported", line)
        while self.token.kind not in _SECTION_ENDS:
            if self.skip(";"):
                continue
            if section in ("constraints", "lazy"):
                self.constraint()
            elif section == "bounds":
                self.bound()
            elif section in ("general", "binary"):
                (self.general if section == "general" else self.binary).add(self.column())
                self.skip(",")
            else:
                raise self.source.not_linear(NOT_LINEAR[section], line)

    def constraint(self) -> None:
        is_upper_side = self.token.kind == "upper_side"
        if is_upper_side:
            self.advance()
        line = self.token.line
        label = self.name() if self.token.kind == "label" else ""
        terms, lower, upper = self.relation()
        self.require_finite(terms.values(), line)
        if not (lower < math.inf and upper > -math.inf):
            raise self.source.error("no finite value satisfies this constraint", line)
        if self.token.kind == "number" and self.token.line == self.previous.line:
            remark = f"{self.token.text!r:.40} is read as the start of another constraint"
            self.notes.append(Note(self.token.line, f"{remark}: give each a line of its own"))

        if is_upper_side and lower == -math.inf and self.is_last_rows_other_side(terms):
            self.row_upper[-1] = upper
            return
        if label in self.labels:
            self.repeated.append((len(self.rows), line))
        elif label:
            self.labels.add(label)
        self.rows.append(label or f"r.{line}")  # as GLPK names it
        self.row_lower.append(lower)
        self.row_upper.append(upper)
        self.indices.extend(terms)
        self.values.extend(terms.values())
        self.row_start.append(len(self.values))

    def is_last_rows_other_side(self, terms: dict[int, float]) -> bool:
        """An edit of the file may have set the two apart."""
        if not self.rows or self.row_upper[-1] != math.inf:
            return False
        start = self.row_start[-2]
        return terms == dict(zip(self.indices[start:], self.values[start:], strict=True))

    def relation(self) -> tuple[dict[int, float], float, float]:
        """Parse ``form <= form`` or ``constant <= form <= constant``; return terms and bounds."""
        left = self.form()
        sense = self.sense()
        starts_with_constant = not left.empty and not left.terms
        known, line = len(self.columns), self.token.line
        # Nothing ends a constraint but its right-hand side's line, or the next might seem to go on.
        right = self.form(only_line=None if starts_with_constant else line)
        if right.empty:
            raise self.expected("a right-hand side")
        if left.terms and len(self.columns) > known:  # more likely a unit, as in 10 kg
            unknown = list(self.columns)[known]
            raise self.source.error(
                f"{unknown!r:.40} is new on a right-hand side: move it left if it is a variable, "
                "and else put a backslash before it, which starts a comment",
                line,
            )

        if starts_with_constant and self.token.kind == "operator":
            if self.sense() != sense or sense == _EQUAL:
                raise self.source.error(_BAD_RANGE, self.token.line)
            first, last = left.constant - right.constant, self.constant() - right.constant
            return (right.terms, first, last) if sense == _AT_MOST else (right.terms, last, first)

        if self.token.kind in ("operator", "other") and not self.at(";"):
            raise self.expected("the next constraint")
        if right.terms and not left.terms:
            left, right, sense = right, left, -sense
        for column, value in right.terms.items():
            left.add(column, -value)
        side = right.constant - left.constant
        lower = -math.inf if sense == _AT_MOST else side
        upper = math.inf if sense == _AT_LEAST else side
        return left.terms, lower, upper

    def bound(self) -> None:
        line = self.token.line
        sides = []  # each a sense, seen from the column, and a value
        if self.token.kind == "sign" or self.at_number():
            value = self.constant()
            sides.append((-self.sense(), value))
        column = self.column()
        if self.token.kind == "operator":
            sides.append((self.sense(), self.constant()))
        elif not sides and self.token.text.lower() == "free":
            self.advance()
            sides = [(_AT_LEAST, -math.inf), (_AT_MOST, math.inf)]
        if not sides:
            raise self.expected("<=, >=, = or free")
        if len(sides) == 2 and {sense for sense, _ in sides} != {_AT_LEAST, _AT_MOST}:
            raise self.source.error(_BAD_RANGE, line)

        for sense, value in sides:
            if sense != _AT_MOST:
                self.lower[column] = value
            if sense != _AT_LEAST:
                self.upper[column] = value
        lower, upper = self.lower.get(column, 0.0), self.upper.get(column, 0.0)
        if not (lower < math.inf and upper > -math.inf):
            raise self.source.error("no finite value satisfies this bound", line)

    def sense(self) -> int:
        if self.token.kind != "operator":
            raise self.expected("+, -, <=, >= or =")
        return _SENSES[self.advance().text]

    def require_finite(self, values: Iterable[float], line: int) -> None:
        if not all(map(math.isfinite, values)):
            raise self.source.error("a coefficient is infinite", line)

    def number_repeated_labels(self) -> None:
        serials: Counter[str] = Counter()
        for i, line in self.repeated:
            label = name = self.rows[i]
            while name in self.labels:
                serials[label] += 1
                name = f"{label.encode()[:240].decode(errors='ignore')}_{serials[label] + 1}"
            self.rows[i] = name
            self.labels.add(name)
            if i == self.repeated[0][0]:
                count = f"{len(self.repeated)} constraint(s) repeat a name"
                self.notes.append(
                    Note(None, f"{count}, so {label!r} on line {line} becomes {name!r}")
                )

    def narrow_binaries(self) -> None:
        """CPLEX, Gurobi, HiGHS and SCIP keep a binary column within 0 and 1. GLPK does not."""
        wide = [j for j in self.binary if self.lower.get(j, 0) < 0 or self.upper.get(j, 1) > 1]
        for j in self.binary:
            self.lower[j] = max(self.lower.get(j, 0.0), 0.0)
            self.upper[j] = min(self.upper.get(j, 1.0), 1.0)
        if wide:
            remark = (
                f"{len(wide)} binary column(s), such as {list(self.columns)[min(wide)]!r}, have "
                "bounds beyond 0 and 1, which are ignored: to keep them as GLPK does, use General"
            )
            self.notes.append(Note(None, remark))

    def contents(self) -> Contents:
        """Build what GLPK's reader would have, had it known the syntax."""
        only_upper = sorted(self.upper.keys() - self.lower.keys())
        self.number_repeated_labels()
        self.narrow_binaries()
        n = len(self.columns)
        integrality = np.zeros(n, bool)
        integrality[list(self.general | self.binary)] = True
        rows = Compressed(
            by_row=True,
            start=np.array(self.row_start, np.int32),
            indices=np.array(self.indices, np.int32),
            values=np.array(self.values),
        )
        model = ModelData(
            objective_name=self.objective_name,
            maximize=self.maximize,
            constant=self.objective.constant,
            objective=_dense(self.objective.terms, n, 0.0),
            integrality=integrality,
            names=[*self.rows, *self.columns],
            lower=np.concatenate([self.row_lower, _dense(self.lower, n, 0.0)]),
            upper=np.concatenate([self.row_upper, _dense(self.upper, n, math.inf)]),
            matrix=rows,
        )
        return Contents(model, only_upper, self.notes)


def _dense(given: dict[int, float], size: int, default: float) -> Floats:
    values = np.full(size, default)
    values[list(given)] = list(given.values())
    return values
