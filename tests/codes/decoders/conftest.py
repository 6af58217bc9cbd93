from contextlib import suppress

import naive
import pytest
from sage.coding.decoder import DecodingError
from strategies import random_word

SAGES_OWN = {"InformationSet", "NearestNeighbor", "OriginalCode", "OriginalDecoder", "Syndrome"}


def _gatherings(random, code, space):
    """Yield errors at every position, and the order in which to keep them."""
    units = [x for x in code.base_field() if x]
    order = random.sample(range(code.length()), code.length())
    noise = [random.choice(units) for _ in order]
    yield noise, order
    if hasattr(code, "evaluation_points"):
        points = code.evaluation_points()
        yield noise, sorted(order, key=lambda i: [x != 0 for x in points[i]])  # At infinity.
        line = random.choice(points)[:-1]
        yield noise, sorted(order, key=lambda i: points[i][:-1] != line)
    if space.dimension():
        # Part of a light codeword leaves the word as near to another codeword as it can be.
        basis = space.basis_matrix()[:, order].echelon_form()
        light = dict(zip(order, min(basis.rows(), key=lambda row: row.hamming_weight()), strict=True))
        yield [light[i] or noise[i] for i in range(len(order))], sorted(order, key=lambda i: not light[i])


def _received(word, errors, order, count, erasures):
    received, erased = list(word), [0] * len(word)
    for i in order[: count + erasures]:
        received[i] += errors[i]
    for i in order[count : count + erasures]:
        erased[i] = 1
    received = naive.vector(word.base_ring(), received)
    return (received, naive.vector(naive.GF(2), erased)) if erasures else received


def _check(random, decoder, space):
    code = decoder.code()
    for errors, order in _gatherings(random, code, space):
        word = random_word(random, space)
        for erasures in {0, random.randrange(min(decoder.designed_distance(), code.length()))}:
            radius = decoder.decoding_radius(erasures)
            assert decoder.decode_to_code(_received(word, errors, order, radius, erasures)) == word
        with suppress(DecodingError):
            beyond = radius + random.randint(1, 3)
            assert decoder.decode_to_code(_received(word, errors, order, beyond, erasures)) in space


@pytest.fixture(scope="session")
def check_decoder():
    """Decode at exactly the radius, with and without erasures, and beyond. ``space`` holds the codewords."""
    return _check


@pytest.fixture(scope="session")
def check_all_decoders():
    def check(random, code, space):
        for name in sorted(set(code.decoders_available()) - SAGES_OWN - {"ErrorErasure"}):
            if name != "Enumeration" or code.length() < 20 or type(code.decoder()).__name__.startswith(name):
                _check(random, code.decoder(name), space)
                assert code.decoder(name).designed_distance() <= code.decoder().designed_distance()

    return check
