"""Codes whose generator matrix holds the values of monomials at points."""

from __future__ import annotations

from typing import Any

from .._validation import as_integer, as_list
from ..geometry.rings import terms_of, to_monomials
from ..geometry.staircases import Plane, multiples, with_fewest_multiples
from ..geometry.weights import Exponent
from ..pictures.staircases import plot_staircase
from .base import BaseCode
from .encoders import PolynomialEncoder, VectorEncoder
from .polynomials import PolynomialMethods


class EvaluationCode(PolynomialMethods, BaseCode):
    """
    A code with a basis of monomials.

    EXAMPLES::

        sage: from sage_wprm import WRMCode
        sage: WRMCode(GF(3), (1, 2), 2).encoders_available()
        ['EvaluationPolynomial', 'EvaluationVector', 'Systematic']
    """

    _registered_encoders = {"EvaluationVector": VectorEncoder, "EvaluationPolynomial": PolynomialEncoder}
    _registered_decoders: dict[str, Any] = {}
    _default_encoder = "EvaluationVector"

    def _ring(self) -> Any:
        raise NotImplementedError

    def _points(self) -> list[Any]:
        """Return the points as a condition on them gets them."""
        return self.evaluation_points()

    def _symbol(self) -> str:
        return self._parameters()

    def _short_name(self) -> str:
        return f"{self._symbol()} over GF({self.base_field().order()})"

    def _footprint_plane(self) -> Plane:
        raise ValueError(f"a picture of the footprint needs a code on a whole line or plane, not the {self}")

    def monomials(self) -> tuple[Any, ...]:
        """
        Return the monomials whose values are the rows of the generator matrix.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 4).monomials()
            (x0^4, x0^2*x1, x0*x2, x1^2)
        """
        return to_monomials(self._ring(), self._description.exponents)

    def plot_footprint(self, r: Any = None, *, monomials: Any = None, **options: Any) -> Any:
        r"""
        Return the staircase of the multiples of some monomials, for a code on a line or a plane.

        A subcode with these leading monomials has a support at least as large as the staircase. In the
        projective case the cells are the standard monomials of a large degree, and `\infty` stands for an
        exponent that grows with it.

        INPUT:

        - ``r`` -- show `r` monomials with the smallest staircase, which bounds `d_r` (default: 1)
        - ``monomials`` -- show these of the code's :meth:`monomials` instead
        - ``options`` -- options of Sage's ``show``

        The variables keep their order, while ``footprint_bound`` takes the best of several orders.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, WRMCode
            sage: WPRMCode(GF(7), (1, 2, 3), 12).plot_footprint(5)
            Graphics object consisting of ... graphics primitives
            sage: C = WRMCode(GF(7), (2, 3), 12)
            sage: x1, x2 = C.polynomial_ring().gens()
            sage: C.plot_footprint(monomials=[x1^3*x2^2, x2^4])
            Graphics object consisting of ... graphics primitives
        """
        plane = self._footprint_plane()
        own = plane.padded(self._description.exponents)
        if monomials is None:
            r = as_integer(1 if r is None else r, "r")
            if not 1 <= r <= len(own):
                raise ValueError(f"r must be between 1 and the dimension {len(own)}, not {r}")
            chosen = with_fewest_multiples(own, plane.targets, r)
        elif r is None:
            chosen = plane.padded(self._own_exponents(monomials))
        else:
            raise TypeError("give r or monomials, not both")
        parts = plane.targets, multiples(chosen, plane.targets), own, chosen
        cells, covered, members, picked = ([(a[1], a[2]) for a in part] for part in parts)
        options.setdefault("name", self._short_name())
        return plot_staircase(plane.names, cells, covered, members, picked, **options)

    def _own_exponents(self, monomials: Any) -> set[Exponent]:
        own, found = set(self._description.exponents), set[Exponent]()
        for i, monomial in enumerate(as_list(monomials, "monomials", "monomials")):
            terms = terms_of(self._ring(), monomial, f"monomials[{i}]")
            if len(terms) != 1 or not own.issuperset(terms):
                raise ValueError(f"monomials[{i}] must be one of the code's monomials(), not {monomial}")
            found.update(terms)
        return found
