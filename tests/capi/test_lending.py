"""A program that is half in C."""

import ctypes
import signal
import threading
from pathlib import Path

import pytest

from glpk_adv import StateError, Status, capi

from support import knapsacks, run_python, solved, state, worked_example


@pytest.fixture(scope="module")
def library(build):
    return build(Path(__file__).with_name("lent.c"), "-shared", "-fPIC")


@pytest.fixture
def in_c(library):
    def call(lp, *calls):
        with capi.lend(lp) as address:
            for name, *arguments in map(str.split, calls):
                function = ctypes.CDLL(library)[name]
                result = function(ctypes.c_void_p(address), *map(int, arguments))
        return result

    return call


def test_both_interfaces_see_what_c_did(in_c):
    lp = solved(worked_example())
    in_c(lp, "add_row")
    assert (lp.shape, lp.row_names[3], lp.status) == ((4, 2), "both", Status.UNSOLVED)
    in_c(lp, "solve")
    assert (lp.status, lp.quality.verified) == (Status.OPTIMAL, True)
    assert lp.objective_value == capi.glp_get_obj_val(lp) == pytest.approx(20)
    with pytest.raises(ValueError, match="needs 5"):
        capi.glp_ftran(lp, capi.doubleArray(4))


@pytest.mark.parametrize(
    "edit", ["limit_first_row 12", "limit_first_row 30", "price_first_column 1"]
)
def test_an_edit_after_the_solve_outdates_it(in_c, edit):
    for lp, calls in ((solved(worked_example()), [edit]), (worked_example(), ["solve", edit])):
        in_c(lp, *calls)
        assert (capi.glp_get_status(lp), lp.status) == (capi.GLP_OPT, Status.UNSOLVED)


def test_infeasibility_counts_only_while_it_holds(in_c):
    lp = worked_example()
    in_c(lp, "limit_first_row -1", "solve")
    assert lp.status is Status.INFEASIBLE
    in_c(lp, "limit_first_row 24")
    assert lp.status is Status.UNSOLVED


def test_reading_changes_nothing(in_c):
    lp = solved(worked_example())
    before = state(lp)
    assert in_c(lp, "count_rows") == 3
    assert state(lp) == before


def test_output_goes_where_capis_does(in_c, capsys):
    in_c(worked_example(), "solve")
    assert "OPTIMAL" in capsys.readouterr().out
    capi.glp_term_out(capi.GLP_OFF)
    in_c(worked_example(), "solve")
    assert (capsys.readouterr().out, capi.glp_term_out(capi.GLP_ON)) == ("", capi.GLP_OFF)
    capi.glp_term_hook(lambda text: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        in_c(worked_example(), "solve")


def test_python_has_every_problem_but_the_lent_one():
    lp, other = worked_example(), worked_example()
    with capi.lend(lp):
        assert solved(other).objective_value == pytest.approx(21)
        for use in (lp.solve, lp.close, lambda: capi.glp_get_num_rows(lp), capi.lend(lp).__enter__):
            with pytest.raises(StateError, match="at work on this object"):
                use()
        with pytest.raises(StateError, match="lent a problem already"), capi.lend(other):
            pass
    assert other.status is Status.OPTIMAL
    assert solved(lp).objective_value == pytest.approx(21)


def test_the_problem_moves_between_threads_as_ever(in_c):
    lp = worked_example()
    thread = threading.Thread(target=in_c, args=(lp, "add_row", "solve"))
    thread.start()
    thread.join()
    lp.delete_rows(["both"])
    lp.basis.reset()
    assert solved(lp).objective_value == pytest.approx(21)


def test_a_callback_can_lend_its_problem(in_c):
    lp, parm, counts = solved(knapsacks(0, 6), relax=True), capi.glp_iocp(), set()
    capi.glp_init_iocp(parm)
    parm.cb_func = lambda tree, _: counts.add(in_c(capi.glp_ios_get_prob(tree), "count_rows"))
    assert (capi.glp_intopt(lp, parm), counts) == (0, {3})


def test_the_guard_is_back_afterwards(in_c):
    lp = worked_example()
    in_c(lp, "install_hooks")
    with pytest.raises(IndexError, match="i = 99"):
        capi.glp_get_row_lb(lp, 99)


@pytest.mark.parametrize("function", ["delete_problem", "recover"])
def test_a_problem_that_c_frees_is_closed(in_c, function):
    lp = worked_example()
    in_c(lp, function)
    with pytest.raises(StateError, match="lent to freed it"):
        lp.solve()


def test_a_bad_call_ends_the_process_and_says_why(library):
    program = f"""if True:
        import ctypes
        from glpk_adv import capi
        capi.glp_term_out(capi.GLP_OFF)
        with capi.lend(capi.glp_create_prob()) as address:
            ctypes.CDLL({str(library)!r}).misuse(ctypes.c_void_p(address))
    """
    result = run_python("-c", program)
    assert result.returncode == -signal.SIGABRT
    assert "inside capi.lend" in result.stderr
    assert "glp_get_row_lb: i = 99; row number out of range" in result.stderr


def test_an_arrays_address_is_where_swiglpk_has_it():
    values = capi.as_doubleArray([2.5, 4.0])
    view = (ctypes.c_double * 3).from_address(int(values.this))
    view[0] = 1.0
    assert list(view) == list(values) == [1.0, 2.5, 4.0]
