"""The script that holds one MathProg workspace of capi's in a process of its own.

Usage: workspace_child.py LIBRARY SOCKET

It receives (method, arguments, folder, megabytes), one call of `Workspace` at a time, and answers
as mathprog_child does: with texts, and then with "result". A fatal error of GLPK's is sent as
"error", and ends the process.
"""

import ctypes
import os
import pickle
import signal
import sys
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from glpk_adv._native.mathprog import mathprog_child
else:  # as a neighbouring script, which spares the import of numpy
    sys.path.append(os.path.dirname(__file__))
    import mathprog_child

_TERMINAL_HOOK = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_char_p)
_SOLUTION_READERS = {1: "glp_read_sol", 2: "glp_read_ipt", 3: "glp_read_mip"}
_NO_LIMIT = 2**31 - 1


class Workspace:
    """A ``glp_tran``, with no guard: the parent has checked each call."""

    def __init__(self, glpk: ctypes.CDLL) -> None:
        self._glpk = glpk
        self._translator = ctypes.c_void_p(glpk.glp_mpl_alloc_wksp())

    def run(self, routine: str, *arguments: object) -> int:
        """Call a routine that takes the translator, and otherwise only numbers and strings."""
        return int(getattr(self._glpk, routine)(self._translator, *arguments))

    def build(self) -> dict[str, Any]:
        """Run glp_mpl_build_prob, and describe the problem."""
        problem = ctypes.c_void_p(self._glpk.glp_create_prob())
        self.run("glp_mpl_build_prob", problem)
        description = mathprog_child.described(self._glpk, problem)
        description["title"] = self._glpk.glp_get_prob_name(problem).decode()
        self._glpk.glp_delete_prob(problem)
        return description

    def shape(self) -> tuple[int, int]:
        """Return the problem's numbers of rows and columns, which only building it can tell."""
        glpk = self._glpk
        problem = ctypes.c_void_p(glpk.glp_create_prob())
        glpk.glp_term_out(False)
        self.run("glp_mpl_build_prob", problem)
        glpk.glp_term_out(True)
        shape = glpk.glp_get_num_rows(problem), glpk.glp_get_num_cols(problem)
        glpk.glp_delete_prob(problem)
        return shape

    def postsolve(self, kind: int, path: bytes, row_types: list[int], col_types: list[int]) -> int:
        """Run glp_mpl_postsolve with the solution in a file. Its statuses need these types."""
        glpk, zero = self._glpk, ctypes.c_double(0.0)
        problem = ctypes.c_void_p(glpk.glp_create_prob())
        for row_type in row_types:
            glpk.glp_set_row_bnds(problem, glpk.glp_add_rows(problem, 1), row_type, zero, zero)
        for col_type in col_types:
            glpk.glp_set_col_bnds(problem, glpk.glp_add_cols(problem, 1), col_type, zero, zero)
        glpk.glp_term_out(False)
        code: int = getattr(glpk, _SOLUTION_READERS[kind])(problem, path)
        glpk.glp_term_out(True)
        if code == 0:
            code = self.run("glp_mpl_postsolve", problem, kind)
        glpk.glp_delete_prob(problem)
        return code


def _serve(library: str, descriptor: int, parent: mathprog_child.Parent) -> None:
    glpk = mathprog_child.load(library)

    def on_text(info: object, text: bytes) -> int:
        if glpk.glp_at_error():
            parent.send("error", text.decode(errors="replace"))
            os._exit(1)
        return parent.relay(info, text)

    hook = _TERMINAL_HOOK(on_text)
    glpk.glp_term_hook(hook, None)
    workspace = Workspace(glpk)
    with open(descriptor, "rb", closefd=False) as requests:
        while requests.peek():
            method, arguments, folder, megabytes = pickle.load(requests)
            if folder is not None:
                os.chdir(folder)
            glpk.glp_mem_limit(megabytes or _NO_LIMIT)
            parent.send("result", getattr(workspace, method)(*arguments))


def _main(library: str, descriptor: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # a Ctrl-C between two calls is not meant for it
    parent = mathprog_child.Parent(int(descriptor))
    mathprog_child.run_watched(parent, lambda: _serve(library, int(descriptor), parent))


if __name__ == "__main__":
    _main(*sys.argv[1:])
