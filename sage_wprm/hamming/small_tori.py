"""
Exact weights on a small torus of dimension 2, by a search that the fibres prune (Theorem 7.2).

They are the outer codes of the strata, and over `F_7` most of what the strata lose is lost there.
"""

from __future__ import annotations

import time
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from math import gcd

import numpy as np

from ..search import chains, linear
from ..search.field import Array, field_of
from ..search.job import Numbers, Tree, run_unit
from .directions import promising_directions, replaced_coordinate
from .rules import monotonicity
from .strata import Monomials

# The weights of a span of characters are the same over every field of one order.
_FIELDS = {4: (2, (1, 1, 1)), 5: (5, (0, 1)), 7: (7, (0, 1)), 8: (2, (1, 1, 0, 1))}
SEARCHED_ORDERS = frozenset(_FIELDS)
_DIRECTIONS = 3


def least_translate(q: int, characters: Monomials) -> int:
    """Return a bit mask that is the same for all translates of the characters."""
    return int(_translates(q)[[a * (q - 1) + b for a, b in characters]].sum(axis=0).min())


def least_translates_of_images(q: int, characters: Monomials) -> set[int]:
    """Return that mask for the image under each automorphism of the torus."""
    images = np.array(list(characters)) @ _automorphisms(q) % (q - 1)
    return set(_translates(q)[images @ [q - 1, 1]].sum(axis=1).min(axis=1).tolist())


@dataclass
class Question:
    """Has some subcode of dimension ``r`` a support as small as the lower bound?"""

    torus: SmallTorus
    r: int
    support: int
    tree: Tree | None = None
    path: Numbers = (0,)
    seconds_spent: float = 0.0

    def is_open(self) -> bool:
        return self.torus.lower[self.r] == self.support < self.torus.upper[self.r]

    def work(self, seconds: float) -> None:
        started, torus = time.monotonic(), self.torus
        self.tree = self.tree or torus.tree(self.r, self.support)
        resume, found = run_unit(torus.field, self.tree, self.path, 0, seconds) if self.tree else (None, [])
        if found:
            torus.add_witness(self.r, self.support)
        elif resume is None:
            torus.add_bound(self.r, self.support + 1)
        else:
            self.path = tuple(resume)
        self.seconds_spent += time.monotonic() - started


class SmallTorus:
    """Bounds ``lower[r]`` and ``upper[r]`` on the span of some, but not all, characters."""

    def __init__(self, q: int, characters: Monomials, lower: list[int]) -> None:
        self.field, self.lower, self.has_risen = field_of(*_FIELDS[q]), lower, False
        self._length, self._dimension = (q - 1) ** 2, len(characters)
        # Up to signs, the other characters span the dual.
        others = frozenset(product(range(q - 1), repeat=2)) - characters
        self._code, self._dual = (_fibrations(q, own) for own in (characters, others))
        self.upper = [0, *range(self._length - self._dimension + 1, self._length + 1)]
        for fibration, start in product(self._code, (range(self._length), [])):
            levels = chains.climb(self.field, fibration.matrix, list(start), seed=0)
            self.upper[1:] = np.minimum(self.upper[1:], np.bincount(levels)[:0:-1].cumsum()).tolist()

    def questions(self) -> list[Question]:
        """Along lower bounds that rise by one, only the last can be the first to move."""
        ends = (r for r in range(1, self._dimension) if self.lower[r] + 1 < self.lower[r + 1])
        return [question for r in ends if (question := Question(self, r, self.lower[r])).is_open()]

    def add_bound(self, r: int, value: int) -> None:
        raised = [*self.lower[:r], max(value, self.lower[r]), *self.lower[r + 1 :]]
        self.lower, self.has_risen = monotonicity(self.field.order, 0, raised), True

    def add_witness(self, r: int, support: int) -> None:
        self.upper = [min(old, support - r + s) if 0 < s <= r else old for s, old in enumerate(self.upper)]

    def tree(self, r: int, support: int) -> Tree | None:
        """
        Look for the zeros as a flat of the code, or for the support as one of the dual: the larger is easier.

        Return ``None`` if its rank would be 0, since no column is zero.
        """
        fibrations, target, budget = self._code, self._length - support, self._dimension - r
        if support > target:
            fibrations, target, budget = self._dual, support, support - r
        best = min(fibrations, key=lambda fibration: fibration.most_held[0, -1, budget::-1].tolist())
        return best.tree(target, budget) if budget else None


class _Fibration:
    """A span of characters, in coordinates whose last runs along the fibres."""

    def __init__(self, q: int, characters: Array) -> None:
        self._q, self._characters = q, characters
        logs = np.array(list(product(range(q - 1), repeat=2)))
        self.matrix = field_of(*_FIELDS[q]).exp[characters @ logs.T % (q - 1)]

    @cached_property
    def least_rank(self) -> Array:
        """On a further fibre, the words that vanish on some others have the powers whose rows gain rank."""
        side, ranks = self._q - 1, _cyclic_ranks(self._q)
        rows = np.bincount(self._characters[:, 1], 1 << self._characters[:, 0], side).astype(np.intp)
        done = np.arange(1 << side)[:, None]
        powers = sum(
            (ranks[row][done | 1 << np.arange(side)] - ranks[row][done]) << h for h, row in enumerate(rows)
        )
        return _least_cyclic_ranks(self._q)[powers]

    @cached_property
    def most_held(self) -> Array:
        side, ranks = self._q - 1, np.arange(len(self._characters) + 1)
        table = np.zeros((1 << side, side + 1, len(ranks)), dtype=np.int64)
        held = np.arange(side + 1)[:, None]
        for count in reversed(range(side)):
            done = np.flatnonzero(_sizes(side) == count)
            after = (done[:, None] | 1 << np.arange(side))[:, :, None, None]
            left = ranks - self.least_rank[done][..., None]
            is_possible = (left >= 0) & (after != done[:, None, None, None])
            exactly = (is_possible * (held + table[after, held, left.clip(0)])).max(axis=1)
            table[done] = np.maximum.accumulate(exactly, axis=1)
        return table

    def tree(self, target: int, budget: int) -> Tree:
        tables = np.append(self.least_rank, self.most_held[:, :, : budget + 1])
        return Tree("fibres", self.matrix, (budget, target, self._q - 1, *tables.tolist()))


def _fibrations(q: int, characters: Monomials) -> list[_Fibration]:
    exponents, found = np.array(sorted(characters)), []
    for direction in promising_directions(characters, q - 1, _DIRECTIONS):
        kept = exponents[:, 1 - replaced_coordinate(direction)]
        found.append(_Fibration(q, np.stack([kept, exponents @ direction % (q - 1)], axis=1)))
    return found


@cache
def _cyclic_ranks(q: int) -> Array:
    """Return the rank of each set of powers on each set of units, both given as bit masks."""
    field, side = field_of(*_FIELDS[q]), q - 1
    members = [[i for i in range(side) if mask >> i & 1] for mask in range(1 << side)]
    matrix = field.exp[np.outer(range(side), range(side)) % side]
    # A shift of either set keeps the rank.
    shifted = [min(sum(1 << (i + shift) % side for i in own) for shift in range(side)) for own in members]
    least, classes = np.unique(shifted, return_inverse=True)
    ranks = [[linear.rank(field, matrix[members[a]][:, members[b]]) for b in least] for a in least]
    return np.array(ranks)[np.ix_(classes, classes)]


@cache
def _least_cyclic_ranks(q: int) -> Array:
    """Return, for each set of powers, the least rank of each number of units."""
    return np.stack([_cyclic_ranks(q)[:, _sizes(q - 1) == size].min(axis=1) for size in range(q)], axis=1)


@cache
def _sizes(side: int) -> Array:
    return np.array([mask.bit_count() for mask in range(1 << side)])


@cache
def _translates(q: int) -> Array:
    """Return the bit of each character after each translation."""
    characters = np.array(list(product(range(q - 1), repeat=2)))
    return 1 << (characters[:, None] + characters) % (q - 1) @ [q - 1, 1]


@cache
def _automorphisms(q: int) -> Array:
    entries = product(range(q - 1), repeat=4)
    return np.array([[[a, b], [c, d]] for a, b, c, d in entries if gcd(a * d - b * c, q - 1) == 1])
