r"""
Schur products.

`C \star D` is the span of the entrywise products of codewords. The product of the values of two monomials is
the value of their product, so for codes that monomials span it is a question about exponents.
"""

from __future__ import annotations

from dataclasses import replace
from math import gcd
from operator import add

import numpy as np

from .. import limits
from ..geometry.counting import projective_dimension, stable_degree
from ..geometry.decompositions import decomposes_by_theorem, missing_classes, product_classes
from ..geometry.weights import Exponent, Weights
from ..search import linear
from .affine import Affine, Toric
from .description import Description, Span
from .evaluation import Evaluation, MonomialSubcode, Restricted, origin_of, with_classes, without_classes
from .projective import Projective

# Up to this many pairs of exponents, adding them all is quicker than a search for the missing monomials.
_FEW_PAIRS = 10**6
_PAIRS_PER_STEP = 50
_MOST_FACTORS = 32


def product(code: Description, other: Description) -> Description:
    if isinstance(code, Evaluation) and isinstance(other, Evaluation):
        found = _product_of_monomials(code, other)
        if found is not None:
            return found
    return _product_of_rows(code, other)


def power(code: Description, t: int) -> Description:
    if t == 0:
        return _constants(code)
    result = code
    for bit in bin(t)[3:]:
        result = product(result, result)
        if bit == "1":
            result = product(result, code)
    return result


def _constants(code: Description) -> Description:
    match code:
        case Projective():
            return code.with_degree(0)
        case MonomialSubcode(ambient=Projective() as ambient):
            return ambient.with_degree(0)
        case Toric():
            return Toric(code.field, code.variables, ((0,) * code.variables,))
    limits._require_matrix(1, code.length)
    return Span(code.field, np.ones((1, code.length), dtype=code.field.dtype))


def _product_of_monomials(code: Evaluation, other: Evaluation) -> Evaluation | None:
    """Return the product, if the codes are on the same points."""
    if isinstance(code, Restricted) or isinstance(other, Restricted):
        if not (isinstance(code, Restricted) and isinstance(other, Restricted)):
            return None
        is_alike = np.array_equal(code.kept, other.kept) and code.parent.length == other.parent.length
        whole = _product_of_monomials(code.parent, other.parent) if is_alike else None
        return whole and Restricted(whole, code.kept)
    left, right = origin_of(code), origin_of(other)
    if isinstance(left, Toric) and isinstance(right, Toric) and left.variables == right.variables:
        limits._require("steps", left.dimension * right.dimension, "the list of products of monomials")
        sums = (tuple(map(add, a, b)) for a in left.exponents for b in right.exponents)
        return Toric(code.field, left.variables, tuple(sorted(set(sums))))
    if isinstance(left, Projective) and isinstance(right, Projective) and left.has_points_of(right):
        return _product_of_forms(code, other, left.with_degree(left.degree + right.degree))
    # Programs may rely on the rows of the product of two whole affine codes, which are in echelon form.
    if (left, right) != (code, other) and (ambient := _affine_supercode(left, right)):
        return with_classes(ambient, _classes(code, other))
    return None


def _product_of_forms(code: Evaluation, other: Evaluation, ambient: Projective) -> Evaluation:
    q, weights, pairs = code.field.order, ambient.weights, code.dimension * other.dimension
    is_whole = isinstance(code, Projective) and isinstance(other, Projective)
    factors = _factors(code) + _factors(other) if _factors(code) and _factors(other) else ()
    if is_whole and pairs and decomposes_by_theorem(weights, *factors):
        return ambient
    factors = factors if len(factors) <= _MOST_FACTORS else ()
    if pairs > _FEW_PAIRS and factors:
        try:
            missing = missing_classes(q, weights, *_least_degrees(q, weights, factors))
            return _remembering(without_classes(ambient, missing), factors)
        except limits.SizeLimitError:
            if pairs // _PAIRS_PER_STEP > limits.steps:
                raise
    return _remembering(with_classes(ambient, _classes(code, other)), factors)


def _classes(code: Evaluation, other: Evaluation) -> set[Exponent]:
    pairs = code.dimension * other.dimension
    limits._require("steps", pairs // _PAIRS_PER_STEP, "the search for products of monomials")
    return product_classes(code.field.order, code.exponents, other.exponents) if pairs else set()


def _factors(code: Evaluation) -> tuple[int, ...]:
    """Return the degrees of whole codes whose product this is, if they are known."""
    if isinstance(code, Projective):
        return (code.degree,)
    return code.factors if isinstance(code, MonomialSubcode) else ()


def _remembering(code: Evaluation, factors: tuple[int, ...]) -> Evaluation:
    return replace(code, factors=factors) if isinstance(code, MonomialSubcode) else code


def _least_degrees(q: int, weights: Weights, degrees: tuple[int, ...]) -> tuple[int, ...]:
    """Return small degrees that give the same codes, and the same code for their sum."""
    least = tuple(stable_degree(q, weights, degree) for degree in degrees)
    is_same = projective_dimension(q, weights, sum(least)) == projective_dimension(q, weights, sum(degrees))
    return least if is_same else degrees


def _product_of_rows(code: Description, other: Description) -> Span:
    field, length, left, right = code.field, code.length, code.matrix, other.matrix
    limits._require_matrix(min(len(left) * len(right), length), length)
    most = int((code.support_mask() & other.support_mask()).sum())
    basis, pending, waiting = left[:0], [], 0
    for index, row in enumerate(left):
        pending.append(field.multiply(row, right[index:] if other is code else right))
        waiting += len(pending[-1])
        # Reducing in batches bounds the memory, and stops early once the product fills its support.
        if waiting >= length or index == len(left) - 1:
            basis, pending, waiting = linear.echelon(field, np.vstack([basis, *pending]))[0], [], 0
            if len(basis) == most:
                break
    larger = _graded_supercode(code, other)
    return Span(field, basis, within=(larger,) if larger else ())


def _graded_supercode(code: Description, other: Description) -> Description | None:
    """Return a code of monomials that holds the product, if the factors lie in such codes."""
    left, right = (
        next((larger for larger in (factor, *factor.supercodes) if isinstance(larger, Evaluation)), None)
        for factor in (code, other)
    )
    if left is None or right is None:
        return None
    return _affine_supercode(left, right) or _product_of_monomials(left, right)


def _affine_supercode(left: Description, right: Description) -> Affine | None:
    if isinstance(left, Affine) and isinstance(right, Affine) and left.has_points_of(right):
        return left.with_degree(left.degree + right.degree, gcd(left.modulus, right.modulus))
    return None
