"""
Proofs by counting in two ways, with multipliers that linear algebra finds.

Each object of a geometry has one of a list of rows, and the rows of all the objects add up to zero. That is
impossible if some linear form makes the sum negative, even with the best row for each kind of object.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..search import clock
from ..search.field import Array

_ROWS_IN_A_ROUND = 20
_MOST_ROUNDS = 80
_SCALES = (1, 2, 3, 5, *(10**exponent for exponent in range(1, 15)))
_LARGEST_SUM = 2.0**62


class Objects(NamedTuple):
    """There are ``number`` objects of this kind, and each has one of the ``rows``, which are integers."""

    number: int
    rows: Array


def refuting_multipliers(kinds: Sequence[Objects]) -> list[int] | None:
    """Return small integers that prove that the rows cannot add up to zero, if such are found."""
    if any(len(kind.rows) == 0 for kind in kinds):
        return [0] * kinds[0].rows.shape[1]
    direction = _direction([kind.number * kind.rows.astype(float) for kind in kinds])
    if direction is None:
        return None
    largest = np.max([np.abs(kind.rows).max(axis=0) for kind in kinds], axis=0).astype(float)
    for scale in _SCALES:
        rounded = np.rint(scale * direction)
        if np.abs(rounded) @ largest > _LARGEST_SUM:
            break
        multipliers = rounded.astype(np.int64)
        if sum(kind.number * int((kind.rows @ multipliers).max()) for kind in kinds) < 0:
            return multipliers.tolist()
    return None


def _direction(sides: Sequence[Array]) -> Array | None:
    """
    Return a guess in floating point, with 1 as its largest entry.

    It is opposite to the shortest sum of means of a few rows, to which those that it fails on are added.
    """
    from scipy.optimize import nnls

    basis = _even_coordinates(sides)
    target = np.append(np.zeros(basis.shape[1]), np.ones(len(sides)))
    chosen = [side[:: len(side) // _ROWS_IN_A_ROUND + 1] @ basis for side in sides]
    for _ in range(_MOST_ROUNDS):
        clock.heartbeat()
        rows, belongs = np.vstack(chosen), np.repeat(np.eye(len(sides)), list(map(len, chosen)), axis=1)
        try:
            weights, distance = nnls(np.vstack([rows.T, belongs]), target)
        except (RuntimeError, np.linalg.LinAlgError):
            return None
        shortest = rows.T @ weights
        if distance < 1e-9 or not shortest.any():
            return None
        direction = -basis @ shortest
        heights = [side @ direction for side in sides]
        if sum(height.max() for height in heights) < -(shortest @ shortest) / 4:
            return direction / np.abs(direction).max()
        in_use = np.split(weights > 0, np.cumsum(list(map(len, chosen))))
        chosen = [
            np.vstack([old[used], side[_highest(height)] @ basis])
            for old, used, side, height in zip(chosen, in_use, sides, heights, strict=False)
        ]
    return None


def _even_coordinates(sides: Sequence[Array]) -> Array:
    """Return a change of coordinates after which the rows spread equally in all the directions that they span."""
    products = sum(side.T @ side / len(side) for side in sides)
    sizes = np.sqrt(np.diag(products)).clip(1e-9)
    spreads, axes = np.linalg.eigh(products / np.outer(sizes, sizes))
    kept = spreads > 1e-13
    return axes[:, kept] / np.sqrt(spreads[kept]) / sizes[:, None]


def _highest(heights: Array) -> Array:
    return np.argpartition(-heights, min(_ROWS_IN_A_ROUND, len(heights) - 1))[:_ROWS_IN_A_ROUND]
