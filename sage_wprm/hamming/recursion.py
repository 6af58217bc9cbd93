"""
The paper's lower bound from the recursion `(u + v_\\Lambda, v)`, as arithmetic on four hierarchies.

A subcode has `\\alpha_1` dimensions that vanish on the affine part, and `\\alpha_2` that vanish at infinity.
Its support in each of the two parts is bounded by the weights of the constituent codes.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..search import clock
from ..search.field import Array
from .lower import Bound, LowerBounds

_INFINITE = 2**40
_MOST_TERMS = 10**8
_TERMS_AT_ONCE = 2**18


class Constituents(NamedTuple):
    """Lower bounds on `d_1, d_2, \\ldots` of four codes, each as long as that code's dimension."""

    affine: Sequence[int]  # the code on the affine part
    affine_only: Sequence[int]  # the words that vanish at infinity
    infinite: Sequence[int]  # the code at infinity
    infinite_only: Sequence[int]  # a code that holds the words that vanish on the affine part


def is_affordable_split(dimension: int, dimension_at_infinity: int) -> bool:
    return dimension * dimension_at_infinity <= _MOST_TERMS


def within_degree(whole: LowerBounds, degree: int, dimension: int) -> Bound:
    """Bound a span of monomials by the ``whole`` code of a degree that holds them."""
    values = whole.values[1 : dimension + 1]
    return Bound(
        "code that holds it", values, theorem="larger-degree", premises=(whole,), data={"of": degree}
    )


def vanishing_words(q: int, length: int, steps: Sequence[Bound]) -> LowerBounds:
    """Return the best of some bounds on the words that vanish on the affine part."""
    values = [0, *map(max, zip(*(step.values for step in steps), strict=True))]
    name = "the words that vanish on the affine part"
    return LowerBounds(q, length, False, values, [steps[0].reason] * len(values), name, tuple(steps))


def split_bound(*parts: LowerBounds) -> Bound:
    """Return the bound for the split at the first variable, from the four :class:`Constituents` in order."""
    values = recursive_bound(Constituents(*(part.values[1:] for part in parts)))
    return Bound("recursive bound", values, theorem="split", premises=parts, data={"variable": 0})


def recursive_bound(parts: Constituents) -> list[int]:
    """
    Return the least term for each `r`.

    Among the terms with one support at infinity, the least takes as many dimensions there as it allows.
    """
    r = np.arange(1, len(parts.affine_only) + len(parts.infinite) + 1)
    affine, affine_only, infinite, infinite_only = (
        np.maximum.accumulate(np.array([0, *part, _INFINITE], dtype=np.int64)) for part in parts
    )
    at_infinity = np.unique(np.append(infinite[:-1], infinite_only[:-1]))
    restricted = np.searchsorted(infinite, at_infinity, side="right") - 1
    vanishing = np.minimum(restricted, np.searchsorted(infinite_only, at_infinity, side="right") - 1)
    best, block = np.full(len(r), _INFINITE), max(1, _TERMS_AT_ONCE // (len(r) + 1))
    for start in range(0, len(at_infinity), block):
        clock.heartbeat()
        rows = np.s_[start : start + block, None]
        supports = np.maximum(
            affine.take(r - vanishing[rows], mode="clip"), affine_only.take(r - restricted[rows], mode="clip")
        )
        best = np.minimum(best, (supports + at_infinity[rows]).min(axis=0))
    return best.tolist()


def recursive_table(parts: Constituents, r: int) -> dict[tuple[int, int], int]:
    """Return `B_{\\alpha_1, \\alpha_2}` on the paper's set `Y`."""
    table = {}
    for first in range(min(r, len(parts.infinite_only)) + 1):
        terms = _terms(parts, np.array(r), first, np.arange(r - first + 1)).tolist()
        table.update({(first, second): term for second, term in enumerate(terms) if term < _INFINITE})
    return table


def _terms(parts: Constituents, r: Array, first: int, second: Array) -> Array:
    affine = np.maximum(_weight(parts.affine, r - first), _weight(parts.affine_only, second))
    return affine + np.maximum(_weight(parts.infinite_only, first), _weight(parts.infinite, r - second))


def _weight(hierarchy: Sequence[int], r: Array | int) -> Array:
    """Return `d_r`, with `d_0 = 0`, and infinity where there is no such subcode."""
    return np.array([0, *hierarchy, _INFINITE], dtype=np.int64)[np.clip(r, -1, len(hierarchy) + 1)]
