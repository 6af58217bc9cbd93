r"""
The simplex `\{a \geq 0 : w \cdot a = d\}` with its lattice points.

The axes are `a_1` and `a_2`, and `a_0` is left out since the others determine it. With more weights, there is
one slice for each value of `(a_3, \dots, a_m)` that a lattice point has.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from math import ceil, sqrt
from typing import Any

from .canvas import GREY, RED, Canvas, extent, integer_ticks, labelled_ticks
from .labels import exponent_label, monomial, typeset

Exponent = tuple[int, ...]

_MOST_SLICES = 36
# The margins of the cell that holds a slice, as shares of its side. The caption goes in the upper one.
_MARGIN, _CAPTION = 0.08, 0.14


def plot_simplex(
    weights: Sequence[int],
    degree: int,
    names: Sequence[str],
    points: Collection[Exponent],
    marked: Collection[Exponent] | None = None,
    **options: Any,
) -> Any:
    """Return the picture. ``marked`` holds the points that do not decompose, if that was asked."""
    slices = _slices(points) or {(0,) * len(weights[3:]): []}
    columns = len(slices) if len(slices) <= 3 else ceil(sqrt(len(slices)))
    rows, sides = ceil(len(slices) / columns), [max(leg, 1) for leg in _legs(weights, degree)]
    step_x, step_y = sides[0] * (1 + 2 * _MARGIN), sides[1] * (1 + 2 * _MARGIN + _CAPTION * (len(names) > 3))
    left, bottom = -_MARGIN * sides[0], -_MARGIN * sides[1] if len(weights) > 2 else -step_y / 2
    right, top = left + columns * step_x, bottom + rows * step_y
    inches = min(5.5, 9 / columns), min(4.5, 8 / columns) if len(weights) > 2 else 0.6
    size = max(1, min(6, 36 * inches[0] / step_x, 36 * inches[1] / step_y))
    canvas, special = Canvas(options), set(marked or ())
    for index, (level, members) in enumerate(slices.items()):
        x, y = index % columns * step_x, (rows - 1 - index // columns) * step_y
        across, up = _legs(weights, degree - sum(w * a for w, a in zip(weights[3:], level, strict=True)))
        corners = [(x, y), (x + across, y), (x, y + up)]
        canvas.region(corners, canvas.pale(0))
        canvas.lines([corners + corners[:1]], GREY, thickness=1)
        places = {a: (x + (*a, 0)[1], y + (*a, 0, 0)[2]) for a in members}
        canvas.marks(
            [places[a] for a in members if a not in special], canvas.colour(0), size, markeredgewidth=0
        )
        canvas.marks([places[a] for a in members if a in special], RED, max(1.2 * size, 4), "D")
        if level:
            caption = f"slice ${monomial(names[3:], level)}$"
            canvas.text(caption, (x + sides[0] / 2, y + sides[1] * (1 + _CAPTION)), fontsize=10)
    borders = [[(left + i * step_x, bottom), (left + i * step_x, top)] for i in range(1, columns)]
    borders += [[(left, bottom + i * step_y), (right, bottom + i * step_y)] for i in range(1, rows)]
    canvas.lines(borders, "black", thickness=0.6)
    canvas.key(f"lattice points: {len(points)}", canvas.colour(0), "o")
    if marked is not None:
        canvas.key(f"not decomposable: {len(special)}", RED, "D")
    ticks = [integer_ticks(int(sides[i]), max(1, int(2 * inches[i]))) for i in (0, 1)]
    return canvas.finish(
        columns * inches[0] + 0.8,
        rows * inches[1] + 0.8,
        typeset(f"degree {degree} on P({', '.join(map(str, weights))})"),
        axes_labels=[exponent_label(names, i) for i in (1, 2)],
        **labelled_ticks(
            {column * step_x + a: a for column in range(columns) for a in ticks[0]},
            {row * step_y + a: a for row in range(rows) for a in ticks[1]} if len(weights) > 2 else {0: ""},
        ),
        **extent(left, bottom, right, top),
    )


def _slices(points: Collection[Exponent]) -> dict[Exponent, list[Exponent]]:
    slices: dict[Exponent, list[Exponent]] = defaultdict(list)
    for point in points:
        slices[point[3:]].append(point)
    if len(slices) > _MOST_SLICES:
        raise ValueError(f"a picture holds up to {_MOST_SLICES} slices, but this polytope has {len(slices)}")
    return dict(sorted(slices.items(), key=lambda item: item[0][::-1]))


def _legs(weights: Sequence[int], degree: int) -> list[float]:
    """Return the largest `a_1` and `a_2` in the simplex."""
    return [degree / weights[i] if i < len(weights) else 0 for i in (1, 2)]
