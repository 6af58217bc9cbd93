"""Running a job's units: in this thread, on a pool of threads, or on any executor."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Container
from concurrent.futures import Future
from functools import partial
from typing import Any

from . import backend, guard
from .cores import usable_cores
from .field import Field
from .job import Job, Numbers, Outcome, Tree, Unit, run_unit
from .workers import Threads, Workers, workers_of

# Short units keep Ctrl-C quick. Units for other processes are longer, to hide the cost of sending them.
THREAD_UNIT_SECONDS = 0.1
REMOTE_UNIT_SECONDS = 1.0
_FIRST_UNIT_SECONDS = 0.004
# An executor's threads also run between slices. Collecting all of Sage's garbage would slow short calls down.
_FULL_COLLECTION_AFTER_SECONDS = 1.0


class Runner:
    """The workers of one call. Close it when the call ends."""

    def __init__(self, threads: int | None, executor: Any) -> None:
        self._remote = None if executor is None else workers_of(executor)
        self._threads = threads or (0 if self._remote else usable_cores())
        self._pool: Threads | None = None
        self._collect_at = time.monotonic() + _FULL_COLLECTION_AFTER_SECONDS

    @property
    def is_remote(self) -> bool:
        return self._remote is not None

    def workers(self) -> int:
        return self._remote.count() if self._remote and not self._threads else self._threads

    def run(self, job: Job, seconds: float, tick: Callable[[], None]) -> None:
        """Work on ``job`` until it is finished or ``seconds`` have passed, calling ``tick`` now and then."""
        deadline = time.monotonic() + seconds
        if self._remote:
            if is_due := time.monotonic() > self._collect_at:
                self._collect_at = math.inf
            with guard.beside_threads(collect_first=is_due):
                self._spread(job, self._remote, deadline, tick)
            return
        # The plain path holds the interpreter's lock, and most jobs end before threads would have started.
        workers = self.workers() if backend.native(job.field) else 1
        alone = max(0.0, _FIRST_UNIT_SECONDS - job.seconds_spent) if workers > 1 else math.inf
        self._run_here(job, min(deadline, time.monotonic() + alone), tick)
        if workers > 1 and not job.is_finished():
            with guard.beside_threads():
                self._pool = self._pool or Threads(workers)
                self._spread(job, self._pool, deadline, tick)

    def close(self) -> None:
        if self._pool:
            with guard.beside_threads():
                self._pool.close()
                self._pool = None

    def _run_here(self, job: Job, deadline: float, tick: Callable[[], None]) -> None:
        while (now := time.monotonic()) < deadline and (work := _next_unit(job, ())):
            unit, tree = work
            seconds = min(THREAD_UNIT_SECONDS, deadline - now)
            job.absorb(unit, run_unit(job.field, tree, unit.path, unit.floor, seconds))
            job.seconds_spent += time.monotonic() - now
            tick()

    def _spread(self, job: Job, executor: Workers, deadline: float, tick: Callable[[], None]) -> None:
        workers = self.workers()
        longest = REMOTE_UNIT_SECONDS if self.is_remote else THREAD_UNIT_SECONDS
        # Threads share our clock, so they can all work up to the deadline and stop there together.
        run = run_unit if self.is_remote else partial(_run_before, deadline)
        # A second unit waits behind each one, so that no worker idles during a round trip.
        slots = 2 * workers
        running: dict[Future[Outcome | None], Unit] = {}
        try:
            while not job.is_finished():
                now = time.monotonic()
                while (
                    now < deadline
                    and len(running) < slots
                    and (work := _next_unit(job, set(running.values())))
                ):
                    unit, tree = work
                    # A unit can only be split when it comes back. So it comes back early while there are too
                    # few to go round, and the others never wait more than a small share of the time so far.
                    seconds = job.seconds_spent / workers / 20 if len(job.state.pending) >= slots else 0
                    if self.is_remote:
                        seconds = min(seconds, (deadline - now) * workers / slots)
                    seconds = max(longest / 20, min(longest, seconds))
                    running[executor.submit(run, job.field, tree, unit.path, unit.floor, seconds)] = unit
                if not running or now > deadline + 2 * longest:
                    return
                busy = min(workers, len(running))
                for future in executor.finished(running):
                    unit = running.pop(future)
                    if outcome := executor.result(future):
                        job.absorb(unit, outcome, stock=3 * slots)
                job.seconds_spent += busy * (time.monotonic() - now)
                tick()
        finally:
            executor.abandon(running)


def _run_before(
    deadline: float, field: Field, tree: Tree, path: Numbers, floor: int, seconds: float
) -> Outcome | None:
    left = deadline - time.monotonic()
    return run_unit(field, tree, path, floor, min(seconds, left)) if left > 0 else None


def _next_unit(job: Job, running: Container[Unit]) -> tuple[Unit, Tree] | None:
    while not job.is_finished():
        unit = next((unit for unit in job.state.pending if unit not in running), None)
        if unit is None:
            if not job.open_next():
                return None
        elif tree := job.tree(unit.tree):
            return unit, tree
        else:
            job.absorb(unit, (None, []))
    return None
