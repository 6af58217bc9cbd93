"""What the plain kernels share: the twin of ``native/tree.h``, and the contraction of a column."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..field import Array, Field


class Walk:
    """The part of a tree that a work unit covers."""

    def __init__(self, path: Sequence[int], floor: int, seconds: float) -> None:
        self.path = list(path)
        self.resume: list[int] | None = None
        self.halted = False
        self._replay = len(path)
        self._floor = floor
        self._deadline = time.monotonic() + seconds

    def first_child(self, depth: int) -> int:
        return self.path[depth] if depth < self._replay else 0

    def children(self, depth: int, candidates: Iterable[int]) -> Iterator[tuple[int, bool]]:
        """Yield the children to go down to, and whether each one itself belongs to the unit."""
        for child in candidates:
            if depth < self._replay:
                if child < self.path[depth]:
                    continue
                on_path = child == self.path[depth]
                if not on_path or depth + 1 == self._replay:
                    self._replay = 0
                if on_path:
                    yield child, not self._replay
                    self._replay = 0
                    continue
            if depth < self._floor or self.halted:
                return
            self.path[depth:] = [child]
            if time.monotonic() >= self._deadline:
                self.resume, self.halted = self.path.copy(), True
                return
            yield child, True


def contract(field: Field, matrix: Array, column: int) -> tuple[Array, int]:
    """Return a basis of the words that vanish in a non-zero column, and the row that was used up."""
    pivot = int(np.flatnonzero(matrix[:, column])[0])
    rest = np.delete(matrix, pivot, axis=0)
    factors = field.multiply(rest[:, column], field.negate(field.invert(matrix[pivot, column])))
    return field.add(rest, field.multiply(factors[:, None], matrix[pivot])), pivot


def zero_columns(matrix: Array) -> Array:
    return ~(matrix != 0).any(axis=0)
