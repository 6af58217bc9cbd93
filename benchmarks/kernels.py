"""
Low rate, large fields, linear algebra and theory, beside an earlier release on the same inputs.

    python kernels.py [--release FOLDER] [--only WORD]

FOLDER holds the earlier ``sage_wprm``, built. Each side of each row runs in a fresh process, on one thread,
so that no cache carries over. The times are of the processor. Without a release, only ours are printed.
"""

import argparse
import hashlib
import json
import os
import signal
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np
from peers import LinearCode, random_generator
from timing import RatioTable, describe_machine, duration

import sage_wprm as wprm

CAP_SECONDS = 20


class Row(NamedTuple):
    label: str
    # It returns the call to time, whose result must be the same in both releases unless it is None.
    prepare: Callable
    target: float | None = None


def of_random_code(function, q, length, dimension):
    return partial(getattr(wprm, function), LinearCode(random_generator(q, length, dimension)), threads=1)


def theory(*parameters):
    """The bounds may have improved, so they are not compared."""
    code = wprm.WPRMCode(*parameters)
    return lambda: code.hierarchy_bounds(seconds=0) and None


def footprints(*parameters):
    every = import_module("sage_wprm.hamming.footprints").projective_footprints
    return lambda: [values for values, _ in zip(every(*parameters), range(4), strict=False)]


def echelon(p, rows, columns):
    field = import_module("sage_wprm.search.field").field_of(p)
    matrix = field.random((rows, columns), np.random.RandomState(0))
    eliminate = import_module("sage_wprm.search.linear").echelon
    return lambda: eliminate(field, matrix)[0][:, -1].tolist()


def search_row(function, q, length, dimension, target=None):
    label = f"{function.replace('_', ' ')}, [{length}, {dimension}] q={q}"
    return Row(label, partial(of_random_code, function, q, length, dimension), target)


ROWS = [
    search_row("weight_distribution", 2, 1024, 28, 5),
    search_row("weight_distribution", 2, 2048, 27, 5),
    search_row("minimum_distance", 2, 1024, 28, 5),
    search_row("minimum_distance", 2, 2048, 27, 5),
    search_row("weight_distribution", 3, 1024, 17),
    search_row("weight_distribution", 7, 400, 10),
    search_row("weight_distribution", 16, 273, 8),
    search_row("minimum_distance", 263, 24, 11, 20),
    search_row("minimum_distance", 512, 24, 11, 20),
    search_row("minimum_distance", 729, 22, 10),
    Row("echelon form, 2500 x 5000 q=2", partial(echelon, 2, 2500, 5000)),
    Row("echelon form, 400 x 800 q=65521", partial(echelon, 65521, 400, 800)),
    Row("theory, q=257 (3,4,5) degree 23", partial(theory, 257, (3, 4, 5), 23), 5),
    Row("theory, q=7 (1,2,3,5) degree 20", partial(theory, 7, (1, 2, 3, 5), 20), 3),
    Row("theory, q=4 (1,1,2,3,5) degree 12", partial(theory, 4, (1, 1, 2, 3, 5), 12), 3),
    Row("footprints, q=4 (1,2,3,5,7,11) degree 22", partial(footprints, 4, (1, 2, 3, 5, 7, 11), 22), 3),
]


def measure(row):
    """Return the time and a digest of the answer, or ``None`` and what went wrong."""
    call = row.prepare()
    signal.setitimer(signal.ITIMER_PROF, CAP_SECONDS)
    started = time.process_time()
    try:
        answer = call()
    except ValueError as error:
        return None, str(error)
    seconds = time.process_time() - started
    return seconds, hashlib.sha256(str(answer).encode()).hexdigest()


def serve():
    """Measure each row that is asked for in a fork, so that Sage is imported once."""
    warnings.simplefilter("ignore")
    wprm.WPRMCode(3, (1, 1, 2), 3).hierarchy_bounds(seconds=0)
    wprm.minimum_distance(LinearCode(random_generator(2, 12, 5)), threads=1)
    print(json.dumps(wprm.__file__), flush=True)
    for line in sys.stdin:
        if not os.fork():
            print(json.dumps(measure(ROWS[int(line)])), flush=True)
            os._exit(0)
        status = os.wait()[1]
        if status:
            stopped = os.WIFSIGNALED(status) and os.WTERMSIG(status) == signal.SIGPROF
            print(json.dumps([CAP_SECONDS, None] if stopped else [None, "it crashed"]), flush=True)


class Side:
    """A process that runs the package in one folder."""

    def __init__(self, folder):
        self._process = subprocess.Popen(
            [sys.executable, __file__, "--serve"],
            env={**os.environ, "PYTHONPATH": str(folder)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        location = json.loads(self._process.stdout.readline())
        assert Path(location).is_relative_to(folder), location

    def measure(self, row):
        print(ROWS.index(row), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--release", type=os.path.abspath)
    parser.add_argument("--only", default="", help="the rows whose labels contain this")
    parser.add_argument("--serve", action="store_true", help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.serve:
        return serve()
    if given.release and not Path(given.release, "sage_wprm").is_dir():
        parser.error(f"{given.release} holds no sage_wprm")
    print(describe_machine())
    ours, theirs = Side(Path(wprm.__file__).parents[1]), given.release and Side(given.release)
    table = RatioTable("Kernels and theory", "release")
    for row in (row for row in ROWS if given.only in row.label):
        seconds, answer = ours.measure(row)
        assert seconds is not None and answer is not None, f"{row.label}: {answer or 'stopped'}"
        peer_seconds, peer_answer = theirs.measure(row) if theirs else (None, "no release")
        if peer_seconds is None:
            print(f"{row.label:52} {'':>10} {duration(seconds):>10}  ({peer_answer})", flush=True)
            continue
        assert peer_answer in (None, answer), row.label
        table.add(row.label + " (peer stopped)" * (peer_answer is None), peer_seconds, seconds, row.target)
    return bool(table.missed)


if __name__ == "__main__":
    sys.exit(main())
