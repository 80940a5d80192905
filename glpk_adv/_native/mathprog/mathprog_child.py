"""The script that runs GLPK's MathProg translator in a process of its own.

Usage: mathprog_child.py LIBRARY SOCKET SOLUTION MODEL [DATA ...]

It imports nothing but the standard library, so that it starts in a few hundredths of a second, and
it calls GLPK without a guard, since its death harms nobody. It sends (kind, content) pairs:

    "message"   a text of the translator's
    "output"    a text that the model printed
    "problem"   the translated problem; the parent answers with one of the three letters below
    "end"       whether all went well; the model's files are closed by then
"""

import ctypes
import os
import pickle
import resource
import signal
import sys
import threading
from array import array
from collections.abc import Callable
from typing import Any

NO_SOLUTION, BASIC_SOLUTION, INTEGER_SOLUTION = b"n", b"b", b"i"
LENGTH_BYTES = 8  # each pickle follows its length
STACK_MEGABYTES = 256

_GLP_SOL, _GLP_MIP, _GLP_MAX, _GLP_CV = 1, 3, 2, 1
_HOOK = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_char_p)


class Parent:
    """The other end of the socket."""

    def __init__(self, descriptor: int) -> None:
        self._stream = os.fdopen(descriptor, "wb")
        self._line = bytearray()
        self.is_solving = False

    def send(self, kind: str, content: object) -> None:
        packet = pickle.dumps((kind, content))
        try:
            self._stream.write(len(packet).to_bytes(LENGTH_BYTES, "big"))
            self._stream.write(packet)
            self._stream.flush()
        except OSError:  # the parent is gone
            os._exit(1)

    def relay(self, _info: object, text: bytes) -> int:
        """GLPK prints a model's output one character at a time, and its own messages whole."""
        is_output = len(text) == 1
        if is_output:
            self._line += text
        if self._line and (text == b"\n" or not is_output):
            self.send("output", self._line.decode(errors="replace"))
            self._line.clear()
        if not is_output:
            self.send("message", text.decode(errors="replace"))
        return 1  # GLPK is to print nothing itself

    def offer(self, problem: dict[str, Any]) -> bytes:
        """Send the problem, and return the answer."""
        self.is_solving = True
        self.send("problem", problem)
        answer = os.read(self._stream.fileno(), 1)
        self.is_solving = False
        return answer


def load(path: str) -> ctypes.CDLL:
    """Load GLPK, and declare the results that are not C ints."""
    glpk = ctypes.CDLL(path)
    glpk.glp_mpl_alloc_wksp.restype = glpk.glp_create_prob.restype = ctypes.c_void_p
    for getter in ("prob_name", "obj_name", "row_name", "col_name"):
        getattr(glpk, f"glp_get_{getter}").restype = ctypes.c_char_p
    for getter in ("obj_coef", "row_lb", "row_ub", "col_lb", "col_ub"):
        getattr(glpk, f"glp_get_{getter}").restype = ctypes.c_double
    return glpk


def described(glpk: ctypes.CDLL, problem: ctypes.c_void_p) -> dict[str, Any]:
    """Return a problem as plain values. Variables are numbered rows first."""
    rows = range(1, glpk.glp_get_num_rows(problem) + 1)
    cols = range(1, glpk.glp_get_num_cols(problem) + 1)

    def of_variables(what: str) -> list[Any]:
        of_row, of_col = (getattr(glpk, f"glp_get_{side}_{what}") for side in ("row", "col"))
        return [of_row(problem, i) for i in rows] + [of_col(problem, j) for j in cols]

    start, indices, values = array("i", [0]), array("i"), array("d")
    index, value = (ctypes.c_int * (len(cols) + 1))(), (ctypes.c_double * (len(cols) + 1))()
    for i in rows:
        length = glpk.glp_get_mat_row(problem, i, index, value)
        # GLPK lists entries last to first. The order in which they went in decides a sum's bits.
        indices.extend(index[length:0:-1])
        values.extend(value[length:0:-1])
        start.append(len(values))
    return {
        "objective_name": glpk.glp_get_obj_name(problem) or b"",
        "maximize": glpk.glp_get_obj_dir(problem) == _GLP_MAX,
        "constant": glpk.glp_get_obj_coef(problem, 0),
        "objective": [glpk.glp_get_obj_coef(problem, j) for j in cols],
        "integrality": [glpk.glp_get_col_kind(problem, j) != _GLP_CV for j in cols],
        "names": of_variables("name"),
        "bound_types": of_variables("type"),
        "lower": of_variables("lb"),
        "upper": of_variables("ub"),
        "row_start": start,
        "col_numbers": indices,
        "entries": values,
    }


def _run_model(
    glpk: ctypes.CDLL, translator: ctypes.c_void_p, parent: Parent, paths: list[bytes]
) -> bool:
    """Run the model up to its solve statement and, given a solution, on from there."""
    solution_path, model_path, *data_paths = paths
    skip_own_data = bool(data_paths)
    if (
        glpk.glp_mpl_read_model(translator, model_path, skip_own_data) != 0
        or any(glpk.glp_mpl_read_data(translator, path) != 0 for path in data_paths)
        or glpk.glp_mpl_generate(translator, None) != 0
    ):
        return False
    problem = ctypes.c_void_p(glpk.glp_create_prob())
    glpk.glp_mpl_build_prob(translator, problem)

    answer = parent.offer(described(glpk, problem))
    if answer == BASIC_SOLUTION:
        read_solution, kind = glpk.glp_read_sol, _GLP_SOL
    elif answer == INTEGER_SOLUTION:
        read_solution, kind = glpk.glp_read_mip, _GLP_MIP
    else:
        return True
    if read_solution(problem, solution_path) != 0:
        return False
    return bool(glpk.glp_mpl_postsolve(translator, problem, kind) == 0)


def _work(library: str, parent: Parent, paths: list[bytes]) -> None:
    glpk = load(library)
    hook = _HOOK(parent.relay)
    glpk.glp_term_hook(hook, None)
    translator = ctypes.c_void_p(glpk.glp_mpl_alloc_wksp())
    went_well = _run_model(glpk, translator, parent, paths)
    glpk.glp_mpl_free_wksp(translator)  # this flushes the files that the model wrote
    parent.send("end", went_well)


def run_watched(parent: Parent, work: Callable[[], None]) -> None:
    """Work on a thread with a deep stack, and meanwhile watch for Ctrl-C and the parent's death."""
    parent_id = os.getppid()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    def on_ctrl_c(number: int, _frame: object) -> None:
        if not parent.is_solving:  # an interrupted search may still have a solution to report
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)

    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, on_ctrl_c)
    threading.stack_size(STACK_MEGABYTES * 2**20)
    worker = threading.Thread(target=work)
    worker.start()
    while worker.is_alive():
        worker.join(0.1)
        if os.getppid() != parent_id:
            os._exit(1)


def _main(library: str, descriptor: str, *paths: str) -> None:
    parent = Parent(int(descriptor))
    run_watched(parent, lambda: _work(library, parent, [os.fsencode(path) for path in paths]))


if __name__ == "__main__":
    _main(*sys.argv[1:])
