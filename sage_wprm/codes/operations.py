"""The methods that make one code from another."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._validation import as_choice, as_positions
from ..constructions import duals
from ..constructions.derived import Extended, Punctured, Shortened, conjugate, permuted
from ..constructions.subfield import Subfield, Trace
from .descriptions import class_of, wrap
from .equivalence import MonomialEquivalence, known_automorphisms
from .hulls import hull
from .products import schur_power, schur_product

# isort: split
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ


class OperationMethods:
    """Duals, hulls, Schur products, subfield subcodes, and changes of the positions."""

    _description: Any
    length: Any
    _dual_of: Any = None

    @cached_method
    def _dual(self, description: Any) -> Any:
        dual = wrap(description, self)
        dual._dual_of = self
        return dual

    def dual_code(self, algorithm: str | None = None) -> Any:
        """
        Return the dual code, with as much structure as is known. No matrix is built until one is needed.

        INPUT:

        - ``algorithm`` -- by default, the first of these that applies:

          - ``"closed_form"`` -- for weighted Reed-Muller codes, for two weights, for the codes that
            reduce to projective Reed-Muller codes, and for monomials on a whole torus
          - ``"recursive"`` -- from the duals of the two components
          - ``"linear_algebra"`` -- the kernel of the generator matrix

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 1, 1), 3).dual_code()
            [31, 21] weighted projective Reed-Muller code of degree 5 on P(1, 1, 1) over GF(5)
            sage: WPRMCode(GF(1024), (1, 2, 3), 600).dual_code().dimension()
            1019300
        """
        as_choice(algorithm, "algorithm", (None, *duals.CONSTRUCTIONS))
        if algorithm is None and self._dual_of is not None:
            return self._dual_of
        return self._dual(duals.dual(self._description, algorithm))

    def hull(self, other: Any = None, *, hermitian: bool = False, algorithm: str | None = None) -> Any:
        """
        Return the intersection with the dual of this code or of ``other``; see :func:`~sage_wprm.hull`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(4), (1, 1, 1), 1)
            sage: C.hull().dimension(), C.hull(hermitian=True).dimension()
            (2, 3)
        """
        return hull(self, other, hermitian=hermitian, algorithm=algorithm)

    def schur_product(self, other: Any) -> Any:
        """
        Return the span of the products of codewords; see :func:`~sage_wprm.schur_product`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(7), (1, 2, 3), 6).schur_product(WPRMCode(GF(7), (1, 2, 3), 1)).dimension()
            7
        """
        return schur_product(self, other)

    def schur_power(self, t: Any) -> Any:
        """
        Return the Schur product of ``t`` copies of this code; see :func:`~sage_wprm.schur_power`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(7), (1, 2, 3), 6).schur_power(2).degree()
            12
        """
        return schur_power(self, t)

    def subfield_subcode(self, subfield: Any, embedding: Any = None, *, construction: Any = None) -> Any:
        """
        Return the codewords with entries in a subfield; see :class:`~sage_wprm.SubfieldSubcode`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (1, 1, 1), 3).subfield_subcode(GF(2)).dimension()
            9
        """
        return class_of(Subfield)(self, subfield, embedding, construction=construction)

    def trace_code(self, subfield: Any, embedding: Any = None) -> Any:
        """
        Return the code of the traces of the codewords. The arguments are those of :meth:`subfield_subcode`.

        EXAMPLES:

        Delsarte's theorem::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(4), (1, 1, 1), 1)
            sage: C.trace_code(GF(2)).dimension()
            5
            sage: C.trace_code(GF(2)).dual_code() == C.dual_code().subfield_subcode(GF(2))
            True
        """
        return class_of(Trace)(self, subfield, embedding)

    def hermitian_dual_code(self) -> Any:
        r"""
        Return the dual for the product `\sum u_i v_i^{\sqrt{q}}`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(4), (1, 1), 1)
            sage: C.is_subcode(C.hermitian_dual_code()), C.hermitian_dual_code().minimum_distance()
            (True, 3)
        """
        dual = self.dual_code()
        return wrap(conjugate(dual._description), dual)

    def punctured(self, L: Any) -> Any:
        """
        Return the codewords without their entries at the positions ``L``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(16), (1, 2, 3), 12).punctured([0]).minimum_distance()
            175
        """
        return class_of(Punctured)(self, self._deleted(L))

    def shortened(self, L: Any) -> Any:
        """
        Return the codewords that are zero at the positions ``L``, without those positions.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (1, 2, 3), 6).shortened([0, 20])
            [19, 5] linear code over GF(4)
        """
        return wrap(Shortened(self._description, self._deleted(L)), self)

    def _deleted(self, L: Any) -> tuple[int, ...]:
        positions = as_positions(L, "L", self.length())
        if len(positions) == self.length():
            raise ValueError(f"L must leave at least one position, but holds all {self.length()}")
        return tuple(positions)

    def extended_code(self) -> Any:
        """
        Return the codewords with one more entry, which makes their sum zero.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(2), (1, 1, 1), 2).dual_code().extended_code().minimum_distance()
            8
        """
        return class_of(Extended)(self)

    def permuted_code(self, p: Any) -> Any:
        """
        Return the code with its positions permuted by ``p``, as Sage's ``permute_columns`` does it.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: from sage.combinat.permutation import Permutation
            sage: WPRMCode(GF(3), (1, 2), 2).permuted_code(Permutation([4, 2, 3, 1])).generator_matrix()
            [0 1 1 1]
            [1 1 2 0]
        """
        positions = matrix(ZZ, [range(self.length())])
        positions.permute_columns(p)
        return wrap(permuted(self._description, np.array(positions.list(), dtype=np.intp)), self)

    def known_automorphisms(self) -> tuple[MonomialEquivalence, ...]:
        """
        Return generators of the automorphisms that the geometry gives, with no search.

        They permute and scale the positions, and may apply an automorphism of the field. The whole group can
        be larger: Sage's ``automorphism_group_gens`` searches for it.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(4), (1, 2, 3), 6)
            sage: c = C.random_element()
            sage: all(g(c) in C for g in C.known_automorphisms())
            True
        """
        return known_automorphisms(self)
