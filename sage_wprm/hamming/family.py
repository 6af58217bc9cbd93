"""What is known about a code beyond its matrix."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..search.field import Array
from .lower import Bound, LowerBounds

# Columns with which a chain of flats begins, and how they were found.
Columns = Sequence[int] | Array
Order = tuple[Columns, str]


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

    def distance_bounds(self, known: LowerBounds, ceiling: int) -> Iterator[Bound]:
        """Yield costly bounds on `d_1`. It is asked once, if all others leave that below ``ceiling``."""
        yield from ()

    def searched_bounds(self, known: LowerBounds, wanted: Sequence[int], seconds: float) -> Iterator[Bound]:
        """Yield bounds on the ``wanted`` weights from theorems that need a budget. A later call goes on."""
        yield from ()

    def consequences(self, known: LowerBounds) -> Iterator[Bound]:
        """Yield bounds that follow from those known on this code. It is asked again whenever they rise."""
        yield from ()

    def remember(self, known: LowerBounds) -> None:
        """Keep what searches have proved on this code, for the larger codes that it is a constituent of."""

    def news(self) -> Iterator[Bound]:
        """Yield bounds again if searches have proved more on constituents since they were last given."""
        yield from ()

    def chains(self) -> Iterator[Order]:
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
        yield Bound("Reed-Solomon code", range(self.weight(1), self.support + 1), theorem="mds")


def support_bound(dimension: int, size: int) -> Bound:
    """The last weight is the number of positions at which some codeword is not zero."""
    return Bound("support of the code", [0] * (dimension - 1) + [size], theorem="support")
