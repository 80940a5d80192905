"""Moves a problem's data between numpy and GLPK, a whole array in each call.

Arrays come in checked: contiguous, int32 or float64, 0-based and of the right length. The caller
holds the model's lock.
"""

from collections.abc import Sequence

import numpy as np

from glpk_adv._core.model_data import Compressed
from glpk_adv._core.types import Floats, Ints
from glpk_adv._native.binding.callbacks import library_sink, redirect
from glpk_adv._native.binding.library import GLP, decode, doubles, encode, ffi, ints, lib
from glpk_adv._native.binding.model import Model

_PAIR = ffi.typeof("double[2]")


def _size(model: Model) -> int:
    layout = model.layout
    return layout.m + layout.n


def _numbers(first: int, count: int) -> Ints:
    return np.arange(first, first + count, dtype=np.int32)


def get_bounds(model: Model, variables: Ints | None = None) -> tuple[Floats, Floats]:
    """Return the lower and upper bounds of some or all variables."""
    count = _size(model) if variables is None else len(variables)
    lower, upper = np.empty(count), np.empty(count)
    model.call(lib.guarded_get_bounds, count, ints(variables), doubles(lower), doubles(upper))
    return lower, upper


def set_bounds(
    model: Model, variables: Ints, lower: Floats, upper: Floats, types: Ints | None = None
) -> None:
    """Set bounds; their types follow from them unless given."""
    arrays = ints(variables), doubles(lower), doubles(upper), ints(types)
    model.edit(lib.guarded_set_bounds, len(variables), *arrays)


def get_one_variables_bounds(model: Model, k: int) -> tuple[float, float]:
    """As `get_bounds`, without numpy."""
    pair = ffi.new(_PAIR)
    model.call(lib.guarded_get_bounds, 1, [k], pair, pair + 1)
    return pair[0], pair[1]


def set_one_variables_bounds(model: Model, k: int, lower: float, upper: float) -> None:
    """As `set_bounds`, without numpy."""
    model.edit(lib.guarded_set_bounds, 1, [k], [lower], [upper], ffi.NULL)


def _get_ints(model: Model, getter: object, count: int) -> Ints:
    result = np.empty(count, np.int32)
    model.call(getter, ints(result))
    return result


def _get_floats(model: Model, getter: object, count: int) -> Floats:
    result = np.empty(count)
    model.call(getter, doubles(result))
    return result


def get_bound_types(model: Model) -> Ints:
    """Return GLP_FR, GLP_LO and so on for every variable."""
    return _get_ints(model, lib.guarded_get_bound_types, _size(model))


def get_statuses(model: Model) -> Ints:
    """Return GLP_BS, GLP_NL and so on for every variable."""
    return _get_ints(model, lib.guarded_get_statuses, _size(model))


def set_statuses(model: Model, statuses: Ints) -> None:
    """Set every variable's status."""
    model.edit(lib.guarded_set_statuses, ints(statuses))


def get_integrality(model: Model) -> Ints:
    """Return 1 for each integer column and 0 for the others."""
    return _get_ints(model, lib.guarded_get_integrality, model.layout.n)


def set_integrality(model: Model, is_integer: Ints, cols: Ints | None = None) -> None:
    """Set which of some or all columns are integer."""
    model.require_editable()
    model.call(lib.guarded_set_integrality, len(is_integer), ints(cols), ints(is_integer))


def count_integer_columns(model: Model) -> int:
    """Count the integer columns."""
    return int(model.call(lib.guarded_glp_get_num_int))


def get_objective(model: Model) -> Floats:
    """Return the objective's coefficients."""
    return _get_floats(model, lib.guarded_get_objective, model.layout.n)


def set_objective(model: Model, objective: Floats, cols: Ints | None = None) -> None:
    """Set the objective's coefficients of some or all columns."""
    model.edit(lib.guarded_set_objective, len(objective), ints(cols), doubles(objective))


def get_constant(model: Model) -> float:
    """Return the objective's constant term."""
    return float(model.call(lib.guarded_glp_get_obj_coef, 0))


def set_constant(model: Model, constant: float) -> None:
    """Set the objective's constant term."""
    model.edit(lib.guarded_glp_set_obj_coef, 0, constant)


def get_maximize(model: Model) -> bool:
    """Tell the objective's sense."""
    return bool(model.call(lib.guarded_glp_get_obj_dir) == GLP.MAX)


def set_maximize(model: Model, maximize: bool) -> None:
    """Set the objective's sense."""
    model.edit(lib.guarded_glp_set_obj_dir, GLP.MAX if maximize else GLP.MIN)


def get_scales(model: Model) -> Floats:
    """Return every variable's scale factor."""
    return _get_floats(model, lib.guarded_get_scales, _size(model))


def set_scales(model: Model, scales: Floats) -> None:
    """Set every variable's scale factor."""
    model.call(lib.guarded_set_scales, doubles(scales))


def scale(model: Model, flags: int) -> None:
    """Run glp_scale_prob, which with no flags removes the scaling."""
    with redirect(library_sink()):
        model.scale(flags)


def get_names(model: Model) -> list[str]:
    """Return every variable's name, empty where it has none."""
    text = bytearray(model.call(lib.guarded_get_names, ffi.NULL))
    model.call(lib.guarded_get_names, ffi.from_buffer(text))
    return text.decode("utf-8", "surrogateescape").split("\n")[:-1]


def set_names(model: Model, first: int, names: Sequence[str]) -> None:
    """Name the variables from ``first`` on."""
    model.require_editable()
    if model.tree:
        for i in range(first, min(first + len(names), model.layout.m)):
            model.tree.require_own_row(i + 1)
    model.forget_layout()
    model.call(lib.guarded_set_names, first, len(names), encode("\0".join(names)))


def get_titles(model: Model) -> tuple[str, str]:
    """Return the names of the problem and of its objective."""
    problem = decode(model.call(lib.guarded_glp_get_prob_name))
    return problem or "", decode(model.call(lib.guarded_glp_get_obj_name)) or ""


def set_titles(model: Model, problem: str, objective: str) -> None:
    """Name the problem and its objective."""
    model.call(lib.guarded_glp_set_prob_name, encode(problem))
    model.call(lib.guarded_glp_set_obj_name, encode(objective))


def get_columns(model: Model) -> Compressed:
    """Return A, with each column's entries in GLPK's order."""
    count = model.call(lib.guarded_glp_get_num_nz)
    start = np.empty(model.layout.n + 1, np.int32)
    indices, values = np.empty(count, np.int32), np.empty(count)
    model.call(lib.guarded_get_columns, ints(start), ints(indices), doubles(values))
    return Compressed(False, start, indices, values)


def in_columns(model: Model, variables: Ints, weights: Floats) -> Floats:
    """Write out a weighted sum of variables in the columns."""
    result = np.zeros(model.layout.n)
    arrays = ints(variables), doubles(weights), doubles(result)
    model.call(lib.guarded_get_in_columns, len(variables), *arrays)
    return result


def fill(model: Model, matrix: Compressed, targets: Ints | None = None, first: int = 0) -> None:
    """Fill the empty rows or columns ``targets``, or else those from ``first`` on."""
    count = len(matrix.start) - 1
    order = ints(_numbers(first, count) if targets is None else targets)
    arrays = ints(matrix.start), ints(matrix.indices), doubles(matrix.values)
    model.edit(lib.guarded_set_vectors, matrix.by_row, count, order, *arrays)


def load(model: Model, matrix: Compressed) -> None:
    """Fill the whole of an empty matrix."""
    if matrix.by_row:
        arrays = ints(matrix.start), ints(matrix.indices), doubles(matrix.values)
        model.edit(lib.guarded_load_rows, *arrays)
    else:
        fill(model, matrix)


def set_entries(model: Model, rows: Ints, cols: Ints, values: Floats) -> None:
    """Set distinct entries of A, sorted by column."""
    model.edit(lib.guarded_set_entries, len(values), ints(rows), ints(cols), doubles(values))


def append(
    model: Model, rows: bool, lower: Floats, upper: Floats, types: Ints | None = None
) -> int:
    """Add empty rows or columns, and return the first one's variable."""
    first = model.layout.m if rows else _size(model)
    if len(lower):
        if rows and model.tree:
            model.tree.require_rows_addable()
        adder = lib.guarded_glp_add_rows if rows else lib.guarded_glp_add_cols
        model.edit(adder, len(lower), reshapes=True)
        set_bounds(model, _numbers(first, len(lower)), lower, upper, types)
    return first


def delete(model: Model, rows: bool, indices: Ints) -> None:
    """Delete distinct rows or columns."""
    if len(indices):
        if rows and model.tree:
            model.tree.require_rows_deletable((indices + 1).tolist())
        deleter = lib.guarded_glp_del_rows if rows else lib.guarded_glp_del_cols
        model.edit(deleter, len(indices), ints(np.insert(indices + 1, 0, 0)), reshapes=True)


def get_solution(
    model: Model, first: int = 0, count: int | None = None, kind: int = GLP.SOL
) -> tuple[Floats, Floats]:
    """Return the values and duals of ``count`` variables, or of all."""
    count = _size(model) if count is None else count
    values, duals = np.empty(count), np.empty(count)
    model.call(lib.guarded_get_solution, kind, first, count, doubles(values), doubles(duals))
    return values, duals


def get_feasibility(model: Model) -> tuple[int, int]:
    """Return the basic solution's primal and dual status."""
    return divmod(int(model.call(lib.guarded_get_feasibility)), int(lib.STATUS_COUNT))


def get_objective_value(model: Model) -> float:
    """Return the basic solution's objective value."""
    return float(model.call(lib.guarded_glp_get_obj_val))
