"""Models and helpers that the tests share."""

import csv
import os
import subprocess
import sys
import textwrap
import warnings
from pathlib import Path

import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem, Status

ROOT = Path(__file__).parent.parent
DATA = Path(os.environ.get("GLPK_ADV_DATA", ROOT.parent / "shared" / "data"))
AWKWARD = ROOT / "tests" / "cases" / "awkward"
PROOF = ROOT / "tests" / "cases" / "proof"
inf = np.inf


def data(*parts):
    """Return a path under the public data sets, or skip the test."""
    path = DATA.joinpath(*parts)
    if not path.exists():
        pytest.skip(f"{'/'.join(parts)} is absent: set GLPK_ADV_DATA to the folder that has it")
    return path


def optima(folder):
    """Return the rows of a folder's optima.csv as test parameters."""
    table = DATA / folder / "optima.csv"
    if not table.exists():
        return [pytest.param(None, None, marks=pytest.mark.skip(reason=f"{folder} data is absent"))]
    rows = list(csv.reader(table.read_text().splitlines()))[1:]
    return [pytest.param(row[0], float(row[-1]), id=row[0]) for row in rows]


def models(*folders):
    """Return the paths of some folders' models as test parameters, but for the slowest."""
    paths = [path for folder in folders for path in sorted((DATA / folder).glob("*.gz"))]
    slowest = "dfl001", "pilot87", "fit2d", "fit2p"
    names = [f"{p.parent.name}/{p.name}" for p in paths if not p.name.startswith(slowest)]
    return names or [f"{folders[0]}/absent"]


def awkward_cases():
    """Return each file on which GLPK's raw answer is wrong, with its optimum."""
    rows = csv.DictReader((AWKWARD / "expected.csv").read_text().splitlines())
    return [(row["file"], float(row["optimum"])) for row in rows]


def netlib(name):
    """Read a Netlib model. The published optima follow GLPK's reading of the constant."""
    return glpk_adv.read(data("netlib", f"{name}.mps.gz"), objective_rhs="constant")


def worked_example():
    """Maximise 5x + 4y where 6x + 4y <= 24, x + 2y <= 6 and y <= 2."""
    return Problem(
        [5, 4], [[6, 4], [1, 2], [0, 1]], row_upper=[24, 6, 2], maximize=True, col_names=["x", "y"]
    )


def solved(lp, **options):
    assert lp.solve(**options) is Status.OPTIMAL
    return lp


def highs_optimum(lp):
    """Return HiGHS's optimum, integer columns respected, or None if it finds none."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    sense = -1 if lp.maximize else 1
    rows = LinearConstraint(lp.matrix, lp.row_lower, lp.row_upper) if lp.shape[0] else None
    result = milp(
        sense * lp.objective,
        integrality=lp.integrality,
        bounds=Bounds(lp.col_lower, lp.col_upper),
        constraints=rows,
        options={"mip_rel_gap": 0},
    )
    return sense * result.fun + lp.constant if result.success else None


def random_arguments(seed, m=14, n=22, density=0.35, degenerate=False):
    """Return Problem's arguments for a model with an optimum and all five kinds of bound.

    It is built around a primal and a dual feasible point. Odd seeds maximise. A degenerate one has
    small integers throughout, so that ratio tests tie.
    """
    rng = np.random.default_rng(seed)

    def draw(*shape):
        return rng.integers(-2, 3, shape).astype(float) if degenerate else rng.normal(size=shape)

    matrix = draw(m, n) * (rng.random((m, n)) < density)
    if not degenerate:
        matrix *= 10.0 ** rng.integers(-1, 2, (m, 1))
    x = draw(n)
    point = np.concatenate([matrix @ x, x])
    kind = np.concatenate([rng.permutation(np.arange(size) % 9) for size in (m, n)])
    has_lower, has_upper = np.isin(kind, (1, 2, 5, 6, 7, 8)), np.isin(kind, (3, 4, 5, 6, 7, 8))
    lower = np.where(has_lower, point - np.abs(draw(m + n)) * (kind != 8), -inf)
    upper = np.where(has_upper, point + np.abs(draw(m + n)) * (kind != 8), inf)
    duals = np.abs(draw(m + n)) * has_lower - np.abs(draw(m + n)) * has_upper
    objective = matrix.T @ duals[:m] + duals[m:]
    return {
        "objective": -objective if seed % 2 else objective,
        "matrix": matrix,
        "row_lower": lower[:m],
        "row_upper": upper[:m],
        "col_lower": lower[m:],
        "col_upper": upper[m:],
        "maximize": bool(seed % 2),
        "constant": float(seed % 3),
    }


def random_problem(seed, **options):
    return Problem(**random_arguments(seed, **options))


def knapsacks(seed, items=14):
    """Return a model that fills three knapsacks at once, with binary columns."""
    rng = np.random.default_rng(seed)
    weights = rng.integers(5, 60, (3, items))
    values, limits = weights.sum(axis=0) + rng.integers(0, 20, items), weights.sum(axis=1) // 2
    return Problem(values, weights, row_upper=limits, col_upper=1, maximize=True, integrality=1)


def augmented(lp):
    """Return (I | -A), dense."""
    return np.hstack([np.eye(lp.shape[0]), -lp.matrix.toarray()])


def same_bits(first, second):
    first, second = np.asarray(first, float), np.asarray(second, float)
    return first.shape == second.shape and first.tobytes() == second.tobytes()


def state(lp):
    """Return all that a refused call must leave alone, in a form that == compares."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        stored = _plain(lp.__getstate__())
    header = lp.basis.get_bhead().tolist() if lp.basis.bf_exists() else None
    return stored, header, lp.status


def _plain(value):
    if isinstance(value, np.ndarray):
        return value.tobytes()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, tuple | list) else value


def run_python(*arguments, timeout=120, **options):
    """Run a child interpreter that can import this module."""
    folders = [ROOT / "tests", os.environ.get("PYTHONPATH")]
    path = os.pathsep.join(map(str, filter(None, folders)))
    environment = os.environ | {"PYTHONPATH": path} | options.pop("env", {})
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command,
        capture_output=True,
        text=True,
        timeout=timeout,
        env=environment,
        check=False,
        **options,
    )


def in_child(code, **options):
    """Run code that could kill or hang the interpreter; return what it printed."""
    result = run_python("-X", "faulthandler", "-c", textwrap.dedent(code), **options)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr[-4000:]
    return result.stdout
