from itertools import product

import numpy as np

from sage_wprm import WPRMCode
from sage_wprm.decoding.enumeration import EnumerationCorrector, _combinations
from sage_wprm.search.field import field_of


def test_each_pattern_is_listed_once_up_to_the_full_weight():
    for size in range(1, 5):
        for weight in range(size + 1):
            found = np.vstack(list(_combinations(field_of(3), np.eye(size, dtype=np.uint8), weight)))
            wanted = [list(x) for x in product(range(3), repeat=size) if size - x.count(0) == weight]
            assert sorted(found.tolist()) == wanted


def test_a_small_budget_lowers_the_radius_within_its_estimate(set_limit):
    distances = []
    for steps in 10**2, 10**3, 10**4, 10**5:
        set_limit("steps", steps)
        code = WPRMCode(5, (1, 1, 1), 2)
        distances.append(code.decoder("Enumeration").designed_distance())
        assert distances[-1] <= EnumerationCorrector.reach(code._description)
    assert distances[0] == 1 and distances == sorted(distances) and 1 < distances[-1] <= 5 * 4
