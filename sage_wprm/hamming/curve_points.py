"""
How many rational points an irreducible curve of a given degree can have, by its Newton polygon.

The plane is well-formed, and its three vertices are not counted. See Theorem 9.2 of the manual.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import gcd, isqrt
from operator import mul
from typing import NamedTuple

from ..geometry.monomials import all_exponents
from ..geometry.weights import Exponent, Weights
from .directions import thin_forms

Point = tuple[int, int]

# With more monomials than this, only what holds for all their polygons at once is used.
_MOST_MONOMIALS_LISTED = 10
_FORMS = (0, 1), (1, 0), (1, 1), (1, -1), (1, 2), (2, 1), (1, -2), (2, -1)


class Curves(NamedTuple):
    """Upper bounds for the irreducible curves with some Newton polygons, other than those of the pencil."""

    on_torus: int
    on_lines: tuple[int, ...]  # for each coordinate line
    on_a_member: int  # on the torus and on one member of the pencil
    on_the_model: int  # on the torus and the three lines, less those points that are known to be elsewhere
    sure_on_lines: tuple[bool, ...]  # whether the closure of the curve has one of those points on the line

    def most_points(self, members: int, lines: Sequence[int]) -> int:
        """Count the points on some ``members`` of the pencil and on some ``lines``."""
        on_torus = min(self.on_torus, members * self.on_a_member)
        elsewhere = sum(sure for i, sure in enumerate(self.sure_on_lines) if i not in lines)
        return min(on_torus + sum(self.on_lines[i] for i in lines), self.on_the_model - elsewhere)


@lru_cache(maxsize=256)
def least_pencil(weights: Weights) -> tuple[Exponent, Exponent]:
    """Return two monomials of the least degree that has more than one."""
    degree = 1
    while len(monomials := all_exponents(weights, degree)) < 2:
        degree += 1
    return monomials[0], monomials[1]


def pencil_width(weights: Weights, monomials: Sequence[Exponent]) -> int:
    """Return the most zeros on a member of the least pencil that a sum of these monomials can have."""
    (x, y), (z, w) = (_on_lattice(weights, a) for a in least_pencil(weights))
    return _width([_on_lattice(weights, a) for a in monomials], (y - w, z - x))


@lru_cache(maxsize=4096)
def curves_of_degree(q: int, weights: Weights, degree: int) -> frozenset[Curves]:
    """Return bounds of which at least one holds for each irreducible curve that is not a line or a member."""
    monomials = {_on_lattice(weights, a): a for a in all_exponents(weights, degree)}
    is_listed = len(monomials) <= _MOST_MONOMIALS_LISTED
    found = set()
    for corners in _polygons(monomials, is_listed):
        curves = _bound_curves(q, weights, corners, [monomials[corner] for corner in corners], is_listed)
        # On a segment, a form is a product of binomials.
        if curves.on_a_member and (len(corners) > 2 or _edge_lengths(corners)[0] == 1):
            found.add(curves)
    return frozenset(found)


def _polygons(monomials: dict[Point, Exponent], with_smaller: bool) -> Iterator[list[Point]]:
    """Yield the corners of the Newton polygons of the forms that no variable divides."""
    waiting, seen = [frozenset(monomials)], set()
    while waiting:
        support = waiting.pop()
        if support in seen or len(support) < 2:
            continue
        seen.add(support)
        if not any(map(min, zip(*(monomials[point] for point in support), strict=True))):
            corners = _convex_hull(sorted(support))
            yield corners
            waiting += [support - {corner} for corner in corners if with_smaller]


def _bound_curves(
    q: int, weights: Weights, corners: list[Point], monomials: list[Exponent], is_exact: bool
) -> Curves:
    """Unless the polygon ``is_exact``, the bounds hold for all polygons within it."""
    lengths, on_lines = _edge_lengths(corners), [0, 0, 0]
    for length, a, b in zip(lengths, monomials, [*monomials[1:], monomials[0]], strict=True):
        for i in (i for i in range(3) if a[i] == b[i] == 0):
            on_lines[i] = length
    on_a_member, no_lines = pencil_width(weights, monomials), (False,) * 3
    if len(corners) == 2:
        return Curves(q - 1, tuple(on_lines), on_a_member, q + 1, no_lines)
    double_area = sum(x * w - y * z for (x, y), (z, w) in _edges(corners))
    genus = (double_area - sum(lengths) + 2) // 2
    by_fibres = (q - 1) * min(_width(corners, form) for form in _FORMS)
    on_torus = min(by_fibres, _by_translates(q - 1, double_area))
    # An edge of length 1 gives a rational point of the closure, unless that needs a larger field.
    sure = tuple(is_exact and length == 1 for length in on_lines)
    beyond_the_plane = is_exact * lengths.count(1) - sum(sure)
    on_the_model = max(q + 1 + genus * isqrt(4 * q) - beyond_the_plane, double_area + sum(sure))
    return Curves(on_torus, tuple(on_lines), on_a_member, on_the_model, sure)


def _by_translates(period: int, double_area: int) -> int:
    """A curve meets its translates by the rational torus in few points, except for those that fix it."""
    order, most = period**2, 0
    for fixing in (s for s in range(1, min(double_area, order) + 1) if order % s == 0):
        pairs_of_orbits = (order // fixing - 1) * (double_area // fixing)
        most = max(most, fixing * ((1 + isqrt(1 + 4 * pairs_of_orbits)) // 2))
    return most


def _on_lattice(weights: Weights, monomial: Exponent) -> Point:
    first, second, _ = thin_forms(weights)
    return sum(map(mul, first, monomial)), sum(map(mul, second, monomial))


def _width(points: Sequence[Point], form: Point) -> int:
    heights = [form[0] * x + form[1] * y for x, y in points]
    return max(heights) - min(heights)


def _edges(corners: list[Point]) -> Iterator[tuple[Point, Point]]:
    return zip(corners, [*corners[1:], corners[0]], strict=True)


def _edge_lengths(corners: list[Point]) -> list[int]:
    return [gcd(x - z, y - w) for (x, y), (z, w) in _edges(corners)]


def _convex_hull(points: list[Point]) -> list[Point]:
    """Return the corners of two or more sorted points, anticlockwise."""

    def turns_left(a: Point, b: Point, c: Point) -> bool:
        return (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])

    corners = []
    for side in points, points[::-1]:
        chain: list[Point] = []
        for point in side:
            while len(chain) > 1 and not turns_left(chain[-2], chain[-1], point):
                chain.pop()
            chain.append(point)
        corners += chain[:-1]
    return corners
