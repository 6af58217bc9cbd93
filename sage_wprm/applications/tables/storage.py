"""
The file of a sweep: JSON that is replaced atomically, and checked before it is believed.

The manual's page on tables describes the fields.
"""

from __future__ import annotations

import codecs
import json
import math
import os
import time
from typing import Any

from ...search.checkpoint import CheckedFile, checksum
from .tasks import KINDS, Result, Task, length_of

FORMAT = "sage_wprm table checkpoint"
VERSION = 1

# A file with more results than this is written only so often that writing takes a tenth of the time.
_ALWAYS_SAVED_RESULTS = 500
_WORK_PER_SAVE = 10
_PATIENCE_SECONDS = 60

Results = dict[Task, Result]


class ResultFile(CheckedFile):
    """Results stand on their own, so any sweep may use and extend the file of any other, even at once."""

    _format, _version, _foreign = FORMAT, VERSION, "is not the checkpoint of a table"

    def __init__(self, path: str | os.PathLike[str]) -> None:
        super().__init__(path)
        self._due = 0.0

    def read(self) -> Results:
        if (content := self._content()) is None:
            return {}
        try:
            return dict(map(_from_entry, content["results"]))
        except (KeyError, TypeError, ValueError):
            raise self._refusal("is damaged: it holds a result that is not valid") from None

    def write(self, results: Results) -> None:
        """Store the results, after adding to them those that other sweeps have stored meanwhile."""
        started = time.monotonic()
        with self._locked(_PATIENCE_SECONDS):
            if self._has_changed():
                self._merge_into(results)
            self._replace(_text(results))
        self._due = time.monotonic() + _WORK_PER_SAVE * (time.monotonic() - started)

    def is_due(self, results: Results) -> bool:
        return len(results) <= _ALWAYS_SAVED_RESULTS or time.monotonic() >= self._due

    def _merge_into(self, results: Results) -> None:
        try:
            for task, result in self.read().items():
                add_result(results, task, result)
        except BaseException:
            self._last_seen = None  # The write that follows Ctrl-C must merge again.
            raise

    def _starts_like_ours(self, raw: bytes) -> bool:
        start = raw[:400].removeprefix(codecs.BOM_UTF8).replace(b"\0", b"").strip()
        return FORMAT.encode() in start or json.dumps({"format": FORMAT}).encode().startswith(start)


def add_result(results: Results, task: Task, new: Result) -> None:
    """Keep what this result and an earlier one on the same code prove together."""
    if old := results.get(task):
        lower, upper = tuple(map(max, old.lower, new.lower)), tuple(map(min, old.upper, new.upper))
        new = Result(new.dimension, lower, upper, max(old.seconds, new.seconds))
    results[task] = new


def _text(results: Results) -> str:
    entries = [_to_entry(task, result) for task, result in results.items()]
    header = {"format": FORMAT, "version": VERSION}
    start = json.dumps({**header, "checksum": checksum({**header, "results": entries})})[:-1]
    lines = ",\n".join(map(json.dumps, entries))
    return f'{start}, "results": [\n{lines}\n]}}'


def _to_entry(task: Task, result: Result) -> dict[str, Any]:
    # Whole numbers, since other JSON writers may spell a fraction differently and so break the checksum.
    budget = math.ceil(1000 * result.seconds)
    bounds = {"dimension": result.dimension, "lower": result.lower, "upper": result.upper}
    return {**task._asdict(), **bounds, "milliseconds": budget}


def _from_entry(entry: dict[str, Any]) -> tuple[Task, Result]:
    modulus, weights, lower, upper = (tuple(entry[key]) for key in ("modulus", "weights", "lower", "upper"))
    task = Task(entry["kind"], entry["order"], modulus, weights, entry["degree"], entry["subfield"])
    dimension, budget = entry["dimension"], entry["milliseconds"]
    numbers = task.order, task.degree, task.subfield, dimension, budget, *modulus, *weights, *lower, *upper
    if task.kind not in KINDS or any(type(number) is not int for number in numbers) or task.order < 2:
        raise ValueError(entry)
    length = length_of(task)
    ordered = all(1 <= low <= high <= length for low, high in zip(lower, upper, strict=True))
    if not (ordered and 0 <= dimension <= length and len(lower) == len(task.ranks(dimension))):
        raise ValueError(entry)
    return task, Result(dimension, lower, upper, budget / 1000)
