"""
Lower bounds for any code that monomials span, from the strata that the coordinate hyperplanes cut out.

The monomials are evaluated on a *box*: each variable runs through the field, or through its units. A box
splits into `x_i = 0` and `x_i \\neq 0`, as in the paper's recursion, and it is a family of lines along each
variable. Either way the constituents are spanned by monomials on boxes again. What is left in the end is a
torus, and that is a family of Reed-Solomon codes along each direction of its lattice.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from math import prod
from operator import gt, mul
from typing import NamedTuple, TypeVar

from ..geometry.monomials import standard_exponents
from ..geometry.weights import Exponent, Weights, weighted_degree
from ..search import clock
from .concatenation import Tower, Values, concatenation_bound, cyclic_towers
from .directions import Forms, promising_directions, replaced_coordinate, thin_forms
from .lower import Bound, LowerBounds
from .recursion import Constituents, recursive_bound
from .rules import monotonicity

Monomials = frozenset[Exponent]
Entry = TypeVar("Entry")

REASON = "bound from the strata"
_MOST_DIRECTIONS = 3
_MOST_REMEMBERED = 30_000


class Box(NamedTuple):
    """Reduced monomials where the ``units`` are not zero. The weights only guide the choice of directions."""

    weights: Weights
    units: tuple[bool, ...]
    classes: Monomials

    def rows(self, i: int) -> dict[int, Box]:
        """Return the coefficients of each power of `x_i` that occurs."""
        weights, units = _without(self.weights, i), _without(self.units, i)
        rows = defaultdict(list)
        for a in self.classes:
            rows[a[i]].append(a[:i] + a[i + 1 :])
        return {height: Box(weights, units, frozenset(rows[height])) for height in sorted(rows)}


def box_of(q: int, weights: Weights, units: tuple[bool, ...], monomials: Iterable[Exponent]) -> Box:
    classes = frozenset(
        tuple(a % (q - 1) if unit else a and (a - 1) % (q - 1) + 1 for a, unit in zip(e, units, strict=True))
        for e in monomials
    )
    return Box(weights, units, classes)


def whole_cone(q: int, weights: Weights, degree: int) -> Box:
    """Return the box of all forms of a degree, on all representatives of the points."""
    return box_of(q, weights, (False,) * len(weights), standard_exponents(q, weights, degree))


def is_affordable(q: int, variables: int, dimension: int) -> bool:
    """Return whether the bound takes a few seconds at most: the space is small, or the code is."""
    strata = 3**variables
    return q ** (variables - 1) * 2**variables * strata <= 450_000 or strata * max(dimension, 40) <= 30_000


def strata_bound(q: int, weights: Weights, units: tuple[bool, ...], monomials: Iterable[Exponent]) -> Bound:
    """Bound the span of monomials of one positive degree, at the points where the ``units`` are not zero."""
    return from_cone(strata_over(q).root_bound(box_of(q, weights, units, monomials)))


def from_cone(cone: LowerBounds) -> Bound:
    """The box holds `q - 1` representatives of each point."""
    return Bound(REASON, [-(-value // (cone.q - 1)) for value in cone.values[1:]], False, "strata", (cone,))


def chart_bound(q: int, weights: Weights, units: tuple[bool, ...], monomials: Iterable[Exponent]) -> Bound:
    """Bound any monomials on a box, as the chart `x_0 = 1` for a first weight that is prime to `q - 1`."""
    return strata_bound(q, *chart_box(q, weights, units, monomials))._replace(data={"chart": list(weights)})


def chart_box(q: int, weights: Weights, units: tuple[bool, ...], monomials: Iterable[Exponent]) -> Box:
    inverse = pow(weights[0], -1, q - 1)
    forms = [(-weighted_degree(weights[1:], a) * inverse, *a) for a in monomials]
    return box_of(q, weights, (True, *units), forms)


class Strata:
    """Bounds on boxes over one field. The many small codes that they share are remembered."""

    def __init__(self, q: int, searched: Callable[[Monomials], list[Bound]] = lambda characters: []) -> None:
        self._q, self._searched = q, searched
        self._on_boxes: dict[Box, LowerBounds] = {}
        self._on_tori: dict[Monomials, LowerBounds] = {}
        self._latest: Box | None = None
        self._zero = LowerBounds.trivial(q, 0, 0)

    def root_bound(self, box: Box) -> LowerBounds:
        """If much is remembered, forget it first, unless it is the work of an earlier call for this box."""
        if box != self._latest and len(self._on_boxes) + len(self._on_tori) > _MOST_REMEMBERED:
            self._on_boxes, self._on_tori = {}, {}
        self._latest = box
        return self.bound(box)

    def bound(self, box: Box) -> LowerBounds:
        known = self._on_boxes.get(box)
        if known is None:
            known = self._on_boxes[box] = self._best_of(box.units, len(box.classes), self._steps(box))
        return known

    def tori_behind(self, box: Box, dimension: int) -> list[tuple[Monomials, LowerBounds]]:
        """Return the proper spans of characters in that many variables on which the bound of a box rests."""
        used, waiting = set(), [self.root_bound(box)]
        while waiting:
            if id(known := waiting.pop()) not in used:
                used.add(id(known))
                waiting += [
                    part for step in known.steps if not callable(step.premises) for part in step.premises
                ]
        return [
            (characters, known)
            for characters, known in list(self._on_tori.items())
            if id(known) in used
            and len(next(iter(characters))) == dimension
            and 1 < len(characters) < known.length
        ]

    def _best_of(self, units: Sequence[bool], dimension: int, steps: Iterable[Bound]) -> LowerBounds:
        """Keep, of the bounds on one code, those that its weights rest on."""
        clock.heartbeat()
        values, kept = list(range(1, dimension + 1)), []
        for step in sorted(steps, key=lambda step: sum(step.values), reverse=True):
            if any(map(gt, step.values, values)):
                values = list(map(max, step.values, values))
                kept.append(step)
        length, values = prod(self._q - unit for unit in units), monotonicity(self._q, 0, [0, *values])
        name = f"{dimension} monomials on a box of {length} points"
        return LowerBounds(self._q, length, False, values, [REASON] * len(values), name, tuple(kept))

    def _steps(self, box: Box) -> list[Bound]:
        q, (weights, units, classes) = self._q, box
        if len(classes) in (0, prod(q - unit for unit in units)):
            return []
        if len(classes) == 1:
            support = prod(q - (unit or a > 0) for unit, a in zip(units, *classes, strict=True))
            return [Bound(REASON, [support], theorem="support")]
        if all(units):
            forms = thin_forms(weights)
            characters = [tuple(sum(map(mul, form, a)) % (q - 1) for form in forms) for a in classes]
            return [self._in_coordinates(forms, characters)]
        steps = []
        for i in (i for i, unit in enumerate(units) if not unit):
            rows = box.rows(i)
            outer = {height: self.bound(row) for height, row in rows.items()}
            steps += self._fibres(i, outer, [Tower(heights=tuple(rows), zeros=tuple(rows))], q)
            steps.append(self._split(box, i, rows))
        return steps

    def _split(self, box: Box, i: int, rows: Mapping[int, Box]) -> Bound:
        period, units = self._q - 1, (*box.units[:i], True, *box.units[i + 1 :])
        multiples = [a if a[i] < period else (*a[:i], 0, *a[i + 1 :]) for a in box.classes if a[i]]
        on_chart = Box(box.weights, units, frozenset(multiples + [a for a in box.classes if not a[i]]))
        on_hyperplane = cancelled = self._zero
        if 0 in rows:
            on_hyperplane = self.bound(rows[0])
            if period in rows:  # A multiple of x_i cancels these wherever x_i is not zero.
                cancelled = self.bound(rows[0]._replace(classes=rows[0].classes & rows[period].classes))
        chart_only = self.bound(Box(box.weights, units, frozenset(multiples)))
        parts = self.bound(on_chart), chart_only, on_hyperplane, cancelled
        values = _split_values(*map(_weights, parts))
        return Bound(REASON, values, theorem="split", premises=parts, data={"variable": i})

    def _characters(self, characters: Monomials) -> LowerBounds:
        """Bound a span of characters of a torus, in coordinates in which its best directions are short."""
        known = self._on_tori.get(characters)
        if known is None:
            period, dimension = self._q - 1, len(next(iter(characters)))
            if len(characters) == period**dimension:
                steps = []
            elif len(characters) == 1:
                steps = [Bound(REASON, [period**dimension], theorem="support")]
            elif dimension == 1:
                steps = self._along_last(characters)
            else:
                directions = promising_directions(characters, period, min(dimension, _MOST_DIRECTIONS))
                steps = [self._along_direction(characters, direction) for direction in directions]
            steps += self._searched(characters)
            known = self._on_tori[characters] = self._best_of([True] * dimension, len(characters), steps)
        return known

    def _along_direction(self, characters: Monomials, direction: Exponent) -> Bound:
        i, period, places = replaced_coordinate(direction), self._q - 1, range(len(direction))
        forms = *(tuple(int(j == kept) for j in places) for kept in places if kept != i), direction
        moved = [(*a[:i], *a[i + 1 :], sum(map(mul, direction, a)) % period) for a in characters]
        return self._in_coordinates(forms, moved)

    def _in_coordinates(self, forms: Forms, characters: Sequence[Exponent]) -> Bound:
        moved = self._best_of([True] * len(forms), len(characters), self._along_last(characters))
        data = {"forms": [list(form) for form in forms]}
        return Bound(REASON, moved.values[1:], theorem="torus", premises=(moved,), data=data)

    def _along_last(self, characters: Iterable[Exponent]) -> list[Bound]:
        rows = defaultdict(list)
        for a in characters:
            rows[a[-1]].append(a[:-1])
        outer = {height: self._characters(frozenset(rows[height])) for height in sorted(rows)}
        towers = cyclic_towers(tuple(outer), tuple(map(_weights, outer.values())), self._q - 1)
        return self._fibres(len(a) - 1, outer, towers, self._q - 1)

    def _fibres(
        self, i: int, outer: Mapping[int, LowerBounds], towers: Iterable[Tower], size: int
    ) -> list[Bound]:
        values = {height: _weights(known) for height, known in outer.items()}
        steps = []
        for tower in towers:
            found = concatenation_bound(tuple([values[h % size] for h in tower.heights]), tower.zeros, size)
            heights = tower.all_heights(size)
            premises = tuple([outer.get(height, self._zero) for height in heights])
            steps.append(Bound(REASON, found, False, "fibres", premises, {"variable": i, "heights": heights}))
        return steps


strata_over: Callable[[int], Strata] = lru_cache(maxsize=2)(Strata)


def _weights(known: LowerBounds) -> Values:
    return tuple(known.values[1:])


@lru_cache(maxsize=2**13)
def _split_values(*parts: Values) -> Values:
    return tuple(recursive_bound(Constituents(*parts))) if parts[2] else parts[0]


def _without(entries: tuple[Entry, ...], i: int) -> tuple[Entry, ...]:
    return entries[:i] + entries[i + 1 :]
