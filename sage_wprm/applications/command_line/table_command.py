"""A table of parameters."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import Any

from ..._validation import as_field
from ...search.files import replace_file
from ...search.workers import ClusterError
from ..files.paths import writable_path
from ..quality.records import lookup_for
from ..tables.grid import prime_powers
from ..tables.layout import Columns
from ..tables.sweep import Sweep
from ..tables.table import ParameterTable, compared
from .cluster import connected
from .status import DONE, FAILED, INTERRUPTED, say

_SUFFIXES = {".csv": "csv", ".tsv": "tsv", ".json": "json", ".tex": "latex", ".html": "html", ".htm": "html"}


def run(arguments: argparse.Namespace, options: dict[str, Any]) -> int:
    others = {"--checkpoint": arguments.checkpoint, "--best-known": arguments.best_known}
    output = None if arguments.output is None else writable_path(arguments.output, "--output", others)
    kind = arguments.format or _SUFFIXES.get(output.suffix.lower() if output else "")
    if kind != "latex" and (arguments.caption, arguments.label) != (None, None):
        raise ValueError("--caption and --label are for LaTeX: pass --format latex")
    _written(ParameterTable([]), kind, arguments)  # A bad label should fail now, not after hours of work.
    fields = [
        q
        for entry in arguments.fields
        for q in (prime_powers(entry) if isinstance(entry, range) else [entry])
    ]
    lookup = lookup_for(arguments.best_known) if arguments.compare else None
    columns = Columns(arguments.hierarchy, arguments.hull, arguments.affine, comparison=False)
    options = options | {"seconds": arguments.seconds, "timeout": arguments.timeout}
    sweep = Sweep(
        map(as_field, fields), arguments.weights, arguments.degrees, columns, arguments.subfields, **options
    )
    lost = None
    try:
        with connected(arguments.scheduler) as executor:
            table, status = sweep.run(executor), DONE
    except KeyboardInterrupt:
        table, status = sweep.table(), INTERRUPTED
    except ClusterError as error:
        table, status, lost = sweep.table(), FAILED, error
    table = compared(table, lookup) if lookup else table
    text = _written(table, kind, arguments)
    # Part of a table must not replace a whole one from an earlier run.
    if output is None or (status != DONE and output.exists()):
        print(text)
    else:
        try:
            replace_file(output, text)
        except OSError:
            print(text)
            raise
    if status != DONE:
        say(f"interrupted after {len(table)} of {len(sweep)} rows" + (f": {lost}" if lost else ""))
    elif failed := [row for row in table if row.error]:
        say(f"{len(failed)} of {len(table)} rows are not complete; the first has {failed[0].error}")
        return FAILED
    return status


def _written(table: ParameterTable, kind: str | None, arguments: argparse.Namespace) -> str:
    writers: dict[str, Callable[[], str]] = {
        "csv": table.to_csv,
        "tsv": lambda: table.to_csv(delimiter="\t"),
        "json": table.to_json,
        "latex": lambda: table.to_latex(caption=arguments.caption, label=arguments.label),
        "html": table._repr_html_,
    }
    return writers[kind]().removesuffix("\n") if kind in writers else repr(table)
