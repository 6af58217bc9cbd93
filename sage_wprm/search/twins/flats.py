"""The twin of ``native/flats.h``."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..field import Array, Field
from .walk import Walk, contract, zero_columns


def explore(
    field: Field, walk: Walk, source: Array, budget: int, free: int, target: int, ceiling: int
) -> Iterable[int]:
    columns = source.shape[1]
    found: list[int] = []

    def candidates(matrix: Array, zeros: Array, rows: int, start: int, count: int) -> Iterator[int]:
        for column in range(start, columns):
            if count * columns < column * target:
                return
            if zeros[column]:
                count += 1
            elif matrix[:rows, column].any():
                yield column

    def extend(matrix: Array, depth: int, budget: int, free: int, start: int) -> None:
        nonlocal target
        zeros = zero_columns(matrix)
        choices = candidates(matrix, zeros, len(matrix) if budget else free, start, int(zeros[:start].sum()))
        for column, _ in walk.children(depth, choices):
            smaller, pivot = contract(field, matrix, column)
            more = zero_columns(smaller)
            if (more[:column] != zeros[:column]).any():
                continue
            if more.sum() >= target:
                found[:] = [more.sum(), *((walk.path[0] + c) % columns for c in walk.path[1 : depth + 1])]
                target = found[0] + 1
                walk.halted |= target > ceiling
            if budget + free > 1:
                extend(smaller, depth + 1, budget - (pivot >= free), free - (pivot < free), column + 1)

    for rotation, _ in walk.children(0, range(columns)):
        extend(np.roll(source, -rotation, axis=1), 1, budget, free, 0)
    return found
