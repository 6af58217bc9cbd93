r"""
The classical bounds on the distance of `[n, k]` codes over `F_q`, for `1 \le k \le n`.

Sage's ``codes.bounds`` bound the size for a given distance, and sum all terms exactly. Inverting them is too
slow for the long codes of a table.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache

# Beyond this length, the exact sum that settles a near tie takes too long.
LONGEST_FOR_VARSHAMOV = 2 * 10**6
# The logarithms below are off by less than a hundredth of this share of n log(nq).
_TOLERANCE = 1e-13


def singleton(n: int, k: int) -> int:
    return n - k + 1


def griesmer(q: int, n: int, k: int) -> int:
    r"""Return the largest `d` with `\sum_{i < k} \lceil d / q^i \rceil \le n`."""

    def least_length(d: int) -> int:
        terms = min(k, d.bit_length())  # The later ones are 1.
        return sum(-(-d // q**i) for i in range(terms)) + k - terms

    return _largest(lambda d: least_length(d) <= n, singleton(n, k))


@lru_cache(maxsize=4096)
def gilbert_varshamov(q: int, n: int, k: int) -> int:
    r"""Return the largest `d` with `\sum_{i \le d - 2} \binom{n - 1}{i} (q - 1)^i < q^{n - k}`."""
    if k == 1:
        return n
    return _largest(lambda d: _ball_is_smaller(q, n - 1, d - 2, n - k), singleton(n, k))


def _ball_is_smaller(q: int, length: int, radius: int, exponent: int) -> bool:
    """Return whether a ball of this radius has fewer than ``q ** exponent`` words."""
    # The median weight is at most the mean, rounded up, so this ball holds half of the space.
    if q * radius >= (q - 1) * length:
        return False
    # The terms fall from the last one down, so their sum is taken relative to it.
    total = term = 1.0
    for i in range(radius, 0, -1):
        term *= i / ((length - i + 1) * (q - 1))
        total += term
        if term * i < 1e-17:
            break
    binomial = math.lgamma(length + 1) - math.lgamma(radius + 1) - math.lgamma(length - radius + 1)
    excess = binomial + radius * math.log(q - 1) + math.log(total) - exponent * math.log(q)
    if abs(excess) > _TOLERANCE * length * math.log(length * q):
        return excess < 0
    size = words = 1
    for i in range(radius):
        words = words * ((length - i) * (q - 1)) // (i + 1)
        size += words
    return size < q**exponent


def _largest(holds: Callable[[int], bool], most: int) -> int:
    """Bisect, for a condition that holds from 1 up to some point."""
    least = 1
    while least < most:
        middle = (least + most + 1) // 2
        least, most = (middle, most) if holds(middle) else (least, middle - 1)
    return least
