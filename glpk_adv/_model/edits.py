"""Checks each edit whole, and then makes it whole. The caller holds the model's lock."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from glpk_adv._core.errors import GlpkValueError
from glpk_adv._core.model_data import Compressed
from glpk_adv._core.types import Floats, Ints
from glpk_adv._model import gate, labels, names, sparse
from glpk_adv._model.finishing import finish
from glpk_adv._model.names import Kind
from glpk_adv._native.binding import data
from glpk_adv._native.binding.model import Model

_ARGUMENT = {"variable": "variables", "row": "rows", "column": "cols"}


class _NewVariables(NamedTuple):
    """Rows or columns that have passed the gate, but for their entries."""

    lower: Floats
    upper: Floats
    names: Sequence[str] | None

    def append(self, model: Model, kind: Kind, first: int) -> None:
        """Add them to the model, empty, from index ``first`` on. This may be repeated."""
        variable = first if kind == "row" else model.layout.m + first
        if names.count(model, kind) == first:
            data.append(model, kind == "row", self.lower, self.upper)
        else:
            added = np.arange(variable, variable + len(self.lower), dtype=np.int32)
            data.set_bounds(model, added, self.lower, self.upper)
        if self.names:
            data.set_names(model, variable, self.names)


def _new_variables(
    count: int,
    lower: object,
    upper: object,
    given_names: object,
    order: Sequence[labels.Reference],
    prefix: str = "",
) -> _NewVariables:
    lower = labels.aligned(lower, f"{prefix}lower", *order)
    upper = labels.aligned(upper, f"{prefix}upper", *order)
    checked = None if given_names is None else gate.names(given_names, f"{prefix}names", count)
    return _NewVariables(*gate.bounds(lower, upper, count, prefix), checked)


def _listed(given_names: object, name: str) -> list[Any] | None:
    return None if given_names is None else gate.as_list(given_names, name)


def _order(
    given_names: list[Any] | None, matrix: Any, axis: int, *vectors: object
) -> list[labels.Reference]:
    """Return the orders in which labelled vectors may be put, the most telling first."""
    order = [given_names, labels.index_of(matrix, axis) if _is_frame(matrix) else None]
    # If those are no guide, the vectors must at least agree with each other.
    indexes = [labels.index_of(vector) for vector in vectors if labels.is_pandas(vector)]
    if indexes:
        first = labels.leading(sorted(indexes, key=lambda index: not labels.only_counts(index)))
        own = set(labels.as_names(first))
        if own.isdisjoint(map(str, given_names or ())) and own.isdisjoint(
            (labels.of(matrix, axis) if _is_frame(matrix) else None) or ()
        ):
            order.append(first)
    return order


def _is_frame(matrix: Any) -> bool:
    return labels.is_pandas(matrix) and matrix.ndim == 2


def _frame_aligned(matrix: Any, given_names: list[Any] | None, axis: int) -> Any:
    if _is_frame(matrix):
        return labels.aligned(matrix, "matrix", given_names, axis=axis)
    return matrix


def objective_vector(objective: object, name: str = "objective") -> Floats:
    """Convert an objective whose length tells the number of columns."""
    array = np.atleast_1d(gate.reals(objective, name))
    if array.ndim != 1:
        raise GlpkValueError(f"{name} must have one dimension, not shape {array.shape}")
    return np.ascontiguousarray(array)


def _integrality_flags(integrality: object, name: str, count: int) -> Ints:
    flags = gate.vector(integrality, name, count)
    other = (flags != 0) & (flags != 1)
    if other.any():
        where = gate.position_of(name, other)
        raise GlpkValueError(f"{where} = {flags[other][0]:g}: give 0 for continuous, 1 for integer")
    return flags.astype(np.int32)


def build(
    objective: object,
    matrix: Any,
    row_bounds: tuple[object, object],
    col_bounds: tuple[object, object],
    integrality: object,
    row_names: object,
    col_names: object,
) -> Model:
    """Return a model to minimise, as `Problem`'s constructor says."""
    row_names, col_names = _listed(row_names, "row_names"), _listed(col_names, "col_names")
    matrix = _frame_aligned(_frame_aligned(matrix, row_names, 0), col_names, 1)
    row_order = _order(row_names, matrix, 0, *row_bounds)
    col_order = _order(col_names, matrix, 1, objective, *col_bounds)
    if labels.is_pandas(matrix) and matrix.ndim == 1:
        matrix = labels.aligned(matrix, "matrix", *col_order)

    costs = objective_vector(labels.aligned(objective, "objective", *col_order))
    n = len(costs)
    entries, m = sparse.matrix(matrix, "matrix", None, n)
    rows = _new_variables(m, *row_bounds, row_names, row_order, "row_")
    cols = _new_variables(n, *col_bounds, col_names, col_order, "col_")
    model = Model()
    rows.append(model, "row", 0)
    cols.append(model, "column", 0)
    if _is_frame(matrix):
        names.remember_levels(model, matrix)
    if integrality is not None:
        integrality = labels.aligned(integrality, "integrality", *col_order)
        data.set_integrality(model, _integrality_flags(integrality, "integrality", n))
    data.set_objective(model, costs)
    data.load(model, entries)
    return model


def _chosen(model: Model, keys: object, kind: Kind) -> Ints:
    """Resolve rows, columns or variables, as variables."""
    chosen = names.many(model, keys, _ARGUMENT[kind], kind)
    return chosen + np.int32(model.layout.m) if kind == "column" else chosen


def set_bounds(model: Model, keys: object, kind: Kind, lower: object, upper: object) -> None:
    """Do as `Problem.set_bounds` says."""
    chosen = _chosen(model, keys, kind)
    old_lower, old_upper = data.get_bounds(model, chosen)
    new = gate.bounds(
        old_lower if lower is None else names.aligned(model, lower, "lower", chosen),
        old_upper if upper is None else names.aligned(model, upper, "upper", chosen),
        len(chosen),
        label=lambda t: names.names_of(model).labels[chosen[t]],
    )
    if len(chosen):
        finish(model, lambda: data.set_bounds(model, chosen, *new))


def set_objective(model: Model, objective: object, maximize: object, constant: object) -> None:
    """Do as `Problem.set_objective` says."""
    objective = names.aligned(model, objective, "objective", "column")
    costs = gate.vector(objective, "objective", model.layout.n, spread=False)
    sense = None if maximize is None else gate.flag(maximize, "maximize")
    offset = None if constant is None else gate.real(constant, "constant")

    def change() -> None:
        data.set_objective(model, costs)
        if sense is not None:
            data.set_maximize(model, sense)
        if offset is not None:
            data.set_constant(model, offset)

    finish(model, change)


def set_costs(model: Model, cols: object, values: object) -> None:
    """Do as `Problem.set_costs` says."""
    chosen = _chosen(model, cols, "column")
    costs = gate.vector(names.aligned(model, values, "values", chosen), "values", len(chosen))
    if len(chosen):
        finish(model, lambda: data.set_objective(model, costs, chosen - np.int32(model.layout.m)))


def set_integrality(model: Model, cols: object, integer: object) -> None:
    """Do as `Problem.set_integrality` says."""
    chosen = _chosen(model, cols, "column")
    integer = names.aligned(model, integer, "integer", chosen)
    flags = _integrality_flags(integer, "integer", len(chosen))
    data.set_integrality(model, flags, chosen - np.int32(model.layout.m))


def rename(model: Model, variables: object, new_names: object) -> None:
    """Do as `Problem.rename` says."""
    chosen = _chosen(model, variables, "variable")
    if isinstance(new_names, str | None):
        new_names = [new_names]
    checked = gate.names(names.aligned(model, new_names, "names", chosen), "names", len(chosen))
    known, pairs = names.names_of(model), list(zip(chosen.tolist(), checked, strict=True))

    def change() -> None:
        for k, name in pairs:
            data.set_names(model, k, [name])

    finish(model, change)
    for k, name in pairs:
        known.rename(k, name)
    model.layout.names = known


def set_coefficients(model: Model, rows: object, cols: object, values: object) -> None:
    """Do as `Problem.set_coefficients` says."""
    given = names.many(model, rows, "rows", "row"), names.many(model, cols, "cols", "column")
    if labels.is_pandas(values):  # one row by its columns' names, or one column by its rows'
        varying = given[0] if len(given[0]) > 1 else given[1] + np.int32(model.layout.m)
        values = names.aligned(model, values, "values", varying)
    numbers = gate.reals(values, "values")
    shapes = given[0].shape, given[1].shape, numbers.shape
    if numbers.ndim > 1 or len(set(shapes) - {(), (1,)}) > 1:
        raise GlpkValueError(
            "rows, cols and values must have one length, not shapes {}, {} and {}".format(*shapes)
        )
    i, j, numbers = np.broadcast_arrays(*given, numbers)
    if len(numbers):
        m = model.layout.m
        keys, sums = sparse.summed(j.astype(np.int64) * m + i, numbers, "values")
        i, j = (keys % m).astype(np.int32), (keys // m).astype(np.int32)
        finish(model, lambda: data.set_entries(model, i, j, sums))


def new_rows(
    model: Model, matrix: Any, lower: object, upper: object, row_names: object = None
) -> tuple[Compressed, _NewVariables]:
    """Check the arguments of `Problem.add_rows`, and return the entries by row with the bounds."""
    row_names = _listed(row_names, "names")
    matrix = _frame_aligned(matrix, row_names, 0)
    order = _order(row_names, matrix, 0, lower, upper)
    entries = _by_name(model, matrix, "column")
    if entries is None:
        matrix = names.aligned(model, matrix, "matrix", "column", axis=-1)
        entries, count = sparse.matrix(matrix, "matrix", None, model.layout.n)
        entries = entries if entries.by_row else entries.transposed(count)
    return entries, _new_variables(len(entries.start) - 1, lower, upper, row_names, order)


def add_rows(
    model: Model, matrix: object, lower: object, upper: object, row_names: object
) -> range:
    """Do as `Problem.add_rows` says."""
    entries, new = new_rows(model, matrix, lower, upper, row_names)
    return _add(model, "row", new, entries)


def add_cols(
    model: Model, objective: object, matrix: Any, lower: object, upper: object, col_names: object
) -> range:
    """Do as `Problem.add_cols` says."""
    m, col_names = model.layout.m, _listed(col_names, "names")
    matrix = _frame_aligned(matrix, col_names, 1)
    order = _order(col_names, matrix, 1, objective, lower, upper)
    objective = labels.aligned(objective, "objective", *order)
    if matrix is None or (m == 0 and isinstance(matrix, list) and not matrix):
        count = len(col_names) if col_names else len(objective_vector(objective))
        matrix = [{}] * count if count else np.empty((m, 0))
    entries = _by_name(model, matrix, "row")
    if entries is None:
        matrix = names.aligned(model, matrix, "matrix", "row")
        entries, count = sparse.matrix(matrix, "matrix", m, None)
        entries = entries.transposed(count) if entries.by_row else entries
    count = len(entries.start) - 1
    costs = gate.vector(objective, "objective", count)
    return _add(
        model, "column", _new_variables(count, lower, upper, col_names, order), entries, costs
    )


def _add(
    model: Model, kind: Kind, new: _NewVariables, entries: Compressed, costs: Floats | None = None
) -> range:
    first, known = names.count(model, kind), model.layout.names
    added = np.arange(first, first + len(new.lower), dtype=np.int32)

    def change() -> None:
        try:
            new.append(model, kind, first)
            if costs is not None:
                data.set_objective(model, costs, added)
            data.fill(model, entries, added)
        except MemoryError:
            if not model.closed and names.count(model, kind) > first:
                data.delete(model, kind == "row", added)
            raise

    if len(added):
        finish(model, change)
        if known is not None:  # fetching all names again would make building up quadratic
            known.extend(kind, new.names or [""] * len(added))
            model.layout.names = known
    return range(first, first + len(added))


def _by_name(model: Model, matrix: object, kind: Kind) -> Compressed | None:
    """Convert one dict of entries, or a list of them. Return None for anything else."""
    vectors = [matrix] if isinstance(matrix, Mapping) else matrix
    if not isinstance(vectors, list | tuple) or not vectors:
        return None
    if not all(isinstance(vector, Mapping) for vector in vectors):
        return None
    size = max(1, names.count(model, kind))
    index = names.many(model, [key for vector in vectors for key in vector], "matrix", kind)
    entries = [entry for vector in vectors for entry in vector.values()]
    values = gate.vector(entries, "matrix", len(index), spread=False)
    owners = np.repeat(np.arange(len(vectors)), [len(vector) for vector in vectors])
    places, sums = sparse.summed(owners * size + index, values, "matrix")
    start = np.searchsorted(places // size, np.arange(len(vectors) + 1)).astype(np.int32)
    return Compressed(kind == "column", start, (places % size).astype(np.int32), sums)
