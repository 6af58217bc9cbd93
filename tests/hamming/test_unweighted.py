"""Each theorem for the weights 1 alone: against exhaustive search, and on actual sets of points."""

import random
from functools import cache
from itertools import combinations, combinations_with_replacement, product

import numpy as np
import pytest
from hypothesis import given
from strategies import randoms

from sage_wprm import WPRMCode
from sage_wprm.hamming import formulas
from sage_wprm.hamming.flags import attained_supports
from sage_wprm.hamming.hyperplanes import Hyperplanes
from sage_wprm.hamming.lines import Lines, level_of_the_vertex
from sage_wprm.hamming.lower import Bound, LowerBounds
from sage_wprm.hamming.multipliers import Objects, refuting_multipliers
from sage_wprm.hamming.ranks import Staircases, least_ranks
from sage_wprm.hamming.rules import wei_dual
from sage_wprm.hamming.unweighted import unweighted_knowledge

SEARCHED = [(2, 3, 2), (2, 4, 2), (2, 4, 3), (3, 3, 3), (3, 3, 4)]


def code_of(q, m, degree):
    return WPRMCode(q, (1,) * (m + 1), degree)


@cache
def searched(q, m, degree):
    code = code_of(q, m, degree)
    hierarchy = code.weight_hierarchy(algorithm="search")
    return LowerBounds.trivial(q, int(code.length()), len(hierarchy)).with_bound(Bound("search", hierarchy))


def theorems(q, m, degree, knowledge):
    bases = [knowledge(q, m - 1, degree - j) for j in range(q)]
    dual = knowledge(q, m - 1, (m - 1) * (q - 1) - degree + level_of_the_vertex(q, degree))
    hyperplanes = Hyperplanes(m, degree, bases[0], bases[-1])
    return hyperplanes, Lines(hyperplanes, bases, dual)


@pytest.mark.parametrize("q, m, degree", SEARCHED)
def test_no_theorem_excludes_a_set_that_exists(q, m, degree):
    hyperplanes, lines = theorems(q, m, degree, searched)
    least = least_ranks(searched(q, m, degree)).tolist()
    for test in hyperplanes.exclude, lines.exclude:
        assert not any(test(points, least[points]) for points in range(1, len(least) - 1))
        assert any(test(points, least[points] - 1) for points in range(1, len(least) - 1))


@pytest.mark.parametrize("q, m, degree", SEARCHED)
def test_the_theory_and_the_flags_both_give_the_searched_hierarchy(q, m, degree):
    assert unweighted_knowledge(q, m, degree).values == searched(q, m, degree).values
    assert attained_supports(q, m, degree) == searched(q, m, degree).values


@pytest.mark.parametrize("q, m, degree", [(3, 4, 5), (4, 3, 5), (4, 3, 6), (5, 3, 7), (4, 4, 6)])
def test_no_theorem_excludes_a_witness(q, m, degree):
    hyperplanes, lines = theorems(q, m, degree, unweighted_knowledge)
    code = code_of(q, m, degree)
    for r, support in enumerate(code.hierarchy_bounds().upper[:-1], 1):
        zeros, rank = int(code.length() - support), int(code.dimension() - r)
        assert not hyperplanes.exclude(zeros, rank) and not lines.exclude(zeros, rank)


def random_set(rng, incidence):
    """Return a union of a few subspaces and points, less some others, so that its rank is small."""
    chosen = np.zeros(len(incidence), dtype=bool)
    while chosen.all() or not chosen.any():
        for _ in range(rng.randint(1, 4)):
            subspace = incidence[rng.sample(range(len(incidence)), rng.choice([1, 1, 2, 3]))].all(axis=0)
            chosen = chosen & ~subspace if rng.random() < 0.3 else chosen | subspace
        chosen[rng.sample(range(len(chosen)), rng.choice([0, 0, 1, 3]))] ^= True
    return chosen


@pytest.mark.parametrize("q, m, degree", [(2, 4, 2), (3, 3, 4), (3, 4, 5), (4, 3, 4), (4, 3, 6), (5, 3, 7)])
def test_actual_sets_have_allowed_sections_and_views_whose_rows_add_up(q, m, degree):
    rng, generator = random.Random(q * degree), code_of(q, m, degree).generator_matrix()
    points = code_of(q, m, 1).generator_matrix()
    incidence = np.array([[not entry for entry in row] for row in points.transpose() * points])
    hyperplanes, lines = theorems(q, m, degree, unweighted_knowledge)
    for _ in range(6):
        chosen = random_set(rng, incidence)
        size, rank = int(chosen.sum()), int(generator[:, np.flatnonzero(chosen).tolist()].rank())
        sections, views = (incidence & chosen).sum(axis=1), []
        for vertex, through in enumerate(incidence.T):
            # Two points are on one line through the vertex if the same hyperplanes through it hold them.
            others = np.delete(np.arange(len(chosen)), vertex)
            line = np.unique(incidence[through][:, others], axis=1, return_inverse=True)[1].ravel()
            views.append(np.bincount(np.bincount(line, chosen[others]).astype(int), minlength=q + 1))
        inside, outside = np.array(views)[chosen], np.array(views)[~chosen]
        assert set(sections) <= set(hyperplanes.sections(size, rank))
        for actual, from_inside in (inside, True), (outside, False):
            assert set(map(tuple, actual)) <= set(map(tuple, lines.views(size, rank, from_inside).tolist()))
        kinds, total = lines.counts(size, sections, inside, outside)
        assert [kind.number for kind in kinds] == [len(kind.rows) for kind in kinds]
        assert sum(kind.rows.sum(axis=0) for kind in kinds).tolist() == total


@given(randoms)
def test_multipliers_refute_only_what_cannot_be(random):
    def rows():
        return np.array([[random.randint(-4, 4) for _ in range(3)] for _ in range(random.randint(1, 5))])

    kinds = [Objects(random.randint(1, 3), rows()) for _ in range(3)]
    possible = sum(random.choice(list(kind.rows)) for kind in kinds for _ in range(kind.number))
    assert refuting_multipliers(kinds, possible.tolist()) is None
    assert refuting_multipliers(kinds, [37, *possible.tolist()[1:]]) is not None


@pytest.mark.parametrize("q, m", [(2, 6), (3, 4), (4, 3), (5, 3)])
def test_bounds_and_witnesses_meet_in_every_degree(q, m):
    """The upper ends are computed from the matrix, and a lower end above one of them is an error."""
    for degree in range(q, m * (q - 1) + 1):
        bounds = code_of(q, m, degree).hierarchy_bounds()
        assert bounds.is_exact()
        assert list(bounds.upper) == attained_supports(q, m, degree)[1:]


def test_the_values_that_a_long_search_gave_for_length_85():
    values = unweighted_knowledge(4, 3, 6).values
    assert [values[r] for r in (2, 11, 12, 13, 21, 22, 23)] == [11, 25, 28, 29, 40, 41, 42]


@pytest.mark.parametrize("q, m", [(2, 3), (3, 2), (3, 3), (4, 2), (5, 2)])
def test_the_formula_for_high_degrees(q, m):
    for degree in range((m - 1) * (q - 1) + 1, m * (q - 1) + 1):
        truth = searched(q, m, degree).values[1:]
        assert [formulas.high_degree_weight(q, m, degree, r + 1) for r in range(len(truth))] == truth


def test_a_high_degree_needs_no_matrix():
    """The dual is the simplex code, with the weights `q^m + \\dots + q^{m - s + 1}`."""
    q = 256
    length = formulas.projective_size(q, 2)
    expected = wei_dual([0, q * q, q * q + q, length], length)
    code = code_of(q, 2, 2 * (q - 1) - 1)
    for r in 1, 2, 255, 256, 257, 1000:
        assert code.generalized_hamming_weight(r) == expected[r]


@given(randoms)
def test_staircases_are_all_listed(random):
    steps, values = random.randint(1, 4), random.randint(1, 6)
    costs = [[random.choice([0, 1, 2, 5, 20]) for _ in range(values)] for _ in range(steps)]
    staircases = Staircases(np.array(costs), 9)
    for total, budget in product(range(10), (0, 3, 8)):
        expected = [
            list(row)
            for row in combinations_with_replacement(range(values - 1, -1, -1), steps)
            if sum(row) == total and sum(map(list.__getitem__, costs, row)) <= budget
        ]
        assert sorted(staircases.within(total, budget, 100).tolist()) == sorted(expected)
        assert not expected or staircases.within(total, budget, len(expected) - 1) is None


def test_least_ranks_are_those_of_all_subsets():
    generator = code_of(2, 2, 1).generator_matrix()
    least = [min(generator[:, list(subset)].rank() for subset in combinations(range(7), n)) for n in range(8)]
    assert least_ranks(searched(2, 2, 1)).tolist() == least


def test_a_budget_goes_on_where_the_theory_stops(monkeypatch):
    monkeypatch.setattr("sage_wprm.hamming.lines._MOST_WORK", -1)
    monkeypatch.setattr("sage_wprm.hamming.store._known", {})
    code = code_of(5, 3, 7)
    by_theory = code.hierarchy_bounds()
    assert len(by_theory.open_ranks()) > 10
    assert code.hierarchy_bounds(seconds=60).lower == by_theory.upper
