"""Writes the usual case of each fast entry point in C; _native/c/entry/entry.h explains them."""

from build_support import guards
from build_support.capi.table import FAST, FAST_LISTS, RULES, Effect, Rule
from build_support.header import Field, Function, Header

# For each type of parameter: the type of its variable, what fills that, and what the guard gets.
_PARAMETERS = {
    "glp_prob *": ("problem", "take_problem", "{}.c"),
    "int": ("int", "plain_int", "{}"),
    "double": ("double", "take_double", "{}"),
    "char *": ("const char *", "take_name", "{}"),
    "int []": ("int_array", "take_int_array", "{}.items"),
    "double []": ("double_array", "take_double_array", "{}.items"),
}
# For each type of result: the guard's, the sign of a failure, and the Python object.
_RESULTS = {
    "void": ("int", "result == FAILED", "none()"),
    "int": ("int", "result == FAILED", "PyLong_FromLong(result)"),
    "double": ("double", "isnan(result) && guard_fault()", "PyFloat_FromDouble(result)"),
    "const char *": ("const char *", "!result && guard_fault()", "from_string(result)"),
}
_INVALIDATIONS = {
    Effect.KEEPS: [],
    Effect.ADJUSTS: [],
    Effect.RENAMES: ["forget_layout(P);"],
    Effect.EDITS: ["outdate_solution(P);"],
    Effect.RESHAPES: ["forget_layout(P);", "outdate_solution(P);"],
}


def source(header: Header) -> str:
    """Return the guards, the definitions and their table."""
    by_name = {function.name: function for function in header.functions}
    functions = [by_name[name] for name in FAST]
    counts = {f.name: len(f.parameters) for f in functions} | dict.fromkeys(FAST_LISTS, 1)
    rows = [f'    {{"{name}", {count}, usual_{name}}},' for name, count in counts.items()]
    by_hand = [f"PyObject *usual_{name}(PyObject *const *arguments);" for name in FAST_LISTS]
    table = ["const usual_case usual_cases[] = {", *rows, "    {0},", "};"]
    brief_guards = [guards.definition(function, brief=True) for function in functions]
    return "\n".join([*brief_guards, *map(_definition, functions), *by_hand, *table])


def _definition(function: Function) -> str:
    rule = RULES.get(function.name, Rule())
    declarations, conditions, passed = [], [], []
    for position, parameter in enumerate(function.parameters):
        c_type, take, for_guard = _PARAMETERS[parameter.type.removeprefix("const ")]
        declarations.append(f"{c_type} {parameter.name};")
        conditions.append(f"{take}(arguments[{position}], &{parameter.name})")
        passed.append(for_guard.format(parameter.name))

    if rule.effect is not Effect.KEEPS:
        conditions.append("outside_callbacks(P)")
    for parameter in function.parameters:
        if parameter.is_array:
            conditions += _array_conditions(rule, parameter)
    if usual := FAST[function.name]:
        conditions.append(usual)

    result_type, failed, result = _RESULTS[function.result]
    body = [
        *declarations,
        "if (!(" + " &&\n          ".join(conditions) + "))",
        "    return UNUSUAL;",
        f"{result_type} result = brief_{function.name}({', '.join(passed)});",
        f"if ({failed})",
        "    return call_failed(P);",
        *_INVALIDATIONS[rule.effect],
        f"return {result};",
    ]
    head = f"static PyObject *usual_{function.name}(PyObject *const *arguments)"
    return head + "\n{\n" + "".join(f"    {line}\n" for line in body) + "}\n"


def _array_conditions(rule: Rule, array: Field) -> list[str]:
    """Say in C what capi/_values/pointers.py requires."""
    conditions = []
    for lengths in (rule.reads, rule.writes):
        if array.name in lengths:
            long_enough = f"{array.name}.size > {lengths[array.name].c}"
            if array.name in rule.null:
                long_enough = f"(!{array.name}.items || {long_enough})"
            conditions.append(long_enough)
    if array.base_type == "double" and array.name in rule.reads:
        conditions.append(f"all_finite({rule.reads[array.name].c}, {array.name}.items)")
    return conditions
