"""The Reed-Solomon forms of the codes with two weights, and of their duals, as users see them."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _pickles
from .._arrays import to_elements, to_vector
from .._validation import as_word
from ..constructions.duals import LineDual
from ..constructions.lines import Chart, dual_chart_of
from ..search import linear
from .descriptions import shows
from .duals import DualCode

# isort: split
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject


class ReedSolomonForm(SageObject):
    """
    A code with two weights, or its dual, as a generalized Reed-Solomon code and up to two more positions.

    The code, restricted to :meth:`positions`, is exactly :meth:`code`. What it does at the
    :meth:`other_positions` depends on the :meth:`kind`.

    EXAMPLES::

        sage: from sage_wprm import WPRSCode
        sage: WPRSCode(GF(5), (2, 3), 11).reed_solomon_form()
        [4, 2] Reed-Solomon form on the non-zero elements of GF(5), zero at the positions [0, 5]
    """

    def __init__(self, owner: Any, chart: Chart, is_free: bool) -> None:
        if chart.dimension == 0:
            raise ValueError(f"the {owner} has no Reed-Solomon part of positive dimension")
        self._owner, self._chart, self._is_free = owner, chart, is_free
        self._others = linear.complement(chart.positions, owner.length())

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(".reed_solomon_form", self._owner)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ReedSolomonForm) and (self._owner, self.code()) == (
            other._owner,
            other.code(),
        )

    def __hash__(self) -> int:
        return hash(self._owner)

    def _repr_(self) -> str:
        where = "the non-zero elements of " * (self.kind() == "torus")
        role = "extended" if self.kind() == "projective" else "free" if self._is_free else "zero"
        return (
            f"[{len(self._chart.positions)}, {self._chart.dimension}] Reed-Solomon form on {where}"
            f"GF({self._owner._description.field.order}), {role} at the positions {self._others.tolist()}"
        )

    def _latex_(self) -> str:
        degree, where = self._chart.dimension - 1, latex(self._owner.base_field())
        if self.kind() == "projective":
            return rf"\mathrm{{PRS}}_{{{self._owner.dimension() - 1}}}({where})"
        rest = f"{where}^{{{len(self._others)}}}" if self._is_free else rf"\{{0\}}^{{{len(self._others)}}}"
        return rf"\mathrm{{RS}}_{{{degree}}}({where}{'^*' * (self.kind() == 'torus')}) \times {rest}"

    def kind(self) -> str:
        """
        Return which of the three forms this is.

        - ``"projective"`` -- on the whole field, and extended by a multiple of the leading coefficient.
          Sage's class cannot hold that position, since its length is at most `q`.
        - ``"affine"`` -- on the whole field, with one other position
        - ``"torus"`` -- on the non-zero elements, with two other positions

        In the last two, the code is zero at the other positions, and its dual takes any values there.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: [WPRSCode(GF(5), (2, 3), d).reed_solomon_form().kind() for d in (12, 8, 11)]
            ['projective', 'affine', 'torus']
        """
        if len(self._others) == 2:
            return "torus"
        return "affine" if self._is_free or self._owner.is_degenerate() else "projective"

    @cached_method
    def code(self) -> Any:
        """
        Return Sage's ``GeneralizedReedSolomonCode``. Its points and column multipliers give the equivalence.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: R = WPRSCode(GF(5), (2, 3), 11).reed_solomon_form().code(); R
            [4, 2, 3] Generalized Reed-Solomon Code over GF(5)
            sage: R.evaluation_points(), R.column_multipliers()
            ((1, 4, 2, 3), (1, 2, 1, 2))
        """
        field, chart = self._owner.base_field(), self._chart
        values, multipliers = to_elements(field, chart.values), to_elements(field, chart.multipliers)
        return GeneralizedReedSolomonCode(values, Integer(chart.dimension), multipliers)

    def positions(self) -> tuple[Any, ...]:
        """
        Return the positions of the original code that :meth:`code` describes.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: WPRSCode(GF(5), (2, 3), 11).reed_solomon_form().positions()
            (1, 2, 3, 4)
        """
        return tuple(map(Integer, self._chart.positions.tolist()))

    def other_positions(self) -> tuple[Any, ...]:
        """
        Return the one or two remaining positions.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: WPRSCode(GF(5), (2, 3), 11).reed_solomon_form().other_positions()
            (0, 5)
        """
        return tuple(map(Integer, self._others.tolist()))

    def restrict(self, word: Any) -> Any:
        """
        Return the entries of a word at :meth:`positions`.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: C = WPRSCode(GF(5), (2, 3), 12)
            sage: form = C.reed_solomon_form()
            sage: form.restrict(C.random_element()) in form.code()
            True
        """
        field = self._owner.base_field()
        return to_vector(field, as_word(word, "word", field, self._owner.length())[self._chart.positions])

    def extend(self, codeword: Any) -> Any:
        """
        Return the codeword that restricts to a word of :meth:`code`, with zeros where there is a choice.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: C = WPRSCode(GF(5), (2, 3), 12)
            sage: form, c = C.reed_solomon_form(), C.random_element()
            sage: form.extend(form.restrict(c)) == c
            True
        """
        owner, positions = self._owner, self._chart.positions
        word = np.zeros((1, owner.length()), dtype=owner._description.field.dtype)
        word[0, positions] = as_word(codeword, "codeword", owner.base_field(), len(positions))
        if self.kind() == "projective" and owner.dimension() < owner.length():
            # The code is MDS, so any k positions determine a codeword.
            rows = owner._description.matrix
            known = positions[: len(rows)]
            message = linear.solve(owner._description.field, rows[:, known], word[:, known])
            assert message is not None
            word[:, self._others] = linear.matmul(owner._description.field, message, rows[:, self._others])
        if not owner._description.holds(word):
            raise ValueError(f"codeword must lie in the {self.code()}")
        return to_vector(owner.base_field(), word[0])


@shows(LineDual)
class LineDualCode(DualCode):
    """
    The dual of a degenerate code with two weights: a Reed-Solomon code, with any values elsewhere.

    EXAMPLES::

        sage: from sage_wprm import WPRSCode
        sage: WPRSCode(GF(5), (1, 2), 3).dual_code().generator_matrix()
        [1 1 1 1 1 0]
        [0 1 2 3 4 0]
        [0 1 4 4 1 0]
        [0 0 0 0 0 1]
    """

    _algorithm = "closed_form"

    def reed_solomon_form(self) -> ReedSolomonForm:
        """
        Return the description of this code by a generalized Reed-Solomon code.

        EXAMPLES::

            sage: from sage_wprm import WPRSCode
            sage: WPRSCode(GF(5), (1, 2), 3).dual_code().reed_solomon_form()
            [5, 3] Reed-Solomon form on GF(5), free at the positions [5]
        """
        return ReedSolomonForm(self, dual_chart_of(self._description.parent), is_free=True)
