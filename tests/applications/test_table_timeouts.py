"""Tables and plots under a time limit. The searches here would never end without it."""

import math
from concurrent.futures import ThreadPoolExecutor

import naive
import pytest

from sage_wprm import Interval, WPRMCode, parameter_table, plot_hierarchies
from sage_wprm.applications.tables import sweep, tasks
from sage_wprm.search import clock

HOPELESS = {"fields": 16, "weights": (3, 4, 5), "seconds": math.inf, "threads": 1, "affine": False}


@pytest.fixture(autouse=True)
def fresh_session(monkeypatch):
    monkeypatch.setattr(sweep, "_interrupted", {})
    monkeypatch.setattr(tasks, "_unfinished", {})


def test_with_no_time_every_row_has_true_bounds():
    with pytest.warns(RuntimeWarning, match=r"not finished within the timeout \(hull\)"):
        table = parameter_table(3, (2, 3, 5), [1, 5, 10], hierarchy=True, hull=True, timeout=0)
    for row in table:
        hierarchy = naive.hierarchy(naive.wprm(naive.GF(3), row.weights, row.degree))
        assert all(weight in bounds for weight, bounds in zip(hierarchy, row.hierarchy, strict=True))
    assert table[2].distance == Interval(1, 10) and table[2].hull_dimension is None
    whole = parameter_table(3, (2, 3, 5), [1, 5, 10], hierarchy=True, hull=True, timeout=600)
    assert whole == parameter_table(3, (2, 3, 5), [1, 5, 10], hierarchy=True, hull=True)


@pytest.mark.parametrize("has_pool", [False, True])
def test_a_hard_code_leaves_time_for_those_after_it(no_theory, computed, has_pool):
    with ThreadPoolExecutor(1) as pool:
        hard, easy = parameter_table(
            **HOPELESS, degrees=[60, 3], timeout=2, executor=pool if has_pool else None
        )
    assert not hard.distance.is_exact() and easy.distance == 16**2 and hard.error is None
    assert [task.degree for task in computed][:2] == [60, 3]


def test_a_later_call_goes_on_with_the_same_code(no_theory, computed, tmp_path):
    options = {**HOPELESS, "degrees": 60, "checkpoint": tmp_path / "rows", "timeout": 0.3}
    (first,), kept = parameter_table(**options), dict(tasks._unfinished)
    (second,) = parameter_table(**options)
    assert kept == tasks._unfinished != {}
    assert first.distance.lower <= second.distance.lower < second.distance.upper <= first.distance.upper
    # A result that was cut short does not pass for the whole theory.
    computed.clear()
    sweep._interrupted.clear()
    parameter_table(**options | {"seconds": 0, "timeout": None})
    assert len(computed) == 1


def test_the_codes_of_a_plot_share_the_timeout(no_theory, monkeypatch):
    monkeypatch.setattr("sage_wprm.applications.comparison.plot_bounds", lambda series: series)
    hard, easy = plot_hierarchies(
        [WPRMCode(16, (3, 4, 5), 60), WPRMCode(3, (1, 1), 1)], math.inf, timeout=0.6
    )
    assert hard[1] != hard[2] and easy[2] == (3, 4) and clock.seconds_left() == math.inf
    with pytest.raises(ValueError, match="timeout must be at least 0"):
        plot_hierarchies([], timeout=-1)
