"""The twin of ``native/sampling.h``. It draws the same random numbers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from .. import linear
from ..field import Array, Field
from .walk import Walk

_STEP, _MASK = 0x9E3779B97F4A7C15, 2**64 - 1


def _scramble(x: int) -> int:
    x = (x ^ x >> 31) * _STEP & _MASK
    return x ^ x >> 29


class _Sampler:
    def __init__(self, field: Field, matrix: Array, checks: int, bound: int, seed: int) -> None:
        self.field, self.rows, self.bound = field, matrix.copy(), bound
        self.redundancy = matrix.shape[1] - checks
        self.names = np.arange(len(matrix) + self.redundancy)
        self.order = list(range(len(matrix)))
        self.best: list[int] = []
        self._random = _scramble(seed)

    def random_below(self, limit: int) -> int:
        self._random = self._random + _STEP & _MASK
        return (_scramble(_scramble(self._random)) >> 32) * limit >> 32

    def exchange_column(self) -> None:
        field, rows = self.field, self.rows
        leaving = self.random_below(len(rows))
        if not rows[leaving, : self.redundancy].any():
            return
        while not rows[leaving, column := self.random_below(self.redundancy)]:
            pass
        factors = rows[:, column].copy()
        rows[:, column] = np.arange(len(rows)) == leaving
        pivot_row = field.multiply(rows[leaving], field.invert(factors[leaving]))
        self.rows = field.add(rows, field.multiply(field.negate(factors)[:, None], pivot_row))
        self.rows[leaving] = pivot_row
        swapped = [leaving, len(rows) + column]
        self.names[swapped] = self.names[swapped[::-1]]

    def shuffle(self) -> None:
        order = self.order
        for i in range(1, len(order)):
            j = self.random_below(i + 1)
            order[i], order[j] = order[j], order[i]

    def offer(self, chosen: list[int], words: Array) -> None:
        support = len(self.rows) + np.flatnonzero(words[:, : self.redundancy].any(axis=0))
        if len(chosen) + len(support) < self.bound and self._avoids_subcode(words):
            self.best = self.names[[*chosen, *support]].tolist()
            self.bound = len(self.best)

    def sample_words(self, breadth: int, terms: int, window: int, matches: int) -> None:
        for row in np.flatnonzero(1 + np.count_nonzero(self.rows[:, : self.redundancy], axis=1) < self.bound):
            self.offer([int(row)], self.rows[[row]])
        if not terms:
            return
        columns = [self.random_below(self.redundancy) for _ in range(window)]
        table = defaultdict(list)
        for chosen, word in self._sums(self.order[:breadth], terms, 1):
            table[tuple(word[columns].tolist())].append((chosen, word))
        differences = (
            (left + right, self.field.subtract(word, stored))
            for right, word in self._sums(self.order[breadth : 2 * breadth], terms, self.field.order - 1)
            for left, stored in reversed(table[tuple(word[columns].tolist())])
        )
        for chosen, word in islice(differences, matches):
            self.offer(chosen, word[None])

    def sample_subcodes(self, r: int, breadth: int) -> None:
        masks = self.rows[:, : self.redundancy] != 0
        starts = [row for row in self.order if self._avoids_subcode(self.rows[[row]])]
        for start in sorted(starts, key=masks.sum(axis=1).__getitem__)[:breadth]:
            chosen = [start]
            while len(chosen) < r:
                sizes = (masks | masks[chosen].any(axis=0)).sum(axis=1)
                fresh = [row for row in self.order if row not in chosen and sizes[row] < self.bound - r]
                fresh.sort(key=sizes.__getitem__)
                row = next((row for row in fresh if self._avoids_subcode(self.rows[[*chosen, row]])), None)
                if row is None:
                    break
                chosen.append(row)
            else:
                self.offer(chosen, self.rows[chosen])

    def _avoids_subcode(self, words: Array) -> bool:
        checks = words[:, self.redundancy :]
        return not checks.size or linear.rank(self.field, checks) == len(words)

    def _sums(self, rows: list[int], terms: int, first_units: int) -> Iterator[tuple[list[int], Array]]:
        field = self.field
        for i, first in enumerate(rows):
            for a in range(1, first_units + 1):
                word = field.multiply(self.rows[first], a)
                yield [first], word
                for second in rows[i + 1 :] if terms > 1 else []:
                    for b in range(1, field.order):
                        yield [first, second], field.add(word, field.multiply(self.rows[second], b))


def explore(
    field: Field,
    walk: Walk,
    matrix: Array,
    r: int,
    checks: int,
    bound: int,
    enough: int,
    rounds: int,
    seed: int,
    swaps: int,
    breadth: int,
    terms: int,
    window: int,
    matches: int,
) -> Iterable[int]:
    sampler = _Sampler(field, matrix, checks, bound, seed)
    for _ in walk.children(0, range(walk.first_child(0), rounds)):
        for _ in range(swaps):
            sampler.exchange_column()
        if terms or r > 1:
            sampler.shuffle()
        if r == 1:
            sampler.sample_words(breadth, terms, window, matches)
        else:
            sampler.sample_subcodes(r, breadth)
        walk.halted |= 0 < len(sampler.best) <= enough
    return sampler.best
