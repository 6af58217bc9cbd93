"""What is known about weighted projective Reed-Muller codes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice, zip_longest
from math import gcd

from ..geometry.counting import point_count, projective_dimension, support_size
from ..geometry.line import line_hierarchy, line_weight
from ..geometry.monomials import affine_exponents, reduce_exponent, standard_exponents
from ..geometry.points import point_indices
from ..geometry.weights import Reduction, Weights, delorme_step, gcd_of_others, gcd_step
from ..search.field import Array, Field
from . import formulas, store
from .affine import affine_knowledge
from .automorphisms import moved_points
from .family import Family, Order, support_bound
from .flags import flag_orders
from .footprints import projective_footprint_bounds, projective_footprints
from .lower import Bound, LowerBounds
from .pencils import pencil_orders
from .projection import Knowledge
from .recursion import is_affordable_split, split_bound, vanishing_words, within_degree
from .store import Parameters
from .strata import is_affordable
from .unweighted import Counts, has_counts, unweighted_bounds
from .weighted import searched_bounds, weighted_bounds, weighted_chains

_LARGEST_REVERSED_WEIGHT = 1000


class ProjectiveFamily(Family):
    """The forms of one degree at ``points()``, which is only called when a matrix is needed anyway."""

    def __init__(self, field: Field, weights: Weights, degree: int, points: Callable[[], Array]) -> None:
        super().__init__(point_count(field.order, weights))
        self._field, self._given_points = field, points
        self._reduction = equivalent_reduction(weights, degree)
        self._parameters = field.order, self._reduction.weights, self._reduction.degree
        self._news: int | None = None
        self._counts: Counts | None = None

    def weight(self, r: int) -> int | None:
        return closed_form(*self._parameters, r)

    def bounds(self) -> Iterator[Bound]:
        self._news = store.news_below(stored_parameters(*self._parameters))
        return projective_bounds(*self._parameters)

    def searched_bounds(self, known: LowerBounds, wanted: Sequence[int], seconds: float) -> Iterator[Bound]:
        q, weights, degree = self._parameters
        if max(weights) > 1:
            yield from map(Parameters(q, weights, degree).stamp, searched_bounds(q, weights, degree, seconds))
        elif has_counts(q, len(weights) - 1, degree):
            self._counts = self._counts or Counts(q, len(weights) - 1, degree)
            yield from self._counts.within_budget(known, wanted, seconds)

    def remember(self, known: LowerBounds) -> None:
        store.remember(stored_parameters(*self._parameters), known)

    def news(self) -> Iterator[Bound]:
        if self._news not in (None, news := store.news_below(stored_parameters(*self._parameters))):
            yield from projective_bounds(*self._parameters)
            self._news = news

    def chains(self) -> Iterator[Order]:
        weights, degree = self._reduction.weights, self._reduction.degree
        is_weighted, flags = max(weights) > 1, flag_orders(self._field, weights, degree, self._points)
        turns = zip_longest(
            pencil_orders(self._field, weights, self._points),
            weighted_chains(self._field, weights, degree, self._points),
            flags if is_weighted and len(weights) > 3 else (),
        )
        for order, reason in filter(None, chain(() if is_weighted else flags, chain.from_iterable(turns))):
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


def closed_form(q: int, weights: Weights, degree: int, r: int) -> int | None:
    """Return `d_r` if a formula gives it."""
    m, k = len(weights) - 1, projective_dimension(q, weights, degree)
    support = support_size(q, weights, degree)
    if r == k or k == support:
        return support - k + r
    if m == 1:
        return line_weight(q, weights, degree, r)
    if max(weights) > 1:
        return formulas.weight_one_distance(q, weights, degree) if r == 1 else None
    if r == 1:
        return formulas.unweighted_distance(q, m, degree)
    if degree < q:
        return formulas.unweighted_weight(q, m, degree, r)
    return formulas.high_degree_weight(q, m, degree, r) if degree > (m - 1) * (q - 1) else None


def projective_bounds(q: int, weights: Weights, degree: int) -> Iterator[Bound]:
    """Yield every lower bound that needs no search, the cheap ones first."""
    k, support = projective_dimension(q, weights, degree), support_size(q, weights, degree)
    stamp = Parameters(q, weights, degree).stamp
    if k == 0:
        return
    if len(weights) == 2:
        yield stamp(Bound("Reed-Solomon code", line_hierarchy(q, weights, degree), theorem="line"))
    elif k == 1:
        yield stamp(support_bound(1, support))
    elif max(weights) == 1:
        yield from unweighted_bounds(q, len(weights) - 1, degree)
    elif k < support:
        if distance := formulas.weight_one_distance(q, weights, degree):
            yield stamp(Bound("distance for a weight 1", [distance], theorem="weight-one-distance"))
        # Beyond the plane, a footprint seldom adds anything to the bound from the strata.
        is_brief = len(weights) > 3 and is_affordable(q, len(weights), k)
        yield from map(
            stamp, islice(projective_footprint_bounds(q, weights, degree), 2 if is_brief else None)
        )
        yield from bounds_from_smaller_codes(q, weights, degree, projective_knowledge)
        if len(weights) == 3 and max(weights) <= _LARGEST_REVERSED_WEIGHT:
            yield from map(stamp, projective_footprint_bounds(q, weights, degree, reverse=True))


def reverse_footprints(q: int, weights: Weights, degree: int) -> Iterator[list[int]]:
    """With weights that are all 1, the reverse orders give nothing new."""
    if 1 < max(weights) <= _LARGEST_REVERSED_WEIGHT:
        yield from projective_footprints(q, weights, degree, reverse=True)


def projective_knowledge(q: int, weights: Weights, degree: int) -> LowerBounds:
    """Return the best of the bounds that need no search, and of what earlier searches have proved."""
    code = stored_parameters(q, weights, degree)
    return store.best_known(code, lambda: projective_bounds(q, code.weights, code.degree))


def projective_lower_bounds(q: int, weights: Weights, degree: int) -> tuple[int, ...]:
    return tuple(projective_knowledge(q, weights, degree).values[1:])


def stored_parameters(q: int, weights: Weights, degree: int) -> Parameters:
    reduction = equivalent_reduction(weights, degree)
    return Parameters(q, tuple(sorted(reduction.weights)), reduction.degree)


def admissible_orders(q: int, weights: Weights) -> list[Weights]:
    """Return the weights with each one first that allows the recursion."""
    firsts = {w: i for i, w in enumerate(weights) if gcd(w, q - 1) == 1}
    return [(w, *sorted(weights[:i] + weights[i + 1 :])) for w, i in sorted(firsts.items())]


def bounds_from_smaller_codes(q: int, weights: Weights, degree: int, knowledge: Knowledge) -> Iterator[Bound]:
    """Yield the bounds on a weighted code that gain from more ``knowledge`` of other whole codes."""
    yield from _split_bounds(q, weights, degree, knowledge)
    yield from map(Parameters(q, weights, degree).stamp, weighted_bounds(q, weights, degree, knowledge))


def _split_bounds(q: int, weights: Weights, degree: int, knowledge: Knowledge) -> Iterator[Bound]:
    """Yield the recursive bound for each admissible order."""
    k = projective_dimension(q, weights, degree)
    for order in admissible_orders(q, weights):
        if is_affordable_split(k, projective_dimension(q, order[1:], degree)):
            yield Parameters(q, order, degree).stamp(split_bound(*_constituents(q, order, degree, knowledge)))


def _constituents(q: int, weights: Weights, degree: int, knowledge: Knowledge) -> tuple[LowerBounds, ...]:
    """Bound the constituents, with the words that vanish on the affine part themselves in place of `E`."""
    first, rest = weights[0], weights[1:]
    infinite = knowledge(q, rest, degree)
    # A form in the other variables is such a word when a multiple of x_0 cancels it on the affine part.
    classes = _classes(q, rest, degree).intersection(affine_exponents(q, rest, degree - first, first))
    lower_degree = degree - (q - 1) * first
    steps = [within_degree(infinite, degree, len(classes))]
    if lower_degree > 0 and classes == _classes(q, rest, lower_degree):
        steps.append(within_degree(knowledge(q, rest, lower_degree), lower_degree, len(classes)))
    if classes:
        steps += projective_footprint_bounds(q, rest, degree, classes)
    return (
        affine_knowledge(q, rest, degree, first),
        affine_knowledge(q, rest, degree - first, first),
        infinite,
        vanishing_words(q, infinite.length, steps),
    )


def _classes(q: int, weights: Weights, degree: int) -> frozenset[tuple[int, ...]]:
    return frozenset(reduce_exponent(q, exponent) for exponent in standard_exponents(q, weights, degree))
