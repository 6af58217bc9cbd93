"""Interrupts and garbage collection while threads or workers run."""

import faulthandler
import gc
import math
import os
import random
import signal
import sys
import time
import weakref
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import plain_naive
import pytest

from sage_wprm.search import backend, guard, runner, spectra
from sage_wprm.search.census import Census
from sage_wprm.search.runner import Runner

compiled = pytest.mark.skipif(backend.current_path() == backend.PLAIN, reason="needs the compiled kernel")
# For a longer hunt: SAGE_WPRM_ALARMS=5000 pytest tests/search/test_guard.py
ALARMS = int(os.environ.get("SAGE_WPRM_ALARMS", 100))


def census(copies):
    """The direct sum of codes [3, 2] has the enumerator (1 + 3x²)^copies."""
    matrix = np.kron(np.eye(copies), [[1, 1, 0], [0, 1, 1]]).astype(np.uint8)
    return Census(plain_naive.field_of_order(2), matrix, 0, "distribution", 7)


def finish(job, threads, executor=None, seconds=math.inf, tick=lambda: None):
    workers = Runner(threads, executor)
    try:
        workers.run(job, seconds, tick)
    finally:
        workers.close()


def is_right(job, copies):
    expected = [math.comb(copies, w // 2) * 3 ** (w // 2) * (1 - w % 2) for w in range(3 * copies + 1)]
    return spectra.distribution_from_words(2, job.counts()) == expected


@pytest.fixture(params=["Sage's", "Python's"])
def alarm(request):
    """A function that raises ``KeyboardInterrupt`` after some seconds."""
    if request.param == "Sage's":
        yield pytest.importorskip("cysignals.alarm").alarm
        return
    pysignals = pytest.importorskip("cysignals.pysignals")
    with pysignals.changesignal(signal.SIGALRM, signal.default_int_handler):
        yield lambda seconds: signal.setitimer(signal.ITIMER_REAL, seconds)


@compiled
@pytest.mark.parametrize("own_pool", [False, True])
def test_no_alarm_is_lost_or_hangs(alarm, own_pool, monkeypatch):
    monkeypatch.setattr(runner, "THREAD_UNIT_SECONDS", 2e-4)
    monkeypatch.setattr(runner, "REMOTE_UNIT_SECONDS", 2e-4)
    monkeypatch.setattr(gc, "collect", lambda generation=0, collect=gc.collect: collect(generation))
    rng, job, handler = random.Random(0), census(24), signal.getsignal(signal.SIGINT)

    def litter():
        """Callbacks of the collector drop the exceptions that are raised in them."""
        for _ in range(300 * (not gc.isenabled())):
            cycle = Cycle()
            cycle.itself = cycle

    class Cycle:
        def __del__(self):
            sum(range(20))

    faulthandler.dump_traceback_later(600, exit=True, file=sys.__stderr__)
    try:
        with ThreadPoolExecutor(2) as pool:
            for _ in range(ALARMS):
                gc.collect(1)
                with pytest.raises(KeyboardInterrupt), guard.keeping_interrupts():
                    alarm(rng.uniform(1e-5, 4e-3))
                    give_up = time.monotonic() + 20
                    while time.monotonic() < give_up:
                        finish(job, 2, pool if own_pool else None, rng.uniform(0, 3e-3), litter)
                assert gc.isenabled() and signal.getsignal(signal.SIGINT) is handler
    finally:
        faulthandler.cancel_dump_traceback_later()


def test_an_interrupt_waits_for_a_safe_moment_but_a_second_does_not(alarm):
    reached = []
    for count in 1, 2:
        with pytest.raises(KeyboardInterrupt), guard.beside_threads():
            for _ in range(count):
                signal.raise_signal(signal.SIGALRM)
                time.sleep(1e-3)
            reached.append(count)
            guard.safe_moment()
            reached.append("past the safe moment")
    assert reached == [1] and gc.isenabled()


def test_nothing_keeps_an_interrupt_that_was_held_back():
    class Interrupt(KeyboardInterrupt):
        pass

    def interrupt(number, frame):
        raise Interrupt

    pysignals = pytest.importorskip("cysignals.pysignals")
    with pysignals.changesignal(signal.SIGALRM, interrupt), guard.beside_threads():
        signal.raise_signal(signal.SIGALRM)
        try:
            guard.safe_moment()
        except Interrupt as caught:
            reference = weakref.ref(caught)
        assert reference() is None


def test_an_interrupt_that_sage_notes_after_the_wake_up_is_raised_at_a_safe_moment():
    alarm, handler = pytest.importorskip("cysignals.alarm").alarm, signal.getsignal(signal.SIGINT)
    woken = []
    guard._set_handler(signal.SIGINT, lambda number, frame: woken.append(number))
    try:
        alarm(1e-3)
        for _ in range(2000):
            if not woken:
                time.sleep(0.01)
    finally:
        guard._set_handler(signal.SIGINT, handler)
    time.sleep(0.05)
    with pytest.raises(KeyboardInterrupt):
        guard.safe_moment()


def test_an_interrupt_in_a_finalizer_is_not_dropped():
    class Interrupted:
        def __del__(self):
            raise KeyboardInterrupt

    hook = sys.unraisablehook
    with guard.keeping_interrupts():
        Interrupted()
        with pytest.raises(KeyboardInterrupt):
            guard.safe_moment()
    assert sys.unraisablehook is hook


def test_a_collector_that_was_off_stays_off():
    gc.disable()
    try:
        finish(census(9), 2)
        assert not gc.isenabled()
    finally:
        gc.enable()


def interrupt_handler_name():
    return signal.getsignal(signal.SIGINT).__name__


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forked_workers_collect_their_garbage():
    with ProcessPoolExecutor(2, get_context("fork")) as pool:
        finish(job := census(9), None, pool)
        assert is_right(job, 9) and pool.submit(gc.isenabled).result()
        assert pool.submit(interrupt_handler_name).result() == interrupt_handler_name()
