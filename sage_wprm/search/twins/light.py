"""What the searches for light words share: the twin of ``native/light.h``."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import linear
from ..field import Array, Field


def is_in_subcode(field: Field, echelon: Array, columns: Sequence[int], values: Sequence[int]) -> bool:
    """Return whether the word with these non-zero entries is in the span of a reduced echelon matrix."""
    if not len(echelon):
        return False
    word = np.zeros((1, echelon.shape[1]), dtype=field.dtype)
    word[0, list(columns)] = values
    message = word[0, (echelon != 0).argmax(axis=1)]
    used = message != 0
    return bool((linear.matmul(field, message[None, used], echelon[used]) == word).all())
