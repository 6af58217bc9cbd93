"""Sparse checks for a code that came without them: light words of its dual, from random information sets."""

from __future__ import annotations

import math
import time

import numpy as np

from . import clock, costs, linear
from .field import Array, Field

# Among this many systematic forms, a code with sparse checks nearly always shows one of them.
_FIRST_ROUNDS = 3


class SparseChecks:
    """
    ``rows`` always span the row space of ``checks``.

    They become the lightest basis that has been seen, with some more rows that are as light as most of it.
    """

    def __init__(self, field: Field, checks: Array) -> None:
        self._field, self._generator = field, np.random.RandomState(0)
        self.rows = checks[(checks != 0).any(axis=1)]
        self._rank = len(self.rows)
        self._rounds, self._last_gain, self._spent = 0, -1, 0.0

    def lightest(self) -> int:
        return int(np.count_nonzero(self.rows, axis=1).min())

    def glance(self, seconds: float) -> None:
        """Take the first rounds, if they fit into ``seconds``."""
        if _FIRST_ROUNDS * self._round_seconds() < seconds:
            while self._rounds < _FIRST_ROUNDS:
                self._take_round()

    def improve(self, seconds: float) -> None:
        """Look for lighter rows until that seems in vain, or ``seconds`` have been spent in all."""
        self.glance(seconds)
        while self._spent < seconds and self.may_gain():
            self._take_round()

    def may_gain(self) -> bool:
        """Return whether the rounds so far suggest that there are lighter rows to be found."""
        if self._last_gain < 0:
            return False
        length, q, lightest = self.rows.shape[1], self._field.order, self.lightest()
        # Rows that a random code would have as well are no sign of sparse checks.
        expected = costs.log_binomial(length, lightest) + lightest * math.log(q - 1)
        if expected - (length - self._rank) * math.log(q) > math.log(0.1):
            return False
        # A word is a row of a systematic form when it meets the information set just once.
        share = self._rank / length
        chance = max(0.01, lightest * share * (1 - share) ** (lightest - 1))
        return (self._rounds - self._last_gain) * chance < 4

    def _round_seconds(self) -> float:
        count, length = self.rows.shape
        return 1e-4 + 2 * count * costs.row_seconds(self._field, count, length) if count else math.inf

    def _take_round(self) -> None:
        clock.heartbeat()
        started, order = time.monotonic(), self._generator.permutation(self.rows.shape[1])
        basis = linear.echelon(self._field, self.rows[:, order])[0]
        self._rank = len(basis)
        if self._take(basis[:, np.argsort(order)]):
            self._last_gain = self._rounds
        self._rounds += 1
        self._spent += time.monotonic() - started

    def _take(self, basis: Array) -> bool:
        """Take in the rows of another basis, and return whether any of them is kept."""
        known = len(self.rows)
        fresh = basis[np.count_nonzero(basis, axis=1) <= np.count_nonzero(self.rows, axis=1).max()]
        pool = np.vstack([self.rows, fresh])
        # Light rows with the same support are nearly always multiples of each other.
        supports = np.packbits(pool != 0, axis=1)
        seen = {support.tobytes() for support in supports[:known]}
        candidates = np.array([i for i in range(len(pool)) if i < known or supports[i].tobytes() not in seen])
        if len(candidates) == known:
            return False
        weights = np.count_nonzero(pool, axis=1)
        candidates = candidates[np.argsort(weights[candidates], kind="stable")]
        needed = linear.pivots(self._field, pool[candidates].T)
        spare = candidates[linear.complement(needed, len(candidates))]
        spare = spare[weights[spare] <= weights[candidates[needed[len(needed) // 2]]]][: len(needed) // 2]
        kept = np.concatenate([candidates[needed], spare])
        if kept.max() < known:
            return False
        self.rows = pool[kept]
        return True
