"""Conversions between Sage objects and the arrays of integer codes of :mod:`sage_wprm.search.field`."""

from __future__ import annotations

from functools import lru_cache
from importlib import import_module
from typing import Any

import numpy as np

from ._compat import integer_converter, matrix_implementation, reads_bit_arrays
from .search.field import Array, Field, field_of

# isort: split
from sage.matrix.matrix0 import unpickle
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix

_TABLE_ORDER_LIMIT = 2**10
_BLOCK_ENTRIES = 2**20

# Some matrices of Sage store machine numbers, and converting them through field elements is ten times slower
# than through the formats of their pickles, which Sage keeps for good.
_MODULAR_CLASSES = ("Matrix_modn_dense_float", "Matrix_modn_dense_double")
_MODULAR_FORMAT = 10


def plain_field(field: Any) -> Field:
    """Return the Sage-free twin of a Sage finite field."""
    if not (isinstance(field, FiniteField) or field.cardinality() == field.characteristic()):
        raise ValueError(f"the field must be built by GF, as GF({field.cardinality()}) is, not as {field}")
    modulus = (0, 1) if field.degree() == 1 else tuple(int(c) for c in field.modulus().list())
    return field_of(int(field.characteristic()), modulus)


def from_elements(field: Any, elements: list[Any]) -> Array:
    """Return the integer codes of a list of elements of ``field``."""
    dtype = plain_field(field).dtype
    codes = map(integer_converter(field), elements)
    if dtype is object:
        return np.array([int(code) for code in codes], dtype=object)
    return np.fromiter(codes, dtype=dtype, count=len(elements))


def to_elements(field: Any, array: Array) -> list[Any]:
    """Return the entries of ``array``, row by row, as elements of ``field``."""
    codes = np.asarray(array).ravel()
    if field.order() <= _TABLE_ORDER_LIMIT:
        table = _element_table(field)
    elif field.order() <= len(codes):
        table = _elements(field, list(range(field.order())))
    else:
        distinct, codes = np.unique(codes, return_inverse=True)
        table = _elements(field, distinct.tolist())
    elements: list[Any] = []
    for start in range(0, len(codes), _BLOCK_ENTRIES):
        elements += table[codes[start : start + _BLOCK_ENTRIES].astype(np.intp)].tolist()
    return elements


def to_array(value: Any) -> Array:
    """Return the integer codes of a Sage matrix or vector."""
    field = value.base_ring()
    if not isinstance(value, Matrix):
        return from_elements(field, value.list())
    kind, shape, dtype = type(value).__name__, value.dimensions(), plain_field(field).dtype
    if 0 in shape:
        return np.zeros(shape, dtype=dtype)
    if kind in _MODULAR_CLASSES:
        data, version = value._pickle()
        if version == _MODULAR_FORMAT:
            width, _, content = data
            return np.frombuffer(content, dtype=f"u{width}").astype(dtype).reshape(shape)
    if kind == "Matrix_mod2_dense":
        characters = np.frombuffer(value._export_as_string().encode(), dtype=np.uint8)  # As in "1 0 1".
        return (characters[::2] - np.uint8(ord("0"))).reshape(shape)
    if kind == "Matrix_gf2e_dense":
        bits = to_array(value.__reduce__()[1][0]).reshape(*shape, -1)  # That of _bit_matrix.
        codes = np.zeros(shape, dtype=dtype)
        for power in range(field.degree()):
            codes |= bits[:, :, power].astype(dtype) << power
        return codes
    if value.is_sparse():
        codes, entries = np.zeros(shape, dtype=dtype), value.dict()
        rows, columns = np.array(list(entries), dtype=np.intp).reshape(-1, 2).T
        codes[rows, columns] = from_elements(field, list(entries.values()))
        return codes
    return from_elements(field, value.list()).reshape(shape)


def to_matrix(field: Any, array: Array) -> Any:
    """Return a two-dimensional array as a new, mutable Sage matrix."""
    space = MatrixSpace(field, *array.shape, implementation=matrix_implementation(field))
    kind = space.element_class.__name__ if array.size else None
    if kind in _MODULAR_CLASSES:
        matrix, width = space.element_class(space, None, False, False), 1 if field.order() < 256 else 4
        matrix._unpickle((width, True, array.astype(f"<u{width}", copy=False).tobytes()), _MODULAR_FORMAT)
        return matrix
    if kind == "Matrix_mod2_dense" and reads_bit_arrays():
        return space.element_class(
            space, np.ascontiguousarray(array, dtype=np.uint8).view(np.int8), False, False
        )
    if kind == "Matrix_gf2e_dense" and reads_bit_arrays():
        from_bits = import_module("sage.matrix.matrix_gf2e_dense").unpickle_matrix_gf2e_dense_v0
        return from_bits(_bit_matrix(field, array), field, *array.shape)
    if kind == "Matrix_generic_dense":  # Its constructor would copy the list.
        return unpickle(space.element_class, space, False, None, to_elements(field, array), 0)
    return space.element_class(space, to_elements(field, array), False, False)


def _bit_matrix(field: Any, array: Array) -> Any:
    """Return the bits as M4RIE holds them: a power of two for each entry, the constant coefficient first."""
    if array.size > _BLOCK_ENTRIES and len(array) > 1:
        # On the way each bit takes a byte, so a large matrix goes in parts.
        top, bottom = np.array_split(array, 2)
        return _bit_matrix(field, top).stack(_bit_matrix(field, bottom))
    width = 1 << int(field.degree() - 1).bit_length()
    content = array.astype("<u2" if width > 8 else np.uint8, order="C").view(np.uint8)
    bits = np.unpackbits(content, bitorder="little").reshape(array.size, -1)[:, :width]
    return to_matrix(field.prime_subfield(), bits.reshape(len(array), -1))


def to_vector(field: Any, array: Array) -> Any:
    """Return a one-dimensional array as a new, mutable Sage vector."""
    space = VectorSpace(field, len(array))
    return space.element_class(space, to_elements(field, array), False, False)


def frozen(array: Array) -> Array:
    """Make an array read-only, before it is cached and shared."""
    array.flags.writeable = False
    return array


@lru_cache(maxsize=32)
def _element_table(field: Any) -> Array:
    return _elements(field, list(range(field.order())))


def _elements(field: Any, codes: list[int]) -> Array:
    p, degree = int(field.characteristic()), int(field.degree())
    table = np.empty(len(codes), dtype=object)
    for index, code in enumerate(codes):
        table[index] = field(code if degree == 1 else [code // p**i % p for i in range(degree)])
    return table
