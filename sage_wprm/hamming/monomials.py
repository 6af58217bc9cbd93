"""What is known about a span of monomials of one's own: on a whole space, on part of it, or on a torus."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, product

import numpy as np

from ..constructions.affine import Affine, Toric
from ..constructions.evaluation import Evaluation, origin_of
from ..constructions.projective import Projective
from ..geometry.monomials import reduce_exponent
from ..geometry.points import coordinate_keys
from ..geometry.weights import Weights
from ..search.field import Array
from .family import Family, Order
from .footprints import projective_footprint_bounds
from .lower import Bound, LowerBounds
from .pencils import pencil_orders
from .searched_strata import searched_strata_bounds
from .strata import Box, box_of, chart_box, is_affordable, strata_bound

# The plane has few automorphisms of its lattice with entries this small. Beyond it, the generators are tried.
_SMALL_ENTRIES = -1, 0, 1


class MonomialFamily(Family):
    """An affine space or a torus is taken as the chart `x_0 = 1` of a projective space with weights 1."""

    def __init__(self, code: Evaluation) -> None:
        super().__init__(code.length)
        self._code, self._origin = code, origin_of(code)

    @cached_property
    def _points(self) -> Array:
        if isinstance(self._origin, Projective):
            return self._code.points
        return np.pad(self._code.points, ((0, 0), (1, 0)), constant_values=1)

    def _weights(self) -> Weights:
        return self._origin.weights if isinstance(self._origin, Projective) else (1,) * self._points.shape[1]

    @cached_property
    def _units(self) -> tuple[bool, ...] | None:
        """Which variables are never zero, or ``None`` unless the code has all such points and two rows."""
        code, q = self._code, self._code.field.order
        units = tuple(bool(column.all()) for column in self._points.T)
        stratum = (q - 1) ** (sum(units) - 1) * q ** units.count(False) if any(units) else self._origin.length
        return units if code.dimension > 1 and code.length == stratum else None

    @cached_property
    def _cone(self) -> Box | None:
        """The box of all representatives, if its strata can be afforded."""
        code, q, weights, units = self._code, self._code.field.order, self._weights(), self._units
        if not (units and (all(units) or is_affordable(q, len(weights), code.dimension))):
            return None
        if isinstance(self._origin, Projective):
            return box_of(q, weights, units, code.exponents)
        return chart_box(q, weights, units[1:], code.exponents)

    def bounds(self) -> Iterator[Bound]:
        origin, q = self._origin, self._code.field.order
        if isinstance(origin, Projective) and self._units and not any(self._units):
            classes = frozenset(reduce_exponent(q, a) for a in self._code.exponents)
            yield from projective_footprint_bounds(q, origin.weights, origin.degree, classes)
        if self._cone:
            yield self._with_chart(strata_bound(q, *self._cone))

    def searched_bounds(self, known: LowerBounds, wanted: Sequence[int], seconds: float) -> Iterator[Bound]:
        if self._cone:
            yield from map(
                self._with_chart, searched_strata_bounds(self._code.field.order, self._cone, seconds)
            )

    def _with_chart(self, bound: Bound) -> Bound:
        is_chart = not isinstance(self._origin, Projective)
        return bound._replace(data={"chart": list(self._weights())}) if is_chart else bound

    def chains(self) -> Iterator[Order]:
        origin = self._origin
        weights = (origin.modulus, *origin.weights) if isinstance(origin, Affine) else self._weights()
        for order, reason in pencil_orders(self._code.field, weights, self._points):
            yield order, reason if isinstance(origin, Projective) else "chain along a pencil"


class ToricFamily(MonomialFamily):
    def __init__(self, code: Toric) -> None:
        super().__init__(code)
        self._toric = code

    def symmetries(self) -> list[Array]:
        """Return the translations of the torus, and those of its automorphisms that move the characters."""
        code, field = self._toric, self._toric.field
        logs, period = field.log[code.points.astype(np.intp)], field.order - 1
        maps = [matrix for matrix in _lattice_maps(code.variables) if self._translates(matrix)]
        images = [*(logs + row for row in np.eye(code.variables, dtype=int)), *(logs @ m.T for m in maps)]
        images += [logs * field.characteristic] * (field.degree > 1)
        keys = coordinate_keys(field, code.points)
        return [np.searchsorted(keys, coordinate_keys(field, field.exp[image % period])) for image in images]

    def _translates(self, matrix: Array) -> bool:
        """Return whether this map of the lattice sends the characters to a translate of themselves."""
        own, period = self._toric.characters.keys(), self._toric.field.order - 1
        images = np.array(list(own), dtype=np.int64).reshape(len(own), len(matrix)) @ matrix
        return any(
            all(tuple(((image - images[0] + a) % period).tolist()) in own for image in images) for a in own
        )


def _lattice_maps(size: int) -> Iterator[Array]:
    identity = np.eye(size, dtype=np.int64)
    if size == 2:
        for a, b, c, d in product(_SMALL_ENTRIES, repeat=4):
            if abs(a * d - b * c) == 1 and (a, b, c, d) != (1, 0, 0, 1):
                yield np.array([[a, b], [c, d]])
        return
    for i, j in combinations(range(size), 2):
        yield identity[[j if t == i else i if t == j else t for t in range(size)]]
    for i in range(size):
        yield identity * np.where(np.arange(size) == i, -1, 1)
        yield np.where(np.arange(size) == i, -1, identity)  # A transposition of the simplex.
