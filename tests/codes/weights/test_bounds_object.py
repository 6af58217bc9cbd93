import pickle

import naive
from hypothesis import given
from sage.misc.latex import latex
from strategies import cases

from sage_wprm import WPRMCode
from sage_wprm.codes.descriptions import own_code


@given(cases(max_length=40))
def test_witnesses_as_polynomials_have_the_common_zeros(case):
    code = case.code()
    bounds, points = code.hierarchy_bounds(), code.evaluation_points()
    for r in {1, (len(bounds.upper) + 1) // 2} if bounds.upper else ():
        forms = bounds.witness_polynomials(r)
        assert {naive.degree_of(case.weights, a) for f in forms for a in f.exponents()} == {case.degree}
        values = naive.matrix(case.field, [[f(*point) for point in points] for f in forms])
        assert (values.rank(), sum(map(bool, values.columns()))) == (r, bounds.upper[r - 1])


def test_a_long_hierarchy_is_settled_without_search():
    bounds = WPRMCode(16, (1, 2, 3), 30).hierarchy_bounds()
    assert bounds.is_exact() and not any("search" in bounds.reason(r) for r in range(1, 92))
    assert len(repr(bounds).splitlines()) < 20 and latex(bounds).count(r"\\") == 92


def test_open_values_show_as_intervals_and_a_second_call_goes_on():
    code = own_code(naive.LinearCode(WPRMCode(7, (3, 4, 5), 23).generator_matrix()))  # It has no theory.
    first = code.hierarchy_bounds()
    r = first.open_ranks()[0]
    low, high = first.lower[r - 1], first.upper[r - 1]
    assert f" {low}..{high} " in repr(first) and f">{low}..{high}<" in first._repr_html_()
    assert f"[{low}, {high}]" in latex(first)
    weight = code.generalized_hamming_weight(r)
    second = code.hierarchy_bounds()
    assert second.lower[r - 1] == second.upper[r - 1] == weight and second.is_exact(r)
    assert (first.lower[r - 1], first.upper[r - 1]) == (low, high)


def test_reasons_are_typeset():
    text = latex(WPRMCode(5, (1, 2, 3), 3).hierarchy_bounds())
    assert r"\text{chain along the pencil }x_{1} = c x_{0}^{2}" in text
    bounds = WPRMCode(5, (1, 1, 1), 3).hierarchy_bounds()
    assert r"d \textless{} q" in latex(bounds) and "d &lt; q" in bounds._repr_html_()


def test_pickles_keep_reasons_and_witnesses():
    code = WPRMCode(4, (1, 2, 3), 6)
    for bounds in code.hierarchy_bounds(), code.relative_hierarchy_bounds(code.hull()):
        copy = pickle.loads(pickle.dumps(bounds))
        assert copy == bounds and repr(copy) == repr(bounds) and copy.witness(1) == bounds.witness(1)
