"""
The unknowns of a code that monomials span: the coefficients of the polynomial that was sent.

The received word is a reduced polynomial `r`. The syndrome matrix has a row for each multiplier `N` and a
column for each monomial `T`, and holds the coefficient of `T` in `N r`. That is a coefficient of `r`, or a
sum of a few, since `x^a x^0 = x^a x^{q-1}` for `a > 0`. So in the table the exponent `q` stands for that sum.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import product

import numpy as np

from ..search import linear
from ..search.field import Array
from .frames import Frame, ProjectiveFrame, increasing, reduced
from .plans import Ordering, Pairs
from .tables import power_table, transformed


class Coefficients:
    """One unknown for each monomial of the frame."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.count = frame, len(frame.exponents)
        self._q, variables = frame.field.order, frame.variables
        self._strides = (self._q + 1) ** np.arange(variables - 1, -1, -1)
        # The place after the table holds a zero, for the monomials that no multiple of the row has.
        self._size = (self._q + 1) ** variables

    def orderings(self) -> Iterator[Ordering]:
        frame = self.frame
        if not isinstance(frame, ProjectiveFrame):
            yield self._reduced_ordering(frame.box)
            return
        lifts: dict[tuple[int, ...], Array] = {}
        for residue in frame.residues()[:2]:
            for order in frame.orders():
                own = lifts[order] = lifts[order] if order in lifts else frame.lifts(order)
                targets = frame.standard_monomials(order, frame.large(frame.degree + residue))
                yield Ordering(increasing(own, order)[::-1].tolist(), partial(self._multiples, own, targets))
            yield self._reduced_ordering(frame.multipliers(residue))

    def _multiples(self, lifts: Array, targets: Array, unknown: int) -> Pairs:
        columns = targets[(targets >= lifts[unknown]).all(axis=1)]
        return Pairs(reduced(self._q, columns - lifts[unknown]), reduced(self._q, columns))

    def _reduced_ordering(self, multipliers: Array) -> Ordering:
        """Order by the sum of the reduced exponents, and use only the products that are reduced already."""
        exponents = self.frame.exponents
        multipliers = multipliers[np.lexsort([*multipliers.T, multipliers.sum(axis=1)])]

        def pairs(unknown: int) -> Pairs:
            rows = multipliers[(multipliers < self._q - exponents[unknown]).all(axis=1)]
            return Pairs(rows, rows + exponents[unknown])

        return Ordering(np.lexsort([*exponents.T, exponents.sum(axis=1)])[::-1].tolist(), pairs)

    def pool(self, unknown: int, residue: int) -> Pairs:
        rows = self.frame.multipliers(residue)
        return Pairs(rows, reduced(self._q, rows + self.frame.exponents[unknown]))

    def index(self, rows: Array, columns: Array) -> Array:
        total = np.zeros((len(rows), len(columns)), dtype=np.min_scalar_type(len(self._strides) * self._size))
        for row, column, stride in zip(rows.T, columns.T, self._strides, strict=True):
            quotients = self._quotients[:, column]
            total += np.where(quotients < 0, self._size, quotients * stride).astype(total.dtype, order="C")[
                row
            ]
        return np.minimum(total, self._size, out=total)

    @cached_property
    def _quotients(self) -> Array:
        """The exponent in the table for the coefficient of `x^b` in `x^a r`, or -1 if that is zero."""
        q, exponents = self._q, np.arange(self._q)
        quotients = (exponents - exponents[:, None]) % (q - 1)
        quotients[quotients == 0] = q
        quotients[:, 0] = -1
        quotients[0] = exponents
        return quotients

    @cached_property
    def places(self) -> list[Array]:
        """For each unknown, the places in the table of which it is a summand."""
        q = self._q
        return [
            np.array(list(product(*([a, q] if a in (0, q - 1) else [a] for a in exponent)))) @ self._strides
            for exponent in self.frame.exponents.tolist()
        ]

    @cached_property
    def _owners(self) -> tuple[Array, Array]:
        return np.concatenate(self.places), np.arange(self.count).repeat(list(map(len, self.places)))

    def hidden(self, unknowns: Array) -> Array:
        places, owners = self._owners
        mask = np.zeros(self._size + 1, dtype=bool)
        mask[places[np.isin(owners, unknowns)]] = True
        return mask

    def table(self, word: Array) -> Array:
        frame, field = self.frame, self.frame.field
        function = frame.as_function(field.multiply(word, field.power(frame.scale, -1)) * self.support)
        return np.append(transformed(field, self._interpolation, function), np.zeros(1, dtype=field.dtype))

    @cached_property
    def _interpolation(self) -> Array:
        """The coefficient of `x^b` is `f(0)` for `b = 0`, and else `-\\sum f(x) x^{q-1-b}`."""
        field = self.frame.field
        matrix = field.negate(power_table(field)[::-1])
        matrix[0] = np.arange(self._q) == 0
        return np.vstack([matrix, field.add(matrix[0], matrix[-1])])

    @cached_property
    def _basis(self) -> Array:
        return self.frame.field.multiply(self.frame.values(self.frame.exponents), self.frame.scale)

    @cached_property
    def support(self) -> Array:
        return (self._basis != 0).any(axis=0)

    def codeword(self, values: Array) -> Array:
        return linear.matmul(self.frame.field, values[None], self._basis)[0]
