"""
The lightest word of a code with sparse checks, by connected clusters.

A part of a lightest word fails some check, and so the word has another column in that check. The time grows
with the weight like a power of the checks' size, and hardly depends on the length.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import chain, pairwise

import numpy as np

from . import backend, costs, linear
from .field import Array, Field
from .job import Numbers, Tree
from .levels import CheckedCode, LevelSearch, kernel_matrix
from .sparse import Sparsity

_MOST_WEIGHT = 1024

# The columns of a check, and its entries there.
SparseRow = tuple[Numbers, Numbers]


class ClusterSearch(LevelSearch):
    """
    ``rows`` are sparse checks for the code. A word has an image that meets one of ``orbits`` in its first
    column, and misses those before it. Both fix the trees, whose key is the weight.
    """

    kind = "clusters"

    def __init__(
        self, code: CheckedCode, divisor: int, rows: Sequence[SparseRow], orbits: Sequence[Numbers]
    ) -> None:
        super().__init__(code, divisor)
        self.parameters = divisor, rows, orbits
        self._checks = np.zeros((len(rows), code.length), dtype=code.field.dtype)
        checks = [check for check, (columns, _) in enumerate(rows) for _ in columns]
        columns, entries = (list(chain.from_iterable(row[part] for row in rows)) for part in (0, 1))
        self._checks[checks, columns] = entries
        self._orbits, self._sparsity = orbits, Sparsity.of(self._checks)

    @cached_property
    def _order(self) -> Array:
        met = [column for orbit in self._orbits for column in orbit]
        return np.concatenate([np.array(met, dtype=np.intp), linear.complement(met, self.code.length)])

    @cached_property
    def _matrix(self) -> tuple[Array, int]:
        """The kernel's matrix, whose first row marks the columns at which clusters start."""
        starts = np.zeros((1, self.code.length), dtype=self.field.dtype)
        starts[0, [orbit[0] for orbit in self._orbits]] = 1
        checks = np.vstack([starts, self._checks])[:, self._order]
        return kernel_matrix(self.field, checks, self.code.subcode[:, self._order])

    def _keys(self, weight: int) -> list[Numbers] | None:
        return [(weight,)] if weight <= _MOST_WEIGHT else None

    def _tree(self, key: Numbers) -> Tree:
        matrix, checks = self._matrix
        return Tree("clusters", matrix, (checks, key[0]))

    def _weight_seconds(self, weight: int) -> float:
        return weight_seconds(self.field, self._sparsity, len(self._orbits), weight)

    def _support(self, key: Numbers, results: list[int]) -> list[int]:
        return self._order[results].tolist()

    def _share_from(self, key: Numbers, prefix: Numbers, child: int) -> float:
        # Later children have more columns closed, and so are smaller.
        if not prefix:
            return max(0.0, 1 - child / len(self._orbits)) ** 1.5
        children = max(1.0, self._sparsity.check_size - 1) * (self.field.order - 1)
        return math.exp(-2 * child / children)


def sparse_rows(checks: Array) -> tuple[SparseRow, ...]:
    rows, columns = np.nonzero(checks)
    places, entries = tuple(columns.tolist()), tuple(checks[rows, columns].tolist())
    ends = np.searchsorted(rows, np.arange(len(checks) + 1)).tolist()
    return tuple((places[start:end], entries[start:end]) for start, end in pairwise(ends))


def rough_seconds(field: Field, sparsity: Sparsity, starts: int, goal: int) -> float:
    """Estimate a search from ``starts`` columns that has to prove the weight ``goal``."""
    return 5e-4 + sum(weight_seconds(field, sparsity, starts, weight) for weight in range(1, goal)[-2:])


def weight_seconds(field: Field, sparsity: Sparsity, starts: int, weight: int) -> float:
    if weight > _MOST_WEIGHT:
        return math.inf
    q, (entries, check_size, column_size, heaviest) = field.order, sparsity
    # Each column mends one check and breaks the others, until the rest could no longer mend them all.
    growth = max(0.0, column_size - (2 if q == 2 else 1 + 1 / (q - 1)))
    depth = max(0.0, (heaviest * weight - column_size + growth) / max(1.0, heaviest + growth) - 1)
    children = max(1.1, check_size - 1) * (q - 1)
    nodes = starts * costs.bounded_exp(depth * math.log(max(1.05, 0.9 * children))) / math.sqrt(q - 1)
    if backend.native(field):
        return 3e-5 + 2e-9 * entries + nodes * 1e-9 * (20 + children * column_size)
    return 1e-3 + nodes * 1e-5 * (3 + children)
