"""Codes are built with a known symmetry, which must be found. What is found must keep all supports."""

import numpy as np
import plain_naive
import pytest

from sage_wprm.search import linear, symmetry
from sage_wprm.search.layouts import layout_automorphisms


def orbit_sizes(q, matrix, free=0):
    found = layout_automorphisms(plain_naive.field_of_order(q), matrix.astype(np.uint8), free)
    return sorted(np.unique(symmetry.orbit_labels(found, matrix.shape[1]), return_counts=True)[1].tolist())


def circulants(q, size, count, twist=1):
    """Over a prime field. The entry that wraps round is multiplied by ``twist``."""
    shift = np.roll(np.eye(size, dtype=int), 1, axis=1)
    shift[-1, 0] = twist
    rows = [np.random.default_rng(size).integers(0, q, (count, size))]
    for _ in range(size - 1):
        rows.append(rows[-1] @ shift % q)
    return np.array(rows)


@pytest.mark.parametrize("q, size, count, twist", [(2, 45, 4, 1), (2, 13, 3, 1), (3, 10, 3, 2), (7, 8, 2, 3)])
def test_quasi_twisted_codes(q, size, count, twist):
    blocks = circulants(q, size, count, twist)
    assert orbit_sizes(q, blocks.reshape(size, -1)) == [size] * count
    assert orbit_sizes(q, blocks.swapaxes(1, 2).reshape(size, -1)) == [size] * count
    dual = linear.kernel(plain_naive.field_of_order(q), blocks.reshape(size, -1).astype(np.uint8))
    assert orbit_sizes(q, dual) == [size] * count


def test_extended_and_bordered_codes():
    blocks = circulants(5, 11, 2)
    bordered = np.concatenate([blocks.sum(axis=2, keepdims=True) % 5, blocks], axis=2)
    assert orbit_sizes(5, bordered.reshape(11, -1)) == [1, 1, 11, 11]
    assert orbit_sizes(5, np.hstack([blocks.reshape(11, -1), np.ones((11, 1))])) == [1, 11, 11]


def bicycle(ell, m, *polynomials):
    def shift(size, steps):
        return np.roll(np.eye(size, dtype=int), steps, axis=1)

    return np.hstack([sum(np.kron(shift(ell, i), shift(m, j)) for i, j in terms) for terms in polynomials])


def test_bivariate_bicycle_and_toric_codes():
    assert orbit_sizes(2, bicycle(12, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)])) == [72, 72]
    toric = bicycle(10, 10, [(0, 0), (1, 0)], [(0, 0), (0, 1)])
    assert orbit_sizes(2, toric) == [200]
    assert orbit_sizes(2, toric.reshape(100, 2, 100).swapaxes(1, 2).reshape(100, 200)) == [100, 100]


def test_the_subcode_is_kept_too():
    subcode = circulants(2, 15, 2).reshape(15, -1)
    assert orbit_sizes(2, np.vstack([subcode, np.eye(30)]), free=15) == [15, 15]


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_a_random_code_has_none_and_costs_one_elimination(q, monkeypatch):
    monkeypatch.setattr(symmetry, "automorphisms_among", None)
    assert orbit_sizes(q, np.random.default_rng(q).integers(0, q, (40, 120))) == [1] * 120


@pytest.mark.parametrize("q", [2, 3, 5])
def test_what_is_found_keeps_the_supports_of_all_words(q):
    rng, count = np.random.default_rng(q), 0
    messages = np.indices((q, q)).reshape(2, -1).T
    for length in [*range(1, 10)] * 6:
        matrix = rng.integers(0, q, (2, length)) * rng.integers(0, 2, (2, length))
        supports = messages @ matrix % q != 0
        for images in layout_automorphisms(plain_naive.field_of_order(q), matrix.astype(np.uint8)):
            assert sorted(supports[:, images].tolist()) == sorted(supports.tolist())
            count += 1
    assert count > 5
