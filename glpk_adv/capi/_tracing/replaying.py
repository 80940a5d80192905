"""Makes a trace's calls again, on capi, and compares their results."""

import os
from collections import deque
from collections.abc import Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from glpk_adv import capi
from glpk_adv._core.errors import GlpkError, GlpkValueError
from glpk_adv.capi._tracing import comparing, wording
from glpk_adv.capi._tracing.comparing import Difference, Tolerance, Verdict
from glpk_adv.capi._tracing.describing import Describer, arcs_from, data_blocks
from glpk_adv.capi._tracing.lines import Cursor, Line, Values
from glpk_adv.capi._tracing.signatures import CALLBACK, RETURN, Parameter

_DTYPES = {"int": np.intc, "double": np.float64, "size_t": np.int64}


@dataclass(frozen=True)
class Permissions:
    """What a trace may make GLPK do, beyond computing and reading models."""

    write_files: bool = False
    run_mathprog: bool = False


class _Ended(Exception):
    """Ends the replay, from within a callback too, with a verdict or a refusal."""

    def __init__(self, outcome: Verdict | str) -> None:
        self.outcome = outcome


class _LeftSearch(Exception):
    """The program left a search from its callback, by raising, jumping or dying."""


def replay(lines: Iterator[Line], tolerance: Tolerance, permissions: Permissions) -> Verdict:
    """Replay in a new environment, up to the first difference. GLPK's output is not shown."""
    capi.glp_free_env()
    try:
        with redirect_stdout(None):
            return _Replay(Cursor(lines), tolerance, permissions).run()
    except _Ended as ended:
        if isinstance(ended.outcome, str):
            raise GlpkValueError(ended.outcome) from None
        return ended.outcome
    finally:
        capi.glp_free_env()


def _in_words(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


class _Replay:
    def __init__(self, cursor: Cursor, tolerance: Tolerance, permissions: Permissions) -> None:
        self._cursor, self._tolerance, self._permissions = cursor, tolerance, permissions
        self._objects: Values = {}
        self._unwritten: set[str] = set()
        self._before: deque[Line] = deque(maxlen=comparing.CONTEXT)
        self._count = self._failures = 0

    def run(self) -> Verdict:
        for line in self._cursor.calls(0):
            self._call(line)
        report = [f"The same: {self._count} call(s)."]
        if self._failures:
            report.append(f"{self._failures} of them had failed, and the program went on.")
        if self._unwritten:
            report.append(f"{len(self._unwritten)} file(s) were not written.")
        return Verdict(True, report)

    # ---- Calls ----

    def _call(self, line: Line) -> None:
        self._count += 1
        if (
            line.error
        ):  # what capi refused cannot always be told from the trace, and changed nothing
            self._fail(line, f"raised {line.error}")
        elif line.failed:
            try:
                self._invoke(line)
            except GlpkError as error:
                self._fail(line, f"did not return. Here it raises {_in_words(error)}")
            else:
                raise self._differs(line, Difference("its outcome", "did not return", "returned"))
        else:
            self._call_and_compare(line)
        self._before.append(line)

    def _fail(self, line: Line, what: str) -> None:
        self._failures += 1
        if self._cursor.next is None:
            report = [f"Call {self._count}, the last, {what}", *self._surroundings(line)]
            raise _Ended(Verdict(False, report))

    def _call_and_compare(self, line: Line) -> None:
        try:
            values, result = self._invoke(line)
        except _LeftSearch:
            end = self._cursor.take() if self._cursor.is_at(RETURN, line.depth) else line
            self._fail(
                end, f"raised {end.error}" if end.error else "did not return from a callback"
            )
            return
        except GlpkError as error:
            recorded = wording.outcome(line) or "returned"
            outcomes = Difference("its outcome", recorded, f"raised {_in_words(error)}")
            raise self._differs(line, outcomes) from None
        if line.calls_back and not self._cursor.is_at(RETURN, line.depth):
            raise self._differs(line, Difference("its outcome", "calls back", "returned"))
        end = self._cursor.take() if line.calls_back else line
        name = end.results.get("return")
        if line.signature.result.kind == "object":
            self._objects[str(name)] = result
        # A file that could not be written then may well be thrown away now.
        is_moot = name and os.devnull in (values.get("fname"), values.get("name"))
        if line.signature.role != "incidental" and not is_moot:
            found = Describer(line.signature, values, lambda *_: str(name)).results(result)
            self._compare(line, "result", end.results, found)

    def _invoke(self, line: Line) -> tuple[Values, Any]:
        values: Values = {}
        for p in line.signature.parameters:
            values[p.name] = self._argument(line, p, values)
        for p in line.signature.parameters:
            if numbers := line.arguments.get(p.data_key):
                for block, number in zip(data_blocks(values["G"], p), numbers, strict=False):
                    getattr(block, f"set_{p.type}")(values[p.name], number)
        return values, getattr(capi, line.name)(*values.values())

    def _call_back(self, tree: capi.glp_tree, search: Line) -> None:
        depth, cursor = search.depth + 1, self._cursor
        if not cursor.is_at(CALLBACK, depth):
            raise self._differs(search, Difference("its outcome", "returned", "calls back"))
        line = cursor.take()
        self._objects[line.arguments["T"]] = tree
        found = line.arguments | {"reason": capi.glp_ios_reason(tree)}
        self._compare(line, "argument", line.arguments, found)
        for call in cursor.calls(depth):
            self._call(call)
        returns = cursor.is_at(RETURN, search.depth) and cursor.next and not cursor.next.failed
        if not returns and not cursor.is_at(CALLBACK, depth):
            raise _LeftSearch

    # ---- Differences ----

    def _compare(self, line: Line, part: str, recorded: Values, found: Values) -> None:
        if difference := comparing.first_difference(
            line.name, part, recorded, found, self._tolerance
        ):
            raise self._differs(line, difference)

    def _differs(self, line: Line, difference: Difference) -> _Ended:
        report = comparing.headline(self._count, line, difference, "recorded", "here")
        return _Ended(Verdict(False, [*report, *self._surroundings(line)]))

    def _surroundings(self, line: Line) -> list[str]:
        return [*comparing.shown(f"{line.where}:", line), *comparing.context(self._before)]

    # ---- Arguments ----

    def _argument(self, line: Line, p: Parameter, earlier: Values) -> Any:
        value = line.arguments.get(p.name, {} if p.kind == "struct" else [])
        match p.kind:
            case _ if value is None:
                return None
            case "hook" | "address":
                return None
            case "object":
                return self._object(line, value)
            case "file":
                return self._file(line, p, value)
            case "arc":
                leaving = arcs_from(earlier["G"].v[value[0]])
                return next(islice(leaving, max(0, value[1]), None), None)
            case "struct":
                return self._struct(line, p, value)
            case "pointer":
                return np.zeros(1, _DTYPES[p.type])
            case "array":
                room = max(capi.as_problem(earlier["P"]).shape) if p.writes else 0
                array = np.zeros(1 + max(room, len(value)), _DTYPES[p.type])
                array[1 : 1 + len(value)] = value
                return array
        return value

    def _object(self, line: Line, name: str) -> Any:
        if name not in self._objects:
            raise _Ended(
                f"{line.where}: no call in this trace made {name}. Another thread or process did, "
                "or it is a Problem"
            )
        return self._objects[name]

    def _file(self, line: Line, p: Parameter, name: str) -> str:
        if p.type == "mathprog" and not self._permissions.run_mathprog:
            raise _Ended(
                f"{line.where} runs the MathProg model {name!r}, which can read and write files: "
                "pass --run-mathprog if you trust it"
            )
        if p.reads and os.path.abspath(name) in self._unwritten:
            raise _Ended(f"{line.where} reads {name!r}, which the trace wrote: pass --write-files")
        if p.reads and line.results.get("return") == 0 and not os.path.exists(name):
            raise _Ended(f"{line.where} reads {name!r}, which is missing: replay where it ran")
        if p.reads or self._permissions.write_files:
            return name
        self._unwritten.add(os.path.abspath(name))
        return os.devnull

    def _struct(self, line: Line, p: Parameter, fields: Values) -> Any:
        struct = getattr(capi, p.type)()
        for name, value in fields.items():
            setattr(struct, name, value)
        if p.type == "glp_iocp":
            struct.cb_func = (
                (lambda tree, _: self._call_back(tree, line)) if struct.cb_func else None
            )
            if struct.save_sol:
                struct.save_sol = self._file(line, Parameter("", "file"), struct.save_sol)
        return struct
