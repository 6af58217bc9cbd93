"""
The hierarchy of a weighted Reed-Muller code with modulus 1, in closed form (Theorem 6.1 of the manual).

Read an exponent as a number in base `q`, with the lightest variable first: its *place*. Then `d_r` is the
length less the `r`-th largest place of a monomial of the code.
"""

from __future__ import annotations

from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate

import numpy as np

from ..geometry.counting import affine_dimension
from ..geometry.monomials import affine_exponents
from ..geometry.weights import Weights
from ..search.field import Array

_MOST_EXPONENTS = 1024


def lexicographic_hierarchy(q: int, weights: Weights, degree: int) -> list[int]:
    values = [q**position for position in reversed(range(len(weights)))]
    exponents = affine_exponents(q, tuple(sorted(weights)), degree, 1)
    return sorted(q ** len(weights) - sum(map(int.__mul__, values, exponent)) for exponent in exponents)


def lexicographic_weight(q: int, weights: Weights, degree: int, r: int) -> int | None:
    """Return `d_r` without listing the monomials, or ``None`` if one digit has too many values to try."""
    weights, place = tuple(sorted(weights)), 0
    for i, weight in enumerate(weights):
        highest = min(q - 1, degree // weight)
        if r == 1 or i == len(weights) - 1:
            exponent = highest - (r - 1)
        else:
            passed = _counts_from_the_top(q, weights[i:], degree)
            if r > passed[-1]:
                return None
            steps = bisect_left(passed, r) - 1
            exponent, r = highest - steps, r - passed[steps]
        place, degree = place * q + exponent, degree - exponent * weight
    return q ** len(weights) - place


@lru_cache(maxsize=64)
def least_affine_ranks(q: int, variables: int, degree: int) -> Array:
    """Return the least rank of `0, 1, \\ldots` points of affine space in a degree, with all weights 1."""
    digit_sums = np.zeros(1, dtype=np.int64)
    for _ in range(variables):
        digit_sums = np.add.outer(np.arange(q), digit_sums).ravel()
    return np.append(0, np.cumsum(digit_sums <= degree))


@lru_cache(maxsize=4096)
def _counts_from_the_top(q: int, weights: Weights, degree: int) -> list[int]:
    """Return how many monomials have one of the `0, 1, \\ldots` highest exponents in the first variable."""
    exponents = range(min(q - 1, degree // weights[0]), -1, -1)[:_MOST_EXPONENTS]
    return [0, *accumulate(affine_dimension(q, weights[1:], degree - a * weights[0], 1) for a in exponents)]
