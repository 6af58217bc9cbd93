r"""
Weighted Reed-Muller codes.

`\mathrm{WRM}_d(w)` holds the values on `F_q^m` of the polynomials of weighted degree at most `d`. Its subcode
`\mathrm{WRM}_d(w_0; w)` keeps the monomials whose degree is congruent to `d` modulo `w_0`. These are the
forms of degree `d` on `\mathbb{P}(w_0, w)` with `x_0 = 1`.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _pickles, limits
from .._arrays import plain_field, to_vector
from .._validation import as_field, as_integer, as_weights, usage
from ..constructions.affine import Affine
from ..geometry.space import WeightedProjectiveSpace
from ..geometry.staircases import Plane, affine_targets
from ..geometry.weights import Reduction, delorme_step, gcd_step
from .descriptions import shows, wrap
from .evaluation import EvaluationCode
from .layouts import affine_layout, stored_layout
from .weights.affine import AffineBounds

# isort: split
from sage.misc.latex import latex
from sage.rings.integer import Integer


@shows(Affine)
class WRMCode(AffineBounds, EvaluationCode):
    r"""
    The weighted Reed-Muller code `\mathrm{WRM}_d(w)`, or its subcode `\mathrm{WRM}_d(w_0; w)`.

    INPUT:

    - ``field`` -- finite field, or its order
    - ``weights`` -- sequence of positive integers
    - ``degree`` -- integer; a negative one gives the zero code
    - ``modulus`` -- positive integer `w_0` (default: 1)
    - ``points`` -- the order of the points: ``"standard"`` (default), which is lexicographic;
      ``"recursive"``, that of the affine part of a recursive :class:`WPRMCode`; or a list of all points
    - ``names`` -- names of the variables (default: ``x1, x2, ...``)

    The rows of the generator matrix are monomials with exponents below `q`. With a modulus, such a monomial
    may stand for one with the same values and larger exponents, whose degree has the right residue.

    EXAMPLES::

        sage: from sage_wprm import WRMCode
        sage: WRMCode(GF(5), (1, 2), 3).monomials()
        (1, x1, x1^2, x2, x1^3, x1*x2)
        sage: C = WRMCode(GF(5), (1, 2), 3, modulus=2); C
        [25, 3] weighted Reed-Muller code of degree 3 modulo 2 with weights (1, 2) over GF(5)
        sage: C.monomials()
        (x1, x1^3, x1*x2)
    """

    _registered_encoders = dict(EvaluationCode._registered_encoders)
    _registered_decoders: dict[str, Any] = {}

    def __init__(
        self,
        field: Any,
        weights: Any,
        degree: Any,
        *,
        modulus: Any = 1,
        points: Any = None,
        names: Any = None,
    ) -> None:
        with usage("WRMCode(field, weights, degree)"):
            field, weights, degree = as_field(field), as_weights(weights), as_integer(degree, "degree")
        modulus = as_integer(modulus, "modulus", minimum=1)
        layout = affine_layout(field, len(weights), "standard" if points is None else points)
        self._set_up(field, Affine(plain_field(field), weights, degree, layout, modulus), names)

    def _set_up(self, field: Any, description: Affine, names: Any) -> None:
        if names is None:
            names = [f"x{i + 1}" for i in range(len(description.weights))]
        # The affine space is the cone over the space at infinity, and shares its ring.
        self._infinity = WeightedProjectiveSpace(description.weights, field, names)
        self._variables = self._infinity.variable_names()
        EvaluationCode.__init__(self, field, description)

    @classmethod
    def _from(cls, description: Affine, source: Any) -> WRMCode:
        names = source._variables and source._variables[-len(description.weights) :]
        return cls._unchecked(source.base_field(), description, names)

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(
            "WRMCode",
            _pickles.stored_field(self.base_field()),
            self._description.weights,
            self._description.degree,
            modulus=self._description.modulus,
            points=stored_layout(self.base_field(), self._description.layout),
            names=self._infinity.variable_names(),
        )

    def _latex_(self) -> str:
        return rf"{self._latex_symbol()}\textnormal{{ over }}{latex(self.base_field())}"

    def _latex_symbol(self) -> str:
        return rf"\mathrm{{WRM}}_{{{self._description.degree}}}({self._written_weights()})"

    def _symbol(self) -> str:
        if {self._description.modulus, *self._description.weights} == {1}:
            return f"RM_{self._description.degree}({len(self._description.weights)})"
        return f"WRM_{self._description.degree}({self._written_weights()})"

    def _written_weights(self) -> str:
        return f"{self._description.modulus}; " * (self._description.modulus > 1) + ", ".join(
            map(str, self._description.weights)
        )

    def _ring(self) -> Any:
        return self._infinity.coordinate_ring()

    def _footprint_plane(self) -> Plane:
        if len(self._description.weights) > 2:
            raise ValueError(
                f"a picture of the footprint needs one or two weights, not {self._description.weights}"
            )
        targets = affine_targets(self._description.field.order, len(self._description.weights))
        return Plane(
            self._infinity.variable_names(), targets, (1,), (0,) * (2 - len(self._description.weights))
        )

    def _with_ones(self, reduction: Reduction) -> tuple[WRMCode, Any]:
        limits._require("points", self.length(), "the vector of multipliers")
        ones = np.ones(self.length(), dtype=self._description.field.dtype)
        return wrap(self._description.reduced(reduction), self), to_vector(self.base_field(), ones)

    def weights(self) -> tuple[Any, ...]:
        """
        Return the weights of the variables.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (1, 2), 7, modulus=3).weights()
            (1, 2)
        """
        return self._infinity.weights()

    def degree(self) -> Any:
        """
        Return the bound on the weighted degree.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (1, 2), 7, modulus=3).degree()
            7
        """
        return Integer(self._description.degree)

    def modulus(self) -> Any:
        """
        Return the number modulo which all degrees agree.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (1, 2), 7, modulus=3).modulus()
            3
        """
        return Integer(self._description.modulus)

    def gcd_reduction(self) -> tuple[WRMCode, Any]:
        """
        Return the equal code whose modulus and weights are divided by their gcd, and a vector of ones.

        If the gcd does not divide the degree, the code is zero, and the new degree is -1.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (2, 4), 8, modulus=6).gcd_reduction()[0]
            [25, 4] weighted Reed-Muller code of degree 4 modulo 3 with weights (1, 2) over GF(5)
        """
        return self._with_ones(
            gcd_step((self._description.modulus, *self._description.weights), self._description.degree)
        )

    def delorme_reduction(self) -> tuple[WRMCode, Any]:
        """
        Return the equal code whose weights are divided by their gcd, and a vector of ones.

        That gcd must be prime to the modulus.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (2, 4), 11, modulus=3).delorme_reduction()[0]
            [25, 4] weighted Reed-Muller code of degree 4 modulo 3 with weights (1, 2) over GF(5)
        """
        return self._with_ones(
            delorme_step((self._description.modulus, *self._description.weights), self._description.degree, 0)
        )

    def reduction(self) -> tuple[WRMCode, Any]:
        """
        Return the equal code after both reductions, and a vector of ones.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (4, 8), 22, modulus=6).reduction()[0]
            [25, 4] weighted Reed-Muller code of degree 4 modulo 3 with weights (1, 2) over GF(5)
        """
        first = gcd_step((self._description.modulus, *self._description.weights), self._description.degree)
        return self._with_ones(delorme_step(first.weights, first.degree, 0))
