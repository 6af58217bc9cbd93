r"""
Codewords as pairs `(u, v)`.

When `\gcd(w_0, q - 1) = 1`, the points are `(1, a)` for `a` in the affine space, and `(0, b)` for `b` in
`\mathbb{P}(w_1, \dots, w_m)`. A form is `x_0 f + g`, where `g` does not involve `x_0`. If `u` holds the
values of `f` on the affine part and `v` those of `g` at infinity, the codeword is `(u + v_\Lambda, v)`: each
non-zero `a` represents some `b`, so the values `v_\Lambda` of `g` on the affine part are multiples of entries
of `v`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..geometry.points import form_multipliers, point_indices
from ..geometry.weights import Weights
from ..search.field import Array, Field
from .description import Description


@dataclass(frozen=True, eq=False)
class Splitting:
    """
    The map ``word[affine] = scale * (u + spread * v[source])``, ``word[infinite] = v``, on rows.

    ``scale`` makes up for representatives that do not start with 1. ``spread`` is zero at the origin alone.
    """

    field: Field
    affine: Array
    infinite: Array
    scale: Array
    source: Array
    spread: Array

    def join(self, u: Array, v: Array) -> Array:
        if v.any():
            u = self.field.add(u, self._spread_out(v))
        return self._place(self._scaled(u, 1), v)

    def split(self, words: Array) -> tuple[Array, Array]:
        v = words[:, self.infinite]
        return self.field.subtract(self._scaled(words[:, self.affine], -1), self._spread_out(v)), v

    def _spread_out(self, v: Array) -> Array:
        return self.field.multiply(v[:, self.source], self.spread)

    def _scaled(self, rows: Array, power: int) -> Array:
        return (
            rows
            if (self.scale == 1).all()
            else self.field.multiply(rows, self.field.power(self.scale, power))
        )

    def _place(self, affine: Array, infinite: Array) -> Array:
        return np.hstack([affine, infinite]).take(np.argsort(np.append(self.affine, self.infinite)), axis=1)


class DualSplitting(Splitting):
    r"""
    The inverse transpose, `(u, v - u_\Lambda)`, where `u_\Lambda` sums over the representatives of a point.
    """

    def join(self, u: Array, v: Array) -> Array:
        return self._place(self._scaled(u, -1), self.field.subtract(v, self._gathered(u)))

    def split(self, words: Array) -> tuple[Array, Array]:
        u = self._scaled(words[:, self.affine], 1)
        return u, self.field.add(words[:, self.infinite], self._gathered(u))

    def _gathered(self, u: Array) -> Array:
        cone = np.flatnonzero(self.spread)
        total = np.zeros((len(u), len(self.infinite)), dtype=self.field.dtype)
        for layer in cone[np.argsort(self.source[cone])].reshape(len(self.infinite), -1).T:
            total = self.field.add(total, self.field.multiply(u[:, layer], self.spread[layer]))
        return total


def charts(field: Field, weights: Weights, points: Array) -> tuple[Array, Array]:
    """Return, in their order, the `a` of the points `(1, a)` and the `b` of the points `(0, b)`."""
    affine = points[points[:, 0] != 0]
    scalars = _roots(field, weights[0], affine[:, 0])
    columns = [
        field.multiply(affine[:, i], field.power(scalars, -weights[i])) for i in range(1, len(weights))
    ]
    return np.stack(columns, axis=1), points[points[:, 0] == 0, 1:]


def splitting_of(field: Field, weights: Weights, degree: int, points: Array) -> Splitting:
    affine, infinite = charts(field, weights, points)
    cone = (affine != 0).any(axis=1)
    source, spread = np.zeros(len(affine), dtype=np.intp), np.zeros(len(affine), dtype=field.dtype)
    source[cone] = point_indices(field, weights[1:], infinite, affine[cone])
    spread[cone] = form_multipliers(field, weights[1:], degree, infinite[source[cone]], affine[cone])
    first = points[:, 0]
    scale = field.power(_roots(field, weights[0], first[first != 0]), degree % (field.order - 1))
    return Splitting(field, np.flatnonzero(first), np.flatnonzero(first == 0), scale, source, spread)


def _roots(field: Field, weight: int, values: Array) -> Array:
    return field.power(values, pow(weight, -1, field.order - 1))


class Splittable:
    """A kind of code whose words may be pairs. Outside the hypothesis, all raise ``HypothesisError``."""

    def require_recursion(self) -> None:
        raise NotImplementedError

    @cached_property
    def components(self) -> tuple[Description, Description]:
        raise NotImplementedError

    @cached_property
    def splitting(self) -> Splitting:
        raise NotImplementedError

    def joined_rows(self) -> Array:
        u, v = (component.matrix for component in self.components)
        first = self.splitting.join(u, np.zeros((len(u), v.shape[1]), dtype=u.dtype))
        return np.vstack([first, self.splitting.join(np.zeros((len(v), u.shape[1]), dtype=u.dtype), v)])
