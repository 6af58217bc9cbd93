"""
Orders of the points that begin with members of several pencils, with cosets, or with a curve of many points.

On the torus, a pencil `x^a = c x^b` is a character, and its members are the level sets. A few members of a
second pencil can use up a degree that the first leaves over. And in high degree, members whose constants form
a coset multiply to a binomial, which the code may hold although it lacks most products of that many members.

Nothing here has to be right. The orders are checked against the matrix.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product

import numpy as np

from ..geometry.counting import denumerant
from ..geometry.evaluation import evaluate_monomials
from ..geometry.monomials import all_exponents
from ..geometry.weights import Weights
from ..search import chains, clock
from ..search.field import Array, Field
from .directions import short_binomials
from .family import Order

_ORDERS = 400
_DEGREES, _LARGEST_DEGREE, _MOST_MONOMIALS = 12, 1000, 8
# In each degree, this many curves are tried, or as many as take this many points in all.
_CURVES_TRIED, _POINTS_TRIED = 30, 50_000


def product_orders(field: Field, weights: Weights, points: Array) -> Iterator[Order]:
    """Yield seeded random orders of the rows of ``points``."""
    period, rng, binomials = field.order - 1, random.Random(0), short_binomials(weights)
    logs, vanishing = field.log[points.astype(np.intp)], points == 0
    indices = [index for index in range(2, period) if period % index == 0]

    @lru_cache(maxsize=64)
    def numbering(pencil: int, index: int) -> Array:
        """Number the members by their cosets of a subgroup of that index. The boundary comes last."""
        binomial = np.array([a % period for a in binomials[pencil]])
        member = logs @ binomial % period
        member = member % index * (period // index) + member // index
        on_boundary = vanishing[:, binomial != 0].any(axis=1)
        return np.where(on_boundary, period, member).astype(np.min_scalar_type(period))

    def members(by_cosets: bool) -> Array:
        """Most often, the pencil is one of low degree."""
        return numbering(int(rng.random() ** 3 * len(binomials)), rng.choice(indices) if by_cosets else 1)

    for _ in range(_ORDERS if len(weights) == 3 else _ORDERS // 2):
        by_cosets = bool(indices) and rng.random() < 0.5
        first = vanishing[:, [rng.random() < 0.5 for _ in weights]].any(axis=1)
        for _ in range(rng.randint(not by_cosets, 2)):
            is_coset = by_cosets and rng.random() < 0.5
            first |= members(is_coset) < (rng.choice(indices) if is_coset else rng.randint(1, 2))
        keys = [~first, *(members(by_cosets) for _ in weights[1:])]
        yield np.lexsort(keys[::-1]).tolist(), "chain along several pencils"


def curve_orders(field: Field, weights: Weights, degree: int, points: Array) -> Iterator[Order]:
    """On a plane, begin with some lines and a curve of low degree that has many points."""
    vanishing, rng = points == 0, random.Random(0)
    torus = np.flatnonzero(~vanishing.any(axis=1))
    degrees = (
        own
        for own in range(1, min(degree, _LARGEST_DEGREE) + 1)
        if 3 < denumerant(own, weights) <= _MOST_MONOMIALS
    )
    tries = min(_CURVES_TRIED, _POINTS_TRIED // len(torus))
    for own in islice(degrees, _DEGREES if tries else 0):
        clock.heartbeat()
        matrix = evaluate_monomials(field, all_exponents(weights, own), points[torus])
        starts = (rng.sample(range(len(torus)), min(len(torus), len(matrix) - 2)) for _ in range(tries))
        curves = [chains.climb(field, matrix, start, seed=0) < len(matrix) for start in starts]
        curve = torus[max(curves, key=np.count_nonzero)]
        # A product of members of one pencil has a multiple of q - 1 points.
        for lines in product((True, False), repeat=3) if len(curve) % (field.order - 1) else ():
            start = [*np.flatnonzero(vanishing[:, lines].any(axis=1)).tolist(), *curve.tolist()]
            yield start, "chain through a curve with many points"
