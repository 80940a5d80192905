"""GLPK's own failures, leaks, and other bindings in the process."""

import pytest

from support import in_child


def test_a_failure_inside_a_solve_loses_no_problem():
    code = """
        from support import *
        warnings.simplefilter("ignore")
        older, failures = solved(worked_example()), 0
        for seed in range(80):
            rng = np.random.default_rng(seed)
            matrix = 10.0 ** rng.integers(-300, 301, (8, 8)) * rng.integers(-1, 2, (8, 8))
            lp = Problem(rng.normal(size=8), matrix, -1, 1, -1, 1, col_names=list("abcdefgh"))
            lp.basis.set_bfcp(piv_lim=7)
            if seed % 2:
                lp.scale()
            try:
                lp.solve("primal", time_limit=0.1)
            except glpk_adv.BasisError:
                pass
            except glpk_adv.InternalError as error:
                failures += 1
                assert "Error detected in file" in str(error)
                assert lp.status is Status.UNSOLVED
                lp.solve(time_limit=0.1)  # raises nothing
            assert same_bits(lp.matrix.toarray(), matrix + 0.0)
            assert (lp.names[-1], lp.basis.get_bfcp().piv_lim) == ("h", 7)
            assert older.basis.analyze_coef("x").max == pytest.approx(6)
            assert solved(worked_example()).objective_value == 21
        assert failures > 0
    """
    assert in_child(code) == ""


def test_every_singular_basis_of_zeros_and_ones_leaves_the_problem_usable():
    code = """
        import itertools
        from glpk_adv import BasisError, BfType, capi
        from support import *
        for kind, entries in itertools.product(BfType, itertools.product((0, 1), repeat=9)):
            matrix = np.reshape(entries, (3, 3))
            if 0 < np.linalg.matrix_rank(matrix) < 3:
                lp = Problem([-1, -1, -1], matrix, row_upper=2, col_upper=2)
                expected = solved(lp.copy()).objective_value
                lp.basis.set_bfcp(type=kind)
                lp.basis.set_statuses([3, 3, 3, 1, 1, 1])
                assert capi.glp_factorize(lp) == capi.glp_warm_up(lp) == capi.GLP_ESING
                with pytest.raises(BasisError, match="singular"):
                    lp.solve("primal")
                assert lp.basis.statuses.tolist() == [3, 3, 3, 1, 1, 1]
                assert lp.basis.get_bfcp().type is kind
                lp.basis.reset()
                assert solved(lp).objective_value == pytest.approx(expected)
    """
    assert in_child(code) == ""


def test_the_memory_limit():
    code = """
        from glpk_adv import capi
        from support import *
        older = solved(worked_example())
        capi.glp_mem_limit(1)
        with pytest.raises(MemoryError, match="memory allocation limit exceeded"):
            capi.glp_add_rows(capi.glp_create_prob(), 100_000)
        with pytest.raises(glpk_adv.GlpkError, match="memory"):
            Problem(np.ones(300), np.ones((300, 300)))
        assert solved(older).objective_value == solved(worked_example()).objective_value == 21
    """
    assert in_child(code) == ""


@pytest.mark.slow
@pytest.mark.parametrize("workload", ["problems", "capi handles", "refused calls", "threads"])
def test_nothing_stays_allocated(workload):
    code = f"""
        from leaks import WORKLOADS, leaked_bytes
        print(leaked_bytes(WORKLOADS[{workload!r}], 1000))
    """
    assert int(in_child(code)) < 16_000  # malloc's least block is 32 bytes


@pytest.mark.parametrize(
    "imports", ["swiglpk, cvxopt.glpk, support", "support, cvxopt.glpk, swiglpk"]
)
def test_other_bindings_in_the_process(imports):
    code = f"""
        import {imports}
        from glpk_adv import capi
        from support import *
        ours, P = solved(worked_example()), swiglpk.glp_create_prob()
        swiglpk.glp_add_rows(P, 2)
        with pytest.raises(IndexError):
            capi.glp_get_row_name(ours, 9)
        c, G, h = (cvxopt.matrix(x) for x in ([1.0], [-1.0], [-2.0]))
        assert cvxopt.glpk.lp(c, G, h, options={{"msg_lev": "GLP_MSG_OFF"}})[1][0] == 2
        assert swiglpk.glp_get_num_rows(P) == 2
        swiglpk.glp_free_env()
        print(solved(ours).objective_value)
    """
    assert in_child(code) == "21.0\n"
