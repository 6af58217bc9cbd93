"""
How a set of small rank can meet all the lines of projective space (Theorem 6.6 of the manual).

Projection from a point bounds the rank, and so leaves few *views* from that point: how many of the lines
through it hold how many points of the set. But the views from inside and from outside count the same lines.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..search.field import Array
from .lower import LowerBounds
from .ranks import Exclusion, Staircases, least_ranks

_MOST_VIEWS = 200_000
# In entries of views. All the tests on one code then take a few seconds at most.
_MOST_WORK = 8 * 10**7
_LARGEST_TABLE = 5 * 10**6
_ROWS_IN_A_ROUND = 20
_MOST_ROUNDS = 60
_SCALES = (1, 2, 3, 5, 10, 30, 100, 1000, 10**4, 10**5, 10**6)


def has_affordable_views(q: int, length: int) -> bool:
    return (q + 1) * (length // q) * length <= _LARGEST_TABLE


def level_of_the_vertex(q: int, degree: int) -> int:
    """Return the `j` from 1 to `q - 1` for which `x^d = x^j` on the field."""
    return (degree - 1) % (q - 1) + 1


class Lines:
    """
    For a ``degree`` `d \\geq q`, given the codes of degrees `d, d - 1, \\ldots, d - q + 1` on a hyperplane.

    At the level of the vertex the all-ones word is added, and ``extended_dual`` is the dual of the result.
    """

    def __init__(self, degree: int, bases: Sequence[LowerBounds], extended_dual: LowerBounds) -> None:
        self._q, self._through_a_point = bases[0].q, bases[0].length
        self._length = 1 + self._q * self._through_a_point
        ranks = np.array([least_ranks(base) for base in bases])
        self._inside = Staircases(ranks, self._length)
        beyond_the_dual = np.arange(self._through_a_point + 1) - (len(extended_dual.values) - 1)
        ranks[level_of_the_vertex(self._q, degree)] = beyond_the_dual + least_ranks(extended_dual)[::-1]
        self._outside = Staircases(ranks, self._length)
        self._work = 0

    def exclude(self, points: int, rank: int) -> Exclusion | None:
        q = self._q
        inside = self._views(self._inside, points - 1, rank - 1)
        outside = self._views(self._outside, points, rank)
        if inside is None or outside is None:
            return None
        if len(inside) == 0 or len(outside) == 0:
            return Exclusion(points, rank, [0] * q)
        # The mean of the rows over either side is i (q + 1 - i) times the number of lines with i points.
        held = np.arange(1, q + 1)
        from_inside = points * (q + 1 - held) * inside[:, :-1]
        from_outside = (self._length - points) * held * outside[:, 1:]
        direction = _separating_direction(from_inside, from_outside)
        if direction is None:
            return None
        for scale in _SCALES:
            multipliers = np.rint(scale * direction).astype(np.int64)
            if (from_inside @ multipliers).max() < (from_outside @ multipliers).min():
                return Exclusion(points, rank, multipliers.tolist())
        return None

    def _views(self, staircases: Staircases, size: int, rank: int) -> Array | None:
        """Return the numbers of lines with `0, \\ldots, q` more points, or ``None`` for too many views."""
        if self._work > _MOST_WORK:
            return None
        rows = staircases.within(size, rank, _MOST_VIEWS)
        self._work += self._q * (3 * _MOST_VIEWS if rows is None else len(rows) + 200)
        return None if rows is None else -np.diff(rows, prepend=self._through_a_point, append=0)


def _separating_direction(below: Array, above: Array) -> Array | None:
    """
    Return a vector that seems to part two sets of rows. It is a guess in floating point, to be checked.

    It joins the nearest points of the convex hulls of a few rows, to which those that it fails on are added.
    """
    from scipy.optimize import nnls

    scale = max(below.max(), above.max(), 1)
    sides, target = (below / scale, -above / scale), np.append(np.zeros(below.shape[1]), [1, 1])
    chosen = [side[:: len(side) // _ROWS_IN_A_ROUND + 1] for side in sides]
    for _ in range(_MOST_ROUNDS):
        rows = np.concatenate(chosen)
        is_below = np.arange(len(rows)) < len(chosen[0])
        try:
            weights, distance = nnls(np.vstack([rows.T, is_below, ~is_below]), target)
        except (RuntimeError, np.linalg.LinAlgError):
            return None
        direction = -rows.T @ weights
        if distance < 1e-9 or not direction.any():
            return None
        heights = [side @ direction for side in sides]
        if heights[0].max() + heights[1].max() < -(direction @ direction) / 2:
            return direction / np.abs(direction).max()
        worst = (np.argpartition(-height, min(_ROWS_IN_A_ROUND, len(height) - 1)) for height in heights)
        chosen = [
            np.vstack([old, side[i[:_ROWS_IN_A_ROUND]]])
            for old, side, i in zip(chosen, sides, worst, strict=True)
        ]
    return None
