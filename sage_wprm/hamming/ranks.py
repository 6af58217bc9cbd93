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

FORBIDDEN = 2**24
_TRIES_FOR_A_ROW = 15
_FREE_TRIES = 10**5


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
    """The sequences `y_0 \\geq y_1 \\geq \\ldots`, of sum up to ``most``; `y_j` costs ``costs[j, y_j]``."""

    def __init__(self, costs: Array, most: int) -> None:
        self._values = np.flatnonzero(costs.min(axis=0)[: most + 1] < FORBIDDEN)
        self._costs = costs[:, self._values]
        # The least cost of the steps from j on, if none is above the i-th value, for each sum.
        self._rest = np.full((len(costs) + 1, len(self._values), most + 1), FORBIDDEN, dtype=np.int32)
        self._rest[-1, :, 0] = 0
        for j in reversed(range(len(costs))):
            for i, value in enumerate(self._values.tolist()):
                self._rest[j, i, value:] = self._rest[j + 1, i, : most + 1 - value] + self._costs[j, i]
            np.minimum.accumulate(np.minimum(self._rest[j], FORBIDDEN), out=self._rest[j])

    def within(self, total: int, budget: int, most_rows: int) -> Array | None:
        """Return as rows all that sum to ``total`` and cost at most ``budget``, or ``None`` for too many."""
        left, spare, before = np.array([total]), np.array([budget]), np.array([len(self._values) - 1])
        steps, sums = [], np.arange(total + 1)
        for j, costs in enumerate(self._costs):
            # A step is at least the mean of those that are left, and at most their sum and the step before.
            lowest = np.searchsorted(self._values * (len(self._costs) - j), sums)[left]
            highest = np.minimum(np.searchsorted(self._values, sums, side="right")[left] - 1, before)
            counts = np.maximum(highest + 1 - lowest, 0)
            if counts.sum() > _TRIES_FOR_A_ROW * most_rows + _FREE_TRIES:
                return None
            row = np.repeat(np.arange(len(left)), counts)
            choice = np.arange(len(row)) + (lowest + counts - counts.cumsum())[row]
            left, spare = left[row] - self._values[choice], spare[row] - costs[choice]
            kept = np.flatnonzero(self._rest[j + 1].take(choice * self._rest.shape[2] + left) <= spare)
            if len(kept) > most_rows:
                return None
            left, spare, before = left[kept], spare[kept], choice[kept]
            steps.append((row[kept], before))
        columns, path = [], np.arange(len(left))
        for row, choice in reversed(steps):
            columns.append(self._values[choice[path]])
            path = row[path]
        return np.array(columns[::-1]).T
