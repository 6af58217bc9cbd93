"""The field that a file names, checked before Sage builds it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..._pickles import restore_field
from .text import FileFault

# isort: split
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

# Sage factors q - 1 to build the field, which takes too long beyond this.
_MOST_BITS = 128


def field_of_order(order: int, modulus: Sequence[int] | None = None) -> Any:
    _check_size(order)
    if order < 2 or not Integer(order).is_prime_power():
        raise FileFault(f"there is no field of order {order}")
    field = GF(order) if modulus is None else field_with_modulus(int(Integer(order).radical()), modulus)
    if field.order() != order:
        raise FileFault(f"the modulus {list(modulus or ())} does not define GF({order})")
    return field


def field_with_modulus(characteristic: int, modulus: Sequence[int]) -> Any:
    """The modulus has its constant term first. If it is Sage's default, so is the field."""
    _check_size(characteristic ** min(len(modulus) - 1, _MOST_BITS + 1))
    if not Integer(characteristic).is_prime():
        raise FileFault(f"the characteristic {characteristic} is not a prime")
    if len(modulus) == 2:
        return GF(characteristic)
    is_monic = len(modulus) > 2 and modulus[-1] == 1 and all(0 <= c < characteristic for c in modulus)
    if not (is_monic and GF(characteristic)["x"](list(modulus)).is_irreducible()):
        raise FileFault(f"the modulus {list(modulus)} is not monic and irreducible modulo {characteristic}")
    return restore_field(characteristic, tuple(modulus), {})


def _check_size(order: int) -> None:
    if order.bit_length() > _MOST_BITS:
        raise FileFault(f"the order of its field must be below 2^{_MOST_BITS}")
