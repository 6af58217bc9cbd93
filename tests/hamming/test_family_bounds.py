"""Each bound and formula of the families alone, against the hierarchy that exhaustive search gives."""

from itertools import combinations, product

import naive
import pytest
from hypothesis import given, settings
from strategies import FIELDS, cases, randoms

from sage_wprm import WPRMCode, WRMCode, weight_hierarchy
from sage_wprm.codes.descriptions import describe
from sage_wprm.hamming.rules import wei_dual
from sage_wprm.hamming.theory import family_of
from sage_wprm.search import symmetry


def searched(code):
    """The search is itself held against the definition in tests/search."""
    plain = naive.LinearCode(code.generator_matrix()) if code.dimension() else code
    return list(weight_hierarchy(plain, algorithm="search"))


def assert_family_is_sound(code):
    truth, family = searched(code), family_of(describe(code))
    for r, weight in enumerate(truth, 1):
        assert family.weight(r) in (None, weight)
    for bound in family.bounds() if truth else ():
        side = wei_dual([0, *truth], int(code.length()))[1:] if bound.dual else truth
        assert len(bound.values) <= len(side)
        assert all(low <= true for low, true in zip(bound.values, side, strict=False)), bound
    assert list(code.weight_hierarchy()) == truth


def affine_code(random, modulus=None):
    q, size = random.choice([(2, 1), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2), (5, 2), (7, 1)])
    weights = [random.randint(1, 5) for _ in range(size)]
    degree = random.randint(-1, (q - 1) * sum(weights) + 3)
    return WRMCode(q, weights, degree, modulus=modulus or random.randint(1, 6))


@settings(max_examples=120)
@given(cases(max_length=31, sizes=(3, 3, 3, 3, 4, 2, 1)))
def test_projective_bounds(case):
    code = case.code()
    assert_family_is_sound(code)
    assert all(low <= true for low, true in zip(code.footprint_bound(), code.weight_hierarchy(), strict=True))


@pytest.mark.parametrize("q, size", [(2, 3), (2, 4), (2, 5), (3, 3), (4, 3), (5, 3)])
def test_unweighted_codes_of_every_degree(q, size):
    for degree in range((size - 1) * (q - 1) + 3):
        assert_family_is_sound(WPRMCode(q, (1,) * size, degree))


@given(randoms)
def test_affine_bounds(random):
    assert_family_is_sound(affine_code(random))


@given(randoms)
def test_the_footprint_is_exact_for_modulus_one(random):
    code = affine_code(random, modulus=1)
    assert list(code.footprint_bound()) == searched(code)
    assert code.hierarchy_bounds().is_exact()


@given(randoms)
def test_the_affine_footprint_is_the_least_shadow_of_a_subset(random):
    code = affine_code(random)
    monomials, q = describe(code).exponents, int(code.base_field().order())
    box = list(product(range(q), repeat=len(code.weights())))
    shadows = [{b for b in box if all(map(int.__le__, a, b))} for a in monomials]
    for r, bound in enumerate(code.footprint_bound(), 1):
        if min(r, len(monomials) - r) <= 3:
            assert bound == min(len(set().union(*subset)) for subset in combinations(shadows, r))


@given(cases(fields=FIELDS[:4], max_length=21), randoms)
def test_bounds_of_duals_and_subcodes(case, random):
    code = case.code()
    prime_field = case.field.prime_subfield()
    assert_family_is_sound(
        random.choice(
            [
                lambda: code.dual_code("linear_algebra"),
                lambda: code.dual_code(),
                lambda: code.schur_power(2),
                lambda: code.subfield_subcode(prime_field),
                lambda: code.subfield_subcode(prime_field).dual_code(),
                code.hull,
            ]
        )()
    )


@given(cases(max_length=40))
def test_the_automorphisms_of_the_space_keep_the_code(case):
    code = case.code()
    if code.dimension():
        candidates = family_of(describe(code)).symmetries()
        kept = symmetry.automorphisms_among(describe(code).field, describe(code).matrix, candidates)
        assert len(kept) == len(candidates)


def test_the_distance_for_a_weight_one_is_not_used_past_its_range():
    code = WPRMCode(5, (1, 2, 3), 17)
    assert (code.minimum_distance(), WRMCode(5, (2, 3), 16).minimum_distance()) == (2, 3)


def test_a_huge_degree_costs_nothing():
    huge, small = (WPRMCode(4, (2, 3, 5), degree) for degree in (90 * 10**30 + 1, 901))
    assert list(huge.weight_hierarchy()) == searched(small)
    assert all(low <= true for low, true in zip(huge.footprint_bound(), searched(small), strict=True))


def test_the_distance_of_sorensens_dual_is_used():
    """The dual has degree 5 and distance (4 - 1) * 4, so 85 + 1 - 12 is the last gap in the weights."""
    assert WPRMCode(4, (1, 1, 1, 1), 4).hierarchy_bounds().lower[24:] == tuple(range(75, 86))
