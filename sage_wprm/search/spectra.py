"""
From a census to weight distributions and spectra, in exact integers.

The spectra of a code and of its dual are both determined by the *nullities*: ``nullities[j][a, b]`` is the
number of sets of `j` columns on which `a` dimensions of the code vanish, and `b` of the subcode to avoid.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import comb

import numpy as np

from .field import Array

Nullities = list[Counter[tuple[int, int]]]
Spectra = dict[int, dict[int, int]]


def distribution_from_words(q: int, counts: Array) -> list[int]:
    return ((q - 1) * counts[0] + counts[1]).tolist()


def macwilliams(q: int, distribution: list[int]) -> list[int]:
    """Return the weight distribution of the dual code."""
    return list(_dual_counts(q, distribution))


def dual_distance(q: int, distribution: list[int]) -> int:
    """Return the distance of the dual code, which must not be zero. The later counts are not computed."""
    return next(weight for weight, count in enumerate(_dual_counts(q, distribution)) if weight and count)


def _dual_counts(q: int, distribution: list[int]) -> Iterator[int]:
    n, size = len(distribution) - 1, sum(distribution)
    weights = np.array([w for w, count in enumerate(distribution) if count], dtype=object)
    # Each term is a count times a Krawtchouk polynomial, which has a three-term recurrence.
    before, terms = 0 * weights, np.array([count for count in distribution if count], dtype=object)
    for j in range(n + 1):
        yield terms.sum() // size
        following = ((n - j) * (q - 1) + j - q * weights) * terms - (q - 1) * (n - j + 1) * before
        before, terms = terms, following // (j + 1)


def spectra_from_subspaces(counts: Array) -> Spectra:
    return {r: _without_zeros(row.tolist()) for r, row in enumerate(counts) if r}


def nullities_from_ranks(counts: Array, zero_columns: int) -> Nullities:
    k, free, n = (size - 1 for size in counts.shape)
    nodes = [(0, 0, zero_columns, 1), *((*map(int, at), counts[tuple(at)]) for at in np.argwhere(counts))]
    nullities: Nullities = [Counter() for _ in range(n + 1)]
    for rank, free_rank, loose, count in nodes:
        for taken in range(loose + 1):
            nullities[rank + taken][k - rank, free - free_rank] += count * comb(loose, taken)
    return nullities


def nullities_from_spectra(q: int, n: int, spectra: Spectra) -> Nullities:
    k, nullities = len(spectra), []
    spectra = {0: {0: 1}, **spectra}
    for size in range(n + 1):
        sets: Counter[tuple[int, int]] = Counter()
        for r in range(k, -1, -1):
            pairs = sum(count * comb(n - support, size) for support, count in spectra[r].items())
            if exact := pairs - sum(count * gaussian_binomial(q, a, r) for (a, _), count in sets.items()):
                sets[r, 0] = exact
        nullities.append(sets)
    return nullities


def uniform_nullities(n: int, k: int, zero_columns: int) -> Nullities:
    """Return the nullities of an MDS code that is padded with zero columns to length ``n``."""
    nullities: Nullities = [Counter() for _ in range(n + 1)]
    for live in range(n - zero_columns + 1):
        for dead in range(zero_columns + 1):
            nullities[live + dead][max(k - live, 0), 0] += comb(n - zero_columns, live) * comb(
                zero_columns, dead
            )
    return nullities


def dual_nullities(nullities: Nullities, k: int) -> Nullities:
    """Return the nullities of the dual of a code of dimension ``k``."""
    n = len(nullities) - 1
    return [
        Counter({(a + n - size - k, 0): count for (a, _), count in nullities[n - size].items()})
        for size in range(n + 1)
    ]


def spectrum_from_nullities(q: int, nullities: Nullities, r: int) -> dict[int, int]:
    """Return the number of ``r``-dimensional subcodes with each size of support."""
    pairs = [
        sum(count * q ** (r * b) * gaussian_binomial(q, a - b, r) for (a, b), count in sets.items())
        for sets in nullities
    ]
    # A subcode with z zeros was counted C(z, j) times among the sets of size j: substitute x - 1 for x.
    by_zeros = np.zeros(len(pairs) + 1, dtype=object)
    for used, coefficient in enumerate(reversed(pairs), 1):
        by_zeros[1:used] = by_zeros[: used - 1] - by_zeros[1:used]
        by_zeros[0] = coefficient - by_zeros[0]
    return _without_zeros(by_zeros[-2::-1].tolist())


@lru_cache(maxsize=2**16)
def gaussian_binomial(q: int, dimension: int, r: int) -> int:
    if not 0 <= r <= dimension:
        return 0
    count = 1
    for i in range(min(r, dimension - r)):
        count = count * (q ** (dimension - i) - 1) // (q ** (i + 1) - 1)
    return count


def _without_zeros(counts: list[int]) -> dict[int, int]:
    return {support: count for support, count in enumerate(counts) if count}
