"""How a code offers its decoders."""

from __future__ import annotations

from math import comb
from typing import Any

from ... import limits
from ..._validation import as_integer
from .classes import DECODERS, BoundedDistanceDecoder

# isort: split
from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import LinearCodeNearestNeighborDecoder, LinearCodeSyndromeDecoder
from sage.misc.cachefunc import cached_method

_STEPS_PER_VECTOR = 100
_SAGE_DECODERS = {
    "InformationSet": LinearCodeInformationSetDecoder,
    "NearestNeighbor": LinearCodeNearestNeighborDecoder,
    "Syndrome": LinearCodeSyndromeDecoder,
}


class DecodingMethods:
    """The choice of a decoder."""

    _registered_decoders: dict[str, Any]
    base_field: Any
    length: Any
    dimension: Any
    unencode: Any
    decode_to_code: Any

    def _register_decoders(self) -> None:
        self._registered_decoders.update(_SAGE_DECODERS, **DECODERS)

    def decoder(self, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """
        Return a decoder, by default the one with the largest proved radius.

        INPUT:

        - ``decoder_name`` -- one of :meth:`decoders_available`
        - ``exact_distance`` -- whether to search for the minimum distance, which may take long and may
          enlarge the radius (default: ``False``)

        Other arguments go to the decoder. Sage's ``"Syndrome"`` and ``"NearestNeighbor"`` are refused where
        they would list more words than a hundredth of ``sage_wprm.limits.steps``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(16), (1, 1, 1), 8)
            sage: C.decoder()
            Majority voting decoder of radius 71 for [273, 45] weighted projective Reed-Muller code of
            degree 8 on P(1, 1, 1) over GF(16)
            sage: c = C.random_element()
            sage: C.decode_to_code(channels.StaticErrorRateChannel(C.ambient_space(), 71)(c)) == c
            True
        """
        if decoder_name == "Supercode" and (args or "supercode" in kwargs):
            # Equal supercodes may have different decoders, so they cannot be the key of a cache.
            return DECODERS[decoder_name](self, *args, **kwargs)
        return self._decoder(decoder_name, *args, **kwargs)

    @cached_method
    def _decoder(self, decoder_name: str | None, *args: Any, **kwargs: Any) -> Any:
        if decoder_name is None:
            # This one takes the options of the default decoder, and so checks them.
            best = DECODERS["ErrorErasure"](self, *args, **kwargs)._correctors.best_name
            return self.decoder(best, *args, **kwargs)
        if decoder_name not in self._registered_decoders:
            names = ", ".join(map(repr, self.decoders_available()))
            raise ValueError(f"decoder_name must be one of {names}, not {decoder_name!r}")
        if decoder_name == "Syndrome":
            self._require_small_table(*args, **kwargs)
        elif decoder_name == "NearestNeighbor":
            _require_few(int(self.base_field().order()), int(self.dimension()), "the list of codewords")
        return self._registered_decoders[decoder_name](self, *args, **kwargs)

    def _require_small_table(self, maximum_error_weight: Any = None) -> None:
        q, length, what = int(self.base_field().order()), int(self.length()), "the syndrome table"
        if maximum_error_weight is None:
            _require_few(q, length - int(self.dimension()), what)
            return
        patterns = 0
        for weight in range(min(length, as_integer(maximum_error_weight, "maximum_error_weight")) + 1):
            patterns += comb(length, weight) * (q - 1) ** weight
            if patterns * _STEPS_PER_VECTOR > limits.steps:
                self._require_small_table()

    def decoders_available(self, classes: bool = False) -> Any:
        """
        Return the names of the decoders that apply to this code; with ``classes``, a dictionary of them.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(7), (1, 2, 3), 6).decoders_available()
            ['Enumeration', 'ErrorErasure', 'InformationSet', 'MajorityVoting', 'NearestNeighbor',
             'Recursive', 'Syndrome']
        """
        found = {
            name: cls
            for name, cls in self._registered_decoders.items()
            if not issubclass(cls, BoundedDistanceDecoder) or cls._applies_to(self)
        }
        return found if classes else sorted(found)

    def decode_to_message(self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """
        Return the message of the codeword near ``word``. The other arguments are those of :meth:`decoder`.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: WPRSCode(GF(5), (1, 2), 2).decode_to_message([0, 1, 2, 0, 0, 1])
            (0, 1)
        """
        # Sage's version hands the options of the decoder to the encoder too.
        return self.unencode(self.decode_to_code(word, decoder_name, *args, **kwargs))


def _require_few(q: int, exponent: int, what: str) -> None:
    most = limits.steps // _STEPS_PER_VECTOR
    if exponent > most.bit_length() or q**exponent > most:
        raise limits.SizeLimitError(
            f"{what} has size {q}^{exponent}, above the limit {most}; use the default decoder, or raise "
            f"sage_wprm.limits.steps, which counts {_STEPS_PER_VECTOR} steps for each word"
        )
