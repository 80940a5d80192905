"""Runs a MathProg model: up to its solve statement for the problem, and on with a solution."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import PurePath
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import ReadError
from glpk_adv._core.model_data import Compressed
from glpk_adv._core.types import Floats, Ints
from glpk_adv._io.assembly import Parts
from glpk_adv._io.mathprog import faults
from glpk_adv._io.source import Source
from glpk_adv._native.binding import data, files
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._native.mathprog import mathprog_child, mathprog_process, nesting

_STATUS_LETTERS = {GLP.BS: "b", GLP.NL: "l", GLP.NU: "u", GLP.NF: "f", GLP.NS: "s"}


class ProgramError(ReadError):
    """A MathProg model failed while it ran. ``output`` is what it had printed in that stage."""

    output = ""


class Solution(NamedTuple):
    """The values of all rows and columns. A basic solution has duals and statuses too."""

    values: Floats
    duals: Floats | None = None
    statuses: Ints | None = None


class Run:
    """A model that has run up to its solve statement, and waits there.

    Attributes:
        model: Its problem.
        output: What it has printed up to there.
    """

    def __init__(
        self, child: mathprog_process.Child, sources: list[Source], time_limit: float
    ) -> None:
        self._child, self._sources, self._time_limit = child, sources, time_limit
        self._dropped_row: int | None = None
        self.is_finished = False
        try:
            problem = child.problem()
        except mathprog_process.Stopped as stop:
            raise self._fault(stop) from None
        if problem is None:
            raise self._fault()
        self.model = _assembled(problem, sources[0].name)
        self.shape = self.model.layout.m, self.model.layout.n
        self.output = self._take_output()

    def drop_objective_row(self) -> None:
        """Take out the row that the translator adds to a problem written by this package."""
        m, n = self.shape
        rows, (_, objective) = data.get_names(self.model)[:m], data.get_titles(self.model)
        if objective in rows:
            self._dropped_row, self.shape = rows.index(objective), (m - 1, n)
            data.delete(self.model, True, np.array([self._dropped_row], np.int32))
        files.sort_matrix(self.model)

    def finish(self, solution: Solution | None) -> str:
        """Run the statements after solve, or skip them for None. Return what they printed."""
        if solution is None:
            answer, lines = mathprog_child.NO_SOLUTION, []
        else:
            is_basic = solution.duals is not None
            answer = mathprog_child.BASIC_SOLUTION if is_basic else mathprog_child.INTEGER_SOLUTION
            lines = self._solution_lines(solution)
        self.is_finished = True
        try:
            went_well = self._child.finish(answer, lines)
        except mathprog_process.Stopped as stop:
            raise self._fault(stop) from None
        if not went_well:
            raise self._fault()
        return self._take_output()

    def _solution_lines(self, solution: Solution) -> list[str]:
        """Spell a solution in GLPK's text format. The translator reads none of its summary."""
        (m, n), values = self.shape, solution.values.tolist()
        objective = float(data.get_objective(self.model) @ solution.values[m:])
        if solution.duals is None or solution.statuses is None:
            summary, objective_row = "s mip {} {} f 0\n", repr(objective)
            entries = [repr(value) for value in values]
        else:
            summary, objective_row = "s bas {} {} f f 0\n", f"b {objective!r} 0"
            triples = zip(solution.statuses.tolist(), values, solution.duals.tolist(), strict=True)
            entries = [f"{_STATUS_LETTERS[status]} {x!r} {dual!r}" for status, x, dual in triples]
        rows, cols = entries[:m], entries[m:]
        if self._dropped_row is not None:
            rows.insert(self._dropped_row, objective_row)
        return [
            summary.format(len(rows), n),
            *(f"i {i} {entry}\n" for i, entry in enumerate(rows, 1)),
            *(f"j {j} {entry}\n" for j, entry in enumerate(cols, 1)),
            "e o f\n",
        ]

    def _take_output(self) -> str:
        output = "".join(self._child.output)
        self._child.output.clear()
        return output

    def _fault(self, stop: mathprog_process.Stopped | None = None) -> ProgramError:
        """Return the error for a child that stopped, or else for the translator's complaint."""
        model, messages = self._sources[0], self._child.messages
        if stop is None:
            sources = dict(zip(self._child.paths, self._sources, strict=True))
            cause = faults.refusal(sources, messages)
        elif stop.exit_code is None:
            cause = faults.timeout(model, messages, self._time_limit)
        else:
            cause = faults.death(model, messages, stop.exit_code)
        error = ProgramError(str(cause), cause.path, cause.line)
        error.output = self._take_output()
        return error


@contextmanager
def running(source: Source, data_files: list[Source], time_limit: float) -> Iterator[Run]:
    """Run the model with its data. At the end it closes the files that it wrote."""
    if place := nesting.overflow(source.text):  # even with stack enough, its time is quadratic
        raise source.error(nesting.COMPLAINT, source.line_at(place))
    sources = [source, *data_files]
    with ExitStack() as stack:
        try:
            texts = [each.text for each in sources]
            child = stack.enter_context(mathprog_process.started(texts, time_limit))
        except OSError as error:
            raise source.error(f"cannot start the process that runs the model: {error}") from error
        run = Run(child, sources, time_limit)
        yield run
        if not run.is_finished:
            run.finish(None)


def _assembled(problem: dict[str, Any], file_name: str) -> Model:
    """Build what glp_mpl_build_prob built in the child, to the order of the entries."""
    title = re.split(r"\W", PurePath(file_name).name, flags=re.ASCII)[0][:255]
    return parts_of(problem, title).assemble()


def parts_of(problem: dict[str, Any], title: str) -> Parts:
    """Convert a problem as the child describes it."""
    rows = Compressed(
        by_row=True,
        start=np.array(problem["row_start"], np.int32),
        indices=np.array(problem["col_numbers"], np.int32) - 1,
        values=np.array(problem["entries"], float),
    )
    return Parts(
        title=title,
        objective_name=problem["objective_name"].decode(errors="surrogateescape"),
        maximize=problem["maximize"],
        constant=problem["constant"],
        objective=np.array(problem["objective"], float),
        integrality=np.array(problem["integrality"], np.int32),
        names=[name.decode(errors="surrogateescape") for name in problem["names"]],
        lower=np.array(problem["lower"], float),
        upper=np.array(problem["upper"], float),
        rows=rows,
        bound_types=np.array(problem["bound_types"], np.int32),
    )
