"""Schur products of any Sage linear codes."""

from __future__ import annotations

from typing import Any

from .._validation import as_code, as_integer, as_matching_code
from ..constructions.products import power, product
from .descriptions import describe, own_code, wrap


def schur_product(code: Any, other: Any) -> Any:
    """
    Return the span of the entrywise products of the codewords of two linear codes.

    For weighted projective Reed-Muller codes on the same representatives no matrix is built. The result is
    then the :class:`WPRMCode` of the sum of the degrees, or a subcode that lists its ``missing_monomials()``.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, schur_product
        sage: C = WPRMCode(GF(1024), (1, 2, 3), 600)
        sage: schur_product(C, C)
        [1049601, 120601] weighted projective Reed-Muller code of degree 1200 on P(1, 2, 3) over GF(1024)
        sage: C = WPRMCode(GF(7), (1, 2, 3), 5)
        sage: schur_product(C, C.with_degree(1)).missing_monomials()
        (x1^3, x2^2)
        sage: R = codes.ReedMullerCode(GF(2), 1, 4)
        sage: schur_product(R, R)
        [16, 11] linear code over GF(2)
    """
    as_matching_code(other, "other", as_code(code))
    return wrap(product(describe(code), describe(other)), own_code(code))


def schur_power(code: Any, t: Any) -> Any:
    """
    Return the Schur product of ``t`` copies of a linear code. For ``t = 0`` it is the repetition code.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, schur_power
        sage: [schur_power(WPRMCode(GF(5), (1, 2, 3), 6), t).dimension() for t in range(5)]
        [1, 7, 18, 27, 30]
        sage: schur_power(codes.HammingCode(GF(2), 3), 2)
        [7, 7] linear code over GF(2)
    """
    return wrap(power(describe(as_code(code)), as_integer(t, "t", minimum=0)), own_code(code))
