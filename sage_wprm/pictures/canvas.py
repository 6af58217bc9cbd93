"""What the pictures share: Sage's primitives, colours, ticks, labels and the options of ``show``."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from numbers import Number
from types import SimpleNamespace
from typing import Any

from .labels import LABEL_WIDTH, visible_length

Point = tuple[float, float]

# These stay apart in print and for colour-blind readers. Seven and six give 42 different pairs.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = ("o", "s", "^", "D", "v", "p")
BLUE, RED, GREY, PALE_GREY = *_COLOURS[:2], "#777777", "#e6e6e6"

_GAP = (float("nan"), float("nan"))
_LEGEND = {"shadow": False, "handlelength": 1.5, "numpoints": 1, "markerscale": 1, "labelspacing": 0.5}
# Sage's default is "medium", which matplotlib's own font lacks.
_LEGEND_FONT = {"font_weight": "normal"}


def _plotting() -> Any:
    try:
        from sage.plot.colors import Color
        from sage.plot.graphics import Graphics
        from sage.plot.line import line2d
        from sage.plot.polygon import polygon2d
        from sage.plot.text import text
    except ImportError as error:
        raise ImportError(
            f"pictures need Sage's plotting, which is missing ({error}); "
            "with passagemath, install the package passagemath-plot"
        ) from error
    return SimpleNamespace(Color=Color, Graphics=Graphics, line=line2d, polygon=polygon2d, text=text)


class Canvas:
    """
    Collects primitives into one Sage ``Graphics`` object.

    The user's ``options`` are those of ``show``, and ``color``: one of Sage's colours, or a list of them.
    """

    def __init__(self, options: Mapping[str, Any]) -> None:
        self._sage, self._options = _plotting(), dict(options)
        chosen = self._options.pop("color", None)
        self._colours = _COLOURS if chosen is None else self._as_colours(chosen)
        self._parts: list[Any] = []
        self._keys: list[Any] = []
        self._labels: list[str] = []

    def _as_colours(self, value: Any) -> Sequence[str]:
        is_list = isinstance(value, (list, tuple)) and not any(isinstance(x, Number) for x in value)
        try:
            return [self._sage.Color(x).html_color() for x in (value if is_list and value else [value])]
        except (ValueError, TypeError):
            raise ValueError(
                f"color must be one of Sage's colours, or a list of them, not {value!r}"
            ) from None

    def colour(self, index: int) -> str:
        return self._colours[index % len(self._colours)]

    def pale(self, index: int) -> str:
        return self._sage.Color(self.colour(index)).blend(self._sage.Color("white"), 0.75).html_color()

    def style(self, index: int) -> tuple[str, str]:
        """Return the colour and the marker of a series."""
        return self.colour(index), _MARKERS[index % len(_MARKERS)]

    def marks(
        self, points: Sequence[Point], colour: str, size: float, marker: str = "o", **options: Any
    ) -> None:
        """Draw a marker at each point. ``size`` is its width in typographic points."""
        options = {"markerfacecolor": colour, "markeredgecolor": colour, "zorder": 4, **options}
        self.lines([points], colour, linestyle="", marker=marker, markersize=size, **options)

    def lines(self, paths: Iterable[Sequence[Point]], colour: str, **options: Any) -> None:
        """Draw separate paths as one primitive, which is far quicker to render than many."""
        points = [point for path in paths if path for point in (_GAP, *path)][1:]
        self._parts.extend(self._sage.line(points, color=colour, **options))

    def region(self, corners: Sequence[Point], colour: str, **options: Any) -> None:
        self._parts.extend(
            self._sage.polygon(corners, color=colour, **{"zorder": 1, "thickness": 0, **options})
        )

    def text(self, string: str, position: Point, colour: str = "black", **options: Any) -> None:
        # With a text that is not clipped, Sage crops the saved picture with no regard for the legend.
        self._parts.extend(self._sage.text(string, position, color=colour, zorder=5, clip=True, **options))

    def key(self, label: str, colour: str, marker: str | None = None, **options: Any) -> None:
        """Add an entry to the legend, and nothing to the picture."""
        options = {"linestyle": "", "markersize": 6, "markeredgecolor": colour, **options}
        self._keys.extend(self._sage.line([_GAP], color=colour, marker=marker, legend_label=label, **options))
        self._labels += label.splitlines()

    def finish(self, width: float, height: float, name: str = "", **defaults: Any) -> Any:
        """
        Return the picture, of this size in inches, with the legend beside it under the heading ``name``.

        The user's options override the ``defaults``.
        """
        graphics, options, shown = self._sage.Graphics(), self._options, {}
        # The keys have no coordinates, so they must not be the first that Sage measures.
        for primitive in self._parts + self._keys:
            graphics.add_primitive(primitive)
        graphics.set_legend_options(**_LEGEND, **_LEGEND_FONT)
        if name:
            graphics.set_legend_options(title=name)
            self._labels += name.splitlines()
        if self._labels and "legend_loc" not in options and options.get("show_legend", True):
            graphics.set_legend_options(loc="upper left", bbox_to_anchor=(1.02, 1), borderaxespad=0)
            width += 0.7 + 0.075 * min(max(map(visible_length, self._labels)), 2 * LABEL_WIDTH)
            height = max(height, 1 + 0.23 * len(self._labels))
        for option, value in options.items():
            if option in graphics.SHOW_OPTIONS:
                shown[option] = value
            elif option.startswith("legend_"):
                graphics.set_legend_options(**{option.removeprefix("legend_"): value})
            else:
                raise TypeError(f"options must be those of Sage's show, and {option!r} is not one")
        shared = {"frame": True, "axes": False, "axes_labels_size": 1.2, "show_legend": bool(self._labels)}
        graphics._set_extra_kwds({**shared, "figsize": (width, height), **defaults, **shown})
        return graphics


def integer_ticks(largest: int, most: int = 10) -> list[int]:
    """Return round natural numbers up to ``largest``, with at most ``most`` steps between them."""
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    return list(range(0, largest + 1, next(step for step in steps if largest // step <= most)))


def labelled_ticks(horizontal: Mapping[Any, Any], vertical: Mapping[Any, Any]) -> dict[str, Any]:
    """Return the options of ``show`` for ticks with these positions and labels."""
    axes = horizontal, vertical
    return {
        "ticks": [list(axis) for axis in axes],
        "tick_formatter": [list(map(str, axis.values())) for axis in axes],
    }


def extent(left: float, bottom: float, right: float, top: float) -> dict[str, Any]:
    """Return the options of ``show`` for exactly this rectangle."""
    return {"xmin": left, "xmax": right, "ymin": bottom, "ymax": top, "axes_pad": 0}


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
