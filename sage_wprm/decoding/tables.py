"""Transforms of functions on an affine space, one variable at a time."""

from __future__ import annotations

import numpy as np

from ..search import linear
from ..search.field import Array, Field


def power_table(field: Field) -> Array:
    """Return the matrix of the `x^a`, with a row for each `a < q` and a column for each element `x`."""
    return field.power(np.arange(field.order), np.arange(field.order)[:, None])


def transformed(field: Field, matrix: Array, function: Array) -> Array:
    """Apply ``matrix`` along each axis of ``function``, and flatten the result."""
    for _ in range(function.ndim):
        function = linear.matmul(field, matrix, function.reshape(field.order, -1)).T
    return function.ravel()
