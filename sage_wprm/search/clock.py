"""
The time limit of a call, for code that is far below it.

Long loops call :func:`heartbeat`, which moves the progress bar and ends the work once the time is up. As
with Ctrl-C, what was finished before must stay valid, and should be cached so that a later call goes on.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class TimeUp(BaseException):
    """Like an interrupt, it passes the handlers of errors. Whoever sets a limit catches it."""


class _Watch(NamedTuple):
    deadline: float = math.inf
    tick: Callable[[], None] | None = None


_UNLIMITED = _Watch()
_watch = ContextVar("watch", default=_UNLIMITED)


def heartbeat() -> None:
    deadline, tick = _watch.get()
    if tick:
        tick()
    if time.monotonic() > deadline:
        raise TimeUp


def seconds_left() -> float:
    return _watch.get().deadline - time.monotonic()


@contextmanager
def time_limit(seconds: float = math.inf, tick: Callable[[], None] | None = None) -> Iterator[None]:
    """Within the block, heartbeats call ``tick``, and raise after ``seconds`` or an earlier outer limit."""
    outer = _watch.get()
    with _watching(_Watch(min(outer.deadline, time.monotonic() + seconds), tick or outer.tick)):
        yield


@contextmanager
def unhurried() -> Iterator[None]:
    """Lift the limit, for the short work that puts results away."""
    with _watching(_UNLIMITED):
        yield


@contextmanager
def _watching(watch: _Watch) -> Iterator[None]:
    token = _watch.set(watch)
    try:
        yield
    finally:
        _watch.reset(token)
