"""Punctured and extended codes. They extend Sage's classes of these names."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _pickles
from .._arrays import to_array, to_matrix
from ..constructions.derived import Extended, Punctured
from .base import BaseCode
from .descriptions import shows
from .encoders import VectorEncoder

# isort: split
from sage.coding import extended_code, punctured_code
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex


@shows(Punctured)
class PuncturedCode(BaseCode, punctured_code.PuncturedCode):
    """
    A code without some positions. It has Sage's ``original_code`` and ``punctured_positions``.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: P = WPRMCode(GF(5), (1, 2, 3), 6).punctured([2])
        sage: P.punctured_positions(), P.original_code().length(), P.weight_hierarchy()
        ({2}, 31, (14, 18, 19, 23, 24, 29, 30))
    """

    _registered_encoders = {"PuncturedMatrix": VectorEncoder, "GeneratorMatrix": VectorEncoder}
    _registered_decoders = {"OriginalCode": punctured_code.PuncturedCodeOriginalCodeDecoder}
    _default_encoder = "PuncturedMatrix"
    _repr_ = punctured_code.PuncturedCode._repr_

    def __init__(self, original_code: Any, positions: tuple[int, ...]) -> None:
        self._original_code, self._positions = original_code, set(positions)
        BaseCode.__init__(self, original_code.base_field(), Punctured(original_code._description, positions))

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(".punctured", self._original_code, self._description.positions)

    def _latex_(self) -> str:
        positions = list(self._description.positions)
        return rf"\textnormal{{Puncturing of }}{latex(self._original_code)}\textnormal{{ on }}{positions}"


class _OriginalDecoder(extended_code.ExtendedCodeOriginalCodeDecoder):
    """Sage's class appends the sum of the entries, and not its negative."""

    def decode_to_code(self, y: Any, **options: Any) -> Any:
        found = super().decode_to_code(y, **options)
        for word in found if isinstance(found, list) else [found]:
            word[-1] = -sum(word[:-1])
        return found


@shows(Extended)
class ExtendedCode(BaseCode, extended_code.ExtendedCode):
    """
    A code with one more position, which makes the sum of each word zero. It has Sage's ``original_code``.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: E = WPRMCode(GF(7), (1, 2, 3), 6).extended_code()
        sage: c = E.random_element()
        sage: sum(c), E.decode_to_code(c) == c
        (0, True)
    """

    _registered_encoders = {"ExtendedMatrix": VectorEncoder, "GeneratorMatrix": VectorEncoder}
    _registered_decoders = {"OriginalDecoder": _OriginalDecoder}
    _default_encoder = "ExtendedMatrix"
    _repr_ = extended_code.ExtendedCode._repr_

    def __init__(self, original_code: Any) -> None:
        self._original_code = original_code
        BaseCode.__init__(self, original_code.base_field(), Extended(original_code._description))

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(".extended_code", self._original_code)

    def _latex_(self) -> str:
        return rf"\textnormal{{Extension of }}{latex(self._original_code)}"

    @cached_method
    def parity_check_matrix(self) -> Any:
        """
        Return a row of ones, above the parity checks of the original code with a column of zeros.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).extended_code().parity_check_matrix()
            [1 1 1 1 1]
            [1 1 1 0 0]
            [0 1 2 1 0]
        """
        checks = np.pad(to_array(self._original_code.parity_check_matrix()), ((1, 0), (0, 1)))
        checks[0] = 1
        matrix = to_matrix(self.base_field(), checks)
        matrix.set_immutable()
        return matrix
