"""
Lower bounds on a weighted plane, from the curves that pass through the zeros of a subcode.

Zeros of small rank lie on a curve of low degree. So one irreducible curve holds many of them for its degree,
but no more than it has rational points, and Clifford's theorem bounds their rank. The other zeros are treated
likewise, in the degree that is left. See Theorem 9.4 of the manual.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..geometry.counting import projective_dimension
from ..geometry.monomials import all_exponents
from ..geometry.weights import Weights, reduce_weights, weighted_degree
from ..search import clock
from ..search.field import Array
from ..search.peeling import most_points
from .curve_points import curves_of_degree, least_pencil, pencil_width
from .lower import Bound

_LARGEST_DEGREE = 1000
# In entries of the table that are visited for the largest case. All cases then take a second or two.
_MOST_WORK = 10**8


class _Case(NamedTuple):
    """What is left once the coordinate lines and the members that divide all forms are taken away."""

    degree: int
    members: int
    lines: tuple[int, ...]


def curves_bound(q: int, weights: Weights, degree: int) -> Bound | None:
    """Bound a code on a plane, for the largest `r` down to as small as can be afforded."""
    plane = reduce_weights(weights, degree)
    if not 0 < plane.degree <= _LARGEST_DEGREE or max(plane.weights) > _LARGEST_DEGREE:
        return None
    forms, k = _forms(plane.weights, plane.degree), projective_dimension(q, weights, degree)
    ranks = _affordable_ranks(q, plane.weights, forms, k)
    if ranks == 0:
        return None
    # Delorme's reduction takes out a factor, on whose lines the code is zero.
    lines = tuple(i for i in range(3) if not plane.factor[i])
    supports = np.full(ranks, (q - 1) * (q + 2))
    for case in _cases(q, plane.weights, plane.degree, lines):
        # The curves that were taken away have used up this much of the rank.
        used = forms[-1] - forms[case.degree]
        if used < ranks and _can_occur(plane.weights, forms, case):
            zeros = _most_zeros(q, plane.weights, case, int(ranks - used))
            supports[used:] = np.minimum(supports[used:], _points_left(q, plane.weights, case) - zeros)
    values = [0] * (k - ranks) + supports[::-1].clip(0).tolist()
    return Bound("points on curves", values, theorem="curves", data={"ranks": ranks})


def _cases(q: int, weights: Weights, degree: int, lines: tuple[int, ...]) -> list[_Case]:
    pencil_degree = weighted_degree(weights, least_pencil(weights)[0])
    return [
        _Case(left, q - 1 - members, tuple(i for i in lines if i not in taken))
        for size in range(len(lines) + 1)
        for taken in combinations(lines, size)
        for members in range(min(q - 1, degree // pencil_degree) + 1)
        if (left := degree - members * pencil_degree - sum(weights[i] for i in taken)) >= 0
    ]


def _can_occur(weights: Weights, forms: Array, case: _Case) -> bool:
    return all(_on_line(weights, forms, i)[case.degree] for i in case.lines)


def _points_left(q: int, weights: Weights, case: _Case) -> int:
    """If the pencil lacks a variable, then each member has one point on the line of that variable."""
    first, second = least_pencil(weights)
    on_lines = sum(q - 1 if first[i] or second[i] else case.members for i in case.lines)
    return (q - 1) * case.members + on_lines


@lru_cache(maxsize=1024)
def _most_zeros(q: int, weights: Weights, case: _Case, ranks: int) -> Array:
    """Return the most points that are left and have a rank up to 0, 1, ..., in the degree that is left."""
    forms = _forms(weights, case.degree)
    reach = _reach(weights, forms, case.lines, ranks)
    most = {}
    for degree in range(1, reach.max() + 1):
        clock.heartbeat()
        found = (
            curves.most_points(case.members, case.lines) for curves in curves_of_degree(q, weights, degree)
        )
        most[degree] = max(found, default=0)
    # What is left of the forms does not vanish on the lines and the members that are left.
    special = [(weights[i], _on_line(weights, forms, i)[-1] - 1) for i in case.lines]
    pencil_degree = weighted_degree(weights, least_pencil(weights)[0])
    special.append((pencil_degree, pencil_width(weights, all_exponents(weights, case.degree))))
    for degree, points in special:
        if degree in most:
            most[degree] = max(most[degree], min(points, q))
    return most_points(forms, reach, _by_density(most, forms, sum(weights)))[-1]


def _reach(weights: Weights, forms: Array, lines: tuple[int, ...], ranks: int) -> Array:
    """Return, for each degree and each rank in it, a degree in which a curve holds all the points."""
    # The rank does not grow when the degree falls by that of a form which vanishes at none of the points.
    is_free = np.all([forms, *(_on_line(weights, forms, i) for i in lines)], axis=0)
    reach = np.zeros((len(forms), ranks), dtype=np.int64)
    for degree, row in enumerate(reach):
        most_forms = np.maximum.accumulate(forms[: degree + 1] * is_free[degree::-1])
        row[: forms[degree]] = np.searchsorted(most_forms, np.arange(min(ranks, forms[degree])), side="right")
    return reach


def _by_density(most: dict[int, int], forms: Array, canonical_degree: int) -> Array:
    """Return the rows (degree, points, arithmetic genus)."""
    degrees = np.repeat(np.array(list(most), dtype=np.int64), list(most.values()))
    points = np.concatenate([np.arange(1, count + 1) for count in [0, *most.values()]])
    genera = np.append(np.zeros(canonical_degree, dtype=np.int64), forms)[degrees]
    # Different densities differ by more than 1 / scale.
    scale = len(forms) ** 2
    return np.stack([degrees, points, genera], axis=1)[np.argsort(points * scale // degrees, kind="stable")]


def _affordable_ranks(q: int, weights: Weights, forms: Array, dimension: int) -> int:
    """In high degree, where many forms vanish everywhere, the curves say nothing."""
    if 8 * (forms[-1] - dimension) > dimension:
        return 0
    pencil_degree = weighted_degree(weights, least_pencil(weights)[0])
    for ranks in range(dimension, 0, -1):
        largest = int(np.argmax(forms >= ranks))
        curves = q * largest**2 // (2 * pencil_degree) + largest
        if curves * (len(forms) - largest // 2) * (ranks // 2 + 8) <= _MOST_WORK:
            return ranks
    return 0


@lru_cache(maxsize=256)
def _forms(weights: Weights, degree: int) -> Array:
    """Return the number of monomials of each degree up to this one."""
    forms = np.zeros(degree + 1, dtype=np.int64)
    forms[0] = 1
    for weight in weights:
        for start in range(min(weight, degree + 1)):
            forms[start::weight] = forms[start::weight].cumsum()
    return forms


def _on_line(weights: Weights, forms: Array, i: int) -> Array:
    """Return the number of monomials without `x_i` of each degree."""
    return forms - np.append(np.zeros(weights[i], dtype=np.int64), forms)[: len(forms)]
