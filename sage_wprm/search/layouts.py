"""
The automorphisms that show in the order of the columns: those of quasi-cyclic and quasi-twisted codes.

Write the columns into a grid of shape `a \\times m \\times c`, and turn its middle axis by one place. Blocks
of circulants have `c = 1`, and interleaved ones `a = 1`. Codes over `Z_l \\times Z_m`, such as bivariate
bicycle and toric codes, have one such grid for each factor.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from . import backend, clock, linear, symmetry
from .field import Array, Field

_PROBE_WORDS = 6
# The number of layouts that are tried, times the length.
_NATIVE_COLUMNS, _PLAIN_COLUMNS = 2 * 10**6, 2 * 10**4
_MOST_FALSE_ALARMS = 8


class _Move(NamedTuple):
    """A permutation, and the columns that a twisted code multiplies by one constant as they wrap round."""

    images: Array
    wrapped: Array


def layout_automorphisms(field: Field, matrix: Array, free: int = 0) -> list[Array]:
    """Return checked automorphisms of the row space that also keep the span of the first ``free`` rows."""
    length = matrix.shape[1]
    spaces = [_Probe(field, rows) for rows in (matrix, matrix[:free]) if len(rows)]
    columns = _NATIVE_COLUMNS if backend.native(field) else _PLAIN_COLUMNS
    found: list[Array] = []
    orbits, false_alarms = np.arange(length), 0
    for move in islice(_moves(length), 8 + columns // max(1, length)):
        clock.heartbeat()
        # These moves mostly commute, so one that joins no orbits is a product of those found.
        if (orbits[move.images] == orbits).all() or not all(space.may_allow(move) for space in spaces):
            continue
        if all(symmetry.automorphisms_among(field, space.reduced, [move.images]) for space in spaces):
            found.append(move.images)
            orbits = symmetry.orbit_labels(found, length)
        elif (false_alarms := false_alarms + 1) == _MOST_FALSE_ALARMS:
            break
    return found


class _Probe:
    """A few random words of a code and of its dual, which rule a move out without an elimination."""

    def __init__(self, field: Field, matrix: Array) -> None:
        self._field = field
        self.reduced, pivots = linear.echelon(field, matrix)
        others, rng = linear.complement(pivots, matrix.shape[1]), np.random.default_rng(0)
        shape = matrix.shape[1], _PROBE_WORDS
        self._checks = rng.integers(0, min(field.order, 2**31), shape).astype(field.dtype)
        self._words = linear.matmul(field, self._checks[pivots].T, self.reduced)
        self._checks[pivots] = field.negate(
            linear.matmul(field, self.reduced[:, others], self._checks[others])
        )

    def may_allow(self, move: _Move) -> bool:
        field, moved = self._field, self._words[:, move.images]
        syndromes = linear.matmul(field, moved, self._checks)
        if not syndromes.any() or field.order == 2:
            return not syndromes.any()
        # A constant on the wrapped columns adds a multiple of their part.
        part = linear.matmul(field, moved[:, move.wrapped], self._checks[move.wrapped])
        return bool(part.any()) and linear.rank(field, np.array([syndromes.ravel(), part.ravel()])) == 1


def _moves(length: int) -> Iterator[_Move]:
    for grid in _grids(np.arange(length)):
        images = np.arange(length)
        images[grid] = np.roll(grid, 1, axis=1)
        yield _Move(images, grid[:, 0].ravel())
    side = math.isqrt(length // 2)
    if length == 2 * side**2:  # The two axes of a square torus change places, and so do its two blocks.
        yield _Move(np.arange(length).reshape(2, side, side)[::-1].swapaxes(1, 2).ravel(), np.arange(0))


def _grids(columns: Array) -> Iterator[Array]:
    """Yield the commonest layouts first, and among them the longest cycles."""
    length = len(columns)
    yield from _quasi_cyclic_grids(columns)
    for outer in _divisors(length)[1:]:
        for period in _divisors(length // outer)[-2:0:-1]:
            yield columns.reshape(outer, period, -1)
    # Extended codes have one more column, and bordered circulants one more in each block.
    for inner in slice(None, -1), slice(1, None):
        yield from _quasi_cyclic_grids(columns[inner])
        for size in _divisors(length)[-2:0:-1]:
            if size > 2:
                yield columns.reshape(-1, size, 1)[:, inner]


def _quasi_cyclic_grids(columns: Array) -> Iterator[Array]:
    for period in _divisors(len(columns))[:0:-1]:
        yield columns.reshape(-1, period, 1)
        if period < len(columns):
            yield columns.reshape(1, period, -1)


def _divisors(number: int) -> list[int]:
    small = [divisor for divisor in range(1, math.isqrt(number) + 1) if number % divisor == 0]
    return sorted({*small, *(number // divisor for divisor in small)})
