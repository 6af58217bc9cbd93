r"""
Projective Reed-Muller codes, through a subspace that has few errors.

Only the monomials that do not vanish on the subspace `L` of `x_0 = x_1 = 0` have too few votes. So the word
is decoded on `L` first, and then in the subcode that vanishes there. A Singer cycle moves `L` evenly over the
space, and on one of its images the errors are at most as dense as on the whole.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from ..constructions.description import Description, frozen
from ..constructions.evaluation import without_classes
from ..constructions.projective import Projective
from ..geometry.evaluation import evaluate_monomials
from ..geometry.monomials import reduce_exponent
from ..geometry.points import form_multipliers, point_indices
from ..geometry.weights import reduce_weights
from ..search import linear
from ..search.field import Array, Field
from .correctors import Corrector


class SubspaceCorrector(Corrector):
    """For a code that :func:`has_subspaces`. ``direct`` gives correctors that try no subspaces themselves."""

    def __init__(self, code: Projective, direct: Callable[[Description], Corrector]) -> None:
        code = code.reduced(reduce_weights(code.weights, code.degree))
        self._field, points = code.field, code.points
        self._inside = np.flatnonzero((points[:, :2] == 0).all(axis=1))
        self._section = Projective(
            code.field, code.weights[2:], code.degree, frozen(points[self._inside, 2:])
        )
        exponents = [(0, 0, *a) for a in self._section.exponents]
        self._on_section = direct(self._section)
        self._on_rest = direct(
            without_classes(code, {reduce_exponent(code.field.order, a) for a in exponents})
        )
        self._lifts = evaluate_monomials(self._field, exponents, points)
        spread = -(-self._on_section.distance * len(points) // len(self._inside))
        self.distance = min(self._on_rest.distance, spread)
        cycle, self._images, moved = _singer_cycle(self._field, points)
        self._multipliers = form_multipliers(
            self._field, code.weights, code.degree, points[self._images], moved
        )
        self._shifts = self._even_shifts(np.argsort(cycle)[self._inside], len(points))

    def _even_shifts(self, labels: Array, length: int) -> set[int]:
        """Return few shifts, such that any faults below the distance leave one image that can be decoded."""
        overlaps = np.bincount((labels[:, None] - labels).ravel() % length, minlength=length)
        overlaps[0] = length**2  # No shift is taken twice, so all of them are a last resort.
        crowding, cover, shifts = (
            np.zeros(length, dtype=np.int64),
            np.zeros(length, dtype=np.int64),
            set[int](),
        )
        while cover.max() * (self.distance - 1) >= len(shifts) * self._on_section.distance:
            shift = int(crowding.argmin())
            shifts.add(shift)
            crowding += np.roll(overlaps, shift)
            cover[(labels + shift) % length] += 1
        return shifts

    def _moves(self) -> Iterator[tuple[Array, Array]]:
        """Yield automorphisms ``word -> multipliers * word[images]``."""
        images, multipliers = np.arange(len(self._images)), np.ones_like(self._multipliers)
        for shift in range(max(self._shifts) + 1):
            if shift in self._shifts:
                yield images, multipliers
            images = images[self._images]
            multipliers = self._field.multiply(self._multipliers, multipliers[self._images])

    def correct(self, word: Array, erased: Array) -> Array | None:
        field, inside = self._field, self._inside
        for images, multipliers in self._moves():
            moved, lost = field.multiply(multipliers, word[images]), erased[images]
            section = self._on_section.correct(moved[inside], lost[inside])
            if section is None:
                continue
            lift = linear.matmul(field, self._section.messages(section[None]), self._lifts)[0]
            rest = self._on_rest.correct(field.subtract(moved, lift), lost)
            if rest is not None and self.is_near(found := field.add(rest, lift), moved, lost):
                return field.multiply(found, field.invert(multipliers))[np.argsort(images)]
        return None


def has_subspaces(code: Description) -> bool:
    if not isinstance(code, Projective) or len(code.weights) < 3 or code.degree < 1 or code.is_degenerate():
        return False
    return max(reduce_weights(code.weights, code.degree).weights) == 1


def _singer_cycle(field: Field, points: Array) -> tuple[list[int], Array, Array]:
    """Return the one orbit of a linear map, the position of the image of each point, and those images."""
    size, generator = points.shape[1], np.random.RandomState(0)
    while True:
        matrix = field.random((size, size), generator)
        if linear.rank(field, matrix) == size:
            moved = linear.matmul(field, points, matrix)
            images, cycle = point_indices(field, (1,) * size, points, moved), [0]
            while images[cycle[-1]]:
                cycle.append(int(images[cycle[-1]]))
            if len(cycle) == len(points):
                return cycle, images, moved
