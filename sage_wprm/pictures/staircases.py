"""A footprint in the plane of two exponents: some monomials, and the staircase of their multiples."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import inf
from typing import Any

from .canvas import GREY, PALE_GREY, RED, Canvas, extent, integer_ticks, labelled_ticks, rectangle
from .labels import exponent_label, typeset

Cell = tuple[float, float]

# The exponents that occur only opposite to infinity get at most this share of the room that the others have.
_OVERFLOW = 0.2


@dataclass(frozen=True)
class _Axis:
    """The exponents up to ``full`` have one unit each, those up to ``last`` less, and then comes infinity."""

    full: int
    last: int
    has_infinity: bool

    @property
    def squeeze(self) -> float:
        return min(1, max(3, _OVERFLOW * self.full) / max(1, self.last - self.full))

    @property
    def end(self) -> float:
        return self.edges(inf if self.has_infinity else self.last)[1]

    def edges(self, exponent: float) -> tuple[float, float]:
        if exponent == inf:
            start = self.edges(self.last)[1] + 1 + self.full // 24
            return start, start + 1
        if exponent <= self.full:
            return exponent - 0.5, exponent + 0.5
        stop = self.full + 0.5 + (exponent - self.full) * self.squeeze
        return stop - self.squeeze, stop

    def middle(self, exponent: float) -> float:
        return sum(self.edges(exponent)) / 2

    def ticks(self) -> dict[float, Any]:
        exponents: list[Any] = integer_ticks(self.last if self.squeeze == 1 else self.full)
        ticks = {self.middle(a): a for a in exponents + [self.last] * (self.squeeze < 1)}
        return ticks | ({self.middle(inf): r"$\infty$"} if self.has_infinity else {})


def plot_staircase(
    names: Sequence[str],
    cells: Collection[Cell],
    covered: Collection[Cell],
    monomials: Collection[Cell],
    chosen: Collection[Cell],
    name: str = "",
    **options: Any,
) -> Any:
    """
    Return the picture of the ``cells``. The ``covered`` are the multiples of the ``chosen`` monomials.

    A cell has the exponent ``inf`` where that grows with the degree; such cells are drawn beyond the others.
    """
    across, up = (_axis([*cells, *monomials, (0, 0)], i) for i in (0, 1))
    sides = [across.end + 0.5, up.end + 0.5]
    inches = [min(5.5, 0.45 * side) for side in sides]
    size = max(1, min(7, *(45 * room / side for room, side in zip(inches, sides, strict=True))))
    canvas, inside, special = Canvas(options), set(covered), set(chosen)
    for colour, part in ((PALE_GREY, set(cells) - inside), (canvas.pale(0), inside)):
        for first, last, y in _runs(part):
            bottom, top = up.edges(y)
            canvas.region(rectangle(across.edges(first)[0], bottom, across.edges(last)[1], top), colour)
    if size >= 3:
        columns = [[(x + 0.5, -0.5), (x + 0.5, up.end)] for x in range(across.full + 1)]
        rows = [[(-0.5, y + 0.5), (across.end, y + 0.5)] for y in range(up.full + 1)]
        canvas.lines(columns + rows, "white", thickness=0.6, zorder=2)
    others = [cell for cell in monomials if cell not in special]
    for points, colour, width in (others, GREY, 0.55 * size), (list(chosen), RED, max(0.9 * size, 1.8)):
        canvas.marks([(across.middle(x), up.middle(y)) for x, y in points], colour, width, markeredgewidth=0)
    canvas.key(f"chosen monomials: {len(chosen)}", RED, "o")
    canvas.key(f"other monomials of the code: {len(monomials) - len(chosen)}", GREY, "o", markersize=4)
    canvas.key(f"multiples of the chosen: {len(covered)}", canvas.pale(0), "s", markersize=10)
    canvas.key(f"footprint: {len(cells) - len(covered)}", PALE_GREY, "s", markersize=10)
    return canvas.finish(
        inches[0] + 1,
        inches[1] + 0.9,
        typeset(name),
        axes_labels=[exponent_label(names, i) for i in (0, 1)],
        **labelled_ticks(across.ticks(), up.ticks() if len(names) > 1 else {0: ""}),
        aspect_ratio=inches[1] / sides[1] / (inches[0] / sides[0]),
        **extent(-0.5, -0.5, across.end, up.end),
    )


def _axis(cells: list[Cell], index: int) -> _Axis:
    full = max(cell[index] for cell in cells if inf not in cell)
    last = max(cell[index] for cell in cells if cell[index] < inf)
    return _Axis(int(full), int(last), any(cell[index] == inf for cell in cells))


def _runs(cells: set[Cell]) -> Iterator[tuple[float, float, float]]:
    """Yield the first and the last column of each run of neighbouring cells in a row, and that row."""
    ordered = enumerate(sorted(cells, key=lambda cell: cell[::-1]))
    for (y, _), run in groupby(ordered, key=lambda item: (item[1][1], item[1][0] - item[0])):
        xs = [x for _, (x, _) in run]
        yield xs[0], xs[-1], y
