"""The formula for modulus 1, against all staircases and against exhaustive search."""

from itertools import product

import naive
import pytest
from hypothesis import given
from strategies import randoms

from sage_wprm import WRMCode, weight_hierarchy
from sage_wprm.hamming.cartesian import least_affine_ranks, lexicographic_hierarchy, lexicographic_weight


def staircases(q, variables):
    """Return all sets of exponents that are closed under division."""
    if variables == 0:
        return [frozenset(), frozenset([()])]
    slices, stacks = staircases(q, variables - 1), [()]
    for _ in range(q):
        stacks = [(*stack, top) for stack in stacks for top in slices if not stack or top <= stack[-1]]
    return [frozenset((i, *a) for i, layer in enumerate(stack) for a in layer) for stack in stacks]


@pytest.mark.parametrize("q, variables", [(2, 3), (2, 4), (3, 3), (5, 2)])
def test_no_staircase_beats_the_formula(q, variables):
    box, every = list(product(range(q), repeat=variables)), staircases(q, variables)
    for weights in (1, 1, 1, 1), (3, 1, 2, 2), (2, 7, 3, 6), (4, 5, 4, 6), (10, 1, 1, 3):
        weights = weights[:variables]
        for degree in range((q - 1) * sum(weights) + 1):
            monomials = {a for a in box if naive.degree_of(weights, a) <= degree}
            pairs = {(len(monomials - staircase), len(box) - len(staircase)) for staircase in every}
            least = [min(size for count, size in pairs if count > r) for r in range(len(monomials))]
            assert lexicographic_hierarchy(q, weights, degree) == least
            assert [lexicographic_weight(q, weights, degree, r + 1) for r in range(len(least))] == least


@given(randoms)
def test_the_formula_against_search(random):
    q, size = random.choice([(2, 1), (2, 4), (3, 2), (3, 3), (4, 2), (5, 2), (7, 1)])
    weights = tuple(random.randint(1, 6) for _ in range(size))
    degree = random.randint(0, (q - 1) * sum(weights) + 2)
    plain = naive.LinearCode(WRMCode(q, weights, degree).generator_matrix())
    assert lexicographic_hierarchy(q, weights, degree) == list(weight_hierarchy(plain, algorithm="search"))


def test_least_ranks_count_digit_sums():
    assert least_affine_ranks(3, 2, 1).tolist() == [0, 1, 2, 2, 3, 3, 3, 3, 3, 3]


def test_a_long_code_needs_no_matrix():
    """The two largest places are those of `x^{100}` and `x^{99}`, which leave no room for more."""
    q = 2**16
    assert WRMCode(q, (1, 2, 3), 100).generalized_hamming_weight(2) == (q - 99) * q**2
