"""Rate against relative distance."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from .canvas import GREY, Canvas, Point, extent
from .labels import as_text

# In typographic points: the side of the axes at its least, and the width and the height of a digit.
_SIDE, _DIGIT, _LINE = 290, 5.5, 9
_MARGIN = 0.09
_SIDES = (1, 0), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1), (0, 1), (0, -1)

Box = tuple[float, float, float, float]


class _Mark(NamedTuple):
    low: float
    high: float
    rate: float
    degree: int | None

    @property
    def place(self) -> Point:
        return self.low, self.rate


def plot_rates(series: Iterable[tuple[Any, Iterable[Sequence[Any]]]], **options: Any) -> Any:
    """
    Return the picture of `k / n` against `d / n` for some families of codes.

    INPUT:

    - ``series`` -- pairs of a label and a list of ``(n, k, d_lower, d_upper)``, each perhaps with a degree
    - ``options`` -- options of Sage's ``show``, and ``color``

    An exact distance is a filled mark. An open one is a hollow mark at the lower bound, with a bar to the
    upper bound. A zero code has no distance, and is left out. A mark that would hide another is a ring
    around it. Degrees are written beside the marks where there is room.

    EXAMPLES::

        sage: from sage_wprm.pictures.rates import plot_rates
        sage: plot_rates([("GF(5)", [(31, 7, 15, 15), (31, 10, 9, 11)])])
        Graphics object consisting of ... graphics primitives
    """
    families = [(label, [_checked(label, row) for row in rows if row[1]]) for label, rows in series]
    marks = [mark for _, rows in families for mark in rows]
    size = 6 if len(marks) <= 150 else 3.5
    left, right = _span([end for mark in marks for end in (mark.low, mark.high)])
    bottom, top = _span([mark.rate for mark in marks])
    canvas, covered = Canvas(options), Counter[Point]()
    for index, (label, rows) in enumerate(families):
        _draw_family(canvas, rows, *canvas.style(index), size, covered)
        canvas.key(as_text(label), *canvas.style(index))
    _write_degrees(canvas, [rows for _, rows in families], (left, bottom, right, top), covered)
    if any(mark.low < mark.high for mark in marks):
        canvas.key("open interval", GREY, "o", linestyle="-", markerfacecolor="white")
    if any(mark.degree is not None for mark in marks):
        canvas.key("degree", GREY, "$1$", markeredgewidth=0, markersize=7)
    if right + top > 1:
        canvas.lines([[(0, 1), (1, 0)]], GREY, linestyle=":", zorder=2)
        canvas.key("$k + d = n$", GREY, linestyle=":")
    names = ["relative distance $d/n$", "rate $k/n$"]
    aspect_ratio = (right - left) / (top - bottom)
    return canvas.finish(
        5.8, 5.4, axes_labels=names, aspect_ratio=aspect_ratio, **extent(left, bottom, right, top)
    )


def _checked(label: Any, row: Sequence[Any]) -> _Mark:
    n, k, low, high = map(int, row[:4])
    if not (0 < k <= n and 0 <= low <= high <= n):
        raise ValueError(f"{label} must have 0 <= k <= n and 0 <= d_lower <= d_upper <= n, not {tuple(row)}")
    return _Mark(low / n, high / n, k / n, int(row[4]) if len(row) > 4 else None)


def _span(values: list[float]) -> tuple[float, float]:
    least, most = min(values, default=0), max(values, default=1)
    margin = _MARGIN * (most - least or most or 1)
    return least - margin, most + margin


def _draw_family(
    canvas: Canvas, marks: list[_Mark], colour: str, marker: str, size: float, covered: Counter[Point]
) -> None:
    """``covered`` counts the families that have a mark at each place."""
    bars = [[mark.place, (mark.high, mark.rate)] for mark in marks if mark.low < mark.high]
    canvas.lines(bars, colour, thickness=1, zorder=3)
    canvas.marks([end for _, end in bars], colour, size, "|")
    groups: dict[tuple[int, str], list[Point]] = defaultdict(list)
    for place, is_exact in dict.fromkeys((mark.place, mark.low == mark.high) for mark in marks):
        groups[covered[place], "none" if covered[place] else colour if is_exact else "white"].append(place)
    for (depth, face), places in groups.items():
        canvas.marks(places, colour, size * (1 + 0.75 * depth), marker, markerfacecolor=face)
    covered.update({mark.place for mark in marks})


def _write_degrees(canvas: Canvas, families: list[list[_Mark]], frame: Box, covered: Counter[Point]) -> None:
    """Take the first free side of each mark."""
    left, bottom, right, top = frame
    unit = (right - left) / _SIDE, (top - bottom) / _SIDE  # A typographic point along each axis.
    radii = {place: 2 + 2 * count for place, count in covered.items()}
    taken: list[Box] = [(x / unit[0], y / unit[1], radius, radius) for (x, y), radius in radii.items()]
    for index, marks in enumerate(families):
        degrees: dict[Point, set[int]] = defaultdict(set)
        for mark in marks:
            if mark.degree is not None:
                degrees[mark.place].add(mark.degree)
        for place, numbers in degrees.items():
            text = _ranges(sorted(numbers))
            width, height, radius = _DIGIT * len(text) / 2, _LINE / 2, radii[place] + 1
            for across, up in _SIDES:
                x = place[0] / unit[0] + across * (width + radius)
                y = place[1] / unit[1] + up * (height + radius * (1 - abs(across) / 2))
                is_inside = left < (x - width) * unit[0] and (x + width) * unit[0] < right
                if is_inside and not any(_meet((x, y, width, height), box) for box in taken):
                    taken.append((x, y, width, height))
                    canvas.text(text, (x * unit[0], y * unit[1]), canvas.colour(index), fontsize=8)
                    break


def _ranges(numbers: list[int]) -> str:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])]
    texts = [str(run[0]) if len(run) == 1 else f"{run[0]}\N{EN DASH}{run[-1]}" for run in runs]
    return ",".join(texts) if len(texts) <= 2 else f"{texts[0]},\N{HORIZONTAL ELLIPSIS}"


def _meet(box: Box, other: Box) -> bool:
    """A box is its middle, and half its width and height."""
    return abs(box[0] - other[0]) < box[2] + other[2] and abs(box[1] - other[1]) < box[3] + other[3]
