"""The automorphisms that the searches use: those that are known, and those that callers gave."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...search import symmetry
from ...search.field import Array
from ..profile import Profile


class Symmetries:
    def __init__(self, profile: Profile, known: Callable[[], list[Array]]) -> None:
        self._profile, self._known = profile, known
        self._given: dict[tuple[int, ...], Array] = {}

    def generators(self) -> list[Array]:
        return [*self._known(), *self._given.values()]

    def add(self, permutations: Sequence[tuple[int, ...]]) -> bool:
        """Check permutations against the matrix and keep them. Return whether any of them is new."""
        new = {
            images: self._checked(images, f"automorphisms[{index}]")
            for index, images in enumerate(permutations)
            if images not in self._given and images != tuple(range(len(images)))
        }
        self._given |= new
        return bool(new)

    def _checked(self, images: tuple[int, ...], name: str) -> Array:
        profile, length = self._profile, self._profile.length
        if any(images[column] != column for column in range(length, len(images))):
            raise ValueError(f"{name} permutes {len(images)} positions, but the code has length {length}")
        # One of Sage's permutations ends at the last point that it moves.
        permutation = np.array([*images[:length], *range(len(images), length)])
        for rows, what in (profile.matrix, "code"), (profile.matrix[: profile.free], "subcode"):
            if len(rows) and not symmetry.automorphisms_among(profile.field, rows, [permutation]):
                short = f" (it lists {len(images)} of the {length} positions)" * (len(images) < length)
                fault = f"does not map the {what} to itself, with any scalars and field automorphism"
                raise ValueError(f"{name} {fault}{short}")
        return permutation
