"""
Sets of points of small rank, filled in along a flag of coordinate subspaces.

With all weights 1 they are the sets of San-José, *Common zeros of homogeneous polynomials and the weight
hierarchy of projective Reed-Muller codes*. One kind fills each subspace of the flag before the next.
The other takes some parallel affine spaces, and goes on in their common part at infinity, where the points
cost only as much as they do in a degree that is lower by `q - 1`. For other weights, the same
recipes are all tried, with the heaviest variables in the smallest subspaces.

Nothing here has to be right. The orders are checked against the matrix, and the sizes only say where to stop.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import gcd

import numpy as np

from ..geometry.weights import Weights
from ..search.field import Array, Field
from .cartesian import least_affine_ranks
from .family import Order
from .formulas import projective_size

# The dimension and the number of the parallel affine spaces that are taken, at each depth.
Recipe = tuple[tuple[int, int], ...]


def attained_supports(q: int, m: int, degree: int) -> list[int]:
    """Return the support that the best of these sets leaves for each `r \\geq 0`."""
    sizes = [size for size, _ in _largest_sets(q, m, degree)]
    return [sizes[-1] - size for size in reversed(sizes)]


def flag_orders(field: Field, weights: Weights, degree: int, points: Array) -> Iterator[Order]:
    """Yield orders of the points. With all weights 1, each of the best sets begins one of them."""
    q, m = field.order, len(weights) - 1
    heaviest_first = sorted(range(m + 1), key=lambda i: -weights[i])
    scaled = _on_their_charts(field, sorted(weights, reverse=True), points[:, heaviest_first])
    if max(weights) == 1:
        uses = Counter(recipe for _, recipe in _largest_sets(q, m, degree))
        recipes: Iterable[Recipe] = (recipe for recipe, _ in uses.most_common())
    else:
        # At a greater depth, the points at infinity cost nothing and come in by themselves.
        deepest = min(m, (degree - 1) // ((q - 1) * min(weights)) + 1)
        recipes = (recipe for depth in range(deepest + 1) for recipe in _all_recipes(q, m, depth))
    for recipe in recipes:
        yield _flag_order(scaled, recipe), "chain along a flag of subspaces"


def _on_their_charts(field: Field, weights: Sequence[int], points: Array) -> Array:
    """Make the last non-zero coordinate of each point 1, if its weight is prime to `q - 1`."""
    period, charts = field.order - 1, len(weights) - 1 - (points[:, ::-1] != 0).argmax(axis=1)
    roots = np.array([pow(w, -1, period) if gcd(w, period) == 1 else 0 for w in weights])
    scalars = -roots[charts] * field.log[points[np.arange(len(points)), charts].astype(np.intp)] % period
    return field.multiply(points, field.exp[np.outer(scalars, [w % period for w in weights]) % period])


def _first_steps(q: int, m: int) -> Iterator[tuple[int, int]]:
    return (
        (dimension, count) for dimension in range(m, 0, -1) for count in range(1, q if dimension < m else 2)
    )


def _all_recipes(q: int, m: int, depth: int) -> Iterator[Recipe]:
    if depth == 0:
        yield ()
    for dimension, count in _first_steps(q, m) if depth else ():
        yield from (((dimension, count), *rest) for rest in _all_recipes(q, dimension - 1, depth - 1))


def _flag_order(points: Array, recipe: Recipe) -> Array:
    """Order points whose last non-zero coordinate is 1: the spaces of the recipe, then the flag."""
    depths, chart = np.full(len(points), len(recipe) + 1), points.shape[1] - 1
    inside: Array = np.ones(len(points), dtype=bool)
    for depth, (dimension, count) in enumerate(recipe):
        taken = inside & (points[:, chart] != 0)
        if dimension < chart:
            taken &= (points[:, dimension] < count) & ~points[:, dimension + 1 : chart].any(axis=1)
        depths[taken] = depth
        inside, chart = np.count_nonzero(points[:, dimension:], axis=1) == 0, dimension - 1
    depths[inside] = len(recipe)
    return np.lexsort([*points.T, depths])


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
    for dimension, count in _first_steps(q, m):
        size, (at_infinity, tails) = count * q**dimension, _least_ranks(q, dimension - 1, degree - q + 1)
        offer(size, affine[size] + at_infinity, ((dimension, count),), tails)
    return ranks, recipes
