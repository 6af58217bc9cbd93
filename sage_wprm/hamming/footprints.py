"""
Footprint bounds.

Take a subcode whose leading monomials are `A`, and a degree `D \\geq d`. Its products with all forms of
degree `D - d` vanish off its support, and span at least as many dimensions as there are standard monomials of
degree `D` that some member of `A` divides. So that number bounds the size of the support.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import lcm

import numpy as np

from .. import limits
from ..geometry.classes import Classes
from ..geometry.counting import point_count
from ..geometry.monomials import affine_exponents, reduce_exponent, standard_exponents
from ..geometry.weights import Exponent, Weights, variable_orders
from ..search.field import Array
from .lower import Bound
from .shadows import least_box_shadows, least_shadows

_Order = tuple[int, ...]
_Wanted = frozenset[Exponent] | None


def affine_footprint(q: int, weights: Weights, degree: int, modulus: int) -> list[int]:
    """Return the footprint bound of a weighted Reed-Muller code, over its own monomials."""
    found = [bound.values for bound in affine_footprint_bounds(q, weights, degree, modulus)]
    return np.max(found, axis=0).tolist()


def affine_footprint_bounds(q: int, weights: Weights, degree: int, modulus: int) -> Iterator[Bound]:
    """Yield the exact least shadows if they are within reach, or else their bounds for several orders."""
    limits._require("points", q ** len(weights), "the list of points")
    parameters = q, weights, degree, modulus
    exact = _exact_affine_shadows(*parameters) if modulus > 1 and len(weights) > 2 else None
    # With more than two variables the relaxation depends on the order in which they are sliced.
    orders = variable_orders(weights, 1 if modulus == 1 or len(weights) < 3 else 6)
    for order in [tuple(range(len(weights)))] if exact else orders:
        values = list(exact) if exact else _affine_shadows(*parameters, order).tolist()
        data = {"order": list(order), "exact": bool(exact)}
        yield Bound("footprint", values, theorem="affine-footprint", data=data)


def projective_footprints(
    q: int, weights: Weights, degree: int, classes: _Wanted = None, reverse: bool = False
) -> Iterator[list[int]]:
    """Yield the values of :func:`projective_footprint_bounds`."""
    return (list(bound.values) for bound in projective_footprint_bounds(q, weights, degree, classes, reverse))


def projective_footprint_bounds(
    q: int, weights: Weights, degree: int, classes: _Wanted = None, reverse: bool = False
) -> Iterator[Bound]:
    """
    Yield the bound for several lexicographic orders, or reverse ones, and several degrees `D`.

    With ``classes``, it is for the span of those monomials alone.
    """
    period, small = lcm(*weights), point_count(q, weights) < 500
    for residue in dict.fromkeys([0, degree % period]):
        # So large that each standard monomial has one exponent beyond all those of degree d.
        large = (degree + 2 * q * sum(weights) * max(weights)) // period * period + period + residue
        for order in variable_orders(weights, 24 if small else 6):
            values = _projective_shadows(q, weights, degree, classes, order, large, reverse).tolist()
            data = {"order": list(order), "large": large, "reverse": reverse}
            yield Bound("projective footprint", values, theorem="projective-footprint", data=data)


# Finished footprints are kept, so that a call after a time limit or an interrupt goes on from there.
@lru_cache(maxsize=512)
def _projective_shadows(
    q: int, weights: Weights, degree: int, classes: _Wanted, order: _Order, large: int, reverse: bool
) -> Array:
    own = _own_classes(q, weights, degree, classes).standard(order, reverse)
    return np.array(least_shadows(own, _targets(q, weights, large).standard(order, reverse)), dtype=np.int32)


@lru_cache(maxsize=256)
def _affine_shadows(q: int, weights: Weights, degree: int, modulus: int, order: _Order) -> Array:
    monomials = _affine_monomials(q, weights, degree, modulus)[:, list(order)]
    box = np.indices((1, *[q] * len(weights))).reshape(len(weights) + 1, -1).T
    return np.array(least_shadows(np.pad(monomials, ((0, 0), (1, 0))), box), dtype=np.int32)


@lru_cache(maxsize=64)
def _exact_affine_shadows(q: int, weights: Weights, degree: int, modulus: int) -> tuple[int, ...]:
    return tuple(least_box_shadows(_affine_monomials(q, weights, degree, modulus), q) or ())


@lru_cache(maxsize=4)
def _affine_monomials(q: int, weights: Weights, degree: int, modulus: int) -> Array:
    exponents = affine_exponents(q, weights, degree, modulus)
    return np.array(exponents, dtype=np.int64).reshape(len(exponents), len(weights))


@lru_cache(maxsize=8)
def _own_classes(q: int, weights: Weights, degree: int, classes: _Wanted) -> Classes:
    occurring = {reduce_exponent(q, exponent) for exponent in standard_exponents(q, weights, degree)}
    return Classes.given(q, weights, degree, occurring if classes is None else occurring & classes)


_targets = lru_cache(maxsize=4)(Classes.of_large_degree)
