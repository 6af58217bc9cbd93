"""Chains of flats: orders of the columns along which the rank grows late."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Sequence

import numpy as np

from . import backend, linear
from .field import Array, Field
from .twins.walk import contract


def climb(field: Field, matrix: Array, start: Sequence[int] | Array, seed: int) -> Array:
    """
    Return the rank at which each column joins a chain of flats.

    The chain takes in the columns of ``start`` in turn, and then always a largest class of parallel columns.
    """
    if matrix.size == 0:
        return np.zeros(matrix.shape[1], dtype=np.int64)
    native = backend.native(field)
    if native:
        return native.climb(matrix, start, seed)
    levels = np.full(matrix.shape[1], -1)
    wanted, rng = iter(start), random.Random(seed)
    for level in range(len(matrix) + 1):
        levels[(levels < 0) & ~(matrix != 0).any(axis=0)] = level
        if levels.min() >= 0:
            break
        column = next((c for c in wanted if levels[c] < 0), None)
        if column is None:
            column = _column_of_largest_class(field, matrix, np.flatnonzero(levels < 0), rng)
        linear.heartbeat_if_large(matrix)
        matrix = contract(field, matrix, column)[0]
    return levels


def _column_of_largest_class(field: Field, matrix: Array, columns: Array, rng: random.Random) -> int:
    entries = matrix[:, columns]
    leading = entries[(entries != 0).argmax(axis=0), np.arange(len(columns))]
    keys = list(map(tuple, field.multiply(entries, field.invert(leading)).T.tolist()))
    sizes = Counter(keys)
    return int(columns[max(range(len(keys)), key=lambda i: (sizes[keys[i]], rng.random()))])
