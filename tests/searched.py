"""Hierarchies of evaluation codes by search alone. The search is held against the definition elsewhere."""

from functools import cache

import naive
import plain_naive

from sage_wprm import weight_hierarchy
from sage_wprm._arrays import plain_field, to_matrix
from sage_wprm.geometry.evaluation import evaluate_monomials
from sage_wprm.geometry.monomials import standard_exponents
from sage_wprm.geometry.points import standard_points


def hierarchy_at(q, exponents, points):
    """The points must be those of a box, or of strata, over ``field_of_order(q)``."""
    ring = naive.GF(q)
    if q != ring.characteristic():
        ring = naive.GF(q, "a", modulus=list(plain_naive.MODULI[q][1]))
    values = evaluate_monomials(plain_field(ring), exponents, points)
    if not values.any():
        return []
    return list(weight_hierarchy(naive.LinearCode(to_matrix(ring, values)), algorithm="search", threads=1))


@cache
def projective_hierarchy(q, weights, degree):
    points = standard_points(plain_naive.field_of_order(q), weights)
    return hierarchy_at(q, standard_exponents(q, weights, degree), points)


def assert_below(bounds, truth):
    assert len(bounds) <= len(truth)
    assert all(low <= true for low, true in zip(bounds, truth, strict=False)), (bounds, truth)
