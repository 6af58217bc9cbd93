"""The surroundings of one search: its workers, its time budget, its progress bar and its checkpoint."""

from __future__ import annotations

import math
import os
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from typing import Any

from ..search import clock, guard
from ..search.checkpoint import Checkpoint, fingerprint
from ..search.field import Array, Field
from ..search.job import Job
from ..search.progress import Progress, Status, duration
from ..search.runner import Runner

CHECKPOINT_SECONDS = 1.0
HOPELESS_SECONDS = 7 * 86_400


@dataclass(frozen=True)
class Options:
    threads: int | None = None
    progress: bool | None = None
    executor: Any = None
    checkpoint: str | os.PathLike[str] | None = None
    automorphisms: tuple[tuple[int, ...], ...] = ()


class Control:
    """Runs jobs, and on the way reports ``status()`` and stores ``snapshot()``."""

    def __init__(
        self,
        options: Options,
        file: Checkpoint | None,
        snapshot: Callable[[], Any],
        seconds: float = math.inf,
    ) -> None:
        self.runner = Runner(options.threads, options.executor)
        self.started = time.monotonic()
        self.status: Callable[[], Status] = lambda: ("", 0.0, 0.0)
        self._budget_end = self.started + seconds
        self._limit_end = self.started + clock.seconds_left()
        self._progress = Progress(options.progress)
        self._file, self._snapshot = file, snapshot
        self._saved_at = self.started

    @property
    def deadline(self) -> float:
        return min(self._budget_end, self._limit_end)

    @property
    def has_budget(self) -> bool:
        return self.deadline < math.inf

    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def capacity(self) -> float:
        """Return the seconds of work on one thread that still fit."""
        return self.remaining() * self.runner.workers()

    @contextmanager
    def off_budget(self) -> Iterator[None]:
        """Do not count the time of the block against the budget. The limit of the call still holds."""
        started = time.monotonic()
        yield
        self._budget_end += time.monotonic() - started

    def run(self, job: Job, seconds: float = math.inf) -> None:
        clock.heartbeat()
        self.runner.run(job, min(seconds, self.remaining()), self.tick)

    def tick(self) -> None:
        guard.safe_moment()
        self._progress.update(self.status)
        if self._file and time.monotonic() > self._saved_at + CHECKPOINT_SECONDS:
            self.save()

    def save(self) -> None:
        if self._file:
            with clock.unhurried():
                self._file.write(self._snapshot())
            self._saved_at = time.monotonic()

    def warn_if_hopeless(self, seconds: float, advice: str) -> bool:
        if seconds < HOPELESS_SECONDS or (seconds := seconds / self.runner.workers()) < HOPELESS_SECONDS:
            return False
        message = f"this search is estimated to take {duration(seconds)}. Press Ctrl-C to stop it. {advice}"
        # Python shows a warning once for each place, but every hopeless call should say so.
        warnings.warn_explicit(message.strip(), RuntimeWarning, "sage_wprm", 0)
        return True

    @contextmanager
    def running(self) -> Iterator[Control]:
        with guard.keeping_interrupts(), self._file.reserved() if self._file else nullcontext():
            # A file that cannot be written should fail the call now, not after hours of work.
            self.save()
            try:
                yield self
            finally:
                self.runner.close()
                self._progress.close()
                self.save()


def open_checkpoint(options: Options, field: Field, matrix: Array, free: int, task: str) -> Checkpoint | None:
    if options.checkpoint is None:
        return None
    return Checkpoint(options.checkpoint, fingerprint(field, matrix, free), task)
