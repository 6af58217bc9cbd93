"""The same weighted projective Reed-Muller code with smaller weights, or on other representatives."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._arrays import to_vector
from .._validation import as_integer
from ..constructions.derived import Equivalent
from ..constructions.description import HypothesisError
from ..constructions.lines import chart_of
from ..constructions.projective import Projective
from ..geometry.evaluation import evaluate_monomials
from ..geometry.points import form_multipliers, point_indices
from ..geometry.weights import Reduction, delorme_step, gcd_step, reduce_weights
from ..hamming.problems import note_equivalence
from .descriptions import wrap
from .equivalence import MonomialEquivalence
from .reed_solomon import ReedSolomonForm


class ReductionMethods:
    """The methods of :class:`WPRMCode` that change the description of the code."""

    _description: Projective
    base_field: Any

    def _reduced(self, reduction: Reduction) -> tuple[Any, Any]:
        code = self._description
        factor = evaluate_monomials(code.field, [reduction.factor], code.points)[0]
        reduced = code.reduced(reduction)
        if factor.all():
            note_equivalence(code, reduced, np.arange(code.length))
        return wrap(reduced, self), to_vector(self.base_field(), factor)

    def gcd_reduction(self) -> tuple[Any, Any]:
        """
        Return the equal code whose weights are divided by their gcd, and a vector of ones.

        If the gcd does not divide the degree, the code is zero, and the new degree is -1.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 2, 4), 8).gcd_reduction()[0]
            [13, 8] weighted projective Reed-Muller code of degree 4 on P(1, 1, 2) over GF(3)
        """
        return self._reduced(gcd_step(self._description.weights, self._description.degree))

    def delorme_reduction(self, index: Any = 0) -> tuple[Any, Any]:
        r"""
        Return a code `D` and a vector `c` such that this code is `c \star D`, by Delorme's reduction.

        The weights of `D`, except the one at ``index``, are divided by their gcd, and its representatives are
        the images of this code's. The vector holds the values of a power of that coordinate, so it has zeros
        when the gcd does not divide the degree. Then `D` may have a larger dimension than this code.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: D, c = WPRMCode(GF(3), (3, 2, 2), 7).delorme_reduction(); D
            [13, 3] weighted projective Reed-Muller code of degree 2 on P(3, 1, 1) over GF(3)
            sage: c
            (1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0)
        """
        return self._reduced(
            delorme_step(self._description.weights, self._description.degree, as_integer(index, "index"))
        )

    def reduction(self) -> tuple[Any, Any]:
        r"""
        Return a code `D` with well-formed weights and a vector `c` such that this code is `c \star D`.

        For the reduced weights and degree alone, with no list of points, use ``space().reduction()``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(5), (2, 3, 6), 17)
            sage: D, c = C.reduction(); D
            [31, 6] weighted projective Reed-Muller code of degree 2 on P(1, 1, 1) over GF(5)
            sage: C == LinearCode(D.generator_matrix() * diagonal_matrix(c))
            True
        """
        return self._reduced(reduce_weights(self._description.weights, self._description.degree))

    def reed_solomon_form(self) -> ReedSolomonForm:
        """
        Return the description of a code with two weights by one of Sage's generalized Reed-Solomon codes.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: form = WPRSCode(GF(5), (1, 2), 3).reed_solomon_form(); form
            [5, 2] Reed-Solomon form on GF(5), zero at the positions [5]
            sage: form.code()
            [5, 2, 4] Reed-Solomon Code over GF(5)
        """
        if len(self._description.weights) != 2:
            raise HypothesisError(f"the Reed-Solomon form needs two weights, not {self._description.weights}")
        return ReedSolomonForm(self, chart_of(self._description), is_free=False)

    def equivalence_to(self, other: Any) -> MonomialEquivalence:
        """
        Return the map that takes the values of each form here to its values in ``other``.

        The codes must have the same field, weights and degree.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(3), (1, 2), 2)
            sage: D = WPRMCode(GF(3), (1, 2), 2, representatives=[(0, 2), (2, 0), (1, 1), (1, 2)])
            sage: phi = C.equivalence_to(D)
            sage: phi.positions(), phi.multipliers()
            ((3, 0, 1, 2), (2, 1, 1, 1))
        """
        if not isinstance(other, ReductionMethods):
            raise TypeError(f"other must be a WPRMCode, not {other!r}")
        code, image = self._description, other._description
        for name, found, wanted in (
            ("field", other.base_field(), self.base_field()),
            ("weights", image.weights, code.weights),
            ("degree", image.degree, code.degree),
        ):
            if found != wanted:
                raise ValueError(f"other must have the {name} {wanted}, not {found}")
        positions = point_indices(code.field, code.weights, code.points, image.points)
        multipliers = form_multipliers(
            code.field, code.weights, code.degree, code.points[positions], image.points
        )
        note_equivalence(code, image, positions)
        return MonomialEquivalence(self, other, Equivalent(code, positions, multipliers))
