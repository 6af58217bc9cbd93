"""From any Sage linear code to its description, and from a description to a code of this package."""

from __future__ import annotations

import weakref
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from .._arrays import from_elements, plain_field, to_array
from .._compat import field_map
from ..constructions.affine import Affine
from ..constructions.classical import Cyclic, ReedSolomon
from ..constructions.derived import Extended, Punctured
from ..constructions.description import Description, Span, span_of
from ..constructions.subfield import Subfield
from .embeddings import plain_embedding

# isort: split
from sage.coding.cyclic_code import CyclicCode
from sage.coding.extended_code import ExtendedCode
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.linear_code import LinearCode
from sage.coding.punctured_code import PuncturedCode
from sage.coding.reed_muller_code import BinaryReedMullerCode, QAryReedMullerCode
from sage.coding.subfield_subcode import SubfieldSubcode

Class = TypeVar("Class", bound=type)

# In a larger field, Sage may take long to find the zeros of a cyclic code.
_SPLITTING_FIELD_BITS = 64

# Sage's own codes are not all hashable, and an attribute would end up in their pickles.
_FOREIGN: dict[int, Description] = {}
_CLASSES: dict[type, Any] = {}


class Described:
    """A code of this package. ``_variables`` names its variables, or those of the code that it came from."""

    _description: Any
    _variables: tuple[str, ...] | None = None


def describe(code: Any) -> Description:
    """Return the description of a Sage linear code. It lives as long as the code, with all its memory."""
    if isinstance(code, Described):
        return code._description
    if id(code) not in _FOREIGN:
        _FOREIGN.setdefault(id(code), _describe_foreign(code))
        weakref.finalize(code, _FOREIGN.pop, id(code), None)
    return _FOREIGN[id(code)]


def shows(*kinds: type) -> Callable[[Class], Class]:
    """Register the class of these kinds of description, whose ``_from`` has the arguments of :func:`wrap`."""

    def register(cls: Class) -> Class:
        _CLASSES.update(dict.fromkeys(kinds, cls))
        return cls

    return register


def class_of(kind: type) -> Any:
    return next(_CLASSES[base] for base in kind.__mro__ if base in _CLASSES)


def wrap(description: Description, source: Any) -> Any:
    """Return the code of a description that was made from that of ``source``, a code of this package."""
    if description is source._description:
        return source
    return class_of(type(description))._from(description, source)


def own_code(code: Any) -> Any:
    """Return a code of this package with the description of any Sage linear code."""
    return code if isinstance(code, Described) else class_of(Span)(code.base_field(), describe(code))


def _describe_foreign(code: Any) -> Description:
    ring, length = code.base_field(), int(code.length())
    field = plain_field(ring)
    if isinstance(code, PuncturedCode):
        return Punctured(describe(code.original_code()), tuple(sorted(map(int, code.punctured_positions()))))
    if isinstance(code, ExtendedCode):
        return Extended(describe(code.original_code()))
    if isinstance(code, SubfieldSubcode):
        return Subfield(describe(code.original_code()), plain_embedding(field_map(code.embedding())))
    if isinstance(code, GeneralizedReedSolomonCode):
        values, multipliers = code.evaluation_points(), code.column_multipliers()
        parts = from_elements(ring, list(values)), from_elements(ring, list(multipliers))
        return ReedSolomon(field, *parts, int(code.dimension()))
    if isinstance(code, (BinaryReedMullerCode, QAryReedMullerCode)):
        variables, elements = int(code.number_of_variables()), from_elements(ring, list(ring))
        if variables:
            points = elements[np.indices([field.order] * variables).reshape(variables, length)[::-1].T]
            return Affine(field, (1,) * variables, int(code.order()), points)
    if isinstance(code, CyclicCode) and _has_small_splitting_field(field.order, length):
        zeros, root = frozenset(map(int, code.defining_set())), code.primitive_root()
        generator = from_elements(ring, code.generator_polynomial().list())
        embedding, image = (
            plain_embedding(field_map(code.field_embedding())),
            from_elements(root.parent(), [root])[0],
        )
        return Cyclic(field, length, generator, zeros, embedding, int(image))
    rows = to_array(code.generator_matrix())
    # Some of Sage's other classes give dependent rows, and report their number as the dimension.
    is_plain = LinearCode in type(code).__mro__[:2] and len(rows) == code.dimension()
    return Span(field, rows) if is_plain else span_of(field, rows)


def _has_small_splitting_field(q: int, length: int) -> bool:
    return any(pow(q, e, length) == 1 for e in range(1, _SPLITTING_FIELD_BITS // (q - 1).bit_length() + 1))
