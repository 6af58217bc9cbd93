r"""
The Reed-Solomon forms of the codes with two weights, and of their duals.

The forms of degree `d` are `x^c f(X_0, X_1)`, for a fixed monomial `x^c`, powers `X_i` of the coordinates,
and the binary forms `f` of a degree `\delta`. Away from the zeros of `x^c X_0` their values are those of the
polynomials of degree at most `\delta` in `t = X_1 / X_0`, times `x^c X_0^\delta`.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..geometry.evaluation import evaluate_monomials
from ..geometry.weights import reduce_weights
from ..search.field import Array
from .projective import Projective


@dataclass(frozen=True, eq=False)
class Chart:
    """
    At ``positions``, the codewords are ``multipliers * f(values)`` for `f` of degree below ``dimension``.
    """

    positions: Array
    values: Array
    multipliers: Array
    dimension: int


def chart_of(code: Projective) -> Chart:
    field, points = code.field, code.points
    reduction = reduce_weights(code.weights, code.degree)
    if reduction.degree < 0:
        return Chart(np.zeros(0, dtype=np.intp), points[:0, 0], points[:0, 0], 0)
    pole = int(reduction.factor[0] == 0 < reduction.factor[1])
    exponent = tuple(
        c + (i == pole) * reduction.powers[i] * reduction.degree for i, c in enumerate(reduction.factor)
    )
    multipliers = evaluate_monomials(field, [exponent], points)[0]
    positions = np.flatnonzero((multipliers != 0) & (points[:, pole] != 0))
    top, bottom = (field.power(points[positions, i], reduction.powers[i]) for i in (1 - pole, pole))
    values = field.multiply(top, field.invert(bottom))
    return Chart(positions, values, multipliers[positions], min(reduction.degree + 1, len(positions)))


def dual_chart_of(code: Projective) -> Chart:
    """Return the dual of the chart, whose values are the whole field or its non-zero elements."""
    field, chart = code.field, chart_of(code)
    multipliers = field.invert(chart.multipliers)
    if len(chart.values) < field.order:
        multipliers = field.multiply(multipliers, chart.values)
    return replace(chart, multipliers=multipliers, dimension=len(chart.values) - chart.dimension)
