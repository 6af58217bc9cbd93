"""The values of monomials at points, from logarithm tables."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import limits
from ..search.clock import heartbeat
from ..search.field import LOG_ORDER_LIMIT, Array, Field
from ..search.linear import heartbeat_if_large
from .monomials import reduce_exponent
from .weights import Exponent

_BLOCK_ENTRIES = 2**16


def evaluate_monomials(field: Field, exponents: Sequence[Exponent], points: Array) -> Array:
    """Return the matrix with a row for each monomial and a column for each point."""
    limits._require_matrix(len(exponents), len(points))
    values = np.ones((len(exponents), len(points)), dtype=field.dtype)
    if values.size == 0:
        return values
    reduced = np.array([reduce_exponent(field.order, a) for a in exponents], dtype=object)
    if field.order > min(len(points), LOG_ORDER_LIMIT):  # Tables would cost more than they save.
        for powers, coordinates in zip(reduced.T, points.T, strict=True):
            values = field.multiply(values, field.power(coordinates, powers[:, None]))
            heartbeat_if_large(values)
        return values
    units, variables = field.order - 1, points.shape[1]
    # A zero coordinate pushes the sum of logarithms past every true sum, where the table holds zeros.
    infinity = variables * units
    table = np.append(np.tile(field.exp, variables), np.zeros(1, dtype=field.dtype))
    sum_type = np.min_scalar_type(variables * infinity)
    terms = []
    for powers, coordinates in zip(reduced.T.astype(np.int64), points.T, strict=True):
        terms.append((powers[:, None], np.asarray(coordinates, dtype=np.intp)))
    height = max(1, _BLOCK_ENTRIES // len(points))
    for top in range(0, len(values), height):
        if top:
            heartbeat()
        rows = slice(top, top + height)
        total = np.zeros(values[rows].shape, dtype=sum_type)
        for powers, coordinates in terms:
            logarithms = (powers[rows] * field.log % units).astype(sum_type)
            logarithms[:, :1] = infinity * (powers[rows] > 0)
            total += logarithms.take(coordinates, axis=1)
        table.take(total, mode="clip", out=values[rows])
    return values
