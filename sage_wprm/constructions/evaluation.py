"""
Codes whose generator matrix holds the values of monomials at points.

A layout is the name of a built-in order of the points, which costs nothing to store, or their coordinates.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..geometry.evaluation import evaluate_monomials
from ..geometry.monomials import reduce_exponent
from ..geometry.weights import Exponent, Weights
from ..search import linear
from ..search.field import Array, Field
from .description import Description, frozen

Layout = str | Array


class Evaluation(Description):
    """A code with a basis of monomials."""

    @cached_property
    def points(self) -> Array:
        raise NotImplementedError

    @cached_property
    def exponents(self) -> tuple[Exponent, ...]:
        """The monomials whose values are the rows of the generator matrix."""
        raise NotImplementedError

    def broken_condition(self, exponent: Exponent) -> str | None:
        """Return what a message must do, if this monomial cannot be part of one."""
        raise NotImplementedError

    def _rows(self) -> Array:
        points = self.points
        return evaluate_monomials(self.field, self.exponents, points)


@dataclass(frozen=True, eq=False, repr=False)
class Graded(Evaluation):
    """All monomials that a weighted degree allows, at all points of a space."""

    weights: Weights
    degree: int
    layout: Layout = "standard"

    def monomial_of(self, reduced: Exponent) -> Exponent:
        """Return the member of ``exponents`` in a class that occurs."""
        raise NotImplementedError

    def has_points_of(self, other: Description) -> bool:
        """Return whether ``other`` is of this kind, with the same field, weights and coordinates."""
        if not isinstance(other, type(self)) or other.weights != self.weights:
            return False
        if (other.field.order, other.field.modulus) != (self.field.order, self.field.modulus):
            return False
        is_same_name = isinstance(self.layout, str) and is_named(other.layout, self.layout)
        return is_same_name or np.array_equal(self.points, other.points)


@dataclass(frozen=True, eq=False, repr=False)
class MonomialSubcode(Evaluation):
    """
    The span of the monomials of ``ambient`` in some classes, or with ``lacks`` in all the others.

    So a code of dimension in the millions can still be described. If it is the Schur product of whole codes,
    ``factors`` may hold their degrees.
    """

    field: Field = dataclasses.field(init=False)
    ambient: Graded
    classes: frozenset[Exponent]
    lacks: bool = False
    factors: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "field", self.ambient.field)

    @property
    def length(self) -> int:
        return self.ambient.length

    def _count(self) -> int:
        return self.ambient.dimension - len(self.classes) if self.lacks else len(self.classes)

    def _kind(self) -> str:
        return f"monomial subcode of the {self.ambient}"

    @property
    def supercodes(self) -> tuple[Description, ...]:
        return self.ambient, *self.within

    @cached_property
    def points(self) -> Array:
        return self.ambient.points

    @cached_property
    def exponents(self) -> tuple[Exponent, ...]:
        return self._part(listed=not self.lacks)

    def missing_exponents(self) -> tuple[Exponent, ...]:
        return self._part(listed=self.lacks)

    def _part(self, listed: bool) -> tuple[Exponent, ...]:
        if listed:
            return tuple(sorted(map(self.ambient.monomial_of, self.classes), reverse=True))
        return tuple(sorted((a for a in self.ambient.exponents if not self._is_listed(a)), reverse=True))

    def _is_listed(self, exponent: Exponent) -> bool:
        return reduce_exponent(self.field.order, exponent) in self.classes

    def broken_condition(self, exponent: Exponent) -> str | None:
        is_missing = self._is_listed(exponent) == self.lacks
        return self.ambient.broken_condition(exponent) or (
            "avoid the missing monomials" if is_missing else None
        )

    def is_built_like(self, other: Description) -> bool:
        return (
            isinstance(other, MonomialSubcode)
            and (other.classes, other.lacks) == (self.classes, self.lacks)
            and self.ambient.is_built_like(other.ambient)
        )


@dataclass(frozen=True, eq=False, repr=False)
class Restricted(Evaluation):
    """The parent at the distinct positions ``kept``, in that order."""

    field: Field = dataclasses.field(init=False)
    parent: Evaluation
    kept: Array

    def __post_init__(self) -> None:
        object.__setattr__(self, "field", self.parent.field)

    @property
    def length(self) -> int:
        return len(self.kept)

    def _count(self) -> int:
        return len(self.exponents)

    def _kind(self) -> str:
        return f"restriction of the {self.parent}"

    def kept_of_origin(self) -> Array:
        return self.parent.kept_of_origin()[self.kept] if isinstance(self.parent, Restricted) else self.kept

    @cached_property
    def points(self) -> Array:
        return frozen(self.parent.points[self.kept])

    @cached_property
    def exponents(self) -> tuple[Exponent, ...]:
        """The first monomials of the parent that are independent on the points."""
        values = evaluate_monomials(self.field, self.parent.exponents, self.points)
        return tuple(self.parent.exponents[i] for i in linear.pivots(self.field, values.T))

    def broken_condition(self, exponent: Exponent) -> str | None:
        return self.parent.broken_condition(exponent)


def with_classes(ambient: Graded, classes: Collection[Exponent]) -> Evaluation:
    """Return the subcode with these reduced exponents, which must occur in the code."""
    return ambient if len(classes) == ambient.dimension else MonomialSubcode(ambient, frozenset(classes))


def without_classes(ambient: Graded, classes: Collection[Exponent]) -> Evaluation:
    """Return the subcode without these reduced exponents, which must occur in the code."""
    return MonomialSubcode(ambient, frozenset(classes), lacks=True) if classes else ambient


def origin_of(code: Evaluation) -> Evaluation:
    """Return the code on a whole space from which monomials or points were dropped."""
    while isinstance(code, Restricted):
        code = code.parent
    return code.ambient if isinstance(code, MonomialSubcode) else code


def is_named(layout: Layout, name: str) -> bool:
    return isinstance(layout, str) and layout == name
