"""Dask clusters that go wrong. Each is a scheduler and workers of its own, on the loopback interface."""

import json
import math
import os
import subprocess
import sys
import time
from contextlib import ExitStack

import numpy as np
import plain_naive
import pytest

from sage_wprm import parameter_table
from sage_wprm.search import guard, runner, spectra, workers
from sage_wprm.search.census import Census
from sage_wprm.search.workers import ClusterError

distributed = pytest.importorskip("distributed")

NODE = """
import asyncio, sys
role, path, *missing = sys.argv[1:]
sys.modules.update(dict.fromkeys(missing))
from distributed import Scheduler, Worker
async def serve():
    local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    local["scheduler_file"] = path
    async with Scheduler(port=0, **local) if role == "scheduler" else Worker(nthreads=1, **local) as node:
        await node.finished()
asyncio.run(serve())
"""


class Cluster:
    def __init__(self, folder, stack):
        self._file, self._stack = folder / "scheduler.json", stack
        self.scheduler = self._start("scheduler", "sage", "sage_wprm")
        give_up = time.monotonic() + 120
        while not (self._file.exists() and self._file.read_text().endswith("}")):
            assert time.monotonic() < give_up
            time.sleep(0.05)
        guard.collect_garbage()
        address = json.loads(self._file.read_text())["address"]
        self.client = stack.enter_context(distributed.Client(address, set_as_default=False))

    def add_worker(self, *missing):
        count, process = len(self.client.nthreads()), self._start("worker", "sage", *missing)
        self.client.wait_for_workers(count + 1, timeout=120)
        return process

    def _start(self, role, *missing):
        command = [sys.executable, "-c", NODE, role, self._file, *missing]
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
        process = subprocess.Popen(command, env=environment, cwd=self._file.parent, stderr=subprocess.DEVNULL)
        self._stack.enter_context(process)
        self._stack.callback(process.kill)
        return process


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as stack:
        yield Cluster(tmp_path, stack)


def census(copies):
    """The direct sum of codes [3, 2] has the enumerator (1 + 3x²)^copies."""
    matrix = np.kron(np.eye(copies), [[1, 1, 0], [0, 1, 1]]).astype(np.uint8)
    expected = [math.comb(copies, w // 2) * 3 ** (w // 2) * (1 - w % 2) for w in range(3 * copies + 1)]
    return Census(plain_naive.field_of_order(2), matrix, 0, "distribution", 5), expected


def finish(job, executor, tick=lambda: None):
    runner.Runner(None, executor).run(job, math.inf, tick)
    return spectra.distribution_from_words(2, job.counts())


def killing(process, job):
    """Return a tick that kills a process once some results are in."""

    def tick():
        if job.state.memory and not job.is_finished():
            process.kill()

    return tick


def test_one_mishap_after_another(cluster, monkeypatch, set_limit):
    monkeypatch.setattr(runner, "REMOTE_UNIT_SECONDS", 1e-4)
    client = cluster.client
    bare = cluster.add_worker("sage_wprm")
    for call in lambda: finish(census(3)[0], client), lambda: parameter_table(3, (1, 2), 2, executor=client):
        with pytest.raises(ClusterError, match="cannot load this release .*sage_wprm.*every node"):
            call()
    assert bare.poll() is None

    # The worker dies with units in hand, and the search waits for the next.
    bare.kill()
    while client.nthreads():
        time.sleep(0.05)
    victim = cluster.add_worker()
    job, expected = census(11)
    replacements = []

    def replace_worker():
        if job.state.memory and not replacements:
            assert not job.is_finished()
            victim.kill()
            replacements.append(cluster._start("worker", "sage"))

    with monkeypatch.context() as patch:
        patch.setattr(workers, "_PATIENCE_SECONDS", 0)
        patch.setattr(workers, "_RECOUNT_SECONDS", 0)
        with pytest.warns(RuntimeWarning, match="no workers"):
            assert finish(job, client.get_executor(), replace_worker) == expected

    from sage.rings.integer import Integer

    set_limit("matrix_entries", Integer(10) ** 9)
    assert parameter_table(5, (1, 1), 2, executor=client)[0].distance == 4

    with monkeypatch.context() as patch:
        patch.setattr(workers, "release", lambda: "older")
        with pytest.raises(ClusterError, match="has another release"):
            finish(census(3)[0], client)

    job, expected = census(11)
    with pytest.raises(ClusterError, match="Dask scheduler"):
        finish(job, client, killing(cluster.scheduler, job))
    assert finish(job, None) == expected
