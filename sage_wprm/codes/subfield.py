"""Subfield subcodes and trace codes."""

from __future__ import annotations

from typing import Any

from .. import _pickles
from .._arrays import from_elements
from .._compat import public_embedding
from .._validation import as_choice, as_code, as_field
from ..constructions.subfield import Subfield, Trace
from .base import BaseCode
from .descriptions import describe, shows
from .embeddings import as_embedding, embedding_with_image, plain_embedding
from .splitting import SplitMethods

# isort: split
from sage.coding import subfield_subcode
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.rings.integer import Integer


@shows(Subfield)
class SubfieldSubcode(SplitMethods, BaseCode, subfield_subcode.SubfieldSubcode):
    """
    The codewords of a linear code whose entries lie in a subfield. It extends Sage's class of this name.

    INPUT:

    - ``original_code`` -- linear code
    - ``subfield`` -- finite field, or its order
    - ``embedding`` -- homomorphism from ``subfield`` into the field of the code (default: the coercion, or
      else the first homomorphism that Sage lists)
    - ``construction`` -- ``"recursive"`` builds the generator matrix from the two :meth:`components`

    EXAMPLES::

        sage: from sage_wprm import SubfieldSubcode, WPRMCode
        sage: S = SubfieldSubcode(WPRMCode(GF(4), (1, 1, 1), 3), GF(2)); S
        [21, 9] subfield subcode over GF(2) of the [21, 10] weighted projective Reed-Muller code of degree 3
        on P(1, 1, 1) over GF(4)
        sage: R = codes.GeneralizedReedSolomonCode(GF(16).list(), 11)
        sage: SubfieldSubcode(R, GF(4)).dimension()
        9
    """

    _registered_encoders = dict(BaseCode._registered_encoders)
    _registered_decoders = {"OriginalCode": subfield_subcode.SubfieldSubcodeOriginalCodeDecoder}

    def __init__(
        self, original_code: Any, subfield: Any, embedding: Any = None, *, construction: str | None = None
    ) -> None:
        field, subfield = as_code(original_code, "original_code").base_field(), as_field(subfield, "subfield")
        as_choice(construction, "construction", (None, "linear_algebra", "recursive"))
        homomorphism, is_recursive = as_embedding(subfield, field, embedding), construction == "recursive"
        description = Subfield(describe(original_code), plain_embedding(homomorphism), is_recursive)
        if is_recursive:
            description.require_recursion()
        self._set_up(description, original_code, homomorphism)

    def _set_up(self, description: Subfield, original_code: Any, homomorphism: Any) -> None:
        self._original_code, self._map = original_code, homomorphism
        self._extension_degree = Integer(description.embedding.degree)
        BaseCode.__init__(self, homomorphism.domain(), description)

    def __reduce__(self) -> _pickles.Reduction:
        construction = "recursive" if self._description.is_recursive else None
        return _pickles.call("subfield", *_stored(self._original_code, self._map), construction)

    def _repr_(self) -> str:
        order = self.base_field().order()
        return f"{self._parameters()} subfield subcode over GF({order}) of the {self._original_code}"

    def _latex_(self) -> str:
        return (
            rf"\left({latex(self._original_code)}\right) \cap {latex(self.base_field())}^{{{self.length()}}}"
        )

    @cached_method
    def components(self) -> tuple[Any, ...]:
        r"""
        Return the subfield subcodes of the components of the original :class:`WPRMCode`.

        It needs `\gcd(w_0, q - 1) = 1`, and a degree that is a positive multiple of
        `(q - 1) \mathrm{lcm}(w) / (q' - 1)`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: S = WPRMCode(GF(4), (1, 1, 1), 3).subfield_subcode(GF(2))
            sage: [part.dimension() for part in S.components()]
            [5, 4]
        """
        pairs = zip(self._description.components, self._original_code.components(), strict=True)
        return tuple(SubfieldSubcode._unchecked(*pair, self._map) for pair in pairs)

    def original_code(self) -> Any:
        """
        Return the code over the larger field.

        EXAMPLES::

            sage: from sage_wprm import SubfieldSubcode
            sage: SubfieldSubcode(codes.HammingCode(GF(4), 2), GF(2)).original_code()
            [5, 3] Hamming Code over GF(4)
        """
        return self._original_code

    def embedding(self) -> Any:
        """
        Return the embedding of the subfield, in the form in which Sage's own class returns it.

        EXAMPLES::

            sage: from sage_wprm import SubfieldSubcode
            sage: C = codes.HammingCode(GF(16), 2)
            sage: S = SubfieldSubcode(C, GF(4))
            sage: SubfieldSubcode(C, GF(4), S.embedding()) == S
            True
        """
        return public_embedding(self._map)

    def dimension_lower_bound(self) -> Any:
        """
        Return `n - e (n - k)`, for an `[n, k]` code over an extension of degree `e`. It builds no matrix.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (1, 1, 1), 5).subfield_subcode(GF(2)).dimension_lower_bound()
            15
        """
        redundancy = self.length() - self._original_code.dimension()
        return Integer(self.length() - self._extension_degree * redundancy)


@shows(Trace)
class TraceCode(BaseCode):
    """
    The traces of the words of a code. Its dual is the subfield subcode of that code's dual.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(8), (1, 2), 2).trace_code(GF(2))
        [9, 4] trace code over GF(2) of the [9, 2] weighted projective Reed-Muller code of degree 2 on P(1, 2)
        over GF(8)
    """

    def __init__(self, original_code: Any, subfield: Any, embedding: Any = None) -> None:
        self._original_code = original_code
        self._dual_of = SubfieldSubcode(original_code.dual_code(), subfield, embedding)
        dual = self._dual_of._description
        description = Trace(original_code._description, dual.embedding, dual_of=dual)
        super().__init__(self._dual_of.base_field(), description)

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call("trace", *_stored(self._original_code, self._dual_of._map))

    def _latex_(self) -> str:
        return rf"\mathrm{{Tr}}_{{{latex(self.base_field())}}}\left({latex(self._original_code)}\right)"


def _stored(original: Any, homomorphism: Any) -> tuple[Any, ...]:
    subfield, field = homomorphism.domain(), homomorphism.codomain()
    image = from_elements(field, [homomorphism(subfield.gen())])[None]
    return (
        _pickles.stored_code(original),
        _pickles.stored_field(subfield),
        _pickles.stored_matrix(field, image),
    )


def _restore_trace(original: Any, subfield: Any, image: Any) -> TraceCode:
    return TraceCode(original, subfield, embedding_with_image(subfield, original.base_field(), image[0, 0]))


def _restore(original: Any, subfield: Any, image: Any, construction: str | None) -> SubfieldSubcode:
    embedding = embedding_with_image(subfield, original.base_field(), image[0, 0])
    return SubfieldSubcode(original, subfield, embedding, construction=construction)
