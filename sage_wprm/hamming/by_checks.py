"""A light word of a code of high rate from its checks alone, where its own matrix would be far larger."""

from __future__ import annotations

from typing import NamedTuple

from ..search import syndromes
from ..search.field import Array
from ..search.levels import CheckedCode
from .control import Control, Options


class Lightest(NamedTuple):
    """A proved lower bound, and a word of that weight if one was found."""

    lower: int
    word: Array | None


def lightest_by_checks(code: CheckedCode, options: Options, seconds: float, lower: int = 1) -> Lightest:
    """
    Search for a lightest word outside the subcode, which must be proper, from the proved bound ``lower`` on.

    It stops after ``seconds``, or before a weight that needs too much memory. It keeps no checkpoint.
    """
    job = syndromes.SyndromeSearch(code, 1, syndromes.splits_up_to_symmetry(code, []))
    job.narrow(lower, code.length + 1)
    with Control(options, None, dict, seconds).running() as control:
        control.status = lambda: (f"d_1 from {job.lower()} on", 0.0, min(control.remaining(), _next(job)))
        control.run(job)
    support = job.support()
    return Lightest(job.lower(), code.word_on(support) if support else None)


def _next(job: syndromes.SyndromeSearch) -> float:
    return job.seconds_below(job.lower() + 1)
