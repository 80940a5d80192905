import signal

import pytest
from hypothesis import settings

from glpk_adv import capi

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# A background job ignores Ctrl-C, and so would its children: a test that sends it would hang.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def _fresh_terminal():
    yield
    capi.glp_free_env()
