"""The methods that come from Sage, against their definitions, on short, long and zero codes."""

import subprocess
import sys
from importlib.util import find_spec
from itertools import combinations, permutations
from random import Random

import naive
import pytest
from naive import GF, LinearCode, matrix, sage, span

from sage_wprm import WeightedProjectiveSpace, WPRMCode, WPRSCode
from sage_wprm._arrays import to_array
from sage_wprm.codes.base import code_from_array

needs_groups = pytest.mark.skipif(not find_spec("sage.groups.perm_gps.permgroup"), reason="needs GAP")


def code_of(rows):
    return code_from_array(rows.base_ring(), to_array(rows))


def short_code(seed):
    """Dimensions 0 and n, and zero and repeated columns, all occur."""
    random = Random(seed)
    field, n = GF([2, 3, 4, 8, 5][seed % 5]), random.randint(2, 3 if seed % 5 > 2 else 5)
    entries = [*field, field(0), field(1)]
    rows = matrix(field, seed % (n + 2), n, lambda i, j: random.choice(entries))
    return random, code_of(rows), rows.row_space()


def fixing(space, other):
    n = space.degree()
    return [p for p in permutations(range(n)) if space.basis_matrix()[:, list(p)].row_space() == other]


@pytest.mark.parametrize("seed", range(30))
def test_short_codes(seed):
    random, code, space = short_code(seed)
    field, n, k, words = code.base_field(), code.length(), code.dimension(), list(space)
    q, supports = field.order(), [set(word.support()) for word in words]
    assert code(0) == space.zero() and code(0).parent() is code.ambient_space() and code.is_finite()
    for size in range(n + 1):
        subsets = list(combinations(range(n), size))
        for subset in subsets:
            images = {tuple(word[i] for i in subset) for word in words}
            assert code.is_information_set(subset) == (len(images) == len(words) == q**size)
        inside = sum(sum(s <= set(subset) for s in supports) - 1 for subset in subsets)
        assert code.binomial_moment(size) == inside / (q - 1)
    assert code.support() == sorted(set(map(len, supports)))
    assert code.is_projective() == all(word.hamming_weight() > 2 for word in naive.dual(space) if word)
    if q ** (n + k) < 10**4:
        distances = (min((y - word).hamming_weight() for word in words) for y in code.ambient_space())
        assert code.covering_radius() == max(distances)
    standard, permutation = code.standard_form()
    assert standard == code.permuted_code(permutation) and standard.information_set() == tuple(range(k))
    assert standard.systematic_generator_matrix()[:, k:] == code.redundancy_matrix()
    conjugates = [
        [x ** (field.characteristic() ** e) for x in row] for row in space.basis() for e in range(3)
    ]
    closure = naive.row_space(field, n, conjugates)
    assert span(code.galois_closure(field.prime_subfield())) == closure
    assert code.is_galois_closed() == (closure == space)
    rows = matrix(field, random.randint(1, n), n, lambda i, j: random.choice(list(field)))
    assert span(code.intersection(code_of(rows))) == space.intersection(rows.row_space())
    assert span(code.intersection(LinearCode(sage.identity_matrix(field, n)))) == space


@pytest.mark.parametrize("seed", range(30))
def test_permutation_equivalence(seed):
    random, code, space = short_code(seed)
    rows = space.basis_matrix()[:, random.sample(range(code.length()), code.length())]
    assert code.is_permutation_equivalent(code_of(rows)) is True
    rows = rows * sage.diagonal_matrix([code.base_field().primitive_element()] + [1] * (code.length() - 1))
    assert code.is_permutation_equivalent(code_of(rows)) is bool(fixing(space, rows.row_space()))
    assert code.is_permutation_equivalent(code.dual_code()) is bool(fixing(space, naive.dual(space)))


@needs_groups
@pytest.mark.parametrize("seed", range(20))
def test_groups(seed):
    random, code, space = short_code(seed)
    group = code.permutation_automorphism_group()
    assert group.order() == len(fixing(space, space))
    assert all(code.permuted_code(g) == code for g in group.gens())
    other = code_of(space.basis_matrix()[:, random.sample(range(code.length()), code.length())])
    assert code.permuted_code(code.is_permutation_equivalent(other, "verbose")[1]) == other


@needs_groups
def test_the_zero_code_has_every_automorphism():
    zero = WPRMCode(3, (2, 3), 1)
    assert zero.automorphism_group_gens()[1] == 2**4 * 24 and zero.canonical_representative()[0] == zero


def test_zeta_functions_count_with_the_order_of_the_field():
    """An MDS code has the zeta polynomial 1."""
    code = WPRSCode(9, (1, 1), 2)
    zeta, chinen = code.zeta_function(), code.chinen_polynomial()
    assert (1 / zeta).numerator().list() == [1, -10, 9]
    assert (82 * chinen).list() == [1, 0, 0, 0, 81]


def test_a_long_code_in_a_fresh_process():
    script = """if True:
        from sage_wprm import WPRMCode
        C = WPRMCode(32, (1, 2, 3), 4)
        positions, k = C.information_set(), C.dimension()
        assert C.is_information_set(positions) and not C.is_information_set(range(k))
        assert C.encoder("Systematic").systematic_positions() == positions
        assert C.systematic_generator_matrix(positions)[:, list(positions)] == 1
        assert C.standard_form()[0].systematic_generator_matrix()[:, k:] == C.redundancy_matrix()
        assert C.intersection(C) == C and len(C(0)) == 1057 and not C.is_projective()
    """
    subprocess.run([sys.executable, "-c", script], check=True)


def test_spaces_over_other_rings_are_sages():
    if find_spec("sage.schemes.weighted_projective") is None:
        with pytest.raises(ValueError, match="must be a finite field"):
            WeightedProjectiveSpace((1, 3, 1), sage.QQ)
        return
    from sage.schemes.weighted_projective.weighted_projective_space import WeightedProjectiveSpace as sages

    for arguments in ([1, 3, 1], sage.QQ), (sage.QQ, [1, 3, 1], "y"), ([1, 3, 1],):
        assert WeightedProjectiveSpace(*arguments) is sages(*arguments)
    with pytest.raises(ValueError, match="must be a finite field"):
        WPRMCode(sages([1, 3, 1], sage.QQ), 3)
