"""Running the tasks of a table, here or on an executor, and keeping what they find."""

from __future__ import annotations

import time
import warnings
from collections import deque
from collections.abc import Iterable
from concurrent.futures import BrokenExecutor, CancelledError, Future
from typing import Any

from ...search import clock, guard
from ...search.progress import Progress, Status
from ...search.workers import ClusterError, Workers, workers_of
from . import tasks
from .storage import ResultFile, Results, add_result
from .tasks import Request, Result, Task


class TaskRunner:
    """Fills ``results`` and ``errors``. Both are whole at all times, also after Ctrl-C."""

    def __init__(self, file: ResultFile | None, progress: bool | None) -> None:
        self.results: Results = file.read() if file else {}
        self.errors: dict[Task, str] = {}
        self._file, self._progress = file, Progress(progress)
        self._is_saved = True
        self._done = self._total = 0
        self._started = time.monotonic()

    def has(self, request: Request) -> bool:
        return request.task in self.results and request.is_met_by(self.results[request.task])

    def take(self, task: Task, result: Result) -> None:
        add_result(self.results, task, result)
        self._is_saved = False

    def run(self, requests: Iterable[Request], executor: Any) -> None:
        pending = deque(request for request in requests if not self.has(request))
        self._total, self._started = len(pending), time.monotonic()
        # A file that cannot be written should fail the call now, not after hours of work.
        self._is_saved = self._is_saved and not pending
        self._save()
        try:
            if executor is not None and pending:
                with guard.beside_threads(collect_first=True):
                    self._spread(pending, workers_of(executor))
            with guard.keeping_interrupts():
                self._run_here(pending)
        finally:
            self._progress.close()
            self._save()

    def _run_here(self, pending: deque[Request]) -> None:
        while pending:
            self._progress.update(self._status)
            request = pending.popleft()
            if self.has(request):  # Another sweep on the same file was quicker.
                self._done += 1
                continue
            try:
                outcome: Result | BaseException = tasks.compute(request)
            except Exception as error:
                outcome = error
            self._finish(request.task, outcome)

    def _spread(self, pending: deque[Request], workers: Workers) -> None:
        """Run the requests on the executor. If it breaks, those that it never got stay pending."""
        running: dict[Future[Result], Task] = {}
        is_broken = False
        try:
            while running or (pending and not is_broken):
                # A cluster may grow, so its size is asked for again. A second task waits behind each.
                slots = 2 * workers.count() if pending and not is_broken else 0
                try:
                    while pending and len(running) < slots:
                        request = pending[0]._replace(threads=pending[0].threads or 1)
                        running[workers.submit(tasks.compute, request)] = request.task
                        pending.popleft()
                except BrokenExecutor as error:
                    is_broken = True
                    message = f"the executor broke ({error}), so the rest of the table is computed here"
                    warnings.warn(message, RuntimeWarning, stacklevel=5)
                for future in workers.finished(running):
                    self._finish(running.pop(future), _outcome(workers, future))
                self._tick()
        finally:
            workers.abandon(running)

    def _finish(self, task: Task, outcome: Result | BaseException) -> None:
        if isinstance(outcome, Result):
            self.take(task, outcome)
        else:
            self.errors[task] = describe(outcome)
        self._done += 1
        self._tick()

    def _tick(self) -> None:
        guard.safe_moment()
        if self._file and self._file.is_due(self.results):
            self._save()
        self._progress.update(self._status)
        clock.heartbeat()

    def _save(self) -> None:
        if self._file and not self._is_saved:
            self._file.write(self.results)
            self._is_saved = True

    def _status(self) -> Status:
        done, total = self._done, self._total
        left = (time.monotonic() - self._started) * (total - done) / max(1, done)
        return f"{done} of {total} codes", done / total, left


def describe(error: BaseException) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")


def _outcome(workers: Workers, future: Future[Result]) -> Result | BaseException:
    """Return the result of a task or its error. A fault of the cluster ends the sweep instead."""
    try:
        return workers.result(future)
    except ClusterError:
        raise
    except BaseException as error:
        if isinstance(error, CancelledError) or error is future.exception():
            return error
        raise
