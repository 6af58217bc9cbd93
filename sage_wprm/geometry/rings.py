r"""
The graded coordinate ring, and the ideal of the rational points.

A binomial `x^a - x^b` with `\deg x^a = \deg x^b` vanishes on the rational points of `\mathbb{P}(w)` exactly
when `a` and `b` have the same support and agree modulo `q - 1`, and these binomials generate the ideal.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations
from typing import Any

from .. import _pickles, limits
from .monomials import reduce_exponent
from .semigroups import relations
from .weights import Exponent, Weights, weighted_degree

# isort: split
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.structure.element import parent


def graded_ring(field: Any, weights: Weights, names: tuple[str, ...]) -> Any:
    if max(weights) >= 2**31:
        raise ValueError(f"Sage's polynomial rings need weights below 2^31, not {max(weights)}")
    return PolynomialRing(field, len(weights), names, order=TermOrder("wdeglex", weights))


def from_terms(ring: Any, terms: Mapping[Exponent, Any]) -> Any:
    try:
        return ring({exponent: ring.base_ring()(c) for exponent, c in terms.items() if c})
    except OverflowError:
        raise ValueError(f"the exponent {max(map(max, terms))} is too large for Sage's polynomials") from None


def to_monomials(ring: Any, exponents: Iterable[Exponent]) -> tuple[Any, ...]:
    return tuple(from_terms(ring, {exponent: 1}) for exponent in exponents)


def terms_of(ring: Any, value: Any, name: str) -> dict[Exponent, Any]:
    """Return the terms of a polynomial in the variables of ``ring``, or in as many others."""
    source = parent(value)
    if source is not ring and hasattr(value, "monomials") and hasattr(source, "variable_names"):
        # With equally many variables Sage goes by their order, even if the names are the same.
        names, own = source.variable_names(), ring.variable_names()
        if (
            names != own
            and sorted(names) == sorted(own)
            and ring.base_ring().has_coerce_map_from(source.base_ring())
        ):
            terms = value.dict().items()
            return {tuple(int(a[names.index(name)]) for name in own): ring.base_ring()(c) for a, c in terms}
    if not ring.has_coerce_map_from(source):
        fits = hasattr(value, "monomials") and hasattr(source, "ngens") and source.ngens() == ring.ngens()
        if not (fits and ring.base_ring().has_coerce_map_from(source.base_ring())):
            raise TypeError(f"{name} must be an element of {ring}, not {value!r}, which lies in {source}")
        if ring.ngens() == 1:
            value = ring(value(ring.gen()))
    return {tuple(map(int, exponent)): c for exponent, c in ring(value).dict().items()}


class VanishingIdeal(MPolynomialIdeal):
    """
    The ideal of the forms that vanish at all rational points. Membership needs no Groebner basis.

    EXAMPLES::

        sage: from sage_wprm import WeightedProjectiveSpace
        sage: P = WeightedProjectiveSpace((1, 2), GF(3))
        sage: I = P.vanishing_ideal()
        sage: x0, x1 = P.coordinate_ring().gens()
        sage: x0^9*x1 - x0*x1^5 in I, x0^3 - x0 in I
        (True, False)
    """

    def __init__(self, space: Any) -> None:
        self._space, self._weights, self._order = space, space._weights, space._order
        ring = space.coordinate_ring()
        binomials = [from_terms(ring, {a: 1, b: -1}) for a, b in _binomials(self._order, self._weights)]
        super().__init__(ring, binomials or [ring.zero()])

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(".vanishing_ideal", self._space)

    def _contains_(self, polynomial: Any) -> bool:
        sums: dict[tuple[int, Exponent], Any] = defaultdict(int)
        for a, coefficient in terms_of(self.ring(), polynomial, "polynomial").items():
            sums[weighted_degree(self._weights, a), reduce_exponent(self._order, a)] += coefficient
        return not any(sums.values())


def _binomials(q: int, weights: Weights) -> Iterator[tuple[Exponent, ...]]:
    """
    Yield the exponents of `x^T x^{(q-1) u}` and `x^T x^{(q-1) v}`, for the relations `u = v` of each `w_T`.

    A relation that leaves out a variable of `T` gives a multiple of a binomial for a smaller support. So
    a weight is repeated only in supports of size two.
    """
    limits._require("steps", 2 ** len(weights) if len(set(weights)) > 2 else 0, "the set of supports")
    for size in range(2, max(2, len(set(weights))) + 1):
        for support in combinations(range(len(weights)), size):
            local = tuple(weights[i] for i in support)
            if size > 2 and len(set(local)) < size:
                continue
            for relation in relations(local):
                if all(u or v for u, v in zip(*relation, strict=True)):
                    sides = (dict(zip(support, side, strict=True)) for side in relation)
                    yield tuple(
                        tuple(1 + (q - 1) * side[i] if i in side else 0 for i in range(len(weights)))
                        for side in sides
                    )
