"""Problems move between threads. Each case runs in a child, where a crash or a hang shows."""

from support import in_child

PREAMBLE = """
        import asyncio, gc, os, sys, threading, time
        from concurrent.futures import ThreadPoolExecutor
        from glpk_adv import StateError, capi
        from hard_models import hard_problem
        from support import *

        def elsewhere(function):
            with ThreadPoolExecutor(1) as pool:  # its thread has ended when this returns
                return pool.submit(function).result()
"""


def assert_finishes(code):
    assert in_child(PREAMBLE + code + "\n        print('done')", timeout=60).endswith("done\n")


def test_a_problem_outlives_its_thread_with_its_factorization():
    assert_finishes("""
        here, there = solved(random_problem(1)), elsewhere(lambda: solved(random_problem(1)))
        assert there.basis.bf_updated() and state(there) == state(here)
        for lp, run in ((here, lambda f: f()), (there, elsewhere)):
            run(lambda: lp.add_rows(np.ones(22), upper=lp.col_values.sum() - 0.1))
            run(lambda: lp.delete_cols(np.argmax(lp.basis.statuses[15:])))
            run(lp.solve)
        assert state(there) == state(here)
        asyncio.run(asyncio.to_thread(there.close))
    """)


def test_capi_handles_move_and_are_collected_anywhere():
    assert_finishes("""
        P = elsewhere(capi.glp_create_prob)
        elsewhere(lambda: capi.glp_add_rows(P, 1000))
        assert capi.glp_add_rows(P, 1000) == 1001
        elsewhere(lambda: capi.glp_delete_prob(P))
        gc.disable()
        for _ in range(50):
            cycle = [solved(worked_example()), capi.glp_create_graph(8, 8)]
            cycle.append(cycle)
        del cycle
        assert elsewhere(gc.collect) > 100
    """)


def test_threads_that_share_a_problem_take_turns():
    assert_finishes("""
        sys.setswitchinterval(1e-6)
        lp = solved(random_problem(0, m=40, n=60))
        optimum = lp.objective_value

        def work(seed):
            for _ in range(60):
                try:
                    if seed == 0:
                        lp.add_rows(np.ones(60))
                        lp.delete_rows(40)
                    elif seed == 1:
                        lp.basis.reset()
                        assert lp.solve() is Status.OPTIMAL
                    elif seed == 2:
                        assert abs(lp.objective_value - optimum) < 1e-6
                        assert len(lp.sensitivity().value) in (100, 101)
                    else:
                        assert lp.basis.tableau().matrix.shape[1] == 60
                        capi.glp_get_mat_row(lp.copy(), 1, None, capi.doubleArray(61))
                except (StateError, glpk_adv.BasisError):  # another thread has just edited it
                    pass

        list(ThreadPoolExecutor(4).map(work, range(4)))
    """)


def test_a_solve_lets_other_threads_run():
    assert_finishes("""
        lp, ticks = hard_problem(), 0
        solver = threading.Thread(target=lp.solve, kwargs={"time_limit": 0.5})
        solver.start()
        while solver.is_alive():
            ticks += 1
            time.sleep(0.001)
        assert lp.status is Status.TIME_LIMIT and ticks > 20
    """)


def test_fork_and_exit_while_threads_are_at_work():
    assert_finishes("""
        busy, idle = hard_problem(), solved(worked_example())

        def churn():
            while True:
                solved(random_problem(0)).sensitivity()

        for target in (busy.solve, churn):
            threading.Thread(target=target, daemon=True).start()
        while not busy._handle.busy:
            time.sleep(0.01)
        for _ in range(5):
            if os.fork() == 0:
                assert solved(idle).objective_value == solved(worked_example()).objective_value
                with pytest.raises(StateError, match="forked"):
                    busy.shape
                os._exit(0)
            assert os.wait()[1] == 0
    """)
