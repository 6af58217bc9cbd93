"""From ranges of fields, weights and degrees to tasks, and from their results to a table."""

from __future__ import annotations

import math
import warnings
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ..._arrays import plain_field
from ...codes.weights.arguments import as_options, as_seconds, as_timeout
from ...geometry.counting import point_count, projective_dimension
from ...limits import SizeLimitError
from ...search import clock
from ..intervals import Interval
from . import tasks
from .grid import Cell, grid, subfield_orders
from .layout import Columns
from .rows import CodeParameters, TableRow
from .runner import TaskRunner, describe
from .storage import ResultFile, Results
from .table import ParameterTable
from .tasks import Request, Result, Task

# isort: split
from sage.rings.integer import Integer

# Under a time limit, a code gets at least this much of it at a time.
_LEAST_SHARE_SECONDS = 0.1
_OUT_OF_TIME = describe(TimeoutError(tasks.OUT_OF_TIME))

# What the last sweep had found when it was stopped. The next one starts from there.
_interrupted: Results = {}
_interrupted_sweeps: deque[Sweep] = deque(maxlen=1)


def parameter_table(
    fields: Any,
    weights: Any,
    degrees: Any,
    *,
    seconds: Any = 1,
    timeout: Any = None,
    affine: bool = True,
    hierarchy: bool = False,
    hull: bool = False,
    subfields: Any = False,
    threads: Any = None,
    progress: bool | None = None,
    executor: Any = None,
    checkpoint: Any = None,
) -> ParameterTable:
    r"""
    Return the parameters of `\mathrm{WPRM}_d(w)` for each field, weight vector and degree.

    INPUT:

    - ``fields`` -- a finite field or its order, or several; in a range, only the prime powers count
    - ``weights`` -- a weight vector, or several
    - ``degrees`` -- an integer, or several, or a function of the field's order and the weights that returns
      them
    - ``seconds`` -- the budget for search on each code, after the theory; what stays open is an interval
    - ``timeout`` -- a limit in seconds on the whole call, theory included; the codes share it
    - ``affine`` -- whether to give the parameters of the affine counterpart
    - ``hierarchy`` -- whether to give all generalized Hamming weights
    - ``hull`` -- whether to give the dimension of the hull
    - ``subfields`` -- ``True`` for the subcodes over all proper subfields, or the subfields wanted
    - ``threads`` -- threads for each code (default: all cores, or one with an executor)
    - ``progress`` -- whether to show a progress bar (default: for long work in a terminal or notebook)
    - ``executor`` -- a ``concurrent.futures.Executor`` or a Dask client, which gets one code at a time
    - ``checkpoint`` -- a file in which results are saved as they finish, and found again

    OUTPUT: a :class:`~sage_wprm.ParameterTable`. A code that fails gets the reason in its row.

    After Ctrl-C or a timeout, the next call goes on where this one stopped. With ``checkpoint``, so does any
    later process. After Ctrl-C, :func:`interrupted_table` returns the finished rows.

    EXAMPLES::

        sage: from sage_wprm import parameter_table
        sage: parameter_table(5, [(1, 1, 2), (1, 2, 3)], [2, 6], hull=True)
        q  weights    degree   n   k   d  (k+d)/n  affine  hull
        -------------------------------------------------------
        5  (1, 1, 2)       2  31   4  20    0.774   0.760     3
        5  (1, 1, 2)       6  31  15   5    0.645   0.720    14
        5  (1, 2, 3)       2  31   2  25    0.871   0.880     1
        5  (1, 2, 3)       6  31   7  15    0.710   0.680     6
        sage: len(parameter_table([2..7], (1, 1, 2), lambda q, w: range(1, q)))
        16
    """
    options = {"threads": threads, "progress": progress, "executor": executor, "checkpoint": checkpoint}
    columns = Columns(hierarchy, hull, affine, comparison=False)
    with clock.time_limit(as_timeout(timeout)):
        table = Sweep(fields, weights, degrees, seconds, columns, subfields, **options).run(executor)
    if failed := [row for row in table if row.error]:
        message = f"{len(failed)} of {len(table)} rows are not complete; the first has {failed[0].error}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return table


def interrupted_table() -> ParameterTable:
    """
    Return the finished rows of the last call of :func:`parameter_table` that was stopped, as by Ctrl-C.

    EXAMPLES::

        sage: from sage_wprm import interrupted_table, parameter_table
        sage: parameter_table(31, (3, 4, 5), [1..200])  # not tested
        Traceback (most recent call last):
        ...
        KeyboardInterrupt: interrupted_table() returns the rows that are finished
        sage: interrupted_table().to_csv("so_far.csv")  # not tested
    """
    if not _interrupted_sweeps:
        raise ValueError("no call of parameter_table has been interrupted in this session")
    return _interrupted_sweeps[0].table()


class Sweep:
    """The work for one table. Setting it up checks all arguments, and the file."""

    def __init__(
        self,
        fields: Any,
        weights: Any,
        degrees: Any,
        seconds: Any,
        columns: Columns,
        subfields: Any,
        **given: Any,
    ) -> None:
        for name, flag in columns._asdict().items():
            if not isinstance(flag, bool):
                raise TypeError(f"{name} must be True or False, not {flag!r}")
        options = as_options(given)
        self._threads = options.threads
        self._seconds, self._columns = as_seconds(seconds), columns
        cells = grid(fields, weights, degrees)
        self._fields = {field: plain_field(field) for field, _, _ in cells}
        self._subfields = subfield_orders(subfields, self._fields)
        self._has_subfields = subfields is not False
        file = None if options.checkpoint is None else ResultFile(options.checkpoint)
        self._runner = TaskRunner(file, options.progress)
        with clock.unhurried():  # Without its dimension there is no row.
            self._plans = [(cell, self._requests(cell)) for cell in cells]

    def run(self, executor: Any) -> ParameterTable:
        requests = {r.task: r for _, plan in self._plans if isinstance(plan, list) for r in plan}
        for task in requests.keys() & _interrupted.keys():
            self._runner.take(task, _interrupted[task])
        try:
            if clock.seconds_left() == math.inf:
                self._runner.run(requests.values(), executor)
            else:
                self._share_the_time(list(requests.values()), executor)
        except BaseException as error:
            _interrupted.update(self._runner.results)
            _interrupted_sweeps.append(self)
            if isinstance(error, KeyboardInterrupt) and not error.args:
                error.args = ("interrupted_table() returns the rows that are finished",)
            raise
        _interrupted.clear()
        if unfinished := self._unfinished(requests.values()):
            _interrupted.update(self._runner.results)
        with clock.unhurried():
            for request in unfinished:
                self._give_up(request)
            return self._table(self._plans)

    def _share_the_time(self, requests: list[Request], executor: Any) -> None:
        """Each round gives all unfinished codes a turn, and at least twice as long as the last round did."""
        share = _LEAST_SHARE_SECONDS / 2
        while (requests := self._unfinished(requests)) and (left := clock.seconds_left()) > 0:
            # Workers must stop early enough for their results to arrive.
            usable = left if executor is None else 0.8 * left
            share = min(max(2 * share, usable / len(requests)), max(usable, _LEAST_SHARE_SECONDS))
            requests.sort(key=lambda request: request.task in self._runner.results)
            for request in requests:
                self._runner.errors.pop(request.task, None)
            with suppress(clock.TimeUp):
                self._runner.run((request._replace(timeout=share) for request in requests), executor)

    def _unfinished(self, requests: Iterable[Request]) -> list[Request]:
        errors = self._runner.errors
        return [
            r
            for r in requests
            if not self._runner.has(r) and errors.get(r.task, _OUT_OF_TIME) == _OUT_OF_TIME
        ]

    def _give_up(self, request: Request) -> None:
        task, results, errors = request.task, self._runner.results, self._runner.errors
        errors.pop(task, None)
        if result := results.get(task) or tasks.result_without_work(request):
            results[task] = result
        else:
            errors[task] = _OUT_OF_TIME

    def table(self) -> ParameterTable:
        """Return the rows that are finished."""
        return self._table(
            (cell, plan) for cell, plan in self._plans if isinstance(plan, str) or not self._unfinished(plan)
        )

    def _table(self, plans: Iterable[tuple[Cell, list[Request] | str]]) -> ParameterTable:
        return ParameterTable((self._row(cell, plan) for cell, plan in plans), **self._columns._asdict())

    def __len__(self) -> int:
        return len(self._plans)

    def _requests(self, cell: Cell) -> list[Request] | str:
        """Return what a row needs, or why even its dimension cannot be counted."""
        field, weights, degree = self._fields[cell[0]], *cell[1:]
        try:
            projective_dimension(field.order, weights, degree)
            needed = [tasks.projective_task(field.order, weights, degree, self._columns.hierarchy)]
            if self._columns.affine and len(weights) > 1:
                needed.append(tasks.affine_task(field.order, weights, degree))
            orders = [0] * self._columns.hull + self._subfields[field.order]
            needed += [tasks.structure_task(field, weights, degree, order) for order in orders]
        except SizeLimitError as error:
            return describe(error)
        common = self._seconds, self._threads, tasks.current_limits()
        return [Request(task, field, *common) for task in needed]

    def _row(self, cell: Cell, plan: list[Request] | str) -> TableRow:
        field, weights, degree = cell
        q = self._fields[field].order
        start = field, tuple(map(Integer, weights)), Integer(degree), Integer(point_count(q, weights))
        if isinstance(plan, str):
            return TableRow(*start, error=plan)
        values: dict[str, Any] = {"subfield_subcodes": {} if self._has_subfields else None}
        errors: dict[str, list[str]] = {}
        for request in plan:
            task = request.task
            if task in self._runner.errors:
                part = f"GF({task.subfield})" if task.subfield else task.kind
                errors.setdefault(self._runner.errors[task], []).append(part)
                continue
            result = self._runner.results[task]
            if task.kind in ("distance", "hierarchy"):
                values["distance"] = _parameters(task, result).distance
                values["hierarchy"] = _intervals(result) if self._columns.hierarchy else None
            elif task.kind == "affine":
                values["affine"] = _parameters(task, result)
            elif task.kind == "hull":
                values["hull_dimension"] = Integer(result.dimension)
            else:
                values["subfield_subcodes"][Integer(task.subfield)] = _parameters(task, result)
        error = "; ".join(f"{text} ({', '.join(parts)})" for text, parts in errors.items())
        return TableRow(
            *start, Integer(projective_dimension(q, weights, degree)), **values, error=error or None
        )


def _intervals(result: Result) -> tuple[Interval, ...]:
    return tuple(map(Interval, map(Integer, result.lower), map(Integer, result.upper)))


def _parameters(task: Task, result: Result) -> CodeParameters:
    distance = _intervals(result)[0] if result.dimension else None
    return CodeParameters(Integer(tasks.length_of(task)), Integer(result.dimension), distance)
