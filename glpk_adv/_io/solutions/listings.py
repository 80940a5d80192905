"""Parses the solution files that have a variable on each line.

In all of them a row's dual is the objective's rate of change, for a maximum too.
"""

import re

from glpk_adv._core.status import Status, VarStatus
from glpk_adv._io.formats import is_signed
from glpk_adv._io.solutions.statement import Entry, Statement, number

BASIC, LOWER, UPPER = VarStatus.BASIC, VarStatus.AT_LOWER, VarStatus.AT_UPPER
_TRUNCATED = "the file ends early"
_GLPSOL_PLACES = dict(zip("blufs", VarStatus, strict=True))
_GLPSOL_STATUSES = {  # the kind of solution, then its primal and dual status
    r"bas f f|(ipt|mip) o": Status.OPTIMAL,
    r"bas n .|mip n": Status.INFEASIBLE,
    r"bas f n": Status.UNBOUNDED,
    r"bas . n|ipt n": Status.INFEASIBLE_OR_UNBOUNDED,
    r"bas f .": Status.FEASIBLE_BASIS,
    r"bas i .": Status.INFEASIBLE_BASIS,
    r"\w+ u.*": Status.UNSOLVED,
}
_HIGHS_PLACES = {"0": LOWER, "1": BASIC, "2": UPPER, "3": VarStatus.FREE, "4": LOWER}
_COIN_LINE = re.compile(r"(?:\*\*)?\s*(\d+) +(\S.*?)\s+(\S+)\s+(\S+)")
_OBJECTIVE = re.compile(r"(?:# *)?(?:objective value *[:=]|=obj=)\s*(\S+)", re.IGNORECASE)
_SCIP_NOTE = re.compile(r"\s*\(obj:\S*\)$")


def glpsol(said: Statement) -> None:
    """Parse what ``glpsol -w`` writes, which has no names."""
    said.digits, kind = 15, ""
    for line in said.lines():
        code, *fields = line.split()
        if code == "s":
            kind, _, _, *verdict, objective = fields
            words = " ".join([kind, *verdict])
            known = (each for form, each in _GLPSOL_STATUSES.items() if re.fullmatch(form, words))
            said.status, said.objective = next(known, None), number(objective)
        elif code in ("i", "j"):
            place = int(fields.pop(0)) - 1
            status = _GLPSOL_PLACES[fields.pop(0)] if kind == "bas" else None
            dual = None if kind == "mip" else number(fields[1])
            entry = Entry(said.line, number(fields[0]), dual, status)
            (said.rows if code == "i" else said.cols).append((place, entry))
        elif code == "e":
            break
    else:
        raise ValueError(_TRUNCATED)
    if said.status is Status.UNSOLVED:  # as after presolve found no optimum: the zeros mean nothing
        said.rows, said.cols, said.objective = [], [], None


def highs(said: Statement) -> None:
    """Parse HiGHS's solution, whole or sparse, and its basis, alone or at a solution's end."""
    said.digits, said.resolution = 15, 1e-13
    lines, part, has_names = said.lines(), "value", True
    entries = {"Columns": said.cols, "Rows": said.rows}
    for line in lines:
        words = line.split()
        if line == "Model status":
            said.take_status(next(lines, ""))
        elif words[0] == "Objective":
            said.objective = number(words[1])
        elif line.startswith("# Dual"):
            part = "dual"
        elif line.startswith("HiGHS"):
            part, has_names = "status", words[1] != "v1"
        elif words[0] == "#" and words[1] in entries:
            count, listed = abs(int(words[2])), entries[words[1]]
            if is_sparse := words[2].startswith("-") or "sparse" in words:
                said.omits = "zeros"
            codes = [] if has_names or not count else next(lines, "").split()
            for place in range(count):
                if not has_names:
                    name: str | int = place
                    word = codes[place]
                elif fields := next(lines, "").rsplit(None, 1 + is_sparse):
                    name, word = fields[0], fields[1]
                else:
                    raise ValueError(_TRUNCATED)
                if place == len(listed):
                    listed.append((name, Entry(said.line)))
                fact = _HIGHS_PLACES[word] if part == "status" else number(word)
                setattr(listed[place][1], part, fact)


def mps_basis(said: Statement) -> None:
    """Parse an MPS basis. Clp puts a value last, with too few digits to be of use."""
    said.omits = "defaults"
    for line in said.lines():
        code, *names = line.split()
        if code == "ENDATA":
            return
        if code in ("XL", "XU"):
            said.cols.append((names[0], Entry(said.line, status=BASIC)))
            said.rows.append((names[1], Entry(said.line, status=UPPER if code == "XU" else LOWER)))
        elif code in ("LL", "UL", "BS"):
            status = {"LL": LOWER, "UL": UPPER, "BS": BASIC}[code]
            said.cols.append((names[0], Entry(said.line, status=status)))
        elif code != "NAME" and not code.startswith("*"):
            raise ValueError("expected XL, XU, LL, UL or BS")
    raise ValueError(_TRUNCATED)


def coin(said: Statement) -> None:
    """Parse a solution of Clp or CBC. Rows, if any, come first, and then the count restarts."""
    said.omits, said.digits, said.resolution = "zeros", 8, 1e-8
    lines = said.lines()
    words, _, objective = next(lines).partition(" - objective value ")
    said.take_status(words)
    if "no integer solution" in words:  # the relaxation's follows
        return
    said.objective = number(objective)
    if re.fullmatch(r"-?\d+\.\d{8}", objective):  # CBC's
        said.objective_rounding = 5e-9
    last = -1
    for line in lines:
        if not (fields := _COIN_LINE.fullmatch(line)):
            raise ValueError("expected an index, a name and two numbers")
        if int(fields[1]) <= last and not said.rows:
            said.rows, said.cols = said.cols, []
        last = int(fields[1])
        said.cols.append((fields[2], Entry(said.line, number(fields[3]), number(fields[4]))))


def names_and_values(said: Statement) -> None:
    """Parse a name and a value on each line, as from Gurobi, SCIP, MIPLIB or `Solution.write`."""
    text, longest = said.source.text, 0
    is_ours, is_gurobis = is_signed(text), bool(re.match(rb"(#.*\n)?# Objective value = ", text))
    for line in said.lines():
        if objective := _OBJECTIVE.fullmatch(line):
            said.objective = number(objective[1])
        elif line.startswith("# Status = ") and is_ours:
            said.status = Status(line.partition(" = ")[2])
        elif line.startswith("solution status:"):
            said.take_status(line)
        elif not re.match(r"#(?![^\s#]\S* \S+$)|no solution available", line):
            fields = _SCIP_NOTE.sub("", line).rsplit(None, 1)
            if len(fields) < 2:
                raise ValueError("expected a name and a value")
            said.cols.append((fields[0], Entry(said.line, number(fields[1]))))
            if "." in fields[1]:
                mantissa = fields[1].lower().partition("e")[0]
                longest = max(longest, len(mantissa.replace(".", "").lstrip("+-0")))
    if is_ours and said.objective is None:
        said.omits = "open"
    elif is_ours or is_gurobis:
        said.omits = "nothing"
    elif b"objective value:" in text:  # SCIP's
        said.omits, said.digits, said.resolution = "zeros", 15, 1e-9
    else:  # short numbers were typed rather than rounded
        said.omits, said.digits = "zeros", longest if 6 <= longest < 17 else None
