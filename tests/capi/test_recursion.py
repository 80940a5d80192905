"""A callback that recurses on a small stack raises, as it does on a large one."""

from support import in_child

PROGRAM = """
    import threading
    from glpk_adv import capi
    from support import knapsacks

    def by_solve_mip(node=None):
        knapsacks(0, 5).solve_mip(callback=by_solve_mip)

    def by_intopt(*arguments):
        lp, parm = knapsacks(0, 5), capi.glp_iocp()
        capi.glp_term_out(capi.GLP_OFF)
        capi.glp_simplex(lp, None)
        capi.glp_init_iocp(parm)
        parm.cb_func = by_intopt
        capi.glp_intopt(lp, parm)

    def by_terminal_hook(*arguments):
        capi.glp_term_hook(by_terminal_hook, None)
        capi.glp_simplex(knapsacks(0, 5), None)

    def attempt(recurse):
        try:
            recurse()
        except RecursionError:
            print(knapsacks(0, 5).solve_mip(callback=lambda node: None).status.value)

    threading.stack_size(256 * 1024)
    for recurse in (by_solve_mip, by_intopt, by_terminal_hook):
        thread = threading.Thread(target=attempt, args=[recurse])
        thread.start()
        thread.join()
"""


def test_a_callback_that_recurses_on_a_small_stack_raises():
    assert in_child(PROGRAM).split() == ["optimal"] * 3
