"""A progress bar that appears only for long work, and by default only where somebody is watching."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any

_QUIET_SECONDS = 2.0
_REFRESH_SECONDS = 0.25

Status = tuple[str, float, float]


class Progress:
    """Shows a text, the share done and the seconds left, or NaN. ``wanted=None`` asks who is watching."""

    def __init__(self, wanted: bool | None) -> None:
        self._wanted = wanted
        self._due = time.monotonic() + (0 if wanted else _QUIET_SECONDS)
        self._bar: Any = None

    def update(self, status: Callable[[], Status]) -> None:
        if self._wanted is False or time.monotonic() < self._due:
            return
        if not (self._wanted or is_watched()):
            self._wanted = False
            return
        text, share, seconds_left = status()
        if self._bar is None:
            layout = "{desc}: {percentage:5.1f}%|{bar}| {elapsed} spent{postfix}"
            self._bar = progress_bar(total=1.0, desc=text, bar_format=layout)
        self._bar.n = min(1.0, max(0.0, share))
        self._bar.set_description_str(text, refresh=False)
        self._bar.set_postfix_str("" if math.isnan(seconds_left) else f"about {duration(seconds_left)} left")
        self._due = time.monotonic() + _REFRESH_SECONDS

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def is_watched() -> bool:
    """Return whether this is a terminal or a notebook, and not a script's pipe or a doctest."""
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    return _in_notebook() or (hasattr(sys.stderr, "isatty") and sys.stderr.isatty())


def progress_bar(**options: Any) -> Any:
    """Return a tqdm bar, which is a widget in a notebook that has widgets."""
    if _in_notebook() and _has_widgets():
        from tqdm.notebook import tqdm
    else:
        from tqdm import tqdm
    return tqdm(leave=False, **options)


def duration(seconds: float) -> str:
    for name, size in ("years", 31_557_600), ("days", 86_400), ("hours", 3600), ("minutes", 60):
        if seconds >= 2 * size:
            return f"{seconds / size:.0f} {name}" if seconds < 1e4 * size else f"{seconds / size:.0e} {name}"
    return f"{seconds:.0f} s"


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


def _has_widgets() -> bool:
    # tqdm's widget fails on ipywidgets 6, which Debian 12 has.
    return find_spec("ipywidgets") is not None and hasattr(import_module("ipywidgets").FloatProgress, "style")
