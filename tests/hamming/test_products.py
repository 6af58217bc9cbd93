"""The witnesses that only weighted codes need."""

import plain_naive
import pytest

from sage_wprm.geometry.evaluation import evaluate_monomials
from sage_wprm.geometry.monomials import standard_exponents
from sage_wprm.geometry.points import standard_points
from sage_wprm.hamming.local_search import LocalSearch
from sage_wprm.hamming.pencils import pencil_orders
from sage_wprm.hamming.products import curve_orders, product_orders
from sage_wprm.hamming.profile import Profile
from sage_wprm.hamming.projective import ProjectiveFamily


def after_the_pencils(q, weights, degree):
    field = plain_naive.field_of_order(q)
    points = standard_points(field, weights)
    profile = Profile(field, evaluate_monomials(field, standard_exponents(q, weights, degree), points))
    for order in pencil_orders(field, weights, points):
        profile.add_chain(*order)
    return field, points, profile


def assert_witnessed(profile, r):
    rows = profile.witness(r)
    assert len(rows) == plain_naive.rank(profile.field.order, rows.tolist()) == r
    assert rows.any(axis=0).sum() == profile.upper[r]


@pytest.mark.parametrize(
    "weights, degree, orders",
    [
        ((3, 5, 7), 99, lambda field, weights, degree, points: product_orders(field, weights, points)),
        ((3, 4, 5), 35, curve_orders),
    ],
)
def test_they_beat_the_pencils(weights, degree, orders):
    field, points, profile = after_the_pencils(13, weights, degree)
    before = profile.upper[1]
    for order in orders(field, weights, degree, points):
        profile.add_chain(*order)
    assert profile.upper[1] < before
    assert_witnessed(profile, 1)


@pytest.mark.parametrize("q", [2, 3, 4, 7])
@pytest.mark.parametrize("weights", [(2, 3, 5), (4, 6, 9), (2, 2, 2), (1, 2, 2, 3)])
def test_orders_list_each_point_once(q, weights):
    field = plain_naive.field_of_order(q)
    points = standard_points(field, weights)
    for order, _ in product_orders(field, weights, points):
        assert sorted(order) == list(range(len(points)))


def test_leaps_keep_true_witnesses():
    q, weights, degree = 7, (3, 4, 5), 54
    field, points, profile = after_the_pencils(q, weights, degree)
    family, asked = ProjectiveFamily(field, weights, degree, lambda: points), []
    search = LocalSearch(profile, lambda: asked.append(None) or family.symmetries())
    for _ in range(800):
        search.step(range(1, profile.dimension + 1))
    assert len(asked) == 1
    for r in 1, 7, 20:
        assert_witnessed(profile, r)
