import copy
import pickle

import naive
import numpy as np
import pytest
from hypothesis import given
from naive import GF, LinearCode, matrix, sage, span
from stored_samples import CODES
from strategies import FIELDS, cases, random_matrix, random_word, randoms

from sage_wprm import WPRMCode
from sage_wprm.codes.base import code_from_array

SAMPLES = {**CODES, "long": lambda: WPRMCode(32, (1, 2, 3), 2)}


@pytest.mark.parametrize("name", SAMPLES)
def test_every_class_is_a_sage_code(name):
    code = SAMPLES[name]()
    sage.TestSuite(code).run(raise_on_failure=True, catch=False)
    assert code.generator_matrix().is_immutable() and not code._description.matrix.flags.writeable
    for twin in (pickle.loads(pickle.dumps(code)), copy.copy(code), copy.deepcopy(code), SAMPLES[name]()):
        assert (twin, hash(twin), type(twin), repr(twin)) == (code, hash(code), type(code), repr(code))
        assert twin.generator_matrix() == code.generator_matrix()
    assert repr(code).startswith(f"[{code.length()}, {code.dimension()}] ")
    assert sage.latex(code).count("{") == sage.latex(code).count("}") > 0
    assert pickle.loads(pickle.dumps(code.encoder())) == code.encoder()
    assert code.encode(code.unencode(word := code.random_element())) == word


@given(cases(), randoms)
def test_equality_and_membership_follow_the_codewords(case, random):
    code, space = case.code(), case.space()
    other = case._replace(
        degree=case.degree + random.choice([0, 1, int(case.field.order() - 1) * case.weights[0]])
    )
    assert (code == other.code(), code != other.code()) == (space == other.space(), space != other.space())
    assert code.is_subcode(other.code()) == space.is_subspace(other.space())
    for word in (random_word(random, space), random_word(random, code.ambient_space())):
        assert (word in code, word in code.dual_code()) == (word in space, word in naive.dual(space))
    if code.dimension():
        plain = LinearCode(space.basis_matrix())
        assert code == plain and plain == code and code.is_subcode(plain)
        assert code.systematic_generator_matrix() == space.echelonized_basis_matrix()
        assert code.information_set() == space.basis_matrix().pivots()


def test_equal_codes_with_different_definitions_hash_alike():
    code = WPRMCode(3, (3, 1, 1), 6)
    assert len({code, WPRMCode(3, (3, 2, 2), 12), code.dual_code().dual_code("linear_algebra")}) == 1
    assert code != WPRMCode(3, (1, 1, 3), 6) and code != "code"
    assert WPRMCode(GF(9), (1, 2), 4) != WPRMCode(FIELDS[-1], (1, 2), 4)


@given(cases(sizes=(2, 3)), randoms)
def test_punctured_shortened_and_extended_codes(case, random):
    code, generator, n = case.code(), case.space().basis_matrix(), case.code().length()
    positions = random.sample(range(n), 2)
    kept = generator.delete_columns(positions)
    assert (
        span(code.shortened(positions))
        == (generator[:, positions].left_kernel().basis_matrix() * kept).row_space()
    )
    if kept:
        assert span(code.punctured(positions)) == kept.row_space()
        rows = ([*row, -sum(row)] for row in generator)
        assert span(code.extended_code()) == naive.row_space(case.field, n + 1, rows)


def test_positions_are_checked():
    with pytest.raises(ValueError, match="between 0 and 3, not 4"):
        WPRMCode(3, (1, 2), 2).shortened([4])
    with pytest.raises(ValueError, match="leave at least one position"):
        WPRMCode(3, (1, 2), 2).shortened(range(4))
    assert WPRMCode(3, (1, 2), 2).shortened(sage.Integer(3)).dimension() == 1


def test_channels_and_sages_decoders():
    from sage.coding.channel import StaticErrorRateChannel

    code = WPRMCode(3, (1, 1, 2), 2)
    word = code.encode([1, 2, 0, 1])
    received = StaticErrorRateChannel(code.ambient_space(), 2)(word)
    assert (received - word).hamming_weight() == 2
    assert code.decode_to_code(received, "NearestNeighbor") == word


def test_the_zero_code_and_the_whole_space():
    zero, whole = WPRMCode(3, (2, 3), 1), WPRMCode(3, (2, 3), 18)
    assert zero.list() == [zero.zero()] == [zero[0]] and zero.cardinality() == 1
    assert zero.dual_code() == whole and whole.dual_code() == zero == zero.hull() == whole.hull()
    assert whole.parity_check_matrix().dimensions() == (0, 4) and len(whole.list()) == 81
    assert span(WPRMCode(3, (2, 3), 0)) == matrix(GF(3), [[1] * 4]).row_space()


@given(randoms)
def test_a_code_from_dependent_rows(random):
    generator = random_matrix(random, GF(3), random.randint(0, 5), 4)
    array = np.array([int(x) for x in generator.list()], dtype=np.uint8).reshape(-1, 4)
    code = code_from_array(GF(3), array)
    assert span(code) == generator.row_space() and array.flags.writeable
    assert code.support_positions() == naive.support(generator.row_space())
