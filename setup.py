"""Hands the extensions to setuptools; the rest is in pyproject.toml."""

import sys
from pathlib import Path

from setuptools import Extension, setup

sys.path.insert(0, str(Path(__file__).parent))

from build_glpk import MODULES, BuildExtension

setup(
    ext_modules=[Extension(name, sources=[], py_limited_api=True) for name in MODULES],
    cmdclass={"build_ext": BuildExtension},
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
