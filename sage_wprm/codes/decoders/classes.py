"""The classes of decoders. They check and convert their input, and leave the work to a corrector."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ... import _pickles
from ..._arrays import to_vector
from ..._validation import as_code, as_integer, as_list, as_matching_code, as_word
from ...constructions.description import HypothesisError
from ...decoding.choice import APPLIES, Correctors, correctors_of
from ...decoding.correctors import Corrector, fill_erasures
from ...decoding.supercodes import Supercode
from ...search.field import Array
from ..descriptions import Described, describe
from .distances import distance_bounds

# isort: split
from sage.categories.cartesian_product import cartesian_product
from sage.coding.decoder import Decoder, DecodingError
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Element, Vector


class BoundedDistanceDecoder(Decoder):
    r"""
    The base class of the decoders of this package. Get one from ``code.decoder()``, or for one of Sage's
    codes from a subclass.

    It corrects any `t` errors and `s` erasures with `2 t + s` below its :meth:`designed_distance`, and
    erasures alone whenever only one codeword fits. On other words it returns a codeword or raises
    ``DecodingError``.

    INPUT:

    - ``code`` -- linear code
    - ``exact_distance`` -- whether to search for the minimum distance, which may take long and may enlarge
      the radius. By default, only the bounds that need no search are used.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: D = WPRMCode(GF(16), (1, 1, 1), 8).decoder()
        sage: D.designed_distance(), D.decoding_radius()
        (144, 71)
    """

    _decoder_type = {"always-succeed", "bounded_distance", "error-erasure", "hard-decision", "unique"}
    _name: str
    _title: str
    _needs = ""

    def __init__(self, code: Any, *, exact_distance: bool = False) -> None:
        as_code(code)
        if not isinstance(exact_distance, (bool, np.bool_)):
            raise TypeError(f"exact_distance must be True or False, not {exact_distance!r}")
        self._options: dict[str, Any] = {"exact_distance": True} if exact_distance else {}
        super().__init__(code, code.ambient_space(), code._default_encoder_name)
        self._correctors = correctors_of(describe(code), distance_bounds, bool(exact_distance))
        self._corrector = self._choose(self._correctors)

    @classmethod
    def _applies_to(cls, code: Any) -> bool:
        return APPLIES[cls._name](describe(code))

    def _choose(self, correctors: Correctors) -> Corrector:
        if not self._applies_to(self.code()):
            raise HypothesisError(f"the {self._name} decoder needs {self._needs}, not the {self.code()}")
        return correctors.named(self._name)

    def __eq__(self, other: Any) -> bool:
        return (
            type(other) is type(self)
            and self.designed_distance() == other.designed_distance()
            and self.connected_encoder() == other.connected_encoder()
        )

    def __hash__(self) -> int:
        return hash((self._name, self._corrector.distance))

    def __reduce__(self) -> _pickles.Reduction:
        constructor = ".decoder" if isinstance(self.code(), Described) else "decoder"
        return _pickles.call(constructor, self.code(), self._name, **self._options)

    def _repr_(self) -> str:
        return f"{self._title} decoder of radius {self.decoding_radius()} for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._title} decoder for }}{self.code()._latex_()}"

    def designed_distance(self) -> Any:
        """
        Return the lower bound on the minimum distance up to which this decoder is proved to work.

        The zero code can always be decoded, and gets `2 n + 1`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(7), (1, 2, 3), 6)
            sage: C.decoder().designed_distance(), C.minimum_distance()
            (35, 35)
        """
        return Integer(self._corrector.distance)

    def decoding_radius(self, number_erasures: Any = 0) -> Any:
        """
        Return the number of errors that are always corrected, beside so many erasures.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: D = WPRMCode(GF(8), (1, 1, 1), 7).decoder()
            sage: D.decoding_radius(), D.decoding_radius(5), D.decoding_radius(15)
            (7, 5, 0)
            sage: D.decoding_radius(16)
            Traceback (most recent call last):
            ...
            ValueError: number_erasures must be at most 15, not 16
        """
        erasures = as_integer(number_erasures, "number_erasures", minimum=0)
        room, length = self.designed_distance() - 1, Integer(self.code().length())
        if erasures > min(room, length):
            raise ValueError(f"number_erasures must be at most {min(room, length)}, not {erasures}")
        return min((room - erasures) // 2, length - erasures)

    def decode_to_code(self, r: Any) -> Any:
        """
        Return the codeword near ``r``: a word, or a pair of a word and a vector with a 1 for each erasure.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: D = WPRSCode(GF(5), (1, 2), 2).decoder()
            sage: D.decode_to_code([0, 1, 2, 0, 0, 1])
            (0, 1, 2, 3, 4, 1)
            sage: D.decode_to_code(([0, 1, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1]))
            (0, 1, 2, 3, 4, 1)
        """
        code, corrector = self.code(), self._corrector
        word, erased = _word_and_erasures(code, r)
        if (erasures := np.count_nonzero(erased)) < corrector.distance:
            codeword = corrector.correct(word, erased)
            if codeword is None:
                raise DecodingError(f"no codeword lies within the radius {self.decoding_radius(erasures)}")
        else:
            # No more erasures than checks can be filled in, and that much is known without a matrix.
            is_hopeless = erasures > code.length() - describe(code).dimension
            codeword = None if is_hopeless else fill_erasures(describe(code), word, erased, unique=True)
            if codeword is None:
                raise DecodingError(
                    f"no single codeword agrees with the word outside its {erasures} erasures"
                )
        return to_vector(code.base_field(), codeword)

    def decode_to_message(self, r: Any) -> Any:
        """
        Return the message of :meth:`decode_to_code`, for the default encoder.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: WPRSCode(GF(5), (1, 2), 2).decoder().decode_to_message([0, 1, 2, 0, 0, 1])
            (0, 1)
        """
        return self.connected_encoder().unencode(self.decode_to_code(r), nocheck=True)


class ReedSolomonDecoder(BoundedDistanceDecoder):
    """
    The decoder of the codes on a line, up to half their minimum distance.

    EXAMPLES::

        sage: from sage_wprm import WPRSCode
        sage: WPRSCode(GF(256), (2, 3), 600).decoder("ReedSolomon").decoding_radius()
        78
    """

    _name, _title = "ReedSolomon", "Reed-Solomon"
    _needs = (
        "a WPRMCode with two weights, a WRMCode with one weight and the modulus 1, or a generalized "
        "Reed-Solomon code"
    )


class MajorityVotingDecoder(BoundedDistanceDecoder):
    """
    The decoder of the codes that monomials span, and of their duals. It reaches half the footprint bound.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, WRMCode
        sage: WRMCode(GF(16), (1, 2), 9).decoder("MajorityVoting").decoding_radius()
        55
        sage: C = WPRMCode(GF(31), (2, 3, 5), 30)   # No weight is prime to q - 1.
        sage: C.decoder("MajorityVoting").designed_distance(), C.minimum_distance()
        (780, 780)
    """

    _name, _title = "MajorityVoting", "Majority voting"
    _needs = (
        "a code that monomials span, or the dual of one that has dimension 2 or more and is not degenerate"
    )


class RecursiveDecoder(BoundedDistanceDecoder):
    r"""
    The decoder that splits a word as `(u + v_\Lambda, v)`, with whichever weight first serves best.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: C = WPRMCode(GF(16), (1, 1, 1), 8)
        sage: C.affine_counterpart().decoder().decoding_radius(), C.decoder("Recursive").decoding_radius()
        (63, 68)
    """

    _name, _title = "Recursive", "Recursive"
    _needs = "a WPRMCode of positive degree with two or more weights, one of them prime to q - 1"


class SubspaceDecoder(BoundedDistanceDecoder):
    """
    The decoder of projective Reed-Muller codes that looks for a subspace of codimension 2 with few errors.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: C = WPRMCode(GF(7), (1, 1, 1, 1), 12)
        sage: C.decoder("Subspace").designed_distance(), C.minimum_distance()
        (14, 14)
    """

    _name, _title = "Subspace", "Subspace"
    _needs = (
        "a WPRMCode of positive degree that is not degenerate, with three or more weights that reduce to 1"
    )


class SupercodeDecoder(BoundedDistanceDecoder):
    """
    The decoder that works in ``supercode``, by default in a code from which this one was made.

    Punctured positions count as erasures there, and shortened ones as zeros.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, hull
        sage: C = WPRMCode(GF(16), (1, 1, 1), 15)
        sage: C.subfield_subcode(GF(4)).decoder("Supercode").decoding_radius()
        15
        sage: C.punctured([0, 1]).extended_code().decoder("Supercode").decoding_radius()
        14
        sage: hull(C).decoder("Supercode", supercode=C).decoding_radius()
        15
    """

    _name, _title = "Supercode", "Supercode"
    _needs = "the option supercode, or a code that was made from another"

    def __init__(self, code: Any, supercode: Any = None, *, exact_distance: bool = False) -> None:
        self._supercode = supercode
        super().__init__(code, exact_distance=exact_distance)

    def _choose(self, correctors: Correctors) -> Corrector:
        if self._supercode is None:
            return super()._choose(correctors)
        if not self.code().is_subcode(as_matching_code(self._supercode, "supercode", self.code())):
            raise ValueError(f"supercode must contain the {self.code()}, but the {self._supercode} does not")
        self._options["supercode"] = self._supercode
        return correctors.through(Supercode(describe(self._supercode)))


class EnumerationDecoder(BoundedDistanceDecoder):
    """
    The decoder of any code, which lists light errors on disjoint information sets.

    Its radius is as large as the work that ``sage_wprm.limits.steps`` allows.

    EXAMPLES::

        sage: from sage_wprm import hull
        sage: hull(codes.GolayCode(GF(2))).decoder("Enumeration")
        Enumeration decoder of radius 3 for [24, 12] linear code over GF(2)
    """

    _name, _title = "Enumeration", "Enumeration"


class ErrorErasureDecoder(BoundedDistanceDecoder):
    """
    The best decoder, with the output of Sage's ``ErrorErasureChannel`` as its input space.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: C = WPRMCode(GF(8), (1, 1, 1), 7)
        sage: channel, c = channels.ErrorErasureChannel(C.ambient_space(), 3, 9), C.random_element()
        sage: C.decode_to_code(channel(c), "ErrorErasure") == c
        True
    """

    _name, _title = "ErrorErasure", "Error-erasure"

    def __init__(self, code: Any, *, exact_distance: bool = False) -> None:
        super().__init__(code, exact_distance=exact_distance)
        self._input_space = cartesian_product([code.ambient_space(), VectorSpace(GF(2), code.length())])

    @classmethod
    def _applies_to(cls, code: Any) -> bool:
        return True

    def _choose(self, correctors: Correctors) -> Corrector:
        return correctors.named(correctors.best_name)


# Sage's punctured codes take the first one that handles erasures, so that must be one that always applies.
DECODERS = {cls._name: cls for cls in (ErrorErasureDecoder, *BoundedDistanceDecoder.__subclasses__())}


def _restore(code: Any, name: str, **options: Any) -> BoundedDistanceDecoder:
    return DECODERS[name](code, **options)


def _word_and_erasures(code: Any, received: Any) -> tuple[Array, Array]:
    field, length = code.base_field(), code.length()
    if not isinstance(received, Vector):
        received = as_list(received, "the word", f"elements of {field}")
        if len(received) == 2 and all(map(_is_sequence, received)):
            erased = as_list(received[1], "the erasure vector", "zeros and ones")
            if len(erased) != length:
                raise ValueError(f"the erasure vector must have length {length}, not {len(erased)}")
            for entry in erased:
                if entry not in (0, 1):
                    raise ValueError(f"the erasure vector must hold zeros and ones, not {entry!r}")
            return as_word(received[0], "the word", field, length), np.array([bool(x) for x in erased])
    return as_word(received, "the word", field, length), np.zeros(length, dtype=bool)


def _is_sequence(value: Any) -> bool:
    return isinstance(value, Vector) or (
        isinstance(value, Iterable) and not isinstance(value, (Element, str))
    )
