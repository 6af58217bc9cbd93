r"""
Toric codes.

The toric code of a set `A \subset \mathbb{Z}^m` holds the values on `(F_q^*)^m` of the Laurent polynomials
with exponents in `A`. Only the exponents modulo `q - 1` matter.
"""

from __future__ import annotations

import numbers
from collections.abc import Set
from math import lcm, prod
from operator import mul
from typing import Any

from .. import _pickles, limits
from .._arrays import plain_field
from .._validation import as_field, as_integer, as_list, usage
from ..constructions.affine import Toric
from ..geometry.weights import Exponent, Weights, lattice_forms
from .descriptions import shows
from .evaluation import EvaluationCode

# isort: split
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names


@shows(Toric)
class ToricCode(EvaluationCode):
    """
    The values of some Laurent monomials on the torus, whose points are in lexicographic order.

    INPUT:

    - ``field`` -- finite field, or its order
    - ``polytope`` -- a bounded ``Polyhedron``, whose lattice points are taken, or a list of exponent
      vectors; entries may be negative
    - ``names`` -- names of the variables (default: ``t1, t2, ...``)

    A ``Polyhedron`` with one vertex on each positive axis stands for the forms of one weighted degree, as
    ``space.polytope(d)`` does. It gives the code on the torus of that space, with one variable less.

    Of exponents that agree modulo `q - 1`, the first gives the row of the generator matrix. The dual, the
    hull and the Schur product of toric codes are toric codes.

    EXAMPLES::

        sage: from sage_wprm import ToricCode
        sage: C = ToricCode(GF(5), [(0, 0), (1, 0), (0, 1), (-1, -1)]); C
        [16, 4] toric code in 2 variables over GF(5)
        sage: C.weight_hierarchy()
        (10, 14, 15, 16)
        sage: C.dual_code(), C.schur_power(2)
        ([16, 12] toric code in 2 variables over GF(5), [16, 10] toric code in 2 variables over GF(5))
    """

    _registered_encoders = dict(EvaluationCode._registered_encoders)
    _registered_decoders: dict[str, Any] = {}

    def __init__(self, field: Any, polytope: Any, *, names: Any = None) -> None:
        with usage("ToricCode(field, polytope)"):
            field = as_field(field)
            variables, exponents = _lattice_points(polytope)
        self._set_up(field, Toric(plain_field(field), variables, exponents), names)

    def _set_up(self, field: Any, description: Toric, names: Any) -> None:
        default = [f"t{i + 1}" for i in range(description.variables)]
        self._variables = normalize_names(description.variables, default if names is None else names)
        EvaluationCode.__init__(self, field, description)

    @classmethod
    def _from(cls, description: Toric, source: Any) -> ToricCode:
        return cls._unchecked(source.base_field(), description, source._variables)

    def __reduce__(self) -> _pickles.Reduction:
        field = _pickles.stored_field(self.base_field())
        return _pickles.call("toric", field, self._description.exponents, self._variables)

    def _latex_(self) -> str:
        torus = rf"({latex(self.base_field())}^*)^{{{self._description.variables}}}"
        return rf"{self._parameters()}\textnormal{{ toric code on }}{torus}"

    def _ring(self) -> Any:
        return LaurentPolynomialRing(self.base_field(), self._description.variables, self._variables)

    def exponents(self) -> tuple[tuple[Any, ...], ...]:
        """
        Return the exponents of the rows of the generator matrix.

        EXAMPLES::

            sage: from sage_wprm import ToricCode
            sage: ToricCode(GF(4), [(0, 0), (-1, 2), (3, 0)]).exponents()
            ((0, 0), (-1, 2))
        """
        return tuple(tuple(map(Integer, exponent)) for exponent in self._description.exponents)


def _lattice_points(value: Any) -> tuple[int, tuple[Exponent, ...]]:
    """Return the number of variables, and the exponents."""
    if hasattr(value, "polyhedron"):  # A lattice polytope.
        value = value.polyhedron()
    if hasattr(value, "integral_points"):
        variables, given = int(value.ambient_dim()), sorted(map(tuple, _integral_points(value)))
        if weights := _weights_of_simplex(value):
            forms = lattice_forms(weights)[0][1:]
            variables, given = len(forms), [tuple(sum(map(mul, form, a)) for form in forms) for a in given]
    else:
        given = sorted(value) if isinstance(value, Set) else as_list(value, "polytope", "exponent vectors")
        given = [(a,) if isinstance(a, (numbers.Integral, Integer)) else a for a in given]
        if not given:
            raise ValueError("polytope must hold at least one exponent vector, to give the dimension")
        variables = len(as_list(given[0], "polytope[0]", "integers"))
    if variables == 0:
        raise ValueError("polytope must have at least one coordinate")
    exponents = []
    for i, vector in enumerate(given):
        entries = as_list(vector, f"polytope[{i}]", "integers")
        if len(entries) != variables:
            raise ValueError(f"polytope[{i}] must have {variables} entries, as the first has, not {vector}")
        exponents.append(tuple(as_integer(a, f"an entry of polytope[{i}]") for a in entries))
    return variables, tuple(exponents)


def _integral_points(polyhedron: Any) -> Any:
    if not polyhedron.is_compact():
        raise ValueError(f"polytope must be bounded, but is unbounded: {polyhedron}")
    if polyhedron.is_empty():
        return ()
    sides = (int(high - low) + 1 for low, high in zip(*polyhedron.bounding_box(), strict=True))
    limits._require("steps", prod(sides), "the box around the polytope")
    return polyhedron.integral_points()


def _weights_of_simplex(polyhedron: Any) -> Weights | None:
    """Return `w` if the polyhedron holds the exponents `a` with `w \\cdot a = d`, for some `d > 0`."""
    vertices = sorted(polyhedron.vertices_list(), reverse=True)
    if not 2 <= len(vertices) == polyhedron.ambient_dim():
        return None
    if any(vertex[i] <= 0 or sum(map(bool, vertex)) > 1 for i, vertex in enumerate(vertices)):
        return None
    inverses = [1 / QQ(vertex[i]) for i, vertex in enumerate(vertices)]
    return tuple(int(x * lcm(*(x.denominator() for x in inverses))) for x in inverses)


def _restore(field: Any, exponents: tuple[Exponent, ...], names: tuple[str, ...]) -> ToricCode:
    return ToricCode._unchecked(field, Toric(plain_field(field), len(names), exponents), names)
