"""
How a set of small rank can meet all lines and all hyperplanes at once (Theorem 6.5 of the manual).

Projection from a point bounds the rank, and so leaves few *views* from that point: how many of the lines
through it hold how many points of the set. But the views from inside and from outside count the same lines,
and each view also says how unevenly the set meets the hyperplanes through its point.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..search.field import Array
from .hyperplanes import Hyperplanes
from .lower import LowerBounds
from .multipliers import Objects, refuting_multipliers
from .ranks import Exclusion, Staircases, least_ranks

# The tables take twice the square of the length in 16-bit entries, and all counts fit in 64 bits.
LONGEST = 4500
_MOST_VIEWS = 300_000
# In entries of views. All the tests on one code then take a few seconds at most.
_MOST_WORK = 10**8


def level_of_the_vertex(q: int, degree: int) -> int:
    """Return the `j` from 1 to `q - 1` for which `x^d = x^j` on the field."""
    return (degree - 1) % (q - 1) + 1


class Lines:
    """
    The ``bases`` are the codes of degrees `d, d - 1, \\ldots, d - q + 1` on a hyperplane.

    At the level of the vertex the all-ones word is added, and ``extended_dual`` is the dual of the result.
    """

    def __init__(
        self, hyperplanes: Hyperplanes, bases: Sequence[LowerBounds], extended_dual: LowerBounds
    ) -> None:
        self._hyperplanes, self._q, self._length = hyperplanes, hyperplanes.q, hyperplanes.through(0)
        ranks = np.array([least_ranks(base) for base in bases])
        self._inside = Staircases(ranks, self._length)
        beyond_the_dual = np.arange(extended_dual.length + 1) - (len(extended_dual.values) - 1)
        level = level_of_the_vertex(self._q, hyperplanes.degree)
        ranks[level] = beyond_the_dual + least_ranks(extended_dual)[::-1]
        self._outside = Staircases(ranks, self._length)
        self._work = 0

    def exclude(self, points: int, rank: int) -> Exclusion | None:
        """Try the theorem, unless this code has had its share of work."""
        return None if self._work > _MOST_WORK else self.exclude_within(points, rank, _MOST_VIEWS)

    def exclude_within(self, points: int, rank: int, most_views: int) -> Exclusion | None:
        if (outside := self.views(points, rank, False, most_views)) is None:
            return None
        if (inside := self.views(points, rank, True, most_views)) is None:
            return None
        sections = self._hyperplanes.sections(points, rank)
        multipliers = refuting_multipliers(*self.counts(points, sections, inside, outside))
        return None if multipliers is None else Exclusion(points, rank, multipliers)

    def views(self, points: int, rank: int, from_inside: bool, most: int = _MOST_VIEWS) -> Array | None:
        """Return the numbers of lines with `0, \\ldots, q` more points, or ``None`` for too many views."""
        staircases = self._inside if from_inside else self._outside
        rows = staircases.within(points - from_inside, rank - from_inside, most)
        self._work += self._q * (5 * most if rows is None else len(rows) + 200)
        return None if rows is None else -np.diff(rows, prepend=self._hyperplanes.through(1), append=0)

    def counts(
        self, points: int, sections: Array, inside: Array, outside: Array
    ) -> tuple[list[Objects], list[int]]:
        """Return the rows of hyperplanes, of points inside and of points outside, and the sum of all rows."""
        hyperplanes, q, centre = self._hyperplanes, self._q, points // self._q
        held, deviation = np.arange(1, q + 1), (sections - centre) ** 2
        spread_inside = self._spreads(inside, points - 1, centre - 1)
        spread_outside = self._spreads(outside, points, centre)

        def rows(
            count: int, first: Array | int, lines: Array | int, third: Array | int, fourth: Array
        ) -> Array:
            table = np.zeros((count, q + 4), dtype=np.int64)
            table[:, :2], table[:, 2:-2], table[:, -2], table[:, -1] = first, lines, third, fourth
            return table

        moments, affine_part = np.column_stack([sections, deviation]), q ** (hyperplanes.m - 1)
        of_sections = rows(len(sections), moments, 0, -sections * deviation, -affine_part * deviation**2)
        of_inside = rows(len(inside), 0, (q + 1 - held) * inside[:, :-1], spread_inside, spread_inside**2)
        of_outside = rows(len(outside), 0, -held * outside[:, 1:], 0, spread_outside**2)
        spread = int(hyperplanes.moment(points, centre, centre))
        kinds = [
            Objects(self._length, of_sections),
            Objects(points, of_inside),
            Objects(self._length - points, of_outside),
        ]
        return kinds, [
            points * hyperplanes.through(1),
            spread,
            *[0] * q,
            0,
            hyperplanes.through(2) * spread**2,
        ]

    def _spreads(self, views: Array, size: int, centre: int) -> Array:
        """Return for each view the sum of `(s - c)^2`, where a hyperplane through it has `s` more points."""
        through_point, through_line, through_plane = map(self._hyperplanes.through, (1, 2, 3))
        on_one_line = views @ np.arange(self._q + 1) ** 2
        squares = through_line * on_one_line + through_plane * (size * size - on_one_line)
        return squares - 2 * centre * size * through_line + centre * centre * through_point
