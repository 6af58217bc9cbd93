"""The bounds from the strata and from a vertex, each alone, against exhaustive search."""

from itertools import product
from operator import mul

import numpy as np
import plain_naive
import pytest
from hypothesis import given, settings
from searched import assert_below, hierarchy_at, projective_hierarchy
from strategies import randoms

from sage_wprm.geometry.monomials import standard_exponents
from sage_wprm.geometry.points import standard_points
from sage_wprm.hamming.concatenation import cyclic_towers
from sage_wprm.hamming.directions import short_binomials
from sage_wprm.hamming.lower import LowerBounds
from sage_wprm.hamming.projection import projection_bound
from sage_wprm.hamming.projective import projective_knowledge
from sage_wprm.hamming.strata import Strata, box_of, chart_bound, strata_bound
from sage_wprm.search import clock


@settings(max_examples=80)
@given(randoms)
def test_any_monomials_on_a_box(random):
    q, size = random.choice([(2, 4), (3, 3), (4, 2), (5, 2), (7, 1), (8, 1), (9, 1), (11, 1), (16, 1)])
    units = tuple(random.random() < 0.5 for _ in range(size))
    classes = list(product(*(range(q - unit) for unit in units)))
    chosen = random.sample(classes, random.randint(1, len(classes)))
    points = np.array(list(product(*(range(unit, q) for unit in units))))
    weights = (1, *(random.randint(1, 7) for _ in units))
    assert_below(chart_bound(q, weights, units, chosen).values, hierarchy_at(q, chosen, points))


@settings(max_examples=60)
@given(randoms)
def test_some_monomials_on_some_strata(random):
    q, size = random.choice([(2, 4), (2, 5), (3, 3), (4, 3), (5, 3), (7, 2), (9, 2)])
    weights = tuple(random.randint(1, 8) for _ in range(size))
    units = tuple(random.random() < 0.3 for _ in weights)
    monomials = standard_exponents(q, weights, random.randint(1, q * sum(weights)))
    chosen = random.sample(monomials, min(len(monomials), random.randint(0, 6 if q == 5 else 30)))
    points = standard_points(plain_naive.field_of_order(q), weights)
    points = points[points[:, np.array(units)].all(axis=1)]
    assert_below(strata_bound(q, weights, units, chosen).values, hierarchy_at(q, chosen, points))


def searched_knowledge(q, weights, degree):
    """With exact rows, a fault in the projection has nowhere to hide."""
    values = [0, *projective_hierarchy(q, weights, degree)]
    return LowerBounds(q, (q ** len(weights) - 1) // (q - 1), False, values, [""] * len(values))


@settings(max_examples=60)
@given(randoms)
def test_projection_from_a_vertex(random):
    q, size = random.choice([(2, 3), (2, 4), (2, 5), (3, 3), (3, 3), (4, 3), (4, 3)])
    weights = (*(random.choice([1, 1, 1, 2, 3, 4, 6]) for _ in range(size - 1)), random.randint(1, 6))
    degree = random.randint(1, q * sum(weights))
    if truth := projective_hierarchy(q, weights, degree):
        assert_below(projection_bound(q, weights, degree, size - 1, searched_knowledge).values, truth)


@pytest.mark.parametrize("degree", [1, 2, 3, 6, 7, 8, 9])
def test_projection_of_a_solid_over_gf3(degree):
    truth = projective_hierarchy(3, (1, 1, 1, 2), degree)
    assert_below(projection_bound(3, (1, 1, 1, 2), degree, 3, projective_knowledge).values, truth)


@given(randoms)
def test_towers_grow_an_interval(random):
    period = random.randint(1, 12)
    cycle = tuple(sorted(random.sample(range(period), random.randint(1, period))))
    for tower in cyclic_towers(cycle, tuple((random.randint(1, 3),) for _ in cycle), period):
        order = tower.all_heights(period)
        assert len(set(order)) == len(order)
        assert [order[zeros] for zeros in tower.zeros] == [height % period for height in tower.heights]
        assert sorted(order[zeros] for zeros in tower.zeros) == list(cycle)
        assert all({(h - 1) % period, (h + 1) % period} & set(order[:j]) for j, h in enumerate(order) if j)


def test_a_later_call_goes_on():
    box = box_of(4, (1, 2, 3, 5), (False,) * 4, standard_exponents(4, (1, 2, 3, 5), 12))
    strata, beats, calls = Strata(4), [], 0

    def tick():
        beats.append(None)
        if len(beats) % 100 == 0:
            raise clock.TimeUp

    known = None
    while known is None and calls < 1000:
        calls += 1
        try:
            with clock.time_limit(tick=tick):
                known = strata.bound(box)
        except clock.TimeUp:
            pass
    assert calls > 1
    assert known.values == Strata(4).bound(box).values


def test_huge_weights_that_are_nearly_equal():
    weights, degree = (10**20, 10**20 + 1, 10**20 + 3), 3 * 10**20 + 3
    bound = strata_bound(5, weights, (False,) * 3, standard_exponents(5, weights, degree))
    assert_below(bound.values, projective_hierarchy(5, weights, degree))
    assert all(sum(map(mul, weights, difference)) == 0 for difference in short_binomials(weights))
