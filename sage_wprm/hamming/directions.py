"""Coordinates on a torus in which a set of characters has few and long rows. They are only hints."""

from __future__ import annotations

from collections.abc import Callable, Collection
from fractions import Fraction
from functools import lru_cache
from itertools import permutations, product
from math import lcm

import numpy as np

from ..geometry.weights import Exponent, Weights, lattice_forms
from ..search.field import Array

# A basis of the linear forms on exponents. The rows of a set of characters are the level sets of the last.
Forms = tuple[tuple[int, ...], ...]

_MOST_DIRECTIONS = 150


@lru_cache(maxsize=256)
def thin_forms(weights: Weights) -> Forms:
    """Return forms along which the simplex of the weights is thin, the thinnest last, and then the degree."""

    multiple = lcm(*weights)

    def width(form: Array) -> int:
        at_vertices = [a * (multiple // w) for a, w in zip(form, weights, strict=True)]
        return max(at_vertices) - min(at_vertices)

    degree, *others = lattice_forms(weights)[0]
    return *map(tuple, reversed(_reduced_basis(others, width))), tuple(degree)


@lru_cache(maxsize=64)
def short_binomials(weights: Weights) -> list[Exponent]:
    """Return small differences of two exponents of equal degree, those of the least degree first."""

    def double_degree(difference: Array) -> int:
        return sum(w * abs(a) for w, a in zip(weights, difference, strict=True))

    basis = np.array(_reduced_basis(lattice_forms(weights)[1][1:], double_degree))
    found = _short_directions(len(basis), 5).astype(object) @ basis
    return [tuple(difference) for difference in sorted(found, key=double_degree)]


def promising_directions(characters: Collection[Exponent], period: int, count: int) -> list[Exponent]:
    """Return short forms: those with the most uneven rows, and the one whose values fill the least arc."""
    directions = _short_directions(len(next(iter(characters))), min(period, 5))
    heights = np.sort(directions @ np.array(list(characters)).T % period)
    steps = np.diff(heights, prepend=heights[:, -1:] - period)
    # Each character counts those before it in its row.
    places = np.arange(len(characters))
    crowding = (places - np.maximum.accumulate(places * (steps > 0), axis=1)).sum(axis=1)
    gaps = steps.max(axis=1)
    best = np.lexsort((-gaps, -crowding))[:count].tolist()
    if gaps[best[0]] == period:
        return [tuple(directions[best[0]].tolist())]
    chosen = dict.fromkeys([int(np.lexsort((-crowding, -gaps))[0]), *best])
    return [tuple(directions[i].tolist()) for i in list(chosen)[:count]]


def replaced_coordinate(direction: Exponent) -> int:
    """Return a coordinate whose place the form can take."""
    return max(i for i, entry in enumerate(direction) if abs(entry) == 1)


def _reduced_basis(rows: list[list[int]], norm: Callable[[Array], int]) -> list[Array]:
    """Return a basis of the same lattice whose vectors no longer shorten each other, the shortest first."""
    basis, before = [np.array(row, dtype=object) for row in rows], None
    while (norms := [norm(vector) for vector in basis]) != before:
        before = norms
        for i, j in permutations(range(len(basis)), 2):
            ratio = round(Fraction(norm(basis[i]), norm(basis[j])))
            multiples = (
                0,
                *(
                    sign * (ratio >> shift or 1)
                    for sign in (1, -1)
                    for shift in range(ratio.bit_length() + 1)
                ),
            )
            basis[i] = min((basis[i] + c * basis[j] for c in multiples), key=norm)
    return sorted(basis, key=norm)


@lru_cache(maxsize=64)
def _short_directions(dimension: int, residues: int) -> Array:
    """Return forms with an entry 1 or -1, one of each opposite pair, and the shortest first."""
    entries = [0, 1, -1, 2, -2][: max(2, residues if dimension < 5 else min(residues, 3))]
    found = {
        max(form, tuple(-entry for entry in form))
        for form in product(entries, repeat=dimension)
        if 1 in map(abs, form)
    }
    return np.array(sorted(found, key=lambda form: (sum(map(abs, form)), form))[:_MOST_DIRECTIONS])
