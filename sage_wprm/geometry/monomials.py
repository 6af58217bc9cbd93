r"""
Monomials, as tuples of exponents.

A *reduced* exponent has entries at most `q - 1`. Every monomial has the values of exactly one reduced
monomial, its class. The *standard* monomial of a class in a degree is its least member in the lexicographic
order with `x_m` most significant. Lists are in decreasing order of tuples, so they start with `x_0`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import gcd

from .. import limits
from ..search.clock import heartbeat
from .counting import affine_dimension, denumerant, projective_dimension
from .semigroups import first_exponents, in_semigroup, least_factorization
from .weights import Exponent, Weights, weighted_degree


def all_exponents(weights: Weights, degree: int) -> list[Exponent]:
    limits._require("monomials", denumerant(degree, weights), "the list of monomials")
    return sorted(_with_heartbeats(_exponents(weights, degree)), reverse=True)


def standard_exponents(q: int, weights: Weights, degree: int) -> list[Exponent]:
    """Return the standard monomials of this degree, whose values are a basis of the code."""
    dimension = projective_dimension(q, weights, degree)
    limits._require("monomials", dimension, "the list of standard monomials")
    if denumerant(degree, weights) == dimension:
        return all_exponents(weights, degree)
    classes = _with_heartbeats(_reduced_exponents(q, weights, degree, q - 1))
    lifts = (standard_lift(q, weights, degree, reduced) for reduced in classes)
    return sorted((exponent for exponent in lifts if exponent is not None), reverse=True)


def affine_exponents(q: int, weights: Weights, degree: int, modulus: int) -> list[Exponent]:
    """Return the reduced monomials that span a weighted Reed-Muller code, by increasing degree."""
    limits._require("monomials", affine_dimension(q, weights, degree, modulus), "the list of monomials")
    found = list(_with_heartbeats(_reduced_exponents(q, weights, degree, gcd(modulus, q - 1))))
    if (q - 1) % modulus:
        found = [r for r in _with_heartbeats(found) if in_affine_code(q, weights, degree, modulus, r)]
    return sorted(sorted(found, reverse=True), key=lambda r: weighted_degree(weights, r))


def in_affine_code(q: int, weights: Weights, degree: int, modulus: int, reduced: Exponent) -> bool:
    """Return whether this class has a member whose degree is ``degree`` less a multiple of ``modulus``."""
    steps = {(q - 1) * w for w, a in zip(weights, reduced, strict=True) if a}
    return in_semigroup(degree - weighted_degree(weights, reduced), (modulus, *sorted(steps)))


def reduce_exponent(q: int, exponent: Exponent) -> Exponent:
    return tuple(a and (a - 1) % (q - 1) + 1 for a in exponent)


def standard_lift(q: int, weights: Weights, degree: int, reduced: Exponent) -> Exponent | None:
    """Return the standard monomial of a class in this degree, or ``None`` if the class does not occur."""
    excess, remainder = divmod(degree - weighted_degree(weights, reduced), q - 1)
    shares = None if remainder else least_factorization(excess, support_weights(weights, reduced))
    if shares is None:
        return None
    remaining = iter(shares)
    return tuple(a and a + (q - 1) * next(remaining) for a in reduced)


def class_size(q: int, weights: Weights, exponent: Exponent) -> int:
    """Return the number of monomials with the degree and the values of this one."""
    excess = weighted_degree(weights, exponent) - weighted_degree(weights, reduce_exponent(q, exponent))
    return denumerant(excess // (q - 1), support_weights(weights, exponent))


def support_weights(weights: Weights, exponent: Exponent) -> Weights:
    return tuple(w for w, a in zip(weights, exponent, strict=True) if a)


def _with_heartbeats(exponents: Iterable[Exponent]) -> Iterator[Exponent]:
    for count, exponent in enumerate(exponents, 1):
        if count % 4096 == 0:
            heartbeat()
        yield exponent


def _exponents(weights: Weights, degree: int) -> Iterator[Exponent]:
    if len(weights) == 1:
        if degree >= 0 and degree % weights[0] == 0:
            yield (degree // weights[0],)
        return
    # Fixing the heaviest variable first leaves the fewest dead ends.
    index = weights.index(max(weights))
    weight, others = weights[index], weights[:index] + weights[index + 1 :]
    for a in first_exponents(degree, weight, gcd(*others)):
        for rest in _exponents(others, degree - a * weight):
            yield (*rest[:index], a, *rest[index:])


def _reduced_exponents(q: int, weights: Weights, degree: int, modulus: int) -> Iterator[Exponent]:
    """Yield the reduced exponents whose degree is ``degree`` less a natural multiple of ``modulus``."""
    if not weights:
        yield ()
        return
    index = weights.index(max(weights))
    weight, others = weights[index], weights[:index] + weights[index + 1 :]
    for a in first_exponents(degree, weight, gcd(modulus, *others)):
        if a >= q:
            break
        for rest in _reduced_exponents(q, others, degree - a * weight, modulus):
            yield (*rest[:index], a, *rest[index:])
