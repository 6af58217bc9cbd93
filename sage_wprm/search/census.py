"""Exhaustive counts: of words by weight, of subcodes by support, or of sets of columns by rank."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from . import backend, costs, linear, transforms
from .field import Array, Field
from .job import Job, Numbers, State, Tree, Unit

# The table and the counters of the distribution kernel should stay in the first cache.
_TABLE_BYTES = 20_000

# These count the words by weight, and give their results in the same form.
WORD_KERNELS = "distribution", "transform"


class Census(Job):
    """
    Add up the results of one counting kernel over its tree.

    The first ``free`` rows span a subcode to avoid. The memory is the list of sums, once the walk has begun.
    """

    kind = "census"

    def __init__(self, field: Field, matrix: Array, free: int, kernel: str, tail: int) -> None:
        super().__init__(field, None)
        self.parameters = kernel, tail
        self._shape, self._free = (len(matrix), matrix.shape[1]), free
        options: Numbers
        if kernel == "distribution":
            reduced, pivots = linear.echelon(field, matrix)
            matrix, options = reduced[:, linear.complement(pivots, matrix.shape[1])], (tail,)
        elif kernel == "transform":
            options = tail, transforms.plan_with_tail(field, *self._shape, True, tail).spread
            matrix = linear.echelon(field, matrix)[0]
        elif kernel == "subspaces":
            matrix, options = np.roll(matrix, -free, axis=0), (len(matrix) - free,)
        else:
            options = (free,)
        self._tree = Tree(kernel, np.ascontiguousarray(matrix), options)

    def counts(self) -> Array:
        """Return the sums as Python integers, with an axis for each index that the kernel's header names."""
        rows, length = self._shape
        middle = (rows + 1, self._free + 1) if self._tree.kernel == "ranks" else (-1,)
        return np.array(self.state.memory, dtype=object).reshape(*middle, length + 1)

    def tree(self, key: Numbers) -> Tree:
        return self._tree

    def open_next(self) -> bool:
        if self.state.memory is not None:
            return False
        self.state = State((Unit(()),), ())
        return True

    def is_finished(self) -> bool:
        return self.state.memory is not None and not self.state.pending

    def estimated_seconds(self) -> float:
        return census_seconds(self.field, self._tree.kernel, *self._shape, self._free)

    def share_done(self) -> float:
        return 0.0 if self.state.memory is None else 1 - sum(map(self.share_of, self.state.pending))

    def _merged(self, key: Numbers, results: list[int]) -> Numbers:
        return (
            tuple(map(sum, zip(self.state.memory, results, strict=True)))
            if self.state.memory
            else tuple(results)
        )

    def _share_from(self, key: Numbers, prefix: Numbers, child: int) -> float:
        (rows, length), q = self._shape, self.field.order
        if self._tree.kernel in WORD_KERNELS:
            return transforms.share_from(q, prefix, child)
        if self._tree.kernel == "ranks":
            first, more = prefix[-1] + 1 if prefix else 0, rows - len(prefix)
            left, total = (_subset_count(length - start, more) for start in (max(child, first), first))
            return left / total if total else 0.0
        below, free = rows - self._free, self._free
        for number in prefix:
            below, free, _ = _locate_subspace(q, below, free, number)
        if not below:
            return 0.0
        return 1 - _locate_subspace(q, below, free, child)[2] / (_subspace_nodes(q, below, free) - 1)


def word_census(field: Field, matrix: Array) -> Census:
    """Return the cheapest count of the words."""
    rows, length = matrix.shape
    kernels = [kernel for kernel in WORD_KERNELS if can_count(field, kernel, rows, length)]
    kernel = min(kernels, key=lambda name: census_seconds(field, name, rows, length, 0))
    return Census(field, matrix, 0, kernel, best_tail(field, kernel, rows, length))


def word_census_seconds(field: Field, rows: int, length: int) -> float:
    return min(census_seconds(field, kernel, rows, length, 0) for kernel in WORD_KERNELS)


def can_count(field: Field, kernel: str, rows: int, length: int) -> bool:
    return kernel != "transform" or best_tail(field, kernel, rows, length) > 0


def best_tail(field: Field, kernel: str, rows: int, length: int) -> int:
    if kernel == "transform":
        return transforms.plan(field, rows, length, counting=True).tail
    return table_rows(field, rows, length)


def table_rows(field: Field, rows: int, length: int) -> int:
    """Return how many rows the distribution kernel should span in its table."""
    word_bytes = 4 * (-(-(length - rows) // 32) * (field.order - 1).bit_length() + 2)
    tail = int(math.log(max(_TABLE_BYTES / word_bytes, 256), field.order) + 1e-9)
    return min(tail, rows - 1)


def census_seconds(field: Field, kernel: str, rows: int, length: int, free: int) -> float:
    q = field.order
    if kernel == "transform":
        return transforms.plan(field, rows, length, counting=True).seconds
    if kernel == "distribution":
        words = costs.bounded_exp(rows * math.log(q)) / (q - 1)
        counting = 3.3e-10 if backend.native(field) else 1e-8
        cosets = words / q ** table_rows(field, rows, length)
        comparing = costs.distance_seconds(field, (length - rows) // 32 + 1)
        return words * (counting + comparing) + cosets * costs.row_seconds(field, 8, length)
    if kernel == "ranks":
        nodes = rows * costs.bounded_exp(costs.log_binomial(length, min(rows, length // 2)))
        return nodes / 2 * costs.row_seconds(field, 2, length)
    if rows * math.log2(q) >= 62:
        return math.inf
    return _subspace_nodes(q, rows - free, free) * costs.row_seconds(field, 1, length)


@lru_cache(maxsize=4096)
def _subset_count(size: int, most: int) -> int:
    return sum(math.comb(size, taken) for taken in range(1, min(size, most) + 1))


@lru_cache(maxsize=4096)
def _subspace_nodes(q: int, below: int, free: int) -> float:
    """Return the size of a subtree of the subspace kernel, which has pivots ``below`` left to use."""
    nodes = 1.0
    for pivot in range(below):
        entries = free + below - 1 - pivot
        nodes += q**entries * _subspace_nodes(q, pivot, entries)
    return min(nodes, 1e200)


def _locate_subspace(q: int, below: int, free: int, number: int) -> tuple[int, int, float]:
    """Return a child's pivot and number of free entries, and how many nodes come before it."""
    before = 0.0
    for pivot in reversed(range(below)):
        before += min(number, q**free) * _subspace_nodes(q, pivot, free)
        if number < q**free:
            return pivot, free, before
        number, free = number - q**free, free + 1
    return 0, free, before
