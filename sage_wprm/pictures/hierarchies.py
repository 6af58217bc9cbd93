"""Weight hierarchies, with the intervals that are still open."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from .canvas import GREY, Canvas, integer_ticks, labelled_ticks
from .labels import as_text

# With more values than this, marks would touch, and curves take their place.
_MOST_MARKS = 60
# The height of the strip that shows the open r of one code, as a share of the range of the weights.
_STRIP = 0.035

Interval = tuple[int, int]


def plot_bounds(series: Iterable[tuple[Any, Sequence[Any], Sequence[Any]]], **options: Any) -> Any:
    """
    Return the picture of `d_r` against `r` for some codes.

    INPUT:

    - ``series`` -- triples of a label, the lower bounds and the upper bounds, which start at `r = 1`
    - ``options`` -- options of Sage's ``show``, and ``color``

    An exact value is a filled mark, and an open interval a bar with hollow ends. Long hierarchies are curves,
    shaded between the bounds. Ticks below the axis show every `r` that is open, however small its interval.

    EXAMPLES::

        sage: from sage_wprm.pictures.hierarchies import plot_bounds
        sage: plot_bounds([("C", (3, 5, 9), (3, 6, 9))])
        Graphics object consisting of ... graphics primitives
    """
    codes = [(label, _intervals(label, lower, upper)) for label, lower, upper in series]
    width = max([1, *(len(intervals) for _, intervals in codes)])
    height = max([1, *(high for _, intervals in codes for _, high in intervals)])
    # The axis starts at the tick below the least weight.
    least = min((intervals[0][0] for _, intervals in codes if intervals), default=0)
    step = (integer_ticks(height - least + 1)[1:] or [1])[0]
    base = max(0, (least - 1) // step * step)
    strip = _STRIP * (height - base)
    canvas, strips, has_marks = Canvas(options), 0, width <= _MOST_MARKS
    for index, (label, intervals) in enumerate(codes):
        colour, marker = canvas.style(index)
        if has_marks:
            # Codes often share a value, so each is moved aside a little.
            shift = (index - (len(codes) - 1) / 2) * min(0.6 / len(codes), width / 70)
            _draw_marks(canvas, intervals, shift, colour, marker, min(6, 2 + 80 / width))
        else:
            _draw_curves(canvas, intervals, colour, marker, (index + 0.5) / len(codes))
        open_ranks = [r for r, (low, high) in enumerate(intervals, 1) if low < high]
        if open_ranks:
            strips += 1
            top, bottom = (base - (strips + offset) * strip for offset in (-0.3, 0.4))
            canvas.lines(([(r, bottom), (r, top)] for r in open_ranks), colour, thickness=1.5)
        note = f"\n{len(open_ranks)} of {len(intervals)} values open" if open_ranks else ""
        canvas.key(as_text(label) + note, colour, marker, linestyle="-")
    if strips:
        canvas.lines([[(0, base), (width + 1, base)]], GREY, thickness=0.5)
        canvas.key("below the axis: $d_r$ is open", GREY, "|", markersize=8, markeredgewidth=1.5)
    return canvas.finish(
        7,
        4.8,
        axes_labels=["$r$", "$d_r$"],
        **labelled_ticks(
            {r: r for r in integer_ticks(width, 12)[1:]},
            {d: d for d in range(base, height + 1, step)},
        ),
        xmin=0.5,
        xmax=width + 0.5,
        ymin=base - (strips + 0.4) * strip if strips else base,
        ymax=height,
    )


def _intervals(label: Any, lower: Sequence[Any], upper: Sequence[Any]) -> list[Interval]:
    if len(lower) != len(upper):
        raise ValueError(
            f"{label} must have as many lower as upper bounds, not {len(lower)} and {len(upper)}"
        )
    intervals = [(int(low), int(high)) for low, high in zip(lower, upper, strict=True)]
    for r, (low, high) in enumerate(intervals, 1):
        if not 0 <= low <= high:
            raise ValueError(f"{label} must have 0 <= lower <= upper, not {low} and {high} for r = {r}")
    return intervals


def _draw_marks(
    canvas: Canvas, intervals: list[Interval], shift: float, colour: str, marker: str, size: float
) -> None:
    bars = [[(r + shift, low), (r + shift, high)] for r, (low, high) in enumerate(intervals, 1)]
    open_bars = [bar for bar in bars if bar[0] != bar[1]]
    canvas.lines([[bar[0] for bar in bars]], colour, thickness=0.7, alpha=0.35)
    canvas.marks([low for low, high in bars if low == high], colour, size, marker)
    canvas.lines(open_bars, colour, thickness=1.5, zorder=3)
    canvas.marks([end for bar in open_bars for end in bar], colour, size, marker, markerfacecolor="white")


def _draw_curves(canvas: Canvas, intervals: list[Interval], colour: str, marker: str, phase: float) -> None:
    lower, upper = ([(r, interval[side]) for r, interval in enumerate(intervals, 1)] for side in (0, 1))
    if lower != upper:
        canvas.region(lower + upper[::-1], colour, alpha=0.25)
        canvas.lines([upper], colour, thickness=0.8, linestyle="--")
    canvas.lines([lower], colour, thickness=1.3)
    # A few marks tell the curves apart in black and white.
    gap = -(-len(lower) // 8)
    canvas.marks(
        [a for a, b in list(zip(lower, upper, strict=True))[int(phase * gap) :: gap] if a == b],
        colour,
        4,
        marker,
    )
