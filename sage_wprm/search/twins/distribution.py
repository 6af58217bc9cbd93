"""The twin of ``native/distribution.h``."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

import numpy as np

from .. import linear
from ..field import Array, Field
from .walk import Walk


def explore(field: Field, walk: Walk, matrix: Array, tail: int) -> Iterable[int]:
    head, length = len(matrix) - tail, sum(matrix.shape)
    messages = np.array(list(product(*[range(field.order) for _ in range(tail)])), dtype=field.dtype)
    table, tail_weights = linear.matmul(field, messages, matrix[head:]), (messages != 0).sum(axis=1)
    counts = np.zeros((2, length + 1), dtype=np.int64)

    def extend(total: Array, row: int, weight: int) -> None:
        if row == head:
            weights = weight + tail_weights + (field.add(table, total) != 0).sum(axis=1)
            counts[0 if weight else 1] += np.bincount(weights, minlength=length + 1)
            return
        for coefficient, _ in walk.children(row, range(walk.first_child(row), field.order if weight else 2)):
            extend(
                field.add(total, field.multiply(matrix[row], coefficient)),
                row + 1,
                weight + bool(coefficient),
            )

    extend(np.zeros_like(matrix[0]), 0, 0)
    return counts.ravel()
