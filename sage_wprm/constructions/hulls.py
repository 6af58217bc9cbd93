r"""
Hulls and intersections.

If `G` generates `C` and `H` generates `D`, then `C \cap D^\perp` holds the words `xG` with `x G H^T = 0`. So
the dual code is never built.
"""

from __future__ import annotations

from math import gcd

from ..geometry import counting
from ..geometry.monomials import all_exponents
from ..geometry.points import standard_points
from ..geometry.weights import Weights
from ..search import linear
from .affine import Toric
from .description import Description, HypothesisError, Span
from .duals import dual
from .evaluation import is_named, without_classes
from .projective import Projective


def relative_hull(code: Description, other: Description) -> Span:
    """Return the words of ``code`` that are orthogonal to ``other``."""
    field, within = code.field, (code, dual(other))
    if other is code and 2 * code.dimension > code.length:
        code = other = dual(code)  # It has the same hull, and fewer rows.
    messages = linear.kernel(field, linear.matmul(field, other.matrix, code.matrix.T))
    return Span(field, linear.matmul(field, messages, code.matrix), within=within)


def closed_form_hull(code: Description) -> Description:
    if isinstance(code, Toric):
        own = (a for a in code.exponents if code.broken_condition(tuple(-x for x in a)))
        return Toric(code.field, code.variables, tuple(own), within=(code,))
    if not isinstance(code, Projective):
        raise HypothesisError(f"no closed form is known for the hull of the {code}")
    q, weights, degree = code.field.order, code.weights, code.degree
    prefix = "the closed form of the hull needs"
    for i, weight in enumerate(weights[:-1]):
        if gcd(weight, q - 1) != 1:
            raise HypothesisError(
                f"{prefix} gcd(w_i, q - 1) = 1 for i < m, but gcd(w_{i}, {q - 1}) = {gcd(weight, q - 1)}"
            )
    if not _has_low_total_degrees(q, weights, degree):
        raise HypothesisError(
            f"{prefix} 2D < q - 1 = {q - 1}, where D is the largest sum of the exponents of a monomial "
            f"of degree {degree}"
        )
    if not is_named(code.layout, "standard"):
        # The order of the points does not change an inner product.
        standard = standard_points(code.field, weights)
        if sorted(code.points.tolist()) != sorted(standard.tolist()):
            raise HypothesisError(f"{prefix} representatives whose first non-zero coordinate is 1")
    if degree < 0 or degree % weights[-1]:
        return code
    return without_classes(code, {(0,) * (len(weights) - 1) + (degree // weights[-1],)})


def _has_low_total_degrees(q: int, weights: Weights, degree: int) -> bool:
    """Return whether the exponents of every monomial of this degree add up to less than `(q - 1) / 2`."""
    if 2 * (degree // min(weights)) < q - 1:
        return True
    if degree % min(weights) == 0 or 2 * degree >= (q - 1) * max(weights):
        return counting.denumerant(degree, weights) == 0
    return all(2 * sum(exponent) < q - 1 for exponent in all_exponents(tuple(set(weights)), degree))
