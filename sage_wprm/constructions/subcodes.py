"""The span of some of the monomials of a code."""

from __future__ import annotations

from collections.abc import Sequence

from ..geometry.monomials import reduce_exponent
from ..geometry.weights import Exponent
from .affine import Toric
from .evaluation import Evaluation, Graded, MonomialSubcode, Restricted, origin_of


def monomial_subcode(code: Evaluation, exponents: Sequence[Exponent]) -> Evaluation:
    """Return the span of monomials that break no condition of the code, or the code if that is all."""
    subcode: Evaluation
    if isinstance(code, Restricted):
        subcode = Restricted(monomial_subcode(code.parent, exponents), code.kept, within=(code,))
    elif isinstance(code, Toric):
        subcode = Toric(code.field, code.variables, tuple(exponents), within=(code,))
    else:
        ambient, classes = origin_of(code), frozenset(reduce_exponent(code.field.order, a) for a in exponents)
        assert isinstance(ambient, Graded)
        subcode = MonomialSubcode(ambient, classes, within=() if code is ambient else (code,))
    return code if subcode.dimension == code.dimension else subcode
