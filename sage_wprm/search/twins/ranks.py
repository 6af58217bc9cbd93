"""The twin of ``native/ranks.h``."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..field import Array, Field
from .walk import Walk, contract, zero_columns


def explore(field: Field, walk: Walk, source: Array, all_free: int) -> Iterable[int]:
    counts = np.zeros((len(source) + 1, all_free + 1, source.shape[1] + 1), dtype=np.int64)

    def extend(matrix: Array, depth: int, free: int, start: int, loose: int) -> None:
        zeros = zero_columns(matrix)
        for column, fresh in walk.children(depth, (start + np.flatnonzero(~zeros[start:])).tolist()):
            smaller, pivot = contract(field, matrix, column)
            still_free, earlier = free - (pivot < free), loose + int(zeros[start:column].sum())
            later = int(zero_columns(smaller)[column + 1 :].sum())
            counts[depth + 1, all_free - still_free, earlier + later] += fresh
            extend(smaller, depth + 1, still_free, column + 1, earlier)

    extend(source, 0, all_free, 0, 0)
    return counts.ravel()
