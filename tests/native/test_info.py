import pytest

from glpk_adv import StateError
from glpk_adv._native.binding import info


def test_this_build_has_a_sound_exact_method():
    assert info.exact_is_sound()
    info.require_sound_exact()


def test_an_unsound_exact_method_is_refused_with_a_remedy(monkeypatch):
    monkeypatch.setattr(info, "exact_is_sound", lambda: False)
    with pytest.raises(StateError, match="wrong answers.*GLPK_ADV_GLPK=system"):
        info.require_sound_exact()
