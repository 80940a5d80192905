"""Checks for the routines on one tableau row or column. The caller holds the model's lock."""

from glpk_adv._basis import factors
from glpk_adv._basis.results import Pivot, SparseVector
from glpk_adv._core.types import Ints
from glpk_adv._model import gate, names, sparse, status
from glpk_adv._native.binding import bulk, data, routines
from glpk_adv._native.binding.library import GLP
from glpk_adv._native.binding.model import Model

_new_tuple = tuple.__new__  # the generated constructor would cost a tenth of a call


def evaluate(model: Model, k: object, *, row: bool) -> SparseVector:
    """Return a tableau row or column."""
    layout = model._layout or model.layout
    if type(k) is not int or not 0 <= k < layout.m + layout.n:
        k = names.one(model, k, "k")
    return _new_tuple(SparseVector, routines.tableau_vector(model, row, k))


def transform(model: Model, vector: object, *, row: bool) -> SparseVector:
    """Return the tableau row or column of an explicit one."""
    name = "row" if row else "column"
    kind: names.Kind = "column" if row else "row"
    vector = names.aligned(model, vector, name, kind)
    index, value, _ = sparse.entries(
        vector, name, names.count(model, kind), lambda keys, at: names.many(model, keys, at, kind)
    )
    index, value = sparse.summed(index, value, name)
    nonzero = value != 0
    return SparseVector(*routines.transform(model, row, index[nonzero], value[nonzero]))


def require_side(model: Model, variables: Ints, basic: bool) -> None:
    """Raise unless all of ``variables`` are basic, or all non-basic."""
    wrong = (data.get_statuses(model)[variables] == GLP.BS) != basic
    if wrong.any():
        raise routines.wrong_side(model, int(variables[wrong][0]), not basic)


def ratio_test(
    model: Model, vector: object, direction: object, eps: object, *, dual: bool
) -> Pivot | None:
    """Run a ratio test."""
    name = "row" if dual else "column"
    index, value, dense = sparse.entries(
        names.aligned(model, vector, name, "variable"),
        name,
        names.count(model, "variable"),
        lambda keys, at: names.many(model, keys, at),
    )
    sign, tolerance = gate.direction(direction, "direction"), gate.fraction(eps, "eps")
    status.require_feasibility(model, dual)
    require_side(model, index, basic=not dual)
    position, step = routines.ratio_test(model, dual, index, value, sign, tolerance)
    if position < 0:
        return None
    variable = int(index[position])
    return Pivot(variable if dense else position, variable, step)


def analyze(
    model: Model, key: object, basic: bool
) -> tuple[list[float], list[float], list[int | None]]:
    """Run GLPK's own analysis; return the limits, adjacent values and limiting variables."""
    k = names.one(model, key, "k")
    status.require_optimum(model)
    factors.require(model)
    if (routines.status(model, k) == GLP.BS) != basic:
        raise routines.wrong_side(model, k, not basic, "analyze_bound" if basic else "analyze_coef")
    limits, values, limiting = bulk.analyze_variable(model, k)
    return limits, values, [None if variable < 0 else variable for variable in limiting]
