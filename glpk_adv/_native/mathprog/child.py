"""The script that holds one MathProg workspace in a process of its own.

Usage: child.py LIBRARY SOCKET SCRATCH_FILE HEEDS_CTRL_C

It imports nothing but the standard library, so that it starts in a few hundredths of a second, and
it calls GLPK without a guard, since its death harms nobody. It receives (method, arguments, folder,
megabytes), one call of `Workspace` at a time, and sends (kind, content) pairs:

    "message"   a text of the translator's
    "output"    a text that the model printed
    "question"  what it printed after `QUESTION`; it waits until the parent sends anything
    "result"    what the call returned
    "error"     a fatal error of GLPK's, which ends the process

When the requests end, it closes the files that the model opened.
"""

import ctypes
import os
import pickle
import resource
import signal
import sys
import threading
from typing import Any

LENGTH_BYTES = 8  # each pickle that is sent follows its length
STACK_MEGABYTES = 256
QUESTION = b"<glpk_adv asks for a table>"

_GLP_MAX, _NO_LIMIT = 2, 2**31 - 1
_HOOK = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_char_p)


class Workspace:
    """A ``glp_tran``. The parent has checked each call."""

    def __init__(self, glpk: ctypes.CDLL, scratch_file: bytes) -> None:
        glpk.glp_mpl_alloc_wksp.restype = glpk.glp_create_prob.restype = ctypes.c_void_p
        glpk.glp_get_prob_name.restype = glpk.glp_get_obj_name.restype = ctypes.c_char_p
        glpk.glp_get_obj_coef.restype = ctypes.c_double
        glpk.glpk_adv_get_names.restype = ctypes.c_int64
        self._glpk, self._scratch_file = glpk, scratch_file
        self._translator = ctypes.c_void_p(glpk.glp_mpl_alloc_wksp())

    def run(self, routine: str, *arguments: object) -> int:
        """Call a routine that takes the translator, and otherwise only numbers and bytes."""
        return int(getattr(self._glpk, routine)(self._translator, *arguments))

    def build(self) -> tuple[Any, ...]:
        """Run glp_mpl_build_prob. Return the sense, the constant, texts, and arrays as bytes."""
        glpk = self._glpk
        problem = ctypes.c_void_p(glpk.glp_create_prob())
        self.run("glp_mpl_build_prob", problem)
        m, n, entries = (getattr(glpk, f"glp_get_num_{x}")(problem) for x in ("rows", "cols", "nz"))
        names = ctypes.create_string_buffer(glpk.glpk_adv_get_names(problem, None))
        glpk.glpk_adv_get_names(problem, names)
        sizes = 8 * n, 8 * (m + n), 8 * (m + n), 4 * n, 4 * (m + 1), 4 * entries, 8 * entries
        arrays = [(ctypes.c_char * size)() for size in sizes]
        glpk.glpk_adv_get_numbers(problem, *arrays)
        texts = names.raw, glpk.glp_get_prob_name(problem), glpk.glp_get_obj_name(problem) or b""
        sense, constant = glpk.glp_get_obj_dir(problem), glpk.glp_get_obj_coef(problem, 0)
        glpk.glp_delete_prob(problem)
        return sense == _GLP_MAX, constant, texts, [array.raw for array in arrays]

    def postsolve(self, *solution: object) -> int:
        """Run glp_mpl_postsolve."""
        return self.run("glpk_adv_postsolve", *solution, self._scratch_file)


class Server:
    """Our end of the socket."""

    def __init__(self, library: str, descriptor: int) -> None:
        self._glpk = ctypes.CDLL(library)
        self._requests, self._answers = (
            os.fdopen(descriptor, "rb"),
            os.fdopen(os.dup(descriptor), "wb"),
        )
        self._line = bytearray()
        self.is_working = True

    def serve(self, scratch_file: bytes) -> None:
        """Answer requests until they end."""
        hook = _HOOK(self._relay)
        self._glpk.glp_term_hook(hook, None)
        workspace = Workspace(self._glpk, scratch_file)
        while self._requests.peek():
            method, arguments, folder, megabytes = pickle.load(self._requests)
            if folder is not None:
                os.chdir(folder)
            self._glpk.glp_mem_limit(megabytes or _NO_LIMIT)
            self.is_working = True
            result = getattr(workspace, method)(*arguments)
            self.is_working = False
            self._send("result", result)
        workspace.run("glp_mpl_free_wksp")

    def _send(self, kind: str, content: object) -> None:
        packet = pickle.dumps((kind, content))
        try:
            self._answers.write(len(packet).to_bytes(LENGTH_BYTES, "big"))
            self._answers.write(packet)
            self._answers.flush()
        except OSError:  # the parent is gone
            os._exit(1)

    def _relay(self, _info: object, text: bytes) -> int:
        """GLPK prints a model's output one character at a time, and its own messages whole."""
        is_output = len(text) == 1
        if is_output:
            self._line += text
        if self._line and (text == b"\n" or not is_output):
            output, _, question = self._line.partition(QUESTION)
            self._line = bytearray()
            if output:
                self._send("output", output.decode(errors="replace"))
            if question:
                self._send("question", question[:-1].decode(errors="surrogateescape"))
                pickle.load(self._requests)
        if not is_output:
            is_fatal = self._glpk.glp_at_error()
            self._send("error" if is_fatal else "message", text.decode(errors="replace"))
            if is_fatal:
                os._exit(1)
        return 1  # GLPK is to print nothing itself


def _main(library: str, descriptor: str, scratch_file: str, heeds_ctrl_c: str) -> None:
    """Work on a thread with a deep stack, and meanwhile watch for Ctrl-C and the parent's death."""
    parent_id, server = os.getppid(), Server(library, int(descriptor))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    def on_ctrl_c(number: int, _frame: object) -> None:
        # Between calls the parent solves, and an interrupted search may have a solution to report.
        if heeds_ctrl_c and server.is_working:
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)

    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, on_ctrl_c)
    threading.stack_size(STACK_MEGABYTES * 2**20)
    worker = threading.Thread(target=server.serve, args=[os.fsencode(scratch_file)])
    worker.start()
    while worker.is_alive():
        worker.join(0.1)
        if os.getppid() != parent_id:
            os._exit(1)


if __name__ == "__main__":
    _main(*sys.argv[1:])
