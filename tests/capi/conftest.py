import os
import subprocess

import pytest

from glpk_adv import capi


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """Give a function that compiles C or C++ against the package's GLPK."""

    def compiled(source, *flags):
        output = tmp_path_factory.mktemp("built") / source.stem
        compiler = "c++" if source.suffix == ".cpp" else os.environ.get("CC", "cc")
        command = [*compiler.split(), "-O2", "-Wall", "-Werror", *capi.compiler_flags(), *flags]
        subprocess.run([*command, source, "-o", output], check=True)
        return output

    return compiled
