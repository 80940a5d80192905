"""A result's frame by family."""

import dataclasses

import numpy as np
import pytest

import glpk_adv
from glpk_adv import Problem

from support import solved

PLACES = [f"[{town},{year}]" for town in ("Oslo", "Bern") for year in (2030, 2040)]


def supply(**options):
    rows, columns = ([family + place for place in PLACES] for family in ("need", "make"))
    return Problem(
        [1, 2, 3, 4], np.eye(4), [5, 6, 7, 8], row_names=rows, col_names=columns, **options
    )


def test_prices_unstack_by_town_and_year():
    table = glpk_adv.shadow_prices(supply()).to_frame(family="need")["up"].unstack()
    assert table.to_dict() == {2030: {"Bern": 3, "Oslo": 1}, 2040: {"Bern": 4, "Oslo": 2}}


def test_each_result_with_named_entries_takes_a_family_or_a_pattern():
    lp = solved(supply())
    for result in (lp.sensitivity(), glpk_adv.variability(lp), supply(integrality=1).solve_mip()):
        frame = result.to_frame(family="make[Bern, *]")
        assert frame["value"].to_dict() == {("Bern", 2030): 7, ("Bern", 2040): 8}
    assert lp.basis.tableau().to_frame(family="make").loc[("Oslo", 2040), "need[Oslo,2040]"] == 1
    assert set(lp.sensitivity().to_frame(family="need")["status"]) == {"at_lower"}


def test_the_levels_are_named_after_the_models_dimensions():
    ranges = solved(supply()).sensitivity()
    named = dataclasses.replace(ranges, _dimensions={"need": ("town", "year")})
    assert named.to_frame(family="need").index.names == ["town", "year"]


def test_a_wrong_family_is_refused_with_the_cause():
    ranges = solved(supply()).sensitivity()
    with pytest.raises(KeyError, match="the nearest is 'need'"):
        ranges.to_frame(family="needs")
    with pytest.raises(TypeError, match="family must be a name or a pattern"):
        ranges.to_frame(family=3)
