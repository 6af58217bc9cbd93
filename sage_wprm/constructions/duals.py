"""Dual codes, with as much structure as is known. None builds a matrix until one is needed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from math import gcd, lcm

import numpy as np

from ..geometry import counting
from ..geometry.monomials import reduce_exponent
from ..geometry.weights import reduce_weights
from ..search import linear
from ..search.field import Array
from .affine import Affine, Toric
from .classical import reed_solomon_rows
from .description import Derived, Description, HypothesisError
from .evaluation import Graded, MonomialSubcode, Restricted, origin_of, without_classes
from .lines import dual_chart_of
from .projective import Projective
from .splitting import DualSplitting, Splittable, Splitting
from .subfield import Subfield


class Dual(Derived):
    """The kernel of the parent's generator matrix."""

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "dual_of", self.parent)

    def _count(self) -> int:
        return self.length - self.parent.dimension

    def _kind(self) -> str:
        return f"dual of the {self.parent}"

    def _rows(self) -> Array:
        return linear.kernel(self.field, self.parent.matrix)

    def is_built_like(self, other: Description) -> bool:
        return other.dual_of is not None and self.parent.is_built_like(other.dual_of)

    def holds(self, words: Array) -> bool:
        if self.dimension < self.parent.dimension:
            return super().holds(words)
        return not linear.matmul(self.field, words, self.parent.matrix.T).any()


@dataclass(frozen=True, eq=False, repr=False)
class RecursiveDual(Splittable, Dual):
    r"""The words `(u, v - u_\Lambda)`, for `u` and `v` in the duals of the parent's components."""

    parent: Projective | Subfield

    def _rows(self) -> Array:
        return self.joined_rows()

    def require_recursion(self) -> None:
        self.parent.require_recursion()

    @cached_property
    def splitting(self) -> Splitting:
        return DualSplitting(**vars(self.parent.splitting))

    @cached_property
    def components(self) -> tuple[Description, Description]:
        affine, infinite = self.parent.components
        return dual(affine), dual(infinite)


@dataclass(frozen=True, eq=False, repr=False)
class AugmentedDual(Dual):
    """Sørensen's dual in a degree that `q - 1` divides: ``part``, and the word of ones."""

    part: Projective

    def _rows(self) -> Array:
        return np.vstack([self.part.matrix, np.ones((1, self.length), dtype=self.field.dtype)])


@dataclass(frozen=True, eq=False, repr=False)
class LineDual(Dual):
    """The dual of a degenerate code with two weights: a Reed-Solomon code, with any values elsewhere."""

    parent: Projective

    def _rows(self) -> Array:
        chart, rows = dual_chart_of(self.parent), np.zeros((self.dimension, self.length), self.field.dtype)
        count = chart.dimension
        rows[:count, chart.positions] = reed_solomon_rows(self.field, chart.values, chart.multipliers, count)
        rows[np.arange(count, len(rows)), linear.complement(chart.positions, self.length)] = 1
        return rows


def dual(code: Description, algorithm: str | None = None) -> Description:
    """Return the dual by one of the ``CONSTRUCTIONS``, or by default by the first that applies."""
    if algorithm is not None:
        return code.remembered(("dual", algorithm), lambda: CONSTRUCTIONS[algorithm](code))
    if code.dual_of is not None:
        return code.dual_of
    for name in "closed_form", "recursive":
        try:
            return dual(code, name)
        except HypothesisError:
            continue
    return dual(code, "linear_algebra")


def known_duals(code: Description) -> list[Description]:
    """Return the descriptions of the dual that have been made so far."""
    made = [code.dual_of, *(code.memory.get(("dual", name)) for name in CONSTRUCTIONS)]
    return [other for other in made if isinstance(other, Description)]


def _closed_form(code: Description) -> Description:
    q = code.field.order
    match code:
        case Projective():
            return _projective_dual(code)
        case Affine(weights=weights, degree=degree):
            if code.dimension != counting.affine_dimension(q, weights, degree, 1):
                raise HypothesisError(f"the closed form of the dual needs the modulus 1, not {code.modulus}")
            return replace(code.with_degree((q - 1) * sum(weights) - degree - 1), dual_of=code)
        case Toric():
            return Toric(code.field, code.variables, code.orthogonal_characters(), dual_of=code)
        case MonomialSubcode(ambient=Affine() as ambient):
            return _decreasing_dual(code, ambient)
        case Restricted() if code.points.all() and isinstance(origin := origin_of(code), Graded):
            return _torus_dual(code, origin)
    raise _no_closed_form(code)


def _no_closed_form(code: Description) -> HypothesisError:
    return HypothesisError(f"no closed form is known for the dual of the {code}")


def _projective_dual(code: Projective) -> Description:
    q, weights, m = code.field.order, code.weights, len(code.weights) - 1
    if m == 1 and code.is_degenerate():
        return LineDual(code)
    reduction = reduce_weights(weights, code.degree)
    if set(reduction.weights) != {1}:
        raise HypothesisError(
            f"the closed form of the dual needs weights that reduce to ones, but {weights} reduces to "
            f"{reduction.weights}"
        )
    if code.is_degenerate():
        raise HypothesisError(
            f"the closed form of the dual needs a degree that is a natural multiple of lcm(weights) = "
            f"{lcm(*weights)}, not {code.degree}"
        )
    complement = m * (q - 1) - reduction.degree if m else -1
    part = code.with_degree(lcm(*weights) * max(complement, -1))
    if min(complement, reduction.degree) > 0 and complement % (q - 1) == 0:
        return AugmentedDual(code, part)
    return replace(part, dual_of=code)


def _decreasing_dual(code: MonomialSubcode, ambient: Affine) -> Description:
    """If the code holds the divisors of its monomials, each `x^a` rules out `x^(q - 1 - a)` alone."""
    top, own = code.field.order - 1, set(code.exponents)
    if any(a[i] and (*a[:i], a[i] - 1, *a[i + 1 :]) not in own for a in own for i in range(len(a))):
        raise HypothesisError("the closed form of the dual needs a code with all divisors of its monomials")
    everything = ambient.with_degree(top * sum(ambient.weights))
    return replace(without_classes(everything, {tuple(top - x for x in a) for a in own}), dual_of=code)


def _torus_dual(code: Restricted, origin: Graded) -> Description:
    """On the whole torus, two monomials are orthogonal unless their product is constant."""
    q, weights = code.field.order, origin.weights
    if code.length != (q - 1) ** (len(weights) - isinstance(origin, Projective)):
        raise _no_closed_form(code)
    degree = (q - 1) * sum(weights)
    if isinstance(origin, Projective):
        # Past the Frobenius number every class occurs, with each variable in it.
        common = gcd(*weights)
        degree += (q - 1) * common * max(weights) ** 2 + common * (-(origin.degree // common) % (q - 1))
    assert isinstance(origin, (Affine, Projective))
    everything = origin.with_degree(degree)
    partners = {tuple(-x % (q - 1) for x in a) for a in code.exponents}
    classes = {
        reduce_exponent(q, b) for b in everything.exponents if tuple(x % (q - 1) for x in b) in partners
    }
    return Restricted(without_classes(everything, classes), code.kept_of_origin(), dual_of=code)


def _recursive(code: Description) -> Description:
    if not isinstance(code, (Projective, Subfield)):
        raise HypothesisError(f"the recursion does not apply to the {code}")
    code.require_recursion()
    return RecursiveDual(code)


CONSTRUCTIONS: dict[str, Callable[[Description], Description]] = {
    "closed_form": _closed_form,
    "recursive": _recursive,
    "linear_algebra": Dual,
}
