"""glp_mpl_*: no model ends the process, and one that runs in a child behaves as any other."""

import gc
import os

import pytest

from glpk_adv import GlpkError, StateError
from glpk_adv import capi as g
from glpk_adv._native.mathprog import hazards

from support import in_child, state


@pytest.fixture(autouse=True)
def _quiet():
    g.glp_term_out(g.GLP_OFF)


def test_mathprog(tmp_path):
    (tmp_path / "a.mod").write_text(
        "param top; var x >= 0; var y >= 0; maximize z: 5 * x + 4 * y;"
        "s.t. a: 6 * x + 4 * y <= top; s.t. b: x + 2 * y <= 6; solve; printf '%g', z; end;"
    )
    (tmp_path / "a.dat").write_text("data; param top := 24; end;")
    tran, P = g.glp_mpl_alloc_wksp(), g.glp_create_prob()
    with pytest.raises(StateError, match="call sequence"):
        g.glp_mpl_build_prob(tran, P)
    assert g.glp_mpl_read_model(tran, tmp_path / "a.mod", 1) == 0
    assert g.glp_mpl_read_data(tran, tmp_path / "a.dat") == 0
    assert g.glp_mpl_generate(tran, tmp_path / "out") == 0
    g.glp_mpl_build_prob(tran, P)
    assert g.glp_simplex(P, None) == g.glp_mpl_postsolve(tran, P, g.GLP_SOL) == 0
    g.glp_mpl_free_wksp(tran)
    assert (tmp_path / "out").read_text() == "21"
    assert g.glp_get_col_name(P, 2) == "y"  # it outlives the translator


def test_mathprog_that_would_overflow_the_stack(tmp_path):
    (tmp_path / "a.mod").write_text("var x;\nminimize z: " + "x + " * 300_000 + "x; end;")
    code = """
        from glpk_adv.capi import *
        try:
            glp_mpl_read_model(glp_mpl_alloc_wksp(), "a.mod", 0)
        except ValueError as error:
            print(error)
    """
    assert "line 2: this expression is too long" in in_child(code, cwd=tmp_path)


RUN = """
import os, sys, threading
from glpk_adv.capi import *

def run(text):
    glp_term_out(GLP_OFF)
    with open("a.mod", "w") as file:
        file.write(text)
    tran, P = glp_mpl_alloc_wksp(), glp_create_prob()
    try:
        assert glp_mpl_read_model(tran, "a.mod", 0) == glp_mpl_generate(tran, "out") == 0
        glp_mpl_build_prob(tran, P)
        assert glp_simplex(P, None) == glp_mpl_postsolve(tran, P, GLP_SOL) == 0
    except ValueError as error:
        return str(error)
    glp_mpl_free_wksp(tran)
    with open("out") as file:
        return file.read()

def on_thread(kilobytes, function):
    threading.stack_size(max(kilobytes * 1024, os.sysconf("SC_THREAD_STACK_MIN")))
    threading.excepthook = lambda hook: print(hook.exc_value)
    thread = threading.Thread(target=function)
    thread.start()
    thread.join()
"""


def test_what_overflows_raises_and_deep_recursion_works(tmp_path):
    overflowing = [
        'printf "%2000d", 1;',
        'printf "%.2000f", 1;',
        'var x; solve; printf "%9000000s", "a";',
        'param form symbolic; printf form, 1; data; param form := "%2000d";',
        'printf "%" & 2000 & "d", 1;',
        "param p{i in 0..1} := p[1 - i]; display p[0];",
    ]
    deep = "param p{i in 0..1e5} := if i = 0 then 0 else p[i - 1] + 1; printf '%d', p[1e5];"
    code = RUN + f"for text in {[*overflowing, deep]}: print(run(text))"
    # AddressSanitizer would turn the child's death into an exit code.
    options = {
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":handle_segv=0:handle_sigbus=0"
    }
    *refusals, result = in_child(code, cwd=tmp_path, env=options).splitlines()
    assert ["overflowed GLPK's stack" in line for line in refusals] == [True] * len(overflowing)
    assert result == "100000"


def test_threads_with_small_stacks(tmp_path):
    """Each shape comes as large as is run in this process, and as too large for the thread."""
    code = """
from glpk_adv._native.mathprog import hazards
SHAPES = [
    lambda n: "printf '%d', " + "(" * n + str(n) + ")" * n + ";",
    lambda n: "printf '%d', 0" + "+1" * n + ";",
    lambda n: "printf '%d', " + "sum{1..1} " * n + f"{n};",
    lambda n: "for {1..1} " * n + f"printf '%d', {n};",
    lambda n: "printf '%d', " + "if 0 then 0 else " * n + f"{n};",
    lambda n: "param p0 := 0;" + "".join(f"param p{i + 1} := p{i} + 1;" for i in range(n))
    + f"printf '%d', p{n};",
]
for shape in SHAPES:
    n = max(n for n in range(0, 400, 10) if (hazards.stack_needed(shape(n).encode()) or 1e9) < 4e5)
    on_thread(448, lambda: print(run(shape(n)) == str(n)))
    on_thread(64, lambda: print(run(shape(1000)) == "1000"))

with open("b.mod", "w") as file:
    file.write(SHAPES[1](3000))
glp_term_out(GLP_OFF)
workspaces = [glp_mpl_alloc_wksp()]
glp_mpl_read_model(workspaces[0], "b.mod", 0)
on_thread(64, lambda: glp_mpl_generate(workspaces[0], "out"))
print(glp_mpl_generate(workspaces[0], "out"))
on_thread(64, workspaces.clear)
"""
    *ran, refusal, code = in_child(RUN + code, cwd=tmp_path).splitlines()
    assert ran == ["True"] * 12
    assert "stack is too small" in refusal
    assert code == "0"


@pytest.mark.parametrize(
    ("text", "is_safe"),
    [
        ("param n; set I := 1..n; var x{I}; s.t. c{i in I}: x[i] <= n; display n, n;", True),
        ("param p; # p\n/* p; printf f; */ data; param p := 1;", True),
        ('printf {i in I: i > 1}: "%10.3f", if i > 2 then 1 else 0 >> "out.txt";', True),
        ('printf("done");', True),
        ('table t {i in I} OUT "CSV" "a.csv": i;', True),
        ("set S{i in I} := S[i - 1];", False),
        ("for {I} {display 1;} param p{i in I} default p[i - 1];", False),
        ("subject to c: x <= c.ub;", False),
        ("c: x <= c.ub;", False),
        ("display data; param p := p;", False),
        ('for {I} printf "%1024d", 1;', False),
        ('printf("%2000d"), 1;', False),
        ('printf "%" & width & "d", 1;', False),
        ('printf ("%" & width & "d"), "a";', False),
        ('printf if a then b else "%d", 1;', False),
        ('printf "a" > "out.gz";', False),
        ('printf "a" > name;', False),
        ('table t {i in I} OUT "xBASE" "a.dbf" "N(5)": i;', False),
    ],
)
def test_which_models_run_in_this_process(text, is_safe):
    assert (hazards.stack_needed(text.encode()) is not None) == is_safe


MODEL = """
set I; param top; param cost{I} := Uniform(1, 2) / 3;
var x{I} >= 0, <= 4; var y integer, >= -1; var free;
maximize z: sum{i in I} cost[i] * x[i] - y / 7 + 2;
s.t. a: y + sum{i in I} x[i] + free <= top / 3; s.t. b: 1 <= x[3] - y + x[1] <= 2; s.t. c: free = 1;
display cost; printf 'Öl für 5 €\\n';
solve;
printf {i in I} "%.17g %.17g %d\\n", x[i], x[i].dual, x[i].status;
printf "%.17g %.17g\\n", a.dual, y > "report";
end;
"""


def session(folder, kind):
    """Make every call at every stage, and return all that can be seen of them."""
    seen = []
    g.glp_term_out(g.GLP_ON)
    tran, P, other = g.glp_mpl_alloc_wksp(), g.glp_create_prob(), g.glp_create_prob()

    def attempt(function, *arguments):
        texts = []
        g.glp_term_hook(texts.append)
        try:
            result = function(tran, *arguments)
        except GlpkError as error:
            result = repr(error)
        seen.append((function.__name__, result, "".join(texts)))

    g.glp_mpl_init_rand(tran, 5)
    for _ in range(2):
        attempt(g.glp_mpl_read_model, "a-1.mod", 1)
    attempt(g.glp_mpl_init_rand, 6)
    attempt(g.glp_mpl_build_prob, P)
    attempt(g.glp_mpl_postsolve, P, kind)
    attempt(g.glp_mpl_read_data, "a.dat")
    for _ in range(2):
        attempt(g.glp_mpl_generate, None)
    attempt(g.glp_mpl_read_data, "a.dat")
    attempt(g.glp_mpl_postsolve, other, kind)
    attempt(g.glp_mpl_build_prob, P)
    seen.append(state(g.as_problem(P)))
    for i in range(1, g.glp_get_num_rows(P) + 1):
        g.glp_get_mat_row(P, i, ind := g.intArray(6), None)
        seen.append(list(ind))
    if g.glp_get_num_cols(P):
        g.glp_set_col_bnds(P, 2, g.GLP_FX, 0.1, 0.1)
    g.glp_simplex(P, None), g.glp_interior(P, None), g.glp_intopt(P, None)
    attempt(g.glp_mpl_postsolve, P, 9)
    for _ in range(2):
        attempt(g.glp_mpl_postsolve, P, kind)
    is_remote = tran._handle._remote is not None
    for _ in range(2):
        attempt(g.glp_mpl_free_wksp)
    attempt(g.glp_mpl_generate, None)
    if (folder / "report").exists():
        seen.append((folder / "report").read_text())
        (folder / "report").unlink()
    return is_remote, seen


@pytest.mark.parametrize(
    ("model", "data", "kind"),
    [
        *((MODEL, "param top := 20;", kind) for kind in (g.GLP_SOL, g.GLP_IPT, g.GLP_MIP)),
        (MODEL.partition("solve")[0], "param top := 20;", g.GLP_SOL),
        (MODEL, "", g.GLP_SOL),
        (MODEL, "param bottom := 20;", g.GLP_SOL),
    ],
    ids=["basic", "interior", "integer", "no solve", "missing data", "faulty data"],
)
def test_a_child_process_does_what_glpk_does_here(model, data, kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a-1.mod").write_text(model, "utf-8")
    (tmp_path / "a.dat").write_text(f"set I := 1 2 3; {data} end;\n")
    is_remote, expected = session(tmp_path, kind)
    assert not is_remote
    monkeypatch.setattr(hazards, "stack_needed", lambda text: None)
    is_remote, seen = session(tmp_path, kind)
    assert is_remote
    assert seen == expected


@pytest.fixture
def remote(tmp_path):
    """Return a function that reads a model into a workspace which has a child."""

    def read(text):
        (tmp_path / "a.mod").write_text(f"param p{{i in 1..2}} := p[i - 1]; {text} end;\n")
        tran = g.glp_mpl_alloc_wksp()
        assert g.glp_mpl_read_model(tran, tmp_path / "a.mod", 0) == 0
        return tran, tran._handle._remote.child.process

    return read


def test_dropping_a_workspace_ends_its_child_and_closes_its_files(remote, tmp_path, monkeypatch):
    tran, child = remote("printf 'done' > 'late';")
    monkeypatch.chdir(tmp_path)
    assert g.glp_mpl_generate(tran, None) == 0
    del tran
    gc.collect()
    assert (child.poll(), (tmp_path / "late").read_text()) == (0, "done")


def test_a_hook_cannot_enter_the_workspace_and_its_exception_ends_the_child(remote):
    tran, child = remote("display 1; for {1..1e4, 1..1e4} check 1 > 0;")
    g.glp_term_out(g.GLP_ON)
    g.glp_term_hook(lambda text: g.glp_mpl_free_wksp(tran))
    with pytest.raises(StateError, match="at work"):
        g.glp_mpl_generate(tran, None)
    assert child.poll() is not None
    with pytest.raises(StateError, match="closed"):
        g.glp_mpl_generate(tran, None)


@pytest.mark.slow
def test_a_fork_leaves_the_child_to_its_parent(tmp_path):
    (tmp_path / "a.mod").write_text("param p{i in 1..2} := p[i - 1]; end;\n")
    code = """
        import os, pytest
        from glpk_adv import StateError
        from glpk_adv.capi import *
        glp_term_out(GLP_OFF)
        glp_mpl_read_model(tran := glp_mpl_alloc_wksp(), "a.mod", 0)
        if os.fork() == 0:
            with pytest.raises(StateError, match="cannot cross a fork"):
                glp_mpl_generate(tran, None)
            glp_mpl_free_wksp(tran)
            os._exit(0)
        print(os.wait()[1], glp_mpl_generate(tran, None))
    """
    assert in_child(code, cwd=tmp_path) == "0 0\n"


def test_the_memory_limit_holds_in_a_child(remote):
    tran, _ = remote("var x{1..1e6}; minimize z: sum{i in 1..1e6} x[i];")
    g.glp_mem_limit(2)
    with pytest.raises(MemoryError):
        g.glp_mpl_generate(tran, None)


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs /proc")
def test_a_model_from_a_pipe():
    reader, writer = os.pipe()
    os.write(writer, b"var x; var y; minimize z: x + y; end;\n")
    os.close(writer)
    tran, P = g.glp_mpl_alloc_wksp(), g.glp_create_prob()
    assert g.glp_mpl_read_model(tran, f"/dev/fd/{reader}", 0) == g.glp_mpl_generate(tran, None) == 0
    os.close(reader)
    g.glp_mpl_build_prob(tran, P)
    assert g.glp_get_num_cols(P) == 2


@pytest.mark.slow
def test_a_name_that_would_overflow_a_message(tmp_path):
    code = """
        import pytest
        from glpk_adv.capi import *
        assert glp_mpl_read_model(glp_mpl_alloc_wksp(), "./" * 750, 0) == 1
        with pytest.raises(ValueError, match="the limit is 1500"):
            glp_mpl_read_model(glp_mpl_alloc_wksp(), "./" * 1023, 0)
    """
    assert "read error" in in_child(code, cwd=tmp_path)
