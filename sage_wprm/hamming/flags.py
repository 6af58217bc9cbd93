"""
Sets of points of small rank, filled in along a flag of coordinate subspaces.

With all weights 1 they are the sets of San-José, *Common zeros of homogeneous polynomials and the weight
hierarchy of projective Reed-Muller codes*. One kind fills each subspace of the flag before the next.
The other takes some parallel affine spaces, and goes on in their common part at infinity, where the points
cost only as much as they do in a degree that is lower by `q - 1`.

Nothing here has to be right. The orders are checked against the matrix, and the sizes only say where to stop.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from ..search.field import Array, Field
from .cartesian import least_affine_ranks
from .formulas import projective_size

# The dimension and the number of the parallel affine spaces that are taken, at each depth.
Recipe = tuple[tuple[int, int], ...]


def attained_supports(q: int, m: int, degree: int) -> list[int]:
    """Return the support that the best of these sets leaves for each `r \\geq 0`."""
    sizes = [size for size, _ in _largest_sets(q, m, degree)]
    return [sizes[-1] - size for size in reversed(sizes)]


def flag_orders(field: Field, degree: int, points: Array) -> Iterator[tuple[list[int], str]]:
    """Yield orders of the points of a space with all weights 1 that together begin with all the best sets."""
    m = points.shape[1] - 1
    uses = Counter(recipe for _, recipe in _largest_sets(field.order, m, degree))
    charts = m - (points[:, ::-1] != 0).argmax(axis=1)
    scaled = field.multiply(points, field.invert(points[np.arange(len(points)), charts])[:, None])
    for recipe, _ in uses.most_common():
        yield flag_order(scaled, recipe), "chain along a flag of subspaces"


def flag_order(points: Array, recipe: Recipe) -> list[int]:
    """Order points whose last non-zero coordinate is 1: the spaces of the recipe, then the flag."""
    depths, chart = np.full(len(points), len(recipe) + 1), points.shape[1] - 1
    inside: Array = np.ones(len(points), dtype=bool)
    for depth, (dimension, count) in enumerate(recipe):
        taken = inside & (points[:, chart] != 0)
        if dimension < chart:
            taken &= (points[:, dimension] < count) & ~points[:, dimension + 1 : chart].any(axis=1)
        depths[taken] = depth
        inside, chart = ~points[:, dimension:].any(axis=1), dimension - 1
    depths[inside] = len(recipe)
    return np.lexsort([*points.T, depths]).tolist()


def _largest_sets(q: int, m: int, degree: int) -> list[tuple[int, Recipe]]:
    """Return the size and the recipe of the largest set of each rank."""
    ranks, recipes = _least_ranks(q, m, degree)
    sizes = (
        np.searchsorted(np.minimum.accumulate(ranks[::-1])[::-1], np.arange(ranks[-1] + 1), side="right") - 1
    )
    return [(size, recipes[size]) for size in sizes.tolist()]


@lru_cache(maxsize=64)
def _least_ranks(q: int, m: int, degree: int) -> tuple[Array, Sequence[Recipe]]:
    """Return the least rank of such a set of each size, and its recipe. A tie goes to the simplest."""
    recipes: list[Recipe] = [()] * (projective_size(q, m) + 1)
    if degree <= 0 or m < 0:
        return np.zeros(len(recipes), dtype=np.int64), recipes
    gains = [np.diff(least_affine_ranks(q, chart, degree - 1)) for chart in range(m + 1)]
    ranks, affine = np.cumsum(np.concatenate([[0], *gains])), least_affine_ranks(q, m, degree)

    def offer(start: int, offered: Array, head: Recipe, tails: Sequence[Recipe]) -> None:
        for extra in np.flatnonzero(offered < ranks[start : start + len(offered)]).tolist():
            ranks[start + extra], recipes[start + extra] = offered[extra], head + tails[extra]

    offer(0, affine, ((m, 1),), [()] * len(affine))
    for dimension in range(m, 0, -1):
        at_infinity, tails = _least_ranks(q, dimension - 1, degree - q + 1)
        for count in range(1, q if dimension < m else 2):
            size = count * q**dimension
            offer(size, affine[size] + at_infinity, ((dimension, count),), tails)
    return ranks, recipes
