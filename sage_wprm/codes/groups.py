"""Sage's methods for automorphisms and equivalence, where those are wrong or fail for some codes."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import limits
from .._compat import code_for_gap, permutation_groups
from .._validation import as_code
from ..constructions.description import Description
from ..constructions.duals import dual
from ..geometry.points import affine_points
from ..search import linear
from ..search.field import Array
from .descriptions import describe

# isort: split
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ


class GroupMethods:
    """A code and its dual have the same permutations, so the smaller of the two does the work."""

    _description: Any
    base_field: Any
    dimension: Any
    dual_code: Any
    length: Any

    def is_permutation_equivalent(self, other: Any, algorithm: str | None = None) -> Any:
        """
        Return whether a permutation of the positions takes this code to ``other``.

        With ``algorithm="verbose"``, a true answer comes with such a permutation. All words of the code or of
        its dual are listed.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: C = WPRSCode(GF(3), (1, 1), 1)
            sage: C.is_permutation_equivalent(C.permuted_code(Permutation([2, 1, 4, 3])))
            True
        """
        codes = self._description, describe(as_code(other, "other"))
        if other.base_field() != self.base_field() or len({(c.length, c.dimension) for c in codes}) > 1:
            return False
        images = list(range(self.length()))
        if self != other:
            words = [_lightest_spanning_words(code) for code in codes]
            if not np.array_equal(np.sort(words[0], axis=None), np.sort(words[1], axis=None)):
                return False
            own, others = map(_refinable, words)
            if (images := own.is_isomorphic(others)) is False:
                return False
        if algorithm != "verbose":
            return True
        return True, permutation_groups().SymmetricGroup(self.length())([i + 1 for i in images]) ** -1

    def permutation_automorphism_group(self, algorithm: str = "partition") -> Any:
        """
        Return the permutations of the positions that fix the code. This needs GAP.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: zero = WPRMCode(GF(3), (2, 3), 1)
            sage: zero.permutation_automorphism_group().order()  # optional - sage.groups
            24
        """
        groups = permutation_groups()
        if self.dimension() in (0, self.length()):
            return groups.SymmetricGroup(self.length())
        if algorithm != "partition" or self.base_field().order() == 2:
            smaller = self.dual_code() if 2 * self.dimension() > self.length() else self
            return code_for_gap(smaller).permutation_automorphism_group(algorithm)
        generators = _refinable(_lightest_spanning_words(self._description)).automorphism_group()[0]
        images = [[i + 1 for i in generator] for generator in generators]
        return groups.PermutationGroup(images, domain=list(range(1, self.length() + 1)))

    def automorphism_group_gens(self, equivalence: str = "semilinear") -> Any:
        """
        Return generators of the automorphism group, and its order. This needs GAP.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 3), 1).automorphism_group_gens()[1]  # optional - sage.groups
            384
        """
        if self.dimension() == 0:
            return self.dual_code().automorphism_group_gens(equivalence)
        return super().automorphism_group_gens(equivalence)  # type: ignore[misc]

    def canonical_representative(self, equivalence: str = "semilinear") -> Any:
        """
        Return the code that stands for all equivalent ones, and a map to it. This needs GAP.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 3), 1).canonical_representative()[0]  # optional - sage.groups
            [4, 0] weighted projective Reed-Muller code of degree 1 on P(2, 3) over GF(3)
        """
        if self.dimension() == 0:
            return self, self.dual_code().canonical_representative(equivalence)[1]
        return super().canonical_representative(equivalence)  # type: ignore[misc]


def _refinable(words: Array) -> Any:
    from sage.groups.perm_gps.partn_ref.refinement_matrices import MatrixStruct

    return MatrixStruct(matrix(ZZ, words.tolist()))


def _lightest_spanning_words(code: Description) -> Array:
    """Return the non-zero words of the code, or of its smaller dual, up to the least weight that spans it."""
    field, code = code.field, dual(code) if 2 * code.dimension > code.length else code
    limits._require_matrix(field.order**code.dimension, code.length, field.order)
    words = linear.matmul(field, affine_points(field, code.dimension)[1:], code.matrix)
    weights = np.count_nonzero(words, axis=1)
    subsets = (words[weights <= weight] for weight in np.unique(weights))
    return next(subset for subset in subsets if linear.rank(field, subset) == code.dimension)
