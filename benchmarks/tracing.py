"""What a traced call costs, and what diff and replay take for a long trace.

python benchmarks/tracing.py [CALLS]
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from glpk_adv import capi

from measuring import print_table

# Half of the calls set a number, and half get one. Each program prints its CPU seconds for a call.
C_PROGRAM = """
#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
int main(int count, char **arguments)
{
    int calls = atoi(arguments[1]);
    glp_prob *P = glp_create_prob();
    glp_add_cols(P, 1);
    clock_t started = clock();
    for (int t = 0; t < calls / 2; t++) {
        glp_set_obj_coef(P, 1, t / 7.0);
        glp_get_obj_coef(P, 1);
    }
    printf("%g", (double)(clock() - started) / CLOCKS_PER_SEC / calls);
}
"""
PYTHON_PROGRAM = """
import sys, time
from glpk_adv.capi import *
calls = int(sys.argv[1])
P = glp_create_prob()
glp_add_cols(P, 1)
started = time.process_time()
for t in range(calls // 2):
    glp_set_obj_coef(P, 1, t / 7.0)
    glp_get_obj_coef(P, 1)
print((time.process_time() - started) / calls)
"""
COMMAND = [sys.executable, "-m", "glpk_adv"]


def microseconds(*command):
    return 1e6 * float(subprocess.check_output(command))


def usage(*arguments):
    """Return a command's CPU seconds and its peak memory in MB."""
    child = subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(child.pid, 0)
    assert status == 0
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def main(calls):
    Path("loop.c").write_text(C_PROGRAM)
    subprocess.run(["cc", "-O2", "loop.c", *capi.compiler_flags(), "-o", "loop"], check=True)
    programs = {"C": ["./loop"], "capi": [sys.executable, "-c", PYTHON_PROGRAM]}
    costs, commands = [], []
    for count in (1000, calls):
        costs.clear()
        for name, program in programs.items():
            command = [*program, str(count)]
            traced = microseconds(*COMMAND, "trace", "-o", name, "--", *command)
            costs.append([name, microseconds(*command), traced, os.path.getsize(name) / count])
        commands.append([f"diff, {count} calls", *usage("diff", "C", "capi")])
        commands.append([f"replay, {count} calls", *usage("replay", "C")])
    print_table("One call", ["program", "untraced, µs", "traced, µs", "bytes"], costs)
    print_table("The commands", ["command", "CPU seconds", "peak MB"], sorted(commands))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(int(sys.argv[1]) if sys.argv[1:] else 1_000_000)
