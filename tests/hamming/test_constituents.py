"""What searches prove about small codes reaches the larger ones, and nothing else does."""

import pytest

from sage_wprm import WPRMCode, WRMCode
from sage_wprm.hamming import projective, store
from sage_wprm.hamming.affine import affine_knowledge
from sage_wprm.hamming.constituents import ConstituentSearch
from sage_wprm.hamming.control import Options
from sage_wprm.hamming.problems import problem_of
from sage_wprm.hamming.projective import projective_knowledge

LARGER, PLANE, RANK = (3, (1, 3, 4, 5), 13), (3, (3, 4, 5), 13), 15


@pytest.fixture(autouse=True)
def weak_theory(monkeypatch):
    """With the footprints and the recursion alone, short codes have something left to search for."""
    monkeypatch.setattr(projective, "weighted_bounds", lambda *_: iter(()))
    store.forget()
    yield
    store.forget()


def searched(code):
    return [0, *code.weight_hierarchy(algorithm="search")]


def test_a_search_on_an_equivalent_constituent_raises_a_larger_code():
    before = projective_knowledge(*LARGER).values
    truth = searched(WPRMCode(3, (10, 6, 8), 26))
    assert projective_knowledge(*PLANE).values == truth
    after, larger_truth = projective_knowledge(*LARGER).values, searched(WPRMCode(*LARGER))
    assert before[RANK] < after[RANK] == larger_truth[RANK]
    assert all(map(int.__le__, after, map(int, larger_truth)))


def test_a_code_that_has_finished_its_theory_hears_of_it():
    code = WPRMCode(*LARGER)
    before = code.hierarchy_bounds().lower
    searched(WPRMCode(*PLANE))
    assert code.hierarchy_bounds().lower[RANK - 1] == before[RANK - 1] + 1


def test_an_affine_code_is_remembered_in_any_order_of_its_weights():
    assert affine_knowledge(3, (1, 1), 3, 3).values == [0, 2, 3, 6, 8, 9]
    for weights in (1, 1), (4, 1):
        truth = searched(WRMCode(3, weights, 3, modulus=3))
        assert affine_knowledge(3, tuple(sorted(weights)), 3, 3).values == truth


def test_relative_weights_and_other_codes_of_the_same_shape_are_not_remembered():
    before, plane = projective_knowledge(*PLANE).values, WPRMCode(*PLANE)
    subcode = plane.subcode(plane.monomials()[:2])
    plane.relative_weight_hierarchy(subcode, algorithm="search")
    searched(subcode)
    searched(WPRMCode(3, (3, 4, 5), 14))
    assert projective_knowledge(*PLANE).values == before


def test_constituents_are_searched_only_for_a_bound_that_they_could_raise():
    before, code = projective_knowledge(*LARGER).values, WPRMCode(*LARGER)._description
    search = ConstituentSearch(code, problem_of)
    search.run({1: before[1]}, Options(threads=1), 30)
    assert projective_knowledge(*LARGER).values == before
    search.run({RANK: before[RANK]}, Options(threads=1), 30)
    assert projective_knowledge(*LARGER).values[RANK] == before[RANK] + 1


def test_a_budget_reaches_the_constituents_of_a_code_that_is_too_long_to_search(monkeypatch):
    runs = []
    monkeypatch.setattr(ConstituentSearch, "run", lambda _, to_beat, options, seconds: runs.append(seconds))
    monkeypatch.setattr(projective.ProjectiveFamily, "searched_bounds", lambda *_: iter(()))
    code = WPRMCode(5, (2, 3, 5, 7), 35)
    code.hierarchy_bounds()
    assert runs == []
    code.hierarchy_bounds(seconds=0.2)
    assert len(runs) == 1 and 0 < runs[0] <= 0.05
