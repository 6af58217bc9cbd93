"""Shared by the benchmarks: time a call, and print a table of ratios beside a peer."""

import gc
import platform
import time
from importlib import import_module
from statistics import geometric_mean


def best_time(run, prepare=None, repeats=3, budget=2.0):
    """
    Return the least seconds that ``run`` takes, and its last result.

    Before each run, ``prepare`` makes its argument afresh and off the clock, so that no cache carries over.
    Repeating stops once the runs have used ``budget`` seconds.
    """
    times = []
    while len(times) < repeats and sum(times) < budget:
        arguments = () if prepare is None else (prepare(),)
        gc.collect()
        started = time.perf_counter()
        result = run(*arguments)
        times.append(time.perf_counter() - started)
    return min(times), result


def duration(seconds):
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1000:.3g} ms"


def describe_machine():
    sage = import_module("sage.version").version
    kernel = import_module("sage_wprm.search.backend").current_path()
    return f"Sage {sage}, Python {platform.python_version()}, {platform.machine()}, kernel path {kernel}"


class RatioTable:
    """Prints each row as it is measured. A ratio is the peer's time over ours."""

    def __init__(self, title, peer, width=52, digits=1):
        self.ratios, self.missed, self._width, self._digits = [], [], width, digits
        print(f"\n{title}\n{'':{width}} {peer:>10} {'sage_wprm':>10} {'ratio':>9}  target", flush=True)

    def add(self, label, peer_seconds, our_seconds, target=None):
        ratio = peer_seconds / our_seconds
        self.ratios.append(ratio)
        verdict = "" if target is None else f"{target}, {'met' if ratio >= target else 'MISSED'}"
        if target is not None and ratio < target:
            self.missed.append(label)
        times = f"{duration(peer_seconds):>10} {duration(our_seconds):>10}"
        print(f"{label:{self._width}} {times} {ratio:9.{self._digits}f}  {verdict}".rstrip(), flush=True)

    def geometric_mean(self):
        return geometric_mean(self.ratios)
