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
from sage_wprm.hamming.ranks import FORBIDDEN, Staircases, least_ranks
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
    return Hyperplanes(m, degree, bases[0], bases[-1]), Lines(degree, bases, dual)


@pytest.mark.parametrize("q, m, degree", SEARCHED)
def test_no_theorem_excludes_a_set_that_exists(q, m, degree):
    hyperplanes, lines = theorems(q, m, degree, searched)
    least = least_ranks(searched(q, m, degree)).tolist()
    for test in hyperplanes.exclude_by_moments, hyperplanes.exclude_by_pencils, lines.exclude:
        assert not any(test(points, least[points]) for points in range(1, len(least) - 1))
        assert any(test(points, least[points] - 1) for points in range(1, len(least) - 1))


@pytest.mark.parametrize("q, m, degree", SEARCHED)
def test_the_theory_and_the_flags_both_give_the_searched_hierarchy(q, m, degree):
    assert unweighted_knowledge(q, m, degree).values == searched(q, m, degree).values
    assert attained_supports(q, m, degree) == searched(q, m, degree).values


@pytest.mark.parametrize("q, m, degree", [(2, 4, 2), (3, 3, 4), (3, 4, 5), (4, 3, 4), (4, 3, 6), (5, 3, 7)])
def test_the_sections_pencils_and_views_of_actual_sets_are_allowed(q, m, degree):
    rng, code = random.Random(q * degree), code_of(q, m, degree)
    generator, linear = code.generator_matrix(), code_of(q, m, 1).generator_matrix()
    hyperplanes, lines = theorems(q, m, degree, unweighted_knowledge)
    everything = set(range(code.length()))

    def zeros(*forms):
        return {i for i in everything if not any(form[i] for form in forms)}

    def independent_forms(count):
        while True:
            forms = [sum(rng.choice(list(code.base_field())) * row for row in linear) for _ in range(count)]
            if linear.row_space().subspace(forms).dimension() == count:
                return forms

    for _ in range(12):
        chosen = set()
        for step in range(rng.randint(1, 4)):
            subspace = zeros(*independent_forms(rng.choice([1, 1, 2, m])))
            chosen = chosen - subspace if step and rng.random() < 0.3 else chosen | subspace
        if not 0 < (size := len(chosen)) < len(everything):
            continue
        rank = int(generator[:, sorted(chosen)].rank())
        first, second = independent_forms(2)
        pencil = [second, *(first + c * second for c in code.base_field())]
        members = sorted((len(chosen & zeros(form)) for form in pencil), reverse=True)
        sections = hyperplanes._sections(size, rank)
        assert set(members) <= set(sections.tolist())
        assert members in hyperplanes._pencils(size, rank, np.unique(members)).tolist()
        assert not hyperplanes.exclude_by_moments(size, rank)
        vertex = rng.choice(sorted(everything))
        projection = linear[:, vertex].left_kernel().basis_matrix() * linear
        images = [tuple(projection.column(i).monic()) for i in chosen - {vertex}]
        view = np.bincount([images.count(image) for image in set(images)], minlength=q + 1)
        view[0] = formulas.projective_size(q, m - 1) - view.sum()
        side = (lines._inside, size - 1, rank - 1) if vertex in chosen else (lines._outside, size, rank)
        views = lines._views(*side)
        assert views is None or view.tolist() in views.tolist()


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
    costs = [[random.choice([0, 1, 2, 5, FORBIDDEN]) for _ in range(values)] for _ in range(steps)]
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
