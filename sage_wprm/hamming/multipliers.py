"""
Proofs by counting in two ways, with multipliers that linear algebra finds.

Each object of a geometry has one of a list of rows, and the rows of all the objects have a known sum. That
is impossible if some linear form stays below its value on that sum, even with the best row for each object.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

import numpy as np

from ..search import clock
from ..search.field import Array

_ROWS_IN_A_ROUND = 20
_MOST_ROUNDS = 80
# Rounding a multiplier changes a product by at most its largest term, divided by one of these.
_PRECISIONS = (10**2, 10**5, 10**8)


class Objects(NamedTuple):
    """There are ``number`` objects of this kind, and each has one of the ``rows``, which are integers."""

    number: int
    rows: Array


def refuting_multipliers(kinds: Sequence[Objects], total: Sequence[int]) -> list[int] | None:
    """Return integers that prove that the rows cannot add up to ``total``, if such are found."""
    if any(len(kind.rows) == 0 for kind in kinds):
        return [0] * len(total)
    sides = [float(kind.number) * kind.rows for kind in kinds]
    means = [side.mean(axis=0) for side in sides]
    means[0] = np.array(total, dtype=float) - sum(means[1:])
    direction = _direction([side - mean for side, mean in zip(sides, means, strict=True)])
    if direction is None:
        return None
    sizes = np.max([np.abs(side).max(axis=0) for side in (*sides, np.array(means))], axis=0)
    direction *= sizes.max() / np.abs(direction * sizes).max()
    for precision in _PRECISIONS:
        multipliers = [round(entry) for entry in (precision * direction).tolist()]
        most = sum(kind.number * _largest_product(kind.rows, multipliers) for kind in kinds)
        if most < sum(map(mul, total, multipliers)):
            return multipliers
    return None


def _largest_product(rows: Array, multipliers: list[int]) -> int:
    """
    Return it exactly. Floating point only sets aside rows that cannot give it.

    Rounding moves a sum of `c` products by at most `(c + 2) 2^{-53}` of the scale, far below the margin.
    """
    vector = np.array(multipliers, dtype=float)
    heights, margin = rows @ vector, 1e-12 * (np.abs(rows).max(axis=0) @ np.abs(vector))
    return max(sum(map(mul, row, multipliers)) for row in rows[heights >= heights.max() - margin].tolist())


def _direction(sides: Sequence[Array]) -> Array | None:
    """
    Return a guess in floating point at a linear form that makes every sum of one row from each side negative.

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
            return direction
        in_use = np.split(weights > 0, np.cumsum(list(map(len, chosen))))
        chosen = [
            np.vstack([old[used], side[_highest(height)] @ basis])
            for old, used, side, height in zip(chosen, in_use, sides, heights, strict=False)
        ]
    return None


def _even_coordinates(sides: Sequence[Array]) -> Array:
    """Return a change of coordinates after which the rows spread equally in all their directions."""
    products = sum(side.T @ side / len(side) for side in sides)
    sizes = np.sqrt(np.diag(products)).clip(1e-9)
    spreads, axes = np.linalg.eigh(products / np.outer(sizes, sizes))
    kept = spreads > 1e-13
    return axes[:, kept] / np.sqrt(spreads[kept]) / sizes[:, None]


def _highest(heights: Array) -> Array:
    return np.argpartition(-heights, min(_ROWS_IN_A_ROUND, len(heights) - 1))[:_ROWS_IN_A_ROUND]
