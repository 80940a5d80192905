"""Writes the C function ``guarded_f`` for a function ``f``; guard.h explains the pattern.

A parameter that points to a GLPK object becomes a ``handle``. The first one decides in which
environment the call runs, and moves to the front; a function with none is given one there.
"""

from build_support.header import Field, Function

OBJECT_TYPES = ("glp_prob", "glp_tree", "glp_prep", "glp_tran", "glp_graph")

# What a routine may leave in ruins if it fails half way, by its mark or its name: see faults.h.
# GLPK's solvers work on arrays of their own. All that is not listed may spoil the data.
# fmt: off
_DAMAGE = {
    **dict.fromkeys(["SPOILS_FACTORS", "glp_factorize", "glp_warm_up", "glp_simplex"], "FACTORS"),
    **dict.fromkeys([
        "SPOILS_NOTHING", "glp_exact", "glp_interior", "glp_scale_prob", "glp_adv_basis",
        "glp_cpx_basis", "glp_analyze_bound", "glp_analyze_coef", "glp_print_sol", "glp_print_ipt",
        "glp_print_mip", "glp_print_ranges",
    ], "NONE"),
}
# fmt: on


def _is_object(parameter: Field) -> bool:
    return parameter.type.removesuffix(" *") in OBJECT_TYPES


def _home(function: Function) -> str:
    """Name the handle in whose environment the call runs."""
    return next((p.name for p in function.parameters if _is_object(p)), "home")


def _result_type(function: Function) -> str:
    return "int" if function.result == "void" else function.result


def prototype(function: Function, prefix: str = "guarded") -> str:
    """Return the guard's prototype, without a semicolon."""
    home = _home(function)
    parameters = [f"handle *{home}"]
    for p in function.parameters:
        if p.name != home:
            parameters.append(f"handle *{p.name}" if _is_object(p) else str(p))
    return f"{_result_type(function)} {prefix}_{function.name}({', '.join(parameters)})"


def _failure(function: Function) -> str:
    """Return what the guard gives in place of a result."""
    if "*" in function.result:
        return "NULL"
    return "NAN" if function.result == "double" else "FAILED"


def definition(function: Function, *, brief: bool = False) -> str:
    """Return the guard's source. A brief one, ``brief_f``, is for a fast entry point."""
    prefix, enter = ("brief", "guard_enter_briefly") if brief else ("guarded", "guard_enter")
    objects = [p.name for p in function.parameters if _is_object(p)]
    other = objects[1] if len(objects) > 1 else "NULL"
    arguments = [f"{p.name}->object" if _is_object(p) else p.name for p in function.parameters]
    call = f"{function.name}({', '.join(arguments)})"
    damage = _DAMAGE.get(function.mark or function.name, "DATA")
    if function.result != "void":
        call = f"result = {call}"
    return f"""
static {prototype(function, prefix)}
{{
    guard g;
    {_result_type(function)} volatile result = 0;
    if (!{enter}(&g, "{function.name}", DAMAGE_{damage}, {_home(function)}, {other}))
        return {_failure(function)};
    if (_setjmp(g.escape) == 0)
        {call};
    return guard_leave(&g) ? result : {_failure(function)};
}}
"""
