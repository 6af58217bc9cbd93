"""
Orders of the points that run through pencils of hypersurfaces `x^a = c x^b`, one member after the other.

A product of members of a pencil vanishes on many points for its degree. So the forms that vanish on the
first points of such an order are good candidates for the subcodes of least support.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, permutations, product
from math import gcd

import numpy as np

from ..geometry.weights import Weights
from ..search.field import Array, Field

Direction = tuple[int, ...]

_DIRECTIONS = 7
_RANDOM_ORDERS = 300


def pencil_orders(field: Field, weights: Weights, points: Array) -> Iterator[tuple[Array, str]]:
    """Yield orders of the rows of ``points``, the likeliest first, each with a description."""
    count = len(weights)
    if count == 1:
        return
    logs, vanishing = field.log[points.astype(np.intp)], points == 0
    by_weight = sorted(range(count), key=weights.__getitem__)

    # NumPy sorts keys of up to 16 bits by radix, in linear time.
    key_type = np.min_scalar_type(field.order + 2 * count)
    zeros_of = [np.flatnonzero(column) for column in vanishing.T]

    @lru_cache(maxsize=_DIRECTIONS + 3)
    def members(pencil: Direction) -> Array:
        units = field.order - 1
        return (logs @ np.array([a % units for a in pencil]) % units).astype(key_type)

    def order(
        leading: Sequence[int], pencils: Sequence[Direction], early: Sequence[bool]
    ) -> tuple[Array, str]:
        """The ``leading`` hyperplanes come first. Within a member of a pencil, the ``early`` ones do."""
        keys = [np.full(len(points), count, dtype=key_type)]
        for place, i in reversed(list(enumerate(leading))):
            keys[0][zeros_of[i]] = place
        for pencil in pencils:
            keys.append(members(pencil) + count)
            places = {
                count - 1 - i if early[i] else count + field.order + i: i for i, a in enumerate(pencil) if a
            }
            for place in sorted(places, reverse=True):
                keys[-1][zeros_of[places[place]]] = place
        keys += [vanishing[:, i] != early[i] for i in by_weight]
        return np.lexsort(keys[::-1]), f"chain along the pencil {_equation(pencils[0])}"

    def flag(variables: Sequence[int]) -> list[Direction]:
        return [_binomial(weights, i, j) for i, j in combinations(variables, 2)]

    directions = _short_directions(weights)
    leads = [lead for size in (1, 0, 2, 3) for lead in permutations(by_weight[:3], size)]
    if count == 3:
        for pencil in directions:
            others = [other for other in directions if other != pencil][:1]
            for everywhere, lead in product((True, False), leads):
                yield order(list(lead), [pencil, *others], [everywhere or i in lead for i in range(count)])
    else:
        for lead, everywhere in product(leads[:1] + [()], (True, False)):
            yield order(list(lead), flag(by_weight), [everywhere or i in lead for i in range(count)])
        yield _strata_first(points, by_weight), "chain through the coordinate subspaces"
    rng = random.Random(0)
    for _ in range(_RANDOM_ORDERS if count > 3 else _RANDOM_ORDERS // 5):
        variables = rng.sample(range(count), count) if rng.random() < 0.5 else by_weight
        pencils = (
            flag(variables) if count > 3 and rng.random() < 0.7 else rng.sample(directions, len(directions))
        )
        yield order(variables[: rng.randrange(count)], pencils, [rng.random() < 0.5 for _ in variables])


def _strata_first(points: Array, variables: Sequence[int]) -> Array:
    """Fill a flag of coordinate subspaces from the smallest up, each in lexicographic order."""
    return np.lexsort(points[:, variables].T[::-1])


def _binomial(weights: Weights, i: int, j: int) -> Direction:
    common = gcd(weights[i], weights[j])
    exponents = {i: -weights[j] // common, j: weights[i] // common}
    return tuple(exponents.get(position, 0) for position in range(len(weights)))


def _short_directions(weights: Weights) -> list[Direction]:
    """Return the binomials of least degree: those in two variables, and those in three."""

    def degree(direction: Direction) -> int:
        return sum(w * a for w, a in zip(weights, direction, strict=True) if a > 0)

    by_weight = sorted(range(len(weights)), key=weights.__getitem__)
    pairs = [_binomial(weights, i, j) for i, j in combinations(by_weight, 2)]
    triples = set()
    for i, j, k in permutations(by_weight[:4], 3):
        for a, b in product(range(1, 9), repeat=2):
            c, remainder = divmod(a * weights[i] + b * weights[j], weights[k])
            if not remainder and gcd(a, b, c) == 1:
                triples.add(tuple({i: -a, j: -b, k: c}.get(position, 0) for position in range(len(weights))))
    shortest = sorted(sorted(triples), key=degree)[: max(2, _DIRECTIONS - len(pairs))]
    return sorted(pairs + shortest, key=degree)


def _equation(direction: Direction) -> str:
    def monomial(sign: int) -> str:
        return "*".join(
            f"x{i}" + f"^{sign * a}" * (abs(a) > 1) for i, a in enumerate(direction) if sign * a > 0
        )

    return f"{monomial(1)} = c*{monomial(-1)}"
