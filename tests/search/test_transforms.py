"""The transforms, on each path, against a list of all words."""

import json
import math
import random

import numpy as np
import plain_naive as naive
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from whole_jobs import finish

from sage_wprm.search import backend, census, spectra, transforms
from sage_wprm.search.census import Census
from sage_wprm.search.job import Tree, run_unit

choices = st.integers(0, 2**16).map(random.Random)
codes = naive.matrices(
    orders=(2, 2, 3, 4, 5, 7, 8, 9, 11, 25, 27), most_rows=9, most_columns=20, most_words=800
)


def weights_of(q, matrix):
    """The weight of the word of each message, through tables of the naive operations."""
    sums, products = (
        np.array([[operation(q, a, b) for b in range(q)] for a in range(q)], dtype=np.uint8)
        for operation in (naive.add, naive.multiply)
    )
    words = np.zeros((1, matrix.shape[1]), dtype=np.uint8)
    for row in matrix:
        words = np.vstack([sums[words, multiple] for multiple in products[:, row]])
    return np.count_nonzero(words, axis=1)


@given(codes, choices)
def test_distribution_in_the_smallest_units_on_changing_paths(monkeypatch, case, rng):
    q, matrix = case
    assume(len(matrix) > 1)
    job = Census(naive.field_of_order(q), matrix, 0, "transform", rng.randrange(1, len(matrix)))
    counts = finish(job, rng, monkeypatch).counts()
    assert spectra.distribution_from_words(q, counts) == naive.distribution(q, matrix)


@given(codes, choices)
def test_the_lightest_word_outside_a_subcode(path, case, rng):
    q, matrix = case
    assume(len(matrix) > 1)
    (k, n), free = matrix.shape, rng.choice([0, rng.randrange(len(matrix))])
    expected = naive.distance(q, matrix, free)
    bound = rng.choice([n + 1, expected + 1, expected])
    job = transforms.TransformSearch(naive.field_of_order(q), matrix, free, bound, rng.randrange(1, k))
    job.narrow(rng.choice([1, expected]), n + 1)
    assert finish(job, rng).upper() == expected
    if bound > expected:
        assert len(job.zeros()) == n - expected
        assert naive.relative_rank(q, matrix, free, job.zeros()) < k - free


SHORT = [(2, 14, 1), (3, 8, 1), (4, 7, 1), (5, 5, 1), (7, 5, 1), (17, 3, 1)]
# These copies make more readings than a counter holds.
LONG = [(2, 6, 2300), (3, 4, 3400), (9, 4, 300), (32, 3, 40)]


@pytest.mark.parametrize("q, rows, copies", SHORT + LONG)
def test_every_spread(path, q, rows, copies):
    field = naive.field_of_order(q)
    matrix = np.hstack(
        [np.eye(rows, dtype=np.uint8), field.random((rows, 30 - rows), np.random.RandomState(q))]
    )
    weights, wide, tail = copies * weights_of(q, matrix), np.tile(matrix, copies), rows - 1
    spreads = [spread for spread in range(tail * field.degree) if field.characteristic**spread <= 1024]
    for spread in spreads[: 1 if path == backend.PLAIN else None]:
        _, counts = run_unit(field, Tree("transform", wide, (tail, spread)), (0,), 0, 100)
        found = spectra.distribution_from_words(q, np.array(counts).reshape(2, -1))
        assert found == np.bincount(weights, minlength=30 * copies + 1).tolist()
        tree = Tree("lightest", wide, (tail, spread, rows, 30 * copies + 1, 0))
        weight, number, first = run_unit(field, tree, (0,), 0, 100)[1]
        assert weight == weights[1:].min() == weights[first + q * number]


@given(st.sampled_from(sorted(naive.MODULI)), st.integers(1, 35), st.sampled_from([35, 99, 1024, 40_000]))
def test_the_kernel_accepts_every_plan(q, rows, length):
    field = naive.field_of_order(q)
    seconds, tail, spread = transforms.plan(field, rows, length, counting=False)
    assume(seconds < math.inf and backend.native(field))
    # A unit that starts past the last child is checked and set up, but has no leaf.
    tree = Tree("lightest", np.ones((rows, length), dtype=np.uint8), (tail, spread, rows, length, 0))
    assert run_unit(field, tree, (2,), 0, 0) == (None, [])


def test_a_stored_search_covers_the_messages_that_its_paths_name(path):
    """Checkpoints hold these paths: all but the last two coefficients, the first that is not 0 being 1."""
    field = naive.field_of_order(3)
    matrix = np.hstack([np.eye(5, dtype=np.uint8), field.random((5, 40), np.random.RandomState(3))])
    stored = json.loads(
        '{"parameters": [46, 2], "pending": [[[], [1, 2, 1], 2]], "memory": [true, 46, null], "seconds": 1}'
    )
    job = transforms.TransformSearch(field, matrix, 0, *stored["parameters"])
    job.restore(stored)
    inside = [
        word for message, word in naive.words(3, matrix).items() if message >= (1, 2, 1) and message < (2,)
    ]
    assert finish(job, random.Random(0)).upper() == min(map(np.count_nonzero, inside))
    assert json.loads(json.dumps(job.stored()))["memory"] == [True, job.upper(), list(job.zeros())]


def test_a_long_code_is_counted_by_the_transform(path):
    """The simplex code has one non-zero weight."""
    simplex = (np.arange(1, 2**14) >> np.arange(14)[:, None] & 1).astype(np.uint8)
    job = finish(census.word_census(naive.field_of_order(2), simplex), random.Random(0))
    assert job.parameters[0] == "transform"
    found = spectra.distribution_from_words(2, job.counts())
    assert {weight: count for weight, count in enumerate(found) if count} == {0: 1, 2**13: 2**14 - 1}
