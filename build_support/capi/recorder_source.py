"""Writes the recorder's stand-in for each of GLPK's functions; c/recorder/recorder.h shows one."""

from build_support.capi import signatures
from build_support.capi.signatures import Parameter
from build_support.header import Field, Function, Header

_PREAMBLE = """\
#include "recorder/recorder.h"

#define REAL(name) ((__typeof__(recorded_##name) *)glpk[ROUTINE_##name])
"""
_PUT_PLAIN = {"int": "put_int", "size_t": "put_int", "double": "put_double", "char": "put_string"}


def source(header: Header) -> str:
    """Return the table of names, a writer for each struct, and the stand-ins."""
    functions = signatures.traced(header)
    names = [function.name for function in functions]
    structs = {p.type for f in functions for p in signatures.parameters(f) if p.kind == "struct"}
    quoted = ", ".join(f'"{name}"' for name in names)
    parts = [
        _PREAMBLE,
        f"enum {{ {', '.join(f'ROUTINE_{name}' for name in names)} }};",
        f"const char *const routine_names[] = {{{quoted}}};",
        f"const int routine_count = {len(names)};",
        *(f'EXPORTED {_head(function)} __asm__("{function.name}");' for function in functions),
        *(_struct_writer(name, header.structs[name]) for name in sorted(structs)),
        *map(_stand_in, functions),
    ]
    return "\n".join(parts)


def _head(function: Function) -> str:
    parameters = ", ".join(map(str, function.parameters)) or "void"
    return f"{function.result} recorded_{function.name}({parameters})"


def _block(head: str, body: list[str]) -> str:
    return f"\n{head}\n{{\n" + "".join(f"    {line}\n" for line in body) + "}"


def _struct_writer(name: str, fields: list[Field]) -> str:
    body = ["bool given = is_readable(s);", 'put_literal(key, given ? "{" : "null");']
    body.append("if (!given) return;")
    for field in fields:
        if put := _PUT_PLAIN.get(field.base_type):
            body.append(f'{put}("{field.name}", s->{field.name});')
    if name == "glp_iocp":
        body.append('put_literal("cb_func", s->cb_func ? "true" : "false");')
    return _block(
        f"static void put_{name}(const char *key, const {name} *s)", [*body, 'put_text("}");']
    )


def _stand_in(function: Function) -> str:
    parameters, result = signatures.parameters(function), signatures.result(function)
    call = f"REAL({function.name})({', '.join(p.name for p in parameters)})"
    begin = f'begin_call("{function.name}", FRAME)'
    returns = function.result != "void"
    body = [
        "routines glpk;",
        f"if (!route(&glpk, CALLER) || !{begin})",
        f"    return {call};",
        *(line for p in parameters for line in _before(p, parameters)),
        "end_arguments();",
    ]
    if any(p.type == "glp_iocp" and p.reads for p in parameters):
        body.append("search s = {.reason = REAL(glp_ios_reason), .problem = P, .given = parm,")
        body.append("            .problem_of = REAL(glp_ios_get_prob)};")
        body.append("parm = watch_callback(&s);")
    body += [f"{p.name} = watch_hook({p.name});" for p in parameters if p.kind == "hook"]
    body += [f"{function.result} result = {call};" if returns else f"{call};", "begin_results();"]
    if result.kind == "object" and not any(p.kind == "object" for p in parameters):
        body.append("glpk_adv_trace_number(result, 0);")  # it is new
    if returns and result.kind != "address":
        body.append(_put(result, "result"))
    for p in parameters:
        # A routine that gives a code may leave what its pointers point to as it was.
        condition = "result == 0 && " if p.kind == "pointer" and returns else ""
        if p.kind == "offset" and p.writes:
            body.append(_put_graph_data(p))
        elif p.writes and p.kind != "file":
            body.append(f"if ({condition}{p.name}) {_put_content(p, p.writes, parameters)}")
    return _block(_head(function), [*body, "end_call();", *["return result;"] * returns])


def _before(p: Parameter, parameters: list[Parameter]) -> list[str]:
    if p.kind == "address":
        return []
    if p.kind == "offset" and p.reads:
        return [_put(p, p.name), _put_graph_data(p)]
    if p.kind not in ("array", "struct", "pointer"):
        return [_put(p, p.name)]
    if p.reads:
        return [_put_content(p, p.reads, parameters)]
    return [f'if (!{p.name}) put_literal("{p.name}", "null");']


def _put(p: Parameter, value: str) -> str:
    """Write what is passed by value."""
    if p.kind == "object":
        return f'put_object("{p.name}", "{p.type}", {value});'
    if p.kind == "hook":
        return f'put_literal("{p.name}", {value} ? "true" : "false");'
    writer = {"text": "string", "file": "string", "offset": "int"}.get(p.kind, p.kind)
    return f'put_{writer}("{p.name}", {value});'


def _put_content(p: Parameter, length: str, parameters: list[Parameter]) -> str:
    """Write what a pointer points to."""
    if p.kind == "pointer":
        return f'{_PUT_PLAIN[p.type]}("{p.name}", *{p.name});'
    if p.kind == "struct":
        return f'put_{p.type}("{p.name}", {p.name});'
    if length in ("m", "n"):
        home = parameters[0]
        problem = home.name if home.type == "prob" else f"REAL(glp_ios_get_prob)({home.name})"
        count = "glp_get_num_rows" if length == "m" else "glp_get_num_cols"
        length = f"{home.name} ? REAL({count})({problem}) : 0"
    return f'put_{p.type}s("{p.name}", {p.name}, {"result" if length == "return" else length});'


def _put_graph_data(p: Parameter) -> str:
    of_arcs, is_int = int(p.name.startswith("a_")), int(p.type == "int")
    return f'put_graph_data("{p.name}[]", G, {of_arcs}, {is_int}, {p.name});'
