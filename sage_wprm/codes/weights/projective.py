"""The bounds that belong to weighted projective Reed-Muller codes: the paper's, and the footprint."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..._validation import as_choice
from ...constructions.description import HypothesisError, Span
from ...constructions.projective import Projective
from ...hamming.footprints import projective_footprints
from ...hamming.paper import UpperBounds, constituents_of
from ...hamming.projective import (
    admissible_orders,
    equivalent_reduction,
    reverse_footprints,
)
from ...hamming.recursion import Constituents, recursive_bound, recursive_table
from ..descriptions import wrap
from .arguments import as_options, as_rank

# isort: split
from sage.rings.integer import Integer


class ProjectiveBounds:
    """Methods of :class:`WPRMCode`."""

    _description: Projective

    def footprint_bound(self) -> tuple[Any, ...]:
        """
        Return the projective footprint bound on each `d_r`: the best over several monomial orders.

        It holds for any weights and needs no search. Beyond three weights it is a proved relaxation.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 6).footprint_bound()
            (15, 19, 20, 24, 25, 30, 31)
        """
        q, weights, degree = self._description.parameters
        if self._description.dimension == 0:
            return ()
        reduction = equivalent_reduction(weights, degree)
        parameters = q, reduction.weights, reduction.degree
        return _best([*projective_footprints(*parameters), *reverse_footprints(*parameters)])

    def recursive_lower_bound(self, constituents: str = "exact", **options: Any) -> tuple[Any, ...]:
        r"""
        Return the paper's lower bound on each `d_r`, for the weights in the order given.

        It is the least entry of :meth:`recursive_bound_table`. It needs
        `\gcd(w_0, q - 1) = 1` and `d \geq 1`.

        INPUT:

        - ``constituents`` -- ``"exact"`` (default) uses the weights of the four smaller codes, which may need
          a search; ``"bounds"`` uses bounds on them, this one among them, and needs none
        - ``threads``, ``progress``, ``executor`` -- for those searches

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (3, 2, 5), 20).recursive_lower_bound()
            (2, 3, 4, 5, 6, 8, 9, 10, 12)
            sage: WPRMCode(GF(3), (5, 2, 3), 20).recursive_lower_bound()
            (1, 2, 3, 5, 6, 7, 9, 11, 12)
        """
        return _best([recursive_bound(self._constituents(constituents, options))])

    def best_recursive_lower_bound(self, constituents: str = "exact", **options: Any) -> tuple[Any, ...]:
        """
        Return the best :meth:`recursive_lower_bound` over the admissible orders, after Delorme's reduction.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (2, 3, 5), 20).best_recursive_lower_bound()
            (2, 3, 4, 5, 6, 8, 9, 11, 12)
        """
        code, exact, checked = self._description, _is_exact(constituents, options), as_options(options)
        if code.dimension == 0:
            return ()
        q, reduction = code.field.order, equivalent_reduction(code.weights, code.degree)
        if not (orders := admissible_orders(q, reduction.weights)):
            raise HypothesisError(
                f"the recursion needs a weight prime to q - 1 = {q - 1}, not {code.weights}"
            )
        reordered = (Projective(code.field, order, reduction.degree) for order in orders)
        return _best([recursive_bound(constituents_of(other, exact, checked)) for other in reordered])

    def recursive_bound_table(self, r: Any, constituents: str = "exact", **options: Any) -> dict[Any, Any]:
        r"""
        Return `B_{\alpha_1, \alpha_2}` for each pair of the paper's set `Y`.

        It bounds the support of a subcode of dimension ``r`` with `\alpha_1` dimensions that vanish on the
        affine part and `\alpha_2` that vanish at infinity. See :meth:`recursive_lower_bound` for the input.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (3, 1, 1), 3).recursive_bound_table(3)
            {(0, 0): 9, (0, 1): 11}
        """
        r = as_rank(r, self._description.dimension)
        table = recursive_table(self._constituents(constituents, options), r)
        return {tuple(map(Integer, pair)): Integer(value) for pair, value in table.items()}

    def recursive_upper_bound(self, constituents: str = "exact", **options: Any) -> tuple[Any, ...]:
        """
        Return the least of the paper's :meth:`recursive_upper_subcodes` for each `r`, or else the length.

        It has the input and the hypothesis of :meth:`recursive_lower_bound`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (3, 1, 1), 3).recursive_upper_bound()
            (3, 6, 9, 12, 13)
        """
        code = self._description
        bounds, ranks = (
            UpperBounds(code, _is_exact(constituents, options), as_options(options)),
            range(code.dimension),
        )
        return tuple(
            Integer(min((b.support for b in bounds.applying(r + 1)), default=code.length)) for r in ranks
        )

    def recursive_upper_subcodes(
        self, r: Any, constituents: str = "exact", **options: Any
    ) -> dict[str, tuple[Any, Any]]:
        r"""
        Return those of the paper's three upper bounds on `d_r` that apply, each with its subcode.

        OUTPUT: a dictionary of pairs of a bound and a subcode of dimension ``r`` with at most that support:

        - ``"affine"`` -- `d_r(U)`, from words `(u, 0)`
        - ``"cone"`` -- `q \, d_r(V)`, from words `(v_\Lambda, v)`
        - ``"flag"`` -- for `d \leq q \min(w)`: all multiples of `x_0, \dots, x_{i-1}`, and the best multiples
          of `x_i` in the remaining variables

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: bounds = WPRMCode(GF(3), (3, 1, 1), 3).recursive_upper_subcodes(3); bounds
            {'cone': (9, [13, 3] linear code over GF(3)), 'flag': (11, [13, 3] linear code over GF(3))}
            sage: bounds["cone"][1].effective_length()
            9
        """
        code, r = self._description, as_rank(r, self._description.dimension)
        found = UpperBounds(code, _is_exact(constituents, options), as_options(options)).applying(r)
        return {name: (Integer(size), wrap(Span(code.field, rows()), self)) for name, size, rows in found}

    def _constituents(self, constituents: str, options: dict[str, Any]) -> Constituents:
        return constituents_of(self._description, _is_exact(constituents, options), as_options(options))


def _is_exact(constituents: str, options: dict[str, Any]) -> bool:
    if as_options(options).checkpoint is not None:
        raise TypeError("checkpoint serves the search on one code, but this bound needs several codes")
    if as_options(options).automorphisms:
        raise TypeError("automorphisms belong to one code, but this bound needs several codes")
    return bool(as_choice(constituents, "constituents", ("exact", "bounds")) == "exact")


def _best(bounds: Sequence[Sequence[int]]) -> tuple[Any, ...]:
    return tuple(Integer(max(values)) for values in zip(*bounds, strict=True))
