"""Runs the porting tutorial's shell sessions, and holds their output to what the page shows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT


@pytest.mark.slow
def test_the_porting_tutorial(tmp_path):
    page = (ROOT / "docs" / "migrating.md").read_text("utf-8")
    session = "".join(re.findall(r"^```shell-session\n(.*?)^```", page, re.M | re.S))
    commands = re.findall(r"^\$ (.*)", session, re.M)
    assert sum("glpk-adv diff" in command for command in commands) >= 3
    shutil.copytree(ROOT / "examples" / "porting", tmp_path, dirs_exist_ok=True)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    result = subprocess.run(
        ["sh", "-c", "\n".join(commands)],
        cwd=tmp_path,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
    )
    assert (result.stdout, result.stderr) == (re.sub(r"^\$ .*\n", "", session, flags=re.M), "")
