"""The decoders in Sage's framework: channels, messages, pickles, bad input and limits."""

import pickle

import naive
import pytest
from hypothesis import given
from naive import GF, sage, vector
from sage.coding.channel import ErrorErasureChannel, StaticErrorRateChannel
from sage.coding.decoder import DecodingError
from strategies import cases, random_word, randoms

from sage_wprm import HypothesisError, SizeLimitError, WPRMCode, WPRSCode, WRMCode, hull
from sage_wprm.codes.decoders.classes import ErrorErasureDecoder


@given(cases(max_length=31), randoms)
def test_erasures_up_to_the_true_distance(case, random):
    code, word = case.code(), random_word(random, case.space())
    if code.dimension():
        sage.set_random_seed(random.randrange(2**16))
        received = ErrorErasureChannel(code.ambient_space(), 0, code.minimum_distance() - 1)(word)
        assert received in code.decoder("ErrorErasure").input_space()
        assert code.decode_to_code(received, "ErrorErasure") == word == code.decode_to_code(received)


def test_erasures_beyond_the_designed_distance_are_filled_in_exactly_when_one_codeword_fits():
    space = naive.wprm(GF(7), (5, 4, 3), 13)
    decoder = WPRMCode(7, (5, 4, 3), 13).decoder("MajorityVoting")
    word, light = sum(space.basis()), min((v for v in space if v), key=lambda v: v.hamming_weight())
    erased = [int(x != 0) for x in light]
    with pytest.raises(
        DecodingError, match="no single codeword agrees with the word outside its 42 erasures"
    ):
        decoder.decode_to_code((word, erased))
    erased[erased.index(1)] = 0
    assert sum(erased) > decoder.designed_distance()
    assert decoder.decode_to_code((word + vector(GF(7), erased), erased)) == word


def test_messages_through_sages_channels():
    sage.set_random_seed(0)
    code = WPRMCode(9, (1, 2, 3), 12)
    decoder, message = code.decoder(), sage.random_vector(GF(9), code.dimension())
    noisy = StaticErrorRateChannel(code.ambient_space(), decoder.decoding_radius())(code.encode(message))
    assert decoder.decode_to_message(noisy) == message == code.decode_to_message(noisy, exact_distance=True)
    both = ErrorErasureChannel(code.ambient_space(), decoder.decoding_radius(7), 7)(code.encode(message))
    assert code.decode_to_message(both, "ErrorErasure") == message
    assert code.decode_to_code(code.decoder("ErrorErasure").input_space()(both)) == code.encode(message)
    assert decoder.message_space() == message.parent() and "error-erasure" in decoder.decoder_type()


def test_the_zero_code_and_the_whole_space():
    zero, whole, word = WPRMCode(3, (2, 3), 1), WPRMCode(3, (2, 3), 18), vector(GF(3), [1, 2, 0, 1])
    assert zero.decoder().decoding_radius() == 4 and zero.decoder().decoding_radius(4) == 0
    assert zero.decode_to_code(word) == zero.zero() and len(zero.decode_to_message(word)) == 0
    assert whole.decoder().decoding_radius() == 0 and whole.decode_to_code(word) == word
    with pytest.raises(DecodingError):
        whole.decode_to_code((word, [0, 1, 0, 0]))


def test_the_word_is_left_alone_and_the_result_is_new():
    code = WPRMCode(5, (1, 1, 1), 2)
    word = vector(GF(5), [1] * 3 + [0] * 28)
    code.decode_to_code(word)[0] = 1
    assert word.hamming_weight() == 3 and code.decode_to_code(word) == 0


@pytest.mark.parametrize(
    ("word", "error", "message"),
    [
        (vector(GF(4), 20), ValueError, "must have length 21, not 20"),
        (vector(GF(5), 21), TypeError, "must lie in Finite Field in z2"),
        (vector(GF(16), [GF(16).gen()] * 21), TypeError, "must lie in Finite Field in z2"),
        ("0" * 21, TypeError, "the word must be a sequence"),
        (None, TypeError, "the word must be a sequence"),
        (([0] * 20, [0] * 21), ValueError, "the word must have length 21, not 20"),
        (([0] * 21, [0] * 22), ValueError, "erasure vector must have length 21, not 22"),
        (([0] * 21, [2] * 21), ValueError, "must hold zeros and ones, not 2"),
    ],
)
def test_bad_words(word, error, message):
    for name in None, "ErrorErasure", "Recursive":
        with pytest.raises(error, match=message):
            WPRMCode(4, (1, 2, 3), 6).decode_to_code(word, name)


def test_bad_options():
    code = WPRMCode(7, (2, 3, 4), 12)
    assert not {"Recursive", "ReedSolomon", "Subspace", "Supercode"} & set(code.decoders_available())
    with pytest.raises(HypothesisError, match="one of them prime to q - 1"):
        code.decoder("Recursive")
    with pytest.raises(ValueError, match="decoder_name must be one of 'Enumeration'.*not 'Gao'"):
        code.decoder("Gao")
    with pytest.raises(TypeError, match="exact_distance must be True or False, not 35"):
        code.decoder(exact_distance=35)
    with pytest.raises(ValueError, match="supercode must contain"):
        code.decoder("Supercode", supercode=code.with_degree(6))
    with pytest.raises(ValueError, match="number_erasures must be at least 0"):
        code.decoder().decoding_radius(-1)


def test_hopeless_work_is_refused():
    code, long = WPRMCode(16, (1, 1, 1), 8), WPRMCode(1024, (1, 2, 3), 600)
    for arguments in ["Syndrome"], ["Syndrome", 3], ["NearestNeighbor"]:
        with pytest.raises(SizeLimitError, match="use the default decoder"):
            code.decoder(*arguments)
    for other in long, long.dual_code(), long.subfield_subcode(2):
        with pytest.raises(SizeLimitError):
            other.decoder()
    assert WPRMCode(2, (1, 1, 1), 1).decode_to_code(vector(GF(2), [1] + [0] * 6), "Syndrome") == 0


def test_a_long_line_needs_no_matrix(set_limit):
    set_limit("matrix_entries", 10**5)
    code = WPRSCode(4099, (2, 3), 6 * 4089)
    assert code.decoder().decoding_radius() == 5
    assert code.decode_to_code([0] * 4095 + [1, 2, 3, 4, 5]) == 0


def test_sages_punctured_codes_can_use_the_decoder():
    code = WPRMCode(8, (1, 1, 1), 3).punctured([0, 1])
    assert code.decode_to_code(vector(GF(8), [1] * 22 + [0] * 49), "OriginalCode") == 0


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_the_classes_take_sages_own_codes():
    bch = sage.codes.BCHCode(GF(2), 255, 17)
    for code, radius in (bch, 8), (bch.punctured([0, 1]), 7), (bch.extended_code(), 8):
        decoder, message = ErrorErasureDecoder(code), vector(GF(2), [1, 0] * 95 + [1])
        assert decoder.code() is code and decoder.decoding_radius() == radius
        error = vector(GF(2), [int(i % 9 == 0 and i < 9 * radius) for i in range(code.length())])
        assert decoder.decode_to_message(code.encode(message) + error) == message
        copy = pickle.loads(pickle.dumps(decoder))
        assert (copy.code(), copy.decoding_radius(), hash(copy)) == (code, radius, hash(decoder))
    with pytest.raises(TypeError, match="code must be a linear code"):
        ErrorErasureDecoder("code")


def test_pickles_keep_the_radius():
    code = WPRMCode(8, (1, 1, 1), 5)
    for decoder in (
        code.decoder(),
        code.decoder("ErrorErasure"),
        code.shortened([1, 2]).decoder(),
        hull(code).decoder("Supercode", supercode=code),
        WRMCode(5, (1, 2), 4, modulus=3).decoder(),
        WPRMCode(7, (5, 4, 3), 13).decoder("MajorityVoting", exact_distance=True),
    ):
        copy = pickle.loads(pickle.dumps(decoder))
        assert copy == decoder and hash(copy) == hash(decoder) and repr(copy) == repr(decoder)
    assert code.decoder() is code.decoder("MajorityVoting") != code.decoder("Recursive")
