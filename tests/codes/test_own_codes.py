"""Subcodes, restrictions and toric codes. ``tests/constructions`` holds them in chains with other steps."""

from importlib import import_module
from itertools import product

import naive
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import GF
from strategies import FIELDS, cases, randoms

from sage_wprm import SizeLimitError, ToricCode, WPRMCode, WRMCode, weight_hierarchy

Polyhedron = import_module("sage.geometry.polyhedron.constructor").Polyhedron


def exponent_sets(size):
    return st.lists(st.tuples(*[st.integers(-5, 5)] * size), min_size=1, max_size=6)


def toric_space(field, exponents):
    torus = [point for point in naive.affine_points(field, len(exponents[0])) if all(point)]
    return naive.row_space(field, len(torus), (naive.values(a, torus) for a in exponents))


@given(st.sampled_from(FIELDS[:5]), st.integers(1, 2).flatmap(lambda m: st.tuples(*[exponent_sets(m)] * 2)))
def test_toric_codes_are_closed_under_duals_hulls_and_products(field, sets):
    (code, other), (space, other_space) = (
        (ToricCode(field, s) for s in sets),
        (toric_space(field, s) for s in sets),
    )
    for found, expected in (
        (code, space),
        (code.dual_code(), naive.dual(space)),
        (code.hull(), space.intersection(naive.dual(space))),
        (code.schur_product(other), naive.schur(space, other_space)),
    ):
        assert isinstance(found, ToricCode) and naive.span(found) == expected
    word = sum(space.basis())
    assert [code.to_polynomial(word)(*point) for point in code.evaluation_points()] == list(word)
    assert code.from_polynomial(code.to_polynomial(word)) == word


@settings(max_examples=20)
@given(cases(fields=FIELDS[:4], sizes=(2, 3), max_length=21))
def test_the_simplex_gives_the_code_on_the_torus(case):
    code = case.code()
    if code.dimension() and 0 < code.degree() < 200:
        toric, torus = ToricCode(case.field, code.space().polytope(case.degree)), code.restricted_to("torus")
        assert toric.length() == torus.length()
        assert naive.hierarchy(naive.span(toric)) == naive.hierarchy(naive.span(torus))


def test_published_toric_codes():
    """Joyner, *Toric codes over finite fields*; and a product of two Reed-Solomon codes."""
    joyner = ToricCode(8, Polyhedron([(0, 0), (1, 4), (4, 1)]))
    assert (joyner.length(), joyner.dimension(), joyner.minimum_distance()) == (49, 11, 28)
    box = ToricCode(17, product(range(4), range(-2, 4))).hierarchy_bounds(ranks=1)
    assert box.lower[0] == box.upper[0] == (16 - 3) * (16 - 5)


@given(cases(max_length=31))
def test_the_dual_on_the_torus_is_spanned_by_monomials(case):
    torus = case.code().restricted_to("torus")
    dual = torus.dual_code("closed_form")
    assert naive.span(dual) == naive.dual(naive.span(torus))
    assert len(dual.monomials()) == dual.dimension()


@given(cases(max_length=31), randoms)
def test_a_list_of_points_may_have_other_representatives_and_gives_the_order(case, random):
    code = case.code()
    kept, own = (
        random.sample(range(code.length()), random.randint(1, code.length())),
        code.evaluation_points(),
    )
    others = [random.choice(sorted(naive.orbit(case.field, case.weights, own[i]))) for i in kept]
    for points in others, [code.points()[i] for i in kept]:
        assert code.restricted_to(points).evaluation_points() == [own[i] for i in kept]
    chosen = [code.points()[i] for i in kept]
    assert code.restricted_to(lambda point: point in chosen).kept_positions() == tuple(sorted(kept))


def test_a_span_of_monomials_has_bounds_of_its_own():
    code = WRMCode(13, (1, 1), 10)
    square = code.subcode([m for m in code.monomials() if max(m.degrees()) <= 5])
    bounds = square.hierarchy_bounds(ranks=1)
    assert bounds.lower[0] == bounds.upper[0] == (13 - 5) ** 2
    assert naive.span(square.dual_code("closed_form")) == naive.dual(naive.span(square))


def test_witnesses_are_polynomials_of_the_subcode():
    code = WPRMCode(5, (1, 2, 3), 6)
    x0, x1, x2 = code.polynomial_ring().gens()
    subcode = code.subcode([x0**6 + x1**3, x2**2 - x0 * x1 * x2, x0**4 * x1]).restricted_to("torus")
    bounds = subcode.hierarchy_bounds(seconds=60)
    assert bounds.upper == weight_hierarchy(subcode.generator_matrix())
    forms = bounds.witness_polynomials(2)
    assert sum(any(f(*point) for f in forms) for point in subcode.evaluation_points()) == bounds.upper[1]
    assert all(subcode.from_polynomial(f) in subcode for f in forms)
    with pytest.raises(ValueError, match="combination of the polynomials of the code"):
        subcode.from_polynomial(x0**6)


CODE = WPRMCode(3, (1, 2), 4)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (
            lambda: CODE.subcode(CODE.with_degree(3).monomials()),
            ValueError,
            r"polynomials\[0\] must be homog",
        ),
        (lambda: CODE.subcode(["x0^4"]), TypeError, r"polynomials\[0\] must be an element of"),
        (lambda: CODE.restricted_to("affine"), ValueError, "must be one of 'torus'"),
        (lambda: CODE.restricted_to([(1, 1), (2, 1)]), ValueError, "are the same point"),
        (lambda: CODE.restricted_to([(0, 0)]), ValueError, "one of the points of the code"),
        (lambda: CODE.restricted_to([(1, 1, 1)]), ValueError, "must have length 2"),
        (lambda: CODE.restricted_to(lambda point: False), ValueError, "picks none"),
        (lambda: CODE.restricted_to([]), ValueError, "picks none"),
        (lambda: CODE.punctured(range(4)), ValueError, "at least one position"),
        (lambda: CODE.hermitian_dual_code(), ValueError, "order is a square"),
        (lambda: ToricCode(5, []), ValueError, "at least one exponent"),
        (lambda: ToricCode(5, [(0, 1), (1,)]), ValueError, "must have 2 entries"),
        (lambda: ToricCode(5, [(0.5, 1)]), TypeError, "must be an integer"),
        (lambda: ToricCode([(0, 1)], GF(5)), TypeError, r"the call is ToricCode\(field, polytope\)"),
        (lambda: ToricCode(5, Polyhedron(rays=[(1, 0)])), ValueError, "must be bounded"),
        (lambda: ToricCode(5, Polyhedron([(0, 0), (0, 10**9), (10**9, 0)])), SizeLimitError, "box around"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_variables_with_the_same_names_are_matched_by_name():
    code = WPRMCode(5, (1, 2, 3), 6)
    x0, x1, x2 = code.polynomial_ring().gens()
    y2, y0, y1 = naive.sage.PolynomialRing(GF(5), "x2, x0, x1").gens()
    assert code.subcode([y2**2, y0**4 * y1]).monomials() == (x0**4 * x1, x2**2)
    assert list(code.from_polynomial(2 * y1**3)) == [2 * point[1] ** 3 for point in code.evaluation_points()]


def test_the_checks_of_an_extended_code_are_those_of_sages_class():
    code = WPRMCode(5, (1, 2, 3), 6)
    assert (
        code.extended_code().parity_check_matrix()
        == naive.sage.codes.ExtendedCode(code).parity_check_matrix()
    )
