"""Names the parts of a Pyomo component's index after the sets that it is indexed by."""

from collections.abc import Iterable
from typing import Any

from glpk_adv._core.families import Dimensions, family_of


def dimensions(items: Iterable[Any]) -> Dimensions:
    """Return the dimensions of these variables' and constraints' families."""
    found = {}
    for item in {id(item.parent_component()): item for item in items}.values():
        family = family_of(item.name)
        if family in found:
            continue
        titles: list[str | None] = []
        while item.parent_block() is not None:  # the indexes of its blocks come before its own
            if (component := item.parent_component()).is_indexed():
                titles[:0] = [t for part in component.index_set().subsets() for t in _titles(part)]
            item = item.parent_block()
        if titles:
            found[family] = _distinct(titles)
    return found


def _titles(indexes: Any) -> list[str | None]:
    """Name each part of a set's members. A set of tuples goes by the sets that it is within."""
    block, name = indexes.parent_block(), indexes.local_name
    if block is None or block.component(name) is not indexes:  # a list or a range, in the model
        name = None
    if indexes.dimen == 1 or not isinstance(indexes.dimen, int):
        return [name]
    factors = list(indexes.domain.subsets())
    if len(factors) > 1:
        return [title for factor in factors for title in _titles(factor)]
    return [name] * indexes.dimen


def _distinct(titles: list[str | None]) -> tuple[str | None, ...]:
    """Number those that repeat, as ``nodes_1`` and ``nodes_2``."""
    return tuple(
        f"{title}_{titles[: place + 1].count(title)}"
        if title and titles.count(title) > 1
        else title
        for place, title in enumerate(titles)
    )
