"""Splits names such as ``flow[Oslo, 2030]`` into a family and an index, and matches patterns."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from difflib import get_close_matches
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from glpk_adv._core.errors import GlpkKeyError
from glpk_adv._core.optional import require
from glpk_adv._core.types import Ints, Labels

Parts: TypeAlias = tuple[str, ...]
Names: TypeAlias = Sequence[str] | Labels
Dimensions: TypeAlias = Mapping[str, tuple[str | None, ...]]  # what each family's parts are called

_PLAIN = re.compile(r"""([^][(){}]+)[\[(]([^][(){}'"]*)[\])]""")
_ONE_INDEX = re.compile(r"([^][(){}]+)[\[(][^][(){}]*[\])]")
# A quotation counts only as a whole part, so that the apostrophe in "L'Aquila" is a letter.
_TOKEN = re.compile(
    r"""(?<=[\[({,])[ _]*(?:'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.|"")*")\s*(?=[\])},])"""
    r"""|[][(){},]|[^][(){},]+"""
)
_OPENING, _CLOSING = {"[", "(", "{"}, {"]", ")", "}"}
_WRITERS_MARK = re.compile(r"_|#\d+")  # what Pyomo's and linopy's LP writers put after an index
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,17}")
_DATE = re.compile(r"\d{4}-\d\d-\d\d([ T_]\d\d:\d\d(:\d\d(\.\d{3}|\.\d{6})?)?([+-]\d\d:\d\d)?)?")
_IGNORED = str.maketrans("", "", " '\"")


def split(name: str) -> tuple[str, Parts]:
    """Return a name's family and the parts of its index.

    A name without an index is a family of its own. The indexes of blocks come first, so that
    ``site[2].make[tea]`` is of the family ``site.make``, with the parts "2" and "tea".
    """
    plain = _PLAIN.fullmatch(name)
    if plain and plain[1][-1] != "_":
        # A file has "_" for a space, as in flow[Oslo,_2030].
        comma = ",_" if name.count(",_") == name.count(",") else ","
        return plain[1].strip(), tuple([part.strip() for part in plain[2].split(comma)])
    family, parts, depth = "", [], 0
    pieces: list[str] = []
    for token in _TOKEN.findall(name):
        depth += (token in _OPENING) - (token in _CLOSING)
        if depth < 0:
            break
        if depth == 1 and token in _OPENING:
            continue
        if depth == 1 and token == ",":
            parts.append("".join(pieces))
            pieces = []
        elif depth:
            pieces.append(token)
        elif token in _CLOSING:
            parts.append("".join(pieces))
            pieces = []
        elif not (parts and _WRITERS_MARK.fullmatch(token)):
            family += token
    if depth or not parts or not family:
        return name, ()
    if name.startswith(family + "(") and family.endswith("_"):  # PuLP's flow_('Oslo',_2030)
        family, parts = family[:-1], [part.removeprefix("_") for part in parts if part]
    return family.strip(), tuple(piece for part in parts for piece in _unwrapped(part.strip()))


def _unwrapped(part: str) -> Parts:
    """Take the quotes off a part, or spread a tuple."""
    if len(part) > 1 and part[0] == part[-1] and part[0] in "'\"":
        return (re.sub(rf"\\(.)|{part[0]}({part[0]})", r"\1\2", part[1:-1]),)
    if part.startswith("(") and part.endswith(")") and "," in part:
        family, parts = split(f"tuple{part}")
        if family == "tuple":
            return parts
    return (part,)


def family_of(name: str) -> str:
    """Return a name's family, sooner than `split` does."""
    if not (plain := _ONE_INDEX.fullmatch(name)):
        return split(name)[0]
    return (plain[1].removesuffix("_") if name[-1] == ")" else plain[1]).strip()


def group(names: Iterable[str]) -> dict[str, list[int]]:
    """Return the positions of each family's members, with the families as they first come."""
    members: dict[str, list[int]] = {}
    for position, name in enumerate(names):
        members.setdefault(family_of(name), []).append(position)
    return members


def matching(names: Names, pattern: str, exact_wins: bool = True) -> Ints:
    """Return the positions of the names that a name, a family or a pattern stands for, if any.

    In a pattern, ``*`` is any text within the family or within one part. Spaces, quotes and the
    kind of bracket do not matter. A block stands for all that it holds.
    """
    if exact_wins and (exact := [k for k, name in enumerate(names) if name == pattern]):
        return np.array(exact, np.int32)
    family, parts = split(pattern.strip())
    start = re.split(r"[.*]", _bare(family))[0]
    candidates = [k for k, name in enumerate(names) if start in name.replace(" ", "")]
    fits_part = [_matcher(part) for part in parts]
    is_whole_index = pattern.rstrip()[-1:] in _CLOSING and parts not in ((), ("*",))

    def members(fits_family: Callable[[str], bool], is_whole: bool) -> list[int]:
        if not parts:
            return [k for k in candidates if fits_family(family_of(names[k]))]
        return [
            k
            for k, (own_family, own) in ((k, split(names[k])) for k in candidates)
            if fits_family(own_family)
            and (len(own) == len(parts) if is_whole else len(own) >= len(parts))
            and all(fits(part) for fits, part in zip(fits_part, own, strict=False))
        ]

    found = members(_matcher(family), is_whole_index) or members(_matcher(f"{family}.*"), False)
    return np.array(found, np.int32)


def select(names: Names, pattern: str, exact_wins: bool = True) -> Ints:
    """Do as `matching`, but raise if nothing matches, and say what would."""
    found = matching(names, pattern, exact_wins)
    if len(found):
        return found
    members = group(names)
    indexed = [family for family, places in members.items() if names[places[0]] != family]
    close = get_close_matches(split(pattern)[0], members if len(members) < 5000 else indexed, 1)
    if close:
        hint = f"the nearest is {close[0]!r}"
        if close[0] in indexed:
            hint += f", with names such as {names[members[close[0]][0]]!r}"
    elif indexed:
        hint = f"the families are {', '.join(map(repr, indexed[:8]))}{', ...' * (len(indexed) > 8)}"
    else:
        hint = "no name has an index in brackets, but * stands for any text"
    raise GlpkKeyError(f"no name, family or pattern matches {pattern!r:.80}: {hint}")


def _bare(text: str) -> str:
    return text.translate(_IGNORED)


def _matcher(pattern: str) -> Callable[[str], bool]:
    """Return a test of a family or of a part, which remembers its answers."""
    first, *others = _bare(pattern).split("*")
    date = _date(pattern)

    @cache
    def fits(text: str) -> bool:
        if not others:
            return _bare(text) == first or (date is not None and _date(text) == date)
        rest = _bare(text)
        if not rest.startswith(first):
            return False
        rest = rest[len(first) :]
        for middle in others[:-1]:  # a regular expression could take exponential time
            if (place := rest.find(middle)) < 0:
                return False
            rest = rest[place + len(middle) :]
        return rest.endswith(others[-1])

    return fits


def _date(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(text) if _DATE.fullmatch(text) else None
    except ValueError:
        return None


def index(names: Names, dimensions: Dimensions | None = None) -> Any:
    """Return a pandas index of these names' parts, with a level for each.

    A level that is all whole numbers, or all dates, has that type. Where the names are of several
    families, or have no index, the first level is the family.
    """
    pandas = require("pandas", "pandas")
    pairs = [split(name) for name in names]
    families = [family for family, _ in pairs]
    distinct = set(families)
    width = max((len(parts) for _, parts in pairs), default=0)
    columns = zip(*(parts + ("",) * (width - len(parts)) for _, parts in pairs), strict=True)
    levels = [_level(column, pandas) for column in columns]
    known = {(dimensions or {}).get(family, ()) for family in distinct}
    titles = list(known.pop()) if len(known) == 1 else []
    if len(titles) != width:
        titles = [None] * width
    if len(distinct) != 1 or not width:
        levels, titles = [pandas.Index(families), *levels], ["family", *titles]
    if len(levels) == 1:
        return levels[0].rename(titles[0])
    return pandas.MultiIndex.from_arrays(levels, names=titles)


def _level(parts: Parts, pandas: Any) -> Any:
    codes, texts = pandas.factorize(np.array(parts, object))
    values: list[Any] = texts.tolist()
    if all(map(_WHOLE.fullmatch, values)):
        values = list(map(int, values))
    elif all(dates := list(map(_date, values))):
        values = dates
    return pandas.Index(values).take(codes)
