"""
Finite fields on NumPy arrays.

The element `\\sum c_i x^i` of `F_p[x] / (modulus)` is the integer `\\sum c_i p^i`.
"""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

BYTE_ORDER_LIMIT = 256
COMPILED_ORDER_LIMIT = 2**16
LOG_ORDER_LIMIT = 2**22
_FEW_ENTRIES = 500


class Field:
    """A finite field whose operations broadcast over arrays. Get one from :func:`field_of`."""

    def __init__(self, characteristic: int, modulus: tuple[int, ...]) -> None:
        self.characteristic = characteristic
        self.modulus = modulus
        self.degree = len(modulus) - 1
        self.order: int = characteristic**self.degree
        # Products of two elements must fit before they are reduced.
        self._wide: Any = np.int64 if self.order < 2**31 else object
        self.dtype: Any = np.uint8 if self.order <= BYTE_ORDER_LIMIT else self._wide

    def __reduce__(self) -> tuple[Any, ...]:
        return field_of, (self.characteristic, self.modulus)

    def __repr__(self) -> str:
        return f"field_of({self.characteristic}, {self.modulus})"

    def add(self, a: ArrayLike, b: ArrayLike) -> Array:
        if self.characteristic == 2:
            return self._array(a) ^ self._array(b)
        if self.order <= BYTE_ORDER_LIMIT:
            return self._look_up(self.sums, a, b)
        if self.degree == 1 or self.order > COMPILED_ORDER_LIMIT:
            return self._add_digits(a, b)
        # a + b = a * (1 + b / a)
        left, right = self._array(a), self._array(b)
        log, exp, log_of_successor = self._padded_tables
        logarithms = log[left]
        total = exp[logarithms + log_of_successor[log[right] - logarithms + 2 * (self.order - 1)]]
        return np.where(left == 0, right, total)

    def negate(self, a: ArrayLike) -> Array:
        if self.characteristic == 2:
            return np.array(a, dtype=self.dtype)
        if self.order <= BYTE_ORDER_LIMIT:
            return self._array(self.products[self.characteristic - 1][self._array(a)])
        if self.degree > 1 and self.order <= COMPILED_ORDER_LIMIT:
            return self.multiply(self.characteristic - 1, self._array(a))
        return self._join([-digit for digit in self._digits(a)])

    def subtract(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self.add(a, self.negate(b))

    def multiply(self, a: ArrayLike, b: ArrayLike) -> Array:
        if self.order <= BYTE_ORDER_LIMIT:
            return self._look_up(self.products, a, b)
        if self.degree == 1 or self.order > LOG_ORDER_LIMIT:
            return self._multiply_digits(a, b)
        if self.order <= COMPILED_ORDER_LIMIT:
            log, exp, _ = self._padded_tables
            return self._array(exp[log[self._array(a)] + log[self._array(b)]])
        left, right = self.log[self._array(a)], self.log[self._array(b)]
        return np.where((left < 0) | (right < 0), 0, self.exp[(left + right) % (self.order - 1)])

    def invert(self, a: ArrayLike) -> Array:
        if not self._array(a).all():
            raise ZeroDivisionError("0 has no inverse")
        return self.power(a, -1)

    def power(self, a: ArrayLike, exponent: Any) -> Array:
        """Return ``a ** exponent``, where `0^0 = 1` and any other power of 0 is 0."""
        base, exponent = self._array(a), np.asarray(exponent)
        if exponent.ndim == 0 and base.size > self.order:
            return self.power(np.arange(self.order), exponent)[base]
        if self.order > LOG_ORDER_LIMIT:
            units = self._power_digits(base, exponent.astype(object) % (self.order - 1))
        else:
            if exponent.dtype != object:
                exponent = exponent.astype(np.int64)
            reduced = np.asarray(exponent % (self.order - 1), dtype=np.int64)
            units = self.exp[self.log[base] * reduced % (self.order - 1)]
        return self._array(np.where((base == 0) & (exponent != 0), 0, units))

    def sum(self, a: ArrayLike, axis: int | None = None) -> Array:
        return self._join([digit.sum(axis=axis) for digit in self._digits(a)])

    @cached_property
    def primitive(self) -> int:
        """The least integer that stands for a generator of the multiplicative group."""
        cofactors = np.array([(self.order - 1) // p for p in _prime_factors(self.order - 1)], dtype=object)
        start = 1 if self.degree == 1 else self.characteristic
        return next(g for g in range(start, self.order) if (self._power_digits(g, cofactors) != 1).all())

    @cached_property
    def exp(self) -> Array:
        """The `q - 1` powers of :attr:`primitive`."""
        if self.order > LOG_ORDER_LIMIT:
            raise ValueError(f"logarithm tables need a field order up to {LOG_ORDER_LIMIT}, not {self.order}")
        powers, step = np.ones(1, dtype=self.dtype), self._array(self.primitive)
        while len(powers) < self.order - 1:
            powers = np.concatenate([powers, self._multiply_digits(powers, step)])
            step = self._multiply_digits(step, step)
        return powers[: self.order - 1]

    @cached_property
    def log(self) -> Array:
        """The inverse of :attr:`exp`, with -1 for zero."""
        powers = self.exp
        logarithms = np.full(self.order, -1, dtype=np.int64)
        logarithms[powers] = np.arange(self.order - 1)
        return logarithms

    @cached_property
    def sums(self) -> Array:
        return self._add_digits(np.arange(self.order)[:, None], np.arange(self.order))

    @cached_property
    def products(self) -> Array:
        table = self.exp[(self.log[:, None] + self.log) % (self.order - 1)]
        table[0] = table[:, 0] = 0
        return table

    @cached_property
    def _padded_tables(self) -> tuple[Array, Array, Array]:
        """
        Logarithms and powers that need no reduction: the logarithm `2 (q - 1)` of zero leads past the powers.

        The third table takes `\\log b - \\log a + 2 (q - 1)` to `\\log (1 + b / a)`.
        """
        units = self.order - 1
        log = np.where(self.log < 0, 2 * units, self.log)
        exp = np.concatenate([self.exp, self.exp, np.zeros(2 * units + 1, dtype=self.dtype)])
        successors = np.tile(log[self._add_digits(self.exp, 1)], 3)
        return log, exp, np.concatenate([successors, np.zeros(units + 1, dtype=np.int64)])

    def random(self, shape: Any, generator: np.random.RandomState) -> Array:
        return self._array(generator.randint(0, min(self.order, 2**31 - 1), size=shape))

    def _look_up(self, table: Array, a: Any, b: Any) -> Array:
        """On large arrays, one index into the flat table is several times faster than two."""
        if getattr(a, "size", 0) < _FEW_ENTRIES and getattr(b, "size", 0) < _FEW_ENTRIES:
            return table[a, b]
        return table.ravel()[np.asarray(a, np.uint16) * np.uint16(self.order) + np.asarray(b, np.uint8)]

    def _array(self, a: ArrayLike) -> Array:
        return np.asarray(a, dtype=self.dtype)

    def _digits(self, a: ArrayLike) -> list[Array]:
        wide, p = np.asarray(a, dtype=self._wide), self.characteristic
        if self.degree == 1:
            return [wide]
        return [np.asarray(wide // p**i % p, dtype=self._wide) for i in range(self.degree)]

    def _join(self, digits: list[Any]) -> Array:
        p = self.characteristic
        total = digits[-1] % p
        for digit in digits[-2::-1]:
            total = total * p + digit % p
        return self._array(total)

    def _add_digits(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self._join([x + y for x, y in zip(self._digits(a), self._digits(b), strict=True)])

    def _multiply_digits(self, a: ArrayLike, b: ArrayLike) -> Array:
        if self.characteristic == 2:
            return self._multiply_bits(self._array(a), self._array(b))
        shifted = self._digits(a)
        total: list[Any] = [0] * self.degree
        for position, digit in enumerate(self._digits(b)):
            if position:
                pairs = zip([0, *shifted[:-1]], self.modulus[:-1], strict=True)
                shifted = [(low - shifted[-1] * c) % self.characteristic for low, c in pairs]
            total = [t + digit * s for t, s in zip(total, shifted, strict=True)]
        return self._join(total)

    def _multiply_bits(self, a: Array, b: Array) -> Array:
        modulus = sum(c << i for i, c in enumerate(self.modulus))
        # The extra axis keeps scalars as arrays, whose entries can be integers of any size.
        shifted, other = a.astype(self._wide)[None], b.astype(self._wide)[None]
        total = 0 * other
        for position in range(self.degree):
            total = total ^ (other >> position & 1) * shifted
            shifted = shifted << 1 ^ (shifted >> self.degree - 1) * modulus
        return self._array(total[0])

    def _power_digits(self, a: ArrayLike, exponent: Any) -> Array:
        base, rest = self._array(a), np.asarray(exponent, dtype=object)
        result = np.ones(np.broadcast(base, rest).shape, dtype=self.dtype)
        while np.any(rest != 0):
            result = np.where(rest % 2 == 1, self._multiply_digits(result, base), result)
            base, rest = self._multiply_digits(base, base), rest // 2
        return result


def _prime_factors(number: int) -> list[int]:
    factors, candidate = [], 2
    while candidate * candidate <= number:
        if number % candidate == 0:
            factors.append(candidate)
            while number % candidate == 0:
                number //= candidate
        candidate += 1
    return factors + [number] * (number > 1)


@lru_cache(maxsize=128)
def field_of(characteristic: int, modulus: tuple[int, ...] = (0, 1)) -> Field:
    """Return the field with this monic irreducible modulus, given with its constant term first."""
    return Field(int(characteristic), tuple(map(int, modulus)))
