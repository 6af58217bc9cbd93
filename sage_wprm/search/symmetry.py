"""
Permutations of the columns that keep every rank, as arrays of images.

Everything here is sound for any set of generators: a stabilizer that is too small only costs time.
"""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from . import clock, linear
from .field import Array, Field

_STABILIZER_GENERATORS = 6


def orbit_labels(generators: Sequence[Array], length: int) -> Array:
    """Return the least member of each column's orbit."""
    labels = np.arange(length)
    while True:
        before = labels
        for permutation in generators:
            labels = np.minimum(labels, labels[permutation])
            labels[permutation] = np.minimum(labels[permutation], labels)
        labels = labels[labels]
        if (labels == before).all():
            return labels


def random_elements(generators: Sequence[Array], rng: random.Random) -> Iterator[Array]:
    """Yield elements of the group, by product replacement."""
    pool = list(generators) * 2
    element = pool[0]
    for step in range(2**62):
        i, j = rng.sample(range(len(pool)), 2)
        pool[i] = pool[i][pool[j]]
        element = element[pool[i]]
        if step >= 3 * len(pool):
            yield element


def stabilizer(generators: Sequence[Array], point: int, rng: random.Random) -> list[Array]:
    """Return random elements that fix ``point``, without the identity."""
    clock.heartbeat()
    inverses = [np.argsort(permutation) for permutation in generators]
    identity = np.arange(len(inverses[0]))
    way_back: dict[int, Array | None] = {point: None}
    queue = [point]
    for column in queue:
        for permutation, inverse in zip(generators, inverses, strict=True):
            if (image := int(permutation[column])) not in way_back:
                way_back[image] = inverse
                queue.append(image)
    found = {}
    for _, element in zip(range(_STABILIZER_GENERATORS), random_elements(generators, rng), strict=False):
        while (step := way_back[int(element[point])]) is not None:
            element = step[element]
        if (element != identity).any():
            found[element.tobytes()] = element
    return list(found.values())


def automorphisms_among(field: Field, matrix: Array, candidates: Iterable[Array]) -> list[Array]:
    """Return the candidates that, with some scalars and a field automorphism, map the row space to itself."""
    reduced, pivots = linear.echelon(field, matrix)
    normal, kept = None, []
    for permutation in candidates:
        clock.heartbeat()
        if not np.array_equal(np.sort(permutation), np.arange(matrix.shape[1])):
            raise ValueError("a candidate automorphism is not a permutation")
        moved, moved_pivots = linear.echelon(field, reduced[:, permutation])
        if moved_pivots == pivots and ((moved != 0) == (reduced != 0)).all():
            normal = _normal_scaling(field, reduced) if normal is None else normal
            moved, exponents = (
                _normal_scaling(field, moved),
                (field.characteristic**i for i in range(field.degree)),
            )
            if any(np.array_equal(moved, field.power(normal, e) if e > 1 else normal) for e in exponents):
                kept.append(permutation)
    return kept


def _normal_scaling(field: Field, matrix: Array) -> Array:
    """Scale rows and columns so that the entries on a spanning forest of the non-zero pattern are 1."""
    if field.order == 2:
        return matrix
    work, pattern = matrix.copy(), matrix != 0
    row_seen, column_seen = (np.zeros(size, dtype=bool) for size in matrix.shape)
    for root in range(len(work)):
        if row_seen[root]:
            continue
        row_seen[root] = True
        rows = np.array([root])
        while len(rows):
            columns = _scale_reached(field, work, pattern, rows, column_seen)
            rows = _scale_reached(field, work.T, pattern.T, columns, row_seen)
    return work


def _scale_reached(field: Field, work: Array, pattern: Array, rows: Array, seen: Array) -> Array:
    reached = np.flatnonzero(pattern[rows].any(axis=0) & ~seen)
    if len(reached):
        seen[reached] = True
        through = rows[pattern[np.ix_(rows, reached)].argmax(axis=0)]
        work[:, reached] = field.multiply(work[:, reached], field.invert(work[through, reached]))
    return reached
