"""A MathProg model runs in a child process, which neither harms the caller nor outlives it."""

import io
import logging
import os
import signal
import subprocess
import sys
import threading
import time

import pytest

import glpk_adv
from glpk_adv import ReadError, StateError, open_model

from support import in_child, run_python

ENDLESS = "var x;\ns.t. c: x >= sum{i in 1..1e3, j in 1..1e3, k in 1..1e3, l in 1..1e3} 1;\nend;\n"
SHOP = r"""
var x >= 0;
var y >= 0;
maximize z: 5 * x + 4 * y;
s.t. oven: 6 * x + 4 * y <= 24;
s.t. mix: x + 2 * y <= 6;
printf "Generating é\nbefore";
solve;
printf "%g %g %g %g %g %d %d\n", z, x, y, mix, oven.dual, oven.status, x.status;
end;
"""


def recursion(depth):
    return f"""
        param f{{i in 0..{depth}}} := if i = 0 then 0 else f[i - 1] + 1;
        var x >= f[{depth}];
        minimize z: x;
    """


@pytest.fixture
def children(monkeypatch):
    """List the processes that a test starts, and see at its end that all have been reaped."""
    started, popen = [], subprocess.Popen

    def recording(*arguments, **options):
        started.append(popen(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", recording)
    # Under the sanitizers too, a child that crashes on purpose is to die of its signal.
    monkeypatch.setenv("ASAN_OPTIONS", os.environ.get("ASAN_OPTIONS", "") + ":handle_segv=0")
    yield started
    assert started
    assert all(process.returncode is not None for process in started)


def test_the_very_same_problem_as_in_c(tmp_path, contents, in_c):
    text = """
        set I := 1..7;
        var x{i in I} >= -i / 3, <= 1 / i;
        var b{I} binary;
        var n integer, <= 1e30;
        var fixed = 0.1;
        var crossed >= 2, <= 1;
        s.t. c{i in I}: -1 <= sum{j in I} x[(3 * j + i) mod 7 + 1] / j + b[i] <= i / 9;
        maximize z: n / 7 + sum{i in I} b[8 - i] + 0.3;
        minimize other: crossed - fixed + x[2];
        s.t. empty{i in {'é'}}: 0 * n = 0;
        end;
    """
    (path := tmp_path / "for_c.mod").write_bytes(text.encode())
    assert contents(glpk_adv.read(path)) == in_c(text, "mathprog")


@pytest.mark.parametrize("field", ["%2000d", "%.5000f", "%-3000000s"])
def test_a_field_too_wide_for_printf(refusal, children, field):
    error = refusal(f'var x;\nprintf "{field}", 1;\nend;', "mathprog")
    assert (error.line, "1,023 characters" in str(error)) == (2, True)


def test_deep_recursion_on_a_thread_with_a_small_stack():
    code = f"""
        import io, threading, glpk_adv
        threading.stack_size(256 * 1024)
        text = io.StringIO({recursion(50_000)!r})
        threading.Thread(target=lambda: print(glpk_adv.read(text, "mathprog").lower[-1])).start()
    """
    assert in_child(code) == "50000.0\n"


def test_recursion_too_deep_for_any_stack(refusal, children):
    assert "recursion" in str(refusal(recursion(10**8), "mathprog"))


def test_an_assertion_in_the_translator(refusal, children):
    """GLPK 5.0 forgets to make a number of an index that ends a double inequality."""
    error = refusal("var x;\ns.t. c{i in 1..2}: 0 <= x <= i;\nend;", "mathprog")
    assert "translator failed: Assertion failed" in str(error)


def test_the_time_limit(read, refusal, children):
    assert "time_limit = 0.2 seconds" in str(refusal(ENDLESS, "mathprog", time_limit=0.2))
    assert read(SHOP, "mathprog", time_limit=1e300).shape == (3, 2)
    with pytest.raises(ValueError, match="time_limit must not be negative"):
        read(SHOP, "mathprog", time_limit=-1)


@pytest.mark.parametrize(
    "text", ["var x{1..1e9}; minimize z: sum{i in 1..1e9} x[i];", "for {1..1e4, 1..1e4} display 1;"]
)
def test_the_memory_limit_covers_the_model_and_its_output(read, refusal, children, text):
    assert "raise max_memory" in str(refusal(text, "mathprog", max_memory=2**19))
    assert read(SHOP, "mathprog", max_memory=2**60).shape == (3, 2)


def test_ctrl_c_as_a_notebook_sends_it():
    code = f"""
        import _thread, io, os, threading, glpk_adv
        threading.Timer(0.3, _thread.interrupt_main).start()
        try:
            glpk_adv.read(io.StringIO({ENDLESS!r}), "mathprog")
        except KeyboardInterrupt:
            try:
                os.wait()
            except ChildProcessError:
                print("no child is left")
    """
    assert in_child(code) == "no child is left\n"


@pytest.mark.parametrize(
    ("number", "cause"), [(signal.SIGINT, "interrupted"), (signal.SIGKILL, "killed")]
)
def test_a_signal_that_only_the_child_heeds(refusal, children, monkeypatch, number, cause):
    """So it is with Ctrl-C in a terminal, when another thread than the main one reads."""

    def on_message(text):
        if text.startswith("Generating"):
            children[0].send_signal(number)

    monkeypatch.setattr("glpk_adv._io.mathprog.reader.library_sink", lambda: on_message)
    assert cause in str(refusal(ENDLESS, "mathprog", time_limit=60))


def test_the_child_ends_when_the_caller_is_killed():
    code = f"""
        import io, os, signal, threading, glpk_adv
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGKILL)).start()
        glpk_adv.read(io.StringIO({ENDLESS!r}), "mathprog")
    """
    # The child shares the captured output, so this returns only once it has ended too.
    assert run_python("-c", f"if True:{code}", timeout=60).returncode == -signal.SIGKILL


def test_a_daemonic_worker_of_a_script_without_a_main_guard(tmp_path):
    (tmp_path / "shop.mod").write_bytes(SHOP.encode())
    (tmp_path / "script.py").write_text(
        "import multiprocessing, glpk_adv\n"
        "print(glpk_adv.read('shop.mod').shape, flush=True)\n"
        "with multiprocessing.get_context('fork').Pool(1) as pool:\n"
        "    print(pool.apply(glpk_adv.read, ['shop.mod']).shape)\n"
    )
    assert run_python("script.py", cwd=tmp_path).stdout == "(3, 2)\n(3, 2)\n"


def test_threads_read_at_once(read, children):
    found = {}

    def work(k):
        found[k] = read(recursion(k), "mathprog").lower[-1]

    threads = [threading.Thread(target=work, args=[k]) for k in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == {k: k for k in range(4)}


def test_an_embedded_python_finds_an_interpreter(read, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/usr/bin/some-server")
    assert read(SHOP, "mathprog").shape == (3, 2)


def test_an_interpreter_that_is_gone(refusal, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert "cannot start" in str(refusal(SHOP, "mathprog"))


def test_the_translators_messages_are_logged(read, caplog):
    with caplog.at_level(logging.INFO, "glpk_adv"):
        read(SHOP, "mathprog")
    assert {"Generating oven...", "before"} <= set(caplog.messages)


def test_a_tables_fault_is_told(refusal, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    error = refusal('set S;\ntable t IN "CSV" "absent.csv": S <- [a];\nend;', "mathprog")
    assert (error.line, "absent.csv: cannot be read: No such" in str(error)) == (2, True)


def test_statements_after_solve_see_the_basic_solution(children):
    with open_model(io.StringIO(SHOP), "mathprog") as model:
        assert model.output == "Generating é\nbefore"
        with pytest.raises(StateError):
            model.finish()
        model.problem.solve()
        os.kill(children[0].pid, signal.SIGINT)  # Ctrl-C during a search must not lose the report
        time.sleep(0.15)
        assert model.finish() == "21 3 1.5 6 0.75 3 1\n"
        with pytest.raises(StateError, match="to its end already"):
            model.finish()


def test_statements_after_solve_see_an_integer_solution():
    with open_model(io.StringIO(SHOP), "mathprog") as model:
        assert model.finish([4, 0]) == "20 4 0 4 0 0 0\n"


def test_a_written_model_that_was_given_a_report():
    glpk_adv.Problem([2], [[3]], 6, row_names=["need"]).write(text := io.StringIO(), "mathprog")
    report = 'solve; printf "%g %g %g", obj, need, c0; end;'
    with open_model(io.StringIO(text.getvalue().replace("end;", report)), "mathprog") as model:
        model.problem.solve()
        assert (model.problem.shape, model.finish()) == ((1, 1), "4 6 2")


def test_a_check_that_fails_after_solve_keeps_the_output():
    with open_model(io.StringIO(SHOP.replace("end;", "check x < 1;")), "mathprog") as model:
        with pytest.raises(ReadError, match="check failed") as caught:
            model.finish([4, 0])
        assert (caught.value.line, caught.value.output) == (10, "20 4 0 4 0 0 0\n")


def test_read_skips_the_statements_after_solve(read, tmp_path):
    path = tmp_path / "report"
    read(f'var x; printf "a" > "{path}"; solve; printf "b" >> "{path}"; end;', "mathprog")
    assert path.read_text() == "a"


def test_other_formats_have_nothing_to_run():
    with open_model(io.StringIO("min\n x\nst\n x >= 1\nend")) as model:
        assert (model.output, model.finish()) == ("", "")
        assert model.problem.shape == (1, 1)
