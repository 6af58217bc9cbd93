"""The weight functions on Sage's own codes, against the definitions and against published values."""

import gc
import pickle
from importlib.util import find_spec

import naive
import plain_naive
import pytest
from hypothesis import given
from naive import GF, LinearCode, matrix
from sage.coding import codes_catalog as codes
from sage.rings.integer import Integer
from strategies import FIELDS, cases, randoms

import sage_wprm as wprm
from sage_wprm._arrays import to_matrix
from sage_wprm.codes import descriptions
from sage_wprm.hamming import counting
from sage_wprm.hamming.searches.agenda import Agenda
from sage_wprm.search import backend

paths = pytest.mark.parametrize("path", backend.available_paths())


def sage_code(q, rows):
    p, modulus = plain_naive.MODULI[q]
    return LinearCode(to_matrix(GF(q, "a", modulus=list(modulus)) if q > p else GF(q), rows))


def support_size(code):
    return sum(1 for column in code.generator_matrix().columns() if column)


@paths
@given(plain_naive.matrices())
def test_hierarchies_and_witnesses(path, monkeypatch, case):
    monkeypatch.setenv(backend.PATH_VARIABLE, path)
    code, truth = sage_code(*case), plain_naive.hierarchy(*case)
    rough = wprm.hierarchy_bounds(code)
    assert all(low <= true <= high for low, true, high in zip(rough.lower, truth, rough.upper, strict=True))
    assert wprm.weight_hierarchy(code) == truth
    assert wprm.minimum_weight_codeword(sage_code(*case)).hamming_weight() == truth[0]
    for r, weight in enumerate(truth, 1):
        assert wprm.generalized_hamming_weight(sage_code(*case), r, algorithm="search") == weight
        witness = rough.witness(r)
        assert witness.generator_matrix().rank() == r and witness.is_subcode(code)
        assert support_size(witness) == rough.upper[r - 1]


@pytest.mark.parametrize("kind", ["flats", "words", "census"])
@given(plain_naive.matrices(orders=(2, 3, 4, 5, 9), most_rows=6, most_words=3000), randoms)
def test_every_way_to_decide_gives_the_same(kind, monkeypatch, case, random):
    """Force one kind of search, on the code or on its dual, and leave it no witness from local search."""
    dual = random.random() < 0.5
    monkeypatch.setattr(
        Agenda, "rough_seconds", lambda _, q: 1e-9 * (1 + 2 * (q.kind != kind) + (q.dual != dual))
    )
    assert wprm.weight_hierarchy(sage_code(*case)) == plain_naive.hierarchy(*case)


@given(plain_naive.matrices(), randoms)
def test_relative_weights(case, random):
    q, rows = case
    free = random.randint(1, len(rows))
    code, subcode, truth = (
        sage_code(q, rows[::-1]),
        sage_code(q, rows[:free]),
        plain_naive.hierarchy(q, rows, free),
    )
    rough = wprm.relative_hierarchy_bounds(code, subcode)
    assert all(low <= true <= high for low, true, high in zip(rough.lower, truth, rough.upper, strict=True))
    assert wprm.relative_weight_hierarchy(code, subcode) == truth
    for r, weight in enumerate(truth, 1):
        assert wprm.relative_generalized_hamming_weight(sage_code(q, rows), subcode, r, "search") == weight
        witness = wprm.relative_hierarchy_bounds(code, subcode).witness(r)
        assert witness.generator_matrix().stack(subcode.generator_matrix()).rank() == r + free
        assert witness.is_subcode(code) and support_size(witness) == weight


@given(cases(fields=FIELDS[:4], max_length=21), randoms)
def test_relative_weights_with_the_theory_of_the_family(case, random):
    code = case.code()
    rows = random.sample(list(code.generator_matrix()), random.randint(0, code.dimension()))
    if rows:
        plain, subcode = LinearCode(code.generator_matrix()), LinearCode(matrix(rows))
        assert code.relative_weight_hierarchy(subcode) == wprm.relative_weight_hierarchy(
            plain, subcode, "search"
        )


@given(plain_naive.matrices(most_rows=4, most_columns=7, most_words=130), randoms)
def test_counts_by_every_method(monkeypatch, case, random):
    (q, rows), every_method = case, counting._methods
    with monkeypatch.context() as patch:
        if q ** rows.shape[1] < 10**5:
            patch.setattr(
                counting, "_methods", lambda *arguments: [random.choice(list(every_method(*arguments)))]
            )
        code, free = sage_code(*case), random.randint(1, len(rows))
        assert wprm.weight_distribution(code) == plain_naive.distribution(*case)
        assert wprm.higher_weight_spectra(code) == plain_naive.spectra(*case)
        found = wprm.relative_higher_weight_spectra(code, sage_code(q, rows[:free]))
        assert found == plain_naive.spectra(q, rows, free)


@given(cases(sizes=(2,)))
def test_counts_of_reed_solomon_codes_need_no_search(case):
    assert case.code().weight_distribution() == case.code().weight_distribution("search")
    assert case.code().higher_weight_spectra() == case.code().higher_weight_spectra("search")


def test_known_values():
    assert wprm.weight_distribution(codes.GolayCode(GF(2)))[8] == 759
    bch = codes.BCHCode(GF(2), 63, 27)
    assert [wprm.generalized_hamming_weight(bch, r) for r in (1, 2, 3)] == [27, 41, 48]
    pair = [codes.ReedMullerCode(GF(5), degree, 2) for degree in (2, 1)]
    assert (
        wprm.relative_weight_hierarchy(*pair)
        == wprm.relative_weight_hierarchy(*pair, "search")
        == (15, 19, 22)
    )


def test_counts_are_exact_beyond_64_bits():
    n = 127
    # The enumerator of the Hamming code is ((1 + x)^n + n (1 - x) (1 - x²)^((n - 1) / 2)) / (n + 1).
    x = naive.GF(2).order().parent()["x"].gen()
    expected = ((1 + x) ** n + n * (1 - x) * (1 - x**2) ** (n // 2)).list()
    found = wprm.weight_distribution(codes.HammingCode(GF(2), 7))
    assert [(n + 1) * count for count in found] == expected and max(found) > 2**64


@pytest.mark.parametrize(
    "build",
    [
        lambda: codes.ReedMullerCode(GF(2), 2, 5),
        lambda: codes.ReedMullerCode(GF(4), 2, 2),
        lambda: codes.ReedMullerCode(GF(3), 1, 3),
        lambda: codes.GeneralizedReedSolomonCode(GF(9).list(), 4),
    ],
)
def test_sages_families_are_settled_by_theory(build):
    bounds = wprm.hierarchy_bounds(build())
    assert bounds.lower == bounds.upper == wprm.weight_hierarchy(build(), "search")


def test_awkward_codes():
    assert wprm.weight_hierarchy(LinearCode(matrix(GF(257), [[1, 1, 0], [0, 1, 1]]))) == (2, 3)
    redundant = LinearCode(
        matrix(GF(3), [[0, 0, 0, 0, 0], [1, 0, 1, 0, 2], [1, 0, 1, 0, 2], [0, 0, 1, 1, 0]])
    )
    assert wprm.weight_hierarchy(redundant) == (2, 4)
    assert wprm.weight_distribution(redundant) == [1, 0, 2, 4, 2, 0]
    for wrapper in redundant.punctured([1]), redundant.extended_code():
        assert wprm.weight_hierarchy(wrapper) == naive.hierarchy(naive.span(wrapper))
    for field in GF(2**65), GF(2**127 - 1), GF(7**8):
        a = field.gen() + 5 * (field.degree() == 1)
        code = LinearCode(matrix(field, [[1, 0, 1, a, a], [0, 1, a, a**2, 1]]))
        assert wprm.weight_hierarchy(code) == (3, 5)
        assert sum(wprm.weight_distribution(code)) == field.order() ** 2


def test_the_zero_code_and_the_whole_space():
    zero = wprm.WPRMCode(3, (2, 3), 1)
    whole = zero.dual_code()
    assert (zero.weight_hierarchy(), zero.weight_hierarchy("search"), zero.higher_weight_spectra()) == (
        (),
        (),
        {},
    )
    assert zero.weight_distribution() == [1, 0, 0, 0, 0]
    assert zero.hierarchy_bounds(1).is_exact() and "empty" in repr(zero.hierarchy_bounds())
    assert whole.weight_hierarchy() == whole.weight_hierarchy("search") == (1, 2, 3, 4)
    assert whole.weight_distribution() == [1, 8, 24, 32, 16]
    assert whole.relative_weight_hierarchy(zero) == (1, 2, 3, 4)
    assert whole.relative_weight_hierarchy(whole) == zero.relative_weight_hierarchy(zero) == ()
    for function in wprm.minimum_distance, wprm.minimum_weight_codeword:
        with pytest.raises(ValueError, match="zero code"):
            function(zero)


def test_formulas_need_no_matrix():
    assert wprm.WPRMCode(1024, (1, 1, 1, 1), 1500).minimum_distance() == (1024 - 476) * 1024
    assert wprm.WPRSCode(65536, (2, 3), 60000).weight_hierarchy() == tuple(range(55537, 65538))
    with pytest.raises(wprm.SizeLimitError):
        wprm.WPRMCode(1024, (2, 3, 5), 600).weight_hierarchy()


def test_a_search_past_the_memory_limit_is_refused(set_limit):
    set_limit("search_bytes", 100)
    with pytest.raises(wprm.SizeLimitError, match="limits.search_bytes"):
        wprm.WPRMCode(5, (1, 1, 1), 3).weight_hierarchy("search")


def test_results_are_sage_integers():
    code = wprm.WPRMCode(3, (2, 3, 5), 20)
    values = (
        code.minimum_distance(),
        *code.weight_hierarchy(),
        *code.weight_distribution(),
        *code.footprint_bound(),
    )
    assert {type(value) for value in (*values, *code.hierarchy_bounds().lower)} == {Integer}


def test_sages_codes_are_left_as_they_were_and_forgotten_with_them():
    code = LinearCode(matrix(GF(2), [[1, 1, 0], [0, 1, 1]]))
    wprm.weight_hierarchy(code)
    assert b"sage_wprm" not in pickle.dumps(code)
    key = id(code)
    del code
    gc.collect()
    assert key not in descriptions._FOREIGN


def test_gap_is_passed_on_to_sage():
    if not find_spec("sage.libs.gap"):
        pytest.skip("this Sage has no GAP")
    assert wprm.WPRMCode(3, (3, 1, 1), 3).minimum_distance(algorithm="gap") == 3


@pytest.mark.parametrize(
    "call, error, message",
    [
        (
            lambda C: C.generalized_hamming_weight(0),
            ValueError,
            "r must be between 1 and the dimension, which is 5",
        ),
        (lambda C: C.generalized_hamming_weight(6), ValueError, "not 6"),
        (lambda C: C.generalized_hamming_weight(1.5), TypeError, "r must be an integer"),
        (lambda C: wprm.generalized_hamming_weight(2, C), TypeError, "code must be a linear code"),
        (
            lambda C: wprm.weight_hierarchy(C.generator_matrix().lift()),
            ValueError,
            "base ring of code must be",
        ),
        (lambda C: C.weight_hierarchy(algorithm="gap"), ValueError, "algorithm must be one of"),
        (lambda C: C.weight_hierarchy(threads=0), ValueError, "threads must be at least 1"),
        (lambda C: C.weight_hierarchy(thread=2), TypeError, "unexpected keyword 'thread'"),
        (lambda C: C.weight_hierarchy(seconds=2), TypeError, "hierarchy_bounds"),
        (lambda C: C.encode(C.monomials()[0]), TypeError, "from_polynomial"),
        (lambda C: C.weight_hierarchy(executor=2), TypeError, "executor must be"),
        (lambda C: C.weight_hierarchy(checkpoint=True), TypeError, "checkpoint must be a path"),
        (lambda C: C.hierarchy_bounds(-1), ValueError, "seconds must be at least 0"),
        (lambda C: C.hierarchy_bounds(float("nan")), ValueError, "seconds must be at least 0"),
        (lambda C: C.hierarchy_bounds("1"), TypeError, "seconds must be a number"),
        (lambda C: C.hierarchy_bounds().witness(0), ValueError, "r must be between"),
        (lambda C: C.relative_weight_hierarchy(C.with_degree(2)), ValueError, "subcode must lie in the code"),
        (lambda C: C.relative_weight_hierarchy(C.with_degree(30)), ValueError, "may be swapped"),
        (
            lambda C: C.relative_weight_hierarchy(wprm.WPRMCode(3, (1, 1), 1)),
            ValueError,
            "must have length 13",
        ),
        (lambda C: wprm.wei_duality((3, 3), 5), ValueError, "must increase strictly"),
        (lambda C: wprm.wei_duality((3, 6), 5), ValueError, "at most the length 5"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call(wprm.WPRMCode(3, (3, 1, 1), 3))
