from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sage_wprm.geometry.classes import Classes
from sage_wprm.hamming.footprints import projective_footprints
from sage_wprm.hamming.shadows import least_box_shadows, least_shadows
from sage_wprm.search import clock


def least_unions(monomials, targets):
    shadows = [{b for b in targets if all(map(int.__le__, a, b))} for a in monomials]
    sizes = range(1, len(monomials) + 1)
    return [min(len(set().union(*subset)) for subset in combinations(shadows, r)) for r in sizes]


@given(st.sampled_from([2, 3, 4, 5]), st.lists(st.integers(1, 6), min_size=1, max_size=3), st.data())
def test_the_standard_monomials_of_a_large_degree(q, weights, data):
    degree = q * sum(weights) + data.draw(st.integers(0, 12))
    order, reverse = data.draw(st.permutations(range(len(weights)))), data.draw(st.booleans())
    *others, last = (weights[i] for i in order)
    classes = {}
    for head in product(*(range(degree // weight + 1) for weight in others)):
        rest = degree - sum(map(int.__mul__, head, others))
        if rest >= 0 and rest % last == 0:
            exponent = (*head, rest // last)
            classes.setdefault(tuple(a and (a - 1) % (q - 1) + 1 for a in exponent), []).append(exponent)
    expected = [max(found) if reverse else min(found, key=lambda a: a[::-1]) for found in classes.values()]
    standard = Classes.of_large_degree(q, tuple(weights), degree).standard(order, reverse)
    assert sorted(map(tuple, standard.tolist())) == sorted(expected)


@given(st.integers(2, 3), st.integers(2, 4), st.data())
def test_shadows_of_any_monomials_in_a_box(side, variables, data):
    box = list(product(range(side), repeat=variables))
    monomials = data.draw(st.lists(st.sampled_from(box), min_size=1, max_size=7, unique=True))
    expected = least_unions(monomials, box)
    bounds = least_shadows(*(np.pad(rows, ((0, 0), (1, 0))) for rows in (monomials, box)))
    assert bounds == expected if variables == 2 else all(map(int.__le__, bounds, expected))
    exact = least_box_shadows(np.array(monomials), side)
    assume(exact)
    assert exact == expected


def test_a_later_call_has_the_footprints_that_were_finished_in_time():
    first = next(projective_footprints(11, (2, 3, 7), 29))
    with clock.time_limit(-1):
        again = projective_footprints(11, (2, 3, 7), 29)
        assert next(again) == first
        with pytest.raises(clock.TimeUp):
            next(again)
