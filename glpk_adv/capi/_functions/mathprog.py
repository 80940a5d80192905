"""The MathProg translator's functions. A model that could overflow the stack runs in a child."""

from __future__ import annotations

from glpk_adv._native.binding.model import Model
from glpk_adv._native.mathprog.workspace import Translator
from glpk_adv.capi._functions.environment import adopt
from glpk_adv.capi._functions.problems import free
from glpk_adv.capi._values.handles import AnyProblem, glp_tran, handle
from glpk_adv.capi._values.scalars import FileName, file_name, integer

_LONGEST_NAME = 1500  # a message can hold a name twice, and 1024 bytes more, in a buffer of 4096


def glp_mpl_alloc_wksp() -> glp_tran:
    """Return a new MathProg translator."""
    return adopt(glp_tran, Translator())


def glp_mpl_init_rand(tran: glp_tran, seed: int) -> None:
    """Seed the model's random numbers, before it is read."""
    translator = handle(tran, "glp_mpl_init_rand: tran", Translator)
    translator.init_rand(integer(seed, "glp_mpl_init_rand: seed"))


def glp_mpl_read_model(tran: glp_tran, fname: FileName, skip: int) -> int:
    """Read a model, and its data section unless ``skip``. Return 0, or 1 for a faulty one."""
    translator = handle(tran, "glp_mpl_read_model: tran", Translator)
    path = file_name(fname, "glp_mpl_read_model: fname", longest=_LONGEST_NAME)
    return translator.read_model(path, integer(skip, "glp_mpl_read_model: skip"))


def glp_mpl_read_data(tran: glp_tran, fname: FileName) -> int:
    """Read a data section. Return 0, or 1 for a faulty one."""
    translator = handle(tran, "glp_mpl_read_data: tran", Translator)
    return translator.read_data(file_name(fname, "glp_mpl_read_data: fname", longest=_LONGEST_NAME))


def glp_mpl_generate(tran: glp_tran, fname: FileName | None) -> int:
    """Run the model up to its solve statement. It prints to ``fname``, or else to the terminal.

    Returns:
        0, or 1 if GLPK finds a fault in the model.

    Raises:
        ValueError: The model overflowed the stack. The workspace is then closed.
    """
    translator = handle(tran, "glp_mpl_generate: tran", Translator)
    if fname is None:
        return translator.generate(None)
    return translator.generate(file_name(fname, "glp_mpl_generate: fname", longest=_LONGEST_NAME))


def glp_mpl_build_prob(tran: glp_tran, prob: AnyProblem) -> None:
    """Replace ``prob``'s contents with the generated model."""
    translator = handle(tran, "glp_mpl_build_prob: tran", Translator)
    translator.build(handle(prob, "glp_mpl_build_prob: prob", Model))


def glp_mpl_postsolve(tran: glp_tran, prob: AnyProblem, sol: int) -> int:
    """Run the rest of the model on the solution ``sol`` of ``prob``, as `glp_mpl_generate` does."""
    translator = handle(tran, "glp_mpl_postsolve: tran", Translator)
    model = handle(prob, "glp_mpl_postsolve: prob", Model)
    return translator.postsolve(model, integer(sol, "glp_mpl_postsolve: sol"))


def glp_mpl_free_wksp(tran: glp_tran) -> None:
    """Free a translator now, and close its model's files."""
    free(handle(tran, "glp_mpl_free_wksp: tran", Translator), "glp_mpl_free_wksp")
