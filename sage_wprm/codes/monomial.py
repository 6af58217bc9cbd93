"""The codes of some of the monomials of another code, or of some of its points."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _pickles
from ..constructions.evaluation import MonomialSubcode, Restricted
from ..geometry.rings import to_monomials
from ..geometry.staircases import Plane
from ..geometry.weights import Exponent
from .descriptions import shows, wrap
from .evaluation import EvaluationCode

# isort: split
from sage.rings.integer import Integer


@shows(MonomialSubcode)
class MonomialCode(EvaluationCode):
    """
    The span of some monomials of a code. ``subcode``, Schur products, hulls and duals give such codes.

    It stores the classes of monomials that it has, or those that it lacks, so that a code of dimension in
    the millions can still be described.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(5), (1, 1, 2), 1).schur_power(2)
        [31, 3] monomial subcode of the [31, 4] weighted projective Reed-Muller code of degree 2 on P(1, 1, 2)
        over GF(5)
    """

    def __init__(self, description: MonomialSubcode, ambient: Any) -> None:
        self._ambient, self._variables = ambient, ambient._variables
        super().__init__(ambient.base_field(), description)

    @classmethod
    def _from(cls, description: MonomialSubcode, source: Any) -> MonomialCode:
        return cls(
            description, wrap(description.ambient, source._ambient if isinstance(source, cls) else source)
        )

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(
            "monomials", self._ambient, sorted(self._description.classes), self._description.lacks
        )

    def _repr_(self) -> str:
        return f"{self._parameters()} monomial subcode of the {self._ambient}"

    def _latex_(self) -> str:
        return rf"{self._parameters()}\textnormal{{ monomial subcode of }}{self._ambient._latex_()}"

    def _ring(self) -> Any:
        return self._ambient._ring()

    def _points(self) -> list[Any]:
        return self._ambient._points()

    def _footprint_plane(self) -> Plane:
        return self._ambient._footprint_plane()

    def ambient_code(self) -> Any:
        """
        Return the code of all monomials of the same degree.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 1, 2), 1).schur_power(2).ambient_code().degree()
            2
        """
        return self._ambient

    def missing_monomials(self) -> tuple[Any, ...]:
        """
        Return the monomials of :meth:`ambient_code` whose values are not in this code.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(11), (1, 6, 10, 15), 30).schur_power(2).missing_monomials()
            (x0*x1^4*x2^2*x3,)
        """
        return to_monomials(self._ring(), self._description.missing_exponents())


@shows(Restricted)
class RestrictedCode(EvaluationCode):
    """
    A code on some of its points. Its :meth:`monomials` are the first that are independent there.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(3), (1, 2), 4).restricted_to("torus").monomials()
        (x0^4, x0^2*x1)
    """

    def __init__(self, description: Restricted, original: Any) -> None:
        self._original, self._variables = original, original._variables
        super().__init__(original.base_field(), description)

    @classmethod
    def _from(cls, description: Restricted, source: Any) -> RestrictedCode:
        if isinstance(source, cls) and description.parent is not source._description:
            source = source._original
        return cls(description, wrap(description.parent, source))

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call("restricted", self._original, self._description.kept.tolist())

    def _repr_(self) -> str:
        return f"{self._parameters()} restriction of the {self._original}"

    def _latex_(self) -> str:
        return rf"{self._parameters()}\textnormal{{ restriction of }}{self._original._latex_()}"

    def _ring(self) -> Any:
        return self._original._ring()

    def _points(self) -> list[Any]:
        points = self._original._points()
        return [points[position] for position in self._description.kept.tolist()]

    def original_code(self) -> Any:
        """
        Return the code that was restricted.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 4).restricted_to("torus").original_code().length()
            4
        """
        return self._original

    def kept_positions(self) -> tuple[Any, ...]:
        """
        Return, for each position, the one of :meth:`original_code` that it comes from.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 4).restricted_to("torus").kept_positions()
            (1, 2)
        """
        return tuple(map(Integer, self._description.kept.tolist()))


def _monomial_code(ambient: Any, classes: list[Exponent], lacks: bool) -> MonomialCode:
    return MonomialCode(MonomialSubcode(ambient._description, frozenset(classes), lacks), ambient)


def _restricted_code(original: Any, kept: list[int]) -> RestrictedCode:
    return RestrictedCode(Restricted(original._description, np.array(kept)), original)
