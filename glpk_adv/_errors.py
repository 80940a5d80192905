"""Pickles of releases 0.1.0 and 0.2.0 name exceptions by this module."""

from glpk_adv._core.errors import *  # noqa: F403
