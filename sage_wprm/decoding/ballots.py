"""
One vote of Feng and Rao, by Gaussian elimination.

The matrix has a column for each erasure, and then a square whose entries are known above the antidiagonal.
Each entry on the antidiagonal is off by the same unknown. Rows are only ever reduced by earlier ones, of
which more is known.
"""

from __future__ import annotations

from collections import Counter
from functools import lru_cache

import numpy as np

from ..search import linear
from ..search.field import BYTE_ORDER_LIMIT, Array, Field

_PANEL_ROWS = 24


def possible_values(field: Field, matrix: Array, errors: int) -> list[int]:
    """Return the values of the unknown that allow so few errors, the most popular first."""
    pivots, votes = _count(field, matrix.copy())
    # Each vote for another value would be one more pivot, and the rank is at most the number of errors.
    needed = pivots + len(votes) - errors
    tally = Counter(votes)
    values = [value for value, count in tally.most_common() if count >= needed and pivots <= errors]
    if needed <= 0:
        values += [value for value in range(field.order) if value not in tally]
    return values


def _count(field: Field, work: Array) -> tuple[int, list[int]]:
    """Return the number of pivots in the known part of the square, and the votes."""
    size, width = work.shape
    taken, votes = np.zeros(width, dtype=bool), []
    for top in range(0, size, _PANEL_ROWS):
        panel, leading = work[top : top + _PANEL_ROWS, : width - top], []
        for i, row in enumerate(panel):
            last = width - 1 - top - i
            support = row[:last].nonzero()[0]
            if len(support):
                column = support[0]
                taken[column] = True
                leading.append(i)
                _clear(field, panel[i + 1 :, column:last], row[column:last])
            elif not taken[last]:
                votes.append(int(row[last]))
        rest = work[top + _PANEL_ROWS :, : max(0, width - top - _PANEL_ROWS)]
        if leading and rest.size:
            basis, columns = linear.echelon(field, panel[leading, : rest.shape[1]])
            factors = field.multiply(rest[:, columns], _cancelling(field)[1])
            _accumulate(field, rest, linear.matmul(field, factors, basis))
    return int(taken[width - size :].sum()), votes


def _clear(field: Field, block: Array, row: Array) -> None:
    """Make the first column of ``block`` zero with multiples of ``row``."""
    if block[:, 0].any():
        factors = field.multiply(block[:, :1], _cancelling(field)[row[0]])
        _accumulate(field, block, linear.matmul(field, factors, row[None]))


def _accumulate(field: Field, block: Array, terms: Array) -> None:
    """Add in place. Most of a vote is spent here, and these ways are several times faster than ``add``."""
    q = field.order
    if field.characteristic == 2:
        block ^= terms
    elif field.degree == 1 and 2 * q <= BYTE_ORDER_LIMIT:
        terms += block
        np.minimum(terms, terms - np.uint8(q), out=block)  # What was below q wraps around.
    elif q <= BYTE_ORDER_LIMIT:
        block[:] = field.sums.take(block.astype(np.uint16) * np.uint16(q) + terms)
    else:
        block[:] = field.add(block, terms)


@lru_cache(maxsize=16)
def _cancelling(field: Field) -> Array:
    """Return the table of `-1 / x`."""
    return field.negate(field.power(np.arange(field.order), -1))
