"""Weights in closed form. Each formula is a theorem, with its source; none needs a matrix."""

from __future__ import annotations

from math import comb

from ..geometry.weights import Weights


def projective_size(q: int, dimension: int) -> int:
    return (q ** (dimension + 1) - 1) // (q - 1) if dimension >= 0 else 0


def affine_distance(q: int, weights: Weights, degree: int) -> int:
    """Sørensen, *Weighted Reed-Muller codes and algebraic-geometric codes*: lightest variables first."""
    distance = 1
    for weight in sorted(weights):
        exponent = min(q - 1, degree // weight)
        distance, degree = distance * (q - exponent), degree - exponent * weight
    return distance


def unweighted_distance(q: int, dimension: int, degree: int) -> int:
    """Sørensen, *Projective Reed-Muller codes*, for a degree of at least 1."""
    return affine_distance(q, (1,) * dimension, degree - 1)


def weight_one_distance(q: int, weights: Weights, degree: int) -> int | None:
    """
    Return the distance if a weight is 1 and `1 \\leq d \\leq q w_1`, where `w_1` is the least other weight.

    Nardi and San-José. Beyond that range the distance can be smaller than that of the affine part.
    """
    least, second = sorted(weights)[:2]
    if least != 1 or not 1 <= degree <= q * second:
        return None
    return (q - (degree - 1) // second) * q ** (len(weights) - 2)


def unweighted_weight(q: int, dimension: int, degree: int, r: int) -> int:
    """
    Return `d_r` of a projective Reed-Muller code with `1 \\leq d < q`.

    Beelen, Datta and Ghorpade conjectured it, and San-José proved it in *Common zeros of homogeneous
    polynomials and the weight hierarchy of projective Reed-Muller codes*.
    """
    rest, zeros, top = comb(dimension + degree, degree) - r, 0, dimension
    for i in range(degree, 0, -1):
        # The Macaulay representation of the codimension is the sum of C(top + i, i).
        while top >= 0 and comb(top + i, i) > rest:
            top -= 1
        if top < 0:
            break
        rest -= comb(top + i, i)
        zeros += projective_size(q, top) if i == degree else q**top
    return projective_size(q, dimension) - zeros


def high_degree_weight(q: int, dimension: int, degree: int, r: int) -> int:
    """
    Return `d_r` of a projective Reed-Muller code with `(m - 1)(q - 1) < d \\leq m (q - 1)`.

    Sørensen's dual has a degree below `q - 1`. By Wei duality, each of its weights is a gap in these.
    """
    dual_degree, length = dimension * (q - 1) - degree, projective_size(q, dimension)
    if dual_degree == 0:
        return r + 1
    gaps = comb(dimension + dual_degree, dual_degree)
    fewest, most = 0, gaps
    while fewest < most:
        skipped = (fewest + most + 1) // 2
        gap = length + 1 - unweighted_weight(q, dimension, dual_degree, gaps + 1 - skipped)
        fewest, most = (skipped, most) if gap < r + skipped else (fewest, skipped - 1)
    return r + fewest
