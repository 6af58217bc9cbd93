"""
Projection from a vertex, with all that is known about the codes on the opposite hyperplane.

This is the bound along the lines of a box. But each row holds, and is often equal to, the whole code of a
lower degree in one variable fewer, and that code has its own formulas and searches.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..geometry.weights import Weights
from .concatenation import Values, concatenation_bound
from .lower import Bound, LowerBounds
from .rules import wei_dual
from .strata import Box, strata_over, whole_cone

# The best bounds on the whole code with a given field order, weights and degree.
Knowledge = Callable[[int, Weights, int], LowerBounds]


class _Row(NamedTuple):
    """Bounds on the supports, in non-zero vectors, of a row and of its words without a constant term."""

    whole: Values
    without_constant: Values
    premises: tuple[LowerBounds, ...]


def projection_bound(q: int, weights: Weights, degree: int, i: int, knowledge: Knowledge) -> Bound:
    """Project along `x_i` (Theorem 7.1). A subcode either vanishes at the vertex, or pays for it."""
    cone = whole_cone(q, weights, degree)
    rows = {h: _bound_row(q, row, degree - h * weights[i], knowledge) for h, row in cone.rows(i).items()}

    def off_the_vertex(outer_codes: list[Values]) -> list[int]:
        return [-(-value // (q - 1)) for value in concatenation_bound(tuple(outer_codes), tuple(rows), q)]

    values = off_the_vertex([row.without_constant for row in rows.values()])
    if degree % weights[i] == 0:
        with_vertex = [1 + value for value in off_the_vertex([row.whole for row in rows.values()])]
        values = [*map(min, values, with_vertex), with_vertex[-1]]
    premises = tuple(premise for row in rows.values() for premise in row.premises)
    return Bound("projection from a vertex", values, False, "projection", premises, {"variable": i})


def _bound_row(q: int, row: Box, degree: int, knowledge: Knowledge) -> _Row:
    on_the_box, dimension = strata_over(q).bound(row), len(row.classes)
    if degree == 0:
        return _Row((on_the_box.length - 1,), (), ())
    inner = knowledge(q, row.weights, degree)
    premises = [on_the_box, inner]

    def holding_it(size: int, at_origin: int) -> list[int]:
        """A subcode loses at most as many dimensions in the inner code as there are beyond it."""
        shifted = [0] * (size + 1 - len(inner.values)) + inner.values[1:]
        return [max(a - at_origin, (q - 1) * b) for a, b in zip(on_the_box.values[1:], shifted, strict=False)]

    has_constant = (0,) * len(row.weights) in row.classes
    whole = holding_it(dimension, has_constant)
    dual_degree = (len(row.weights) - 1) * (q - 1) - degree
    if has_constant and max(row.weights) == 1 and dual_degree > 0:
        # The inner code and the constant together are Sørensen's dual.
        premises.append(knowledge(q, row.weights, dual_degree))
        dual = wei_dual(premises[-1].values, inner.length)[1:]
        whole = [max(a, (q - 1) * b) for a, b in zip(whole, dual, strict=True)]
    return _Row(tuple(whole), tuple(holding_it(dimension - has_constant, 0)), tuple(premises))
