"""The policy of the searches, on a clock that moves only when it is read."""

import math
import time
from contextlib import suppress
from itertools import count

import numpy as np
import plain_naive
import pytest

from sage_wprm.hamming.control import Control, Options
from sage_wprm.hamming.profile import Profile
from sage_wprm.hamming.searches import Searches
from sage_wprm.search import backend, clock

pytestmark = pytest.mark.skipif(backend.current_path() == backend.PLAIN, reason="needs the compiled kernel")


@pytest.fixture(autouse=True)
def counting_clock(monkeypatch):
    readings = count()
    monkeypatch.setattr(time, "monotonic", lambda: next(readings) / 1000)


def random_profile(length, dimension):
    redundancy = np.random.default_rng(0).integers(0, 2, (dimension, length - dimension))
    profile = Profile(
        plain_naive.field_of_order(2), np.hstack([np.eye(dimension), redundancy]).astype(np.uint8)
    )
    profile.add_chain([], "greedy chain")
    return profile


def run(searches, wanted, seconds=math.inf):
    with Control(Options(threads=1), None, dict, seconds).running() as control:
        searches.run(wanted, control)
    return control


def test_a_small_budget_over_all_ranks_raises_the_distance():
    profile = random_profile(500, 250)
    run(Searches(profile, list, list), range(1, 251), 0.6)
    assert profile.lower[1] >= 3


def test_a_budget_that_settles_nothing_moves_both_ends():
    profile = random_profile(300, 150)
    before = profile.upper[1]
    run(Searches(profile, list, list), [1], 0.6)
    assert profile.lower[1] >= 3 and profile.upper[1] < before


def test_the_time_limit_ends_a_search_without_a_budget():
    profile = random_profile(300, 150)  # Its distance would take years.
    with suppress(clock.TimeUp), clock.time_limit(0.6):
        run(Searches(profile, list, list), [1])
    assert 1 < profile.lower[1] < profile.upper[1]


def test_a_job_of_an_unknown_kind_is_refused():
    with pytest.raises(ValueError, match="kind 'oracle': upgrade"):
        Searches(random_profile(6, 3), list, list).restore([{"question": ["oracle", False, 1, 3]}])
