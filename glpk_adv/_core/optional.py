"""Imports the dependencies that come with extras."""

import importlib
from types import ModuleType

from glpk_adv._core.errors import GlpkImportError


def require(module: str, package: str) -> ModuleType:
    """Import ``module``, or say which package has it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise GlpkImportError(f"this needs {package}: run 'pip install {package}'") from error
