"""The twin of ``native/syndromes.h``."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, islice, product
from typing import NamedTuple

import numpy as np

from ..field import Array, Field
from .light import is_in_subcode
from .walk import Walk

_MOST_WASTED_MEETINGS = 5_000

Entries = tuple[int, ...]


class _Sum(NamedTuple):
    columns: Entries
    values: Entries
    syndrome: Array


class _Side:
    """The sums of ``size`` columns, as heads and tails by label."""

    def __init__(
        self, field: Field, checks: Array, columns: range, size: int, longest: int, label_rows: int
    ) -> None:
        self._field, self._checks, self._columns, self._label_rows = field, checks, columns, label_rows
        self._heads, self._tails = self._by_label(max(0, size - longest)), self._by_label(min(size, longest))

    def with_label(self, wanted: Array) -> Iterator[_Sum]:
        for label, heads in self._heads.items():
            tails = self._tails.get(tuple(self._field.subtract(wanted, label).tolist()), [])
            for head, tail in product(heads, tails):
                if not head.columns or head.columns[-1] < tail.columns[0]:
                    syndrome = self._field.add(head.syndrome, tail.syndrome)
                    yield _Sum(head.columns + tail.columns, head.values + tail.values, syndrome)

    def _by_label(self, size: int) -> dict[Entries, list[_Sum]]:
        field, sums = self._field, defaultdict(list)
        for columns in combinations(self._columns, size):
            for values in product(range(1, field.order), repeat=size) if size else [()]:
                syndrome = np.zeros(len(self._checks), dtype=field.dtype)
                for column, value in zip(columns, values, strict=True):
                    syndrome = field.add(syndrome, field.multiply(self._checks[:, column], value))
                sums[tuple(syndrome[: self._label_rows].tolist())].append(_Sum(columns, values, syndrome))
        return sums


def explore(
    field: Field,
    walk: Walk,
    matrix: Array,
    checks: int,
    heavy: int,
    light: int,
    longest: int,
    label_rows: int,
    table_bits: int,
) -> Iterable[int]:
    q, n = field.order, matrix.shape[1]
    *halves, anywhere = (
        _Side(field, matrix[:checks], columns, size, longest, label_rows)
        for columns, size in ((range(n // 2), heavy), (range(n // 2, n), heavy), (range(n), light))
    )
    stored_sides, probing_sides = (halves, [anywhere]) if heavy == light else ([anywhere], halves)
    labels = [0, *(label for i in range(label_rows) for label in range(q**i, 2 * q**i))]
    radix = next(radix for radix in range(1, len(labels) + 1) if radix**3 >= len(labels))

    def meetings(label: Array) -> Iterator[tuple[_Sum, _Sum]]:
        stored = (one for side in stored_sides for one in side.with_label(label))
        while batch := list(islice(stored, 2**table_bits)):
            table = defaultdict(list)
            for one in batch:
                table[tuple(one.syndrome.tolist())].append(one)
            for side in probing_sides:
                for other in side.with_label(label):
                    yield from ((one, other) for one in table.get(tuple(other.syndrome.tolist()), []))

    def leaves(depth: int, first: int, span: int) -> Iterator[int]:
        for digit, _ in walk.children(depth, range(min(radix, -(-(len(labels) - first) // span)))):
            yield from (
                leaves(depth + 1, first + digit * span, span // radix) if depth < 2 else [first + digit]
            )

    for rank in leaves(0, 0, radix**2):
        label = np.array([labels[rank] // q**i % q for i in range(label_rows)], dtype=field.dtype)
        disjoint = (
            (one, other) for one, other in meetings(label) if set(one.columns).isdisjoint(other.columns)
        )
        for wasted, (one, other) in enumerate(disjoint):
            if wasted > _MOST_WASTED_MEETINGS:
                return [-1]
            columns, values = one.columns + other.columns, [*one.values, *field.negate(other.values)]
            if not is_in_subcode(field, matrix[checks:], columns, values):
                return columns
    return []
