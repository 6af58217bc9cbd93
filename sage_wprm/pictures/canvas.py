"""What the pictures share: Sage's primitives, colours, ticks, labels and the options of ``show``."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from textwrap import fill
from types import SimpleNamespace
from typing import Any

from .. import _compat  # noqa: F401

# isort: split
from sage.misc.latex import LatexExpr

Point = tuple[float, float]

# These stay apart in print and for colour-blind readers. Seven and six give 42 different pairs.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = ("o", "s", "^", "D", "v", "p")
BLUE, RED, GREY, PALE_BLUE, PALE_RED, PALE_GREY = *_COLOURS[:2], "#777777", "#bfdff2", "#f9dcc4", "#e6e6e6"

_GAP = (float("nan"), float("nan"))
_LABEL_WIDTH = 36
_LEGEND = {"shadow": False, "handlelength": 1.5, "numpoints": 1, "markerscale": 1, "labelspacing": 0.5}
# Sage's default is "medium", which matplotlib's own font lacks.
_LEGEND_FONT = {"font_weight": "normal"}


def _plotting() -> Any:
    try:
        from sage.plot.graphics import Graphics
        from sage.plot.line import line2d
        from sage.plot.polygon import polygon2d
        from sage.plot.text import text
    except ImportError as error:
        raise ImportError(
            f"pictures need Sage's plotting, which is missing ({error}); "
            "with passagemath, install the package passagemath-plot"
        ) from error
    return SimpleNamespace(Graphics=Graphics, line=line2d, polygon=polygon2d, text=text)


class Canvas:
    """Collects primitives into one Sage ``Graphics`` object."""

    def __init__(self) -> None:
        self._sage = _plotting()
        self._parts: list[Any] = []
        self._keys: list[Any] = []
        self._labels: list[str] = []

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

    def text(self, string: str, position: Point, **options: Any) -> None:
        # With a text that is not clipped, Sage crops the saved picture with no regard for the legend.
        self._parts.extend(self._sage.text(string, position, color="black", zorder=5, clip=True, **options))

    def key(self, label: str, colour: str, marker: str | None = None, **options: Any) -> None:
        """Add an entry to the legend, and nothing to the picture."""
        options = {"linestyle": "", "markersize": 6, "markeredgecolor": colour, **options}
        self._keys.extend(self._sage.line([_GAP], color=colour, marker=marker, legend_label=label, **options))
        self._labels += label.splitlines()

    def finish(self, options: dict[str, Any], width: float, height: float, **defaults: Any) -> Any:
        """
        Return the picture, of this size in inches, with the legend beside it.

        The user's ``options`` for ``show`` override the ``defaults``.
        """
        graphics, shown = self._sage.Graphics(), {}
        # The keys have no coordinates, so they must not be the first that Sage measures.
        for primitive in self._parts + self._keys:
            graphics.add_primitive(primitive)
        graphics.set_legend_options(**_LEGEND, **_LEGEND_FONT)
        if self._labels and "legend_loc" not in options and options.get("show_legend", True):
            graphics.set_legend_options(loc="upper left", bbox_to_anchor=(1.02, 1), borderaxespad=0)
            width += 0.7 + 0.075 * min(max(map(len, self._labels)), 2 * _LABEL_WIDTH)
            height = max(height, 1 + 0.23 * len(self._labels))
        for name, value in options.items():
            if name in graphics.SHOW_OPTIONS:
                shown[name] = value
            elif name.startswith("legend_"):
                graphics.set_legend_options(**{name.removeprefix("legend_"): value})
            else:
                raise TypeError(f"options must be those of Sage's show, and {name!r} is not one")
        shared = {"frame": True, "axes": False, "axes_labels_size": 1.2, "show_legend": bool(self._labels)}
        graphics._set_extra_kwds({**shared, "figsize": (width, height), **defaults, **shown})
        return graphics


def series_style(index: int) -> tuple[str, str]:
    """Return the colour and the marker of a series."""
    return _COLOURS[index % len(_COLOURS)], _MARKERS[index % len(_MARKERS)]


def as_text(label: Any) -> str:
    """Return a label so that matplotlib shows it as it is. Only a ``LatexExpr`` is typeset."""
    if isinstance(label, LatexExpr):
        return f"${label}$"
    text = fill(str(label), _LABEL_WIDTH, break_on_hyphens=False).replace("$", r"\$")
    # A legend drops the labels that start with an underscore.
    return f" {text}" if text[:1] in ("", "_") else text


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


def exponent_label(names: Sequence[str], index: int) -> str:
    return f"exponent of {names[index]}" if index < len(names) else ""


def extent(left: float, bottom: float, right: float, top: float) -> dict[str, Any]:
    """Return the options of ``show`` for exactly this rectangle."""
    return {"xmin": left, "xmax": right, "ymin": bottom, "ymax": top, "axes_pad": 0}


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
