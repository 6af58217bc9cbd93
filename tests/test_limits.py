import math

import naive  # noqa: F401  (It loads Sage.)
import numpy as np
import pytest
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from sage_wprm import limits


@pytest.mark.parametrize(
    "value, expected",
    [
        (Integer(10) ** 30 + 1, 10**30 + 1),
        (np.int32(7), 7),
        (1e9, 10**9),
        (Integer(9) / 2, 4),
        (Infinity, math.inf),
    ],
)
def test_a_limit_becomes_a_plain_number(set_limit, value, expected):
    set_limit("points", value)
    assert limits.points == expected and type(limits.points) is type(expected)


@pytest.mark.parametrize(
    "name, value, error, reason",
    [
        ("point", 10, AttributeError, "did you mean 'points'"),
        ("memory", 10, AttributeError, "the limits are points, "),
        ("points", "10", TypeError, "must be a number"),
        ("points", None, TypeError, "must be a number"),
        ("points", -1, ValueError, "at least 0"),
        ("points", math.nan, ValueError, "at least 0"),
    ],
)
def test_a_wrong_assignment_changes_nothing(name, value, error, reason):
    before = dict(vars(limits))
    with pytest.raises(error, match=reason):
        setattr(limits, name, value)
    assert vars(limits) == before
