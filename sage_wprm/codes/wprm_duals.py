r"""
Duals of weighted projective Reed-Muller codes.

In the dual degree `d^*` the forms give every word, and the inner product of a form of degree `d` with one of
degree `d^*` does not depend on the representatives. So the dual code is a space of forms of degree `d^*`.
"""

from __future__ import annotations

from math import gcd, lcm
from typing import Any

from ..constructions.description import HypothesisError
from ..constructions.evaluation import without_classes
from ..constructions.projective import Projective
from ..geometry import counting, pairing
from ..geometry.monomials import reduce_exponent
from ..geometry.rings import from_terms, to_monomials
from .descriptions import wrap

# isort: split
from sage.rings.integer import Integer


class DualityMethods:
    """The methods of :class:`WPRMCode` that concern its dual."""

    _description: Projective
    _ring: Any

    def _dual_degree(self) -> int:
        if not self.has_dual_degree():
            common = gcd(self._description.degree, lcm(*self._description.weights))
            cofactor, units = lcm(*self._description.weights) // common, self._description.field.order - 1
            raise HypothesisError(
                f"the dual degree exists only when gcd(L / gcd(d, L), q - 1) = 1 for L = lcm(weights), "
                f"but gcd({cofactor}, {units}) = {gcd(cofactor, units)}"
            )
        return counting.dual_degree(*self._description.parameters)

    def has_dual_degree(self) -> bool:
        r"""
        Return whether :meth:`dual_degree` exists.

        With `L` the lcm of the weights, it does exactly when `\gcd(L / \gcd(d, L), q - 1) = 1`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [WPRMCode(GF(3), (1, 4), d).has_dual_degree() for d in (2, 4)]
            [False, True]
        """
        return counting.has_dual_degree(*self._description.parameters)

    def dual_degree(self) -> Any:
        r"""
        Return the least `d^* > 0` whose code is the whole space, with `(q - 1) \gcd(d, L) \mid d + d^*`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [WPRMCode(GF(5), (2, 5, 7), d).dual_degree() for d in (2, 4, 6, 8)]
            [350, 420, 210, 280]
        """
        return Integer(self._dual_degree())

    def bad_monomials(self) -> tuple[Any, ...]:
        """
        Return `B(d, d^*)`: the products of standard monomials of degrees `d` and `d^*` with a non-zero sum.

        Their exponents are all positive multiples of `q - 1`. If there is just one, the dual code is
        :meth:`dual_monomial_part`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (2, 5, 7), 8).bad_monomials()
            (x0^120*x1^4*x2^4, x0^4*x1^28*x2^20)
        """
        self._dual_degree()
        return to_monomials(self._ring(), pairing.bad_exponents(*self._description.parameters))

    def dual_monomial_part(self) -> Any:
        """
        Return the span of the monomials of degree `d^*` whose values lie in the dual code.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(5), (2, 5, 7), 8)
            sage: C.dual_monomial_part().dimension(), C.dual_code().dimension()
            (29, 30)
        """
        whole, q = self._description.with_degree(self._dual_degree()), self._description.field.order
        pairs = pairing.partners(q, self._description.weights, self._description.degree)
        return wrap(without_classes(whole, {reduce_exponent(q, b) for _, b in pairs}), self)

    def dual_polynomials(self) -> tuple[Any, ...]:
        """
        Return forms of degree `d^*` whose values are a basis of the dual code.

        As many as possible are monomials, which come first. Binomials follow, then longer forms.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: basis = WPRMCode(GF(5), (2, 5, 7), 8).dual_polynomials()
            sage: len(basis), [f for f in basis if len(f.monomials()) > 1]
            (30, [x0^116*x1^4*x2^4 - x1^28*x2^20])
        """
        monomials, ring = self.dual_monomial_part().monomials(), self._ring()
        others = pairing.dual_combinations(
            self._description.field.order,
            self._description.field.characteristic,
            self._description.weights,
            self._description.degree,
        )
        return (*monomials, *(from_terms(ring, terms) for terms in others))
