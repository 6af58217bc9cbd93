"""The best known distances, from a table of the user's or from GUAVA's. The package holds no such table."""

from __future__ import annotations

import datetime
import os
import re
from collections.abc import Callable, Collection
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from .. import gap
from ..files.sheets import Record, read_sheet
from ..files.text import FileFault, decoded, reading

# The order of the field, the length and the dimension.
Shape = tuple[int, int, int]

_TITLES = {
    "q": "q field field_order order",
    "n": "n length",
    "k": "k dim dimension",
    "d": "d distance minimum_distance best best_known lower lower_bound lb d_lower distance_lower",
    "upper": "upper upper_bound ub d_upper distance_upper",
    "source": "source reference",
    "date": "date year",
}
_GUAVA_LENGTHS = {2: 257, 3: 243, 4: 256}
_from_guava: dict[Shape, BestKnown] = {}


class BestKnown(NamedTuple):
    """What a table says about the codes of one length and dimension. It is quoted, and not proved here."""

    distance: int
    upper_bound: int | None
    source: str


Lookup = Callable[[Collection[Shape]], dict[Shape, BestKnown]]


def lookup_for(best_known: Any) -> Lookup:
    """Check the argument ``best_known``, and read its file."""
    if best_known is False:
        return lambda shapes: {}
    if best_known is None:
        return _in_guava
    if isinstance(best_known, str) and best_known.lower() == "guava":
        if _guava_version() is None:
            raise ValueError("GUAVA's tables need the program gap, with the package GUAVA installed")
        return _in_guava
    table = _read_table(best_known)
    return lambda shapes: {shape: table[shape] for shape in shapes if shape in table}


@cache
def _guava_version() -> str | None:
    found = gap.answers('if has_guava then answer([InstalledPackageVersion("guava")]); fi;')
    return found[0][0] if found else None


def _in_guava(shapes: Collection[Shape]) -> dict[Shape, BestKnown]:
    missing = {(q, n, k) for q, n, k in shapes if n <= _GUAVA_LENGTHS.get(q, 0)} - _from_guava.keys()
    if missing and (version := _guava_version()):
        # With a fourth argument, GUAVA does not load its constructions.
        program = "".join(
            f"answer([{q}, {n}, {k}, BoundsMinimumDistance({n}, {k}, {q}, true).lowerBound,"
            f" BoundsMinimumDistance({n}, {k}, {q}, false).upperBound]);\n"
            for q, n, k in missing
        )
        source = f"Brouwer's tables of 11 May 2006, in GUAVA {version}"
        for q, n, k, lower, upper in (map(int, answer) for answer in gap.answers(program)):
            _from_guava[q, n, k] = BestKnown(lower, upper, source)
    return {shape: _from_guava[shape] for shape in shapes if shape in _from_guava}


def _read_table(path: Any) -> dict[Shape, BestKnown]:
    names = {title: name for name, titles in _TITLES.items() for title in titles.split()}
    table: dict[Shape, BestKnown] = {}
    with reading(path, "best_known") as content:
        changed = datetime.date.fromtimestamp(os.path.getmtime(Path(path).expanduser()))
        for record in read_sheet(decoded(content), ("q", "n", "k", "d"), names).records:
            if not record.text("d"):
                continue
            date = record.text("date") or f"file of {changed.isoformat()}"
            shape, found = _entry(record, f"{record.text('source') or Path(path).name}, {date}")
            if shape not in table or found.distance > table[shape].distance:
                table[shape] = found
    return table


def _entry(record: Record, source: str) -> tuple[Shape, BestKnown]:
    if ends := re.fullmatch(r"(\d+) *(?:-+|\.\.) *(\d+)", record.text("d")):
        record.cells.update(d=ends[1], upper=record.text("upper") or ends[2])
    q, n, k, d = map(record.integer, "qnkd")
    upper = record.optional_integer("upper")
    if not (q > 1 and 1 <= k <= n and 1 <= d <= n - k + 1):
        raise FileFault(f"no code over GF({q}) has the parameters [{n}, {k}, {d}]", record.line)
    if upper is not None and upper < d:
        raise FileFault(f"the upper bound {upper} is below the distance {d}", record.line)
    return (q, n, k), BestKnown(d, upper, source)
