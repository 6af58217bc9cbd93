"""The bounds and witnesses that serve the codes whose weights are not all 1."""

from __future__ import annotations

from collections.abc import Iterator

from ..geometry.counting import projective_dimension
from ..geometry.monomials import standard_exponents
from ..geometry.weights import Weights
from ..search.field import Array, Field
from .family import Order
from .lower import Bound
from .projection import Knowledge, projection_bound
from .strata import is_affordable, strata_bound


def weighted_bounds(q: int, weights: Weights, degree: int, knowledge: Knowledge) -> Iterator[Bound]:
    """Yield bounds for a positive degree and at least three weights, the cheap ones first."""
    k = projective_dimension(q, weights, degree)
    if len(weights) > 3 and is_affordable(q, len(weights) - 1, k):
        yield projection_bound(q, weights, degree, weights.index(max(weights)), knowledge)
    if is_affordable(q, len(weights), k):
        yield strata_bound(q, weights, (False,) * len(weights), standard_exponents(q, weights, degree))


def weighted_chains(field: Field, weights: Weights, degree: int, points: Array) -> Iterator[Order]:
    """Yield orders of the points, to be tried in turn with those along pencils."""
    yield from ()
