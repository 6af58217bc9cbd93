"""
The unknowns of the dual of a code that monomials span: the products of the codeword with other monomials.

The syndrome matrix has monomials `N` and `H` as rows and columns, and holds `\\sum_P r_P N(P) H(P)`.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from ..search import linear
from ..search.field import Array
from .frames import Frame, ProjectiveFrame, increasing, reduced
from .plans import Ordering, Pairs
from .tables import power_table, transformed


class Syndromes:
    """One unknown for each monomial that completes those of the frame to a basis. No position is all zero."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self._q = frame, frame.field.order
        self._strides = self._q ** np.arange(frame.variables - 1, -1, -1)
        self._checks = frame.exponents @ self._strides
        basis = frame.classes(frame.degree) if isinstance(frame, ProjectiveFrame) else frame.box
        self._exponents = basis[~np.isin(basis @ self._strides, self._checks)]
        self.count, self.places = len(self._exponents), (self._exponents @ self._strides)[:, None]
        self.support = np.ones(len(frame.points), dtype=bool)

    def orderings(self) -> Iterator[Ordering]:
        frame = self.frame
        if not isinstance(frame, ProjectiveFrame):
            box = frame.box[increasing(frame.box, range(frame.variables))]
            sequence = increasing(self._exponents, range(frame.variables)).tolist()
            yield Ordering(sequence, partial(self._divisors, self._exponents, box))
            return
        for residue in frame.residues()[:2]:
            half = frame.large(residue)
            degree = frame.large(frame.degree - residue) + half
            for order in frame.orders():
                targets = frame.standard_monomials(order, degree)
                keys = reduced(self._q, targets) @ self._strides
                ranks = np.argsort(keys)[np.searchsorted(np.sort(keys), self.places[:, 0])]
                pairs = partial(self._divisors, targets[ranks], frame.standard_monomials(order, half))
                yield Ordering(np.argsort(ranks).tolist(), pairs)

    def _divisors(self, lifts: Array, multipliers: Array, unknown: int) -> Pairs:
        rows = multipliers[(multipliers <= lifts[unknown]).all(axis=1)]
        return Pairs(reduced(self._q, rows), reduced(self._q, lifts[unknown] - rows))

    def pool(self, unknown: int, residue: int) -> Pairs:
        exponent, multipliers = self._exponents[unknown], self.frame.multipliers(residue)
        rows = multipliers[(multipliers[:, exponent == 0] == 0).all(axis=1)]
        columns = (exponent - rows) % (self._q - 1)
        high = np.where((columns == 0) & (exponent > 0), self._q - 1, columns)
        low = np.where(rows > 0, columns, high)
        differ = (low != high).any(axis=1)
        return Pairs(np.vstack([rows, rows[differ]]), np.vstack([low, high[differ]]))

    def index(self, rows: Array, columns: Array) -> Array:
        total = np.zeros((len(rows), len(columns)), dtype=np.min_scalar_type(self._q ** len(self._strides)))
        for row, column, stride in zip(rows.T, columns.T, self._strides, strict=True):
            total += (reduced(self._q, np.arange(self._q)[:, None] + column) * stride).astype(total.dtype)[
                row
            ]
        return total

    def hidden(self, unknowns: Array) -> Array:
        mask = np.ones(self._q ** len(self._strides), dtype=bool)
        mask[self._checks] = mask[self.places] = False
        mask[self.places[unknowns]] = True
        return mask

    def table(self, word: Array) -> Array:
        frame, field = self.frame, self.frame.field
        return transformed(
            field, power_table(field), frame.placed(frame.points, field.multiply(word, frame.scale))
        )

    @cached_property
    def _basis(self) -> Array:
        frame, field = self.frame, self.frame.field
        rows = field.multiply(frame.values(np.vstack([self._exponents, frame.exponents])), frame.scale)
        basis = linear.solve(field, rows.T, np.eye(self.count, len(rows), dtype=field.dtype))
        assert basis is not None
        return basis

    def codeword(self, values: Array) -> Array:
        return linear.matmul(self.frame.field, values[None], self._basis)[0]
