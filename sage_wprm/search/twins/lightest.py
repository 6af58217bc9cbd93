"""The twin of the kernel of ``native/transform.h`` that finds the lightest word."""

from __future__ import annotations

from collections.abc import Iterable

from ..field import Array, Field
from .transform import cosets
from .walk import Walk


def explore(
    field: Field, walk: Walk, matrix: Array, tail: int, _: int, leading: int, bound: int, enough: int
) -> Iterable[int]:
    head = len(matrix) - tail
    found: list[int] = []
    for started, weights in cosets(field, walk, matrix, tail, leading):
        if not started:
            weights[:: field.order ** max(0, leading - head)] = bound
        if weights.min() < bound:
            bound = weights.min()
            found = [bound, int(weights.argmin()), *walk.path[:head]]
            walk.halted |= bound <= enough
    return found
