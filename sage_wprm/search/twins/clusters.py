"""The twin of ``native/clusters.h``."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..field import Array, Field
from .light import is_in_subcode
from .walk import Walk


def explore(field: Field, walk: Walk, matrix: Array, checks: int, weight: int) -> Iterable[int]:
    starts, parity, subcode = matrix[0], matrix[1:checks], matrix[checks:]
    units, pattern = field.order - 1, parity != 0
    heaviest = int(pattern.sum(axis=0).max())
    found: list[int] = []

    def grow(columns: list[int], values: list[int], syndrome: Array, is_open: Array) -> None:
        if not columns:
            choices = np.flatnonzero(starts)
        elif syndrome.any():
            failing = np.flatnonzero(syndrome)
            open_entries = pattern[failing] & is_open
            choices = np.flatnonzero(open_entries[open_entries.sum(axis=1).argmin()])
        else:
            if not is_in_subcode(field, subcode, columns, values):
                found[:], walk.halted = columns, True
            return
        coefficients = units if columns else 1

        def syndrome_of(child: int) -> Array:
            rank, value = divmod(child, coefficients)
            return field.add(syndrome, field.multiply(parity[:, choices[rank]], value + 1))

        def repairable() -> Iterator[int]:
            room = heaviest * (weight - len(columns) - 1)
            for child in range(walk.first_child(len(columns)), len(choices) * coefficients):
                if np.count_nonzero(syndrome_of(child)) <= room:
                    yield child

        for child, _ in walk.children(len(columns), repairable()):
            rank, value = divmod(child, coefficients)
            still_open = is_open.copy()
            still_open[choices[: rank + 1] if columns else slice(choices[rank] + 1)] = False
            grow([*columns, int(choices[rank])], [*values, value + 1], syndrome_of(child), still_open)

    grow([], [], np.zeros(len(parity), dtype=field.dtype), np.ones(matrix.shape[1], dtype=bool))
    return found
