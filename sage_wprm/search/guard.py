"""
What the main thread must look after while other threads work for it.

*Garbage.* Any thread may start the collector, but PARI crashes if another thread than the main one frees its
objects. So the collector is turned off, and the main thread runs it by hand.

*Interrupts.* One that is raised while a lock of a pool or a future is held leaves the lock shut for good, and
one that is raised in a callback of the collector is dropped. So they are held back until a safe moment.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import FrameType

Handler = Callable[[int, FrameType | None], object]

# Sage's alarms arrive through the handler of SIGINT.
_SIGNALS = signal.SIGINT, signal.SIGALRM, signal.SIGTERM
# Allocations between young collections, and collections of each generation between those of the next.
_THRESHOLDS = 700, 10, 1000


class _Guard:
    def __init__(self) -> None:
        self._collects = gc.isenabled()
        self._handlers = {n: handler for n in _SIGNALS if callable(handler := signal.getsignal(n))}
        self._is_holding = False
        self._held: BaseException | None = None

    def start(self) -> None:
        self._is_holding = True
        for number in self._handlers:
            _set_handler(number, self._hold)
        gc.disable()

    def stop(self) -> None:
        try:
            if self._collects:
                gc.enable()
            for number, handler in self._handlers.items():
                _set_handler(number, handler)
        finally:
            self._is_holding = False

    def collect(self) -> None:
        young, middle, old = map(int.__gt__, gc.get_count(), _THRESHOLDS)
        if self._collects and young:
            gc.collect(middle + (middle and old))

    def raise_held(self) -> None:
        held, self._held = self._held, None
        try:
            if held is not None:
                raise held
        finally:
            # While its last interrupt is referred to, Sage collects all garbage whenever an Integer dies.
            del held

    def _hold(self, number: int, frame: FrameType | None) -> None:
        try:
            self._handlers[number](number, frame)  # type: ignore[index]
        except BaseException as interrupt:
            # A second Ctrl-C gets through, in case an executor never returns.
            if not self._is_holding or self._held is not None:
                raise
            # Its frames would keep a pool alive, to be freed where a later interrupt can be dropped.
            self._held = interrupt.with_traceback(None)


_guard: _Guard | None = None
_dropped: list[BaseException] = []


@contextmanager
def keeping_interrupts() -> Iterator[None]:
    """In the block, an interrupt that Python drops in a callback is raised again at the next safe moment."""
    if not _is_main_thread():
        yield
        return
    report = sys.unraisablehook

    def keep(dropped: sys.UnraisableHookArgs) -> None:
        if isinstance(dropped.exc_value, KeyboardInterrupt):
            _dropped[:] = [dropped.exc_value]
        else:
            report(dropped)

    try:
        sys.unraisablehook = keep
        yield
    finally:
        sys.unraisablehook = report
        safe_moment()


@contextmanager
def beside_threads(collect_first: bool = False) -> Iterator[None]:
    """
    Guard a block in which other threads run. It must call :func:`safe_moment` often.

    Threads that are not ours may outlive the block: ``collect_first`` leaves them no old garbage to find.
    """
    global _guard
    if _guard or not _is_main_thread():
        yield
        return
    guard = _Guard()
    try:
        guard.start()
        _guard = guard
        if collect_first:
            gc.collect()
        yield
    finally:
        _guard = None
        try:
            guard.collect()
        finally:
            guard.stop()
        guard.raise_held()


def safe_moment() -> None:
    """Collect the garbage if that is due, and raise the interrupt that was held back, if any."""
    if _guard and _is_main_thread():
        _guard.collect()
        _guard.raise_held()
    if _dropped and _is_main_thread():
        raise _dropped.pop()
    # A signal that lands on another thread may wake this one before Sage has noted it, and then waits there.
    if (cysignals := sys.modules.get("cysignals.signals")) and _is_main_thread():
        cysignals.python_check_interrupt(signal.SIGINT, None)


def collect_garbage() -> None:
    """Leave no garbage for threads that are about to start, and that will live outside any guarded block."""
    with beside_threads(collect_first=True):
        pass


@contextmanager
def signals_blocked() -> Iterator[None]:
    """Threads that start in the block get no signals. Sage's handler is only safe on the main thread."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _set_handler(number: int, handler: Handler) -> None:
    if "cysignals" not in sys.modules:
        signal.signal(number, handler)
        return
    # Sage has its own handler below Python's, which signal.signal would remove.
    pysignals = import_module("cysignals.pysignals")
    below = pysignals.getossignal(number)
    try:
        pysignals.setsignal(number, handler)
    finally:
        pysignals.setossignal(number, below)


def _leave_in_child() -> None:
    """A pool forks its workers when it gets its first task, and they never come to the end of the block."""
    global _guard
    guard, _guard = _guard, None
    if guard:
        guard.stop()


os.register_at_fork(after_in_child=_leave_in_child)
