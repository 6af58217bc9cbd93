import pickle
from concurrent.futures import ThreadPoolExecutor
from random import Random

import naive
import pytest
from hypothesis import given
from naive import GF, LinearCode, matrix
from strategies import FIELDS, cases, random_code, randoms

from sage_wprm import (
    HypothesisError,
    SizeLimitError,
    WPRMCode,
    css_parameters,
    entanglement_assisted_parameters,
    hermitian_parameters,
)

# isort: split
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.misc.latex import latex
from sage.rings.infinity import Infinity


def lightest(undetected, harmless, dimension):
    """The distance and the purity, from all words."""
    words = [word for word in undetected if word]
    logical = [word for word in words if word not in harmless or dimension == 0]
    distance, least = (min((w.hamming_weight() for w in some), default=Infinity) for some in (logical, words))
    return distance, distance == least


def check(found, order, pairs):
    """Each pair holds the undetected errors of one kind, and the harmless ones."""
    undetected, harmless = pairs[0]
    shared = undetected.intersection(harmless).dimension()
    n, k, c = undetected.degree(), undetected.dimension() - shared, harmless.dimension() - shared
    assert (found.field_order, found.length, found.dimension, found.entanglement) == (order, n, k, c)
    distances, purities = zip(*(lightest(*pair, k) for pair in pairs), strict=True)
    assert all(d in bounds for d, bounds in zip(distances, found.distance_bounds(), strict=True))
    assert found.is_pure(seconds=0) in (None, all(purities))
    assert found.distance == min(distances)
    assert found.is_pure() is all(purities)
    assert found.distances == distances == found.distance_bounds()
    purity = "pure" if all(purities) else "impure"
    assert repr(found) == f"[[{n}, {k}, {'/'.join(map(str, distances))}; {c}]]_{order} ({purity})"
    for word, distance, (undetected, harmless) in zip(found.witnesses(), distances, pairs, strict=True):
        if distance == Infinity:
            assert word is None
        else:
            assert word.hamming_weight() == distance and word in undetected
            assert k == 0 or word not in harmless


def check_pair(first, second, build=entanglement_assisted_parameters, **options):
    found, U, V = build(first, second, **options), naive.span(first), naive.span(second)
    check(found, first.base_field().order(), [(naive.dual(U), V), (naive.dual(V), U)])
    X, Z = found.check_matrices()
    assert X.ncols() == Z.ncols() == found.length + found.entanglement
    assert (X * Z.T).is_zero()
    assert (X[:, : found.length].row_space(), Z[:, : found.length].row_space()) == (U, V)
    return found


def check_hermitian(code):
    q, space = code.base_field().order().isqrt(), naive.span(code)
    check(hermitian_parameters(code), q, [(naive.dual(naive.conjugate(space, q)), space)])


def short_length(random, field):
    return random.randint(1, {2: 9, 3: 6, 4: 5}.get(field.order(), 4))


@given(randoms)
def test_any_two_codes(random):
    field = random.choice(FIELDS)
    length = short_length(random, field)
    codes = random_code(random, field, length), random_code(random, field, length)
    check_pair(*codes, algorithm=random.choice([None, "search"]))


@pytest.mark.filterwarnings("ignore:C1 and C2 are taken as the checks")
@given(randoms)
def test_orthogonal_codes(random):
    field = random.choice(FIELDS[:4])
    first = random_code(random, field, short_length(random, field) + 1)
    kernel = naive.dual(naive.span(first)).basis()
    if kernel:
        second = LinearCode(matrix(random.sample(list(kernel), random.randint(1, len(kernel)))))
        assert check_pair(first, second, css_parameters).entanglement == 0


@given(cases(fields=[GF(2), GF(3), GF(4)], max_length=7), randoms)
def test_weighted_codes_with_the_zero_code_and_the_whole_space(case, random):
    code = case.code()
    check_pair(code, code.with_degree(random.choice([-1, case.degree, random.randint(0, 12), 420])))


@given(randoms)
def test_hermitian_construction(random):
    field = random.choice([GF(4), GF(4), GF(9), FIELDS[-1]])
    check_hermitian(random_code(random, field, short_length(random, field)))


def test_known_codes():
    a = GF(4).gen()
    hexacode = LinearCode(matrix([[1, 0, 0, 1, a, a], [0, 1, 0, a, 1, a], [0, 0, 1, a, a, 1]]))
    assert repr(hermitian_parameters(hexacode)) == "[[6, 0, 4; 0]]_2 (pure)"
    # The five-qubit code with an idle sixth qubit keeps its distance, but has a check of weight 1.
    five = WPRMCode(GF(4), (1, 1), 1).generator_matrix()
    padded = LinearCode(five.block_sum(matrix(GF(4), [[1, 1]])))
    check_hermitian(padded)
    assert repr(hermitian_parameters(LinearCode(five))) == "[[5, 1, 3; 0]]_2 (pure)"


def test_one_impure_kind_makes_the_code_impure():
    pairs, ones = matrix(GF(2), [[1, 1, 0], [0, 1, 1]]), matrix(GF(2), [[1, 1, 1]])
    shor = LinearCode(pairs.tensor_product(ones)), LinearCode(pairs.block_sum(pairs).block_sum(pairs))
    for codes in shor, shor[::-1]:
        assert repr(check_pair(*codes, css_parameters)) == "[[9, 1, 3/3; 0]]_2 (impure)"


def test_subfield_subcodes():
    binary = WPRMCode(GF(4), (1, 1, 1), 3).subfield_subcode(GF(2))
    assert repr(check_pair(binary, binary)) == "[[21, 3, 5/5; 0]]_2 (pure)"
    check_hermitian(WPRMCode(GF(16), (1, 1), 13).subfield_subcode(GF(4)))


@pytest.mark.parametrize(
    "q, degrees, expected",
    [(4, (4, 4), "21, 2, 12/12; 11"), (5, (2, 7), "31, 2, 4/25; 5"), (9, (11, 12), "91, 2, 45/54; 57")],
)
def test_published_parameters_need_no_search(q, degrees, expected):
    """From Ruano and San-José, Hulls of projective Reed-Muller codes over the projective plane."""
    found = entanglement_assisted_parameters(*(WPRMCode(q, (1, 1, 1), d) for d in degrees))
    assert all(bounds.is_exact() for bounds in found.distance_bounds(seconds=0))
    assert repr(found).startswith(f"[[{expected}]]_{q} ")


def test_the_family_of_one_of_sages_codes_is_used():
    """The dual of a Reed-Solomon code is MDS, which no search could show at this length."""
    code = GeneralizedReedSolomonCode(GF(101).list(), 40)
    assert css_parameters(code).distance_bounds(seconds=0) == (41, 41)


def hard_code(rows=60):
    random = Random(0)
    return LinearCode(matrix(GF(7), rows, 120, [random.randrange(7) for _ in range(rows * 120)]))


def test_an_open_distance_is_an_interval():
    found = entanglement_assisted_parameters(hard_code())
    before, _ = found.distance_bounds()
    after, _ = found.distance_bounds(seconds=0.1)
    assert before.lower <= after.lower < after.upper <= before.upper
    assert found.witnesses()[0].hamming_weight() == after.upper
    assert repr(found).count("..") == 2 and r"\mbox{--}" in latex(found)


def test_a_long_code_of_low_rate_needs_no_matrix_of_its_dual(set_limit):
    """The dual of the plane curves of degree d < q - 1 has distance d + 2, from points on a line."""
    set_limit("matrix_entries", 10**4)
    code = WPRMCode(GF(16), (1, 1, 1), 5)
    found = entanglement_assisted_parameters(code, code.with_degree(3))
    assert found.distances == (7, 5) and found.is_pure()
    assert (code.generator_matrix() * found.witnesses()[0]).is_zero()


@given(cases(fields=FIELDS[:4], sizes=(3, 2), max_length=21), randoms)
def test_longer_codes_agree_with_a_search_in_the_dual(case, random):
    first = case._replace(degree=random.randint(1, 2 * max(case.weights))).code()
    second = first.with_degree(random.randint(1, 4 * max(case.weights)))
    found, dual = entanglement_assisted_parameters(first, second), first.dual_code()
    if found.dimension:
        distance = dual.relative_generalized_hamming_weight(second.hull(first), 1, algorithm="search")
        assert found.distances[0] == found.witnesses()[0].hamming_weight() == distance


def test_a_code_past_the_size_limit_still_prints(set_limit):
    code = hard_code(rows=20)
    set_limit("matrix_entries", 3000)
    found = entanglement_assisted_parameters(code)
    assert repr(found).startswith("[[120, ") and "?/?" in repr(found)
    with pytest.raises(SizeLimitError):
        found.distance_bounds()


def test_options_reach_the_searches(tmp_path):
    random = Random(3)
    codes = [LinearCode(matrix(GF(2), 8, 16, [random.randrange(2) for _ in range(128)])) for _ in range(2)]
    for _ in range(2):
        with ThreadPoolExecutor(2) as pool:
            found = check_pair(*codes, executor=pool, checkpoint=tmp_path / "run")
    assert {"run.x", "run.z"} <= {path.name for path in tmp_path.iterdir()}
    assert pickle.loads(pickle.dumps(found)) == found


def test_pickles_and_equality():
    code = WPRMCode(GF(4), (1, 1, 1), 1)
    found = [hermitian_parameters(code), entanglement_assisted_parameters(code, code.with_degree(2))]
    assert pickle.loads(pickle.dumps(found)) == found and len({*found, hermitian_parameters(code)}) == 2


def test_bad_input():
    code = WPRMCode(GF(5), (1, 1, 1), 1)
    with pytest.raises(TypeError, match="C1 must be a linear code"):
        entanglement_assisted_parameters(code.generator_matrix(), code)
    with pytest.raises(ValueError, match="C2 must have length 31"):
        entanglement_assisted_parameters(code, WPRMCode(GF(5), (1, 1), 1))
    with pytest.raises(ValueError, match="C2 must be over"):
        entanglement_assisted_parameters(code, WPRMCode(GF(2), (1,) * 5, 1))
    with pytest.raises(HypothesisError, match="C2 to lie in the dual of C1"):
        css_parameters(code, code.with_degree(5))
    with pytest.raises(ValueError, match="square, not 5"):
        hermitian_parameters(code)
    with pytest.raises(TypeError, match="unexpected keyword 'thread'"):
        entanglement_assisted_parameters(code, thread=2)
    with pytest.raises(ValueError, match="seconds must be at least 0"):
        entanglement_assisted_parameters(code).distance_bounds(-1)
