"""Coordinates on a torus in which a set of characters has few and long rows. They are only hints."""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache
from itertools import permutations, product

import numpy as np

from ..geometry.weights import Exponent, Weights, lattice_forms
from ..search.field import Array

# A basis of the linear forms on exponents. The rows of a set of characters are the level sets of the last.
Forms = tuple[tuple[int, ...], ...]

_MOST_DIRECTIONS = 150


@lru_cache(maxsize=256)
def thin_forms(weights: Weights) -> Forms:
    """Return forms along which the simplex of the weights is thin, the thinnest last, and then the degree."""

    def width(form: Array) -> float:
        return float(np.ptp([a / w for a, w in zip(form, weights, strict=True)]))

    degree, *others = lattice_forms(weights)[0]
    basis, before = [np.array(row, dtype=object) for row in others], None
    while (widths := [width(form) for form in basis]) != before:
        before = widths
        for i, j in permutations(range(len(basis)), 2):
            ratio = round(width(basis[i]) / width(basis[j]))
            basis[i] = min((basis[i] + c * basis[j] for c in (0, 1, -1, ratio, -ratio)), key=width)
    return *(tuple(form) for form in sorted(basis, key=width, reverse=True)), tuple(degree)


@lru_cache(maxsize=64)
def short_binomials(weights: Weights) -> list[Exponent]:
    """Return small differences of two exponents of equal degree, those of the least degree first."""
    forms = thin_forms(weights)
    # The columns of the inverse, but for the last, are a short basis of the differences.
    basis = _inverse(forms)[:, :-1]
    found = [tuple(basis @ direction.astype(object)) for direction in _short_directions(len(forms) - 1, 5)]
    return sorted(found, key=lambda a: sum(w * abs(e) for w, e in zip(weights, a, strict=True)))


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


def _inverse(forms: Forms) -> Array:
    """Invert a unimodular matrix in floating point, which is good enough for a hint."""
    return np.rint(np.linalg.pinv(np.array(forms, dtype=float))).astype(np.int64).astype(object)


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
