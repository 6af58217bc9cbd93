"""What is known about weighted Reed-Muller codes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import gcd

import numpy as np

from ..geometry.counting import affine_dimension
from ..geometry.monomials import affine_exponents
from ..geometry.points import coordinate_keys
from ..geometry.weights import Weights
from ..search.field import Array, Field
from . import store
from .automorphisms import moved_points
from .cartesian import lexicographic_hierarchy, lexicographic_weight
from .family import Family, Order
from .footprints import affine_footprint_bounds
from .lower import Bound, LowerBounds
from .pencils import pencil_orders
from .strata import chart_bound, is_affordable


class AffineFamily(Family):
    """The code is the chart `x_0 = 1` of the forms with the weights ``(modulus, *weights)``."""

    def __init__(
        self, field: Field, weights: Weights, degree: int, modulus: int, points: Callable[[], Array]
    ) -> None:
        super().__init__(field.order ** len(weights))
        self._field, self._points = field, points
        self._weights, self._degree, self._modulus = weights, degree, modulus
        self._parameters = store.Parameters(field.order, weights, degree, modulus)

    def weight(self, r: int) -> int | None:
        if self._modulus != 1:
            return None
        q, k = self._field.order, affine_dimension(self._field.order, self._weights, self._degree, 1)
        if r == k or k == self.length:
            return self.length - k + r
        return lexicographic_weight(q, self._weights, self._degree, r)

    def bounds(self) -> Iterator[Bound]:
        code = self._parameters
        yield from footprint_bounds(*code)
        if code.modulus > 1 and is_affordable(code.q, len(code.weights) + 1, affine_dimension(*code)):
            yield self._strata_bound()

    def remember(self, known: LowerBounds) -> None:
        store.remember(self._parameters._replace(weights=tuple(sorted(self._weights))), known)

    def _strata_bound(self) -> Bound:
        """The affine space is the chart of any space with a first weight prime to `q - 1`."""
        q, units = self._field.order, (False,) * len(self._weights)
        weights = (
            (self._modulus, *self._weights) if gcd(self._modulus, q - 1) == 1 else (1,) * (len(units) + 1)
        )
        exponents = affine_exponents(q, self._weights, self._degree, self._modulus)
        return chart_bound(q, weights, units, exponents)

    def chains(self) -> Iterator[Order]:
        lightest_first = sorted(range(len(self._weights)), key=self._weights.__getitem__)
        yield np.lexsort(self._points()[:, lightest_first].T[::-1]).tolist(), "chain in lexicographic order"
        for order, _ in pencil_orders(self._field, (self._modulus, *self._weights), self._chart()):
            yield order, "chain along a pencil"

    def symmetries(self) -> list[Array]:
        keys = coordinate_keys(self._field, self._points())
        order = np.argsort(keys)
        images = moved_points(self._field, (self._modulus, *self._weights), self._chart(), fixed=1)
        return [
            order[np.searchsorted(keys[order], coordinate_keys(self._field, image[:, 1:]))]
            for image in images
        ]

    def _chart(self) -> Array:
        return np.pad(self._points(), ((0, 0), (1, 0)), constant_values=1)


def footprint_bounds(q: int, weights: Weights, degree: int, modulus: int) -> Iterator[Bound]:
    """Yield the footprint bounds. For modulus 1 there is one, which is the hierarchy."""
    if modulus == 1:
        bound = Bound("footprint", lexicographic_hierarchy(q, weights, degree), theorem="lexicographic")
        yield store.Parameters(q, weights, degree).stamp(bound)
    else:
        yield from affine_footprint_bounds(q, weights, degree, modulus)


def affine_knowledge(q: int, weights: Weights, degree: int, modulus: int) -> LowerBounds:
    """Return the footprint, with all that the general rules and earlier searches add to it."""
    code = store.Parameters(q, weights, degree, modulus)
    return store.best_known(code, lambda: footprint_bounds(*code))


def affine_lower_bounds(q: int, weights: Weights, degree: int, modulus: int) -> tuple[int, ...]:
    return tuple(affine_knowledge(q, weights, degree, modulus).values[1:])
