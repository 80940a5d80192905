"""Runs a MathProg model: up to its solve statement for the problem, and on with a solution."""

import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path, PurePath
from typing import NamedTuple

import numpy as np

from glpk_adv._core.errors import OutOfTimeError, ReadError, UnreadableFileError
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.run import Run
from glpk_adv._core.status import VarStatus
from glpk_adv._core.types import Floats, Ints
from glpk_adv._io.mathprog import csv_files, faults, tables
from glpk_adv._io.source import Source, load
from glpk_adv._native.binding import files
from glpk_adv._native.binding.callbacks import library_sink
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.mathprog import nesting
from glpk_adv._native.mathprog.process import Child, Stopped


class ProgramError(ReadError):
    """A MathProg model failed while it ran. ``output`` is what it had printed in that stage."""

    output = ""


class Limits(NamedTuple):
    """The arguments of `read` that have these names."""

    max_bytes: int
    max_memory: int
    time_limit: float | None


class _Refused(Exception):
    """The translator has found a fault."""


class Program:
    """A model that has run up to its solve statement, and waits there until ``stack`` ends.

    Attributes:
        model: Its problem.
        output: What it has printed up to there.
    """

    def __init__(
        self, sources: list[Source], limits: Limits, stack: ExitStack, *, as_in_c: bool
    ) -> None:
        """``sources`` has the model and then its data files."""
        source, *data_files = sources
        if place := nesting.overflow(source.text):  # even with stack enough, its time is quadratic
            raise source.error(nesting.COMPLAINT, source.line_at(place))
        self.is_finished, self._source, self._limits = False, source, limits
        self._printed: dict[str, list[str]] = {"message": [], "output": []}
        self._dropped_row: int | None = None
        self._log = library_sink()
        self._tables = [] if as_in_c else list(tables.find(source.text))
        self._printed_bytes = 0
        try:
            self._table_copy = copy = stack.enter_context(files.scratch())
            texts = [tables.redirected(source.text, self._tables, copy.path)]
            texts += [each.text for each in data_files]
            inputs = [stack.enter_context(files.scratch([text])) for text in texts]
            descriptors = [file.descriptor for file in (copy, *inputs)]
            self._child = Child(self._listen, descriptors, heeds_ctrl_c=True)
        except OSError as error:
            raise source.error(f"cannot start the process that runs the model: {error}") from error
        stack.callback(self._child.close)
        self._sources = {file.path: each for file, each in zip(inputs, sources, strict=True)}

        model_path, *data_paths = (file.path.encode() for file in inputs)
        self._seconds_left = limits.time_limit
        self._child.megabytes = min(-(-limits.max_memory // 2**20), 2**31 - 1)
        with self._stage():
            _require(self._child.call("glp_mpl_read_model", model_path, bool(data_paths)))
            for path in data_paths:
                _require(self._child.call("glp_mpl_read_data", path))
            _require(self._child.call("glp_mpl_generate", None))
            title = re.split(r"\W", PurePath(source.name).name, flags=re.ASCII)[0][:255]
            self.model: ModelData = replace(self._child.build(), title=title)
        self.output = self._take_output()

    def drop_objective_row(self) -> None:
        """Take out the row that the translator adds to a problem written by this package."""
        rows = list(self.model.names[: self.model.m])
        if self.model.objective_name in rows:
            self._dropped_row = rows.index(self.model.objective_name)
            self.model = files.without(self.model, [self._dropped_row])

    def finish(self, values: Floats, basic: tuple[Ints, Floats] | None) -> str:
        """Run the rest on all variables' values, and return what it prints.

        A basic solution has statuses and duals too; any other is an integer one.
        """
        m, self.is_finished = self.model.m, True
        statuses, duals = basic or (np.full(len(values), VarStatus.BASIC, np.int32), 0 * values)
        if (i := self._dropped_row) is not None:
            m, values = m + 1, np.insert(values, i, self.model.objective @ values[m:])
            statuses, duals = np.insert(statuses, i, VarStatus.BASIC), np.insert(duals, i, 0)
        kind = GLP.SOL if basic else GLP.MIP
        with self._stage():
            _require(self._child.postsolve(kind, m, statuses, values, duals))
        return self._take_output()

    @contextmanager
    def _stage(self) -> Iterator[None]:
        """Let the model work. The time in which it waits for a solution is not its own."""
        self._child.run = run = Run(self._seconds_left)
        messages = self._printed["message"]
        try:
            yield
        except OutOfTimeError:
            cause = faults.timeout(self._source, messages, self._limits.time_limit or 0)
        except Stopped as stop:
            cause = faults.death(self._source, messages, stop, self._limits.max_memory)
        except ReadError as error:
            cause = error
        except _Refused:
            cause = faults.refusal(self._sources, messages)
        else:
            self._seconds_left = run.remaining
            return
        fault = ProgramError(str(cause))
        vars(fault).update(vars(cause), output=self._take_output())
        raise fault

    def _listen(self, kind: str, text: str) -> None:
        if kind == "question":
            self._copy_table(*text.split(" ", 1))
            return
        self._printed_bytes += sys.getsizeof(text)
        if self._printed_bytes > self._limits.max_memory:
            raise faults.too_large(self._source, [], self._limits.max_memory)
        self._printed[kind].append(text)
        if self._log:
            self._log(text)

    def _copy_table(self, number: str, name: str) -> None:
        table = self._tables[int(number)]
        try:
            source = load(Path(name), self._limits.max_bytes, decode=True)
        except UnreadableFileError as error:
            raise self._source.error(str(error), self._source.line_at(table.start)) from None
        Path(self._table_copy.path).write_bytes(csv_files.strict(source, table))

    def _take_output(self) -> str:
        output, self._printed["output"] = self._printed["output"], []
        return "".join(output)


def _require(code: int) -> None:
    if code != 0:
        raise _Refused
