"""Each example runs, and reaches what a direct solve gives."""

import subprocess

from c_reference import compile_c
from support import ROOT, run_python

EXAMPLES = ROOT / "examples"


def test_the_c_program_and_both_ports_print_the_same(tmp_path):
    compile_c(EXAMPLES / "porting" / "tour.c", tmp_path / "tour")
    expected = subprocess.check_output([tmp_path / "tour"], text=True)
    assert expected.count("range") == 7
    for port in ("tour_capi.py", "tour_numpy.py"):
        assert run_python(EXAMPLES / "porting" / port).stdout == expected
