"""
Pickles that open in every later release and on every Sage.

An object is stored as a call to a public constructor or method. Sage's own pickles of finite fields do
not pass between versions, so fields and matrices are stored as integers. Stored pickles refer to the
three ``restore`` functions of this module: their names and signatures must never change.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from itertools import product
from typing import Any

import numpy as np

from ._arrays import from_elements, plain_field, to_array, to_matrix
from .search.field import Array

# isort: split
from sage.coding import codes_catalog
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Element, Matrix, Vector

Reduction = tuple[Callable[..., Any], tuple[Any, ...]]

_CONSTRUCTORS = {
    "bounds": ("codes.weights.bounds", "_restore"),
    "decoder": ("codes.decoders.classes", "_restore"),
    "cyclic": ("_pickles", "_cyclic_code"),
    "sage": ("_pickles", "_sage_code"),
    "tree": ("codes.tree", "DecompositionTree"),
    "linear": ("_pickles", "LinearCode"),
    "equivalence": ("codes.equivalence", "_restore"),
    "equivalent": ("codes.base", "_equivalent_code"),
    "monomials": ("codes.monomial", "_monomial_code"),
    "polynomials": ("codes.polynomials", "_restore"),
    "restricted": ("codes.monomial", "_restricted_code"),
    "toric": ("codes.toric", "_restore"),
    "trace": ("codes.subfield", "_restore_trace"),
    "semigroup": ("geometry.degrees", "WeightSemigroup"),
    "span": ("codes.base", "_span_of_matrix"),
    "subfield": ("codes.subfield", "_restore"),
    "table": ("applications.tables.table", "_restore"),
}


class Stored:
    """A stand-in that unpickles as ``function(*arguments)``."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._reduction = function, arguments

    def __reduce__(self) -> Reduction:
        return self._reduction


def call(name: str, /, *arguments: Any, **options: Any) -> Reduction:
    """Return the ``__reduce__`` value for a constructor, or for ``".method"`` of the first argument."""
    return restore, (name, _mapped(_stored, arguments), _mapped(_stored, options))


def _stored(value: Any) -> Any:
    """Return a stand-in for whatever Sage would pickle with a finite field in it."""
    if isinstance(value, FiniteField):
        return stored_field(value)
    if isinstance(value, AbstractLinearCode):
        return stored_code(value)
    if isinstance(value, (Matrix, Vector)) and isinstance(field := value.base_ring(), FiniteField):
        matrix = stored_matrix(field, np.atleast_2d(to_array(value)))
        return matrix if isinstance(value, Matrix) else _call(".row", matrix, 0)
    if isinstance(value, Element) and isinstance(field := value.parent(), FiniteField):
        return _call(".__getitem__", stored_matrix(field, from_elements(field, [value])[None]), (0, 0))
    return value


@lru_cache(maxsize=32)
def stored_field(field: Any) -> Any:
    plain = plain_field(field)
    name, coefficients = field.variable_name(), [int(c) for c in field.modulus().list()]
    choices: dict[str, list[Any]] = {
        "elem_cache": [None, True, False],
        "repr": [None, "log", "int"],
        # A prime field may have a modulus too, which chooses its generator.
        "modulus": [None, coefficients] if plain.degree == 1 else [None],
        "prefix": [None, name.rstrip("0123456789")],
        "impl": [None, "givaro", "ntl", "pari_ffelt"],
        "name": [None, name],
    }
    for values in product(*choices.values()):
        options = {key: value for key, value in zip(choices, values, strict=True) if value is not None}
        with suppress(ValueError, TypeError, ImportError):  # These options do not cover the field.
            if restore_field(plain.characteristic, plain.modulus, options) == field:
                return Stored(restore_field, plain.characteristic, plain.modulus, options)
    return field


def stored_matrix(field: Any, array: Array) -> Stored:
    return Stored(restore_matrix, stored_field(field), array.shape, array.ravel().tolist())


def stored_code(code: Any) -> Any:
    """Return a stand-in for one of Sage's codes. Other families than these open as a ``LinearCode``."""
    if not type(code).__module__.startswith("sage."):
        return code
    field, length = code.base_field(), int(code.length())
    match type(code).__name__.removesuffix("_with_category"):
        case "GeneralizedReedSolomonCode" as name:
            points, multipliers = list(code.evaluation_points()), list(code.column_multipliers())
            return _call("sage", name, vector(points), int(code.dimension()), vector(multipliers))
        case "BCHCode" as name:
            numbers = map(int, (code.designed_distance(), code.offset(), code.jump_size()))
            options = dict(zip(("designed_distance", "offset", "jump_size"), numbers, strict=True))
            return _call("sage", name, field, length, primitive_root=code.primitive_root(), **options)
        case "CyclicCode":
            polynomial = code.generator_polynomial()
            return _call("cyclic", vector(field, polynomial.list()), polynomial.variable_name(), length)
        case "GolayCode" as name:
            return _call("sage", name, field, length % 2 == 0)
        case "PuncturedCode" as name:
            return _call("sage", name, code.original_code(), sorted(map(int, code.punctured_positions())))
        case "ExtendedCode" as name:
            return _call("sage", name, code.original_code())
        # The positions of these follow Sage's order of the points, which has changed before.
        case "HammingCode" as name:
            redundancy = length - int(code.dimension())
            return _call("sage", name, field, redundancy, generator=code.generator_matrix())
        case "BinaryReedMullerCode" | "QAryReedMullerCode":
            arguments = field, int(code.order()), int(code.number_of_variables())
            return _call("sage", "ReedMullerCode", *arguments, generator=code.generator_matrix())
    return _call("linear", code.generator_matrix())


def restore(name: str, arguments: tuple[Any, ...], options: dict[str, Any]) -> Any:
    # ``copy.copy`` hands the stand-ins over as they are.
    (first, *rest), options = _mapped(_resolve, (arguments, options))
    if name.startswith("."):
        return getattr(first, name[1:])(*rest, **options)
    module, function = _CONSTRUCTORS.get(name, ("", name))
    return getattr(import_module(f"{__package__}.{module}".rstrip(".")), function)(first, *rest, **options)


def restore_field(characteristic: int, modulus: tuple[int, ...], options: dict[str, Any]) -> Any:
    order = characteristic ** (len(modulus) - 1)
    field = GF(order, **options)
    if plain_field(field).modulus == modulus:
        return field
    return GF(order, modulus=list(modulus), **{"name": field.variable_name(), **options})


def restore_matrix(field: Any, shape: tuple[int, int], entries: list[int]) -> Any:
    return to_matrix(field, np.array(entries, dtype=plain_field(field).dtype).reshape(shape))


def _sage_code(name: str, *arguments: Any, generator: Any = None, **options: Any) -> Any:
    integers = _mapped(lambda value: Integer(value) if type(value) is int else value, (arguments, options))
    code = getattr(codes_catalog, name)(*integers[0], **integers[1])
    return code if generator is None or code.generator_matrix() == generator else LinearCode(generator)


def _cyclic_code(coefficients: Any, name: str, length: int) -> Any:
    polynomial = coefficients.base_ring()[name](coefficients.list())
    return codes_catalog.CyclicCode(generator_pol=polynomial, length=Integer(length))


def _call(name: str, *arguments: Any, **options: Any) -> Stored:
    return Stored(restore, *call(name, *arguments, **options)[1])


def _resolve(value: Any) -> Any:
    if not isinstance(value, Stored):
        return value
    function, arguments = value.__reduce__()
    return function(*map(_resolve, arguments))


def _mapped(function: Callable[[Any], Any], value: Any) -> Any:
    """Apply a function to all that lies in some nested tuples, lists and dictionaries."""
    if type(value) in (tuple, list):
        return type(value)(_mapped(function, part) for part in value)
    if type(value) is dict:
        return {key: _mapped(function, part) for key, part in value.items()}
    return function(value)
