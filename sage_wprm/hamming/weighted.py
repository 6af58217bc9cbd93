"""The bounds and witnesses that serve the codes whose weights are not all 1."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..geometry.counting import projective_dimension
from ..geometry.monomials import standard_exponents
from ..geometry.weights import Weights
from ..search.field import Array, Field
from .lower import Bound
from .strata import is_affordable, strata_bound


def weighted_bounds(q: int, weights: Weights, degree: int) -> Iterator[Bound]:
    if is_affordable(q, len(weights), projective_dimension(q, weights, degree)):
        yield strata_bound(q, weights, (False,) * len(weights), standard_exponents(q, weights, degree))


def weighted_chains(
    field: Field, weights: Weights, degree: int, points: Array
) -> Iterator[tuple[Sequence[int], str]]:
    """Yield orders of the points, to be tried in turn with those along pencils."""
    yield from ()
