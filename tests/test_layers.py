"""Imports point one way, as docs/architecture.md draws them."""

import re
from pathlib import Path

import glpk_adv

LAYERS = [
    {"_core"},
    {"_errors", "_native"},
    {"_model", "_report"},
    {"_basis", "_io", "_adapters"},
    {"_verify"},
    {"_solve"},
    {"_problem"},
    {"_read", "_libraries", "_analysis"},
    {"check", "capi", "solvers"},
    {"_cli"},
]
LEVEL = {part: level for level, parts in enumerate(LAYERS) for part in parts}


def test_imports_point_down_and_only_the_native_layer_uses_cffi():
    package = Path(glpk_adv.__file__).parent
    for path in set(package.rglob("*.py")) - set(package.glob("__*")):
        part, source = (
            path.relative_to(package).parts[0].removesuffix(".py"),
            path.read_text("utf-8"),
        )
        imported = set(re.findall(r"^\s*from glpk_adv\.(\w+)", source, re.MULTILINE)) - {part}
        assert all(LEVEL[other] < LEVEL[part] for other in imported), path
        assert part == "_native" or not re.search(r"\b(ffi|lib)\.\w", source), path


def test_commands_take_only_the_public_interface_the_plain_types_and_their_renderers():
    # Traces have no interface but their three commands.
    allowed = r"_cli|_core|_report|capi\._tracing"
    for path in (Path(glpk_adv.__file__).parent / "_cli").glob("*.py"):
        source = path.read_text("utf-8")
        assert not re.search(rf"\bglpk_adv\.(?!{allowed}|__version__)(\w+\.)?_", source), path
        assert not re.search(r"from glpk_adv import (\([^)]*|.*)\b_", source), path


def test_analyses_and_commands_use_a_problem_through_its_public_interface():
    package = Path(glpk_adv.__file__).parent
    for folder in ("_analysis", "_adapters", "_cli", "check"):
        for path in (package / folder).rglob("*.py"):
            inner = r"\._handle\b|_native\.binding"
            assert not re.search(inner, path.read_text("utf-8")), path
