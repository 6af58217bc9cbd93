r"""
Weighted projective spaces over finite fields.

For weights `w = (w_0, \dots, w_m)`, the space `\mathbb{P}(w)` is the set of non-zero tuples, up to
`(x_0, \dots, x_m) \sim (\lambda^{w_0} x_0, \dots, \lambda^{w_m} x_m)` with `\lambda` in the algebraic
closure. It has `(q^{m+1} - 1) / (q - 1)` rational points, each with `q - 1` representatives over `F_q`.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .. import _pickles
from .._arrays import plain_field
from .._compat import sage_weighted_projective_space
from .._validation import as_elements, as_field, as_integer, as_weights, usage
from ..search.field import Array
from . import counting
from .degrees import WeightSemigroup
from .maps import WeightReduction
from .monomials import all_exponents, standard_exponents
from .point import WeightedProjectivePoint, coordinate_tuples
from .points import point_keys, standard_points
from .polytopes import PolytopeMethods
from .rings import VanishingIdeal, graded_ring, to_monomials
from .weights import Weights, is_well_formed

# isort: split
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.rings import Rings
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.category_object import normalize_names
from sage.structure.element import Matrix
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation


class WeightedProjectiveSpace(PolytopeMethods, UniqueRepresentation, Parent):
    """
    The rational points of a weighted projective space.

    INPUT:

    - ``weights`` -- sequence of positive integers
    - ``field`` -- finite field, or its order
    - ``names`` -- names of the coordinates (default: ``x0, x1, ...``)

    Over a ring that is not a finite field, this returns Sage's own space, if that Sage has one.

    EXAMPLES::

        sage: from sage_wprm import WeightedProjectiveSpace
        sage: P = WeightedProjectiveSpace((1, 1, 2), GF(3)); P
        Weighted projective space P(1, 1, 2) over GF(3)
        sage: P(1, 0, 2) == P(2, 0, 2)
        True
        sage: TestSuite(P).run()
    """

    Element = WeightedProjectivePoint

    @staticmethod
    def __classcall_private__(
        cls: Any, weights: Any, field: Any = None, names: Any = None, *, R: Any = None
    ) -> Any:
        # A star import of this package hides Sage's function of the same name, which calls the ring R.
        field = R if field is None else field
        is_for_sage = field is None or any(map(_is_other_ring, (weights, field)))
        if is_for_sage and (sages_own := sage_weighted_projective_space()):
            return sages_own(weights, field, names)
        with usage("WeightedProjectiveSpace(weights, field)"):
            weights, field = as_weights(weights), as_field(field)
        if names is None or (isinstance(names, str) and "," not in names and len(weights) > 1):
            names = [f"{names or 'x'}{i}" for i in range(len(weights))]
        try:
            names = normalize_names(len(weights), names)
        except (IndexError, TypeError, ValueError) as error:
            raise ValueError(f"names must be {len(weights)} variable names, not {names!r}: {error}") from None
        return cls.__classcall__(cls, weights, field, names)

    def __init__(self, weights: Any, field: Any, names: Any = None) -> None:
        self._weights, self._order = weights, int(field.order())
        Parent.__init__(self, base=field, names=names, category=FiniteEnumeratedSets())

    def __reduce__(self) -> _pickles.Reduction:
        field = _pickles.stored_field(self.base_ring())
        return _pickles.call("WeightedProjectiveSpace", self._weights, field, self.variable_names())

    def __iter__(self) -> Iterator[WeightedProjectivePoint]:
        return iter(self.rational_points())

    def __contains__(self, value: Any) -> bool:
        try:
            self(value)
        except (TypeError, ValueError):
            return False
        return True

    def _element_constructor_(self, *coordinates: Any) -> WeightedProjectivePoint:
        point = coordinates[0] if len(coordinates) == 1 else coordinates
        if isinstance(point, WeightedProjectivePoint) and point.parent()._weights != self._weights:
            raise ValueError(f"a point must have the weights {self._weights}, not {point.parent()._weights}")
        if isinstance(point, Matrix):
            point = point.list()
        elif len(self._weights) == 1 and not isinstance(point, (list, tuple)) and point in self.base_ring():
            point = [point]
        entries = as_elements(point, "a point", self.base_ring(), len(self._weights))
        if not any(entries):
            raise ValueError(f"a point must have a non-zero coordinate, not {tuple(entries)}")
        return self.element_class(self, tuple(entries))

    def _an_element_(self) -> WeightedProjectivePoint:
        return self([1] + [0] * self.dimension())

    def _repr_(self) -> str:
        return f"Weighted projective space {self._symbol()} over GF({self._order})"

    def _latex_(self) -> str:
        return rf"\mathbb{{P}}_{{{latex(self.base_ring())}}}{self._symbol()[1:]}"

    def _symbol(self) -> str:
        return f"P({', '.join(map(str, self._weights))})"

    def _with_weights(self, weights: Weights) -> WeightedProjectiveSpace:
        """Return the space with these weights, whose coordinates are named as the last of this one."""
        return WeightedProjectiveSpace(weights, self.base_ring(), self.variable_names()[-len(weights) :])

    def _points_of(self, array: Array) -> list[WeightedProjectivePoint]:
        keys = point_keys(plain_field(self.base_ring()), self._weights, array).tolist()
        rows = coordinate_tuples(self.base_ring(), array)
        return [self.element_class(self, row, key) for row, key in zip(rows, keys, strict=True)]

    def weights(self) -> tuple[Any, ...]:
        """
        Return the weights.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace([2, 3, 5], GF(4)).weights()
            (2, 3, 5)
        """
        return tuple(map(Integer, self._weights))

    def dimension(self) -> Any:
        """
        Return the number of weights, less one.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((2, 3, 5), GF(4)).dimension()
            2
        """
        return Integer(len(self._weights) - 1)

    def cardinality(self) -> Any:
        """
        Return the number of rational points.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((1, 1, 2), GF(3)).cardinality()
            13
        """
        return Integer(counting.point_count(self._order, self._weights))

    def rational_points(self) -> list[WeightedProjectivePoint]:
        """
        Return the rational points, with their standard representatives.

        Order the field by reading the coefficients of an element as the digits of an integer. The standard
        representative is the lexicographically least one. Points are sorted by the position of their first
        non-zero coordinate, then lexicographically.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((2, 3), GF(3)).rational_points()
            [(1 : 0), (1 : 1), (2 : 1), (0 : 1)]
        """
        return self._points_of(standard_points(plain_field(self.base_ring()), self._weights))

    def random_element(self) -> WeightedProjectivePoint:
        """
        Return a uniformly random point.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: P = WeightedProjectiveSpace((2, 3, 5), GF(2^16))
            sage: P.random_element() in P
            True
        """
        while True:
            coordinates = [self.base_ring().random_element() for _ in self._weights]
            if any(coordinates):
                return self(coordinates)

    def coordinate_ring(self) -> Any:
        """
        Return the polynomial ring, graded by the weights.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((2, 3), GF(5), 'x, y').coordinate_ring().gen(1).degree()
            3
        """
        return graded_ring(self.base_ring(), self._weights, self.variable_names())

    def monomials(self, degree: Any) -> tuple[Any, ...]:
        """
        Return the monomials of a degree.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((1, 2), GF(2)).monomials(5)
            (x0^5, x0^3*x1, x0*x1^2)
        """
        return to_monomials(
            self.coordinate_ring(), all_exponents(self._weights, as_integer(degree, "degree"))
        )

    def standard_monomials(self, degree: Any) -> tuple[Any, ...]:
        """
        Return the monomials of a degree that are a basis modulo :meth:`vanishing_ideal`.

        Of the monomials with the same values, the least is kept, in the lexicographic order with the last
        variable most significant.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((1, 2), GF(2)).standard_monomials(5)
            (x0^5, x0^3*x1)
        """
        exponents = standard_exponents(self._order, self._weights, as_integer(degree, "degree"))
        return to_monomials(self.coordinate_ring(), exponents)

    def denumerant(self, degree: Any) -> Any:
        """
        Return the number of monomials of a degree.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((1, 2, 3), GF(2)).denumerant(10^9)
            83333333833333334
        """
        return Integer(counting.denumerant(as_integer(degree, "degree"), self._weights))

    def hilbert_function(self, degree: Any) -> Any:
        """
        Return the number of standard monomials of a degree, which is the dimension of the code.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((2, 3, 5), GF(4)).hilbert_function(30)
            17
        """
        return Integer(
            counting.projective_dimension(self._order, self._weights, as_integer(degree, "degree"))
        )

    def full_degree(self) -> Any:
        """
        Return the least degree whose code is the whole space.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((1, 1, 1), GF(4)).full_degree()
            7
        """
        return Integer(counting.full_degree(self._order, self._weights))

    def vanishing_ideal(self) -> VanishingIdeal:
        """
        Return the binomial ideal of the forms that vanish at all rational points.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: list(WeightedProjectiveSpace((1, 2), GF(5)).vanishing_ideal().gens())
            [x0^9*x1 - x0*x1^5]
        """
        return VanishingIdeal(self)

    def semigroup(self) -> WeightSemigroup:
        """
        Return the semigroup that the weights generate.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((2, 3, 5), GF(4)).semigroup().gaps()
            (1,)
        """
        return WeightSemigroup(self._weights)

    def is_well_formed(self) -> bool:
        """
        Return whether the weights have gcd 1 whichever one is left out. A single weight must be 1.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: [WeightedProjectiveSpace(w, GF(4)).is_well_formed() for w in [(2, 3, 5), (2, 3, 6)]]
            [True, False]
        """
        return is_well_formed(self._weights)

    def gcd_reduction(self) -> WeightReduction:
        """
        Return the map to the space whose weights are divided by their gcd.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((4, 6), GF(5)).gcd_reduction()
            Reduction P(4, 6) -> P(2, 3) over GF(5), (x0 : x1) |-> (x0 : x1)
        """
        return WeightReduction(self, "gcd_reduction")

    def delorme_reduction(self, index: Any = 0) -> WeightReduction:
        """
        Return the map to the space whose weights, except the one at ``index``, are divided by their gcd.

        That gcd must be prime to the weight at ``index``.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((2, 3, 6), GF(5)).delorme_reduction()
            Reduction P(2, 3, 6) -> P(2, 1, 2) over GF(5), (x0 : x1 : x2) |-> (x0^3 : x1 : x2)
        """
        return WeightReduction(self, "delorme_reduction", as_integer(index, "index"))

    def reduction(self) -> WeightReduction:
        """
        Return the composite of the gcd and Delorme reductions that ends at well-formed weights.

        EXAMPLES::

            sage: from sage_wprm import WeightedProjectiveSpace
            sage: WeightedProjectiveSpace((2, 4, 12, 20), GF(5)).reduction().codomain()
            Weighted projective space P(1, 1, 3, 5) over GF(5)
        """
        return WeightReduction(self, "reduction")


def _is_other_ring(value: Any) -> bool:
    """Return whether this is a ring, but not a finite field."""
    return isinstance(value, Parent) and value in Rings() and not (value.is_field() and value.is_finite())
