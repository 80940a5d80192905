"""Parses the expressions of an LP file: numbers, names and linear forms."""

import sys
from dataclasses import dataclass, field

from glpk_adv._core.errors import ReadError
from glpk_adv._io.lp import complaints
from glpk_adv._io.lp.tokens import Token, tokens
from glpk_adv._io.source import Source
from glpk_adv._model.gate import name_fault

_MAX_NESTING = 50


@dataclass
class Form:
    """A sum of terms, by column, and a constant. It is empty if nothing at all was written."""

    terms: dict[int, float] = field(default_factory=dict)
    constant: float = 0.0
    empty: bool = True

    def add(self, column: int, value: float) -> None:
        """Add a term."""
        self.terms[column] = self.terms.get(column, 0.0) + value


class FormParser:
    """Moves through the tokens, and numbers the columns as they appear."""

    def __init__(self, source: Source, text: str, *, hyphens: bool, mended: bool) -> None:
        self.source = source
        self.columns: dict[str, int] = {}
        self._tokens = tokens(text, self.columns, hyphens=hyphens, mended=mended)
        self._nesting = 0
        self.token = self.previous = next(self._tokens)

    def advance(self) -> Token:
        """Move on, and return the token that was passed."""
        self.previous, self.token = self.token, next(self._tokens)
        return self.previous

    def at(self, mark: str) -> bool:
        """Tell whether the token is a certain punctuation mark."""
        return self.token.text == mark and self.token.kind == "other"

    def skip(self, mark: str) -> bool:
        """Pass a punctuation mark, and tell whether it was there."""
        found = self.at(mark)
        if found:
            self.advance()
        return found

    def expected(self, what: str) -> ReadError:
        """Return the error for the current token."""
        return complaints.unexpected(self.source, what, self.token, self.previous)

    def form(self, only_line: int | None = None) -> Form:
        """Parse a linear form, which ends with ``only_line`` if that is given."""
        form = Form()
        while only_line in (None, self.token.line):
            starts_form = form.empty and (self.token.kind in ("number", "name") or self.at("("))
            if self.token.kind != "sign" and not starts_form:
                break
            self._term(form, only_line)
            form.empty = False
        return form

    def _term(self, form: Form, only_line: int | None) -> None:
        """Add a product of numbers and at most one variable, or one form in parentheses."""
        value = self._signs()
        variable: int | Form | None = None
        if form.empty and self._at_infinity() and self.at_number():
            form.constant = value * self._number()
            return
        while True:
            if self.token.kind == "number":
                value *= self._number()
            elif self.token.kind == "name" or self.at("("):
                line = self.token.line
                factor = self.column() if self.token.kind == "name" else self._group()
                if isinstance(factor, Form) and not factor.terms:
                    value *= factor.constant
                elif variable is None:
                    variable = factor
                else:
                    raise self.source.not_linear("quadratic terms", line)
            else:
                raise self.expected("a number or a variable")
            while self.skip("/"):
                value /= self._divisor()
            awaits_variable = variable is None and only_line in (None, self.token.line)
            variable_follows = awaits_variable and (self.token.kind == "name" or self.at("("))
            if not variable_follows and not self.skip("*"):
                break

        if variable is None:
            form.constant = value if form.empty else form.constant + value
        elif isinstance(variable, Form):
            form.constant += value * variable.constant
            for column, coefficient in variable.terms.items():
                form.add(column, value * coefficient)
        else:
            form.add(variable, value)

    def _group(self) -> Form:
        self._nesting += 1
        if self._nesting > _MAX_NESTING:
            raise self.source.error("the parentheses are nested too deeply", self.token.line)
        self.advance()
        group = self.form()
        if group.empty or not self.skip(")"):
            raise self.expected("a sum and a closing parenthesis")
        self._nesting -= 1
        return group

    def _divisor(self) -> float:
        line = self.token.line
        if self.token.kind == "name":
            raise self.source.not_linear("divisions by a variable", line)
        if self.token.kind != "number":
            raise self.expected("a number to divide by")
        divisor = self._number()
        if divisor == 0:
            raise self.source.error("this divides by zero", line)
        return divisor

    def _signs(self) -> float:
        sign = 1.0
        while self.token.kind == "sign":
            if self.advance().text == "-":
                sign = -sign
        return sign

    def _at_infinity(self) -> bool:
        return self.token.kind == "name" and self.token.text.lower() in ("inf", "infinity")

    def at_number(self) -> bool:
        """Tell whether a number comes. A column that is called inf goes before infinity."""
        is_infinity = self._at_infinity() and self.token.text not in self.columns
        return self.token.kind == "number" or is_infinity

    def _number(self) -> float:
        value = float(self.advance().text)
        return value if value >= sys.float_info.min else 0.0  # as GLPK does

    def constant(self) -> float:
        """Parse a number or a fraction, with its sign."""
        sign = self._signs()
        if not (self.token.kind == "number" or self._at_infinity()):
            raise self.expected("a number")
        value = sign * self._number()
        return value / self._divisor() if self.skip("/") else value

    def name(self) -> str:
        """Parse a name that GLPK can hold."""
        if fault := name_fault(self.token.text):
            raise self.source.error(f"a name {fault}", self.token.line)
        return self.advance().text

    def column(self) -> int:
        """Parse a column's name, and return its number."""
        if self.token.kind != "name":
            raise self.expected("a variable")
        text = self.token.text
        if text in self.columns:
            self.advance()
        else:
            self.columns[text] = len(self.columns)  # before the next token, which may repeat it
            self.name()
        return self.columns[text]
