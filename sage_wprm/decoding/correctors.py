"""
What all decoding algorithms have in common, and the simplest of them.

Words are one-dimensional arrays of integer codes, and erasures are a boolean mask.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..constructions.description import Description
from ..search import linear
from ..search.field import Array


class DistanceBounds(NamedTuple):
    """A radius may rest on ``lower``. The only use of ``upper`` is to stop looking for a better decoder."""

    lower: int
    upper: int


class Corrector:
    """
    An algorithm that finds the codeword whenever `t` errors and `s` erasures satisfy `2 t + s < \\delta`.

    The designed distance `\\delta` is ``distance``. On other words, it returns a codeword or ``None``.
    """

    distance: int
    # Whether the designed distance is known to be the minimum distance.
    is_optimal = False

    def correct(self, word: Array, erased: Array) -> Array | None:
        raise NotImplementedError

    def is_near(self, codeword: Array, word: Array, erased: Array) -> bool:
        return int(2 * ((codeword != word) & ~erased).sum() + erased.sum()) < self.distance


class TrivialCorrector(Corrector):
    """For the zero code, the whole space, and the multiples of one word."""

    is_optimal = True

    def __init__(self, code: Description) -> None:
        self._code = code
        if code.dimension == 0:
            self.distance = 2 * code.length + 1
        else:
            self.distance = 1 if code.dimension == code.length else code.support_size()

    @staticmethod
    def applies_to(code: Description) -> bool:
        return code.dimension in (0, 1, code.length)

    def correct(self, word: Array, erased: Array) -> Array | None:
        code, field = self._code, self._code.field
        if code.dimension == 0:
            return np.zeros_like(word)
        if code.dimension == code.length:
            return None if erased.any() else word
        row = code.matrix[0]
        voters = (row != 0) & ~erased
        values, votes = np.unique(field.multiply(word[voters], field.invert(row[voters])), return_counts=True)
        if 2 * votes.max(initial=0) <= votes.sum():
            return None
        return field.multiply(row, values[votes.argmax()])


def fill_erasures(code: Description, word: Array, erased: Array, *, unique: bool = False) -> Array | None:
    """Return a codeword that agrees with ``word`` where it is not erased; if ``unique``, the only one."""
    field, (rows, pivots) = code.field, code.echelon
    lost = erased[pivots]
    codeword = linear.matmul(field, word[pivots][~lost][None], rows[~lost])[0]
    checks = ~erased
    checks[pivots] = False
    system = rows[lost][:, checks]
    solution = linear.solve(field, system, field.subtract(word[checks], codeword[checks])[None])
    if solution is None or (unique and linear.rank(field, system) < len(system)):
        return None
    return field.add(codeword, linear.matmul(field, solution, rows[lost])[0])
