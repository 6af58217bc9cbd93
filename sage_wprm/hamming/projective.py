"""What is known about weighted projective Reed-Muller codes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain, islice, zip_longest
from math import gcd

from ..geometry.counting import point_count, projective_dimension, support_size
from ..geometry.line import line_hierarchy, line_weight
from ..geometry.monomials import affine_exponents, reduce_exponent, standard_exponents
from ..geometry.points import point_indices
from ..geometry.weights import Reduction, Weights, delorme_step, gcd_of_others, gcd_step
from ..search.field import Array, Field
from . import formulas
from .affine import affine_lower_bounds
from .automorphisms import moved_points
from .family import Family
from .footprints import projective_footprints
from .lower import Bound, LowerBounds
from .pencils import pencil_orders
from .recursion import Constituents, recursive_bound
from .strata import is_affordable
from .weighted import weighted_bounds, weighted_chains

_RECURSION_TERMS = 2 * 10**8
_LARGEST_REVERSED_WEIGHT = 1000


class ProjectiveFamily(Family):
    """The forms of one degree at ``points()``, which is only called when a matrix is needed anyway."""

    def __init__(self, field: Field, weights: Weights, degree: int, points: Callable[[], Array]) -> None:
        super().__init__(point_count(field.order, weights))
        self._field, self._given_points = field, points
        self._reduction = equivalent_reduction(weights, degree)
        self._parameters = field.order, self._reduction.weights, self._reduction.degree

    def weight(self, r: int) -> int | None:
        found = closed_form(*self._parameters, r)
        return found and found[0]

    def bounds(self) -> Iterator[Bound]:
        return projective_bounds(*self._parameters)

    def chains(self) -> Iterator[tuple[Sequence[int], str]]:
        weights, degree = self._reduction.weights, self._reduction.degree
        turns = zip_longest(
            pencil_orders(self._field, weights, self._points),
            weighted_chains(self._field, weights, degree, self._points),
        )
        for order, reason in filter(None, chain.from_iterable(turns)):
            yield (
                order,
                reason if max(self._reduction.powers) == 1 else f"{reason}, after Delorme's reduction",
            )

    def symmetries(self) -> list[Array]:
        field, weights = self._field, self._reduction.weights
        images = moved_points(field, weights, self._points)
        return [point_indices(field, weights, self._points, image) for image in images]

    @cached_property
    def _points(self) -> Array:
        return self._field.power(self._given_points(), self._reduction.powers)


def equivalent_reduction(weights: Weights, degree: int) -> Reduction:
    """Apply the reductions that give an equivalent code: Delorme's may also puncture it."""
    reduction = gcd_step(weights, degree)
    for index in range(len(weights)):
        if reduction.degree % gcd_of_others(reduction.weights, index) == 0:
            reduction = reduction.then(delorme_step(reduction.weights, reduction.degree, index))
    return reduction


def closed_form(q: int, weights: Weights, degree: int, r: int) -> tuple[int, str] | None:
    """Return `d_r` and the name of the formula, if there is one."""
    m, k, support = (
        len(weights) - 1,
        projective_dimension(q, weights, degree),
        support_size(q, weights, degree),
    )
    if r == k:
        return support, "support of the code"
    if k == support:
        return r, "whole space"
    if m == 1:
        return line_weight(q, weights, degree, r), "Reed-Solomon code"
    if max(weights) == 1 and r == 1:
        return formulas.unweighted_distance(q, m, degree), "Sørensen's distance"
    if max(weights) == 1 and degree < q:
        return formulas.unweighted_weight(q, m, degree, r), "formula for d < q"
    if r == 1 and (distance := formulas.weight_one_distance(q, weights, degree)):
        return distance, "distance for a weight 1"
    return None


def projective_bounds(q: int, weights: Weights, degree: int, with_dual: bool = True) -> Iterator[Bound]:
    """Yield every lower bound that needs no search, the cheap ones first."""
    k = projective_dimension(q, weights, degree)
    if k == 0:
        return
    if len(weights) == 2:
        yield Bound("Reed-Solomon code", line_hierarchy(q, weights, degree))
        return
    if max(weights) == 1 and 1 <= degree < q:
        yield Bound(
            "formula for d < q",
            [formulas.unweighted_weight(q, len(weights) - 1, degree, r + 1) for r in range(k)],
        )
        return
    if found := closed_form(q, weights, degree, 1):
        yield Bound(found[1], [found[0]])
    if k in (1, support_size(q, weights, degree)):
        return
    if max(weights) == 1 and with_dual:
        yield _sorensen_dual_bound(q, weights, degree)
    has_strata = is_affordable(q, len(weights), k)
    # Beyond the plane, a footprint seldom adds anything to the bound from the strata.
    is_brief = has_strata and len(weights) > 3
    for values in islice(projective_footprints(q, weights, degree), 2 if is_brief else None):
        yield Bound("projective footprint", values)
    for order in admissible_orders(q, weights):
        parts = _sharp_constituents(q, order, degree)
        if k * len(parts.infinite) * (len(parts.infinite_only) + 1) <= _RECURSION_TERMS:
            yield Bound("recursive bound", recursive_bound(parts))
    yield from weighted_bounds(q, weights, degree)
    for values in reverse_footprints(q, weights, degree) if len(weights) == 3 else ():
        yield Bound("projective footprint", values)


def reverse_footprints(q: int, weights: Weights, degree: int) -> Iterator[list[int]]:
    """With weights that are all 1, the reverse orders give nothing new."""
    if 1 < max(weights) <= _LARGEST_REVERSED_WEIGHT:
        yield from projective_footprints(q, weights, degree, reverse=True)


@lru_cache(maxsize=256)
def projective_lower_bounds(q: int, weights: Weights, degree: int, with_dual: bool = True) -> tuple[int, ...]:
    """Return the best of the bounds that need no search."""
    known = LowerBounds.trivial(q, point_count(q, weights), projective_dimension(q, weights, degree))
    if len(known.values) > 1:
        reduction = equivalent_reduction(weights, degree)
        for bound in projective_bounds(q, reduction.weights, reduction.degree, with_dual):
            known = known.with_bound(bound)
    return tuple(known.values[1:])


def admissible_orders(q: int, weights: Weights) -> list[Weights]:
    """Return the weights with each one first that allows the recursion."""
    firsts = {w: i for i, w in enumerate(weights) if gcd(w, q - 1) == 1}
    return [(w, *sorted(weights[:i] + weights[i + 1 :])) for w, i in sorted(firsts.items())]


def _sorensen_dual_bound(q: int, weights: Weights, degree: int) -> Bound:
    """The dual has degree `m (q - 1) - d`, with the all-ones word added when `q - 1` divides `d`."""
    other = (len(weights) - 1) * (q - 1) - degree
    if other == 0:
        return Bound("repetition code", [point_count(q, weights)], dual=True)
    values = projective_lower_bounds(q, weights, other, with_dual=False)
    name = "formula for d < q" if other < q else "bounds on Sørensen's dual"
    return Bound(name, values if degree % (q - 1) else [1, *values], dual=True)


def _sharp_constituents(q: int, weights: Weights, degree: int) -> Constituents:
    """Bound the constituents, with the words that vanish on the affine part themselves in place of `E`."""
    first, rest = weights[0], weights[1:]
    infinite = projective_lower_bounds(q, rest, degree)
    # A form in the other variables is such a word when a multiple of x_0 cancels it on the affine part.
    classes = _classes(q, rest, degree).intersection(affine_exponents(q, rest, degree - first, first))
    candidates: list[Sequence[int]] = [infinite[: len(classes)]]
    if classes:
        candidates += projective_footprints(q, rest, degree, classes)
    lower_degree = degree - (q - 1) * first
    if lower_degree > 0 and classes == _classes(q, rest, lower_degree):
        candidates.append(projective_lower_bounds(q, rest, lower_degree))
    return Constituents(
        affine_lower_bounds(q, rest, degree, first),
        affine_lower_bounds(q, rest, degree - first, first),
        infinite,
        [max(values) for values in zip(*candidates, strict=True)],
    )


def _classes(q: int, weights: Weights, degree: int) -> frozenset[tuple[int, ...]]:
    return frozenset(reduce_exponent(q, exponent) for exponent in standard_exponents(q, weights, degree))
