"""Parses the solution files that are XML, JSON or CSV."""

import csv
import json
import re

from glpk_adv._core.status import Status, VarStatus
from glpk_adv._io.solutions.statement import Entry, Statement, number

_CPLEX_PLACES = {"BS": VarStatus.BASIC, "LL": VarStatus.AT_LOWER, "UL": VarStatus.AT_UPPER}
_FORMULA_GUARD = re.compile(r"^'(?=\s*[=+@-])")


def cplex_xml(said: Statement) -> None:
    """Parse CPLEX's solution or MIP start, or the first of several."""
    from xml.etree import ElementTree  # slow to import

    root = ElementTree.fromstring(said.source.text.decode().strip())
    solution = next(root.iter("CPLEXSolution"), None)
    if solution is None:
        raise ValueError("it is XML, but has no CPLEXSolution")
    header = {key: value for tag in solution.iter("header") for key, value in tag.items()}
    said.take_status(header.get("solutionStatusString", ""))
    if "objectiveValue" in header:
        said.objective = number(header["objectiveValue"])
    level = header.get("writeLevel", "1")  # 2 and 4 have the integer columns only
    said.omits = "nothing" if level == "1" else "zeros" if level == "3" else "open"
    for listed, kind in ((said.rows, "constraint"), (said.cols, "variable")):
        for tag in solution.iter(kind):
            value, dual = (
                number(tag.attrib[key]) if key in tag.attrib else None for key in ("value", "dual")
            )
            status = (
                _CPLEX_PLACES.get(tag.attrib["status"], VarStatus.FREE)
                if "status" in tag.attrib
                else None
            )
            listed.append((tag.attrib["name"], Entry(None, value, dual, status)))


def our_json(said: Statement) -> None:
    """Parse the output of ``glpk-adv solve --format json``."""
    document = json.loads(said.source.text)
    said.status = Status(document["status"])
    if document["objective_value"] is not None:
        said.objective = number(document["objective_value"])
    for record in document["variables"]:
        _take(said, record["kind"], str(record["name"]), record["value"])


def our_csv(said: Statement) -> None:
    """Parse the output of ``glpk-adv solve --format csv``."""
    try:
        for record in csv.DictReader(said.lines(), restval=""):
            _take(said, record["kind"], _FORMULA_GUARD.sub("", record["name"]), record["value"])
    except csv.Error as error:
        raise ValueError(str(error)) from None


def _take(said: Statement, kind: str, name: str, value: str | float) -> None:
    {"row": said.rows, "column": said.cols}[kind].append((name, Entry(said.line, number(value))))
