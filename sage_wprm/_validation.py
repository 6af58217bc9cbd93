"""Checks of what users pass in. Each returns its argument in the form that the package works with."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from typing import Any

import numpy as np

from ._arrays import from_elements, plain_field, to_array
from .search.field import Array

# isort: split
from sage.coding.linear_code import AbstractLinearCode
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.element import Element, Vector, parent
from sage.structure.parent import Parent

_USAGE = "; the call is "


@contextmanager
def usage(signature: str) -> Iterator[None]:
    """Add the order of the arguments to a ``TypeError``, whose usual cause is that two were swapped."""
    try:
        yield
    except TypeError as error:
        raise TypeError(f"{str(error).split(_USAGE)[0]}{_USAGE}{signature}") from None


def as_integer(value: Any, name: str, minimum: int | None = None) -> int:
    """Return a Python, Sage or NumPy integer as an ``int``."""
    if not _is_rational(value):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if value != int(value):
        raise ValueError(f"{name} must be an integer, not {value}")
    if minimum is not None and value < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {value}")
    return int(value)


def as_field(value: Any, name: str = "field") -> Any:
    """Return a Sage finite field, given as such or by its order."""
    if isinstance(value, FiniteField):
        return value
    if isinstance(value, Parent) and hasattr(value, "is_field"):
        if not (value.is_field() and value.is_finite() and value.cardinality() == value.characteristic()):
            raise ValueError(f"{name} must be a finite field as built by GF, not {value}")
        return GF(value.cardinality())
    if not _is_rational(value):
        raise TypeError(f"{name} must be a finite field or its order, not {value!r}")
    order = Integer(as_integer(value, name))
    if order < 2 or not order.is_prime_power():
        raise ValueError(f"the order of {name} must be a prime power, not {order}")
    return GF(order)


def as_weights(value: Any, name: str = "weights") -> tuple[int, ...]:
    """Return a non-empty sequence of positive integers as a tuple."""
    entries = as_list(value, name, "positive integers")
    if not entries:
        raise ValueError(f"{name} must hold at least one positive integer, not {value!r}")
    return tuple(as_integer(entry, f"{name}[{i}]", minimum=1) for i, entry in enumerate(entries))


def as_list(value: Any, name: str, content: str) -> list[Any]:
    """Return an ordered collection as a list."""
    if not isinstance(value, (Iterable, Vector)) or isinstance(value, (str, bytes, Set, Mapping, Parent)):
        raise TypeError(f"{name} must be a sequence of {content}, not {value!r}")
    return list(value)


def as_choice(value: Any, name: str, choices: tuple[str | None, ...]) -> Any:
    """Return one of a few named options."""
    if not (value is None or isinstance(value, str)) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def as_positions(value: Any, name: str, length: int) -> list[int]:
    """Return a position, or a collection of positions, as a sorted list without repeats."""
    entries = value if isinstance(value, (Iterable, Vector)) and not isinstance(value, Rational) else [value]
    positions = sorted({as_integer(entry, f"a position in {name}") for entry in entries})
    for position in positions:
        if not 0 <= position < length:
            raise ValueError(f"a position in {name} must be between 0 and {length - 1}, not {position}")
    return positions


def as_code(value: Any, name: str = "code") -> Any:
    """Return a Sage linear code over a finite field."""
    if not isinstance(value, AbstractLinearCode):
        raise TypeError(f"{name} must be a linear code, not {value!r}")
    if not value.base_field().is_finite():
        raise ValueError(f"{name} must be over a finite field, not over {value.base_field()}")
    plain_field(value.base_field())  # It refuses towers of extensions.
    return value


def as_matching_code(value: Any, name: str, code: Any) -> Any:
    """Return a linear code with the field and the length of ``code``."""
    as_code(value, name)
    if value.base_field() != code.base_field():
        raise ValueError(f"{name} must be over {code.base_field()}, not over {value.base_field()}")
    if value.length() != code.length():
        raise ValueError(f"{name} must have length {code.length()}, not {value.length()}")
    return value


def as_elements(value: Any, name: str, field: Any, length: int) -> list[Any]:
    """Return a sequence of ``length`` elements of ``field`` as a list."""
    entries = as_list(value, name, f"elements of {field}")
    if len(entries) != length:
        raise ValueError(f"{name} must have length {length}, not {len(entries)}")
    return [_as_element(entry, name, field) for entry in entries]


def as_word(value: Any, name: str, field: Any, length: int) -> Array:
    """Return the integer codes of a vector of ``length`` elements of ``field``."""
    if isinstance(value, Vector) and value.base_ring() is field and len(value) == length:
        return to_array(value)
    return from_elements(field, as_elements(value, name, field, length))


def _is_rational(value: Any) -> bool:
    return isinstance(value, (Rational, numbers.Rational)) and not isinstance(value, bool)


def _as_element(entry: Any, name: str, field: Any) -> Any:
    if isinstance(entry, np.integer):
        entry = int(entry)
    # Sage would also convert strings, and elements of unrelated fields.
    if field.has_coerce_map_from(parent(entry)) and isinstance(entry, (int, Element)):
        return field(entry)
    if isinstance(entry, Rational) and entry.denominator() % field.characteristic():
        return field(entry)
    raise TypeError(f"the entries of {name} must lie in {field}, but {entry!r} lies in {parent(entry)}")
