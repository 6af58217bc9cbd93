"""The twin of ``native/fibres.h``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..field import Array, Field
from .walk import Walk, contract, zero_columns


class _Flat(NamedTuple):
    matrix: Array
    refused: frozenset[int] = frozenset()
    depth: int = 0
    done: int = 0
    counted: int = 0


def explore(
    field: Field, walk: Walk, source: Array, budget: int, target: int, side: int, *tables: int
) -> Iterable[int]:
    size = (side + 1) * side << side
    least_rank = np.reshape(tables[:size], (-1, side, side + 1))
    most_held = np.reshape(tables[size:], (-1, side + 1, budget + 1))
    found: list[int] = []

    def can_reach(flat: _Flat, held: int, more_rank: int) -> bool:
        left = budget - (len(source) - len(flat.matrix)) - more_rank
        return left >= 0 and flat.counted + most_held[flat.done, held, left] >= target

    def fill_fibre(flat: _Flat, fibre: int, held: int) -> None:
        own, zeros = range(fibre * side, (fibre + 1) * side), zero_columns(flat.matrix)
        missing = held - int(zeros[own].sum())
        candidates = [column for column in own if not zeros[column] and column not in flat.refused]
        if missing == 0 and (fibre or _is_least_rotation(zeros[own].tolist())):
            next_fibre(flat._replace(refused=flat.refused.union(candidates)), fibre, held)
        if missing <= 0 or not can_reach(flat, held, 1):
            return
        choices = [0] if candidates[:1] == [0] else candidates[: max(0, len(candidates) - missing + 1)]
        for column, _ in walk.children(flat.depth, choices):
            smaller = contract(field, flat.matrix, column)[0]
            more = np.flatnonzero(zero_columns(smaller)).tolist()
            refused = flat.refused.union(skipped for skipped in candidates if skipped < column)
            if len(more) >= target:
                found[:], walk.halted = more, True
            elif len(source) - len(smaller) < budget and refused.isdisjoint(more):
                fill_fibre(flat._replace(matrix=smaller, refused=refused, depth=flat.depth + 1), fibre, held)

    def next_fibre(flat: _Flat, last: int, most: int) -> None:
        choices = {}
        for held in range(most, 0, -1):
            for fibre in range(0 if held < most else last + 1, side if flat.done else 1):
                done = flat.done | 1 << fibre
                taken = flat._replace(depth=flat.depth + 1, done=done, counted=flat.counted + held)
                if done != flat.done and can_reach(taken, held, least_rank[flat.done, fibre, held]):
                    choices[(side - held) * side + fibre] = taken, fibre, held
        for code, _ in walk.children(flat.depth, choices):
            fill_fibre(*choices[code])

    next_fibre(_Flat(source), -1, side)
    return found


def _is_least_rotation(pattern: list[bool]) -> bool:
    """The last entry is the most significant."""
    digits = pattern[::-1]
    return all(digits <= digits[shift:] + digits[:shift] for shift in range(len(digits)))
