"""Every plan that Python makes is one that the kernel accepts, however extreme the shape."""

import math

import numpy as np
import plain_naive as naive
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from sage_wprm import limits
from sage_wprm.search import backend, sampling, syndromes, words
from sage_wprm.search.job import Tree, run_unit

pytestmark = pytest.mark.skipif(backend.current_path() == backend.PLAIN, reason="the twins refuse nothing")


@st.composite
def shapes(draw):
    """Draw a field order, a length up to 10^5, and a dimension within 35 of either end."""
    q = draw(st.sampled_from([2, 2, 3, 4, 9, 27, 251, 256, 257, 289]))
    near_end = draw(st.integers(1, 35))
    n = near_end + draw(st.sampled_from([1, 7, 32, 33, 100, 1000, 10**4, 10**5 - 35]))
    return q, n, draw(st.sampled_from([near_end, n - near_end]))


@settings(max_examples=60)
@given(shapes(), st.floats(0, 1))
@example((2, 1024, 28), 0.42)
def test_stages_of_words(shape, share):
    q, n, k = shape
    field, bound = naive.field_of_order(q), 2 + int(share * (n - k))
    redundancy = np.zeros((k, n - k), dtype=field.dtype)
    for weight in range(1, min(k, bound - 1, 36) + 1):
        _, tail, size = words._stage(field, backend.current_path(), k, n, weight, bound)
        # With nothing to beat, the kernel checks its options and returns.
        tree = Tree("words", redundancy, (weight, tail, size, 0, 0, 0))
        assert run_unit(field, tree, (0,), 0, 0) == (None, [])


@pytest.mark.parametrize("weight, tail", [(15, 14), (27, 26), (28, 27)])
def test_a_long_tail_with_a_small_table(weight, tail):
    field = naive.field_of_order(2)
    rows = weight + 2 if weight < 28 else weight
    tree = Tree("words", np.eye(rows, dtype=np.uint8), (weight, tail, 1, 0, 99, 0))
    assert run_unit(field, tree, (0,), 0, 10)[1][0] == 2 * weight


@settings(max_examples=60)
@given(shapes(), st.integers(1, 12), st.sampled_from([10**4, 10**6, 10**7]))
def test_plans_of_syndromes(monkeypatch, shape, weight, memory):
    q, n, k = shape
    monkeypatch.setattr(limits, "search_bytes", memory)
    field, checks = naive.field_of_order(q), min(n - k, 35)
    plan = syndromes.best_plan(field, checks, n, weight)
    if plan.seconds < math.inf:
        options = checks, (weight + 1) // 2, weight // 2, *plan[1:]
        tree = Tree("syndromes", np.zeros((checks, n), dtype=field.dtype), options)
        # This unit begins after the last leaf.
        assert run_unit(field, tree, (10**6,), 0, 0) == (None, [])


@given(shapes(), st.floats(0, 1), st.sampled_from([1, 1, 2, 12]))
def test_plans_of_sampling(shape, share, r):
    q, n, k = shape
    field, bound, r = naive.field_of_order(q), 2 + int(share * (n - k)), min(r, k)
    plan = sampling.best_plan(field, backend.current_path(), k, n, r, bound, False)
    tree = Tree("sampling", np.zeros((k, n - k), dtype=field.dtype), (r, 0, bound, 0, 0, 0, *plan))
    assert run_unit(field, tree, (0,), 0, 0) == (None, [])
