"""Weighted Reed-Muller codes, and toric codes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from .. import limits
from ..geometry import counting
from ..geometry.monomials import affine_exponents, in_affine_code, reduce_exponent
from ..geometry.points import affine_points, cone_points
from ..geometry.weights import Exponent, Reduction, weighted_degree
from ..search.field import Array
from .description import Description, frozen
from .evaluation import Evaluation, Graded


@dataclass(frozen=True, eq=False, repr=False)
class Affine(Graded):
    """The forms of a degree with the weights ``(modulus, *weights)``, at the points with `x_0 = 1`."""

    modulus: int = 1

    @property
    def length(self) -> int:
        return self.field.order ** len(self.weights)

    def _count(self) -> int:
        return counting.affine_dimension(self.field.order, self.weights, self.degree, self.modulus)

    def _kind(self) -> str:
        modulo = f" modulo {self.modulus}" * (self.modulus > 1)
        return (
            f"weighted Reed-Muller code of degree {self.degree}{modulo} "
            f"with weights ({', '.join(map(str, self.weights))}) over GF({self.field.order})"
        )

    @cached_property
    def points(self) -> Array:
        if not isinstance(self.layout, str):
            return self.layout
        if self.layout == "recursive":
            return frozen(cone_points(self.field, self.weights))
        return frozen(affine_points(self.field, len(self.weights)))

    @cached_property
    def exponents(self) -> tuple[Exponent, ...]:
        return tuple(affine_exponents(self.field.order, self.weights, self.degree, self.modulus))

    def monomial_of(self, reduced: Exponent) -> Exponent:
        return reduced

    def broken_condition(self, exponent: Exponent) -> str | None:
        q, weights, degree = self.field.order, self.weights, self.degree
        if weighted_degree(weights, exponent) > degree:
            return f"have weighted degree at most {degree}"
        if not in_affine_code(q, weights, degree, self.modulus, reduce_exponent(q, exponent)):
            return f"have weighted degrees congruent to {degree} modulo {self.modulus}"
        return None

    def is_built_like(self, other: Description) -> bool:
        return (
            isinstance(other, Affine)
            and (other.degree, other.modulus) == (self.degree, self.modulus)
            and self.has_points_of(other)
        )

    def support_size(self) -> int:
        q, weights, degree = self.field.order, self.weights, self.degree
        if degree >= 0 and degree % self.modulus == 0:  # The constants are codewords.
            return self.length
        # As many points of P(w_0, w) with x_0 != 0 as affine points have each set of non-zero coordinates.
        whole = counting.support_size(q, (self.modulus, *weights), degree)
        return whole - counting.support_size(q, weights, degree)

    def with_degree(self, degree: int, modulus: int = 1) -> Affine:
        return Affine(self.field, self.weights, degree, self.layout, modulus)

    def reduced(self, reduction: Reduction) -> Affine:
        modulus, *weights = reduction.weights
        return Affine(self.field, tuple(weights), reduction.degree, self.layout, modulus)


@dataclass(frozen=True, eq=False, repr=False)
class Toric(Evaluation):
    """Laurent monomials in some variables, at the points with no zero coordinate, in lexicographic order."""

    variables: int
    given: tuple[Exponent, ...]

    @property
    def length(self) -> int:
        return (self.field.order - 1) ** self.variables

    def _count(self) -> int:
        return len(self.characters)

    def _kind(self) -> str:
        return (
            f"toric code in {self.variables} variable{'s' * (self.variables > 1)} over GF({self.field.order})"
        )

    @cached_property
    def characters(self) -> dict[Exponent, Exponent]:
        """The exponents modulo `q - 1`, each with the first given one that has it."""
        found: dict[Exponent, Exponent] = {}
        for exponent in self.given:
            found.setdefault(self.character_of(exponent), exponent)
        return found

    def character_of(self, exponent: Exponent) -> Exponent:
        return tuple(a % (self.field.order - 1) for a in exponent)

    @cached_property
    def points(self) -> Array:
        limits._require("points", self.length, "the list of points")
        grid = np.indices([self.field.order - 1] * self.variables).reshape(self.variables, -1).T
        return frozen((grid + 1).astype(self.field.dtype))

    @cached_property
    def exponents(self) -> tuple[Exponent, ...]:
        return tuple(self.characters.values())

    def broken_condition(self, exponent: Exponent) -> str | None:
        is_own = self.character_of(exponent) in self.characters
        return None if is_own else "be a combination of the monomials of the code"

    def is_built_like(self, other: Description) -> bool:
        return isinstance(other, Toric) and other.characters.keys() == self.characters.keys()

    def support_size(self) -> int:
        return self.length if self.given else 0

    def orthogonal_characters(self) -> tuple[Exponent, ...]:
        """Two characters are orthogonal unless their product is 1."""
        limits._require("monomials", self.length - self.dimension, "the list of monomials")
        partners = {self.character_of(tuple(-a for a in exponent)) for exponent in self.characters}
        everything = product(range(self.field.order - 1), repeat=self.variables)
        return tuple(character for character in everything if character not in partners)
