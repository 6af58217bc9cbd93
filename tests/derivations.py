"""Random chains of derivations. Each step is made on a code, and by its definition on a vector space."""

from importlib import import_module

import naive
from hypothesis import strategies as st
from naive import GF, row_space, sage
from strategies import cases, random_code, randoms

from sage_wprm import ToricCode, WRMCode
from sage_wprm.codes.descriptions import own_code

Permutation = import_module("sage.combinat.permutation").Permutation


def mapped(space, length, function):
    return row_space(space.base_ring(), length, (function(list(word)) for word in space.basis()))


def without(positions):
    return lambda word: [x for i, x in enumerate(word) if i not in positions]


def some_positions(random, length):
    return random.sample(range(length), random.randint(0, min(3, length - 1)))


def punctured(random, code, space):
    positions = some_positions(random, code.length())
    return code.punctured(positions), mapped(space, code.length() - len(positions), without(positions))


def shortened(random, code, space):
    positions, ambient = some_positions(random, code.length()), space.ambient_vector_space()
    zero_there = space.intersection(ambient.subspace(without(positions)(ambient.basis())))
    return code.shortened(positions), mapped(zero_there, code.length() - len(positions), without(positions))


def extended(random, code, space):
    return code.extended_code(), mapped(space, code.length() + 1, lambda word: [*word, -sum(word)])


def dual(random, code, space):
    return code.dual_code(), naive.dual(space)


def hull(random, code, space):
    return code.hull(), space.intersection(naive.dual(space))


def square(random, code, space):
    return code.schur_power(2), naive.schur(space, space)


def permuted(random, code, space):
    images = random.sample(range(code.length()), code.length())
    moved = mapped(space, code.length(), lambda word: [word[i] for i in images])
    return code.permuted_code(Permutation([i + 1 for i in images])), moved


def hermitian_dual(random, code, space):
    if code.base_field().degree() % 2:
        return dual(random, code, space)
    return code.hermitian_dual_code(), naive.conjugate(naive.dual(space), code.base_field().order().isqrt())


def subfield(random, code, space):
    prime = code.base_field().prime_subfield()
    return code.subfield_subcode(prime), naive.subfield_subcode(space, sage.Hom(prime, code.base_field())[0])


def trace(random, code, space):
    field, prime = code.base_field(), code.base_field().prime_subfield()
    words = (scalar * word for word in space.basis() for scalar in field)
    return code.trace_code(prime), row_space(prime, code.length(), ([x.trace() for x in w] for w in words))


def subcode(random, code, space):
    if not hasattr(code, "to_polynomial") or code.dimension() == 0:
        return hull(random, code, space)
    words = random.choices(code.generator_matrix().rows(), k=random.randint(0, code.dimension() + 1))
    if words and random.random() < 0.4:
        words[0] = words[0] + random.choice(code.generator_matrix().rows())
    return code.subcode(map(code.to_polynomial, words)), row_space(code.base_field(), code.length(), words)


def restricted(random, code, space):
    if not hasattr(code, "restricted_to"):
        return punctured(random, code, space)
    points = code.evaluation_points()
    choice, kept = "torus", [i for i, point in enumerate(points) if all(point)]
    if not kept or random.random() < 0.6:
        kept = [i for i, point in enumerate(points) if point[0]]
        if not kept or random.random() < 0.6:
            kept = random.sample(range(len(points)), random.randint(max(1, len(points) - 4), len(points)))
        choice = [points[i] for i in kept]
    return code.restricted_to(choice), mapped(space, len(kept), lambda word: [word[i] for i in kept])


STEPS = [punctured, shortened, extended, dual, hull, square, permuted, hermitian_dual, subfield, trace]
STEPS += [subcode, restricted] * 3


@st.composite
def first_codes(draw, most):
    random = draw(randoms)
    kind, q = random.randrange(7), random.choice([2, 3, 4, 4, 5])
    variables = max(m for m in (1, 2, 3, 4) if q**m <= most)
    if kind == 0:
        weights = [random.randint(1, 3) for _ in range(variables)]
        return WRMCode(q, weights, random.randint(0, q * sum(weights)), modulus=random.choice([1, 1, 2, 3]))
    if kind == 1:
        count, variables = random.randint(1, 7), 2 if q > 3 else random.randint(1, 3)
        return ToricCode(q, [[random.randint(-3, 3) for _ in range(variables)] for _ in range(count)])
    if kind == 2:
        return own_code(random_code(random, GF(q), random.randint(2, 10)))
    return draw(cases(max_length=most)).code()


@st.composite
def derived_codes(draw, most=21, longest=3):
    """Return the codes along a chain, and the space of the last by the definitions."""
    random, chain = draw(randoms), [draw(first_codes(most))]
    space = naive.span(chain[0])
    for step in random.choices(STEPS, k=random.randint(1, longest)):
        code, space = step(random, chain[-1], space)
        chain.append(code)
    return chain, space
