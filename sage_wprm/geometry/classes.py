"""Many classes of monomials at once, as the rows of an array. See :mod:`.monomials` for the terms."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from math import gcd

import numpy as np

from .. import limits
from ..search.clock import heartbeat
from ..search.field import Array
from .counting import projective_dimension
from .monomials import support_weights
from .semigroups import in_semigroup, least_factorization
from .weights import Exponent, Weights, weighted_degree


class Classes:
    """
    Those of some reduced exponents that occur in a degree.

    A standard monomial exceeds its class by `q - 1` times some shares, which depend only on the variables
    that occur and on the degree that is missing. So they are found once for each such kind of class.
    """

    def __init__(self, q: int, weights: Weights, degree: int, reduced: Array) -> None:
        self._q, self._weights, self._reduced = q, weights, reduced
        variables = len(weights)
        self._dtype = np.int64 if max(degree, q * sum(weights) << variables) < 2**62 else object
        degrees = reduced.astype(self._dtype) @ np.array(weights, dtype=self._dtype)
        supports = (reduced > 0) @ np.array([1 << i for i in range(variables)], dtype=self._dtype)
        _, firsts, self._kinds = np.unique(
            degrees * 2**variables + supports, return_index=True, return_inverse=True
        )
        self._samples: list[Exponent] = list(map(tuple, reduced[firsts].tolist()))
        self._excesses = [(degree - weighted_degree(weights, a)) // (q - 1) for a in self._samples]

    @classmethod
    def given(cls, q: int, weights: Weights, degree: int, classes: Collection[Exponent]) -> Classes:
        """Take classes that are known to occur."""
        reduced = np.array(list(classes), dtype=np.int64 if q < 2**62 else object)
        return cls(q, weights, degree, reduced.reshape(len(classes), len(weights)))

    @classmethod
    def of_large_degree(cls, q: int, weights: Weights, degree: int) -> Classes:
        """Take all classes of a degree beyond that of any reduced monomial."""
        limits._require(
            "monomials", projective_dimension(q, weights, degree), "the list of standard monomials"
        )
        common = gcd(*weights)
        reduced = np.zeros((int(degree % common == 0), 0), dtype=np.int64)
        missing = np.full(len(reduced), degree // common % (q - 1))
        residues = [weight // common % (q - 1) for weight in weights]
        for index, residue in enumerate(residues):
            # The later variables can make up only the multiples of this modulus.
            modulus = gcd(q - 1, *residues[index + 1 :])
            shared = gcd(residue, modulus)
            step = modulus // shared
            least = missing // shared * pow(residue // shared, -1, step) % step
            choices = least[:, None] + np.arange(0, q, step)
            earlier, exponents = np.nonzero(choices < q)[0], choices[choices < q]
            reduced = np.column_stack([reduced[earlier], exponents])
            missing = (missing[earlier] - residue * exponents) % (q - 1)
            heartbeat()
        return cls(q, weights, degree, reduced)

    def standard(self, order: Sequence[int], reverse: bool) -> Array:
        """
        Return the standard monomials, in no particular order, for the variables taken in ``order``.

        In the reverse order, the least monomial of a class has the most of the first variable, and so on.
        """
        weights = tuple(self._weights[i] for i in order)
        added = np.zeros((len(self._samples), len(order)), dtype=self._dtype)
        occurs = np.zeros(len(self._samples), dtype=bool)
        for kind, (sample, excess) in enumerate(zip(self._samples, self._excesses, strict=True)):
            exponent = tuple(sample[i] for i in order)
            present = support_weights(weights, exponent)
            if in_semigroup(excess, present):
                shares = _greedy_shares(excess, present) if reverse else least_factorization(excess, present)
                remaining = iter(shares or ())
                added[kind], occurs[kind] = [a and (self._q - 1) * next(remaining) for a in exponent], True
            if kind % 1024 == 0:
                heartbeat()
        lifted = self._reduced[:, list(order)] + added.take(self._kinds, axis=0)
        return lifted.compress(occurs[self._kinds], axis=0)


@lru_cache(maxsize=4096)
def _greedy_shares(value: int, weights: Weights) -> Exponent:
    """Return the lexicographically greatest way to write ``value``, which must have one."""
    if len(weights) <= 1:
        return tuple(value // weight for weight in weights)
    share = next(
        a for a in range(value // weights[0], -1, -1) if in_semigroup(value - a * weights[0], weights[1:])
    )
    return share, *_greedy_shares(value - share * weights[0], weights[1:])
