"""The bounds on the distance of a cyclic code that its zeros give."""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

import numpy as np

from ..constructions.classical import Cyclic
from ..search.clock import heartbeat
from ..search.field import Array
from .family import Family, Order
from .lower import Bound

# The search for a second step looks at no more zeros than this.
_MOST_LOOKS = 10**7
_LOOKS_FOR_A_ROUND = 1000


class Grid(NamedTuple):
    """The zeros ``start + i * step + j * shift``, for ``i < run`` and ``j <= rows``."""

    start: int
    step: int
    run: int
    shift: int = 0
    rows: int = 0

    @property
    def distance(self) -> int:
        return self.run + 1 + self.rows


class CyclicFamily(Family):
    def __init__(self, code: Cyclic) -> None:
        super().__init__(code.length)
        self._code = code

    def bounds(self) -> Iterator[Bound]:
        """The dual is cyclic too: its zeros are the negatives of the others."""
        code, n = self._code, self.length
        dual_zeros = frozenset(-i % n for i in range(n) if i not in code.zeros)
        for search, reason, theorem in (
            (bch_grid, "BCH bound", "bch"),
            (hartmann_tzeng_grid, "Hartmann-Tzeng bound", "hartmann-tzeng"),
        ):
            for zeros, dual in (code.zeros, False), (dual_zeros, True):
                if 0 < len(zeros) < n:
                    grid = search(code.field.order, n, zeros)
                    yield Bound(reason, [grid.distance], dual, theorem, data=grid._asdict())

    def chains(self) -> Iterator[Order]:
        """Many codes have a lightest word on a subgroup of the positions."""
        for size in range(2, self.length):
            if self.length % size == 0:
                outside = np.flatnonzero(np.arange(self.length) % (self.length // size))
                yield outside.tolist(), "chain outside a subgroup"


def bch_grid(q: int, n: int, zeros: frozenset[int]) -> Grid:
    """Return a longest progression of zeros whose step is prime to ``n``."""
    grids = (Grid(int(runs.argmax()), step, int(runs.max())) for step, runs in _runs(q, n, zeros))
    return max(grids, key=lambda grid: grid.distance)


def hartmann_tzeng_grid(q: int, n: int, zeros: frozenset[int]) -> Grid:
    """Return a best grid whose step is prime to ``n``, and whose shift has ``gcd(shift, n) <= run``."""
    best, looks = bch_grid(q, n, zeros), 0
    shifts = np.arange(1, n)
    for step, runs in _runs(q, n, zeros):
        for start in np.flatnonzero(runs).tolist():
            heartbeat()
            alive, widths = shifts, np.full(n - 1, runs[start])
            for rows in range(1, n):
                looks += len(alive) + _LOOKS_FOR_A_ROUND
                widths = np.minimum(widths, runs[(start + rows * alive) % n])
                is_valid = np.gcd(alive, n) <= widths
                alive, widths = alive[is_valid], widths[is_valid]
                if len(alive) == 0:
                    break
                grid = Grid(start, step, int(widths.max()), int(alive[widths.argmax()]), rows)
                best = max(best, grid, key=lambda grid: grid.distance)
            if looks > _MOST_LOOKS:
                return best
    return best


def _runs(q: int, n: int, zeros: frozenset[int]) -> Iterator[tuple[int, Array]]:
    """Yield the steps, up to signs and powers of ``q``, with the length of the run from each exponent."""
    is_zero, seen = np.isin(np.arange(n), list(zeros)), set()
    for step in range(1, n):
        if step in seen or gcd(step, n) > 1:
            continue
        heartbeat()
        multiple = step
        while multiple not in seen:
            seen |= {multiple, n - multiple}
            multiple = multiple * q % n
        cycle = np.arange(n) * step % n
        ends = np.flatnonzero(~is_zero[cycle])
        runs = np.zeros(n, dtype=np.int64)
        runs[cycle] = np.append(ends, ends[0] + n)[np.searchsorted(ends, np.arange(n))] - np.arange(n)
        yield step, runs
