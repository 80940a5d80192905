"""Takes a file from bytes to text, and on to the reader of its format."""

from collections.abc import Sequence
from contextlib import ExitStack
from typing import TypeAlias

from glpk_adv._core.errors import GlpkValueError, naming
from glpk_adv._core.model_data import ModelData
from glpk_adv._io.attempt import by_glpk_alone
from glpk_adv._io.conventions import Conventions
from glpk_adv._io.detection import detect
from glpk_adv._io.formats import FORMATS, is_signed
from glpk_adv._io.glpk import reader as glpk
from glpk_adv._io.lp import reader as lp
from glpk_adv._io.mathprog.reader import Limits, Program
from glpk_adv._io.mps import reader as mps
from glpk_adv._io.source import Readable, Source, load
from glpk_adv._model import gate
from glpk_adv._native.binding import files, plain
from glpk_adv._native.binding.model import Model

DataFiles: TypeAlias = "Readable | Sequence[Readable] | None"


def read_file(
    path: Readable,
    format: str | None,
    dialect: str,
    data: DataFiles,
    conventions: Conventions,
    limits: Limits,
    stack: ExitStack,
) -> tuple[Model, Program | None]:
    """Return the model and, for MathProg, a program that ends with ``stack``."""
    as_in_c = gate.choice(dialect, "dialect", ("auto", "glpk")) == "glpk"
    if as_in_c and conventions != Conventions():
        cause = "dialect='glpk' has GLPK's conventions only: leave out the others"
        raise naming(GlpkValueError(cause), dialect="glpk")
    if format is not None:
        gate.choice(format, "format", FORMATS)
    if data is not None:
        if format not in (None, "mathprog"):
            cause = f"data is for MathProg models, not for format={format!r}"
            raise naming(GlpkValueError(cause), "data", format=format)
        format = "mathprog"
    max_bytes = _positive(limits.max_bytes, "max_bytes")
    limits = Limits(max_bytes, _positive(limits.max_memory, "max_memory"), limits.time_limit)
    if limits.time_limit is not None:
        seconds = gate.not_negative(limits.time_limit, "time_limit", infinite=True)
        limits = limits._replace(time_limit=seconds)

    source = load(path, max_bytes, decode=not as_in_c)
    format = format or detect(source)
    if format != "mathprog":
        chosen = None if as_in_c else conventions
        return files.build(_read_data_format(source, format, chosen, max_bytes)), None
    data_files = [load(item, max_bytes, decode=not as_in_c) for item in _listed(data)]
    program = Program([source, *data_files], limits, stack, as_in_c=as_in_c)
    if is_signed(source.text) and not as_in_c:
        program.drop_objective_row()
        return files.build(program.model), program
    return plain.build(program.model), program


def _positive(value: object, name: str) -> int:
    number = gate.integer(value, name)
    if number < 1:
        raise naming(GlpkValueError(f"{name} must be positive, not {number}"), name)
    return number


def _listed(data: DataFiles) -> Sequence[object]:
    if data is None:
        return []
    return data if isinstance(data, list | tuple) else [data]


def _read_data_format(
    source: Source, format: str, conventions: Conventions | None, max_bytes: int
) -> ModelData:
    """Read any format but MathProg. Without conventions, GLPK's reader is left to itself."""
    if format == "glpk":
        return glpk.read(source, max_bytes)
    # The fixed layout is the stricter: a file that fits both means the same in both.
    layouts = ("fixed-mps", "free-mps") if format == "mps" else (format,)
    if conventions is None:
        return by_glpk_alone(source, layouts)
    if format == "lp":
        return lp.read(source, conventions)
    return mps.read(source, layouts, conventions)
