r"""
Weighted projective Reed-Muller codes.

Choose a representative over `F_q` for each rational point of `\mathbb{P}(w)`. The code
`\mathrm{WPRM}_d(w)` holds the values, at those representatives, of the polynomials that are homogeneous of
weighted degree `d`. Other representatives give a monomially equivalent code.

REFERENCES:

- J. Nardi and R. San-José, *Structure of weighted projective Reed-Muller codes*.
"""

from __future__ import annotations

from typing import Any

from .. import _pickles
from .._arrays import plain_field
from .._compat import sage_space_weights
from .._validation import as_choice, as_field, as_integer, usage
from ..constructions.projective import Projective
from ..geometry.space import WeightedProjectiveSpace
from ..geometry.staircases import Plane, projective_targets
from .descriptions import shows, wrap
from .evaluation import EvaluationCode
from .layouts import projective_layout, stored_layout
from .weights.projective import ProjectiveBounds
from .wprm_duals import DualityMethods
from .wprm_recursion import RecursionMethods
from .wprm_reductions import ReductionMethods

# isort: split
from sage.misc.latex import latex
from sage.rings.integer import Integer


@shows(Projective)
class WPRMCode(ProjectiveBounds, RecursionMethods, DualityMethods, ReductionMethods, EvaluationCode):
    r"""
    The weighted projective Reed-Muller code `\mathrm{WPRM}_d(w)`.

    Call it as ``WPRMCode(field, weights, degree)`` or ``WPRMCode(space, degree)``.

    INPUT:

    - ``field`` -- finite field, or its order
    - ``weights`` -- sequence of positive integers
    - ``degree`` -- integer; 0 gives the constants, and a degree with no monomial the zero code
    - ``representatives`` -- where to evaluate:

      - ``"standard"`` (default) -- as in :meth:`WeightedProjectiveSpace.rational_points`
      - ``"recursive"`` -- the order in which codewords are `(u + v_\Lambda, v)`; see :meth:`components`
      - a list with one representative of each point

    - ``construction`` -- ``"recursive"`` builds the generator matrix from those of the two
      :meth:`components`, by default on the recursive representatives

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, WeightedProjectiveSpace
        sage: C = WPRMCode(GF(4), (2, 3, 5), 30); C
        [21, 17] weighted projective Reed-Muller code of degree 30 on P(2, 3, 5) over GF(4)
        sage: C == WPRMCode(WeightedProjectiveSpace((2, 3, 5), GF(4)), 30)
        True
        sage: points = [(1, 0), (0, 1), (1, 1), (-1, -1)]
        sage: WPRMCode(GF(3), (2, 3), 6, representatives=points).generator_matrix()
        [1 0 1 2]
        [0 1 1 1]

    The length and the dimension come from counting::

        sage: WPRMCode(GF(65536), (1, 2, 3, 5), 10^9).length()
        281479271743489
    """

    _registered_encoders = dict(EvaluationCode._registered_encoders)
    _registered_decoders: dict[str, Any] = {}
    _family, _acronym = "Reed-Muller", "WPRM"

    def __init__(
        self,
        field: Any,
        weights: Any = None,
        degree: Any = None,
        *,
        representatives: Any = None,
        construction: str | None = None,
    ) -> None:
        with usage(f"{self._acronym}Code(field, weights, degree)"):
            space, degree = _space_and_degree(field, weights, degree)
        as_choice(construction, "construction", (None, "evaluation", "recursive"))
        is_recursive = construction == "recursive"
        if representatives is None:
            representatives = "recursive" if is_recursive else "standard"
        field, layout = plain_field(space.base_ring()), projective_layout(space, representatives)
        self._set_up(space, Projective(field, space._weights, degree, layout, is_recursive))

    def _set_up(self, space: Any, description: Projective) -> None:
        self._space, self._variables = space, space.variable_names()
        EvaluationCode.__init__(self, space.base_ring(), description)

    @staticmethod
    def _on(description: Projective, field: Any, names: Any) -> WPRMCode:
        """Return the code of a description, in the most special class."""
        cls = WPRSCode if len(description.weights) == 2 else WPRMCode
        return cls._unchecked(WeightedProjectiveSpace(description.weights, field, names), description)

    @classmethod
    def _from(cls, description: Projective, source: Any) -> WPRMCode:
        names = source._variables and source._variables[-len(description.weights) :]
        return cls._on(description, source.base_field(), names)

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(
            f"{self._acronym}Code",
            self._space,
            self._description.degree,
            representatives=stored_layout(self.base_field(), self._description.layout),
            construction="recursive" if self._description.is_recursive else None,
        )

    def _repr_(self) -> str:
        return repr(self._description).replace("Reed-Muller", self._family)

    def _latex_(self) -> str:
        return rf"{self._latex_symbol()}\textnormal{{ over }}{latex(self.base_field())}"

    def _latex_symbol(self) -> str:
        return rf"\mathrm{{{self._acronym}}}_{{{self._description.degree}}}{self._space._symbol()[1:]}"

    def _symbol(self) -> str:
        _, weights, degree = self._description.parameters
        if set(weights) == {1}:
            return f"PRS_{degree}" if len(weights) == 2 else f"PRM_{degree}({len(weights) - 1})"
        return f"{'WPRS' if len(weights) == 2 else 'WPRM'}_{degree}{self._space._symbol()[1:]}"

    def _ring(self) -> Any:
        return self._space.coordinate_ring()

    def _points(self) -> list[Any]:
        return self.points()

    def _footprint_plane(self) -> Plane:
        if not 2 <= len(self._description.weights) <= 3:
            raise ValueError(
                f"a picture of the footprint needs two or three weights, not {self._description.weights}"
            )
        targets = projective_targets(self._description.field.order, self._description.weights)
        return Plane(
            self._space.variable_names()[1:], targets, (), (0,) * (3 - len(self._description.weights))
        )

    def is_degenerate(self) -> bool:
        """
        Return whether all codewords are zero at some position, that is, some weight does not divide `d`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [WPRMCode(GF(3), (2, 3, 5), d).is_degenerate() for d in (20, 30)]
            [True, False]
        """
        return self._description.is_degenerate()

    def space(self) -> Any:
        """
        Return the weighted projective space.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (2, 3, 5), 30).space()
            Weighted projective space P(2, 3, 5) over GF(4)
        """
        return self._space

    def weights(self) -> tuple[Any, ...]:
        """
        Return the weights of the space.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (2, 3, 5), 30).weights()
            (2, 3, 5)
        """
        return self._space.weights()

    def degree(self) -> Any:
        """
        Return the degree.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (2, 3, 5), 30).degree()
            30
        """
        return Integer(self._description.degree)

    def points(self) -> list[Any]:
        """
        Return the points of the space, one for each position, with the representatives of this code.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2, representatives="recursive").points()
            [(1 : 1), (1 : 2), (1 : 0), (0 : 1)]
        """
        return self._space._points_of(self._description.points)

    def with_degree(self, degree: Any) -> Any:
        """
        Return the code of another degree on the same representatives.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (2, 3, 5), 30).with_degree(10)
            [21, 4] weighted projective Reed-Muller code of degree 10 on P(2, 3, 5) over GF(4)
        """
        return wrap(self._description.with_degree(as_integer(degree, "degree")), self)

    def missing_monomials(self) -> tuple[Any, ...]:
        """
        Return ``()``: unlike other Schur products and hulls, this code has all monomials of its degree.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [WPRMCode(GF(5), (1, 1, 2), d).schur_power(2).missing_monomials() for d in (1, 2)]
            [(x2,), ()]
        """
        return ()


class WPRSCode(WPRMCode):
    r"""
    The weighted projective Reed-Solomon code. The arguments are those of :class:`WPRMCode`, with two weights.

    With `\gcd(w_0, w_1) = 1` and `\delta + 1` monomials of degree `d`, it is equivalent to the projective
    Reed-Solomon code of degree `\delta` if both weights divide `d`; to the Reed-Solomon code on `F_q` with a
    zero position if one does; and to that on `F_q^*` with two zero positions if neither does.

    EXAMPLES::

        sage: from sage_wprm import WPRSCode
        sage: C = WPRSCode(GF(7), (2, 3), 12); C
        [8, 3] weighted projective Reed-Solomon code of degree 12 on P(2, 3) over GF(7)
        sage: C.dual_code()
        [8, 5] weighted projective Reed-Solomon code of degree 24 on P(2, 3) over GF(7)
    """

    _registered_encoders = dict(WPRMCode._registered_encoders)
    _registered_decoders: dict[str, Any] = {}
    _family, _acronym = "Reed-Solomon", "WPRS"

    def _set_up(self, space: Any, description: Projective) -> None:
        if len(description.weights) != 2:
            raise ValueError(f"weights must be two positive integers, not {description.weights}")
        super()._set_up(space, description)


def _space_and_degree(first: Any, weights: Any, degree: Any) -> tuple[Any, int]:
    if (grading := sage_space_weights(first)) is not None:
        first = WeightedProjectiveSpace(grading, as_field(first.base_ring()), first.variable_names())
    if not isinstance(first, WeightedProjectiveSpace):
        return WeightedProjectiveSpace(weights, as_field(first)), as_integer(degree, "degree")
    if weights is not None and degree is not None:
        raise TypeError(f"a space must be followed by the degree alone, not by {weights!r} and {degree!r}")
    return first, as_integer(degree if weights is None else weights, "degree")
