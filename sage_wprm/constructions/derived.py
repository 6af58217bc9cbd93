"""The codes that are made from any other by deleting, adding, moving or scaling positions."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..search import linear
from ..search.field import Array, Field
from .description import Derived, Description


@dataclass(frozen=True, eq=False, repr=False)
class Deletion(Derived):
    """A code on all of the parent's positions but some, which are sorted."""

    positions: tuple[int, ...]

    @property
    def length(self) -> int:
        return self.parent.length - len(self.positions)

    @cached_property
    def kept(self) -> Array:
        return linear.complement(self.positions, self.parent.length)


class Punctured(Deletion):
    """The parent's words, without their entries at ``positions``."""

    def _rows(self) -> Array:
        return linear.echelon(self.field, self.parent.matrix[:, self.kept])[0]


class Shortened(Deletion):
    """The parent's words that are zero at ``positions``, without those entries."""

    def _rows(self) -> Array:
        return linear.vanishing_on(self.field, self.parent.matrix, list(self.positions))[:, self.kept]


class Extended(Derived):
    """The parent's words, with one more entry that makes their sum zero."""

    @property
    def length(self) -> int:
        return self.parent.length + 1

    def _count(self) -> int:
        return self.parent.dimension

    def _rows(self) -> Array:
        return self.images(self.parent.matrix)

    def images(self, words: Array) -> Array:
        return np.hstack([words, self.field.negate(self.field.sum(words, axis=1))[:, None]])


@dataclass(frozen=True, eq=False, repr=False)
class Equivalent(Derived):
    """The words ``multipliers * c[positions] ** power``, for ``c`` in the parent and a power of `p`."""

    positions: Array
    multipliers: Array
    power: int = 1

    def _count(self) -> int:
        return self.parent.dimension

    def _rows(self) -> Array:
        return self.images(self.parent.matrix)

    def images(self, words: Array) -> Array:
        moved = words[:, self.positions]
        return self.field.multiply(
            moved if self.power == 1 else self.field.power(moved, self.power), self.multipliers
        )

    def preimages(self, words: Array) -> Array:
        field = self.field
        unscaled = field.multiply(words, field.invert(self.multipliers))
        return field.power(unscaled, field.order // self.power)[:, np.argsort(self.positions)]


def rescaled(code: Description, multipliers: Array) -> Equivalent:
    return Equivalent(code, np.arange(code.length), multipliers)


def permuted(code: Description, positions: Array, power: int = 1) -> Equivalent:
    return Equivalent(code, positions, np.ones(code.length, dtype=code.field.dtype), power)


def conjugate(code: Description) -> Equivalent:
    r"""Return the code with each entry raised to the power `\sqrt{q}`."""
    field = code.field
    if field.degree % 2:
        raise ValueError(f"the Hermitian product needs a field whose order is a square, not {field.order}")
    return permuted(code, np.arange(code.length), field.characteristic ** (field.degree // 2))


def as_automorphism(code: Description, positions: Array) -> Equivalent:
    """Find the multipliers and the power with which a permutation of the positions keeps the code."""
    field, reduced = code.field, code.echelon[0]
    moved = linear.echelon(field, reduced[:, positions])[0]
    for power in (field.characteristic**i for i in range(field.degree)):
        found = Equivalent(code, positions, _column_ratios(field, field.power(moved, power), reduced), power)
        if code.holds(found.images(reduced)):
            return found
    raise ValueError("the permutation is not that of an automorphism")


def _column_ratios(field: Field, source: Array, target: Array) -> Array:
    """Return scalars of the columns that, with some for the rows, would turn ``source`` into ``target``."""
    ratios, pattern = np.zeros(source.shape[1], dtype=field.dtype), (source != 0) & (target != 0)
    waiting = set(range(len(source)))
    while waiting:
        # A row that meets a scaled column has no freedom left.
        row = next((i for i in waiting if ratios[pattern[i]].any()), min(waiting))
        waiting.remove(row)
        columns = np.flatnonzero(pattern[row])
        own = field.multiply(target[row, columns], field.invert(source[row, columns]))
        if len(known := np.flatnonzero(ratios[columns])):
            own = field.multiply(own, field.multiply(ratios[columns[known[0]]], field.invert(own[known[0]])))
        ratios[columns] = own
    return np.where(ratios == 0, 1, ratios).astype(field.dtype)
