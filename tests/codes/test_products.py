from unittest.mock import patch

import naive
import pytest
from hypothesis import given
from hypothesis import strategies as st
from naive import GF, span
from strategies import FIELDS, cases, random_code, random_representatives, randoms

from sage_wprm import WPRMCode, WRMCode, schur_power, schur_product
from sage_wprm.constructions import products

few_pairs = st.sampled_from([0, 10**6])


@given(cases(max_length=31), st.integers(-1, 14), few_pairs)
def test_products_on_the_same_points(case, degree, threshold):
    other, total = case._replace(degree=degree), case._replace(degree=case.degree + degree)
    with patch.object(products, "_FEW_PAIRS", threshold):
        found = schur_product(case.code(), other.code())
    expected, points = naive.schur(case.space(), other.space()), found.evaluation_points()
    assert span(found) == expected
    assert isinstance(found, WPRMCode) == (expected == total.space())
    monomials = naive.standard_exponents(case.field.order(), case.weights, total.degree)
    missing = [a for a in monomials if naive.vector(naive.values(a, points)) not in expected]
    assert naive.exponents_of(found.missing_monomials()) == missing


@given(cases(sizes=(2, 3), max_length=31), st.integers(1, 9), st.integers(0, 5), few_pairs)
def test_powers(case, degree, t, threshold):
    case = case._replace(degree=degree)
    expected, space = case._replace(degree=0).space(), case.space()
    for _ in range(t):
        expected = naive.schur(expected, space)
    with patch.object(products, "_FEW_PAIRS", threshold):
        assert span(case.code().schur_power(t)) == expected


@given(st.sampled_from([*FIELDS, GF(257)]), st.integers(1, 12), randoms)
def test_products_of_plain_codes(field, length, random):
    code, other = random_code(random, field, length), random_code(random, field, length)
    square = naive.schur(span(code), span(code))
    assert span(schur_product(code, other)) == naive.schur(span(code), span(other))
    assert span(schur_product(code, code)) == square
    assert span(schur_power(code, 3)) == naive.schur(square, span(code))
    assert list(schur_power(code, 0).gens()[0]) == [1] * length


@given(cases(sizes=(2, 3), max_length=21), randoms)
def test_products_on_different_points(case, random):
    other = case._replace(
        degree=case.weights[0], points=random_representatives(random, case.field, case.weights)
    )
    assert span(case.code().schur_product(other.code())) == naive.schur(case.space(), other.space())


def test_products_of_other_families():
    affine, hull = WRMCode(4, (1, 2), 3, modulus=2), WPRMCode(8, (1, 1, 2), 2).hull()
    assert span(affine.schur_power(2)) == naive.schur(span(affine), span(affine))
    assert span(hull.schur_power(2)) == naive.schur(span(hull), span(hull))
    x2 = hull.polynomial_ring().gen(2)
    with pytest.raises(ValueError, match="avoid the missing monomials"):
        hull.from_polynomial(x2)


def test_dimensions_need_no_matrix_and_no_list(set_limit):
    set_limit("points", 0)
    set_limit("matrix_entries", 0)
    set_limit("monomials", 10**4)
    square = WPRMCode(1024, (1, 2, 3, 5), 3000).schur_power(2)
    assert isinstance(square, WPRMCode) and square.degree() == 6000
    # For these weights, the number of missing monomials depends only on the degree modulo 6.
    cube = WPRMCode(1024, (1, 2, 3), 601).schur_power(3)
    small = set(naive.exponents((1, 2, 3), 75)) - naive.products((1, 2, 3), 25, 25, 25)
    assert cube.ambient_code().dimension() - cube.dimension() == len(small) > 0


def test_a_huge_power():
    # Once the sixth power is the eighth, all later even powers are the same.
    code = WPRMCode(3, (1, 2, 3), 5)
    powers = [span(code)]
    for _ in range(7):
        powers.append(naive.schur(powers[-1], powers[0]))
    assert powers[5] == powers[7] == span(code.schur_power(10**9))


def test_mismatched_codes_are_refused():
    code = WPRMCode(GF(9), (1, 2), 4)
    with pytest.raises(ValueError, match="must be over"):
        schur_product(code, WPRMCode(FIELDS[-1], (1, 2), 4))
    with pytest.raises(ValueError, match="must have length 10, not 91"):
        schur_product(code, WPRMCode(GF(9), (1, 2, 3), 4))
    with pytest.raises(ValueError, match="t must be at least 0"):
        schur_power(code, -1)
    with pytest.raises(TypeError, match="must be a linear code"):
        schur_product(code, 2)
