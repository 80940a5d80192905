"""Arrays that start at an odd address, which C must not be handed."""

import numpy as np

from glpk_adv._native.binding.library import doubles, ffi, ints

from support import solved, worked_example


def shifted(numbers, dtype=np.float64):
    array = np.frombuffer(b"\0" + np.array(numbers, dtype).tobytes(), dtype, offset=1)
    assert not array.flags.aligned
    return array


def test_c_gets_aligned_pointers():
    for pointer in (doubles(shifted([1, 2])), ints(shifted([1, 2], np.int32))):
        assert (int(ffi.cast("size_t", pointer)) % 4, list(pointer)) == (0, [1, 2])


def test_edits_take_such_arrays():
    lp = worked_example()
    lp.set_objective(shifted([1, 4]))
    lp.set_bounds(shifted([0, 1], np.int32), upper=shifted([24, 8]))
    assert round(solved(lp).objective_value, 9) == round(8 / 3 + 8, 9)
