"""Searches that outlive a call, a process or a worker."""

import gc
import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from random import Random

import pytest
from naive import GF, LinearCode, matrix
from sage.coding import codes_catalog as codes
from sage.matrix.special import block_diagonal_matrix

import sage_wprm as wprm
from sage_wprm.codes.descriptions import describe
from sage_wprm.hamming import control
from sage_wprm.hamming.problems import problem_of
from sage_wprm.search import backend, runner

DATA = Path(__file__).parents[2] / "data"
compiled = pytest.mark.skipif(backend.current_path() == backend.PLAIN, reason="needs the compiled kernel")
GOLAY_HIERARCHY = (8, 12, 14, 15, 16, 18, 19, 20, 21, 22, 23, 24)
EVEN = matrix(GF(2), [[1, 1, 0], [0, 1, 1]])


def direct_sum(copies):
    return LinearCode(block_diagonal_matrix([EVEN] * copies))


def sum_distribution(copies):
    """The direct sum of codes [3, 2] has the enumerator (1 + 3x²)^copies."""
    x = GF(2).order().parent()["x"].gen()
    return ((1 + 3 * x**2) ** copies).padded_list(3 * copies + 1)


def run_python(source, *arguments, **options):
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([str(DATA.parent), str(Path(__file__).parent), *sys.path]),
    }
    command = [sys.executable, "-c", source, *map(str, arguments)]
    return subprocess.Popen(command, env=environment, text=True, **options)


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Inline(Executor):
    """Runs a tiny part of each unit at once, and fails after a number of them."""

    def __init__(self, units, error=KeyboardInterrupt):
        self.units, self.error = units, error

    def submit(self, function, *arguments):
        future, self.units = Future(), self.units - 1
        if self.units < 0:
            future.set_exception(self.error())
        else:
            future.set_result(function(*arguments[:-1], 0))
        return future


TASKS = {
    "hierarchy": lambda code, **options: wprm.weight_hierarchy(code, **options),
    "distance": lambda code, **options: wprm.minimum_distance(
        LinearCode(code.generator_matrix().tensor_product(EVEN)), **options
    ),
    "distribution": lambda code, **options: wprm.weight_distribution(code, **options),
    "spectra": lambda code, **options: wprm.higher_weight_spectra(code.shortened(range(6)), **options),
    "relative": lambda code, **options: wprm.relative_weight_hierarchy(
        code, LinearCode(matrix([[GF(2)(1)] * 24])), **options
    ),
}


def golay(shift=0):
    """The same code for each shift, but in another basis."""
    rows = list(codes.GolayCode(GF(2)).generator_matrix())
    return LinearCode(matrix(rows[shift % 12 :] + rows[: shift % 12]))


@pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)
def test_a_search_cut_into_many_calls_gives_the_same(task, tmp_path):
    path, found, calls = tmp_path / "état 1.json", None, 0
    while found is None:
        calls += 1
        try:
            found = task(golay(calls), checkpoint=path, executor=Inline(int(1.5**calls) - 1))
        except KeyboardInterrupt:
            assert calls < 40
    assert calls > 1 and found == task(golay())
    # A finished search is read back, with no more work.
    assert task(golay(), checkpoint=str(path), executor=Inline(0)) == found
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", TASKS)
def test_checkpoints_of_format_1_still_open(name, tmp_path):
    path = shutil.copy(DATA / f"checkpoint-1-{name}.json", tmp_path)
    assert TASKS[name](golay(), checkpoint=path) == TASKS[name](golay())


def test_foreign_and_damaged_checkpoints_are_refused_untouched(tmp_path):
    path = tmp_path / "state.json"
    assert wprm.minimum_distance(golay(), checkpoint=path) == 8
    text = path.read_text()
    for content, call, reason in [
        (
            text,
            lambda: wprm.minimum_distance(golay().punctured([0]), checkpoint=path),
            "another code, a .24, 12",
        ),
        (text, lambda: wprm.weight_hierarchy(golay(), checkpoint=path), "another task"),
        (text, lambda: wprm.weight_distribution(golay(), checkpoint=path), "another task"),
        (text[: len(text) // 2], None, "cut short"),
        ("", None, "cut short"),
        (json.dumps({**json.loads(text), "version": 2}), None, "version 2, newer than 1"),
        (text.replace("[8", "[9"), None, "checksum"),
        ("my notes", None, "not a checkpoint"),
    ]:
        path.write_text(content)
        with pytest.raises(ValueError, match=reason):
            call() if call else wprm.minimum_distance(golay(), checkpoint=path)
        assert path.read_text() == content
    with pytest.raises(ValueError, match="folder that does not exist"):
        wprm.minimum_distance(golay(), checkpoint=tmp_path / "missing" / "state.json")


@compiled
def test_the_same_call_goes_on_after_kill_9(tmp_path):
    path = tmp_path / "state.json"
    source = """
import sys, time
from test_long_runs import direct_sum
import sage_wprm
from sage_wprm.search import runner
def slowly(*arguments, run=runner.run_unit):
    time.sleep(0.05)
    return run(*arguments[:-1], 1e-4)
runner.run_unit = slowly
sage_wprm.weight_distribution(direct_sum(28), checkpoint=sys.argv[1])
"""
    with run_python(source, path) as process:
        try:
            wait_until(lambda: path.exists() and json.loads(path.read_text())["state"]["memory"])
        finally:
            process.kill()
    assert process.returncode == -signal.SIGKILL and json.loads(path.read_text())["state"]["pending"]
    assert wprm.weight_distribution(direct_sum(28), checkpoint=path) == sum_distribution(28)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_hopeless_search_and_keeps_what_was_proved(threads, monkeypatch):
    random, tick = Random(0), control.Control.tick
    code = LinearCode(matrix(GF(2), 200, 400, [random.getrandbits(1) for _ in range(200 * 400)]))
    before, sent = wprm.hierarchy_bounds(code), []

    def interrupting(self):
        has_proof = problem_of(describe(code)).profile.lower[1] > before.lower[0]
        if not sent and (has_proof or time.monotonic() > self.started + 30):
            sent.append(threading.Timer(0.03, os.kill, (os.getpid(), signal.SIGINT)))
            sent[0].start()
        tick(self)

    monkeypatch.setattr(control.Control, "tick", interrupting)
    with (
        pytest.warns(RuntimeWarning, match="estimated to take .* hierarchy_bounds"),
        pytest.raises(KeyboardInterrupt),
    ):
        wprm.minimum_distance(code, threads=threads)
    after = wprm.hierarchy_bounds(code)
    assert after.lower[0] > before.lower[0]
    assert wprm.minimum_distance(golay()) == 8


def test_a_lost_unit_is_an_error_and_is_done_again():
    code = golay()
    with pytest.raises(OSError):
        wprm.weight_hierarchy(code, executor=Inline(3, OSError))
    assert not wprm.hierarchy_bounds(code).is_exact()
    assert wprm.weight_hierarchy(code) == GOLAY_HIERARCHY


@compiled
def test_the_units_in_flight_are_bounded(monkeypatch):
    monkeypatch.setattr(runner, "REMOTE_UNIT_SECONDS", 1e-3)
    futures, most = [], []

    class Counting(ThreadPoolExecutor):
        def submit(self, *arguments):
            futures.append(super().submit(*arguments))
            most.append(sum(not future.done() for future in futures))
            return futures[-1]

    with Counting(3) as executor:
        assert wprm.weight_distribution(direct_sum(26), executor=executor) == sum_distribution(26)
    assert len(futures) > 6 >= max(most)


def test_workers_never_import_sage():
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        assert wprm.minimum_distance(golay(), executor=executor) == 8
        loaded = executor.submit(eval, "list(__import__('sys').modules)").result()
    assert "sage_wprm.search.job" in loaded and "sage" not in loaded


@compiled
def test_a_dask_cluster_that_loses_a_worker(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(runner, "REMOTE_UNIT_SECONDS", 0.02)
    gc.collect()  # The threads of the scheduler must find no PARI objects to free.
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with (
        distributed.LocalCluster(
            **settings, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        victims, tick, ticks = list(client.run(os.getpid).values())[:1], control.Control.tick, []

        def killing(self):
            ticks.append(self)
            if len(ticks) == 8:
                os.kill(victims.pop(), signal.SIGKILL)
            tick(self)

        monkeypatch.setattr(control.Control, "tick", killing)
        assert wprm.weight_distribution(direct_sum(31), executor=client.get_executor()) == sum_distribution(
            31
        )
        assert not victims
        assert wprm.weight_hierarchy(golay(), executor=client) == GOLAY_HIERARCHY


def test_progress_is_silent_in_scripts_and_shown_on_request(capsys):
    code = wprm.WPRMCode(9, (3, 4, 5), 82)
    code.hierarchy_bounds(0.3)
    assert capsys.readouterr() == ("", "")
    code.hierarchy_bounds(0.3, progress=True)
    shown = capsys.readouterr().err
    assert all(part in shown for part in ("d_", " in ", "..", "%", "left"))


def test_an_install_without_the_kernel_warns_once_and_agrees():
    source = """
import sys, warnings
sys.modules["sage_wprm.search._native"] = None
import naive, sage_wprm
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    for degree in 3, 6:
        print(sage_wprm.WPRMCode(3, (3, 1, 1), degree).weight_hierarchy("search"))
print(sum("no compiled kernel" in str(warning.message) for warning in caught))
"""
    with run_python(source, stdout=subprocess.PIPE) as process:
        assert process.stdout.read() == "(3, 6, 9, 12, 13)\n(2, 3, 5, 6, 8, 9, 11, 12, 13)\n1\n"


@compiled
def test_only_the_main_thread_collects_garbage(monkeypatch):
    """PARI crashes when another thread frees its objects."""
    collectors, run = set(), runner.run_unit

    def littering(*arguments):
        litter = [[] for _ in range(5000)]
        return litter and run(*arguments[:-1], 1e-3)

    def record(phase, info):
        collectors.add(threading.current_thread())

    monkeypatch.setattr(runner, "run_unit", littering)
    gc.callbacks.append(record)
    try:
        assert wprm.weight_distribution(direct_sum(26), threads=2) == sum_distribution(26)
    finally:
        gc.callbacks.remove(record)
    assert collectors == {threading.main_thread()} and gc.isenabled()
