"""Each kernel, on each path, against the definitions: run whole, and cut into the smallest possible units."""

import math
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import plain_naive as naive
import pytest
from hypothesis import given
from hypothesis import strategies as st
from whole_jobs import finish, largest_flat, lightest_word

from sage_wprm.search import backend, flats, linear, spectra, symmetry, words
from sage_wprm.search.census import Census
from sage_wprm.search.job import Tree, run_unit
from sage_wprm.search.runner import Runner

choices = st.integers(0, 2**16).map(random.Random)


def widened(q, matrix, rng):
    """Repeat the columns, to reach the loops over several blocks."""
    copies = rng.choice([1, 1, 9, 25])
    return np.ascontiguousarray(np.tile(matrix, copies)), copies


@given(naive.matrices(), choices)
def test_largest_flats(path, case, rng):
    q, matrix = case
    free = rng.choice([0, rng.randrange(len(matrix))])
    wide, copies = widened(q, matrix, rng) if path != "plain" and len(matrix) < 4 else (matrix, 1)
    for r, weight in enumerate(naive.hierarchy(q, matrix, free), 1):
        assert largest_flat(q, wide, free, len(matrix) - free - r, rng) == copies * (matrix.shape[1] - weight)


@given(naive.matrices(most_rows=9, most_columns=30, most_words=800), choices)
def test_lightest_word(path, case, rng):
    q, matrix = case
    free = rng.choice([0, rng.randrange(len(matrix))])
    wide, copies = widened(q, matrix, rng)
    assert lightest_word(q, wide, free, rng) == copies * naive.distance(q, matrix, free)


@given(naive.matrices(orders=(2, 3, 4, 5, 8, 9, 17), most_rows=7, most_columns=110, most_words=5000), choices)
def test_one_stage_of_words_with_any_table(path, case, rng):
    q, redundancy = case
    k, n = redundancy.shape
    weight = rng.randint(1, min(k, 4))
    options = (weight, rng.randrange(weight), rng.randint(1, -(-n // 32)), 0, n + k + 1, 0)
    _, found = run_unit(naive.field_of_order(q), Tree("words", redundancy, options), (0,), 0, 10)
    table = naive.words(q, redundancy).items()
    assert found[0] == weight + min(sum(map(bool, word)) for m, word in table if sum(map(bool, m)) == weight)


@given(naive.matrices(orders=(2, 3, 4), most_rows=8, most_columns=40, most_words=800), choices)
def test_a_unit_of_words_sees_exactly_its_part(path, case, rng):
    """A unit builds only the part of the table that it needs."""
    (q, redundancy), (k, n) = case, case[1].shape
    weight = rng.randint(1, min(k, 4))
    tail = rng.randrange(weight)
    terms = {
        tuple(row * (q - 1) + c - 1 for row, c in enumerate(message) if c): sum(map(bool, word))
        for message, word in naive.words(q, redundancy).items()
        if sum(map(bool, message)) == weight and next(filter(None, message)) == 1
    }
    start = rng.choice(sorted(terms))[: rng.randint(1, weight - tail)]
    floor, tree = rng.randint(0, len(start)), Tree("words", redundancy, (weight, tail, 1, 0, n + k + 1, 0))
    inside = [w for term, w in terms.items() if term[:floor] == start[:floor] and term >= start]
    assert run_unit(naive.field_of_order(q), tree, start, floor, 10)[1][0] == weight + min(inside)


@given(naive.matrices(most_rows=9, most_columns=40, most_words=800), choices)
def test_distribution(path, case, rng):
    q, matrix = case
    wide, copies = widened(q, matrix, rng)
    job = finish(Census(naive.field_of_order(q), wide, 0, "distribution", rng.randrange(len(matrix))), rng)
    found = spectra.distribution_from_words(q, job.counts())
    assert (found[::copies], sum(found)) == (naive.distribution(q, matrix), q ** len(matrix))


@given(naive.matrices(most_rows=4, most_columns=8, most_words=130), choices, st.booleans())
def test_spectra_by_both_kernels(path, monkeypatch, case, rng, mixed):
    q, matrix = case
    field, free = naive.field_of_order(q), rng.choice([0, rng.randrange(len(matrix))])
    expected, patch = naive.spectra(q, matrix, free), monkeypatch if mixed else None
    monkeypatch.setenv(backend.PATH_VARIABLE, path)
    counts = finish(Census(field, matrix, free, "ranks", 0), rng, patch).counts()
    nullities = spectra.nullities_from_ranks(counts, int((~matrix.any(axis=0)).sum()))
    assert {r: spectra.spectrum_from_nullities(q, nullities, r) for r in expected} == expected
    wide, copies = widened(q, matrix, rng)
    found = spectra.spectra_from_subspaces(
        finish(Census(field, wide, free, "subspaces", 0), rng, patch).counts()
    )
    assert found == {r: {copies * size: count for size, count in row.items()} for r, row in expected.items()}


@given(naive.matrices(orders=(2, 3), most_rows=3, most_columns=5))
def test_transforms_to_the_dual(case):
    q, matrix = case
    dual, (k, n) = linear.kernel(naive.field_of_order(q), matrix), matrix.shape
    assert spectra.macwilliams(q, naive.distribution(q, matrix)) == naive.distribution(q, dual)
    assert not len(dual) or spectra.dual_distance(q, naive.distribution(q, matrix)) == naive.distance(q, dual)
    nullities = spectra.dual_nullities(spectra.nullities_from_spectra(q, n, naive.spectra(q, matrix)), k)
    assert {
        r: spectra.spectrum_from_nullities(q, nullities, r) for r in range(1, n - k + 1)
    } == naive.spectra(q, dual)


@given(st.sampled_from([2, 3, 4, 5]), st.sampled_from([(3, 3), (4, 2), (5, 2), (9, 1)]), choices)
def test_symmetries_lose_nothing(monkeypatch, q, shape, rng):
    """Quasi-cyclic codes with a fixed column, and with their columns scaled to hide the shift."""
    monkeypatch.setattr(flats, "_SPLIT_SECONDS", 0)
    field, (period, blocks), generator = (
        naive.field_of_order(q),
        shape,
        np.random.RandomState(rng.randrange(99)),
    )
    n = period * blocks + 1
    shift = np.array([*(i - i % period + (i + 1) % period for i in range(n - 1)), n - 1])
    rows = [field.random(n, generator)]
    for _ in range(period):
        rows.append(rows[-1][shift])
    rows = field.multiply(np.array(rows), generator.randint(1, q, n))
    matrix = linear.echelon(field, rows)[0]
    if q ** len(matrix) > 3000:
        matrix = linear.kernel(field, matrix)
    group = symmetry.automorphisms_among(field, matrix, [shift])
    assert len(group) == 1
    expected = naive.hierarchy(q, matrix)
    assert (
        tuple(n - largest_flat(q, matrix, 0, budget, rng, group) for budget in range(len(matrix)))[::-1]
        == expected
    )
    assert not expected or lightest_word(q, matrix, 0, rng, group) == expected[0]


@given(naive.matrices(orders=(2, 3, 4, 9), most_rows=3, most_columns=6), choices)
def test_accepted_automorphisms_keep_every_rank(case, rng):
    q, matrix = case
    n = matrix.shape[1]
    candidates = [np.array(rng.sample(range(n), n)) for _ in range(30)]
    for permutation in symmetry.automorphisms_among(naive.field_of_order(q), matrix, candidates):
        for mask in range(2**n):
            columns = [j for j in range(n) if mask >> j & 1]
            assert naive.rank(q, matrix[:, columns]) == naive.rank(q, matrix[:, permutation[columns]])


@given(naive.matrices(orders=(2, 3, 4), most_rows=4, most_columns=6), st.sampled_from([1, 2, 3, 4]))
def test_the_divisor_divides_every_weight(case, copies):
    q, matrix = case[0], np.tile(case[1], copies)
    divisor = words.weight_divisor(naive.field_of_order(q), matrix)
    weights = [weight for weight, count in enumerate(naive.distribution(q, matrix)) if count]
    assert math.gcd(*weights) % divisor == 0
    assert divisor % {(2, 2): 2, (2, 4): 4, (3, 3): 3, (4, 2): 2}.get((q, copies), 1) == 0


@pytest.mark.parametrize("threads, pool", [(1, False), (3, False), (None, True)])
def test_workers_count_each_word_once(threads, pool):
    """The direct sum of 14 codes [3, 2] has a known enumerator, (1 + 3x²)^14."""
    field = naive.field_of_order(2)
    matrix = np.kron(np.eye(14), [[1, 1, 0], [0, 1, 1]]).astype(np.uint8)
    job = Census(field, matrix, 0, "distribution", 9)
    with ThreadPoolExecutor(2) as executor:
        runner = Runner(threads, executor if pool else None)
        runner.run(job, 0.001, lambda: None)
        runner.run(job, math.inf, lambda: None)
        runner.close()
    expected = [math.comb(14, w // 2) * 3 ** (w // 2) * (1 - w % 2) for w in range(43)]
    assert spectra.distribution_from_words(2, job.counts()) == expected
