"""Rough running times on one thread. They choose between methods, and never affect an answer."""

from __future__ import annotations

import math

from . import backend
from .field import BYTE_ORDER_LIMIT, Field

# Beyond the age of the universe all costs are the same, and floats do not overflow.
_LARGEST_LOGARITHM = 400.0
_PLAIN_STEP_SECONDS = 4e-5


def bounded_exp(logarithm: float) -> float:
    return math.exp(min(logarithm, _LARGEST_LOGARITHM))


def log_binomial(n: float, k: float) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1) if n >= k >= 0 else -math.inf


def log_subspace_count(q: int, dimension: int, r: int) -> float:
    return r * (dimension - r) * math.log(q) + 2 / q


def row_seconds(field: Field, rows: int, columns: int) -> float:
    """Return the time of a node that adds a multiple of one row to ``rows`` others."""
    native = backend.native(field)
    if not native:
        return _PLAIN_STEP_SECONDS + 1e-8 * rows * columns
    return 8e-9 + _block_seconds(field, native.path) * rows * (columns // 64 + 1)


def _block_seconds(field: Field, path: str) -> float:
    """Return the time for 64 entries of a row. Some fields and paths look each of them up in a table."""
    p, q = field.characteristic, field.order
    if q == 2:
        return 1.5e-9
    if path == "portable" or not (p in (2, q) or q in (9, 25, 49)):
        return 2.5e-8
    return 1.5e-9 if q <= BYTE_ORDER_LIMIT else 6e-9


def distance_seconds(field: Field, groups: int) -> float:
    """Return the time to compare one word of a table with another, on groups of 32 columns."""
    native = backend.native(field)
    if not native:
        return 1e-7 * groups
    # Only the loops over a few groups are unrolled.
    return groups * ((field.order - 1).bit_length() + 1.5) * native.lane_seconds * (1 if groups <= 3 else 2.5)
