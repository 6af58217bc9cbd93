"""The bounds that belong to weighted Reed-Muller codes."""

from __future__ import annotations

from typing import Any

from ...hamming.footprints import affine_footprint

# isort: split
from sage.rings.integer import Integer


class AffineBounds:
    """Methods of :class:`WRMCode`."""

    _description: Any

    def footprint_bound(self) -> tuple[Any, ...]:
        """
        Return the footprint bound on each `d_r`, over the code's own monomials. It is exact for modulus 1.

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
        return tuple(
            map(
                Integer,
                affine_footprint(
                    self._description.field.order,
                    self._description.weights,
                    self._description.degree,
                    self._description.modulus,
                ),
            )
        )
