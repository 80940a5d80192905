"""The type aliases that all layers share."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int32]
Mask: TypeAlias = NDArray[np.bool_]
Labels: TypeAlias = NDArray[np.object_]

Key: TypeAlias = int | np.integer[Any] | str  # an index or a name
Keys: TypeAlias = Key | Sequence[Key] | NDArray[Any]
Progress: TypeAlias = bool | Callable[[int, int], object]
