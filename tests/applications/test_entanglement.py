"""Quantum codes with a chosen entanglement, and the least of two distances."""

from itertools import product

import pytest
from hypothesis import given, settings
from naive import GF, LinearCode, matrix, sage
from strategies import random_code, randoms

from sage_wprm import WPRMCode, css_parameters, entanglement_assisted_parameters, hermitian_parameters


def check_each_amount(build, possible, length):
    for wanted in range(length + 1):
        if wanted in possible:
            assert build(wanted).entanglement == wanted
        else:
            with pytest.raises(ValueError, match="scaling"):
                build(wanted)


@settings(max_examples=25)
@given(randoms)
def test_each_amount_that_some_scaling_gives_is_found_on_short_codes(random):
    field, length = GF(random.choice([2, 3, 4])), random.randint(2, 4)
    first, second = (random_code(random, field, length) for _ in range(2))
    G, H, units = first.generator_matrix(), second.generator_matrix(), [x for x in field if x]
    possible = {(G * matrix.diagonal(field, v) * H.T).rank() for v in product(units, repeat=length)}
    check_each_amount(lambda c: entanglement_assisted_parameters(first, second, c), possible, length)


@settings(max_examples=15)
@given(randoms)
def test_the_same_for_the_hermitian_product(random):
    root, length = random.choice([2, 3]), random.randint(2, 4)
    code = random_code(random, field := GF(root**2), length)
    G, norms = code.generator_matrix(), {x ** (root + 1) for x in field if x}
    conjugate = G.apply_map(lambda x: x**root)
    possible = {(G * matrix.diagonal(field, v) * conjugate.T).rank() for v in product(norms, repeat=length)}
    check_each_amount(lambda c: hermitian_parameters(code, c), possible, length)


def test_the_published_codes():
    """Ruano and San-José, arXiv:2312.15308."""
    found = entanglement_assisted_parameters(*(WPRMCode(8, (1, 1, 1), d) for d in (1, 4)), entanglement=0)
    X, Z = found.check_matrices()
    assert (found.dimension, found.distances, X.ncols(), X * Z.T) == (55, (3, 6), 73, 0)
    for q, degree, expected in (16, 1, (273, 267, 3)), (25, 1, (651, 645, 3)), (25, 2, (651, 639, 4)):
        found = hermitian_parameters(WPRMCode(q, (1, 1, 1), degree), entanglement=0)
        G = found.codes()[0].generator_matrix()
        assert G * G.apply_map(lambda x, root=found.field_order: x**root).T == 0
        assert (found.length, found.dimension, found.distance) == expected


def test_a_failed_search_is_not_called_a_proof():
    # Every non-zero word of the tetracode has one zero, but at no position are they all zero.
    first = LinearCode(matrix(GF(3), [[1, 1, 1, 0], [1, 2, 0, 1]]))
    with pytest.raises(ValueError, match="does not prove that there is none"):
        entanglement_assisted_parameters(first.dual_code(), LinearCode(matrix(GF(3), [[1, 1, 1, 1]])), 0)


def test_the_least_distance_does_not_wait_for_the_larger():
    checks = (sage.codes.ReedMullerCode(GF(2), order, 8).generator_matrix() for order in (1, 4))
    assert css_parameters(*map(LinearCode, checks)).distance == 4


def test_nested_codes_given_as_checks_get_a_warning():
    hamming = sage.codes.HammingCode(GF(2), 3)
    with pytest.warns(UserWarning, match="For the code of dimension 1 of these nested codes"):
        assert css_parameters(hamming, hamming.dual_code()).dimension == 0
