"""The recursive bounds as the paper states them: the codes in the lower one, and the three upper ones."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..constructions.affine import Affine
from ..constructions.description import Description
from ..constructions.projective import Projective
from ..geometry.counting import denumerant, point_count
from ..geometry.evaluation import evaluate_monomials
from ..search import linear
from ..search.field import Array
from .affine import affine_lower_bounds
from .control import Options
from .problems import exact_weights, problem_of
from .projective import projective_lower_bounds
from .recursion import Constituents


def constituents_of(code: Projective, exact: bool, options: Options) -> Constituents:
    """Return the weights of `W`, `U`, `V` and `E`, or bounds on them that need no search."""
    (q, (first, *rest), degree), (affine_only, infinite) = code.parameters, code.components

    def weights_of(part: Affine | Projective) -> Sequence[int]:
        if exact:
            return exact_weights(part, range(1, part.dimension + 1), True, options)
        if isinstance(part, Projective):
            return projective_lower_bounds(*part.parameters)
        return affine_lower_bounds(q, part.weights, part.degree, part.modulus)

    outer_degree = degree - (q - 1) * max(first, min(rest))
    outer = Affine(code.field, infinite.weights, outer_degree if outer_degree > 0 else -1)
    return Constituents(
        weights_of(code.affine_counterpart),
        weights_of(affine_only),
        weights_of(infinite),
        [-(-weight // (q - 1)) for weight in weights_of(outer)],
    )


class UpperBound(NamedTuple):
    name: str
    support: int
    rows: Callable[[], Array]


class UpperBounds:
    def __init__(self, code: Projective, exact: bool, options: Options) -> None:
        code.require_recursion()
        self._code, self._exact, self._options = code, exact, options
        self._tails = {0: code}

    def applying(self, r: int) -> Iterator[UpperBound]:
        code, (q, weights, degree) = self._code, self._code.parameters
        affine, infinite = code.components
        if r <= affine.dimension:
            yield UpperBound("affine", self._weight(affine, r), lambda: _lifted(code, 0, r))
        if r <= infinite.dimension:
            yield UpperBound("cone", q * self._weight(infinite, r), lambda: _lifted(code, 1, r))
        if degree <= q * min(weights):
            yield from self._flag(r)

    def _flag(self, r: int) -> Iterator[UpperBound]:
        code, (q, weights, degree) = self._code, self._code.parameters
        for i, weight in enumerate(weights):
            if r < (multiples := denumerant(degree - weight, weights[i:])):
                break
            r -= multiples
        else:
            return
        if r and math.gcd(weight, q - 1) > 1:
            return
        tail = self._tails.setdefault(i, Projective(code.field, weights[i:], degree))

        def rows() -> Array:
            found = code.matrix[[any(exponent[:i]) for exponent in code.exponents]]
            if not r:
                return found
            values = evaluate_monomials(code.field, [(0,) * i + a for a in tail.exponents], code.points)
            return np.vstack([found, linear.matmul(code.field, tail.messages(_lifted(tail, 0, r)), values)])

        outside = code.length - point_count(q, weights[i:])
        yield UpperBound("flag", outside + (self._weight(tail.components[0], r) if r else 0), rows)

    def _weight(self, code: Description, r: int) -> int:
        return problem_of(code).settle([r], self._options, math.inf if self._exact else 0).upper[r]


def _lifted(code: Projective, part: int, r: int) -> Array:
    """Return the words whose component ``part`` runs through its witness, and whose other one is zero."""
    pair = [np.zeros((r, other.length), dtype=code.field.dtype) for other in code.components]
    pair[part] = problem_of(code.components[part]).profile.witness(r)
    return code.splitting.join(*pair)
