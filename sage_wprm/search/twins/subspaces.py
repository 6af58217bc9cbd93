"""The twin of ``native/subspaces.h``."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .. import linear
from ..field import Array, Field
from .walk import Walk


def explore(field: Field, walk: Walk, matrix: Array, leading: int) -> Iterable[int]:
    p, q = field.characteristic, field.order
    counts = np.zeros((leading + 1, matrix.shape[1] + 1), dtype=np.int64)

    def gray_code(number: int, entries: int) -> list[int]:
        digits = [(number // p**i - number // p ** (i + 1)) % p for i in range(entries * field.degree)]
        return [sum(digits[j * field.degree + i] * p**i for i in range(field.degree)) for j in range(entries)]

    def extend(support: Array, depth: int, below: int, inherited: list[int]) -> None:
        total = q ** len(inherited) * (q**below - 1) // (q - 1)
        for number, fresh in walk.children(depth, range(walk.first_child(depth), total)):
            free_rows, pivot = inherited, below - 1
            while number >= q ** len(free_rows):
                number -= q ** len(free_rows)
                free_rows, pivot = [*free_rows, pivot], pivot - 1
            message = np.array([[1, *gray_code(number, len(free_rows))]], dtype=field.dtype)
            wider = support | (linear.matmul(field, message, matrix[[pivot, *free_rows]])[0] != 0)
            counts[depth + 1, wider.sum()] += fresh
            extend(wider, depth + 1, pivot, free_rows)

    extend(np.zeros(matrix.shape[1], dtype=bool), 0, leading, list(range(leading, len(matrix))))
    return counts.ravel()
