"""Reads model files as people and their tools write them."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from glpk_adv._core.errors import GlpkTypeError, StateError
from glpk_adv._core.solution import Solution
from glpk_adv._io import solutions
from glpk_adv._io.conventions import Conventions
from glpk_adv._io.mathprog.reader import Limits, Program
from glpk_adv._io.reading import DataFiles, read_file
from glpk_adv._io.source import MAX_BYTES, Readable
from glpk_adv._model import gate
from glpk_adv._native.binding.handle import hold
from glpk_adv._problem import Problem, data_of

MAX_MEMORY = 2**30


def read(
    path: Readable,
    format: str | None = None,
    dialect: Literal["auto", "glpk"] = "auto",
    *,
    data: DataFiles = None,
    objective_rhs: Literal["constant", "negated"] | None = None,
    negative_upper: Literal["keep", "free"] | None = None,
    integer_default: Literal["binary", "unbounded"] | None = None,
    max_bytes: int = MAX_BYTES,
    max_memory: int = MAX_MEMORY,
    time_limit: float | None = None,
) -> Problem:
    r"""Read a model file. One that GLPK reads rightly gives the very same problem as in C.

    Where readers disagree on what a file means, and the file does not show its writer, GLPK's
    reading is kept with a warning that names one of the three options below.

    Args:
        path: A path, an open file, or "-" for standard input; plain, gzip, bzip2 or xz.
        format: "mps" (fixed or free), "fixed-mps", "free-mps", "lp", "glpk" or "mathprog". By
            default the content tells, else the extension. A MathProg model is a program that can
            read and write files, so it runs only under its extension (.mod), its format or
            ``data``.
        dialect: "glpk" hands the unpacked file to GLPK's reader and does nothing else.
        data: One or more MathProg data files, which replace the model's own data section.
        objective_rhs: Whether an MPS right-hand side on the objective row is the constant, as in
            GLPK, or its negative.
        negative_upper: Whether a column with only a negative upper bound keeps the lower bound 0,
            as in GLPK, or is free below.
        integer_default: Whether an MPS integer column without an upper bound has the bound 1, as
            in GLPK, or none.
        max_bytes: The most that a stream may hold, or a compressed file unpack to.
        max_memory: The bytes that a MathProg model may take while it runs.
        time_limit: The seconds for which a MathProg model may run. It runs in a child process, up
            to its ``solve`` statement. The other formats take time in proportion to their size.

    Raises:
        ReadError: The file is missing, malformed or too large, or holds more than a linear model;
            or a MathProg model fails or runs out of time or memory.

    Examples:
        >>> import io
        >>> text = "Maximize\n 3 x + 2 y\nSubject To\n wood: x + y <= 4\nEnd"
        >>> read(io.StringIO(text)).names.tolist()
        ['wood', 'x', 'y']
    """
    conventions = Conventions(objective_rhs, negative_upper, integer_default)
    limits = Limits(max_bytes, max_memory, time_limit)
    with ExitStack() as stack:
        model, _ = read_file(path, format, dialect, data, conventions, limits, stack)
    return hold(Problem, model)


def read_solution(path: Readable, lp: Problem) -> Solution:
    r"""Read what a solver wrote about a model, as a start for `Problem.solve` or a claim to judge.

    The content tells the format: a solution or a basis from glpsol (``-w``), Clp, CBC, HiGHS, SCIP,
    Gurobi or CPLEX, from `Solution.write`, or from ``glpk-adv solve`` as JSON or CSV.

    Args:
        path: A path, an open file, or "-" for standard input; plain, gzip, bzip2 or xz.
        lp: The model that was solved.

    Returns:
        What the file holds, as arrays in the order of ``lp``, with omitted zeros filled in. The
        values of a partial start come as a dict by name.

    Raises:
        ReadError: The file is missing or malformed, or is about another model.

    Examples:
        >>> import io
        >>> lp = Problem([5, 4], [[6, 4]], row_upper=24, maximize=True, col_names=["x", "y"])
        >>> read_solution(io.StringIO("objective value: 24\ny 6"), lp).col_values
        array([0., 6.])
    """
    if not isinstance(lp, Problem):
        raise GlpkTypeError(f"lp must be a Problem, not {type(lp).__name__}")
    return solutions.read(path, data_of(lp), lp.names)


class OpenModel:
    """What `open_model` gives: a file that has been read, or run up to its solve statement.

    Attributes:
        problem: What `read` would return.
        output: What the model printed before its solve statement. Only MathProg prints.
    """

    def __init__(self, problem: Problem, program: Program | None) -> None:
        self.problem, self._program = problem, program
        self.output = program.output if program else ""

    def finish(self, col_values: ArrayLike | None = None) -> str:
        """Run the statements after the solve statement, and return what they print.

        They see the basic solution of ``problem``, or else the integer solution ``col_values``.
        """
        lp, program = self.problem, self._program
        if program is None:
            return ""
        if program.is_finished:
            raise StateError("the model has run to its end already: open it again")
        if lp.shape != (program.model.m, program.model.n):
            raise StateError("the problem has gained or lost rows or columns: edit a copy instead")
        if col_values is None:
            return program.finish(lp.values, (lp.basis.statuses, lp.duals))
        x = gate.vector(col_values, "col_values", lp.shape[1])
        return program.finish(np.concatenate([lp.matrix @ x, x]), None)


@contextmanager
def open_model(
    path: Readable,
    format: str | None = None,
    dialect: Literal["auto", "glpk"] = "auto",
    *,
    data: DataFiles = None,
    objective_rhs: Literal["constant", "negated"] | None = None,
    negative_upper: Literal["keep", "free"] | None = None,
    integer_default: Literal["binary", "unbounded"] | None = None,
    max_bytes: int = MAX_BYTES,
    max_memory: int = MAX_MEMORY,
    time_limit: float | None = None,
) -> Iterator[OpenModel]:
    r"""Read a file as `read` does, and keep a MathProg model alive until the ``with`` block ends.

    Examples:
        >>> import io
        >>> text = "var x <= 4; maximize z: 2 * x; solve; printf 'x is %g', x; end;\n"
        >>> with open_model(io.StringIO(text), "mathprog") as model:
        ...     _ = model.problem.solve()
        ...     model.finish()
        'x is 4'
    """
    conventions = Conventions(objective_rhs, negative_upper, integer_default)
    limits = Limits(max_bytes, max_memory, time_limit)
    with ExitStack() as stack:
        model, program = read_file(path, format, dialect, data, conventions, limits, stack)
        yield OpenModel(hold(Problem, model), program)
