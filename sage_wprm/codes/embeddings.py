"""Embeddings of finite fields, as Sage has them."""

from __future__ import annotations

from typing import Any

from .._arrays import from_elements, plain_field
from .._compat import field_map
from ..constructions.embeddings import Embedding

# isort: split
from sage.categories.homset import Hom
from sage.categories.map import Map


def as_embedding(subfield: Any, field: Any, value: Any) -> Any:
    """Return the given embedding, or else Sage's coercion, or else the first that Sage lists."""
    if subfield.characteristic() != field.characteristic() or field.degree() % subfield.degree():
        raise ValueError(f"subfield must be a subfield of GF({field.order()}), not GF({subfield.order()})")
    if value is None:
        if not field.has_coerce_map_from(subfield):
            return Hom(subfield, field)[0]
        return embedding_with_image(subfield, field, field(subfield.gen()))
    value = field_map(value)
    if not isinstance(value, Map):
        raise TypeError(f"embedding must be a homomorphism of fields, not {value!r}")
    image = value(subfield.gen()) if (value.domain(), value.codomain()) == (subfield, field) else None
    if image is None or subfield.modulus().change_ring(field)(image) != 0:
        raise ValueError(f"embedding must be a homomorphism from {subfield} to {field}, not {value}")
    return value


def embedding_with_image(subfield: Any, field: Any, image: Any) -> Any:
    return Hom(subfield, field)([image])


def plain_embedding(homomorphism: Any) -> Embedding:
    subfield, field = homomorphism.domain(), homomorphism.codomain()
    image = from_elements(field, [homomorphism(subfield.gen())])[0]
    return Embedding(plain_field(subfield), plain_field(field), int(image))
