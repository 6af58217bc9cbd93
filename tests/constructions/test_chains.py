"""Every kind of derived code against its definition, through random chains."""

import pickle

import naive
from derivations import derived_codes
from hypothesis import given, settings


@settings(max_examples=150)
@given(derived_codes())
def test_a_derived_code_has_the_words_of_its_definition(case):
    (*_, code), space = case
    assert naive.span(code) == space
    assert naive.span(code.dual_code()) == naive.dual(space)
    assert code.support_positions() == naive.support(space)
    assert code.effective_length() == len(naive.support(space))


@settings(max_examples=80)
@given(derived_codes())
def test_a_pickle_keeps_the_rows_and_the_name(case):
    code = case[0][-1]
    again = pickle.loads(pickle.dumps(code))
    assert again.generator_matrix() == code.generator_matrix()
    assert (str(again), again._latex_(), hash(again)) == (str(code), code._latex_(), hash(code))


@settings(max_examples=80)
@given(derived_codes())
def test_known_automorphisms_keep_the_code(case):
    (*_, code), space = case
    for automorphism in code.known_automorphisms()[:6]:
        assert all(automorphism(word) in space for word in space.basis())
        word = sum(space.basis(), space.zero())
        assert (~automorphism)(automorphism(word)) == word
        assert pickle.loads(pickle.dumps(automorphism)) == automorphism
