"""
Better witnesses by local search.

A walk drops a few columns from a large flat, and climbs greedily again. A leap changes many at once: it
crosses the flat with the image of another under an automorphism, or rounds it to whole orbits of one.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from ..search import chains, linear, symmetry
from ..search.field import Array
from .profile import Profile

REASON = "local search"

# Most codes are settled sooner, and then their group is never asked for.
_WALKS_BEFORE_LEAPS = 300
_LEAP_SHARE = 0.75


class LocalSearch:
    """One random walk on the flats of each rank, in the code and in its dual."""

    def __init__(self, profile: Profile, group: Callable[[], list[Array]] = list) -> None:
        self._profile, self._group, self._steps = profile, group, 0
        self._rng = random.Random(0)
        self._walkers: dict[tuple[bool, int], list[int]] = {}

    def step(self, wanted: Sequence[int]) -> None:
        profile, rng = self._profile, self._rng
        r = rng.choice(wanted)
        if rng.random() < 0.3:
            r = min(max(r + rng.randint(-2, 2), 1), profile.dimension)
        self._steps += 1
        if self._steps > _WALKS_BEFORE_LEAPS and rng.random() < _LEAP_SHARE and self._automorphisms:
            self._leap(r, self._automorphisms)
        else:
            self._walk(r)

    def _may_use_dual(self, most: float) -> bool:
        """A climb costs the square of the dimension, so a large dual gets few."""
        profile = self._profile
        return profile.has_dual and self._rng.random() < min(
            most, 4 * most * (profile.dimension / profile.length) ** 2
        )

    def _walk(self, r: int) -> None:
        profile, rng, dual = self._profile, self._rng, self._may_use_dual(0.5)
        if dual:
            best = linear.complement(profile.zeros(r), profile.length).tolist()
            rank = len(best) - r
        else:
            best = profile.zeros(r).tolist()
            rank = min(len(best), len(profile.matrix) - r)
        flat = best if rng.random() < 0.03 else self._walkers.get((dual, rank), best)
        dropped = rng.randint(1, 3) if rng.random() < 0.8 else rng.randint(0, rank)
        start = rng.sample(flat, min(len(flat), max(0, rank - dropped)))
        if rng.random() < 0.7:
            start.append(rng.randrange(profile.length))
        matrix = self._mixed_dual if dual else self._mixed
        levels = chains.climb(profile.field, matrix, start, rng.getrandbits(60))
        reached = np.flatnonzero(levels <= rank).tolist()
        self._walkers[dual, rank] = reached if len(reached) + (rng.random() < 0.1) >= len(flat) else flat
        profile.add_levels(levels, REASON, dual)

    def _leap(self, r: int, automorphisms: Iterator[Array]) -> None:
        profile, rng = self._profile, self._rng
        flat, automorphism = self._flat(r), next(automorphisms)
        move = rng.randrange(4)
        if move == 0:
            flat |= self._flat(rng.randint(r, profile.dimension))[automorphism]
        elif move == 1:
            flat &= self._flat(rng.randint(1, r))[automorphism]
        else:
            generators = [automorphism, next(automorphisms)][: move - 1]
            orbits = symmetry.orbit_labels([_small_power(g, rng) for g in generators], profile.length)
            held, sizes = np.bincount(orbits, flat), np.bincount(orbits)
            flat = (held > rng.random() * sizes)[orbits]
        levels = chains.climb(profile.field, self._mixed, np.flatnonzero(flat).tolist(), rng.getrandbits(60))
        profile.add_levels(levels, REASON)
        if flat.any() and self._may_use_dual(1):
            # Climbing in the dual from the complement goes down from the flat, to its densest parts.
            outside = np.flatnonzero(levels > levels[flat].max() + rng.choice((0, 0, 1, 3))).tolist()
            levels = chains.climb(profile.field, self._mixed_dual, outside, rng.getrandbits(60))
            profile.add_levels(levels, REASON, dual=True)

    def _flat(self, r: int) -> Array:
        flat = np.zeros(self._profile.length, dtype=bool)
        flat[self._profile.zeros(r)] = True
        return flat

    @cached_property
    def _automorphisms(self) -> Iterator[Array] | None:
        generators = self._group()
        return symmetry.random_elements(generators, self._rng) if generators else None

    @cached_property
    def _mixed(self) -> Array:
        return self._mix(self._profile.matrix)

    @cached_property
    def _mixed_dual(self) -> Array:
        return self._mix(self._profile.dual_matrix)

    def _mix(self, matrix: Array) -> Array:
        """Change to a generic basis, because the kernel tells columns apart by their first few rows."""
        field, rows = self._profile.field, len(matrix)
        entries = np.frombuffer(self._rng.randbytes(rows * rows), dtype=np.uint8).reshape(rows, rows)
        mixer = np.triu(entries % field.order if field.order < 256 else entries, 1)
        np.fill_diagonal(mixer, 1)
        return linear.matmul(field, mixer.astype(field.dtype), matrix)


def _small_power(permutation: Array, rng: random.Random) -> Array:
    """Return a power with a small random exponent, which often has shorter cycles."""
    power = permutation
    for _ in range(rng.randrange(6)):
        power = permutation[power]
    return power
