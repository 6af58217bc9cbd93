"""
The most points of each rank that plane curves can hold, when the densest curve is always peeled off first.

This is the arithmetic of Theorem 9.4 of the manual. Tables are indexed by (degree, rank).
"""

from __future__ import annotations

import numpy as np

from . import backend
from .clock import heartbeat
from .field import Array

UNBOUNDED = 2**40


def most_points(forms: Array, reach: Array, curves: Array) -> Array:
    """
    Return the table, given the number of ``forms`` of each degree.

    A set whose rank is below that number lies on a curve of the degree that ``reach`` gives. The rows of
    ``curves`` are (degree, points, genus), by increasing density.
    """
    is_full = np.arange(reach.shape[1]) >= forms[:, None]
    table = np.where(is_full, UNBOUNDED, 0).astype(np.int64)
    if not backend.native_peel(table, reach, forms, curves):
        for own, points, genus in curves.tolist():
            _take_in(table, forms, reach, own, points, genus)
            heartbeat()
    return table


def _take_in(table: Array, forms: Array, reach: Array, own: int, points: int, genus: int) -> None:
    """The same kind of curve may come again, so the degrees rise in blocks of its own degree."""
    for start in range(own, len(forms), own):
        degrees = np.arange(start, min(start + own, len(forms)))
        on_curve = forms[degrees] - forms[degrees - own]
        cost = np.clip((on_curve + points - genus) // 2, 0, np.minimum(on_curve, points))
        left = np.arange(table.shape[1]) - cost[:, None]
        held = np.minimum(
            points + table[degrees[:, None] - own, left.clip(0)], points * reach[degrees] // own
        )
        table[degrees] = np.maximum(table[degrees], held * (left >= 0))
