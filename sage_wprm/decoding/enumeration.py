r"""
Decoding any linear code, as far as a fixed amount of work goes.

Take `\ell` disjoint information sets. A word of weight below `\ell (w + 1)` has at most `w` non-zero entries
in one of them. So listing those patterns finds all light codewords, and all light errors too.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import comb

import numpy as np

from .. import limits
from ..constructions.description import Description
from ..search import linear
from ..search.field import Array, Field
from .correctors import Corrector

_ENTRIES_PER_STEP = 3


class EnumerationCorrector(Corrector):
    """For a code that is not zero."""

    def __init__(self, code: Description) -> None:
        self._field, generator = code.field, code.matrix
        (dimension, length), budget = generator.shape, _ENTRIES_PER_STEP * limits.steps
        self._forms = _systematic_forms(self._field, generator, max(1, budget // generator.size))
        self.distance, lightest, count = len(self._forms), length, 0
        for weight in range(1, dimension + 1):
            count += comb(dimension, weight) * (self._field.order - 1) ** weight
            if count * len(self._forms) * length > budget or self.is_optimal:
                break
            for rows, _ in self._forms:
                for words in _combinations(self._field, rows, weight):
                    lightest = min(lightest, int(np.count_nonzero(words, axis=1).min()))
            self.is_optimal = weight == dimension or lightest <= len(self._forms) * (weight + 1)
            self.distance = lightest if self.is_optimal else len(self._forms) * (weight + 1)

    @staticmethod
    def reach(code: Description) -> int:
        """Return an upper bound on the designed distance, without doing the work."""
        length, dimension, budget = code.length, code.dimension, _ENTRIES_PER_STEP * limits.steps
        most = max(1, min(length // dimension, budget // (dimension * length)))
        reach, count = most, 0
        for weight in range(1, dimension + 1):
            count += comb(dimension, weight) * (code.field.order - 1) ** weight
            if count * length > budget:
                return reach
            reach = max(reach, min(most, budget // (count * length)) * (weight + 1))
        return length

    def correct(self, word: Array, erased: Array) -> Array | None:
        field, erasures = self._field, np.count_nonzero(erased)
        errors = (self.distance - 1 - erasures) // 2
        if errors < 0:
            return None
        for weight in range((errors + erasures) // len(self._forms) + 1):
            for rows, pivots in self._forms:
                start = linear.matmul(field, word[None, pivots], rows)[0]
                missing = field.subtract(word, start)
                for words in _combinations(field, rows, weight):
                    misses = np.count_nonzero((words != missing) & ~erased, axis=1)
                    if misses.min() <= errors:
                        return field.add(start, words[misses.argmin()])
        return None


def _systematic_forms(field: Field, generator: Array, most: int) -> list[tuple[Array, Array]]:
    """Return disjoint information sets, each with the generator matrix that is the identity on it."""
    length = generator.shape[1]
    forms: list[tuple[Array, Array]] = []
    # Neighbouring positions tend to lie on a curve, and to leave no information set behind.
    unused = np.random.RandomState(0).permutation(length)
    while len(forms) < most:
        order = np.append(unused, linear.complement(unused, length))
        rows, pivots = linear.echelon(field, generator[:, order])
        if pivots[-1] >= len(unused):
            break
        forms.append((rows[:, np.argsort(order)], order[pivots]))
        unused = np.delete(unused, pivots)
    return forms


def _combinations(field: Field, rows: Array, weight: int) -> Iterator[Array]:
    """Yield the combinations of exactly so many rows, in blocks by the last of them."""
    if weight == 0:
        yield np.zeros((1, rows.shape[1]), dtype=field.dtype)
        return
    if weight > len(rows):
        return
    shorter = list(_combinations(field, rows[:-1], weight - 1))
    ends, stacked = np.cumsum([len(block) for block in shorter]), np.vstack(shorter)
    for i, row in enumerate(rows[weight - 1 :]):
        multiples = field.multiply(np.arange(1, field.order)[:, None], row)
        yield field.add(stacked[: ends[min(i, len(ends) - 1)], None], multiples).reshape(-1, len(row))
