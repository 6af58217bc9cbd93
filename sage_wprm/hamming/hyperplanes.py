"""
How a set of small rank can meet all the hyperplanes of projective space (Theorems 6.3 and 6.4 of the manual).

The recursion allows only some sizes for a section. Over all hyperplanes these sizes have a known mean and
variance, and so have the sizes within the pencils through one hyperplane.
"""

from __future__ import annotations

import numpy as np

from ..search import clock
from ..search.field import Array
from .cartesian import least_affine_ranks
from .formulas import projective_size
from .lower import LowerBounds
from .ranks import FORBIDDEN, Exclusion, Staircases, least_ranks

_MOST_PENCILS = 100_000
# In table entries and pencils. All the tests on one code then take a few seconds at most.
_MOST_WORK = 2 * 10**7


class Hyperplanes:
    """For a ``degree`` `d \\geq q`, given the codes of degrees `d` and `d - q + 1` on a hyperplane."""

    def __init__(self, m: int, degree: int, same_degree: LowerBounds, lower_degree: LowerBounds) -> None:
        self._q, self._m = same_degree.q, m
        self._same_degree, self._lower_degree = least_ranks(same_degree), least_ranks(lower_degree)
        self._degree, self._work = degree, 0

    def exclude_by_moments(self, points: int, rank: int) -> Exclusion | None:
        return None if self._moments_allow(points, self._sections(points, rank)) else Exclusion(points, rank)

    def exclude_by_pencils(self, points: int, rank: int) -> Exclusion | None:
        if self._work > _MOST_WORK:
            return None
        sections = self._sections(points, rank)
        members = self._pencils(points, rank, sections)
        if members is None:
            return None
        is_uneven = self._are_uneven(points, members)
        while self._moments_allow(points, sections):
            possible = np.isin(members, sections).all(axis=1)
            members, is_uneven = members[possible], is_uneven[possible]
            if len(left := np.unique(members[is_uneven])) == len(sections):
                return None
            sections = left
        return Exclusion(points, rank)

    def _sections(self, points: int, rank: int) -> Array:
        """Return the numbers of points on a hyperplane that Lemma 6.2 allows."""
        q, m, degree = self._q, self._m, self._degree
        on = np.arange(max(0, points - q**m), min(points, projective_size(q, m - 1)) + 1)
        hyperplane_first = self._same_degree[on] + least_affine_ranks(q, m, degree - 1)[points - on]
        hyperplane_last = least_affine_ranks(q, m, degree)[points - on] + self._lower_degree[on]
        return on[np.maximum(hyperplane_first, hyperplane_last) <= rank]

    def _moments_allow(self, points: int, sections: Array) -> bool:
        every, through_one, through_two = (projective_size(self._q, self._m - i) for i in range(3))

        def summed(a: Array, b: Array) -> Array:
            """The sum of `(t - a) (t - b)` over all hyperplanes."""
            return points * (points - 1) * through_two - (a + b - 1) * points * through_one + a * b * every

        if len(sections) == 0 or summed(sections[0], sections[-1]) > 0:
            return False
        return bool((summed(sections[:-1], sections[1:]) >= 0).all())

    def _pencils(self, points: int, rank: int, sections: Array) -> Array | None:
        """Return the sizes of the members of each possible pencil as a row, or ``None`` for too many."""
        q, m = self._q, self._m
        affine = np.array([least_affine_ranks(q, m - 1, self._degree - i) for i in range(q + 1)])
        off_axis, steps = np.arange(q ** (m - 1) + 1), np.arange(q)
        found, room = [np.zeros((0, q + 1), dtype=np.int64)], _MOST_PENCILS
        for on_axis in range(min(points, projective_size(q, m - 2)) + 1):
            clock.heartbeat()
            allowed = off_axis[np.isin(on_axis + off_axis, sections)]
            if len(allowed) == 0 or not allowed[0] * (q + 1) <= points - on_axis <= allowed[-1] * (q + 1):
                continue
            costs = np.full_like(affine, FORBIDDEN)
            costs[0, allowed], costs[1:, allowed] = self._same_degree[on_axis + allowed], affine[1:, allowed]
            rows = Staircases(costs, points - on_axis).within(points - on_axis, rank, room)
            self._work += (q + 1) * (
                len(allowed) * (20 + points // 50) + (room if rows is None else len(rows))
            )
            if rows is None:
                return None
            poorest_last = affine[steps, rows[:, :q]].sum(axis=1) + self._lower_degree[on_axis + rows[:, q]]
            found.append(on_axis + rows[poorest_last <= rank])
            room -= len(rows)
        return np.concatenate(found)

    def _are_uneven(self, points: int, members: Array) -> Array:
        """Return for each member whether the others hold at least the mean number of pairs of points."""
        q, m = self._q, self._m
        off_axis = members - (members.sum(axis=1, keepdims=True) - points) // q
        pairs, off_member = off_axis * (off_axis - 1), points - members
        in_others = pairs.sum(axis=1, keepdims=True) - pairs
        return in_others * projective_size(q, m - 1) >= off_member * (off_member - 1) * projective_size(
            q, m - 2
        )
