"""The option ``automorphisms``."""

import random

import pytest
from naive import GF, LinearCode, matrix
from sage.coding import codes_catalog as codes
from sage.combinat.permutation import Permutation

import sage_wprm as wprm
from sage_wprm.codes.weights.permutations import as_permutations
from sage_wprm.hamming.searches import agenda
from sage_wprm.search import flats


def shuffled_golay():
    """Return the ternary cyclic Golay code with its columns shuffled and scaled, and its shift."""
    rng, field = random.Random(0), GF(3)
    order, scalars = rng.sample(range(11), 11), rng.choices([1, 2], k=11)
    polynomial = [2, 0, 1, 2, 1, 1, 0, 0, 0, 0, 0]
    rows = [[polynomial[(place - i) % 11] * scalars[place] for place in order] for i in range(6)]
    return LinearCode(matrix(field, rows)), [order.index((place + 1) % 11) for place in order]


@pytest.mark.parametrize(
    "given",
    [
        [[1, 2, 0]],
        [(2, 3, 1)],
        [1, 2, 0],
        Permutation([2, 3, 1]),
        [Permutation("(1,2,3)")],
        (images for images in [[1, 2, 0]]),
    ],
)
def test_the_ways_to_write_a_permutation(given):
    assert as_permutations(given) == ((1, 2, 0),)


def test_permutation_groups():
    groups = pytest.importorskip("sage.groups.perm_gps.permgroup", exc_type=ImportError)
    for cycle in (1, 2, 3), (0, 1, 2):
        group = groups.PermutationGroup([cycle], domain=list(cycle))
        assert as_permutations(group) == as_permutations(group.gen(0)) == ((1, 2, 0),)
    code = codes.HammingCode(GF(2), 3)
    assert wprm.weight_hierarchy(code, automorphisms=code.permutation_automorphism_group()) == (3, 5, 6, 7)


def test_given_automorphisms_reach_the_search(monkeypatch):
    code, shift = shuffled_golay()
    groups, split = [], flats.cases_up_to_symmetry

    def recording(*arguments):
        groups.append([permutation.tolist() for permutation in arguments[-1]])
        return split(*arguments)

    monkeypatch.setattr(agenda, "SYMMETRY_WORTH_SECONDS", 0)
    monkeypatch.setattr(flats, "cases_up_to_symmetry", recording)
    monkeypatch.setattr(agenda.Agenda, "rough_seconds", lambda _, question: 1e-9 + (question.kind != "flats"))
    assert wprm.weight_hierarchy(code, automorphisms=[shift]) == (5, 7, 8, 9, 10, 11)
    assert groups and all(shift in group for group in groups)


@pytest.mark.parametrize(
    "given, error, reason",
    [
        ([[1, 0, *range(2, 11)]], ValueError, r"automorphisms\[0\] does not map the code to itself"),
        ([[0], [1, 0]], ValueError, r"automorphisms\[1\] .* lists 2 of the 11 positions"),
        ([[*range(1, 12), 0]], ValueError, "permutes 12 positions, but the code has length 11"),
        ([(1, 5, 7)], ValueError, "for cycles, use Permutation"),
        ([[0, 0, 1]], ValueError, "must list the images"),
        ([[0.5, 1]], TypeError, "one of them is"),
        ("(1,2)", TypeError, "must be lists of images"),
        (True, TypeError, "must be lists of images"),
    ],
)
def test_false_automorphisms_are_refused(given, error, reason):
    code, _ = shuffled_golay()
    with pytest.raises(error, match=reason):
        wprm.minimum_distance(code, automorphisms=given)
    assert wprm.minimum_distance(code) == 5


def test_for_relative_weights_they_must_keep_the_subcode():
    code, shift = shuffled_golay()
    with pytest.raises(ValueError, match="does not map the subcode"):
        wprm.relative_weight_hierarchy(code, LinearCode(code.generator_matrix()[:1]), automorphisms=[shift])
