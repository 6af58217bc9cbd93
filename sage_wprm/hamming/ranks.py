"""
Hierarchies read as the least rank of `n` columns: if none have rank `k - r` or less, `d_r` exceeds `N - n`.

The theorems for codes with all weights 1 each exclude one such pair of a size and a rank.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..search import clock
from ..search.field import Array
from .lower import LowerBounds

# Above every cost and budget, and twice that still fits in 16 bits.
_IMPOSSIBLE = 16_000
_TRIES_FOR_A_ROW = 10
_FREE_TRIES = 10**4


class Exclusion(NamedTuple):
    """No set of this many ``points`` has this ``rank`` or less. The theorem may need a ``choice``."""

    points: int
    rank: int
    choice: Sequence[int] = ()


Test = Callable[[int, int], Exclusion | None]


def least_ranks(known: LowerBounds) -> Array:
    """Return a lower bound on the rank of `0, 1, \\ldots, N` columns."""
    supports = known.length - np.arange(known.length + 1)
    return len(known.values) - np.searchsorted(known.values, supports, side="right")


def best_exclusions(known: LowerBounds, attained: Sequence[int], test: Test) -> list[Exclusion]:
    """Try for each `r` to prove the support that is ``attained``, and failing that bisect for the best."""
    found, proved, k = [], 0, len(known.values) - 1
    for r in range(1, k + 1):
        proved, best = max(proved + 1, known.values[r]), None
        highest = aim = attained[r]
        while proved < highest:
            clock.heartbeat()
            if exclusion := test(known.length - aim + 1, k - r):
                proved, best = aim, exclusion
            else:
                highest = aim - 1
            aim = (proved + highest + 1) // 2
        found += [best] if best else []
    return found


class Staircases:
    """The sequences `y_0 \\geq y_1 \\geq \\ldots` of sum up to ``most``; `y_j` costs ``costs[j, y_j]``."""

    def __init__(self, costs: Array, most: int) -> None:
        self._costs, (steps, values) = costs.copy(), costs.shape
        # The least cost of the steps after the j-th, for each bound on their height and each sum.
        self._rest = np.full((steps, values, most + 1), _IMPOSSIBLE, dtype=np.int16)
        self._rest[-1, :, 0] = 0
        for j in reversed(range(steps - 1)):
            clock.heartbeat()
            for value in range(min(values, most + 1)):
                self._rest[j, value, value:] = (
                    self._rest[j + 1, value, : most + 1 - value] + costs[j + 1, value]
                )
            np.minimum.accumulate(np.minimum(self._rest[j], _IMPOSSIBLE), out=self._rest[j])

    def within(self, total: int, budget: int, most_rows: int) -> Array | None:
        """Return as rows all that sum to ``total`` and cost at most ``budget``, or ``None`` for too many."""
        left, spare, height = np.array([total]), np.array([budget]), np.array([self._costs.shape[1] - 1])
        steps = []
        for j, costs in enumerate(self._costs):
            clock.heartbeat()
            # A step is at least the mean of those that are left, and at most their sum and the step before.
            lowest = -(-left // (len(self._costs) - j))
            counts = np.maximum(np.minimum(left, height) + 1 - lowest, 0)
            if counts.sum() > _FREE_TRIES + _TRIES_FOR_A_ROW * most_rows:
                return None
            row = np.repeat(np.arange(len(left)), counts)
            height = np.arange(len(row)) + (lowest + counts - counts.cumsum())[row]
            left, spare = left[row] - height, spare[row] - costs[height]
            kept = np.flatnonzero(self._rest[j].take(height * self._rest.shape[2] + left) <= spare)
            if len(kept) > most_rows:
                return None
            left, spare, height = left[kept], spare[kept], height[kept]
            steps.append((row[kept], height))
        columns, path = [], np.arange(len(left))
        for row, height in reversed(steps):
            columns.append(height[path])
            path = row[path]
        return np.array(columns[::-1]).T
