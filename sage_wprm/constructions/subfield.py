r"""
Subfield subcodes and trace codes.

The subfield subcode of `C \subseteq F_q^n` is `C \cap F_{q'}^n`. If `C` has the generator matrix
`(I \mid A)`, its words are `(x, xA)` for the `x` over the subfield such that `xA` is over the subfield too.
That is a linear condition on `x`, and needs no parity check matrix.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import lcm

from .. import limits
from ..search import linear
from ..search.field import Array
from .description import Derived, Description, HypothesisError
from .embeddings import Embedding
from .projective import Projective
from .splitting import Splittable, Splitting


@dataclass(frozen=True, eq=False, repr=False)
class _OverSubfield(Derived):
    embedding: Embedding

    def __post_init__(self) -> None:
        object.__setattr__(self, "field", self.embedding.small)

    def _count(self) -> int | None:
        return self.parent.dimension if self.parent.dimension in (0, self.length) else None


@dataclass(frozen=True, eq=False, repr=False)
class Subfield(Splittable, _OverSubfield):
    """The parent's words over a subfield. With ``is_recursive``, its rows are joined from its components'."""

    is_recursive: bool = False

    def _kind(self) -> str:
        return f"subfield subcode over GF({self.field.order}) of the {self.parent}"

    def _rows(self) -> Array:
        if self.is_recursive:
            return self.joined_rows()
        reduced, pivots = self.parent.echelon
        free = linear.complement(pivots, self.length)
        count = (self.embedding.degree - 1) * len(free)
        limits._require_matrix(count, len(pivots))
        parts = self.embedding.coordinates(reduced)
        conditions = parts[1:, :, free].transpose(0, 2, 1).reshape(count, len(pivots))
        return linear.matmul(self.field, linear.kernel(self.field, conditions), parts[0])

    def require_recursion(self) -> None:
        self._splittable_parent()

    def _splittable_parent(self) -> Projective:
        parent = self.parent
        if not isinstance(parent, Projective):
            raise HypothesisError(f"the recursion needs a WPRMCode, not the {parent}")
        parent.require_recursion()
        step = (parent.field.order - 1) // (self.field.order - 1) * lcm(*parent.weights)
        if parent.degree % step:
            raise HypothesisError(
                f"the recursion for a subfield subcode needs a degree that is a multiple of "
                f"(q - 1) lcm(weights) / (q' - 1) = {step}, not {parent.degree}"
            )
        return parent

    @cached_property
    def splitting(self) -> Splitting:
        splitting = self._splittable_parent().splitting
        # In these degrees the multipliers lie in the subfield.
        scale, spread = (self.embedding.coordinates(part)[0] for part in (splitting.scale, splitting.spread))
        return replace(splitting, field=self.field, scale=scale, spread=spread)

    @cached_property
    def components(self) -> tuple[Description, Description]:
        affine, infinite = self._splittable_parent().components
        return Subfield(affine, self.embedding), Subfield(infinite, self.embedding)


class Trace(_OverSubfield):
    r"""The traces of the parent's words. Each coordinate over the subfield is a trace `x \mapsto Tr(b x)`."""

    def _kind(self) -> str:
        return f"trace code over GF({self.field.order}) of the {self.parent}"

    def _rows(self) -> Array:
        limits._require_matrix(self.embedding.degree * self.parent.dimension, self.length)
        parts = self.embedding.coordinates(self.parent.matrix)
        return linear.echelon(self.field, parts.reshape(-1, self.length))[0]
