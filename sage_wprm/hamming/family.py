"""What is known about a code beyond its matrix."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..search.field import Array
from .lower import Bound, LowerBounds


class Family:
    """
    A code of which only the length is known. Subclasses know more.

    Only the formulas and the bounds have to be right. Chains and symmetries are hints, which are checked
    against the matrix.
    """

    def __init__(self, length: int) -> None:
        self.length = length

    def weight(self, r: int) -> int | None:
        """Return `d_r` if a formula gives it without a matrix."""
        return None

    def bounds(self) -> Iterator[Bound]:
        """Yield lower bounds, the cheap ones first."""
        yield from ()

    def consequences(self, known: LowerBounds) -> Iterator[Bound]:
        """Yield bounds that follow from those known on this code. It is asked again whenever they rise."""
        yield from ()

    def chains(self) -> Iterator[tuple[Sequence[int], str]]:
        """Yield orders of the columns along which the rank may grow late, the likeliest first."""
        yield from ()

    def symmetries(self) -> list[Array]:
        """Return permutations that may be automorphisms: here, those of cyclic and extended cyclic codes."""
        found = []
        for period in self.length, self.length - 1:
            cycle = np.arange(period)
            multipliers = [m for m in (2, 3, 4, 5, 7, 8, 9) if np.gcd(m, period) == 1 and m < period]
            images = [cycle + 1, *(m * cycle for m in multipliers)] if period > 1 else []
            found += [np.append(image % period, np.arange(period, self.length)) for image in images]
        return found


class SeparableFamily(Family):
    """A code whose ``support`` non-zero columns form an MDS code."""

    def __init__(self, length: int, support: int, dimension: int) -> None:
        super().__init__(length)
        self.support, self.dimension = support, dimension

    def weight(self, r: int) -> int:
        return self.support - self.dimension + r

    def bounds(self) -> Iterator[Bound]:
        yield Bound("Reed-Solomon code", range(self.weight(1), self.support + 1))


class DualFamily(Family):
    def __init__(self, original: Family) -> None:
        super().__init__(original.length)
        self._original = original

    def bounds(self) -> Iterator[Bound]:
        return (bound._replace(dual=not bound.dual) for bound in self._original.bounds())

    def chains(self) -> Iterator[tuple[Sequence[int], str]]:
        return ((order[::-1], reason) for order, reason in self._original.chains())

    def symmetries(self) -> list[Array]:
        return self._original.symmetries()


class SubcodeFamily(Family):
    """A subcode, over the same field or a subfield: its weights are at least those of the larger code."""

    def __init__(self, larger: Family, q: int, larger_dimension: int, dimension: int) -> None:
        super().__init__(larger.length)
        self._larger, self._dimension = larger, dimension
        self._start = q, larger.length, larger_dimension

    def bounds(self) -> Iterator[Bound]:
        known = LowerBounds.trivial(*self._start)
        for bound in self._larger.bounds():
            known = known.with_bound(bound)
            yield Bound(f"{bound.reason} of the larger code", known.values[1 : self._dimension + 1])

    def chains(self) -> Iterator[tuple[Sequence[int], str]]:
        return self._larger.chains()

    def symmetries(self) -> list[Array]:
        return self._larger.symmetries()
