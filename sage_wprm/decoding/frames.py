"""
A code as the values of monomials, in the coordinates that suit majority voting best.

Exponents are the rows of integer arrays. They are reduced, to at most `q - 1`, unless they are called lifts.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import gcd, lcm

import numpy as np

from ..geometry.counting import point_count, stable_degree
from ..geometry.evaluation import evaluate_monomials
from ..geometry.monomials import reduce_exponent, standard_exponents, standard_lift
from ..geometry.points import form_multipliers, rescale
from ..geometry.weights import Exponent, Weights, reduce_weights, variable_orders
from ..search.field import Array, Field

_SHORT_LENGTH = 2000


@dataclass(frozen=True, eq=False)
class Frame:
    """The code is spanned by ``scale`` times the values of the monomials at the points of an affine space."""

    field: Field
    exponents: Array
    points: Array
    scale: Array

    @property
    def variables(self) -> int:
        return self.points.shape[1]

    @cached_property
    def box(self) -> Array:
        """All reduced exponents."""
        return _box(self.field.order, self.variables)

    def values(self, exponents: Array, where: Array | None = None) -> Array:
        points = self.points if where is None else self.points[where]
        return evaluate_monomials(self.field, exponents.tolist(), points)

    def residues(self) -> list[int]:
        return [0]

    def multipliers(self, residue: int) -> Array:
        """Return monomials whose products with an error of weight `t` span at most `t` dimensions."""
        return self.box

    def as_function(self, word: Array) -> Array:
        """Return the function on the affine space whose values at the points are these."""
        return self.placed(self.points, word)

    def placed(self, points: Array, values: Array) -> Array:
        function = np.zeros([self.field.order] * self.variables, dtype=self.field.dtype)
        function[tuple(points.T.astype(np.intp))] = values
        return function


@dataclass(frozen=True, eq=False)
class ProjectiveFrame(Frame):
    """The monomials have one degree, and the points represent distinct points of the projective space."""

    weights: Weights
    degree: int

    def residues(self) -> list[int]:
        """Return the degrees of multipliers to try. They matter modulo `(q - 1) \\mathrm{lcm}(w)` only."""
        period, units = lcm(*self.weights), self.field.order - 1
        near = [0, -self.degree, *self.weights, *(-w for w in self.weights)]
        far = [*range(period, min(units, 5) * period, period), *range(min(period * units, 12))]
        return list(dict.fromkeys(e % (period * units) for e in near + far))

    def large(self, residue: int) -> int:
        """Return a degree in which each monomial is a multiple of a very high power."""
        step = (self.field.order - 1) * lcm(*self.weights)
        least = self.degree + 2 * self.field.order * sum(self.weights) * max(self.weights)
        return residue + step * (least // step + 1)

    def orders(self) -> list[tuple[int, ...]]:
        is_short = point_count(self.field.order, self.weights) < _SHORT_LENGTH
        return variable_orders(self.weights, 24 if is_short else 6)

    def lifts(self, order: Sequence[int]) -> Array:
        """Return the standard monomials of the code's classes, for this order of the variables."""
        weights = tuple(self.weights[i] for i in order)
        return _lifted(self.field.order, weights, self.degree, self.exponents[:, order])[:, np.argsort(order)]

    def standard_monomials(self, order: Sequence[int], degree: int) -> Array:
        """Return the lifts of a degree, increasing lexicographically with the last variable first."""
        found = _standard_monomials(self.field.order, tuple(self.weights[i] for i in order), degree)
        return found[:, np.argsort(order)]

    def classes(self, residue: int) -> Array:
        """Return the reduced exponents that occur in the large degrees of this residue."""
        return reduced(
            self.field.order, _standard_monomials(self.field.order, self.weights, self.large(residue))
        )

    def multipliers(self, residue: int) -> Array:
        classes = self.classes(residue)
        # The constant adds nothing to their span, but its products have the smallest exponents.
        return classes if residue else np.vstack([np.zeros_like(classes[:1]), classes])

    def as_function(self, word: Array) -> Array:
        """Extend the word to all representatives, as a form of this degree would."""
        field, (cone, factors) = self.field, self._cone
        return self.placed(cone, field.multiply(np.tile(word, field.order - 1), factors))

    @cached_property
    def _cone(self) -> tuple[Array, Array]:
        field, points = self.field, np.tile(self.points, (self.field.order - 1, 1))
        cone = rescale(field, self.weights, points, field.exp.repeat(len(self.points)))
        return cone, form_multipliers(field, self.weights, self.degree, points, cone)


def affine_frame(field: Field, exponents: Sequence[Exponent], points: Array) -> Frame:
    """
    Return the frame of some monomials on an affine space, less any of the hyperplanes `x_i = 0`.

    They then get the power of `x_i` that makes them vanish there, with the least exponents.
    """
    units, shifted = field.order - 1, np.array(exponents, dtype=object)
    scale = np.ones(len(points), dtype=field.dtype)
    for i in np.flatnonzero(is_unit(points)):
        used = np.unique(shifted[:, i] % units)
        least = used[np.diff(used, prepend=used[-1] - units).argmax()]
        shifted[:, i] = (shifted[:, i] - least) % units + 1
        scale = field.multiply(scale, field.power(points[:, i], least - 1))
    return Frame(field, shifted.astype(np.intp), points, scale)


def projective_frame(
    field: Field, weights: Weights, degree: int, lifts: Sequence[Exponent], points: Array
) -> ProjectiveFrame:
    """
    Return the frame of some monomials of a degree, after Delorme's reductions.

    The points may leave out hyperplanes `x_i = 0`. The monomials then get the factor `x_i`, so that they
    vanish there; likewise they keep one factor for each variable that the reductions divide out.
    """
    q, reduction = field.order, reduce_weights(weights, degree)
    kept = tuple(int(a > 0 or unit) for a, unit in zip(reduction.factor, is_unit(points), strict=True))
    steps = list(zip(reduction.factor, reduction.powers, kept, strict=True))
    classes = dict.fromkeys(
        reduce_exponent(q, tuple((a - c) // p + b for a, (c, p, b) in zip(lift, steps, strict=True)))
        for lift in lifts
    )
    images = np.stack([field.power(x, p) for x, p in zip(points.T, reduction.powers, strict=True)], axis=1)
    lost = evaluate_monomials(field, [reduction.factor], points)[0]
    scale = field.multiply(lost, field.power(evaluate_monomials(field, [kept], images)[0], -1))
    total = reduction.degree + sum(b * w for b, w in zip(kept, reduction.weights, strict=True))
    total = stable_degree(q, reduction.weights, total)
    return ProjectiveFrame(field, np.array(list(classes)), images, scale, reduction.weights, total)


def chart_frame(field: Field, weights: Weights, degree: int, points: Array) -> ProjectiveFrame | None:
    """Return the frame of the forms at the tuples `(1, a)`, if those are distinct points."""
    if gcd(weights[0], field.order - 1) > 1:
        return None
    chart = np.hstack([np.ones_like(points[:, :1]), points])
    return projective_frame(field, weights, degree, standard_exponents(field.order, weights, degree), chart)


def is_unit(points: Array) -> Array:
    """Return, for each coordinate, whether it is zero at none of the points."""
    return (points != 0).all(axis=0)


def reduced(q: int, lifts: Array) -> Array:
    return np.where(lifts > 0, (lifts - 1) % (q - 1) + 1, 0).astype(np.intp)


def increasing(lifts: Array, order: Sequence[int]) -> Array:
    """Return the indices that sort lexicographically, with the last variable of ``order`` first."""
    return np.lexsort([np.unique(lifts[:, i], return_inverse=True)[1] for i in order])


def _box(q: int, size: int) -> Array:
    return np.indices([q] * size).reshape(size, -1).T


@lru_cache(maxsize=64)
def _standard_monomials(q: int, weights: Weights, degree: int) -> Array:
    found = _lifted(q, weights, degree, _box(q, len(weights)))
    return found[increasing(found, range(len(weights)))]


def _lifted(q: int, weights: Weights, degree: int, classes: Array) -> Array:
    """Return the standard monomials of those classes that occur in this degree."""
    exact = np.int64 if max(degree, q * sum(weights)) < 2**62 // 2 ** len(weights) else object
    excess = degree - classes.astype(exact) @ np.array(weights, dtype=exact)
    classes, excess = (part[excess % (q - 1) == 0] for part in (classes, excess))
    # What a class gains depends on its degree and its variables alone, and those take few values.
    kinds = excess * 2 ** len(weights) + (classes > 0) @ (2 ** np.arange(len(weights)))
    _, firsts, where = np.unique(kinds, return_index=True, return_inverse=True)
    gains, occurs = np.zeros((len(firsts), len(weights)), dtype=exact), np.zeros(len(firsts), dtype=bool)
    for i, example in enumerate(classes[firsts].tolist()):
        if (lift := standard_lift(q, weights, degree, tuple(example))) is not None:
            gains[i], occurs[i] = [a - r for a, r in zip(lift, example, strict=True)], True
    return (classes + gains[where])[occurs[where]]
