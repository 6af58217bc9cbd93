"""
What the codes of this package have in common.

A code holds a description, which builds its generator matrix only when asked, as an array of integers. Linear
algebra runs on that array, since Sage's matrices over most fields are slow.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import _pickles, limits
from .._arrays import plain_field, to_array, to_matrix
from .._compat import initialize_linear_code
from .._validation import as_word
from ..constructions.derived import Equivalent, Shortened
from ..constructions.description import Description, span_of
from ..constructions.evaluation import Evaluation
from ..search.field import Array
from .decoders.methods import DecodingMethods
from .descriptions import Described, describe, shows, wrap
from .encoders import VectorEncoder
from .inherited import InheritedMethods
from .operations import OperationMethods
from .weights import WeightMethods

# isort: split
from sage.coding.encoder import EncodingError
from sage.coding.linear_code import AbstractLinearCode
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.parent import Parent


class BaseCode(
    DecodingMethods, WeightMethods, OperationMethods, InheritedMethods, Described, AbstractLinearCode
):
    """
    The base class of the codes of this package.

    Two codes are equal when they have the same codewords.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: C = WPRMCode(GF(4), (1, 2, 3), 6)
        sage: C == LinearCode(C.generator_matrix()) == C
        True
    """

    _registered_encoders: dict[str, Any] = {"GeneratorMatrix": VectorEncoder}
    _registered_decoders: dict[str, Any] = {}
    _default_encoder = "GeneratorMatrix"
    _default_decoder = "ErrorErasure"

    def __init__(self, field: Any, description: Description) -> None:
        self._description, length = description, Integer(description.length)
        self._register_decoders()
        initialize_linear_code(self, field, length, self._default_encoder, self._default_decoder)
        self._generic_constructor = _span_of_matrix

    @classmethod
    def _unchecked(cls, *arguments: Any) -> Any:
        """Return a code from the arguments of ``_set_up``, past the constructor and its checks."""
        code: Any = Parent.__new__(cls)
        code._set_up(*arguments)
        return code

    def __eq__(self, other: Any) -> bool:
        if not (self._shares_space_with(other) and self.dimension() == describe(other).dimension):
            return False
        if self.dimension() in (0, self.length()) or self._description.is_built_like(describe(other)):
            return True
        return self._description.holds(describe(other).matrix)

    def __hash__(self) -> int:
        return hash((self._description.field.order, int(self.length()), self._description.dimension))

    def __contains__(self, word: Any) -> bool:
        space = self.ambient_space()
        return word in space and self._description.holds(to_array(space(word))[None])

    def __iter__(self) -> Any:
        return super().__iter__() if self.dimension() else iter([self.zero()])

    def __getitem__(self, index: Any) -> Any:
        return self.zero() if index == 0 else super().__getitem__(index)

    def _an_element_(self) -> Any:
        return self.gens()[0] if self.dimension() else self.zero()

    def _parameters(self) -> str:
        return f"[{self.length()}, {self.dimension()}]"

    def _repr_(self) -> str:
        return repr(self._description)

    def _latex_(self) -> str:
        return rf"{self._parameters()}\textnormal{{ linear code over }}{latex(self.base_field())}"

    def _shares_space_with(self, other: Any) -> bool:
        if not isinstance(other, AbstractLinearCode):
            return False
        return other.base_field() == self.base_field() and other.length() == self.length()

    def _as_codeword(self, word: Any, name: str = "codeword") -> Array:
        """Return a codeword as an array with one row."""
        row = as_word(word, name, self.base_field(), self.length())[None]
        if not self._description.holds(row):
            raise NotACodewordError(f"{name} must lie in the {self}")
        return row

    def dimension(self) -> Any:
        """
        Return the dimension.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(1024), (1, 2, 3), 600).dimension()
            30301
        """
        return Integer(self._description.dimension)

    def cardinality(self) -> Any:
        """
        Return the number of codewords.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (1, 2, 3), 6).cardinality()
            16384
        """
        limits._require(
            "matrix_entries", self._description.dimension, "the exponent of the number of codewords"
        )
        return self.base_field().order() ** self.dimension()

    __len__ = cardinality

    def zero(self) -> Any:
        """
        Return the zero word.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).zero()
            (0, 0, 0, 0)
        """
        limits._require_matrix(1, self.length())
        return self.ambient_space().zero()

    def random_element(self, *args: Any, **kwds: Any) -> Any:
        """
        Return a uniformly random codeword.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(4), (1, 2, 3), 6)
            sage: C.random_element() in C
            True
        """
        limits._require_matrix(max(1, self._description.dimension), self.length())
        return super().random_element(*args, **kwds)

    def parity_check_matrix(self) -> Any:
        """
        Return the generator matrix of :meth:`dual_code`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(4), (2, 3, 5), 30)
            sage: H = C.parity_check_matrix()
            sage: H.rank(), H * C.generator_matrix().T == 0
            (4, True)
        """
        return self.dual_code().generator_matrix()

    def systematic_generator_matrix(self, systematic_positions: Any = None) -> Any:
        """
        Return the generator matrix that is the identity on some positions, by default the first possible.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).systematic_generator_matrix()
            [1 0 2 2]
            [0 1 2 1]
        """
        if systematic_positions is not None:
            return super().systematic_generator_matrix(systematic_positions)
        generator = to_matrix(self.base_field(), self._description.echelon[0])
        generator.set_immutable()
        return generator

    def information_set(self) -> tuple[int, ...]:
        """
        Return the first positions that determine a codeword.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 1, 1), 1).information_set()
            (0, 1, 3)
        """
        return tuple(self._description.echelon[1])

    def is_subcode(self, other: Any) -> bool:
        """
        Return whether every codeword lies in ``other``.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (1, 2), 4, modulus=3).is_subcode(WRMCode(GF(5), (1, 2), 4))
            True
        """
        if not self._shares_space_with(other):
            return super().is_subcode(other)
        larger = describe(other)
        return self._description.dimension <= larger.dimension and larger.holds(self._description.matrix)

    def support_positions(self) -> tuple[Any, ...]:
        """
        Return the positions at which some codeword is not zero. (Sage's ``support`` lists the weights.)

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 3), 5).support_positions()
            (1, 2)
        """
        return tuple(map(Integer, np.flatnonzero(self._description.support_mask()).tolist()))

    def effective_length(self) -> Any:
        """
        Return the number of :meth:`support_positions`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 3, 5), 20).effective_length()
            12
        """
        return Integer(self._description.support_size())

    def is_degenerate(self) -> bool:
        """
        Return whether there is a position at which every codeword is zero.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [WPRMCode(GF(3), (2, 3, 5), d).is_degenerate() for d in (20, 30)]
            [True, False]
        """
        return self.effective_length() < self.length()

    def figure_of_merit(self, **options: Any) -> Any:
        """
        Return `(k + d) / n`, the rate plus the relative distance. Options go to ``minimum_distance``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(7), (1, 2, 3), 4)
            sage: C.figure_of_merit(), C.affine_counterpart().figure_of_merit()
            (46/57, 39/49)
        """
        return (self.dimension() + self.minimum_distance(**options)) / self.length()


class NotACodewordError(ValueError, EncodingError):
    """
    Raised for a word that should lie in a code and does not. It is also Sage's ``EncodingError``.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(3), (1, 2), 2).to_polynomial([1, 0, 0, 0])
        Traceback (most recent call last):
        ...
        NotACodewordError: codeword must lie in the [4, 2] weighted projective Reed-Muller code of degree 2
        on P(1, 2) over GF(3)
    """


@shows(Description)
class SpanCode(BaseCode):
    """
    A code with no class of its own. It keeps the bounds and decoders of the codes that it was made from.

    EXAMPLES::

        sage: from sage_wprm import hull
        sage: hull(codes.HammingCode(GF(2), 3))
        [7, 3] linear code over GF(2)
    """

    def __init__(self, field: Any, description: Description, parents: Sequence[Any] = ()) -> None:
        """``parents`` are the codes of this package that it was made from, which its pickle keeps."""
        super().__init__(field, description)
        self._parents = [parent for parent in parents if isinstance(parent, BaseCode)]
        self._variables = next((parent._variables for parent in self._parents), None)

    @classmethod
    def _from(cls, description: Description, source: Any) -> SpanCode:
        if isinstance(description, (Shortened, Equivalent)):
            return cls(source.base_field(), description, [source])
        larger = [wrap(code, source) for code in description.within if isinstance(code, Evaluation)]
        return cls(source.base_field(), description, larger)

    def __reduce__(self) -> _pickles.Reduction:
        field, code = self.base_field(), self._description
        if isinstance(code, Equivalent):
            multipliers = _pickles.stored_matrix(field, code.multipliers[None])
            return _pickles.call(
                "equivalent", *self._parents, code.positions.tolist(), multipliers, code.power
            )
        zeros = list(code.positions) if isinstance(code, Shortened) else ()
        parents = ((parent, zeros) for parent in self._parents)
        return _pickles.call("span", _pickles.stored_matrix(field, code.matrix), *parents)

    def _repr_(self) -> str:
        return f"{self._parameters()} linear code over GF({self._description.field.order})"


def code_from_array(field: Any, array: Array) -> SpanCode:
    """Return the code that the rows span. If they are independent, they are its generator matrix."""
    return SpanCode(field, span_of(plain_field(field), array.copy()))


def _span_of_matrix(generator: Any, *supercodes: tuple[Any, Sequence[int]]) -> Any:
    """Each larger code comes with the positions at which it was shortened."""
    field, parents = generator.base_ring(), [parent for parent, _ in supercodes]
    if supercodes and supercodes[0][1]:
        return parents[0].shortened(supercodes[0][1])
    within = tuple(map(describe, parents))
    return SpanCode(field, span_of(plain_field(field), to_array(generator), within), parents)


def _equivalent_code(parent: Any, positions: list[int], multipliers: Any, power: int) -> Any:
    return wrap(Equivalent(describe(parent), np.array(positions), to_array(multipliers)[0], power), parent)
