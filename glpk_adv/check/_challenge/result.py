"""What `challenge` returns."""

import io
from dataclasses import dataclass
from typing import Any

from glpk_adv import Problem
from glpk_adv._core.document import Caution, Document, Items, Part, Table
from glpk_adv._core.errors import quietly
from glpk_adv._core.solution import Solution
from glpk_adv._core.stored import Stored
from glpk_adv._core.types import Ints, Labels
from glpk_adv._report import text
from glpk_adv._report.result import Result
from glpk_adv.check._report import Report


@dataclass(frozen=True, eq=False, repr=False)
class Failure(Stored):
    """A model on which a solver is wrong. It prints the finding and the model.

    Attributes:
        problem: The model, shrunk for as long as the solver went wrong in the same way.
        kind: The kind of model that it was made as.
        expected: The answer to ``problem``, found in fractions and then rounded.
        report: What is wrong with the solver's answer to ``problem``.
        original: The model as it was made.
    """

    problem: Problem
    kind: str
    expected: Solution
    report: Report
    original: Problem

    def _document(self) -> Document:
        (m, n), (rows, cols), file = self.original.shape, self.problem.shape, io.StringIO()
        with quietly():
            self.problem.write(file, "lp")
        lines = [line for line in file.getvalue().splitlines() if line and line[0] != "\\"]
        title = f"A model of the kind {self.kind}, shrunk from {m} x {n} to {rows} x {cols}:"
        return Document([Items(lines), *map(str, self.report.findings[:1])], title)

    def __repr__(self) -> str:
        return text.render(self._document())


@dataclass(frozen=True, eq=False, repr=False)
class Challenge(Stored, Result):
    """How a solver did. It is true if `ok`, and prints a table by kind and the smallest failure.

    Attributes:
        failures: The first failures that differ in kind or in symptom, the smallest first.
        kind: The kinds of model.
        models: How many of each kind were judged.
        wrong: How many of those got a wrong answer.
        unanswered: On how many the solver raised, gave up, or said what cannot be judged.
        complete: False if the time limit was reached.
    """

    failures: list[Failure]
    kind: Labels
    models: Ints
    wrong: Ints
    unanswered: Ints
    complete: bool

    _shown = 1

    @property
    def ok(self) -> bool:
        """Whether some models were judged, and all got the right answer."""
        return bool(self.models.any() and not self.wrong.any() and not self.unanswered.any())

    @property
    def verified(self) -> bool:
        """Always true, since the answers are exact. `ok` is the verdict on the solver."""
        return True

    def __bool__(self) -> bool:
        return self.ok

    def to_dict(self) -> dict[str, Any]:
        """Return the counts, with one entry for each kind."""
        return {name: getattr(self, name) for name in ("kind", "models", "wrong", "unanswered")}

    def _document(self, most: int | None) -> Document:
        total, failed = self.models.sum(), self.wrong.sum() + self.unanswered.sum()
        parts: list[Part] = [
            f"The solver fails on {failed or 'none'} of {total} models.",
            Table.of({name.capitalize(): column for name, column in self.to_dict().items()}),
        ]
        if not self.complete:
            parts.append(Caution("The time limit was reached, so this is incomplete."))
        parts += [failure._document() for failure in self.failures[:most]]
        if hidden := len(self.failures) - len(self.failures[:most]):
            parts.append(f"... and {hidden} more; to_text() has them all")
        return Document(parts)
