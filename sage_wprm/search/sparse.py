"""Sparse checks for a code that came without them: light words of its dual, from random information sets."""

from __future__ import annotations

import math
import time
from typing import NamedTuple

import numpy as np

from . import clock, costs, linear
from .field import Array, Field

# Systematic forms are taken this many at a time.
# Among so many, a code with sparse checks nearly always shows one.
_BATCH = 4


class Sparsity(NamedTuple):
    """The entries of a matrix of checks, and the non-zero ones of a typical check and of a column."""

    entries: int
    check_size: float
    column_size: float
    heaviest_column: int

    @classmethod
    def of(cls, checks: Array) -> Sparsity:
        rows, columns = (np.count_nonzero(checks, axis=axis) for axis in (1, 0))
        # A cluster branches on the smallest check that it fails, so a few large ones cost little.
        typical = sorted(rows.tolist())[len(rows) // 2] if len(rows) else 1
        return cls(checks.size, typical, float(columns.mean()), int(columns.max()))


class SparseChecks:
    """
    ``rows`` always span the row space of ``checks``.

    They become the lightest basis that has been seen, with some more rows that are as light as most of it.
    """

    def __init__(self, field: Field, checks: Array) -> None:
        self._field, self._generator = field, np.random.RandomState(0)
        self._keep(checks[checks.any(axis=1)])
        self._rank = len(self.rows)
        self._rounds, self._last_gain, self._spent = 0, -1, 0.0

    def _keep(self, rows: Array) -> None:
        self._weights = np.count_nonzero(rows, axis=1)
        self.rows, self.sparsity = rows, Sparsity.of(rows)
        self.lightest = int(self._weights.min(initial=rows.shape[1]))

    def glance(self, seconds: float) -> None:
        """Take the first batch, if it fits into ``seconds``."""
        count, length = self.rows.shape
        needed = _BATCH * (1e-4 + count * costs.row_seconds(self._field, count, length))
        if count and not self._rounds and needed < seconds:
            self._take_batch()

    def improve(self, seconds: float) -> None:
        """Look for lighter rows until that seems in vain, or ``seconds`` have been spent in all."""
        self.glance(seconds)
        while self._spent < seconds and self.may_gain():
            self._take_batch()

    def may_gain(self) -> bool:
        """Return whether the rounds so far suggest that there are lighter rows to be found."""
        if self._last_gain < 0:
            return False
        length, q, lightest = self.rows.shape[1], self._field.order, self.lightest
        # Rows that a random code would have as well are no sign of sparse checks.
        expected = costs.log_binomial(length, lightest) + lightest * math.log(q - 1)
        if expected - (length - self._rank) * math.log(q) > math.log(0.1):
            return False
        # A word is a row of a systematic form when it meets the information set just once.
        share = self._rank / length
        chance = max(0.01, lightest * share * (1 - share) ** (lightest - 1))
        return (self._rounds - self._last_gain) * chance < 4

    def _take_batch(self) -> None:
        started, pool = time.monotonic(), [self.rows]
        for _ in range(_BATCH):
            clock.heartbeat()
            order = self._generator.permutation(self.rows.shape[1])
            basis = linear.echelon(self._field, self.rows.take(order, axis=1))[0]
            light = basis[np.count_nonzero(basis, axis=1) <= self._weights.max()]
            pool.append(light.take(np.argsort(order), axis=1))
            self._rank = len(basis)
        self._rounds += _BATCH
        if self._choose_from(np.vstack(pool)):
            self._last_gain = self._rounds
        self._spent += time.monotonic() - started

    def _choose_from(self, pool: Array) -> bool:
        """Keep the best of a pool that begins with the present rows, and return whether any is new."""
        known, weights = len(self.rows), np.count_nonzero(pool, axis=1)
        # Light rows with the same support are nearly always multiples of each other.
        packed = np.ascontiguousarray(np.packbits(pool != 0, axis=1))
        supports = packed.view(f"V{packed.shape[1]}").ravel().tolist()
        first_with = dict(zip(reversed(supports), reversed(range(len(pool))), strict=True))
        candidates = np.array([*range(known), *sorted(i for i in first_with.values() if i >= known)])
        candidates = candidates[np.argsort(weights[candidates], kind="stable")]
        needed = linear.pivots(self._field, pool[candidates].T)
        spare = candidates[linear.complement(needed, len(candidates))]
        spare = spare[weights[spare] <= weights[candidates[needed[len(needed) // 2]]]][: len(needed) // 2]
        kept = np.concatenate([candidates[needed], spare])
        if kept.max() < known:
            return False
        self._keep(pool[kept])
        return True
