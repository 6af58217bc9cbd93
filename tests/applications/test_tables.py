import gc
import operator
import threading
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from copy import copy, deepcopy
from itertools import count, product
from multiprocessing import get_context
from pickle import dumps, loads

import naive
import pytest
from hypothesis import example, given
from naive import GF, vector
from strategies import Case, cases

from sage_wprm import Interval, SizeLimitError, WPRMCode, interrupted_table, parameter_table
from sage_wprm.applications.tables import tasks
from sage_wprm.applications.tables.tasks import current_limits
from sage_wprm.pictures.labels import typeset

# isort: split
from sage.rings.integer import Integer
from sage.rings.rational import Rational

SWEEP = ([3, 4], [(1, 2, 3), (2, 3, 5)], [5, 6, 10])
EVERYTHING = {"hierarchy": True, "hull": True, "subfields": True, "seconds": 60}


def parameters(space):
    distance = naive.hierarchy(space)[0] if space.dimension() else None
    return space.degree(), space.dimension(), distance


@given(cases(max_length=13, own_points=False))
@example(Case(GF(3), (2, 3, 5), 5))
@example(Case(GF(3), (2, 3, 5), 10))
def test_a_row_against_the_definitions(case):
    field, weights, degree, _ = case
    (row,), space = parameter_table(field, weights, degree, **EVERYTHING), case.space()
    hierarchy = naive.hierarchy(space)
    assert (row.length, row.dimension, row.hierarchy) == (space.degree(), space.dimension(), hierarchy)
    assert row.distance == (hierarchy[0] if hierarchy else None) and row.error is None
    assert row.figure_of_merit == ((row.dimension + hierarchy[0]) / row.length if hierarchy else None)
    assert row.hull_dimension == space.intersection(naive.dual(space)).dimension()
    assert naive.span(row.code()) == space
    if len(weights) == 1:
        assert row.affine is None
    else:
        n, k, d = parameters(naive.wrm(field, weights[1:], degree, weights[0]))
        assert row.affine == (n, k, d) and row.affine_figure_of_merit == (d and (k + d) / n)
    subcodes = {
        small.order(): parameters(naive.subfield_subcode(space, small.Hom(field)[0]))
        for small in (GF(field.characteristic() ** e) for e in field.degree().divisors()[:-1])
    }
    assert row.subfield_subcodes == subcodes


@given(
    cases(
        fields=[GF(4), GF(5), GF(9), GF(16), GF(16, "a", modulus=[1] * 5), GF(64), GF(81)],
        max_length=91,
        own_points=False,
    )
)
def test_longer_rows_agree_with_the_code_itself(case):
    (row,), code = parameter_table(*case[:3], hull=True, subfields=True, seconds=0), case.code()
    assert row.hull_dimension == code.hull().dimension()
    others = [(code.subfield_subcode(q), found) for q, found in row.subfield_subcodes.items()]
    others += [(code.affine_counterpart(), row.affine)] if row.affine else []
    for other, (length, dimension, distance) in [(code, (row.length, row.dimension, row.distance)), *others]:
        assert (length, dimension) == (other.length(), other.dimension())
        if dimension:
            bounds = other.hierarchy_bounds(ranks=[1])
            assert max(distance.lower, bounds.lower[0]) <= min(distance.upper, bounds.upper[0])


def test_the_example_of_the_documentation():
    for row in parameter_table(5, [(1, 1, 2), (1, 2, 3)], [2, 6], hull=True):
        space = naive.wprm(GF(5), row.weights, row.degree)
        assert row.hull_dimension == space.intersection(naive.dual(space)).dimension()
        assert row.distance == row.code().minimum_distance(algorithm="search")


def test_ranges():
    def cells(*arguments):
        return [
            (row.field.order(), row.weights, row.degree) for row in parameter_table(*arguments, seconds=0)
        ]

    assert cells(range(1, 8), (1, 1), 1) == [(q, (1, 1), 1) for q in (2, 3, 4, 5, 7)]
    assert cells([5, 6, 7], [1, 1], 1) == cells({GF(7), 5}, vector([1, 1]), [1, 1])
    assert cells(2, product([1], [1, 2]), iter([3, 1])) == [(2, (1, w), d) for w in (1, 2) for d in (3, 1)]
    assert cells([2, 3], (1, 2), lambda q, w: range(1, q)) == [(2, (1, 2), 1), (3, (1, 2), 1), (3, (1, 2), 2)]
    assert cells(3, (1, 2), []) == cells([], (1, 2), 1) == []
    table = parameter_table([4, 9, 16], (1, 1), 1, subfields=[GF(4), 3])
    assert [list(row.subfield_subcodes) for row in table] == [[], [3], [4]]


@pytest.mark.parametrize(
    "arguments, options, error, message",
    [
        ((6, (1, 2), 1), {}, ValueError, "prime power, not 6"),
        (([4, 6], (1, 2), 1), {}, ValueError, "prime power, not 6"),
        (("4", (1, 2), 1), {}, TypeError, "finite field or its order, not '4'"),
        ((4, [], 1), {}, ValueError, "at least one positive integer"),
        ((4, 3, 1), {}, TypeError, "weights must be a sequence"),
        ((4, "1,2", 1), {}, TypeError, "weights must be a sequence"),
        ((4, {1, 2}, 1), {}, TypeError, "weights must be a sequence"),
        ((4, [(1, 2), 3], 1), {}, TypeError, "each weight vector must be a sequence"),
        ((4, [(1, 2), (1, 0)], 1), {}, ValueError, "at least 1, not 0"),
        ((4, (1, 2), [1.5]), {}, TypeError, "each degree must be an integer"),
        ((4, (1, 2), count()), {}, SizeLimitError, "limits.table_rows"),
        ((range(2, 1000), (1, 2), range(10**4)), {}, SizeLimitError, "limits.table_rows"),
        ((4, (1, 2), 1), {"seconds": -1}, ValueError, "seconds must be at least 0"),
        ((4, (1, 2), 1), {"hull": "no"}, TypeError, "hull must be True or False"),
        ((4, (1, 2), 1), {"subfields": 3}, ValueError, r"GF\(3\) is not"),
        ((4, (1, 2), 1), {"executor": 2}, TypeError, "executor must be"),
    ],
)
def test_bad_input(arguments, options, error, message):
    with pytest.raises(error, match=message):
        parameter_table(*arguments, **options)


def test_equivalent_weights_are_computed_once(computed):
    table = parameter_table(5, [(2, 3, 5), (5, 2, 3), (3, 5, 2)], 30)
    assert [task.kind for task in computed].count("distance") == 1
    assert [row.weights for row in table] == [(2, 3, 5), (5, 2, 3), (3, 5, 2)]
    computed.clear()
    degrees = {(1, 1, 2): 2, (2, 2, 4): 4, (1, 3, 6): 6, (1, 6, 3): 6}
    parameter_table(5, degrees.keys(), lambda q, w: degrees[w])
    assert [task.kind for task in computed] == ["distance", "affine"]


def test_formulas_need_no_matrix():
    (row,) = parameter_table(65536, (1, 1, 1), 100)
    assert (row.distance, row.affine.distance) == ((65536 - 99) * 65536, (65536 - 100) * 65536)


def test_an_open_distance_is_an_interval(no_theory):
    open_table = parameter_table(7, (3, 4, 5), 28, seconds=0)
    distance = open_table[0].distance
    assert distance.lower < distance.upper and distance != distance.lower
    assert open_table[0].code().minimum_distance() in distance
    assert f"{distance.lower}..{distance.upper}" in repr(open_table)


def test_intervals():
    assert Interval(3, 3) == 3 and hash(Interval(3, 3)) == hash(3) and Interval(3, 4) not in (3, 4, None)
    assert sorted([Interval(4, 4), Interval(3, 5), Interval(3, 4)]) == [Interval(3, 4), Interval(3, 5), 4]


@pytest.mark.parametrize("number", [int, float, Integer, Rational])
@pytest.mark.parametrize("relation", [operator.lt, operator.le, operator.gt, operator.ge])
def test_a_comparison_with_a_number_holds_for_the_whole_interval(number, relation):
    for upper, other in product([3, 5], range(2, 7)):
        interval, values = Interval(Integer(3), Integer(upper)), range(3, upper + 1)
        assert relation(interval, number(other)) is all(relation(value, other) for value in values)
        assert relation(number(other), interval) is all(relation(other, value) for value in values)


@pytest.mark.parametrize("number", [int, float, Integer])
def test_only_an_exact_interval_is_a_number(number):
    assert number(Interval(Integer(3), Integer(3))) == 3
    with pytest.raises(ValueError, match=r"not settled, but lies in 3\.\.4"):
        number(Interval(3, 4))


def test_a_row_pickles_without_anything_of_sage():
    (row,) = parameter_table(GF(9, "i", modulus=[1, 0, 1]), (2, 3), 6, **EVERYTHING)
    assert loads(dumps(row)) == copy(row) == deepcopy(row) == row and b"sage." not in dumps(row)


def test_one_failing_code_does_not_lose_the_rest(monkeypatch):
    whole, compute = parameter_table(*SWEEP, hull=True), tasks.compute

    def failing(request):
        if request.task[:2] + request.task[3:5] == ("distance", 3, (2, 3, 5), 10):
            raise MemoryError("no room")
        return compute(request)

    monkeypatch.setattr(tasks, "compute", failing)
    for executor in None, ThreadPoolExecutor(2):
        with pytest.warns(RuntimeWarning, match="1 of 12 rows"):
            table = parameter_table(*SWEEP, hull=True, executor=executor)
        assert (table[:5], table[6:]) == (whole[:5], whole[6:])
        assert (table[5].distance, table[5].error) == (None, "MemoryError: no room (distance)")
        assert (table[5].affine, table[5].hull_dimension) == (whole[5].affine, whole[5].hull_dimension)


def test_a_code_past_the_size_limit_keeps_its_length_and_dimension():
    with pytest.warns(RuntimeWarning, match="SizeLimitError"):
        small, large = parameter_table([3, 4096], (2, 3, 5), 30)
    assert small.error is None and "limits.matrix_entries" in large.error
    assert (large.length, large.dimension) == (4096**2 + 4096 + 1, len(naive.exponents((2, 3, 5), 30)))


def test_after_ctrl_c_the_same_call_goes_on(computed, monkeypatch):
    whole, compute = parameter_table(*SWEEP), tasks.compute
    everything = computed[:]
    computed.clear()

    def interrupted(request):
        if len(computed) == 7:
            monkeypatch.setattr(tasks, "compute", compute)
            raise KeyboardInterrupt
        return compute(request)

    monkeypatch.setattr(tasks, "compute", interrupted)
    with pytest.raises(KeyboardInterrupt):
        parameter_table(*SWEEP)
    assert interrupted_table() == whole[:3]
    assert parameter_table(*SWEEP) == whole and computed == everything


def test_thread_pool():
    with ThreadPoolExecutor(3) as pool:
        assert parameter_table(*SWEEP, **EVERYTHING, executor=pool) == parameter_table(*SWEEP, **EVERYTHING)


def test_no_worker_thread_frees_the_garbage_of_sage():
    """That corrupts PARI, which then crashes at some later call."""
    freed_by = []

    class Cycle:
        def __del__(self):
            freed_by.append(threading.current_thread())

    class Collecting(ThreadPoolExecutor):
        def submit(self, function, request):
            return super().submit(lambda: (gc.collect(), function(request))[1])

    garbage = Cycle()
    garbage.itself = garbage
    gc.collect()  # Now it is too old for the collections that happen by themselves.
    del garbage
    with Collecting(1) as pool:
        parameter_table(3, (1,), 1, executor=pool)
    assert freed_by == [threading.main_thread()]


def test_a_process_pool_gets_the_size_limits_and_never_loads_sage(set_limit):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert parameter_table(*SWEEP, **EVERYTHING, executor=pool) == parameter_table(*SWEEP, **EVERYTHING)
        assert not pool.submit(eval, "'sage' in __import__('sys').modules").result()
        set_limit("matrix_entries", 10)
        with pytest.warns(RuntimeWarning, match="above the limit 10;"):
            parameter_table(4, (2, 3, 5), 10, executor=pool)


def test_dask(cluster):
    from distributed import Client

    with Client(cluster.scheduler_address, set_as_default=False) as client:
        assert parameter_table(*SWEEP, **EVERYTHING, executor=client) == parameter_table(*SWEEP, **EVERYTHING)


def test_a_broken_executor_loses_only_the_code_that_it_held():
    class Breaking:
        calls = 0

        def submit(self, function, request):
            self.calls += 1
            if self.calls > 1:
                raise BrokenExecutor("a worker died")
            future = Future()
            future.set_exception(BrokenExecutor("a worker died"))
            return future

    with pytest.warns(RuntimeWarning) as caught:
        table = parameter_table(*SWEEP, executor=Breaking())
    assert "computed here" in str(caught[0].message)
    assert "a worker died" in table[0].error and table[1:] == parameter_table(*SWEEP)[1:]


def test_progress_bar(capsys):
    parameter_table(*SWEEP)
    assert capsys.readouterr() == ("", "")
    parameter_table(*SWEEP, progress=True)
    out, err = capsys.readouterr()
    assert out == "" and "0 of " in err and "codes" in err


def test_a_table_is_a_sequence_that_pickles():
    table = parameter_table([GF(9, "i", modulus=[1, 0, 1]), 4], [(2, 3), (1,)], [1, 6], **EVERYTHING)
    copy = loads(dumps(table))
    assert copy == table and repr(copy) == repr(table) and copy.to_json() == table.to_json()
    assert (
        len(table) == 8 and list(table[2:4]) == list(table)[2:4] and table[-1].code() == WPRMCode(4, (1,), 6)
    )


def test_plot_passes_one_series_for_each_space(monkeypatch):
    monkeypatch.setattr("sage_wprm.pictures.rates.plot_rates", lambda series: series)
    assert parameter_table(3, [(2, 3), (1, 1)], [1, 2]).plot() == [
        (typeset("P(2, 3) over GF(3)"), [(4, 1, 3, 3, 2)]),
        (typeset("P(1, 1) over GF(3)"), [(4, 2, 3, 3, 1), (4, 3, 2, 2, 2)]),
    ]


def test_workers_get_the_limit_on_the_memory_of_a_search(set_limit):
    set_limit("search_bytes", 123)
    assert current_limits()["search_bytes"] == 123
