"""
How a set of small rank can meet all the hyperplanes of projective space (Theorem 6.3 of the manual).

The recursion allows only some sizes for a section. Over all hyperplanes, these sizes have a known mean and
a known variance.
"""

from __future__ import annotations

import numpy as np

from ..search.field import Array
from .cartesian import least_affine_ranks
from .formulas import projective_size
from .lower import LowerBounds
from .ranks import Exclusion, least_ranks


class Hyperplanes:
    """For a ``degree`` `d \\geq q`, given the codes of degrees `d` and `d - q + 1` on a hyperplane."""

    def __init__(self, m: int, degree: int, same_degree: LowerBounds, lower_degree: LowerBounds) -> None:
        self.q, self.m, self.degree = same_degree.q, m, degree
        self._same_degree, self._lower_degree = least_ranks(same_degree), least_ranks(lower_degree)

    def through(self, points: int) -> int:
        """Return how many hyperplanes hold this many independent points."""
        return projective_size(self.q, self.m - points)

    def sections(self, points: int, rank: int) -> Array:
        """Return the numbers of points on a hyperplane that Lemma 6.2 allows."""
        q, m, degree = self.q, self.m, self.degree
        on = np.arange(max(0, points - q**m), min(points, projective_size(q, m - 1)) + 1)
        hyperplane_first = self._same_degree[on] + least_affine_ranks(q, m, degree - 1)[points - on]
        hyperplane_last = least_affine_ranks(q, m, degree)[points - on] + self._lower_degree[on]
        return on[np.maximum(hyperplane_first, hyperplane_last) <= rank]

    def moment(self, points: int, a: Array | int, b: Array | int) -> Array | int:
        """Return the sum of `(t - a) (t - b)` over the sizes `t` of all sections."""
        pairs, incidences = points * (points - 1) * self.through(2), points * self.through(1)
        return pairs - (a + b - 1) * incidences + a * b * self.through(0)

    def exclude(self, points: int, rank: int) -> Exclusion | None:
        sections = self.sections(points, rank)
        is_possible = (
            len(sections) > 0
            and self.moment(points, sections[0], sections[-1]) <= 0
            and np.all(self.moment(points, sections[:-1], sections[1:]) >= 0)
        )
        return None if is_possible else Exclusion(points, rank)
