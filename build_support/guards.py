"""Writes the C function ``guarded_f`` for a function ``f``; guard.h explains the pattern.

A parameter that points to a GLPK object becomes a ``handle``. The first one decides in which
environment the call runs; a function with none is given one in front.
"""

from build_support.header import Field, Function

OBJECT_TYPES = ("glp_prob", "glp_tree", "glp_prep", "glp_tran", "glp_graph")


def _is_object(parameter: Field) -> bool:
    return parameter.type.removesuffix(" *") in OBJECT_TYPES


def _result_type(function: Function) -> str:
    return "int" if function.result == "void" else function.result


def prototype(function: Function) -> str:
    """Return the guard's prototype, without a semicolon."""
    parameters = [f"handle *{p.name}" if _is_object(p) else str(p) for p in function.parameters]
    if not any(map(_is_object, function.parameters)):
        parameters.insert(0, "handle *home")
    return f"{_result_type(function)} guarded_{function.name}({', '.join(parameters)})"


def definition(function: Function) -> str:
    """Return the guard's source."""
    home, other, *_ = [p.name for p in function.parameters if _is_object(p)] + ["NULL"] * 2
    arguments = ", ".join(p.name + "->object" * _is_object(p) for p in function.parameters)
    call = f"{function.name}({arguments})"
    failure = (
        "NULL" if "*" in function.result else "NAN" if function.result == "double" else "FAILED"
    )
    return f"""
static {prototype(function)}
{{
    guard g;
    {_result_type(function)} volatile result = 0;
    if (!guard_enter(&g, "{function.name}", {"home" if home == "NULL" else home}, {other}))
        return {failure};
    if (_setjmp(g.escape) == 0)
        {call if function.result == "void" else f"result = {call}"};
    return guard_leave(&g) ? result : {failure};
}}
"""
