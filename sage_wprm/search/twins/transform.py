"""The twin of the counting kernel of ``native/transform.h``."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..field import Array, Field
from .walk import Walk


def explore(field: Field, walk: Walk, matrix: Array, tail: int, _: int) -> Iterable[int]:
    counts = np.zeros((2, matrix.shape[1] + 1), dtype=np.int64)
    for started, weights in cosets(field, walk, matrix, tail, len(matrix)):
        counts[0 if started else 1] += np.bincount(weights, minlength=counts.shape[1])
    return counts.ravel()


def cosets(field: Field, walk: Walk, matrix: Array, tail: int, leading: int) -> Iterator[tuple[bool, Array]]:
    """Yield, for each leaf, whether its leader is not zero, and the weights by the message of the tail."""
    p, q, head = field.characteristic, field.order, len(matrix) - tail
    units = [p**i for i in range(field.degree)]
    factors = np.array([factor for unit in units for factor in range(unit, 2 * unit)])

    def readings(word: Array) -> Array:
        return field.multiply(factors[:, None], word).ravel().astype(np.int64) % p

    basis = [field.multiply(row, unit) for row in matrix[head:] for unit in units]
    places = sum(p**digit * readings(word) for digit, word in enumerate(basis))

    def extend(leader: Array, row: int, started: bool) -> Iterator[tuple[bool, Array]]:
        if row == head:
            counts = np.bincount(readings(leader) * q**tail + places, minlength=p * q**tail)
            zeros = _transformed(counts.reshape(p, -1), p, len(basis))[0]
            yield started, (len(factors) * len(leader) - zeros) // (q // p)
        elif started or row != leading:
            for coefficient, _ in walk.children(row, range(walk.first_child(row), q if started else 2)):
                longer = field.add(leader, field.multiply(matrix[row], coefficient))
                yield from extend(longer, row + 1, started or coefficient > 0)

    return extend(np.zeros_like(matrix[0]), 0, False)


def _transformed(counts: Array, p: int, digits: int) -> Array:
    """Turn the counts of columns by (leader's value, entries) into those by (word's value, message)."""
    values = np.arange(p)
    for _ in range(digits):
        # The highest digit of the entries goes, and a digit of the message comes in as the lowest.
        by_digit = counts.reshape(p, p, -1)
        shifted = [sum(by_digit[(values - m * a) % p, a] for a in range(p)) for m in range(p)]
        counts = np.stack(shifted, axis=-1)
    return counts.reshape(p, -1)
