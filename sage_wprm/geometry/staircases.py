r"""
The monomials that attain the footprint bound, for up to three variables.

Take a large degree `D`. In each standard monomial of that degree, the first exponent that is not zero is
huge. So the multiples of some monomials are a staircase, given row by row (one for each exponent of `x_2`) by
the least exponent of `x_1`, and by how many leading variables a multiple may lack.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from math import inf, lcm, prod
from typing import NamedTuple

import numpy as np

from .. import limits
from ..search.field import Array
from ..search.sweeps import cheapest_path
from .monomials import standard_exponents
from .weights import Exponent, Weights

# The exponents of x_0, x_1 and x_2, with ``inf`` for one that grows with the degree.
Target = tuple[float, ...]


class Tally(NamedTuple):
    """Exponents as the rows of an array, and how often each one counts."""

    rows: Array
    counts: Array


class Grid(NamedTuple):
    """
    The staircases, as the paths of :mod:`..search.sweeps`, with a row for each of ``heights``.

    A state's level is how many leading variables a chosen monomial may lack, and its step is how many of
    ``steps``, from the largest down, it may have as its exponent of `x_1`.
    """

    heights: Array
    steps: Array
    gains: Array
    costs: Array


class Plane(NamedTuple):
    """The targets of a code, the names of `x_1` and `x_2`, and what pads its exponents to three entries."""

    names: Sequence[str]
    targets: Sequence[Target]
    before: Exponent
    after: Exponent

    def padded(self, exponents: Collection[Exponent]) -> list[Exponent]:
        return [(*self.before, *exponent, *self.after) for exponent in exponents]


def affine_targets(q: int, dimension: int) -> list[Target]:
    limits._require("points", q**dimension, "the footprint")
    return [(inf, a, b) for a in range(q) for b in range(q if dimension > 1 else 1)]


def projective_targets(q: int, weights: Weights) -> list[Target]:
    """Return the standard monomials of the large multiples of the lcm of the weights."""
    degree = 2 * q * sum(weights) * max(weights) * lcm(*weights)
    targets = []
    for exponent in standard_exponents(q, weights, degree):
        first = _lacking(exponent)
        targets.append((*exponent[:first], inf, *exponent[first + 1 :], 0, 0)[:3])
    return targets


def multiples(monomials: Collection[Exponent], targets: Sequence[Target]) -> list[Target]:
    """Return the targets that one of the monomials divides."""
    table, found = np.array(targets), np.zeros(len(targets), dtype=bool)
    for monomial in monomials:
        found |= (table >= monomial).all(axis=1)
    return [targets[i] for i in np.flatnonzero(found).tolist()]


def with_fewest_multiples(monomials: Sequence[Exponent], targets: Sequence[Target], r: int) -> list[Exponent]:
    """Return ``r`` of the monomials that divide as few targets as possible."""
    heights, steps = (len({a[i] for a in monomials}) for i in (2, 1))
    limits._require("matrix_entries", heights * 3 * (steps + 1) * (r + 1), "the table of staircases")
    grid = staircase_grid(*(Tally(np.array(rows), np.ones(len(rows))) for rows in (monomials, targets)))
    states = {
        height: (level, grid.steps[-step] if step else inf)
        for height, (level, step) in zip(grid.heights, cheapest_path(grid.gains, grid.costs, r), strict=True)
    }
    return [a for a in monomials if _lacking(a) <= states[a[2]][0] and a[1] >= states[a[2]][1]][:r]


def staircase_grid(monomials: Tally, targets: Tally) -> Grid:
    """Count, for each height and state, the monomials that it admits and the targets that they may divide."""
    own, other = monomials.rows, targets.rows
    heights, steps = np.unique(own[:, 2]), np.unique(own[:, 1])
    shape = len(heights) + 1, 3, len(steps) + 2

    def admitted(tally: Tally, level: Array) -> Array:
        row = heights.searchsorted(tally.rows[:, 2], side="right")
        step = len(steps) + 1 - steps.searchsorted(tally.rows[:, 1], side="right")
        counts = np.bincount((3 * row + level) * shape[2] + step, tally.counts, prod(shape)).astype(np.int64)
        # The first row and the last step hold the targets that no monomial divides.
        return counts.reshape(shape)[1:, :, :-1].cumsum(axis=1).cumsum(axis=2)

    lacks_first = own[:, 0] == 0
    short_of_first = other[:, 0] < own[:, 0].max()
    short_of_second = other[:, 1] < own[lacks_first, 1].max(initial=0)
    gains = admitted(monomials, lacks_first * (1 + (own[:, 1] == 0)))
    return Grid(heights, steps, gains, admitted(targets, short_of_first * (1 + short_of_second)))


def _lacking(exponent: Sequence[float]) -> int:
    """Return how many of the first two variables come before the first that occurs."""
    return 0 if exponent[0] else 1 if exponent[1] else 2
