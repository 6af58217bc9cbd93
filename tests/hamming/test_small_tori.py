"""The search on small tori, against the general search, and the strata that use it."""

from itertools import product
from random import Random

import numpy as np
import pytest
from searched import assert_below, hierarchy_at, projective_hierarchy

from sage_wprm.geometry.monomials import standard_exponents
from sage_wprm.hamming.small_tori import SmallTorus, least_translate, least_translates_of_images
from sage_wprm.hamming.strata import strata_bound
from sage_wprm.hamming.weighted import searched_bounds
from sage_wprm.search import backend


def settled(q, characters, seconds):
    """Start from the trivial bounds on both sides, so that the search alone gives each weight."""
    k, length = len(characters), (q - 1) ** 2
    torus = SmallTorus(q, characters, [*range(k), length])
    torus.upper = [0, *range(length - k + 1, length + 1)]
    while questions := torus.questions():
        while questions[-1].is_open():
            questions[-1].work(seconds)
    assert torus.lower == torus.upper
    return torus.lower[1:]


def random_characters(random, q, sizes):
    return frozenset(random.sample(list(product(range(q - 1), repeat=2)), random.choice(sizes)))


def by_general_search(q, characters):
    return hierarchy_at(q, sorted(characters), np.array(list(product(range(1, q), repeat=2))))


@pytest.mark.parametrize(
    "q, sizes", [(4, range(2, 9)), (5, range(2, 16)), (7, (3, 5, 6, 31, 33)), (8, (4, 46))]
)
def test_the_search_is_exact(q, sizes):
    random = Random(q)
    for _ in range(12 if q < 7 else 4):
        characters = random_characters(random, q, sizes)
        assert settled(q, characters, 1.0) == by_general_search(q, characters)


@pytest.mark.parametrize("path", backend.available_paths())
def test_each_path_with_a_pause_at_each_node(path, monkeypatch):
    cases = [(4, random_characters(Random(seed), 4, range(2, 9))) for seed in range(4)]
    cases.append((5, random_characters(Random(0), 5, [5])))
    expected = [by_general_search(*case) for case in cases]
    monkeypatch.setenv(backend.PATH_VARIABLE, path)
    assert [settled(*case, 0.0) for case in cases] == expected


def test_equivalent_tori_have_one_key():
    characters = frozenset({(0, 0), (1, 0), (0, 1), (2, 3)})
    keys = least_translates_of_images(7, characters)
    assert least_translate(7, frozenset(((a + b + 4) % 6, (1 - b) % 6) for a, b in characters)) in keys
    assert least_translate(7, frozenset({(0, 0), (1, 0), (2, 0), (3, 0)})) not in keys


@pytest.mark.parametrize("weights, degree", [((3, 4, 5), 27)])
def test_the_strata_gain_and_stay_true(weights, degree):
    (bound,) = searched_bounds(7, weights, degree, 60)
    plain = strata_bound(7, weights, (False,) * 3, standard_exponents(7, weights, degree))
    assert_below(plain.values, bound.values)
    assert_below(bound.values, projective_hierarchy(7, weights, degree))
    assert plain.values != bound.values
