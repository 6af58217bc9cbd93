"""The methods of Sage's linear codes that are wrong there, or fail for some of this package's codes."""

from __future__ import annotations

from itertools import product
from math import comb
from typing import Any

import numpy as np

from .. import limits
from .._arrays import to_matrix
from .._compat import code_for_gap
from .._validation import as_field, as_integer, as_matching_code
from ..constructions.description import Span
from ..constructions.duals import dual
from ..constructions.hulls import relative_hull
from ..geometry.points import affine_points, coordinate_keys
from ..search import linear
from ..search.field import Array, Field
from .descriptions import describe, wrap
from .groups import GroupMethods

# isort: split
from sage.combinat.permutation import Permutation
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ


class InheritedMethods(GroupMethods):
    """Each agrees with its definition on every Sage, for long codes and the zero code too."""

    _description: Any
    ambient_space: Any
    base_field: Any
    dimension: Any
    dual_code: Any
    length: Any
    minimum_distance: Any
    permuted_code: Any
    weight_distribution: Any
    zeta_polynomial: Any

    def __call__(self, m: Any) -> Any:
        """
        Return a codeword as a vector, or the codeword of a message.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2)(0)
            (0, 0, 0, 0)
        """
        if isinstance(m, (int, Integer)) and m == 0:
            return self.ambient_space().zero()
        return super().__call__(m)  # type: ignore[misc]

    def is_information_set(self, positions: Any) -> bool:
        """
        Return whether the entries at these positions can be chosen freely, and determine a codeword.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(3), (1, 1, 1), 1)
            sage: C.is_information_set([0, 1, 3]), C.is_information_set([0, 1, 2]), C.is_information_set([])
            (True, False, False)
        """
        code, positions = self._description, list(positions)
        if len(positions) != code.dimension or not all(i in ZZ and 0 <= i < code.length for i in positions):
            return False
        return linear.rank(code.field, code.matrix[:, list(map(int, positions))]) == code.dimension

    def standard_form(self, return_permutation: bool = True) -> Any:
        """
        Return the code with an information set first, and the permutation that gives it.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: D, p = WPRMCode(GF(3), (1, 1, 1), 1).standard_form()
            sage: D.information_set(), p
            ((0, 1, 2), [1, 2, 4, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13])
        """
        code, pivots = self._description, self._description.echelon[1]
        if pivots == list(range(code.dimension)):
            return (self, Permutation([])) if return_permutation else self
        permutation = Permutation([i + 1 for i in pivots + linear.complement(pivots, code.length).tolist()])
        permuted = self.permuted_code(permutation)
        return (permuted, permutation) if return_permutation else permuted

    def redundancy_matrix(self) -> Any:
        """
        Return the systematic generator matrix without its identity.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).redundancy_matrix()
            [2 2]
            [2 1]
        """
        reduced, pivots = self._description.echelon
        return to_matrix(self.base_field(), np.delete(reduced, pivots, axis=1))

    def intersection(self, other: Any) -> Any:
        """
        Return the code of the words that lie in both codes.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (1, 2), 2).intersection(WRMCode(GF(5), (2, 1), 2)).dimension()
            3
        """
        checks = dual(describe(as_matching_code(other, "other", self)))
        return wrap(relative_hull(self._description, checks), self)

    def galois_closure(self, F0: Any) -> Any:
        """
        Return the least code that holds this one and is fixed by the Galois group over the subfield ``F0``.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(8), (1,), 1).galois_closure(GF(2)).dimension()
            4
        """
        code, subfield = self._description, as_field(F0, "F0")
        field, rows = code.field, code.matrix
        if subfield.characteristic() != field.characteristic or field.degree % subfield.degree():
            raise ValueError(f"F0 must be a subfield of GF({field.order}), not GF({subfield.order()})")
        for _ in range(field.degree // subfield.degree() - 1):
            rows = linear.echelon(field, np.vstack([rows, field.power(rows, int(subfield.order()))]))[0]
        return wrap(Span(field, rows), self)

    def is_projective(self) -> bool:
        """
        Return whether no column is zero or a multiple of another.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [WPRMCode(GF(5), (1, 2), d).is_projective() for d in (4, 5)]
            [True, False]
        """
        field, rows = self._description.field, self._description.matrix
        if not (rows != 0).any(axis=0).all():
            return False
        leading = rows[(rows != 0).argmax(axis=0), np.arange(rows.shape[1])]
        return len(set(map(tuple, field.multiply(rows, field.invert(leading)).T.tolist()))) == rows.shape[1]

    def support(self) -> list[int]:
        """
        Return the weights that codewords have.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(2), (1, 1, 1), 1).support()
            [0, 4, 8]
        """
        return [weight for weight, count in enumerate(self.weight_distribution()) if count]

    def binomial_moment(self, i: Any) -> Any:
        """
        Return the number of pairs of ``i`` positions and a subcode of dimension 1 that is zero at all others.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(2), (1, 1, 1), 1).binomial_moment(4)
            14
        """
        i, n, counts = as_integer(i, "i"), self._description.length, self.weight_distribution()
        pairs = sum(counts[w] * comb(n - w, i - w) for w in range(1, min(i, n) + 1))
        return Integer(pairs // (self._description.field.order - 1))

    def zeta_function(self, name: str = "T") -> Any:
        """
        Return Duursma's zeta function `P(T) / ((1 - T) (1 - q T))`.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: 1 / WPRSCode(GF(4), (1, 1), 1).zeta_function()
            4*T^2 - 5*T + 1
        """
        polynomial = self.zeta_polynomial(name)
        variable = polynomial.parent().gen()
        return polynomial / ((1 - variable) * (1 - self.base_field().order() * variable))

    def chinen_polynomial(self) -> Any:
        """
        Return Chinen's zeta polynomial, which combines those of the code and of its dual.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: WPRSCode(GF(9), (1, 1), 5).chinen_polynomial()
            9/10*t^2 + 1/10
        """
        own, other = (code.zeta_polynomial("t") for code in (self, self.dual_code()))
        variable, gap = own.parent().gen(), self.dual_code().minimum_distance() - self.minimum_distance()
        factor = self.base_field().order().sqrt() ** (2 * self.dimension() - self.length())
        return (own * variable ** max(0, -gap) + factor * other * variable ** max(0, gap)) / (1 + factor)

    def covering_radius(self) -> Any:
        """
        Return the largest distance of a word from the code. Beyond ``limits.steps`` cosets, this needs GUAVA.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(2), (1, 1, 1, 1), 1).covering_radius()
            6
        """
        code = self._description
        if code.dimension == 0:
            return self.length()
        if code.field.order ** min(64, code.length - code.dimension) > limits.steps:
            return code_for_gap(self).covering_radius()
        return Integer(_coset_weights(code.field, dual(code).matrix).max())

    def is_finite(self) -> bool:
        """
        Return ``True``.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: WPRSCode(GF(9), (1, 1), 5).is_finite()
            True
        """
        return True


def _coset_weights(field: Field, checks: Array) -> Array:
    """Return the least weight with each syndrome, in a table by the two halves of the syndrome."""
    halves = np.array_split(checks, 2)
    grids = [affine_points(field, len(half)) for half in halves]
    weights = np.full([len(grid) for grid in grids], len(checks), dtype=np.uint8)
    weights[0, 0] = 0
    for position, scalar in product(range(checks.shape[1]), range(1, field.order)):
        shifts = (field.multiply(half[:, position], scalar) for half in halves)
        images = (coordinate_keys(field, field.add(*pair)) for pair in zip(grids, shifts, strict=True))
        weights = np.minimum(weights, weights[np.ix_(*images)] + 1)
    return weights
