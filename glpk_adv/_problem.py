"""A linear program that lives in GLPK."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from glpk_adv._adapters import selection
from glpk_adv._basis import deletion, factors, sensitivity
from glpk_adv._basis.basis import Basis
from glpk_adv._basis.sensitivity import Sensitivity
from glpk_adv._core.document import Table
from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.families import Dimensions
from glpk_adv._core.model_data import ModelData
from glpk_adv._core.solution import Solution
from glpk_adv._core.status import Status
from glpk_adv._core.types import Floats, Ints, Key, Keys, Labels
from glpk_adv._io.writing import Destination, write
from glpk_adv._model import claims, edits, from_pandas, gate, linprog, single_edits, sparse
from glpk_adv._model import names as lookup
from glpk_adv._model.status import require_optimum, require_solution, status_of, warn_unless_relaxed
from glpk_adv._native.binding import data, files, plain, snapshot
from glpk_adv._native.binding.handle import Holder, hold
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model
from glpk_adv._report import html
from glpk_adv._solve import options
from glpk_adv._solve.lp import checked, warm
from glpk_adv._solve.lp import solve as lp
from glpk_adv._solve.mip import solve as mip
from glpk_adv._solve.mip.node import Node
from glpk_adv._solve.mip.result import MipResult
from glpk_adv._solve.mip.state import Hooks
from glpk_adv._verify.quality import Quality

if TYPE_CHECKING:
    from pandas import DataFrame
    from scipy.sparse import csc_array

MatrixLike: TypeAlias = Any  # a dense array-like or a scipy.sparse matrix
_SCALINGS = {
    "auto": GLP.SF_AUTO,
    "gm": GLP.SF_GM,
    "eq": GLP.SF_EQ,
    "2n": GLP.SF_2N,
    "skip": GLP.SF_SKIP,
}


class Problem(Holder):
    """Optimise ``objective @ x + constant`` with bounds on the rows ``matrix @ x`` and on x.

    The m rows and n columns together are the variables 0 to m + n - 1, rows first. Wherever a
    variable, a row or a column is taken, so is its name. ``Problem()`` is empty, to be built up
    with `add_cols` and `add_rows`.

    A pandas object whose labels are the names, or the matrix's labels, is put in their order.

    A refused call changes nothing. After an edit, results raise `StateError` until the next
    `solve` or `Basis.warm_up`. Any thread may use a problem; two that share one take turns. It is a
    context manager, and can be copied and pickled.

    Args:
        objective: n coefficients.
        matrix: Of shape (m, n), dense or scipy.sparse. GLPK gets it as by ``glp_load_matrix``.
        row_lower: One number or m of them, as is ``row_upper``. Only bounds may be infinite.
        row_upper: The rows' upper bounds.
        col_lower: One number or n of them, as is ``col_upper``.
        col_upper: The columns' upper bounds.
        maximize: Whether to maximise.
        constant: The objective's constant term.
        integrality: 1 for each integer column, else 0. `solve_mip` heeds it.
        row_names: m names, each of at most 255 bytes and without control characters.
        col_names: n such names.

    Raises:
        ValueError: A shape is wrong, a number is NaN or wrongly infinite, bounds cross, or a name
            is invalid.
        TypeError: An array holds something other than real numbers.

    Examples:
        >>> lp = Problem(maximize=True)
        >>> lp.add_cols([5, 4], names=["x", "y"])
        range(0, 2)
        >>> lp.add_rows([{"x": 6, "y": 4}, {"x": 1, "y": 2}], upper=[24, 6])
        range(0, 2)
        >>> lp.solve().value, lp.col_values.round(6).tolist()
        ('optimal', [3.0, 1.5])
    """

    __slots__ = ()
    _handle: Model

    def __init__(
        self,
        objective: ArrayLike = (),
        matrix: MatrixLike = None,
        row_lower: ArrayLike = -math.inf,
        row_upper: ArrayLike = math.inf,
        col_lower: ArrayLike = 0,
        col_upper: ArrayLike = math.inf,
        *,
        maximize: bool = False,
        constant: float = 0.0,
        integrality: ArrayLike | None = None,
        row_names: Sequence[str] | None = None,
        col_names: Sequence[str] | None = None,
    ) -> None:
        sense, offset = gate.flag(maximize, "maximize"), gate.real(constant, "constant")
        bounds = (row_lower, row_upper), (col_lower, col_upper)
        self._handle = edits.build(objective, matrix, *bounds, integrality, row_names, col_names)
        data.set_maximize(self._handle, sense)
        data.set_constant(self._handle, offset)

    @classmethod
    def from_linprog(
        cls,
        c: ArrayLike,
        A_ub: MatrixLike = None,
        b_ub: ArrayLike | None = None,
        A_eq: MatrixLike = None,
        b_eq: ArrayLike | None = None,
        bounds: Any = (0, None),
        method: object = None,
        callback: object = None,
        options: object = None,
        x0: object = None,
        integrality: ArrayLike | None = None,
    ) -> "Problem":
        """Build from the arguments of ``scipy.optimize.linprog``.

        A_ub's rows come first, then A_eq's, then one for each pair of bounds that cross. As in
        scipy, a bound of 1e20 or more is infinite. ``method``, ``callback``, ``options`` and ``x0``
        are no part of the model, and are ignored.
        """
        return cls(**linprog.problem_arguments(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality))

    @classmethod
    def from_pandas(
        cls,
        objective: Any,
        matrix: "DataFrame",
        row_lower: Any = -math.inf,
        row_upper: Any = math.inf,
        col_lower: Any = 0,
        col_upper: Any = math.inf,
        *,
        maximize: bool = False,
        constant: float = 0.0,
        integrality: Any = None,
    ) -> "Problem":
        """Build from a DataFrame, whose labels become the names of the rows and the columns.

        The other arguments are the constructor's. A Series or a dict is matched by label.

        Raises:
            ValueError: A label is repeated, missing, or not one of the matrix's.
        """
        by_row = {"row_lower": row_lower, "row_upper": row_upper}
        by_column = {
            "objective": objective,
            "col_lower": col_lower,
            "col_upper": col_upper,
            "integrality": integrality,
        }
        arguments = from_pandas.problem_arguments(matrix, by_row, by_column)
        return cls(**arguments, maximize=maximize, constant=constant)

    # ---- The data, as read-only copies ----

    @property
    def shape(self) -> tuple[int, int]:
        """(m, n): the numbers of rows and of columns."""
        layout = self._handle.layout
        return layout.m, layout.n

    @property
    def matrix(self) -> "csc_array":
        """A, of shape (m, n)."""
        with self._handle.lock:
            matrix = factors.constraint_matrix(self._handle)
        for array in (matrix.data, matrix.indices, matrix.indptr):
            gate.read_only(array)
        return matrix

    @property
    def objective(self) -> Floats:
        """The objective's coefficients, shape (n,)."""
        with self._handle.lock:
            return gate.read_only(data.get_objective(self._handle))

    @property
    def constant(self) -> float:
        """The objective's constant term."""
        return data.get_constant(self._handle)

    @property
    def maximize(self) -> bool:
        """Whether the objective is maximised."""
        return data.get_maximize(self._handle)

    @property
    def integrality(self) -> NDArray[np.bool_]:
        """Which columns are integer, shape (n,)."""
        with self._handle.lock:
            return gate.read_only(data.get_integrality(self._handle).astype(np.bool_))

    @property
    def lower(self) -> Floats:
        """Every variable's lower bound, shape (m + n,)."""
        with self._handle.lock:
            return gate.read_only(data.get_bounds(self._handle)[0])

    @property
    def upper(self) -> Floats:
        """Every variable's upper bound, shape (m + n,)."""
        with self._handle.lock:
            return gate.read_only(data.get_bounds(self._handle)[1])

    @property
    def names(self) -> Labels:
        """Every variable's name, shape (m + n,). Unnamed ones go by position: r0, r1, c0, c1."""
        with self._handle.lock:
            return lookup.names_of(self._handle).labels.view()

    @property
    def row_lower(self) -> Floats:
        """The rows' lower bounds, shape (m,)."""
        with self._handle.lock:
            return self.lower[: self.shape[0]]

    @property
    def row_upper(self) -> Floats:
        """The rows' upper bounds, shape (m,)."""
        with self._handle.lock:
            return self.upper[: self.shape[0]]

    @property
    def row_names(self) -> Labels:
        """The rows' names, shape (m,)."""
        with self._handle.lock:
            return self.names[: self.shape[0]]

    @property
    def col_lower(self) -> Floats:
        """The columns' lower bounds, shape (n,)."""
        with self._handle.lock:
            return self.lower[self.shape[0] :]

    @property
    def col_upper(self) -> Floats:
        """The columns' upper bounds, shape (n,)."""
        with self._handle.lock:
            return self.upper[self.shape[0] :]

    @property
    def col_names(self) -> Labels:
        """The columns' names, shape (n,)."""
        with self._handle.lock:
            return self.names[self.shape[0] :]

    @property
    def basis(self) -> Basis:
        """The current basis, with GLPK's advanced routines."""
        return Basis(self._handle)

    def var(self, k: Key) -> int:
        """Return the index of a variable, given by index or by name."""
        with self._handle.lock:
            return lookup.one(self._handle, k, "k")

    def row_var(self, i: Key) -> int:
        """Return the variable of a row, given by index or by name."""
        with self._handle.lock:
            return lookup.one(self._handle, i, "i", "row")

    def col_var(self, j: Key) -> int:
        """Return the variable of a column, given by index or by name."""
        with self._handle.lock:
            return self.shape[0] + lookup.one(self._handle, j, "j", "column")

    def select(self, what: object) -> Ints:
        """Return the variables that ``what`` stands for, in ascending order, so rows first.

        Args:
            what: A name; a family, which is what names have before their index; a pattern such as
                ``"flow[Oslo, *]"``, in which spaces, quotes and the kind of bracket do not matter;
                a variable or a constraint of the model that `from_model` took; or a list of these.

        Raises:
            KeyError: Nothing matches.

        Examples:
            >>> lp = Problem([1, 2, 3], col_names=["flow[Oslo,1]", "flow[Oslo,2]", "flow[Moss,1]"])
            >>> lp.select("flow").tolist(), lp.select("flow[*, 1]").tolist()
            ([0, 1, 2], [0, 2])
        """
        with self._handle.lock:
            names, m = self.names, self.shape[0]
        return selection.select(names, m, what)

    def in_columns(self, vector: sparse.SparseLike) -> Floats:
        """Rewrite a linear form over all m + n variables, such as a cut, over the n columns.

        ``vector`` is ``(index, value)``, a dict, a scipy.sparse vector or a dense array.
        """
        with self._handle.lock:
            index, value, _ = sparse.entries(
                lookup.aligned(self._handle, vector, "vector", "variable"),
                "vector",
                sum(self.shape),
                partial(lookup.many, self._handle),
            )
            return data.in_columns(self._handle, index, value)

    # ---- Edits, which refuse what the constructor refuses ----

    def set_bounds(
        self, variables: Keys, lower: ArrayLike | None = None, upper: ArrayLike | None = None
    ) -> None:
        """Set the bounds of one variable or many, to one number or one each. None keeps a bound."""
        self._set_bounds(variables, "variable", lower, upper)

    def set_row_bounds(
        self, rows: Keys, lower: ArrayLike | None = None, upper: ArrayLike | None = None
    ) -> None:
        """As `set_bounds`, for rows."""
        self._set_bounds(rows, "row", lower, upper)

    def set_col_bounds(
        self, cols: Keys, lower: ArrayLike | None = None, upper: ArrayLike | None = None
    ) -> None:
        """As `set_bounds`, for columns, counted from 0."""
        self._set_bounds(cols, "column", lower, upper)

    def _set_bounds(self, keys: Keys, kind: lookup.Kind, lower: object, upper: object) -> None:
        with self._handle.lock:
            if not single_edits.set_bounds(self._handle, keys, kind, lower, upper):
                edits.set_bounds(self._handle, keys, kind, lower, upper)

    def set_objective(
        self, objective: ArrayLike, *, maximize: bool | None = None, constant: float | None = None
    ) -> None:
        """Set the n coefficients, and the sense and the constant if given."""
        with self._handle.lock:
            edits.set_objective(self._handle, objective, maximize, constant)

    def set_costs(self, cols: Keys, values: ArrayLike) -> None:
        """Set the objective coefficients of one column or many, to one number or one each."""
        with self._handle.lock:
            edits.set_costs(self._handle, cols, values)

    def set_integrality(self, cols: Keys, integer: ArrayLike = True) -> None:
        """Make one column or many integer, or continuous. An LP solution stays as it is."""
        with self._handle.lock:
            edits.set_integrality(self._handle, cols, integer)

    def rename(self, variables: Keys, names: str | Sequence[str] | None) -> None:
        """Give one variable or many new names. None or "" takes a name away."""
        with self._handle.lock:
            edits.rename(self._handle, variables, names)

    def set_coefficients(self, rows: Keys, cols: Keys, values: ArrayLike) -> None:
        """Set ``A[rows[t], cols[t]] = values[t]``; any of the three may be a single item.

        ``cols`` counts columns from 0. A zero removes an entry, and repeated places are summed.
        """
        with self._handle.lock:
            edits.set_coefficients(self._handle, rows, cols, values)

    def add_rows(
        self,
        matrix: MatrixLike,
        lower: ArrayLike = -math.inf,
        upper: ArrayLike = math.inf,
        names: Sequence[str] | None = None,
    ) -> range:
        """Append r rows, which are basic, and return their indices.

        Every column's variable number grows by r.

        Args:
            matrix: Of shape (r, n), or (n,) for one row; or for each row a dict from columns to
                entries, such as ``{"x": 6, "y": 4}``.
            lower: One number or r of them, as is ``upper``.
            upper: The rows' upper bounds.
            names: r names.
        """
        with self._handle.lock:
            return edits.add_rows(self._handle, matrix, lower, upper, names)

    def add_cols(
        self,
        objective: ArrayLike,
        matrix: MatrixLike = None,
        lower: ArrayLike = 0,
        upper: ArrayLike = math.inf,
        names: Sequence[str] | None = None,
    ) -> range:
        """Append r columns, which are non-basic, and return their indices.

        ``matrix`` has shape (m, r), or is a dict from rows to entries for each column, or is None
        for no entries. Otherwise as `add_rows`.
        """
        with self._handle.lock:
            return edits.add_cols(self._handle, objective, matrix, lower, upper, names)

    def delete_rows(self, rows: Keys, keep_basis: bool = False) -> None:
        """Delete rows.

        Deleting a non-basic row leaves the basis invalid until `Basis.reset`. With ``keep_basis``,
        each such row is first pivoted into the basis, so that the next solve is a warm start.

        Raises:
            BasisError: ``keep_basis`` needs a pivot, but the basis is invalid or singular.
        """
        with self._handle.lock:
            deletion.delete_rows(self._handle, rows, keep_basis)

    def delete_cols(self, cols: Keys, keep_basis: bool = False) -> None:
        """As `delete_rows`, for columns, counted from 0. Here the basic ones need a pivot."""
        with self._handle.lock:
            deletion.delete_cols(self._handle, cols, keep_basis)

    def scale(self, method: str | None = "auto") -> None:
        """Have GLPK scale the problem. Results stay in your units; the factorization may go.

        Args:
            method: "auto"; or any of "gm" (geometric mean), "eq" (equilibration), "2n" (powers of
                two) and "skip" (unless badly scaled), joined by "+"; or None to unscale.
        """
        if not isinstance(method, str | None):
            raise GlpkValueError(
                f"method must be a string such as 'gm+eq', or None, not {method!r}"
            )
        parts = set() if method is None else set(method.split("+"))
        data.scale(
            self._handle, sum(_SCALINGS[gate.choice(part, "method", _SCALINGS)] for part in parts)
        )

    # ---- Solving ----

    def solve(
        self,
        method: Literal["auto", "primal", "dual", "dualp", "exact"] = "auto",
        presolve: bool = False,
        time_limit: float | None = None,
        iteration_limit: int | None = None,
        verbose: bool = False,
        *,
        relax: bool = False,
        start: object = None,
        **smcp: object,
    ) -> Status:
        """Run the simplex method from the current basis, check the answer, and return `status`.

        An answer that holds is GLPK's own, to the last bit. One that fails is repaired, or else
        comes with a warning: see `quality`. The solve leaves a factorization whenever the basis is
        valid. Ctrl-C stops it.

        Args:
            method: "auto" is the primal method, and repairs if they are needed. The others do just
                what C does, and only warn: "primal", "dual", "dualp" (the dual method, then the
                primal if that fails) and "exact" (``glp_exact``, in rational arithmetic).
            presolve: Whether to use GLPK's presolver, which ignores the current basis.
            time_limit: In seconds, for the solve and its repairs together.
            iteration_limit: The most iterations, likewise.
            verbose: Whether GLPK's output goes to ``sys.stdout`` rather than the logger.
            relax: Whether to ignore integer columns without a warning.
            start: Who finds the basis that GLPK finishes from; a poor one only costs time. None is
                the current basis. "presolve" solves as glpsol does, and "interior" by GLPK's
                interior-point method. "highs" and "highs-ipm" need the extra ``highs``. "fast" is
                "highs" if that is installed, else "presolve". It may also be a `Solution`, the path
                of a solution or basis file, or a solved model of a library that `from_model` takes.
            **smcp: The other fields of ``glp_smcp``: ``pricing`` ("pse", "std"), ``r_test``
                ("har", "std", "flip"), ``tol_bnd``, ``tol_dj``, ``tol_piv``, ``obj_ll``,
                ``obj_ul``, ``msg_lev``, ``out_frq``, ``out_dly``, ``excl``, ``shift``, ``aorn``.
                Loosening ``tol_bnd`` or ``tol_dj`` loosens the check too. ``meth="dualp"`` makes
                "auto" start with the dual method, which is quicker after a change of bounds.

        Raises:
            BasisError: The starting basis is invalid or, under a named method, singular.
            ValueError: An option is out of range.

        Examples:
            >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
            >>> lp.solve() == "optimal", lp.objective_value, lp.quality.verified
            (True, 21.0, True)
        """
        is_plain = time_limit is iteration_limit is start is None and presolve is verbose is False
        if is_plain and type(method) is str and method == "auto" and type(relax) is bool:
            with self._handle.lock:
                if status := warm.solve(self._handle, relax, smcp):
                    return status
        fields = options.smcp_fields(smcp)
        run = gate.run(time_limit, iteration_limit=iteration_limit, verbose=verbose)
        with self._handle.lock:
            warn_unless_relaxed(data.count_integer_columns(self._handle), relax)
            return lp.solve(self._handle, method, presolve, start, fields, run)

    def polish(self, time_limit: float | None = None) -> Status:
        """From an optimal basis, solve with tight tolerances and factorize afresh.

        This rids the values and the ranges of the rounding that the solve has gathered, so they
        may differ from GLPK's own in the last digits. Returns the new `status`.

        Raises:
            StateError: The status is not optimal.
        """
        with self._handle.lock:
            run = gate.run(time_limit)
            require_optimum(self._handle)
            with checked.Unfinished(self._handle):
                return checked.polish(self._handle, run)

    @property
    def quality(self) -> Quality:
        """Whether `status` is proven by the problem's data, and what it took.

        After `Basis.warm_up` or a solve through `capi`, the check runs when this is first read.

        Raises:
            StateError: There has been no solve or warm-up since the last edit.
        """
        with self._handle.lock:
            return checked.quality_of(self._handle)

    @property
    def status(self) -> Status:
        """What the last solve or warm-up found; `Status.UNSOLVED` after an edit."""
        with self._handle.lock:
            return status_of(self._handle)

    @property
    def solution(self) -> Solution:
        """What the last solve found, to write to a file or to start another solve from.

        Raises:
            StateError: There has been no solve or warm-up since the last edit.
        """
        with self._handle.lock:
            return lp.solution_of(self._handle)

    @property
    def iterations(self) -> int:
        """The number of iterations of the last solve."""
        if self._handle.closed:
            raise self._handle.closed_error()
        return self._handle.iterations

    @property
    def objective_value(self) -> float:
        """The objective at the current basis; an optimum only if `status` says so.

        Like all values and duals, it raises `StateError` before a solve or a warm-up, after an
        edit, and after a solve that a limit stopped.
        """
        with self._handle.lock:
            require_solution(self._handle)
            return data.get_objective_value(self._handle)

    def _solution(self, kind: lookup.Kind) -> tuple[Floats, Floats]:
        with self._handle.lock:
            require_solution(self._handle)
            first = self.shape[0] if kind == "column" else 0
            values, duals = data.get_solution(self._handle, first, lookup.count(self._handle, kind))
        return gate.read_only(values), gate.read_only(duals)

    @property
    def values(self) -> Floats:
        """Every variable's value, shape (m + n,)."""
        return self._solution("variable")[0]

    @property
    def duals(self) -> Floats:
        """Every variable's dual, shape (m + n,): the objective's rate of change with it."""
        return self._solution("variable")[1]

    @property
    def row_values(self) -> Floats:
        """The rows' activities, shape (m,)."""
        return self._solution("row")[0]

    @property
    def col_values(self) -> Floats:
        """The columns' values, shape (n,)."""
        return self._solution("column")[0]

    @property
    def row_duals(self) -> Floats:
        """The rows' shadow prices, shape (m,)."""
        return self._solution("row")[1]

    @property
    def col_duals(self) -> Floats:
        """The columns' reduced costs, shape (n,)."""
        return self._solution("column")[1]

    def sensitivity(
        self, variables: Keys | None = None, *, workers: int = 1, time_limit: float | None = None
    ) -> Sensitivity:
        """Return the ranges of some variables, or of all. Factorizes if there is no factorization.

        They have the bits of GLPK's own routines. Call `polish` first for the most accurate ones.

        Args:
            variables: Those to report on.
            workers: How many threads to use; -1 for one on each processor.
            time_limit: In seconds. What was found by then is returned, with ``complete`` false.

        Raises:
            StateError: The status is not optimal.

        Examples:
            >>> lp = Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
            >>> _ = lp.solve()
            >>> ranges = lp.sensitivity("c0")
            >>> ranges.coef_min.round(6).tolist(), ranges.coef_max.round(6).tolist()
            ([2.0], [6.0])
        """
        with self._handle.lock:
            require_optimum(self._handle)
            verified = self.quality.verified
            return sensitivity.compute(
                self._handle,
                variables,
                workers=workers,
                verified=verified,
                run=gate.run(time_limit),
            )

    def glpk_report(self, variables: Keys | None = None) -> str:
        """Return the text of GLPK's own sensitivity report, as ``glp_print_ranges`` writes it.

        Raises:
            StateError: The status is not optimal.
        """
        with self._handle.lock:
            chosen = (
                None if variables is None else lookup.many(self._handle, variables, "variables")
            )
            require_optimum(self._handle)
            factors.ensure(self._handle)
            return files.ranges_report(self._handle, chosen)

    def unbounded_ray(self, time_limit: float | None = None) -> Floats:
        """Return a direction, shape (n,), that improves the objective and meets no bound.

        Raises:
            StateError: The last solve did not find the problem unbounded, or no ray that passes
                the check was found within ``time_limit`` seconds.
        """
        with self._handle.lock:
            return checked.certificate(self._handle, Status.UNBOUNDED, gate.run(time_limit))

    def farkas_certificate(self, time_limit: float | None = None) -> Floats:
        """Return y, shape (m,), which proves that no point is feasible.

        The least of ``y @ x_R`` over the row bounds exceeds the greatest of ``(A.T @ y) @ x_S``
        over the column bounds. Where ``A.T @ y`` is zero but for rounding, take it as zero.

        Raises:
            StateError: The last solve did not find the problem infeasible, or no certificate that
                passes the check was found within ``time_limit`` seconds.
        """
        with self._handle.lock:
            return checked.certificate(self._handle, Status.INFEASIBLE, gate.run(time_limit))

    # ---- Integer models ----

    def solve_mip(
        self,
        time_limit: float | None = None,
        gap: float = 0.0,
        start: object = None,
        callback: Callable[[Node], object] | None = None,
        verbose: bool = False,
        *,
        solver: Literal["glpk", "highs", "fast"] = "glpk",
        prove: bool = False,
        **iocp: object,
    ) -> MipResult:
        """Solve with the integer columns respected, by branch and cut, and check the answer.

        The problem is left as it was. Fractional bounds of integer columns are rounded inward.
        Ctrl-C stops the search.

        Args:
            time_limit: In seconds. The best solution so far is then returned, with its bound.
            gap: Stop once no solution can be better than the best by more than this share of it.
            start: A solution to begin with: n values, a dict or a Series by name, a `Solution`, a
                file, or a library's solved model. Only its integer columns count, and those that it
                leaves out are searched for.
            callback: Called with a `Node` at each step of the search. An exception stops the search
                and is raised from here. GLPK's own heuristics are then off, since they know nothing
                of lazy rows.
            verbose: Whether the solver's progress goes to ``sys.stdout`` rather than the logger.
            solver: Who searches. "highs" needs the extra ``highs``, and takes no callback.
                "fast" is "highs" where that can be had, else "glpk".
            prove: Whether to go on until the result is `MipResult.proven`, however long that takes.
                Otherwise the proof gets a fixed amount of work, which is enough for small models.
            **iocp: Fields of ``glp_iocp``, such as ``br_tech`` ("pch", "dth", "mfv", "ffv", "lfv"),
                ``bt_tech`` ("blb", "bph", "dfs", "bfs"), ``gmi_cuts``, ``mir_cuts``, ``cov_cuts``,
                ``clq_cuts``, ``fp_heur`` or ``presolve``. Pseudocost branching and all four kinds
                of cut are on by default.

        Examples:
            >>> lp = Problem([5, 8], [[1, 1], [5, 9]], row_upper=[6, 45], maximize=True)
            >>> lp.set_integrality([0, 1])
            >>> result = lp.solve_mip()
            >>> result.objective_value, result.col_values.tolist()
            (40.0, [0.0, 5.0])
        """
        hooks = Hooks(callback, partial(hold, Problem))
        plan = mip.plan(solver, prove, iocp, hooks)
        return mip.solve(snapshot.copy(self._handle), plan, time_limit, gap, start, hooks, verbose)

    def fixed(self, col_values: ArrayLike) -> "Problem":
        """Return a new, unsolved LP in which the integer columns are fixed at these values.

        Its prices and ranges are those of the integer model with its integer decisions held.

        Raises:
            ValueError: An integer column's value is not whole, or is outside its bounds.
        """
        with self._handle.lock:
            return hold(type(self), mip.fixed(self._handle, col_values))

    # ---- Files, copies and lifetime ----

    def write(self, path: Destination, format: str | None = None) -> None:
        """Write the model, to the last bit where the format allows; warn of whatever is lost.

        Args:
            path: A path or an open file. A path that ends in .gz, .bz2 or .xz is compressed.
            format: "mps" (free), "fixed-mps", "lp", "glpk" or "mathprog"; by default the one that
                the extension .mps, .lp, .glp or .mod names.

        Raises:
            OSError: The file cannot be written.
            ValueError: The format is unknown.
        """
        with self._handle.lock:
            model_data, labels = plain.take(self._handle), self.names.tolist()
        write(model_data, labels, path, format)

    def copy(self) -> "Problem":
        """Return an independent problem with the same bits, basis and solution.

        The factorization stays behind, so the copy raises `StateError` where it needs one.
        """
        return hold(type(self), snapshot.copy(self._handle))

    def close(self) -> None:
        """Free GLPK's memory now. Later use raises `StateError`; closing again does nothing."""
        self._handle.close()
        self._handle.forget_layout()

    def __getstate__(self) -> dict[str, Any]:
        return snapshot.take(self._handle)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._handle = snapshot.restore(state)

    def __enter__(self) -> "Problem":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _facts(self) -> dict[str, str]:
        with self._handle.lock:
            if self._handle.closed or self._handle.busy:
                return {"state": "closed" if self._handle.closed else "solving"}
            facts = {
                "sense": "maximize" if self.maximize else "minimize",
                "size": "{} rows, {} columns".format(*self.shape),
            }
            if count := data.count_integer_columns(self._handle):
                facts["size"] += f" ({count} integer)"
            elif count := self._handle.held_integers:
                facts["size"] += f" ({count} integer, held)"
            facts["status"] = self.status.value
            if self.status is Status.OPTIMAL:
                facts["objective"] = f"{self.objective_value + 0.0:.10g}"
            if self.status in checked.VERDICTS:
                facts["quality"] = self.quality.summary
            return facts

    def __repr__(self) -> str:
        facts = self._facts()
        if "objective" in facts:
            facts["objective"] = f"objective {facts['objective']}"
        return f"<Problem: {', '.join(facts.values())}>"

    def _repr_html_(self) -> str:
        facts = self._facts()
        return html.render(Table.of({"Problem": list(facts), "": list(facts.values())}))


def data_of(problem: Problem, names: bool = True) -> ModelData:
    """Return a problem's data, for the layers above."""
    return plain.take(problem._handle, names)


def dimensions_of(problem: Problem) -> Dimensions:
    """Return what the parts of each family's index are called, as far as that is known."""
    return problem._handle.dimensions


def held_integers(problem: Problem) -> int:
    """Return how many integer columns `solve_model` has fixed."""
    return problem._handle.held_integers


def mark_held(problem: Problem, count: int) -> None:
    """Record that `solve_model` has fixed so many."""
    problem._handle.held_integers = count


def problem_from(model_data: ModelData) -> Problem:
    """Return a new, unsolved problem. The data's numbers and names must be valid."""
    return hold(Problem, plain.build(model_data))


def claim_about(problem: Problem, solution: Solution) -> Solution:
    """Return a solution with arrays in a problem's order; see `claims.in_order`."""
    with problem._handle.lock:
        return claims.in_order(problem._handle, solution)
