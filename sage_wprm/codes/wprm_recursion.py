"""The recursive construction of weighted projective Reed-Muller codes."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._arrays import to_vector
from .._validation import as_integer
from ..constructions.description import frozen
from ..constructions.evaluation import is_named
from ..constructions.projective import Projective
from ..geometry.points import form_multipliers, join_charts, rescale
from .descriptions import wrap
from .splitting import SplitMethods
from .tree import projective_tree
from .wrm import WRMCode

# isort: split
from sage.misc.cachefunc import cached_method


class RecursionMethods(SplitMethods):
    """The methods of :class:`WPRMCode` that split it into an affine part and a part at infinity."""

    _description: Projective
    _variables: Any
    _on: Any

    @cached_method
    def components(self) -> tuple[Any, Any]:
        r"""
        Return `U = \mathrm{WRM}_{d - w_0}(w_0; w')` and `V = \mathrm{WPRM}_d(w')`, for `w = (w_0, w')`.

        On the recursive representatives, this code is `\{(u + v_\Lambda, v) : u \in U, v \in V\}`. On any
        representatives, `U` and `V` take their points in this code's order, and :meth:`split` and
        :meth:`join` pass between a codeword and its pair. It needs `\gcd(w_0, q - 1) = 1` and `d \geq 1`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: U, V = WPRMCode(GF(3), (3, 1, 1), 6).components(); U
            [9, 5] weighted Reed-Muller code of degree 3 modulo 3 with weights (1, 1) over GF(3)
            sage: V
            [4, 4] weighted projective Reed-Solomon code of degree 6 on P(1, 1) over GF(3)
        """
        affine, infinite = self._description.components
        return wrap(affine, self), wrap(infinite, self)

    @classmethod
    def from_components(cls, U: Any, V: Any) -> Any:
        """
        Return the code with these :meth:`components`.

        Its representatives are `(1, a)` for the points of ``U``, then `(0, b)` for those of ``V``. The
        standard and the recursive ones have that form, so for them this undoes :meth:`components` exactly.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, WRMCode
            sage: U, V = WRMCode(GF(4), (3, 5), 28, modulus=2), WPRMCode(GF(4), (3, 5), 30)
            sage: WPRMCode.from_components(U, V) == WPRMCode(GF(4), (2, 3, 5), 30)
            True
        """
        if not isinstance(U, WRMCode):
            raise TypeError(f"U must be a WRMCode, not {U!r}")
        if not isinstance(V, RecursionMethods):
            raise TypeError(f"V must be a WPRMCode, not {V!r}")
        affine, infinite = U._description, V._description
        for name, found, wanted in (
            ("field", U.base_field(), V.base_field()),
            ("weights", affine.weights, infinite.weights),
            ("degree plus its modulus", affine.degree + affine.modulus, infinite.degree),
        ):
            if found != wanted:
                raise ValueError(f"U must match V, which has {wanted}, but the {name} of U gives {found}")
        names = V._variables
        first = next(name for i in range(len(names) + 1) if (name := f"x{i}") not in names)
        if names == tuple(f"x{i}" for i in range(len(names))):
            first, names = "x0", tuple(f"x{i + 1}" for i in range(len(names)))
        layout, weights = affine.layout, (affine.modulus, *infinite.weights)
        if not (isinstance(layout, str) and is_named(infinite.layout, "standard")):
            layout = frozen(join_charts(affine.points, infinite.points))
        description = Projective(affine.field, weights, infinite.degree, layout, is_recursive=True)
        return cls._on(description, V.base_field(), (first, *names))

    def recursion_multipliers(self, i: Any) -> Any:
        r"""
        Return `\Lambda(i) = (\lambda_Q^{(i - 1) d})_Q`, for `i` from 1 to `q - 1` and the points `Q` of `V`.

        On the recursive representatives, `v_\Lambda` is made of the blocks `\Lambda(i) \star v` and a zero.
        Where `\lambda_Q^d` need not lie in the field, all of `V` is zero, and the entry is 1.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2, 3), 6, construction="recursive").recursion_multipliers(2)
            (2, 1, 1, 1)
        """
        code, i = self._description.components[1], as_integer(i, "i")
        field, points = code.field, code.points
        if not 1 <= i < field.order:
            raise ValueError(f"i must be between 1 and q - 1 = {field.order - 1}, not {i}")
        moved = rescale(
            field, code.weights, points, field.power(np.full(len(points), field.primitive), i - 1)
        )
        return to_vector(self.base_field(), form_multipliers(field, code.weights, code.degree, points, moved))

    def affine_counterpart(self) -> WRMCode:
        r"""
        Return `\mathrm{WRM}_d(w_0; w')`, the values of the forms at the tuples `(1, a)`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(7), (1, 2, 3), 4).affine_counterpart()
            [49, 4] weighted Reed-Muller code of degree 4 with weights (2, 3) over GF(7)
        """
        if len(weights := self._description.weights) < 2:
            raise ValueError(f"the affine counterpart needs at least two weights, not {weights}")
        return wrap(self._description.affine_counterpart, self)

    def decomposition_tree(self, *, reduce: bool = True) -> Any:
        """
        Return the reductions and splittings that lead from this code down to known ones.

        Where both apply, the weights are reduced first; with ``reduce=False``, the code is split first.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (2, 3, 5), 30).decomposition_tree()
            WPRM_30(2, 3, 5) [21, 17]: splits, as gcd(2, 3) = 1
            |-- WRM_28(2; 3, 5) [16, 14]: subcode of a weighted Reed-Muller code
            `-- WPRS_30(3, 5) [5, 3]: projective Reed-Solomon code
        """
        code = self._description
        return projective_tree(wrap(Projective(code.field, code.weights, code.degree), self), reduce)
