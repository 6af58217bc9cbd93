"""Linear algebra over a :class:`Field`. Vectors are rows."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from . import backend
from .clock import heartbeat
from .field import Array, Field

_LARGE_ENTRIES = 2000


def echelon(field: Field, matrix: Array) -> tuple[Array, list[int]]:
    """Return the reduced echelon form without its zero rows, and the pivot columns."""
    return _eliminate(field, matrix, reduced=True)


def pivots(field: Field, matrix: Array) -> list[int]:
    """Return the columns that are independent of those before them."""
    return _eliminate(field, matrix, reduced=False)[1]


def rank(field: Field, matrix: Array) -> int:
    return len(pivots(field, matrix))


def kernel(field: Field, matrix: Array) -> Array:
    """Return rows that are a basis of the right kernel."""
    reduced, found = echelon(field, matrix)
    free = complement(found, matrix.shape[1])
    basis = np.zeros((len(free), matrix.shape[1]), dtype=field.dtype)
    basis[np.arange(len(free)), free] = 1
    basis[:, found] = field.negate(reduced[:, free].T)
    return basis


def matmul(field: Field, left: Array, right: Array) -> Array:
    if left.shape[1] != right.shape[0]:
        raise ValueError(f"cannot multiply matrices of shapes {left.shape} and {right.shape}")
    native = backend.native(field)
    if native and left.size and right.size:
        return native.multiply(left, right)
    product = np.zeros((left.shape[0], right.shape[1]), dtype=field.dtype)
    for column, row in zip(left.T, right, strict=True):
        product = field.add(product, field.multiply(column[:, None], row))
        heartbeat_if_large(product)
    return product


def solve(field: Field, matrix: Array, images: Array) -> Array | None:
    """Return an ``X`` with ``X * matrix == images``, or ``None`` if there is none."""
    unknowns = len(matrix)
    reduced, found = echelon(field, np.hstack([matrix.T, images.T]))
    if found and found[-1] >= unknowns:
        return None
    solution = np.zeros((len(images), unknowns), dtype=field.dtype)
    solution[:, found] = reduced[:, unknowns:].T
    return solution


def complement(columns: Sequence[int] | Array, length: int) -> Array:
    """Return, in increasing order, the indices below ``length`` that are not in ``columns``."""
    outside = np.ones(length, dtype=bool)
    outside[np.asarray(columns, dtype=np.intp)] = False
    return np.flatnonzero(outside)


def vanishing_on(field: Field, matrix: Array, columns: Sequence[int] | Array) -> Array:
    """Return a basis of the words in the span of the independent rows that are zero on ``columns``."""
    if len(columns) == 0 or len(matrix) == 0:
        return matrix
    return matmul(field, kernel(field, matrix[:, columns].T), matrix)


def basis_through(field: Field, inner: Array, outer: Array) -> Array:
    """Return a basis of the span of both matrices that starts with the independent rows of ``inner``."""
    rows = np.vstack([inner, outer])
    return rows[pivots(field, rows.T)]


def canonical_basis(field: Field, matrix: Array, free: int) -> Array:
    """Return the basis that depends only on the row space, and on the span of the first ``free`` rows."""
    whole = echelon(field, matrix)[0]
    return basis_through(field, echelon(field, matrix[:free])[0], whole) if free else whole


def heartbeat_if_large(matrix: Array) -> None:
    """For each step of a loop over a matrix. As in the compiled kernel, short work is never cut off."""
    if matrix.size > _LARGE_ENTRIES:
        heartbeat()


def _eliminate(field: Field, matrix: Array, reduced: bool) -> tuple[Array, list[int]]:
    native = backend.native(field)
    if native and np.size(matrix):
        return native.eliminate(matrix, reduced)
    work = np.array(matrix, dtype=field.dtype, order="C")
    found: list[int] = []
    for column in range(work.shape[1]):
        top = len(found)
        if top == len(work):
            break
        below = np.flatnonzero(work[top:, column])
        if below.size == 0:
            continue
        work[[top, top + below[0]]] = work[[top + below[0], top]]
        row = field.multiply(work[top, column:], field.invert(work[top, column]))
        others = np.flatnonzero(work[:, column]) if reduced else top + below[1:]
        factors = field.negate(work[others, column])
        work[others, column:] = field.add(work[others, column:], field.multiply(factors[:, None], row))
        work[top, column:] = row
        found.append(column)
        heartbeat_if_large(work)
    return work[: len(found)], found
