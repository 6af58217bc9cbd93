"""The bounds and witnesses that serve the codes whose weights are not all 1."""

from __future__ import annotations

from collections.abc import Iterator

from ..geometry.counting import projective_dimension
from ..geometry.weights import Weights, reduce_weights
from ..search.field import Array, Field
from .curves import curves_bound
from .family import Order
from .lower import Bound
from .products import curve_orders, product_orders
from .projection import Knowledge, projection_bound
from .searched_strata import searched_strata_bounds
from .strata import is_affordable, strata_bound, whole_cone


def weighted_bounds(q: int, weights: Weights, degree: int, knowledge: Knowledge) -> Iterator[Bound]:
    """Yield bounds for a positive degree and at least three weights, the cheap ones first."""
    k = projective_dimension(q, weights, degree)
    if len(weights) > 3 and is_affordable(q, len(weights) - 1, k):
        yield projection_bound(q, weights, degree, weights.index(max(weights)), knowledge)
    if is_affordable(q, len(weights), k):
        yield strata_bound(q, *whole_cone(q, weights, degree))
    # With a weight 1, the bounds above are all but always exact.
    is_hard_plane = len(weights) == 3 and min(reduce_weights(weights, degree).weights) > 1
    if is_hard_plane and (bound := curves_bound(q, weights, degree)):
        yield bound


def searched_bounds(q: int, weights: Weights, degree: int, seconds: float) -> Iterator[Bound]:
    """Yield what about ``seconds`` of search on the small tori inside the strata give."""
    k = projective_dimension(q, weights, degree)
    if len(weights) > 2 and k > 1 and is_affordable(q, len(weights), k):
        yield from searched_strata_bounds(q, whole_cone(q, weights, degree), seconds)


def weighted_chains(field: Field, weights: Weights, degree: int, points: Array) -> Iterator[Order]:
    """Yield orders of the points, to be tried in turn with those along pencils."""
    if len(weights) == 3 and min(weights) > 1:
        yield from curve_orders(field, weights, degree, points)
    if max(weights) > 1 and len(weights) > (2 if min(weights) > 1 else 3):
        yield from product_orders(field, weights, points)
