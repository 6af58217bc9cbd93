"""Codes whose words are the values of polynomials, and the codes that one's own choice of them gives."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _pickles
from .._arrays import to_array
from .._validation import as_list
from ..constructions.description import span_of
from ..constructions.evaluation import Restricted
from ..constructions.subcodes import monomial_subcode
from ..geometry.point import coordinate_tuples
from ..search.field import Array
from .base import SpanCode
from .descriptions import wrap
from .encoders import PolynomialEncoder, VectorEncoder, WithPolynomials, terms_in, values_of
from .layouts import chosen_positions

# isort: split
from sage.structure.element import Element


class PolynomialMethods(WithPolynomials):
    """The methods that pass between polynomials and words."""

    base_field: Any
    encoder: Any

    def polynomial_ring(self) -> Any:
        """
        Return the polynomial ring, graded by the weights.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(3), (1, 2), 2).polynomial_ring()
            Multivariate Polynomial Ring in x1, x2 over Finite Field of size 3
        """
        return self._monomial_code()._ring()

    def evaluation_points(self) -> list[tuple[Any, ...]]:
        """
        Return the coordinates at which polynomials are evaluated, one tuple for each position.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 3), 6).evaluation_points()
            [(1, 0), (1, 1), (2, 1), (0, 1)]
        """
        return coordinate_tuples(self.base_field(), self._monomial_code()._description.points)

    def from_polynomial(self, polynomial: Any) -> Any:
        """
        Return the codeword that holds the values of a polynomial.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(3), (2, 3), 6)
            sage: x0, x1 = C.polynomial_ring().gens()
            sage: C.from_polynomial(x0^3 + x1^2)
            (1, 2, 0, 1)
        """
        return self.encoder("EvaluationPolynomial").encode(polynomial)

    def to_polynomial(self, codeword: Any) -> Any:
        """
        Return the combination of the code's monomials that has these values.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 3), 6).to_polynomial([1, 2, 0, 1])
            x0^3 + x1^2
        """
        return self.encoder("EvaluationPolynomial").unencode(codeword)

    def subcode(self, polynomials: Any) -> Any:
        """
        Return the span of the values of some polynomials of this code, monomials or not.

        A span of monomials gets the bounds of its own monomials. Any other gets those of the monomials that
        occur in it. Both keep the bounds of this code.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(16), (1, 2, 3), 12)
            sage: x0, x1, x2 = C.polynomial_ring().gens()
            sage: D = C.subcode([m for m in C.monomials() if m.degree(x1) < 5])
            sage: D.dimension(), D.minimum_distance(), C.minimum_distance()
            (17, 180, 176)
            sage: C.subcode([x0^12, x1^6 + x2^4])
            [273, 2] polynomial subcode of the [273, 19] weighted projective Reed-Muller code of degree 12 on
            P(1, 2, 3) over GF(16)
        """
        if isinstance(polynomials, Element) and hasattr(polynomials, "monomials"):
            polynomials = [polynomials]
        given = list(polynomials) if isinstance(polynomials, (set, frozenset)) else polynomials
        terms = [
            terms_in(self, polynomial, f"polynomials[{i}]")
            for i, polynomial in enumerate(as_list(given, "polynomials", "polynomials"))
        ]
        source = self._monomial_code()
        hull = wrap(monomial_subcode(source._description, [a for form in terms for a in form]), source)
        if source is self and all(len(form) <= 1 for form in terms):
            return hull
        rows = np.array([values_of(self, form) for form in terms], dtype=hull._description.field.dtype)
        subcode = PolynomialSubcode(rows.reshape(len(terms), hull.length()), hull, self)
        return hull if source is self and subcode.dimension() == hull.dimension() else subcode

    def restricted_to(self, points: Any) -> Any:
        """
        Return the code of the same polynomials at some of its points, with the same representatives.

        INPUT:

        - ``points`` -- one of:

          - ``"torus"`` -- the points with no zero coordinate
          - a list of points, which also gives their order
          - a function that says whether to keep a point

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(16), (1, 1, 1), 6)
            sage: T = C.restricted_to("torus")
            sage: T.length(), T.minimum_distance()
            (225, 135)
            sage: C.restricted_to(lambda P: P[0]^5 + P[1]^5 + P[2]^5 == 0)
            [65, 25] restriction of the [273, 28] weighted projective Reed-Muller code of degree 6 on
            P(1, 1, 1) over GF(16)
        """
        source = self._monomial_code()
        kept = chosen_positions(source, points)
        if len(kept) == 0:
            raise ValueError("points must pick at least one point of the code, but picks none")
        restricted = wrap(Restricted(source._description, kept), source)
        if source is self:
            return restricted
        return PolynomialSubcode(self._description.matrix[:, kept], restricted, restricted)


class PolynomialSubcode(PolynomialMethods, SpanCode):
    """
    The span of the values of some polynomials, where no monomials span it.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: C = WPRMCode(GF(5), (1, 2, 3), 6)
        sage: x0, x1, x2 = C.polynomial_ring().gens()
        sage: C.subcode([x1^3 - x2^2]).hierarchy_bounds().witness_polynomials(1)
        (x1^3 - x2^2,)
    """

    _registered_encoders = {"GeneratorMatrix": VectorEncoder, "EvaluationPolynomial": PolynomialEncoder}
    _registered_decoders: dict[str, Any] = {}

    def __init__(self, rows: Array, monomials: Any, larger: Any) -> None:
        within = tuple(dict.fromkeys([monomials._description, larger._description]))
        super().__init__(larger.base_field(), span_of(within[0].field, rows, within), [monomials, larger])

    def __reduce__(self) -> _pickles.Reduction:
        generator = _pickles.stored_matrix(self.base_field(), self._description.matrix)
        return _pickles.call("polynomials", generator, *self._parents)

    def _repr_(self) -> str:
        return f"{self._parameters()} polynomial subcode of the {self._parents[1]}"

    def _monomial_code(self) -> Any:
        return self._parents[0]


def _restore(generator: Any, monomials: Any, larger: Any) -> PolynomialSubcode:
    return PolynomialSubcode(to_array(generator), monomials, larger)
