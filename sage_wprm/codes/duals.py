"""Dual codes that are not themselves in one of the families. They build no matrix until one is needed."""

from __future__ import annotations

from typing import Any

from .. import _pickles
from ..constructions.duals import AugmentedDual, Dual, RecursiveDual
from .base import BaseCode
from .descriptions import shows, wrap
from .splitting import SplitMethods


@shows(Dual)
class DualCode(BaseCode):
    """
    The dual of a code, as the kernel of its generator matrix.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(7), (2, 3, 4), 12).dual_code()
        [57, 50] dual of the [57, 7] weighted projective Reed-Muller code of degree 12 on P(2, 3, 4) over
        GF(7)
    """

    _algorithm = "linear_algebra"

    @classmethod
    def _from(cls, description: Dual, source: Any) -> DualCode:
        code = cls(source.base_field(), description)
        code._dual_of, code._variables = source, source._variables
        return code

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(".dual_code", self._dual_of, self._algorithm)

    def _repr_(self) -> str:
        return f"{self._parameters()} dual of the {self._dual_of}"

    def _latex_(self) -> str:
        return rf"\left({self._dual_of._latex_()}\right)^\perp"


@shows(RecursiveDual)
class RecursiveDualCode(SplitMethods, DualCode):
    r"""
    The dual `\{(u, v - u_\Lambda) : u \in U^\perp, v \in V^\perp\}` of a code with components `U`, `V`.

    Here `u_\Lambda = \sum_i \Lambda(i) \star u_i`, for the blocks `u_1, \dots, u_{q-1}` of `u`.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: D = WPRMCode(GF(5), (1, 2, 3), 6).dual_code()
        sage: c = D.random_element()
        sage: D.join(*D.split(c)) == c
        True
    """

    _algorithm = "recursive"

    def components(self) -> tuple[Any, ...]:
        """
        Return the duals of the two components of the original code.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: U, V = WPRMCode(GF(5), (1, 2, 3), 6).dual_code().components(); U
            [25, 20] weighted Reed-Muller code of degree 14 with weights (2, 3) over GF(5)
            sage: V
            [6, 4] weighted projective Reed-Solomon code of degree 18 on P(2, 3) over GF(5)
        """
        return tuple(component.dual_code() for component in self._dual_of.components())


@shows(AugmentedDual)
class AugmentedDualCode(DualCode):
    """
    Sørensen's dual in a degree that `q - 1` divides: a projective Reed-Muller code and the word of ones.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: D = WPRMCode(GF(3), (1, 1, 1), 2).dual_code()
        sage: D.generator_matrix()[-1]
        (1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)
    """

    _algorithm = "closed_form"

    def reed_muller_subcode(self) -> Any:
        """
        Return the code that, with the word of ones, spans this one.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 1, 1), 2).dual_code().reed_muller_subcode()
            [13, 6] weighted projective Reed-Muller code of degree 2 on P(1, 1, 1) over GF(3)
        """
        return wrap(self._description.part, self._dual_of)
