import pytest
from hypothesis import settings

from glpk_adv import capi

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _fresh_terminal():
    yield
    capi.glp_free_env()
