from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_wprm.search import clock
from sage_wprm.search.sweeps import UNREACHABLE, cheapest_path, least_costs

shapes = st.tuples(st.integers(1, 4), st.integers(1, 2), st.integers(1, 3))


def never_falls(states):
    return all(a[0] <= b[0] and a[1] <= b[1] for a, b in pairwise(states))


def total(table, states):
    return sum(row[state] for row, state in zip(table, states, strict=True))


@given(shapes, st.sampled_from([2, 9, 40]), st.integers(0, 999))
def test_the_least_costs_are_those_of_all_paths(path, shape, most, seed):
    generator = np.random.RandomState(seed)
    gains, costs = generator.randint(most, size=shape), generator.randint(50, size=shape)
    costs[generator.rand(*shape) < 0.1] = 2**40
    walks = filter(never_falls, product(np.ndindex(*shape[1:]), repeat=shape[0]))
    outcomes = [(total(gains, states), total(costs, states)) for states in walks]
    expected = [
        min([UNREACHABLE, *(cost for gain, cost in outcomes if gain >= r)])
        for r in range(gains.max(axis=(1, 2)).sum() + 1)
    ]
    assert least_costs(gains, costs).tolist() == expected
    r = generator.randint(len(expected))
    if expected[r] < UNREACHABLE:
        states = cheapest_path(gains, costs, r)
        assert never_falls(states) and total(gains, states) >= r and total(costs, states) == expected[r]


def test_a_long_sweep_ends_at_the_time_limit(path):
    gains = np.full((100, 3, 100), 100)
    with pytest.raises(clock.TimeUp), clock.time_limit(-1):
        least_costs(gains, gains)
