"""Random chains of derivations decode up to their designed distance, which is at most the true one."""

from itertools import product
from random import Random

import numpy as np
import pytest

from sage_wprm.constructions.affine import Affine, Toric
from sage_wprm.constructions.classical import ReedSolomon
from sage_wprm.constructions.derived import Equivalent, Extended, Punctured, Shortened
from sage_wprm.constructions.duals import dual
from sage_wprm.constructions.embeddings import subfield_of
from sage_wprm.constructions.evaluation import Restricted, with_classes
from sage_wprm.constructions.projective import Projective
from sage_wprm.constructions.subfield import Subfield
from sage_wprm.decoding import voting
from sage_wprm.decoding.choice import APPLIES, correctors_of
from sage_wprm.decoding.correctors import DistanceBounds
from sage_wprm.decoding.voting import designed_distance
from sage_wprm.geometry.monomials import reduce_exponent
from sage_wprm.search import linear
from sage_wprm.search.field import field_of

FIELDS = [
    field_of(2),
    field_of(3),
    field_of(2, (1, 1, 1)),
    field_of(5),
    field_of(7),
    field_of(2, (1, 1, 0, 1)),
]


def nothing_known(code, exact):
    return DistanceBounds(1, code.length)


def lightest_word(code):
    messages = np.array(list(product(range(code.field.order), repeat=code.dimension))[1:])
    words = linear.matmul(code.field, messages.astype(code.field.dtype), code.matrix)
    return words[np.count_nonzero(words, axis=1).argmin()]


def random_origin(random):
    field, kind = random.choice(FIELDS), random.randrange(6)
    q, size = field.order, 3 if field.order < 4 else 2
    weights = tuple(random.randint(1, 4) for _ in range(size + 1))
    if kind == 0:
        values = np.array(random.sample(range(q), random.randint(max(2, q - 2), q)), dtype=field.dtype)
        multipliers = np.array([random.randrange(1, q) for _ in values], dtype=field.dtype)
        return ReedSolomon(field, values, multipliers, random.randint(1, len(values)))
    if kind == 1:
        return Toric(field, 2, tuple((random.randint(-2, 2), random.randint(-2, 2)) for _ in range(4)))
    if kind == 2:
        code = Affine(field, weights[1:], random.randint(2, 9), modulus=random.choice([1, 1, 2]))
    else:
        code = Projective(field, weights, random.randint(3, 12))
    if code.dimension > 2 and random.random() < 0.4:
        code = with_classes(code, {reduce_exponent(q, a) for a in random.sample(code.exponents, 3)})
    if random.random() < 0.6:
        units = random.sample(range(size), random.randint(0, size)) + [-1] * random.randrange(2)
        kept = np.flatnonzero(code.points[:, units].all(axis=1)).tolist()
        code = Restricted(code, np.array(random.sample(kept, max(1, len(kept) - random.choice([0, 0, 2])))))
    return code


def random_step(random, code):
    field, n, kind = code.field, code.length, random.randrange(6)
    if kind < 2 and n > 3:
        return (Punctured, Shortened)[kind](
            code, tuple(sorted(random.sample(range(n), random.randint(1, 2))))
        )
    if kind == 2:
        multipliers = np.array([random.randrange(1, field.order) for _ in range(n)], dtype=field.dtype)
        power = field.characteristic ** random.randrange(field.degree)
        return Equivalent(code, np.array(random.sample(range(n), n)), multipliers, power)
    if kind == 3 and field.degree > 1:
        return Subfield(code, subfield_of(field, field.characteristic))
    return dual(code) if kind == 4 else Extended(code)


def check(random, code, corrector, light):
    """The errors lead towards a light codeword, as far as it goes."""
    field, n = code.field, code.length
    message = np.array([[random.randrange(field.order) for _ in code.matrix]], dtype=field.dtype)
    sent, order = linear.matmul(field, message, code.matrix)[0], random.sample(range(n), n)
    for erasures in 0, random.randrange(corrector.distance):
        errors = (corrector.distance - 1 - erasures) // 2
        faulty = sorted(order, key=lambda i: not light[i])[: errors + erasures]
        word, erased = sent.copy(), np.isin(np.arange(n), faulty[errors:])
        word[faulty] = field.add(word[faulty], np.maximum(light[faulty], 1))
        assert np.array_equal(corrector.correct(word, erased), sent)
    noise = np.array([random.randrange(field.order) for _ in order], dtype=field.dtype)
    found = corrector.correct(noise, np.zeros(n, dtype=bool))
    assert found is None or code.holds(found[None])


@pytest.mark.parametrize("seed", range(30, 70))
def test_random_chains(seed, monkeypatch, set_limit):
    set_limit("steps", 10**4)
    if seed % 2:
        monkeypatch.setattr(voting, "tries_locator", lambda number: False)
    random = Random(seed)
    code = random_origin(random)
    for _ in range(4):
        if code.dimension:
            is_small = code.field.order**code.dimension < 20000
            light = lightest_word(code) if is_small else code.echelon[0][-1]
            assert (designed_distance(code) or 0) <= np.count_nonzero(light)
            for name in (name for name, applies in APPLIES.items() if applies(code)):
                corrector = correctors_of(code, nothing_known).named(name)
                assert 1 <= corrector.distance <= np.count_nonzero(light)
                check(random, code, corrector, light)
        code = random_step(random, code)


def distance_of(code, name):
    return correctors_of(code, nothing_known).named(name).distance


def test_each_step_loses_no_more_than_it_must():
    code = Affine(field_of(7), (1, 1), 3)
    assert distance_of(Punctured(code, (0, 5)), "Supercode") == 7 * 4 - 2
    assert distance_of(Punctured(Extended(Shortened(code, (1,))), (2,)), "Supercode") >= 7 * 4 - 1
    # The dual has degree 8, and the distance 5.
    assert distance_of(dual(Shortened(code, (3,))), "Supercode") == 5 - 1


def test_a_torus_needs_no_erasures():
    """A product of Reed-Solomon codes, and the forms of degree 3, whose lightest word has three lines."""
    field = field_of(11)
    assert designed_distance(Toric(field, 2, tuple(product(range(-1, 2), range(8, 12))))) == 8 * 7
    forms = Projective(field, (1, 1, 1), 3)
    torus = np.flatnonzero(forms.points.all(axis=1))
    assert designed_distance(Restricted(forms, torus)) == 10 * 7
    assert distance_of(Restricted(forms, torus[2:]), "Supercode") == 10 * 7 - 2


def test_no_bound_where_it_is_dear_or_no_news():
    code = Affine(field_of(7), (1, 1), 3)
    assert [designed_distance(code, known) for known in (27, 28)] == [28, None]
    assert designed_distance(Projective(field_of(1021), (1, 2, 3), 600)) is None
