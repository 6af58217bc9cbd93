"""
Cheapest paths through a grid of states, for each number of things gained on the way.

The arrays ``gains`` and ``costs`` are indexed by (row, level, step), and have no negative entry. A path takes
one state (level, step) in each row, and neither its level nor its step ever falls.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

import numpy as np

from . import backend
from .clock import heartbeat
from .field import Array

UNREACHABLE = 2**29


def least_costs(gains: Array, costs: Array) -> Array:
    """Return the least cost of gaining at least `r`, from `r = 0` to the sum of the rows' largest gains."""
    compiled = backend.native_sweep(gains, costs)
    if compiled is not None:
        return compiled
    (last,) = deque(_tables(gains, costs, int(gains.max(axis=(1, 2)).sum())), maxlen=1)
    return last.min(axis=(0, 1)).astype(np.int64)


def cheapest_path(gains: Array, costs: Array, needed: int) -> list[tuple[int, int]]:
    """Return the states of a cheapest path that gains at least ``needed``."""
    level, step = gains.shape[1:]
    path = []
    for row, table in reversed(list(enumerate(_tables(gains, costs, needed)))):
        allowed = table[: level + 1, : step + 1, needed]
        level, step = map(int, np.unravel_index(allowed.argmin(), allowed.shape))
        path.append((level, step))
        needed = max(needed - gains[row, level, step], 0)
    return path[::-1]


def _tables(gains: Array, costs: Array, most: int) -> Iterator[Array]:
    """Yield, for each row and state, the least cost of gaining at least `r` on a path that ends there."""
    best = np.zeros((*gains.shape[1:], 1), dtype=np.int32)
    for row_gains, row_costs in zip(gains, np.minimum(costs, UNREACHABLE).astype(np.int32), strict=True):
        best = np.minimum.accumulate(np.minimum.accumulate(best, axis=0), axis=1)
        known = best.shape[2]
        grown = np.full((*row_gains.shape, known + row_gains.max()), UNREACHABLE, dtype=np.int32)
        for gain in np.unique(row_gains).tolist():
            states = row_gains == gain
            grown[states, :gain] = best[states, :1]
            grown[states, gain : gain + known] = best[states]
        best = np.minimum(grown[:, :, : most + 1] + row_costs[:, :, None], UNREACHABLE)
        yield best
        heartbeat()
