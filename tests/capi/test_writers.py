"""GLPK's writers, on a disk that fills."""

from support import in_child

PROGRAM = """
    import pathlib, resource
    from glpk_adv import capi
    from support import random_problem, solved

    lp, path = solved(random_problem(1)), pathlib.Path("file")
    capi.glp_term_out(capi.GLP_OFF)
    resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))
    writers = [(capi.glp_write_lp, None), (capi.glp_write_sol,), (capi.glp_print_sol,)]
    for write, *arguments in writers:
        path.write_text("old")
        print(write(lp, *arguments, path), path.read_text())
"""


def test_a_failed_writer_says_so_and_leaves_the_old_file(tmp_path):
    assert in_child(PROGRAM, cwd=tmp_path) == "1 old\n" * 3
