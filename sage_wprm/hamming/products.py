"""
Orders of the points that begin with members of several pencils, or with the cosets of a subgroup.

On the torus, a pencil `x^a = c x^b` is a character, and its members are the level sets. A few members of a
second pencil can use up a degree that the first leaves over. And in high degree, members whose constants form
a coset multiply to a binomial, which the code may hold although it lacks most products of that many members.

Nothing here has to be right. The orders are checked against the matrix.
"""

from __future__ import annotations

import random
from collections.abc import Iterator

import numpy as np

from ..geometry.weights import Weights
from ..search.field import Array, Field
from .directions import short_binomials
from .family import Order

_ORDERS = 400


def product_orders(field: Field, weights: Weights, points: Array) -> Iterator[Order]:
    """Yield seeded random orders of the rows of ``points``."""
    period, rng, binomials = field.order - 1, random.Random(0), short_binomials(weights)
    logs, vanishing = field.log[points.astype(np.intp)], points == 0
    indices = [index for index in range(2, period) if period % index == 0]

    def members(by_cosets: bool) -> Array:
        """Number the members of a pencil, most often one of low degree. The boundary comes last."""
        binomial = np.array([a % period for a in binomials[int(rng.random() ** 3 * len(binomials))]])
        member = logs @ binomial % period
        if by_cosets:
            index = rng.choice(indices)
            member = member % index * (period // index) + member // index
        return np.where(vanishing[:, binomial != 0].any(axis=1), period, member)

    for _ in range(_ORDERS if binomials else 0):
        by_cosets = bool(indices) and rng.random() < 0.5
        first = vanishing[:, [rng.random() < 0.5 for _ in weights]].any(axis=1)
        for _ in range(rng.randint(not by_cosets, 2)):
            is_coset = by_cosets and rng.random() < 0.5
            first |= members(is_coset) < (rng.choice(indices) if is_coset else rng.randint(1, 2))
        keys = [~first, *(members(by_cosets) for _ in weights[1:])]
        yield np.lexsort(keys[::-1]).tolist(), "chain along several pencils"
