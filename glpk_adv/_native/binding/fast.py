"""Loads the extension's second module, whose types are written in C: see c/entry/ and fast.pyi."""

from importlib.util import module_from_spec, spec_from_file_location

import glpk_adv._native.binding.library  # noqa: F401  (it explains a missing extension)
from glpk_adv._native import _glpk

_module = module_from_spec(spec_from_file_location("glpk_adv._native._fast", _glpk.__file__))

Lock = _module.Lock
IntItems = _module.IntItems
DoubleItems = _module.DoubleItems
Entry = _module.Entry
bind = _module.bind
