"""From ranges of fields, weights and degrees to tasks, and from their results to a table."""

from __future__ import annotations

import math
import time
import warnings
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from itertools import filterfalse
from typing import Any

from ..._arrays import plain_field
from ...codes.weights.arguments import as_options, as_seconds, as_timeout
from ...search import clock
from . import tasks
from .grid import grid, subfield_orders
from .layout import Columns
from .plans import OUT_OF_TIME, Plan, plan_of, row_of
from .runner import TaskRunner
from .storage import ResultFile, Results
from .table import ParameterTable
from .tasks import Request, Task

# Under a time limit, a code gets at least this much of it at a time.
_LEAST_SHARE_SECONDS = 0.1
# Listing a long table may use up the timeout. Each call must get further all the same.
_LEAST_WORK_SECONDS = 0.5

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
    sweep = Sweep(fields, weights, degrees, columns, subfields, seconds=seconds, timeout=timeout, **options)
    table = sweep.run(executor)
    if failed := [row for row in table if row.error]:
        message = f"{len(failed)} of {len(table)} rows are not complete; the first has {failed[0].error}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return table


def interrupted_table() -> ParameterTable:
    """
    Return the finished rows of the last call of :func:`parameter_table` that was stopped, as by Ctrl-C.

    EXAMPLES:

    Here an alarm stands for Ctrl-C::

        sage: from cysignals.alarm import alarm
        sage: from sage_wprm import interrupted_table, parameter_table
        sage: try:
        ....:     alarm(1)
        ....:     parameter_table(31, (3, 4, 5), [1..200], seconds=60, hierarchy=True)
        ....: except KeyboardInterrupt:
        ....:     so_far = interrupted_table()
        sage: len(so_far) < 200
        True
    """
    if not _interrupted_sweeps:
        raise ValueError("no call of parameter_table has been interrupted in this session")
    return _interrupted_sweeps[0].table()


class Sweep:
    """The work for one table. Setting it up checks all arguments and the file, and starts the clock."""

    def __init__(
        self,
        fields: Any,
        weights: Any,
        degrees: Any,
        columns: Columns,
        subfields: Any,
        *,
        seconds: Any,
        timeout: Any,
        **given: Any,
    ) -> None:
        for name, flag in columns._asdict().items():
            if not isinstance(flag, bool):
                raise TypeError(f"{name} must be True or False, not {flag!r}")
        options, seconds = as_options(given), as_seconds(seconds)
        self._columns, self._timeout, self._started = columns, as_timeout(timeout), time.monotonic()
        cells = grid(fields, weights, degrees)
        plain = {field: plain_field(field) for field in {cell[0] for cell in cells}}
        orders = {} if subfields is False else subfield_orders(subfields, plain)
        file = None if options.checkpoint is None else ResultFile(options.checkpoint)
        self._runner = TaskRunner(file, options.progress)
        self._plans = [plan_of(cell, plain[cell[0]], columns, orders.get(cell[0].order())) for cell in cells]
        common = seconds, options.threads, tasks.current_limits()
        self._requests = {
            task: Request(task, plan.field, *common) for plan in self._plans for task in plan.tasks
        }

    def __len__(self) -> int:
        return len(self._plans)

    def run(self, executor: Any) -> ParameterTable:
        """Return all rows. If time is up, they hold what is proved."""
        for task in self._requests.keys() & _interrupted.keys():
            self._runner.take(task, _interrupted[task])
        try:
            if self._timeout == math.inf:
                self._runner.run(self._requests.values(), executor)
            else:
                left = self._started + self._timeout - time.monotonic()
                with clock.time_limit(max(left, min(self._timeout, _LEAST_WORK_SECONDS))):
                    self._share_the_time(executor)
        except BaseException as error:
            _interrupted.update(self._runner.results)
            _interrupted_sweeps.append(self)
            if isinstance(error, KeyboardInterrupt) and not error.args:
                error.args = ("interrupted_table() returns the rows that are finished",)
            raise
        _interrupted.clear()
        if not all(map(self._is_finished, self._requests)):
            _interrupted.update(self._runner.results)
        return self._table(self._plans)

    def table(self) -> ParameterTable:
        """Return the rows that are finished."""
        return self._table(plan for plan in self._plans if all(map(self._is_finished, plan.tasks)))

    def _share_the_time(self, executor: Any) -> None:
        """Each round gives all unfinished codes a turn, and at least twice as long as the last round did."""
        share, waiting = _LEAST_SHARE_SECONDS / 2, list(self._requests)
        while (waiting := list(filterfalse(self._is_finished, waiting))) and (
            left := clock.seconds_left()
        ) > 0:
            # Workers must stop early enough for their results to arrive.
            usable = left if executor is None else 0.8 * left
            share = min(max(2 * share, usable / len(waiting)), max(usable, _LEAST_SHARE_SECONDS))
            waiting.sort(key=lambda task: task in self._runner.results)
            for task in waiting:
                self._runner.errors.pop(task, None)
            with suppress(clock.TimeUp):
                self._runner.run([self._requests[task]._replace(timeout=share) for task in waiting], executor)

    def _is_finished(self, task: Task) -> bool:
        has_failed = self._runner.errors.get(task, OUT_OF_TIME) != OUT_OF_TIME
        return has_failed or self._runner.has(self._requests[task])

    def _table(self, plans: Iterable[Plan]) -> ParameterTable:
        rows = (row_of(plan, self._runner.results, self._runner.errors) for plan in plans)
        return ParameterTable(rows, **self._columns._asdict())
