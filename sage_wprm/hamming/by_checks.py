"""
A lightest word from the checks alone.

At high rate the code's own matrix is far larger than they are. With sparse checks the search may be over
before the theory would have begun.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ..search import clusters, syndromes
from ..search.field import Array
from ..search.levels import CheckedCode, LevelSearch
from ..search.progress import Status
from ..search.sparse import SparseChecks
from .control import Control, Options


class Lightest(NamedTuple):
    """A proved lower bound, and a word of that weight if one was found."""

    lower: int
    word: Array | None


def lightest_by_checks(code: CheckedCode, options: Options, seconds: float, lower: int = 1) -> Lightest:
    """
    Search for a lightest word outside the subcode, which must be proper, from the proved bound ``lower`` on.

    It stops after ``seconds``, or at a weight that is out of its reach. It keeps no checkpoint.
    """
    job = _furthest_reaching(code, seconds)
    job.narrow(lower, code.length + 1)
    with Control(options, None, dict, seconds).running() as control:

        def status() -> Status:
            left = min(control.remaining(), job.seconds_below(job.lower() + 1) / control.runner.workers())
            return f"d_1 at least {job.lower()}", control.elapsed() / (control.elapsed() + left + 1e-9), left

        control.status = status
        while not job.is_finished() and control.remaining() > 0:
            if job.seconds_below(job.lower() + 1) == math.inf:
                break
            control.run(job, max(0.2, job.seconds_spent / 4))
    support = job.support()
    return Lightest(job.lower(), code.word_on(support) if support else None)


def _furthest_reaching(code: CheckedCode, seconds: float) -> LevelSearch:
    """Compare the two searches on the first weight that takes the syndromes a noticeable time."""
    field, (count, length), sparse = code.field, code.checks.shape, SparseChecks(code.field, code.checks)
    for weight in range(1, count + 2):
        if (rival := syndromes.best_plan(field, count, length, weight).seconds) > min(seconds, 1):
            break
    # That weight may be out of reach for both, and the syndromes then still serve the lower ones.
    rival = min(rival, 10 * min(seconds, 1))

    def cluster_seconds() -> float:
        return clusters.weight_seconds(field, sparse.sparsity, length // 2, weight)

    if cluster_seconds() > rival / 10:
        sparse.glance(min(seconds, 1) / 4)
        sparse.improve(min(seconds / 4, 1, cluster_seconds() / 10))
    if cluster_seconds() < rival:
        rows = clusters.sparse_rows(sparse.rows)
        return clusters.ClusterSearch(code, code.divisor(), rows, code.orbits_to_meet([]))
    return syndromes.SyndromeSearch(code, code.divisor(), syndromes.splits_up_to_symmetry(code, []))
