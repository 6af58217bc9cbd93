"""A finite field as a vector space over a subfield."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..search import linear
from ..search.field import Array, Field, field_of


@dataclass(frozen=True)
class Embedding:
    """The homomorphism that sends the root of the modulus of ``small`` to the element ``image``."""

    small: Field
    large: Field
    image: int

    @property
    def degree(self) -> int:
        return self.large.degree // self.small.degree

    def __call__(self, array: Array) -> Array:
        distinct, where = np.unique(array, return_inverse=True)
        powers = self.large.power(self.image, np.arange(self.small.degree))
        terms = self.large.multiply(_digits(self.small, distinct).astype(self.large.dtype), powers)
        return self.large.sum(terms, axis=1)[where.reshape(array.shape)]

    def coordinates(self, array: Array) -> Array:
        """
        Return the coordinates over the subfield of each entry, along a new first axis.

        The basis starts with 1, so an entry lies in the subfield exactly when its other coordinates are zero.
        """
        small, large, p = self.small, self.large, self.large.characteristic
        roots = np.array([p**j for j in range(self.degree)], dtype=large.dtype)
        basis = large.multiply(roots[:, None], large.power(self.image, np.arange(small.degree))).ravel()
        if large.order <= array.size:
            distinct, where = np.arange(large.order), array
        else:
            distinct, where = np.unique(array, return_inverse=True)
        digits = linear.solve(field_of(p), _digits(large, basis), _digits(large, distinct))
        assert digits is not None
        places = np.array([p**i for i in range(small.degree)], dtype=object)
        table = (digits.astype(object).reshape(-1, self.degree, small.degree) @ places).astype(small.dtype)
        return table.T[:, where.reshape(array.shape)]


def subfield_of(field: Field, order: int) -> Embedding:
    """Return the subfield of this order, as a field of its own that a primitive element generates."""
    p, generator = field.characteristic, field.power(field.primitive, (field.order - 1) // (order - 1))
    degree = next(e for e in range(1, field.degree + 1) if p**e == order)
    powers = _digits(field, field.power(generator, np.arange(degree + 1)))
    minimal_polynomial = tuple(linear.kernel(field_of(p), powers.T)[0].tolist())
    return Embedding(field_of(p, minimal_polynomial if degree > 1 else (0, 1)), field, int(generator))


def _digits(field: Field, codes: Array) -> Array:
    p, wide = field.characteristic, codes.astype(object)
    return np.stack([wide // p**i % p for i in range(field.degree)], axis=1).astype(field_of(p).dtype)
