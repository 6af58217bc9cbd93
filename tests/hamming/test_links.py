"""What passes from a code to those that are made from it, each rule alone against exhaustive search."""

import threading

import naive
import numpy as np
import pytest
from derivations import derived_codes
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import GF, LinearCode, sage
from strategies import random_matrix, randoms

from sage_wprm import WPRMCode, WPRSCode, hierarchy_bounds, minimum_distance, wei_duality, weight_hierarchy
from sage_wprm.codes.descriptions import describe, own_code
from sage_wprm.constructions.description import Span
from sage_wprm.hamming.control import Options
from sage_wprm.hamming.links import links_of
from sage_wprm.hamming.lower import Bound, LowerBounds
from sage_wprm.hamming.problems import exact_weights
from sage_wprm.hamming.projective import ProjectiveFamily
from sage_wprm.hamming.theory import family_of
from sage_wprm.search.symmetry import orbit_labels


def searched(code):
    """The search alone on the bare rows, which other tests hold against the definition."""
    return exact_weights(
        Span(code.field, code.matrix), range(1, code.dimension + 1), False, Options(threads=1)
    )


def assert_holds(bound, weights, length):
    true = wei_duality(weights, length) if bound.dual else weights
    assert len(bound.values) <= len(true)
    assert all(value <= weight for value, weight in zip(bound.values, true, strict=False)), bound.reason


@settings(max_examples=120)
@given(derived_codes())
def test_each_link_is_sound_for_the_exact_weights_of_the_parent(case):
    code = describe(case[0][-1])
    for link in links_of(code):
        parent = link.parent
        known = LowerBounds.trivial(parent.field.order, parent.length, parent.dimension)
        for bound in link.bounds(known.with_bound(Bound("search", searched(parent)))):
            assert_holds(bound, searched(code), code.length)


@settings(max_examples=120)
@given(derived_codes())
def test_each_bound_of_a_derived_code_is_sound(case):
    code = describe(case[0][-1])
    weights = searched(code)
    for bound in family_of(code).bounds():
        assert_holds(bound, weights, code.length)


@settings(max_examples=60)
@given(derived_codes(most=9), st.integers(0, 3))
def test_the_weights_are_right_whichever_ancestor_was_searched(case, index):
    chain, space = case
    weight_hierarchy(chain[index % len(chain)], algorithm="search" if index % 2 else None)
    assert chain[-1].weight_hierarchy() == naive.hierarchy(space)


def test_bounds_and_witnesses_of_a_long_code_pass_through_a_chain():
    code = WPRMCode(16, (1, 2, 3), 12)  # Its distance is (16 - 5) * 16, by the paper.

    def interval(derived):
        bounds = hierarchy_bounds(derived, ranks=1)
        return bounds.lower[0], bounds.upper[0]

    assert interval(code.punctured([0, 5, 100]))[0] >= 173
    assert interval(code.punctured([0]))[1] <= 176
    assert interval(code.shortened([0])) == interval(code.extended_code().shortened([7])) == (176, 176)
    assert interval(code.dual_code().punctured([3]).dual_code())[0] == 176
    assert interval(sage.codes.PuncturedCode(sage.codes.ExtendedCode(code), 0))[0] == 175
    assert "distance for a weight 1" in code.punctured([0]).hierarchy_bounds(ranks=1).reason(1)
    assert interval(WPRSCode(59, (1, 1), 31).shortened(range(20))) == (29, 29)


@settings(max_examples=5)
@given(randoms)
def test_a_search_on_a_relative_passes_on_even_to_an_older_code(random):
    code = own_code(LinearCode(random_matrix(random, GF(3), 6, 16)))
    dual, grandchild = code.dual_code(), code.extended_code().punctured([16])
    assert not grandchild.hierarchy_bounds().is_exact()
    weights = dual.weight_hierarchy()
    assert code.hierarchy_bounds().lower == code.hierarchy_bounds().upper == wei_duality(weights, 16)
    found = grandchild.hierarchy_bounds()
    assert found.upper == code.weight_hierarchy()
    assert all(low >= weight - 1 for low, weight in zip(found.lower, found.upper, strict=True))


def test_a_search_passes_to_the_same_code_on_other_representatives(monkeypatch):
    monkeypatch.setattr(ProjectiveFamily, "bounds", lambda family: iter(()))
    monkeypatch.setattr(ProjectiveFamily, "consequences", lambda family, known: iter(()))
    code, other = (WPRMCode(4, (1, 2, 4), 8, representatives=r) for r in ("standard", "recursive"))
    assert not other.hierarchy_bounds().is_exact()
    weights = code.weight_hierarchy()
    code.equivalence_to(other)
    for equivalent in other, code.reduction()[0]:
        bounds = equivalent.hierarchy_bounds()
        assert bounds.lower == bounds.upper == weights


def test_the_automorphisms_that_fix_a_position_survive():
    code = WPRMCode(5, (1, 1, 1), 2)
    for derived in code.punctured([4]), code.shortened([4]):
        generators = [list(map(int, g.positions())) for g in derived.known_automorphisms()]
        assert set(orbit_labels(list(map(np.array, generators)), 30).tolist()) == {0}


@pytest.mark.parametrize("arguments", [(5, (1, 2, 3), 6), (7, (3, 4, 5), 23), (3, (1, 1, 2, 3), 4)])
def test_the_reason_for_a_value_does_not_depend_on_the_budget(arguments):
    by_theory, code = WPRMCode(*arguments).hierarchy_bounds(), WPRMCode(*arguments)
    code.weight_hierarchy()
    for later in code.hierarchy_bounds(), WPRMCode(*arguments).hierarchy_bounds(seconds=60):
        for r in range(1, code.dimension() + 1):
            assert later.reason(r) == by_theory.reason(r) or not by_theory.is_exact(r)


@settings(max_examples=40)
@given(
    st.sampled_from([(2, 15), (2, 17), (2, 21), (2, 23), (3, 13), (3, 16), (4, 15), (4, 17), (5, 12)]),
    randoms,
)
def test_the_bounds_of_a_cyclic_code_are_sound(shape, random):
    q, length = shape
    cyclic = sage.codes.CyclicCode(field=GF(q), length=length, D=random.sample(range(1, length), 2))
    code = describe(cyclic)
    assert naive.span(own_code(cyclic)) == cyclic.generator_matrix().row_space()
    weights = searched(code)
    for bound in family_of(code).bounds():
        assert_holds(bound, weights, length)


def test_bch_codes_get_their_designed_distance():
    assert minimum_distance(sage.codes.BCHCode(GF(2), 255, 17)) == 17
    # Hartmann and Tzeng's example: the longest run of zeros gives only 4.
    bounds = hierarchy_bounds(sage.codes.CyclicCode(field=GF(2), length=17, D=[1]), ranks=1)
    assert bounds.reason(1).startswith("at least 5: Hartmann-Tzeng bound")


@pytest.mark.parametrize(
    "make",
    [
        lambda: sage.codes.ReedMullerCode(GF(2), 2, 4),
        lambda: sage.codes.ReedMullerCode(GF(4), 2, 2),
        lambda: sage.codes.GeneralizedReedSolomonCode(GF(8).list(), 3, [GF(8).gen()] + [1] * 7),
        lambda: sage.codes.ExtendedCode(sage.codes.PuncturedCode(sage.codes.HammingCode(GF(3), 3), [1, 4])),
        lambda: sage.codes.SubfieldSubcode(WPRMCode(4, (1, 1, 1), 3), GF(2)),
    ],
)
@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_the_description_of_one_of_sages_codes_has_its_words(make):
    assert naive.span(own_code(code := make())) == code.generator_matrix().row_space()


@settings(max_examples=3)
@given(randoms)
def test_two_threads_may_ask_about_one_code(random):
    code = describe(own_code(LinearCode(random_matrix(random, GF(2), 40, 84))).punctured([0]))
    found = []
    threads = [
        threading.Thread(target=lambda: found.extend(exact_weights(code, [1], True, Options(threads=1))))
        for _ in range(3)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == exact_weights(code, [1], False, Options(threads=1)) * 3
