"""A time limit, on a clock that runs out at a chosen heartbeat, so that no test depends on speed."""

import itertools
from types import SimpleNamespace

import naive
import pytest
from naive import GF, LinearCode

import sage_wprm as wprm
from sage_wprm.search import clock


@pytest.fixture
def ticking(monkeypatch):
    """Each look at the clock takes a second."""
    monkeypatch.setattr(clock, "time", SimpleNamespace(monotonic=itertools.count().__next__))


MAKERS = [
    lambda: wprm.WPRMCode(7, (3, 4, 5), 23),
    lambda: wprm.WPRMCode(3, (1, 1, 2, 3), 4).punctured([3]).dual_code(),
    lambda: wprm.ToricCode(5, [(0, 0), (1, 2), (2, 1), (1, 1), (3, 0)]),
]


@pytest.mark.parametrize("make", MAKERS)
def test_intervals_hold_wherever_the_time_runs_out_and_later_calls_go_on(make, ticking):
    code, before = make(), None
    weights = wprm.weight_hierarchy(LinearCode(code.generator_matrix()))
    for timeout in 0, 3, 5, 8, 13, 40, 200:
        bounds = code.hierarchy_bounds(timeout=timeout)
        assert all(a <= d <= b for a, d, b in zip(bounds.lower, weights, bounds.upper, strict=True))
        witness = bounds.witness(2)
        assert witness.dimension() == 2 and witness.is_subcode(code)
        assert len(naive.support(naive.span(witness))) <= bounds.upper[1]
        assert before is None or all(a >= b for a, b in zip(bounds.lower, before.lower, strict=True))
        before = bounds
    last, fresh = code.hierarchy_bounds(), make().hierarchy_bounds()
    assert (last.lower, last.upper) == (fresh.lower, fresh.upper)


def test_relative_and_quantum_bounds_take_a_timeout(ticking):
    code = wprm.WRMCode(5, (1, 1), 2)
    bounds = code.relative_hierarchy_bounds(wprm.WRMCode(5, (1, 1), 1), timeout=0)
    assert all(a <= d <= b for a, d, b in zip(bounds.lower, (15, 19, 22), bounds.upper, strict=True))
    found = wprm.entanglement_assisted_parameters(*(wprm.WPRMCode(5, (1, 1, 1), d) for d in (1, 5)))
    assert all(
        i.lower <= d <= i.upper for i, d in zip(found.distance_bounds(timeout=0), (3, 15), strict=True)
    )
    assert found.is_pure(timeout=0) is None
    assert found.distances == (3, 15)


def test_a_single_rank_and_a_matrix_are_accepted():
    generator = naive.sage.codes.HammingCode(GF(2), 3).generator_matrix()
    assert wprm.weight_hierarchy(generator.stack(generator)) == (3, 5, 6, 7)
    assert wprm.hierarchy_bounds(generator, 60, ranks=1).is_exact(1)


@pytest.mark.parametrize(("value", "error"), [(-1, ValueError), ("1", TypeError), (True, TypeError)])
def test_a_bad_timeout_is_refused(value, error):
    with pytest.raises(error, match="timeout must be"):
        wprm.WPRMCode(3, (1, 2), 2).hierarchy_bounds(timeout=value)


def test_the_bounds_do_not_wait_for_a_chain_that_never_ends_in_time(monkeypatch):
    def too_long(*arguments, **options):
        raise clock.TimeUp

    monkeypatch.setattr("sage_wprm.search.chains.climb", too_long)
    code = wprm.WPRMCode(7, (1, 2, 3), 6).extended_code().dual_code().dual_code().punctured([0])
    code.hierarchy_bounds(timeout=60)
    assert code.hierarchy_bounds(timeout=60).lower[:6] == (34, 40, 41, 47, 48, 55)
