"""Imports the dependencies that come with extras."""

import importlib
from types import ModuleType

from glpk_adv._core.errors import GlpkImportError


def require(module: str, package: str, extra: str = "") -> ModuleType:
    """Import ``module``, or say which package has it, and which of our extras."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        which = f", which is the extra '{extra}'" if extra else ""
        raise GlpkImportError(
            f"this needs {package}{which}: run 'pip install {package}'"
        ) from error
