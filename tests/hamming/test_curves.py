"""The bound from the points on curves, and each of its parts, against exhaustive search."""

from itertools import combinations, product

import numpy as np
import plain_naive
import pytest
from hypothesis import given, settings
from searched import assert_below, projective_hierarchy
from strategies import randoms

from sage_wprm import WPRMCode
from sage_wprm.geometry.evaluation import evaluate_monomials
from sage_wprm.geometry.monomials import all_exponents
from sage_wprm.geometry.points import standard_points
from sage_wprm.hamming import curves
from sage_wprm.hamming.curve_points import _by_translates, curves_of_degree
from sage_wprm.hamming.curves import curves_bound
from sage_wprm.search import backend, linear
from sage_wprm.search.peeling import most_points


@settings(max_examples=60)
@given(randoms)
def test_any_plane(random):
    q, largest = random.choice([(2, 9), (3, 13), (4, 12), (5, 9), (7, 5), (8, 5), (9, 4), (11, 4), (16, 3)])
    weights = tuple(random.randint(1, 10) for _ in range(3))
    degree = random.choice([d for d in range(1, 150) if 0 < len(all_exponents(weights, d)) <= largest])
    if bound := curves_bound(q, weights, degree):
        assert_below(bound.values, projective_hierarchy(q, weights, degree))


@pytest.mark.parametrize("q, weights, degree", [(5, (2, 3, 5), 13), (9, (2, 5, 7), 19), (7, (3, 4, 5), 17)])
def test_it_says_something(q, weights, degree):
    """Only the vertices, which it does not count, can be missing."""
    truth = projective_hierarchy(q, weights, degree)
    values = curves_bound(q, weights, degree).values
    assert_below(values, truth)
    assert all(low >= true - 3 for low, true in zip(values, truth, strict=True))


def test_fewer_ranks_give_the_same_last_weights(monkeypatch):
    whole = curves_bound(11, (3, 4, 5), 47)
    monkeypatch.setattr(curves, "_MOST_WORK", 10**5)
    part = curves_bound(11, (3, 4, 5), 47)
    ranks = part.data["ranks"]
    assert 0 < ranks < len(whole.values) == len(part.values)
    assert part.values[-ranks:] == whole.values[-ranks:]


@pytest.mark.parametrize("q", [4, 5, 7])
@pytest.mark.parametrize(
    "weights, degree", [((3, 4, 5), 15), ((2, 3, 5), 10), ((1, 2, 3), 4), ((2, 3, 7), 14)]
)
def test_points_on_irreducible_curves(q, weights, degree):
    """A form that has more points than any curve of its degree is a product of two over the field."""
    field = plain_naive.field_of_order(q)
    points = standard_points(field, weights)
    points = points[(points != 0).sum(axis=1) > 1]

    def zero_sets(own):
        matrix = evaluate_monomials(field, monomials := all_exponents(weights, own), points)
        forms = np.array(list(product(range(q), repeat=len(monomials)))[1:], dtype=field.dtype)
        return np.unique(linear.matmul(field, forms, matrix) == 0, axis=0) if monomials else []

    products = {
        (first | second).tobytes()
        for own in range(1, degree // 2 + 1)
        for first, second in product(zero_sets(own), zero_sets(degree - own))
    }
    others = np.array([zeros for zeros in zero_sets(degree) if zeros.tobytes() not in products])
    for lines in (lines for size in range(4) for lines in combinations(range(3), size)):
        counted = points[:, [i for i in range(3) if i not in lines]].all(axis=1)
        most = max(kind.most_points(q - 1, lines) for kind in curves_of_degree(q, weights, degree))
        assert others[:, counted].sum(axis=1).max() <= most


@pytest.mark.parametrize(
    "q, exponent", [(4, 3), (9, 4), (16, 5), (25, 6), (49, 8), (16, 3), (13, 4), (27, 13)]
)
def test_translates_of_fermat_curves(q, exponent):
    """These have many points and large stabilizers."""
    field = plain_naive.field_of_order(q)
    powers = field.power(field.exp, exponent)
    for constant in range(1, q):
        on_torus = (field.add(powers[:, None], powers) == constant).sum()
        assert on_torus <= _by_translates(q - 1, exponent**2)


@given(randoms)
def test_the_compiled_table_is_the_plain_one(random):
    weights, degree = random.choice([(2, 3, 5), (3, 4, 5), (1, 2, 3)]), random.randint(1, 30)
    forms = curves._forms(weights, degree)
    reach = curves._reach(weights, forms, (), random.randint(1, 12))
    most = {own: random.randint(0, 9) for own in range(1, degree + 1) if forms[own]}
    arguments = forms, reach, curves._by_density(most, forms, sum(weights))
    table = most_points(*arguments)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(backend.PATH_VARIABLE, backend.PLAIN)
        assert (most_points(*arguments) == table).all()


@pytest.mark.parametrize(
    "q, weights, degree", [(11, (2, 3, 5), 33), (13, (3, 4, 7), 61), (13, (4, 6, 7), 79)]
)
def test_hard_planes_are_settled(q, weights, degree):
    """The upper bounds are supports of subcodes, so they also check the bound where search cannot."""
    assert not WPRMCode(q, weights, degree).hierarchy_bounds(seconds=0).open_ranks()
