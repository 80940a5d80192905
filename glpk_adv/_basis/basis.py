"""GLPK's advanced routines, under the manual's names."""

from typing import TYPE_CHECKING, Literal, NoReturn, overload

import numpy as np
from numpy.typing import ArrayLike

from glpk_adv._basis import bfcp as parameters
from glpk_adv._basis import factors, pivoting, tableau, vectors
from glpk_adv._basis.bfcp import Bfcp
from glpk_adv._basis.results import BoundRange, CoefRange, Pivot, SparseVector
from glpk_adv._basis.tableau import Tableau
from glpk_adv._core.errors import GlpkTypeError, GlpkValueError
from glpk_adv._core.status import VarStatus
from glpk_adv._core.types import Floats, Ints, Key, Keys
from glpk_adv._model import gate, names, sparse, status
from glpk_adv._native.binding import data, routines
from glpk_adv._native.binding.model import Model

if TYPE_CHECKING:
    from scipy.sparse import csc_array

_FLOAT64 = np.dtype(np.float64)


class Basis:
    """A problem's current basis; get it as ``lp.basis``.

    The constraints read (I | -A) x = 0 over the m + n variables, rows first. B holds the basic
    variables' columns in header order, and the tableau is -B⁻¹N. A variable is given by index or by
    name: a bad index raises ``IndexError`` and a bad name ``KeyError``. A pandas Series or
    DataFrame is matched to the variables by its labels.

    A method that needs a factorization raises `StateError` without one. Only those that say so
    factorize, since that can reorder the header.
    """

    __slots__ = ("_model",)

    def __init__(self, model: Model) -> None:
        self._model = model

    def __reduce__(self) -> NoReturn:
        raise GlpkTypeError(
            "a Basis is a view of its Problem: copy or pickle that, or its statuses"
        )

    @property
    def statuses(self) -> Ints:
        """The `VarStatus` code of each variable, shape (m + n,), read-only."""
        with self._model.lock:
            return gate.read_only(data.get_statuses(self._model))

    def set_statuses(self, statuses: ArrayLike) -> None:
        """Set all m + n statuses. This is an edit.

        As in GLPK, a non-basic status that a variable's bounds rule out becomes the one that they
        allow, and whether the basis is valid shows when it is factorized.

        Raises:
            ValueError: The length is wrong, or an entry is no `VarStatus`.
        """
        with self._model.lock:
            statuses = names.aligned(self._model, statuses, "statuses", "variable")
            count = names.count(self._model, "variable")
            codes = gate.vector(statuses, "statuses", count, spread=False)
            unknown = ~np.isin(codes, list(VarStatus))
            if unknown.any():
                where = gate.position_of("statuses", unknown)
                raise GlpkValueError(
                    f"{where} = {codes[unknown][0]:g} is no VarStatus: give 1 to 5"
                )
            data.set_statuses(self._model, codes.astype(np.int32))

    def reset(self, kind: Literal["standard", "advanced", "bixby"] = "standard") -> None:
        """Start from all rows basic, GLPK's triangular basis or Bixby's. This is an edit."""
        routines.reset_basis(
            self._model, gate.choice(kind, "kind", ("standard", "advanced", "bixby"))
        )

    def bf_exists(self) -> bool:
        """Tell whether the current B has a factorization; with no rows it always has."""
        return routines.bf_exists(self._model)

    def factorize(self) -> None:
        """Factorize B from scratch, which puts the header in ascending order.

        Raises:
            BasisError: The basis is invalid or singular.
        """
        with self._model.lock:
            factors.factorize(self._model)

    def bf_updated(self) -> bool:
        """Tell whether the factorization, which must exist, was updated since it was computed."""
        with self._model.lock:
            factors.require(self._model)
            return routines.bf_updated(self._model)

    def warm_up(self) -> None:
        """Factorize if needed, then compute the values, the duals and ``lp.status``.

        Raises:
            BasisError: The basis is invalid or singular.
        """
        with self._model.lock:
            status.check_basis_code(self._model, self._model.warm_up())

    def get_bfcp(self) -> Bfcp:
        """Return the factorization's parameters."""
        return parameters.get(self._model)

    def set_bfcp(self, bfcp: Bfcp | None = None, **fields: object) -> None:
        """Set the parameters of later factorizations.

        ``fields`` change ``bfcp``, or else the current parameters. With neither, the defaults are
        restored. A field that GLPK 5.0 ignores warns.

        Raises:
            ValueError: A value is out of the range that `Bfcp` states.
            TypeError: A field is unknown.
        """
        with self._model.lock:
            parameters.update(self._model, bfcp, fields)

    @overload
    def get_bhead(self, position: None = None) -> Ints: ...
    @overload
    def get_bhead(self, position: int) -> int: ...
    def get_bhead(self, position: int | None = None) -> Ints | int:
        """Return the variable at each of B's m positions, or at one. Needs a factorization."""
        with self._model.lock:
            if position is None:
                return routines.header(self._model)
            factors.require(self._model)
            return routines.header_entry(
                self._model, gate.index(position, "position", self._model.layout.m)
            )

    @overload
    def get_row_bind(self, i: None = None) -> Ints: ...
    @overload
    def get_row_bind(self, i: Key) -> int | None: ...
    def get_row_bind(self, i: Key | None = None) -> Ints | int | None:
        """Return each row's position in B (-1 if non-basic), or row i's (None if non-basic).

        Needs a factorization.
        """
        with self._model.lock:
            return factors.positions(self._model, i, "i", "row")

    @overload
    def get_col_bind(self, j: None = None) -> Ints: ...
    @overload
    def get_col_bind(self, j: Key) -> int | None: ...
    def get_col_bind(self, j: Key | None = None) -> Ints | int | None:
        """Return each column's position in B (-1 if non-basic), or column j's (None if non-basic).

        Needs a factorization.
        """
        with self._model.lock:
            return factors.positions(self._model, j, "j", "column")

    def ftran(self, b: ArrayLike) -> Floats:
        """Solve B x = b, with b by row and x by position. Needs a factorization.

        Args:
            b: Finite numbers, of shape (m,) or, for r right-hand sides, (m, r).

        Returns:
            A new array of b's shape.

        Examples:
            >>> import glpk_adv
            >>> lp = glpk_adv.Problem([-1], [[4]], row_upper=8)
            >>> _ = lp.solve()
            >>> lp.basis.ftran([2])  # B is the column of -A
            array([-0.5])
        """
        with self._model.lock:
            if type(b) is np.ndarray and b.dtype is _FLOAT64:
                x = routines.solve_one(self._model, transposed=False, b=b)
                if x is not None:
                    return x
            return factors.solve(self._model, transposed=False, b=b)

    def btran(self, b: ArrayLike) -> Floats:
        """Solve Bᵀ x = b, with b by position and x by row. Otherwise as `ftran`."""
        with self._model.lock:
            if type(b) is np.ndarray and b.dtype is _FLOAT64:
                x = routines.solve_one(self._model, transposed=True, b=b)
                if x is not None:
                    return x
            return factors.solve(self._model, transposed=True, b=b)

    def eval_tab_row(self, k: Key) -> SparseVector:
        """Return the tableau row of basic variable k, over the non-basic variables.

        Raises:
            StateError: There is no factorization, or k is not basic.
        """
        with self._model.lock:
            return vectors.evaluate(self._model, k, row=True)

    def eval_tab_col(self, k: Key) -> SparseVector:
        """Return the tableau column of non-basic variable k, over the basic variables.

        Raises:
            StateError: There is no factorization, or k is basic.
        """
        with self._model.lock:
            return vectors.evaluate(self._model, k, row=False)

    def transform_row(self, row: sparse.SparseLike) -> SparseVector:
        """Rewrite a linear form in the columns as one in the non-basic variables.

        Needs a factorization.

        Args:
            row: Indexed by column, 0 to n - 1: ``(index, value)``, a dict, a scipy.sparse vector
                or a dense array. Zeros are dropped and repeated indices summed.
        """
        with self._model.lock:
            return vectors.transform(self._model, row, row=True)

    def transform_col(self, column: sparse.SparseLike) -> SparseVector:
        """Return the tableau column that a new column of A would have.

        ``column`` is indexed by row, 0 to m - 1. Otherwise as `transform_row`.
        """
        with self._model.lock:
            return vectors.transform(self._model, column, row=False)

    def prim_rtest(
        self, column: sparse.SparseLike, direction: int, eps: float = 1e-9
    ) -> Pivot | None:
        """Find the basic variable that first meets a bound; None if none does.

        Args:
            column: A tableau column, indexed by basic variable. Its entries are taken as given;
                of a dense array of m + n, the non-zeros are.
            direction: +1 if the entering variable goes up, -1 if down.
            eps: Entries smaller than this are skipped; between 0 and 1.

        Raises:
            StateError: The basis is not known to be primal feasible, or an entry is non-basic.
        """
        with self._model.lock:
            return vectors.ratio_test(self._model, column, direction, eps, dual=False)

    def dual_rtest(self, row: sparse.SparseLike, direction: int, eps: float = 1e-9) -> Pivot | None:
        """Find the non-basic variable whose reduced cost first reaches zero; None if none does.

        Args:
            row: A tableau row, indexed by non-basic variable, and taken as in `prim_rtest`.
            direction: +1 if the leaving variable goes to its lower bound, -1 if to its upper.
            eps: Entries smaller than this are skipped; between 0 and 1.

        Raises:
            StateError: The basis is not known to be dual feasible, or an entry is basic.
        """
        with self._model.lock:
            return vectors.ratio_test(self._model, row, direction, eps, dual=True)

    def analyze_bound(self, k: Key) -> BoundRange:
        """Return the range of non-basic variable k's active bound; its other bound is ignored.

        Raises:
            StateError: The basis is not optimal, has no factorization, or holds k.
        """
        with self._model.lock:
            (low, high), _, (low_var, high_var) = vectors.analyze(self._model, k, basic=False)
        return BoundRange(low, low_var, high, high_var)

    def analyze_coef(self, k: Key) -> CoefRange:
        """Return the range of basic variable k's objective coefficient, which for a row is 0.

        Raises:
            StateError: The basis is not optimal, has no factorization, or does not hold k.
        """
        with self._model.lock:
            (low, high), values, (low_var, high_var) = vectors.analyze(self._model, k, basic=True)
        return CoefRange(low, low_var, values[0], high, high_var, values[1])

    def matrix(self) -> "csc_array":
        """Return B, of shape (m, m). Factorizes if there is no factorization.

        Raises:
            BasisError: The basis is invalid or singular.
        """
        with self._model.lock:
            return factors.basis_matrix(self._model)

    def tableau(self, variables: Keys | None = None, *, workers: int = 1) -> Tableau:
        """Return the rows of some basic variables, or of all in header order.

        Each has `eval_tab_row`'s bits. Factorizes if there is no factorization.

        Args:
            variables: Basic variables, by index or by name.
            workers: The number of threads, or -1 for one on each processor. The result is the same.

        Raises:
            BasisError: The basis is invalid or singular.
            StateError: One of ``variables`` is not basic.
            MemoryError: The result is too large; ask for fewer ``variables``.

        Examples:
            >>> import glpk_adv
            >>> lp = glpk_adv.Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], maximize=True)
            >>> _ = lp.solve()
            >>> lp.basis.tableau(["c0", "c1"])
                    r0    r1
            c0    0.25  -0.5
            c1  -0.125  0.75
        """
        with self._model.lock:
            return tableau.compute(self._model, variables, workers=workers)

    def pivot(
        self, entering: Key, leaving: Key, to: Literal["lower", "upper"] | None = None
    ) -> None:
        """Exchange a non-basic variable for a basic one, then factorize and `warm_up`.

        Args:
            entering: The non-basic variable.
            leaving: The basic variable; or ``entering`` itself, to move it to its other bound.
            to: The bound on which ``leaving`` comes to rest; by default the nearer to its value.

        Raises:
            BasisError: The pivot is zero, or below 1e-11 of its column's largest entry. The basis
                is unchanged.
            StateError: ``entering`` is basic, or ``leaving`` is not.
            ValueError: ``leaving`` has no such bound.
        """
        with self._model.lock:
            pivoting.pivot(self._model, entering, leaving, to)
