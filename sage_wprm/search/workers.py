"""Threads of our own, a caller's executor, or a Dask cluster, behind one face."""

from __future__ import annotations

import asyncio
import hashlib
import math
import pickle
import platform
import time
import uuid
import warnings
from collections.abc import Callable, Collection
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar

from . import guard
from .cores import usable_cores

T = TypeVar("T")

_POLL_SECONDS = 0.05
_RECOUNT_SECONDS = 2.0
_PATIENCE_SECONDS = 10.0
_INSTALL = "install the same release of sage_wprm on every node, and start the workers again"
# Dask's own unpickling kills a worker or a scheduler that lacks a module, and the task then never ends. So a
# task travels as bytes, and is opened by a function that every Python has.
_OPEN_PARCEL = "__import__('pickle').loads(parcel)()"


class ClusterError(RuntimeError):
    """The fault of a cluster, and not of the task that met it."""


class Workers:
    """Any executor. Use it within ``guard.beside_threads``."""

    def __init__(self, executor: Executor) -> None:
        self._executor = executor

    def count(self) -> int:
        return getattr(self._executor, "_max_workers", None) or usable_cores()

    def submit(self, function: Callable[..., T], *arguments: object) -> Future[T]:
        return self._executor.submit(function, *arguments)

    def finished(self, running: Collection[Future[T]]) -> set[Future[T]]:
        """Wait a moment for one of the futures, and return those that are done. Ctrl-C is raised here."""
        guard.safe_moment()
        return wait(running, _POLL_SECONDS, FIRST_COMPLETED).done

    def result(self, future: Future[T]) -> T:
        return future.result()

    def abandon(self, running: Collection[Future[T]]) -> None:
        for future in running:
            future.cancel()


class Threads(Workers):
    """A pool of our own. Close it."""

    def __init__(self, count: int) -> None:
        super().__init__(ThreadPoolExecutor(count, "sage_wprm"))

    def submit(self, function: Callable[..., T], *arguments: object) -> Future[T]:
        with guard.signals_blocked():
            return super().submit(function, *arguments)

    def abandon(self, running: Collection[Future[T]]) -> None:
        wait([future for future in running if not future.cancel()])

    def close(self) -> None:
        self._executor.shutdown(cancel_futures=True)
        del self._executor  # Threads have callbacks that run when they are freed, and that drop interrupts.


class DaskWorkers(Workers):
    """A worker checks its release before each task, since workers may join at any time."""

    def __init__(self, executor: Executor, client: Any) -> None:
        super().__init__(executor)
        self._client = client
        self._count, self._counted_at = 0, -math.inf
        self._warn_at = time.monotonic() + _PATIENCE_SECONDS

    def count(self) -> int:
        if time.monotonic() > self._counted_at + _RECOUNT_SECONDS:
            self._require_scheduler()
            try:
                with guard.beside_threads():
                    self._count = sum(self._client.nthreads(callback_timeout=1).values())
            except (OSError, asyncio.TimeoutError):  # A busy scheduler keeps its last count.
                self._require_scheduler()
            self._counted_at = time.monotonic()
        return max(1, self._count)

    def submit(self, function: Callable[..., T], *arguments: object) -> Future[T]:
        self._require_scheduler()
        parcel = pickle.dumps(partial(_run_on_release, release(), partial(function, *arguments)))
        # With a key, Dask does not hash the arguments to share results that never repeat.
        submit: Callable[..., Future[T]] = self._executor.submit
        return submit(eval, _OPEN_PARCEL, {"parcel": parcel}, key=f"sage_wprm-{uuid.uuid4().hex}")

    def finished(self, running: Collection[Future[T]]) -> set[Future[T]]:
        done = super().finished(running)
        if not done:
            self._require_scheduler()
            self._warn_if_empty()
        return done

    def result(self, future: Future[T]) -> T:
        if future.cancelled():
            self._require_scheduler()
            raise ClusterError("the Dask scheduler cancelled a task: it may be closing or restarting")
        if isinstance(error := future.exception(), ImportError):
            raise ClusterError(f"a Dask worker cannot load this release ({error}): {_INSTALL}") from error
        return future.result()

    def _require_scheduler(self) -> None:
        if self._client.status != "running":
            raise ClusterError(
                f"the connection to the Dask scheduler is lost (the client is {self._client.status}). "
                "Connect again and repeat the call: it goes on from what was proved, or from its checkpoint"
            )

    def _warn_if_empty(self) -> None:
        self.count()
        if self._count and self._warn_at < math.inf:
            self._warn_at = time.monotonic() + _PATIENCE_SECONDS
        elif time.monotonic() > self._warn_at:
            self._warn_at = math.inf
            message = "the Dask cluster has no workers; waiting for some"
            warnings.warn_explicit(message, RuntimeWarning, "sage_wprm", 0)


def workers_of(executor: Any) -> Workers:
    """Take a ``concurrent.futures.Executor``, a Dask client, or the executor of such a client."""
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    client = getattr(executor, "_client", None)
    return DaskWorkers(executor, client) if hasattr(client, "nthreads") else Workers(executor)


@cache
def release() -> str:
    """Return a digest of the package's Python files. Two checkouts may differ and have one version number."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        if not any(part.startswith(".") for part in path.parts[-2:]):  # Editors leave copies.
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def _run_on_release(wanted: str, task: Callable[[], T]) -> T:
    if release() != wanted:
        raise ClusterError(
            f"a Dask worker on {platform.node()} has another release ({release()}, not {wanted}): {_INSTALL}"
        )
    return task()
