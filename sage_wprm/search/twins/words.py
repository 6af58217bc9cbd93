"""The twin of ``native/words.h``."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product

import numpy as np

from .. import linear
from ..field import Array, Field
from .walk import Walk


def explore(
    field: Field,
    walk: Walk,
    matrix: Array,
    weight: int,
    tail: int,
    _: int,
    checks: int,
    bound: int,
    enough: int,
) -> Iterable[int]:
    rows, units, head, split = len(matrix), field.order - 1, weight - tail, matrix.shape[1] - checks
    tails = [
        [row * units + c for row, c in zip(chosen, coefficients, strict=True)]
        for chosen in combinations(range(head, rows), tail)
        for coefficients in product(*[range(units) for _ in range(tail)])
    ]
    messages = np.zeros((len(tails), rows), dtype=field.dtype)
    for message, terms in zip(messages, tails, strict=True):
        for term in terms:
            message[term // units] = term % units + 1
    table = linear.matmul(field, messages, matrix)
    first_rows = np.array([terms[0] // units if terms else rows for terms in tails])
    found: list[int] = []

    def scan(total: Array, row: int) -> None:
        nonlocal bound
        start = int(np.searchsorted(first_rows, row + 1))
        words = field.add(table[start:], total) != 0
        weights = weight + words[:, :split].sum(axis=1)
        if checks:
            weights[~words[:, split:].any(axis=1)] = bound
        if weights.min() < bound:
            bound = weights.min()
            found[:] = [bound, *walk.path[:head], *tails[start + int(weights.argmin())]]
            walk.halted |= bound <= max(enough, weight)

    def extend(total: Array, depth: int, first_row: int) -> None:
        start = max(first_row * units, walk.first_child(depth)) if depth else 0
        for term, _ in walk.children(
            depth, range(start, (rows - weight + depth + 1) * units, 1 if depth else units)
        ):
            row, coefficient = divmod(term, units)
            longer = field.add(total, field.multiply(matrix[row], coefficient + 1))
            if depth + 1 < head:
                extend(longer, depth + 1, row + 1)
            else:
                scan(longer, row)

    if bound > weight:
        extend(np.zeros_like(matrix[0]), 0, 0)
    return found
