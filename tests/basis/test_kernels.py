"""The kernels really run, where a failed probe would fall back on GLPK without a word."""

import os
import platform
from pathlib import Path

import numpy as np
import pytest

import glpk_adv
from glpk_adv import BfType
from glpk_adv._native.binding import bulk, probe

from support import random_problem, same_bits, solved

on_our_own_glpk = pytest.mark.skipif(
    glpk_adv.glpk_info().origin not in ("bundled", "vendored"),
    reason="another GLPK may have been compiled to round otherwise",
)


@pytest.fixture
def methods(monkeypatch):
    """Collect what each kernel was asked, and what it reported."""
    probe.best_kernels()
    collected, make = [], bulk._method

    def spy(*arguments):
        collected.append(make(*arguments))
        return collected[-1]

    monkeypatch.setattr(bulk, "_method", spy)
    return collected


@on_our_own_glpk
def test_each_path_of_this_processor_passes_the_probe():
    paths = probe.available_paths()
    passing = list(filter(probe.gives_glpks_bits, paths))
    if platform.machine() in ("aarch64", "arm64"):
        assert len(passing) == 1  # with fused multiply-adds or without, as GLPK is
    else:
        assert passing == paths
    assert probe.best_kernels() == passing[0]
    assert glpk_adv.glpk_info().fast_kernels


@pytest.mark.skipif(platform.machine() != "x86_64" or platform.system() != "Linux", reason="x86")
def test_the_paths_are_those_that_the_processor_has():
    flags = Path("/proc/cpuinfo").read_text().split()
    needs = {"AVX-512": "avx512dq", "AVX2": "avx2", "SSE2": "sse2"}
    expected = [name for name, flag in needs.items() if flag in flags]
    assert [path.name for path in probe.available_paths()] == expected


def test_the_probe_notices_a_last_bit(monkeypatch):
    solve = bulk.solve_dense
    monkeypatch.setattr(bulk, "solve_dense", lambda *a, **k: np.nextafter(solve(*a, **k), 9))
    assert "GLPK's" in probe.best_kernels.__wrapped__().name


@on_our_own_glpk
def test_many_vectors_are_solved_without_glpk(methods):
    lp = solved(random_problem(0, m=30, n=40))
    lp.basis.tableau()
    lp.sensitivity()
    lp.basis.ftran(np.eye(30))
    lp.basis.btran(np.eye(30)[:, :9])
    lp.basis.tableau(lp.basis.get_bhead()[:12])
    assert [method.own_solves for method in methods] == [30, 70, 30, 9, 12]


def test_a_few_vectors_do_not_copy_the_factors(methods):
    lp = solved(random_problem(0, m=30, n=40))
    basic = lp.basis.get_bhead(0)
    lp.basis.tableau([basic])
    lp.sensitivity([basic])
    lp.basis.ftran(np.eye(30)[:, :2])
    assert [method.own_solves for method in methods] == [0, 0, 0]


def test_other_factorizations_are_left_to_glpk(methods):
    lp = random_problem(0, m=30, n=40)
    lp.basis.set_bfcp(type=BfType.LUF_BG)
    solved(lp).basis.tableau(workers=2)
    assert methods[-1].own_solves == 0


@pytest.mark.parametrize("workers", [2, 5, -1])
def test_workers_change_nothing(workers, methods, monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 4)
    lp = solved(random_problem(3, m=170, n=230, density=0.02))
    alone, together = lp.basis.tableau().matrix, lp.basis.tableau(workers=workers).matrix
    assert methods[-1].workers == (2 if workers == 2 else 4)
    for array in ("indptr", "indices", "data"):
        assert same_bits(getattr(alone, array), getattr(together, array))
    ranges = lp.sensitivity(workers=workers)
    assert ranges.to_frame().equals(lp.sensitivity().to_frame())


def test_workers_stop_when_memory_runs_out(monkeypatch):
    lp = solved(random_problem(3, m=170, n=230, density=0.02))
    monkeypatch.setattr(bulk, "_SURELY_FITS", 0)
    monkeypatch.setattr(bulk, "available_bytes", lambda: 1000)
    with pytest.raises(MemoryError, match="variables="):
        lp.basis.tableau(workers=-1)


@pytest.mark.parametrize("workers", [0, -2, 1.5, "2", None, True])
def test_bad_workers(workers):
    with pytest.raises((ValueError, TypeError), match="workers must be"):
        random_problem(0).basis.tableau(workers=workers)


def test_a_basic_column_without_rows_is_refused():
    lp = glpk_adv.Problem([1], np.zeros((0, 1)))
    lp.basis.set_statuses([glpk_adv.VarStatus.BASIC])
    with pytest.raises(glpk_adv.BasisError):
        lp.basis.tableau([0])
