"""Weighted projective Reed-Muller codes, with their recursion and their reductions."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import gcd, lcm

import numpy as np

from ..geometry import counting
from ..geometry.monomials import standard_exponents, standard_lift
from ..geometry.points import recursive_points, standard_points, support_mask
from ..geometry.weights import Exponent, Reduction, Weights, weighted_degree, with_unit_first
from ..search.field import Array
from .affine import Affine
from .description import Description, HypothesisError, frozen
from .evaluation import Graded, Layout, is_named
from .splitting import Splittable, Splitting, charts, splitting_of


@dataclass(frozen=True, eq=False, repr=False)
class Projective(Splittable, Graded):
    """The forms of one degree. With ``is_recursive``, the rows are joined from those of the components."""

    is_recursive: bool = False

    def __post_init__(self) -> None:
        if self.is_recursive:
            self.require_recursion()
        if is_named(self.layout, "recursive"):
            _require_first_weight(self.field.order, self.weights)

    @property
    def length(self) -> int:
        return counting.point_count(self.field.order, self.weights)

    @property
    def parameters(self) -> tuple[int, Weights, int]:
        return self.field.order, self.weights, self.degree

    def _count(self) -> int:
        return counting.projective_dimension(*self.parameters)

    def _rows(self) -> Array:
        return self.joined_rows() if self.is_recursive else super()._rows()

    def _kind(self) -> str:
        return (
            f"weighted projective Reed-Muller code of degree {self.degree} "
            f"on P({', '.join(map(str, self.weights))}) over GF({self.field.order})"
        )

    @cached_property
    def points(self) -> Array:
        if not isinstance(self.layout, str):
            return self.layout
        build = standard_points if self.layout == "standard" else recursive_points
        return frozen(build(self.field, self.weights))

    @cached_property
    def exponents(self) -> tuple[Exponent, ...]:
        q, weights, degree = self.parameters
        if not self.is_recursive:
            return tuple(standard_exponents(q, weights, degree))
        affine, infinite = self.components
        inverse, lifts = pow(weights[0], -1, q - 1), []
        for rest in affine.exponents:
            first = (degree - weighted_degree(weights[1:], rest)) * inverse % (q - 1) or q - 1
            lifts.append(self.monomial_of((first, *rest)))
        return (*lifts, *((0, *rest) for rest in infinite.exponents))

    def monomial_of(self, reduced: Exponent) -> Exponent:
        exponent = standard_lift(*self.parameters, reduced)
        assert exponent is not None
        return exponent

    def broken_condition(self, exponent: Exponent) -> str | None:
        if weighted_degree(self.weights, exponent) == self.degree:
            return None
        return f"be homogeneous of weighted degree {self.degree}"

    def is_built_like(self, other: Description) -> bool:
        return isinstance(other, Projective) and other.degree == self.degree and self.has_points_of(other)

    def support_mask(self) -> Array:
        return support_mask(self.weights, self.degree, self.points)

    def support_size(self) -> int:
        return counting.support_size(*self.parameters)

    def is_degenerate(self) -> bool:
        return self.degree < 0 or self.degree % lcm(*self.weights) != 0

    def with_degree(self, degree: int) -> Projective:
        return Projective(self.field, self.weights, degree, self.layout)

    def reduced(self, reduction: Reduction) -> Projective:
        """Return the code on the images of these points. It lacks the factor of the reduction."""
        layout = self.layout
        if max(reduction.powers) > 1:
            columns = zip(self.points.T, reduction.powers, strict=True)
            layout = frozen(np.stack([self.field.power(column, power) for column, power in columns], axis=1))
        return Projective(self.field, reduction.weights, reduction.degree, layout)

    def require_recursion(self) -> None:
        if len(self.weights) < 2:
            raise HypothesisError(f"the recursion needs at least two weights, not {self.weights}")
        _require_first_weight(self.field.order, self.weights)
        if self.degree < 1:
            raise HypothesisError(f"the recursion needs a degree of at least 1, not {self.degree}")

    @cached_property
    def splitting(self) -> Splitting:
        self.require_recursion()
        return splitting_of(self.field, self.weights, self.degree, self.points)

    @cached_property
    def components(self) -> tuple[Affine, Projective]:
        self.require_recursion()
        first, rest = self.weights[0], self.weights[1:]
        affine, infinite = self._chart_layouts()
        return (
            Affine(self.field, rest, self.degree - first, affine, first),
            Projective(self.field, rest, self.degree, infinite),
        )

    @cached_property
    def affine_counterpart(self) -> Affine:
        """The values of the forms at the tuples `(1, a)`."""
        has_chart = gcd(self.weights[0], self.field.order - 1) == 1
        layout = self._chart_layouts()[0] if has_chart else "standard"
        return Affine(self.field, self.weights[1:], self.degree, layout, self.weights[0])

    def _chart_layouts(self) -> tuple[Layout, Layout]:
        if isinstance(self.layout, str):
            return self.layout, "standard"
        affine, infinite = charts(self.field, self.weights, self.layout)
        return frozen(affine), frozen(infinite)


def _require_first_weight(q: int, weights: Weights) -> None:
    if (common := gcd(weights[0], q - 1)) != 1:
        order = with_unit_first(q, weights)
        advice = (
            f"the order {order} of the weights would work" if order else "no other weight is prime to q - 1"
        )
        raise HypothesisError(
            f"the recursion needs gcd(w_0, q - 1) = 1, but gcd({weights[0]}, {q - 1}) = {common}; {advice}"
        )
