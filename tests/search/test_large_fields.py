"""The kernels on 16-bit elements, against polynomial arithmetic."""

import random

import numpy as np
import plain_naive as naive
import pytest
from whole_jobs import finish, largest_flat, lightest_word

from sage_wprm.search import backend, chains, linear, spectra
from sage_wprm.search.census import Census

MODULI = {
    **{p: (p, (0, 1)) for p in (257, 32771, 65521)},
    343: (7, (2, 0, 0, 1)),
    512: (2, (1, 0, 0, 0, 1, 0, 0, 0, 0, 1)),
    8192: (2, (1, 1, 0, 1, 1, *[0] * 8, 1)),
    59049: (3, (2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1)),
    63001: (251, (1, 0, 1)),
    65536: (2, (1, 0, 1, 1, 0, 1, *[0] * 10, 1)),
}


@pytest.fixture(params=MODULI)
def q(request, monkeypatch):
    monkeypatch.setitem(naive.MODULI, request.param, MODULI[request.param])
    return request.param


def entries(q, shape, rng):
    """Random entries, with many at the ends of the range."""
    picks = [rng.choice([0, 1, q - 1, rng.randrange(q), rng.randrange(q)]) for _ in range(np.prod(shape))]
    return np.array(picks).reshape(shape)


def test_arithmetic_on_arrays(q):
    field, (a, b) = naive.field_of_order(q), entries(q, (2, 200), random.Random(q))
    pairs = list(zip(a.tolist(), b.tolist(), strict=True))
    assert field.add(a, b).tolist() == [naive.add(q, *pair) for pair in pairs]
    assert field.multiply(a, b).tolist() == [naive.multiply(q, *pair) for pair in pairs]
    assert not field.add(a, field.negate(a)).any()


def test_linear_algebra(path, q):
    field, rng = naive.field_of_order(q), random.Random(q)
    left, right = entries(q, (5, 2), rng), entries(q, (2, 70), rng)
    product = linear.matmul(field, left, right)
    first, second = right.tolist()
    assert product.tolist() == [naive.combine(q, a, first, b, second) for a, b in left.tolist()]
    reduced, pivots = linear.echelon(field, product)
    assert product.dtype == reduced.dtype == field.dtype
    assert len(pivots) == naive.rank(q, product) == naive.rank(q, np.vstack([product, reduced]))
    assert (reduced[:, pivots] == np.eye(len(pivots))).all()
    levels = chains.climb(field, right, [], 0)
    assert [naive.rank(q, right[:, levels <= level]) for level in range(3)] == [0, 1, 2]


def test_every_element_is_added_and_multiplied(path, q):
    field, rng = naive.field_of_order(q), random.Random(q)
    left, right = entries(q, (3, 2), rng), np.stack([np.arange(q), np.random.RandomState(q).permutation(q)])
    expected = field.add(field.multiply(left[:, :1], right[0]), field.multiply(left[:, 1:], right[1]))
    assert (linear.matmul(field, left, right) == expected).all()


def test_searches(path, q):
    rng = random.Random(q)
    matrix = np.hstack([np.eye(3, dtype=np.int64), entries(q, (3, 3), rng)])
    expected = naive.hierarchy(q, matrix)
    copies = rng.choice([1, 14, 25])
    wide = np.tile(matrix, copies)
    assert [6 * copies - largest_flat(q, wide, 0, 3 - r, rng) for r in (1, 2)] == [
        copies * weight for weight in expected[:2]
    ]
    assert lightest_word(q, matrix[:2], 0, rng) == naive.hierarchy(q, matrix[:2])[0]


@pytest.mark.parametrize("q", [257, 343, 512], indirect=True)
@pytest.mark.parametrize("length", [9, 70])
@pytest.mark.parametrize("kernel", ["distribution", "subspaces", "ranks"])
def test_counts_of_a_reed_solomon_code(path, q, length, kernel):
    """A polynomial of degree at most 1 has at most one zero."""
    field, rng = naive.field_of_order(q), random.Random(q)
    matrix = np.array([[1] * length, rng.sample(range(q), length)])
    counts = finish(Census(field, matrix, 0, kernel, length % 2), rng).counts()
    if kernel == "distribution":
        words = spectra.distribution_from_words(q, counts)
        lines = {weight: count / (q - 1) for weight, count in enumerate(words) if weight and count}
    elif kernel == "subspaces":
        lines = spectra.spectra_from_subspaces(counts)[1]
    else:
        lines = spectra.spectrum_from_nullities(q, spectra.nullities_from_ranks(counts, 0), 1)
    assert lines == {length - 1: length, length: q + 1 - length}


@pytest.mark.parametrize("q", [3, 257])
def test_entries_outside_the_field_are_refused(path, q):
    if path != backend.PLAIN:
        with pytest.raises(ValueError, match="not in the field"):
            linear.rank(naive.field_of_order(q), np.array([[1, q]]))
