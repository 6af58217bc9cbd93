"""Every decoder corrects what it says it does, and returns nothing but codewords."""

from itertools import product
from random import Random

import naive
import pytest
from hypothesis import given, settings
from naive import GF
from sage.coding.decoder import DecodingError
from sage.coding.grs_code import GeneralizedReedSolomonCode
from strategies import FIELDS, cases, random_code, random_representatives, randoms

from sage_wprm import SubfieldSubcode, WPRMCode, WPRSCode, WRMCode, hull
from sage_wprm.codes.descriptions import own_code
from sage_wprm.decoding import voting

few = settings(max_examples=settings().max_examples // 2)


def middling_degree(random, q, weights):
    return random.randint(max(weights), max(weights) + q * sum(weights) // 2)


@given(cases(), randoms)
def test_projective_codes_of_any_kind(check_all_decoders, case, random):
    check_all_decoders(random, case.code(), case.space())


@few
@given(randoms)
def test_planes_in_which_there_is_much_to_correct(check_all_decoders, random):
    field, weights = random.choice(FIELDS), tuple(random.randint(1, 5) for _ in range(3))
    degree = middling_degree(random, field.order(), weights)
    points = random_representatives(random, field, weights)
    code = WPRMCode(field, weights, degree, representatives=points)
    check_all_decoders(random, code, naive.wprm(field, weights, degree, points))


@few
@given(randoms)
def test_affine_codes_with_any_modulus(check_all_decoders, random):
    field = random.choice(FIELDS)
    size = random.choice([s for s in (1, 2, 2, 3, 5) if field.order() ** s <= 81])
    weights, modulus = tuple(random.randint(1, 4) for _ in range(size)), random.randint(1, 5)
    degree = middling_degree(random, field.order(), weights)
    points = random.sample(naive.affine_points(field, size), field.order() ** size)
    code = WRMCode(field, weights, degree, modulus=modulus, points=points)
    space = naive.wrm(field, weights, degree, modulus, points)
    check_all_decoders(random, code, space)
    check_all_decoders(random, code.dual_code(), naive.dual(space))


@few
@given(cases(sizes=(2, 3, 4), max_length=40), randoms)
def test_duals_hulls_products_and_subcodes(check_all_decoders, case, random):
    code, space = case.code(), case.space()
    other = case._replace(degree=random.randint(1, 6))
    check_all_decoders(random, code.dual_code(), naive.dual(space))
    check_all_decoders(random, code.hull(), space.intersection(naive.dual(space)))
    check_all_decoders(random, code.schur_product(other.code()), naive.schur(space, other.space()))
    for smaller in code.subfield_subcode(case.field.prime_subfield()), code.shortened([0]):
        check_all_decoders(random, smaller, naive.span(smaller))


@few
@given(randoms)
def test_codes_with_no_structure(check_decoder, random):
    field = random.choice(FIELDS[:4])
    plain = random_code(random, field, random.randint(2, 9))
    code, space = (
        hull(plain, plain.dual_code()) if plain.dimension() < plain.length() else None,
        naive.span(plain),
    )
    if code is not None and space.cardinality() < 3000:
        assert code.decoder().designed_distance() == naive.minimum_distance(space)
        check_decoder(random, code.decoder(), space)


@pytest.mark.parametrize(
    ("q", "weights", "degree", "dual"),
    [
        (7, (1, 1, 1), 4, False),  # One vote needs a guess.
        (4, (1, 1, 1, 1), 3, False),  # Two do.
        (7, (3, 4, 5), 40, False),  # No monomial order gives the best pairs.
        (9, (1, 2, 3), 13, False),
        (7, (2, 3, 4), 14, False),  # No weight is prime to q - 1.
        (3, (2, 2, 4, 4), 4, False),
        (8, (1, 1, 1), 7, True),
        (7, (1, 1, 2), 10, True),
    ],
)
def test_votes_alone_suffice(check_decoder, monkeypatch, q, weights, degree, dual):
    monkeypatch.setattr(voting, "tries_locator", lambda number: False)
    code, space = WPRMCode(q, weights, degree), naive.wprm(GF(q), weights, degree)
    if dual:
        code, space = code.dual_code("linear_algebra"), naive.dual(space)
    assert code.decoder("MajorityVoting").decoding_radius() > 1
    check_decoder(Random(0), code.decoder("MajorityVoting"), space)


@pytest.mark.parametrize(
    ("q", "weights", "degree"), [(3, (1,) * 5, 4), (4, (1, 1, 1, 1), 6), (3, (1, 2, 2, 2), 4)]
)
def test_subspaces_on_any_representatives(check_decoder, q, weights, degree):
    random = Random(0)
    points = random_representatives(random, GF(q), weights)
    decoder = WPRMCode(q, weights, degree, representatives=points).decoder("Subspace")
    check_decoder(random, decoder, naive.wprm(GF(q), weights, degree, points))


@pytest.mark.parametrize(
    ("q", "weights", "degree"),
    [(4, (1, 1), 2), (4, (2, 3), 6), (4, (1, 2), 3), (3, (2, 1), 2), (2, (1, 1, 1), 1)],
)
def test_every_word_of_the_space(q, weights, degree):
    code, codewords = WPRMCode(q, weights, degree), list(naive.wprm(GF(q), weights, degree))
    radius = (min(word.hamming_weight() for word in codewords if word) - 1) // 2
    assert code.decoder().decoding_radius() == radius
    for word in code.ambient_space():
        near = [codeword for codeword in codewords if (codeword - word).hamming_weight() <= radius]
        try:
            assert code.decode_to_code(word) in (near or codewords)
        except DecodingError:
            assert not near


@pytest.mark.parametrize("degree", [60, 62, 67])
@pytest.mark.parametrize("field", [GF(257), GF(289, "a")], ids=str)
def test_lines_over_fields_that_do_not_fit_a_byte(check_decoder, field, degree):
    code = WPRSCode(field, (2, 3), degree)
    check_decoder(Random(0), code.decoder(), naive.wprm(field, (2, 3), degree, code.evaluation_points()))


def test_votes_over_a_field_that_does_not_fit_a_byte(check_decoder):
    code = WRMCode(257, (1,), 240, modulus=120)
    check_decoder(Random(0), code.decoder("MajorityVoting"), naive.wrm(GF(257), (1,), 240, 120))


def test_a_subfield_subcode_of_one_of_sages_codes(check_decoder):
    field = GF(16, "a")
    multipliers = [a for a, _ in product(field, range(2)) if a][:13]
    code = SubfieldSubcode(GeneralizedReedSolomonCode(field.list()[:13], 9, multipliers), GF(4, "b"))
    assert code.decoder("Supercode").designed_distance() == 5
    check_decoder(Random(0), code.decoder("Supercode"), naive.span(code))


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize(
    ("q", "length", "distance", "options"),
    [(2, 63, 11, {}), (3, 26, 7, {"offset": 5}), (4, 51, 9, {"jump_size": 7}), (2, 89, 5, {})],
)
def test_bch_codes_and_what_is_made_from_them(check_decoder, set_limit, q, length, distance, options):
    set_limit("steps", 10**4)
    code = own_code(naive.sage.codes.BCHCode(GF(q), length, distance, **options))
    for derived, loss in (code, 0), (code.shortened([1]).extended_code(), 0), (code.punctured([0, 7]), 2):
        assert derived.decoder("Supercode").designed_distance() >= distance - loss
        check_decoder(Random(0), derived.decoder("Supercode"), naive.span(derived))


def test_sages_reed_solomon_codes_and_their_duals(check_decoder):
    field = GF(25)
    code = own_code(GeneralizedReedSolomonCode(field.list()[:20], 8, field.list()[3:23]))
    for derived, distance in (code, 13), (code.dual_code(), 9), (code.punctured([4]).dual_code(), 9):
        assert derived.decoder().designed_distance() == distance
        check_decoder(Random(0), derived.decoder(), naive.span(derived))
