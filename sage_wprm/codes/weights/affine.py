"""The bounds that belong to weighted Reed-Muller codes."""

from __future__ import annotations

from typing import Any

from ...hamming.affine import footprint_bounds

# isort: split
from sage.rings.integer import Integer


class AffineBounds:
    """Methods of :class:`WRMCode`."""

    _description: Any

    def footprint_bound(self) -> tuple[Any, ...]:
        """
        Return the footprint bound on each `d_r`, over the code's own monomials.

        For modulus 1 it is the hierarchy, in the closed form of :ref:`theorem-lexicographic`.
        With a modulus and more than two variables, it is a proved relaxation of the least footprint once a
        slice of the box of monomials has more than 4000 staircases.

        EXAMPLES::

            sage: from sage_wprm import WRMCode
            sage: WRMCode(GF(5), (1, 2), 3).footprint_bound()
            (10, 15, 19, 20, 24, 25)
            sage: C = WRMCode(GF(3), (1, 1), 3, modulus=3)
            sage: C.footprint_bound(), C.weight_hierarchy()
            ((2, 3, 6, 8, 9), (2, 4, 6, 8, 9))
        """
        code = self._description
        bounds = footprint_bounds(code.field.order, code.weights, code.degree, code.modulus)
        return tuple(Integer(max(values)) for values in zip(*(bound.values for bound in bounds), strict=True))
