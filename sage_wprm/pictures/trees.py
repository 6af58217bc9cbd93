"""Trees of boxes, drawn from the top down. One unit of the picture is one inch."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .canvas import GREY, PALE_GREY, Canvas, extent, rectangle
from .labels import typeset, visible_length

_NOTE_WIDTH = 32
# A generous mean width of a character, in the two fonts.
_TITLE_CHARACTER, _NOTE_CHARACTER = 0.095, 0.072
_LINE, _PADDING, _GAP = 0.21, 0.1, 0.3
# What matplotlib leaves around the axes.
_FIGURE_MARGIN = 0.3


@dataclass(frozen=True)
class Node:
    """A box. Its ``kind`` is ``"inner"``, or for a leaf ``"known"`` or ``"stuck"``."""

    title: str
    note: str
    kind: str
    children: Sequence[Node] = ()

    def note_lines(self) -> list[str]:
        return typeset(self.note, _NOTE_WIDTH).splitlines()

    def width(self) -> float:
        longest = max(map(visible_length, self.note_lines()), default=0)
        return max(len(self.title) * _TITLE_CHARACTER, longest * _NOTE_CHARACTER) + 2 * _PADDING

    def height(self) -> float:
        return (1 + len(self.note_lines())) * _LINE + 2 * _PADDING


@dataclass(frozen=True)
class Box:
    """A node, with the middle of its upper side."""

    node: Node
    x: float
    top: float

    def bounds(self) -> tuple[float, float, float, float]:
        half = self.node.width() / 2
        return self.x - half, self.top - self.node.height(), self.x + half, self.top


def layout(node: Node, top: float = 0) -> list[Box]:
    """Return the boxes of a tree, the root first and at `x = 0`. Subtrees are pushed as close as they fit."""
    placed: list[Box] = []
    roots = []
    for child in node.children:
        boxes = layout(child, top - node.height() - _GAP)
        roots.append(max((_clearance(old, new) for old in placed for new in boxes), default=0))
        placed += [Box(box.node, box.x + roots[-1], box.top) for box in boxes]
    middle = (roots[0] + roots[-1]) / 2 if roots else 0
    return [Box(node, 0, top), *(Box(box.node, box.x - middle, box.top) for box in placed)]


def _clearance(old: Box, new: Box) -> float:
    """Return how far ``new`` must move to lie to the right of ``old``, if they are side by side."""
    (_, bottom, right, top), (left, new_bottom, _, new_top) = old.bounds(), new.bounds()
    return right + _GAP - left if new_bottom < top + _GAP and bottom < new_top + _GAP else 0


def plot_tree(root: Node, **options: Any) -> Any:
    canvas, boxes = Canvas(options), layout(root)
    colours = {"inner": PALE_GREY, "known": canvas.pale(0), "stuck": canvas.pale(1)}
    for box in boxes:
        node, (_, bottom, _, _) = box.node, box.bounds()
        corners = rectangle(*box.bounds())
        canvas.region(corners, colours[node.kind])
        children = (other for other in boxes if any(other.node is child for child in node.children))
        middle = bottom - _GAP / 2
        edges = [[(box.x, bottom), (box.x, middle), (b.x, middle), (b.x, b.top)] for b in children]
        canvas.lines([corners + corners[:1], *edges], GREY, thickness=1)
        canvas.text(
            typeset(node.title, len(node.title)), (box.x, box.top - _PADDING - 0.4 * _LINE), fontsize=11
        )
        for number, line in enumerate(node.note_lines(), 1):
            canvas.text(line, (box.x, box.top - _PADDING - (number + 0.6) * _LINE), fontsize=9)
    lefts, bottoms, rights, _ = zip(*(box.bounds() for box in boxes), strict=True)
    left, bottom, right, top = min(lefts) - 0.05, min(bottoms) - 0.05, max(rights) + 0.05, 0.05
    width, height = right - left + _FIGURE_MARGIN, top - bottom + _FIGURE_MARGIN
    return canvas.finish(width, height, frame=False, **extent(left, bottom, right, top))
