"""Hulls of any Sage linear code."""

from __future__ import annotations

from typing import Any

from .._validation import as_choice, as_code, as_matching_code
from ..constructions.derived import conjugate
from ..constructions.description import HypothesisError, Span
from ..constructions.hulls import closed_form_hull, relative_hull
from .descriptions import Described, class_of, describe, own_code, wrap


def hull(code: Any, other: Any = None, *, hermitian: bool = False, algorithm: str | None = None) -> Any:
    r"""
    Return `C \cap C^\perp`, or the relative hull `C \cap D^\perp`.

    INPUT:

    - ``code`` -- linear code `C`
    - ``other`` -- linear code `D` with the same field and length (default: `C`)
    - ``hermitian`` -- whether to use the product `\sum u_i v_i^{\sqrt{q}}`
    - ``algorithm`` -- ``"closed_form"``, ``"linear_algebra"``, or by default the first that applies

    The closed form is for the Euclidean hull of a :class:`WPRMCode` whose representatives start with 1, when
    the exponents of each monomial add up to less than `(q - 1) / 2`. All monomials but the power of the last
    variable then span the hull.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, hull
        sage: hull(codes.GolayCode(GF(3), extended=False))
        [11, 5] linear code over GF(3)
        sage: C = WPRMCode(GF(16), (1, 2, 3), 6)
        sage: hull(C).missing_monomials()
        (x2^2,)
        sage: hull(C, C.with_degree(2)).dimension()
        7
    """
    as_code(code)
    as_choice(algorithm, "algorithm", (None, "closed_form", "linear_algebra"))
    other = code if other is None else as_matching_code(other, "other", code)
    first, second = describe(code), describe(other)
    if hermitian and first.field.degree % 2:
        raise ValueError(f"the Hermitian hull needs a field whose order is a square, not {first.field.order}")
    if other is code and not hermitian and isinstance(code, Described):
        if algorithm != "linear_algebra":
            try:
                return wrap(closed_form_hull(first), code)
            except HypothesisError:
                if algorithm == "closed_form":
                    raise
    elif algorithm == "closed_form":
        raise HypothesisError("the closed form needs the Euclidean hull of a single WPRMCode")
    larger = [code, other.dual_code()] if other is own_code(other) and not hermitian else [code]
    description = relative_hull(first, conjugate(second) if hermitian else second)
    return class_of(Span)(code.base_field(), description, larger)
