"""The families of Sage that have a theory of their own: generalized Reed-Solomon codes, and cyclic codes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..geometry.evaluation import evaluate_monomials
from ..search.field import Array, Field
from .description import Description
from .embeddings import Embedding


@dataclass(frozen=True, eq=False, repr=False)
class ReedSolomon(Description):
    """The words ``multipliers * f(values)``, for the polynomials `f` with ``size`` coefficients."""

    values: Array
    multipliers: Array
    size: int

    @property
    def length(self) -> int:
        return len(self.values)

    def _count(self) -> int:
        return self.size

    def _kind(self) -> str:
        return f"generalized Reed-Solomon code over GF({self.field.order})"

    def _rows(self) -> Array:
        return reed_solomon_rows(self.field, self.values, self.multipliers, self.size)

    def support_size(self) -> int:
        return self.length if self.size else 0


@dataclass(frozen=True, eq=False, repr=False)
class Cyclic(Description):
    """
    The multiples of ``generator`` modulo `x^n - 1`, by their coefficients, with the constant term first.

    ``root`` has order `n` in the large field of ``embedding``. The roots of the generator are its powers
    with the exponents ``zeros``.
    """

    period: int
    generator: Array
    zeros: frozenset[int]
    embedding: Embedding
    root: int

    @property
    def length(self) -> int:
        return self.period

    def _count(self) -> int:
        return self.period - len(self.zeros)

    def _kind(self) -> str:
        return f"cyclic code over GF({self.field.order})"

    def _rows(self) -> Array:
        rows = np.zeros((self.dimension, self.length), dtype=self.field.dtype)
        for shift, row in enumerate(rows):
            row[shift : shift + len(self.generator)] = self.generator
        return rows


def reed_solomon_rows(field: Field, values: Array, multipliers: Array, count: int) -> Array:
    return evaluate_monomials(field, [(1, j) for j in range(count)], np.stack([multipliers, values], axis=1))
