"""With GMP, the exact method's numbers count as GLPK's memory: limited, and freed on every exit."""

import ctypes
import os
import platform
from pathlib import Path

import pytest

from glpk_adv import capi

from support import in_child, worked_example


def has_gmp():
    lines = []
    capi.glp_term_hook(lambda info, text: lines.append(text) or 1, None)
    capi.glp_exact(worked_example(), None)
    capi.glp_term_hook(None, None)
    return "GNU MP bignum library is being used" in "".join(lines)


pytestmark = pytest.mark.skipif(not has_gmp(), reason="this GLPK was built without GMP")

# GLPK's own arrays take 2 MB, and the digits of the 40,000 huge entries 6 MB more.
SETUP = """
    from glpk_adv import capi
    from support import *

    def huge_numbers():
        return Problem(np.ones(200), np.full((200, 200), 1e300), row_upper=1)

    def still_solves():
        lp = worked_example()
        assert capi.glp_exact(lp, None) == 0
        assert capi.glp_get_obj_val(lp) == 21

    def at_each_progress_line(action):
        def hook(info, text):
            if "objval" in text:
                action()
            return 1
        capi.glp_term_hook(hook, None)

    at_each_progress_line(lambda: None)
"""

counts_memory = pytest.mark.skipif(
    not hasattr(ctypes.CDLL(None), "mallinfo2"), reason="needs glibc 2.33 to count memory"
)


@counts_memory
def test_an_interrupt_frees_the_numbers():
    code = """
    import signal
    from leaks import allocated_bytes

    at_each_progress_line(lambda: signal.raise_signal(signal.SIGINT))
    lp = huge_numbers()
    for _ in range(2):
        before = allocated_bytes()
        with pytest.raises(KeyboardInterrupt):
            capi.glp_exact(lp, None)
    print(allocated_bytes() - before)
    at_each_progress_line(lambda: None)
    assert capi.glp_exact(lp, None) == 0
    """
    assert int(in_child(SETUP + code)) < 100_000


@counts_memory
def test_the_memory_limit_counts_the_numbers_and_frees_them():
    code = """
    from leaks import allocated_bytes

    def fail_at(megabytes):
        lp = huge_numbers()
        capi.glp_mem_limit(megabytes)
        with pytest.raises(MemoryError, match="limit exceeded"):
            capi.glp_exact(lp, None)
        still_solves()
        capi.glp_mem_limit(100)

    fail_at(4)
    before = allocated_bytes()
    for megabytes in (4, 5, 6, 7):
        fail_at(megabytes)
    print(allocated_bytes() - before)
    """
    assert int(in_child(SETUP + code)) < 100_000


@pytest.mark.skipif(
    platform.system() != "Linux" or "QEMU_LD_PREFIX" in os.environ or "ASAN_OPTIONS" in os.environ,
    reason="needs a limit on address space that malloc obeys",
)
def test_exhausted_memory_raises():
    code = """
    import mmap, resource

    lp = Problem(np.ones(1000), np.full((1000, 1000), 1e300), row_upper=1)
    in_use = int(Path("/proc/self/statm").read_text().split()[0]) * mmap.PAGESIZE
    _, hard = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (in_use + 50_000_000, hard))  # room for the arrays alone
    with pytest.raises(MemoryError, match="no memory available"):
        capi.glp_exact(lp, None)
    still_solves()
    """
    assert in_child(SETUP + code) == ""


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="needs /proc to find the GMP")
def test_another_user_of_the_same_gmp_keeps_its_numbers():
    code = """
    import ctypes

    maps = Path("/proc/self/maps").read_text().split()
    gmp = ctypes.CDLL(next(word for word in maps if "/libgmp" in word))
    gmp.__gmpz_get_d.restype = ctypes.c_double
    numbers = []

    def grow_each_number_and_add_one():
        numbers.append(ctypes.create_string_buffer(16))
        gmp.__gmpz_init_set_ui(numbers[-1], ctypes.c_ulong(1))
        for number in numbers:
            gmp.__gmpz_mul_2exp(number, number, ctypes.c_ulong(200))

    grow_each_number_and_add_one()
    at_each_progress_line(grow_each_number_and_add_one)
    still_solves()
    grow_each_number_and_add_one()
    for number in numbers:
        print(gmp.__gmpz_get_d(number))
        gmp.__gmpz_clear(number)
    """
    values = [float(line) for line in in_child(SETUP + code).split()]
    assert values == [2.0**800, 2.0**600, 2.0**400, 2.0**200]
