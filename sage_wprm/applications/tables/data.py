"""A table as CSV and JSON, for programs to read. The manual's page on formats describes them."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Callable, Iterable
from typing import Any

from ..intervals import Interval
from ..quality.comparison import DistanceComparison
from .layout import Layout, fixed_point, joined
from .rows import CodeParameters, TableRow

FORMAT = "sage_wprm table"
VERSION = 1

_COMPARISON_TITLES = (
    "singleton_bound",
    "griesmer_bound",
    "gilbert_varshamov_bound",
    "best_known_distance",
    "best_known_upper_bound",
    "best_known_source",
    "verdict",
    "codetables_url",
)


def to_csv(layout: Layout, delimiter: str, decimal: str) -> str:
    """Each bound has its own column, since a spreadsheet reads ``5-7`` and ``5/7`` as dates."""
    records = [_flat_record(layout, row, decimal) for row in layout.rows]
    titles = list(_flat_record(layout, None, decimal))
    if all(field.degree() == 1 or field.is_conway() for field in {row.field for row in layout.rows}):
        titles.remove("field_modulus")
    text = io.StringIO()
    writer = csv.DictWriter(text, titles, extrasaction="ignore", delimiter=delimiter, lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return text.getvalue()


def to_json(layout: Layout) -> str:
    rows = ",\n".join(json.dumps(_record(layout, row)) for row in layout.rows)
    return f'{{"format": "{FORMAT}", "version": {VERSION}, "rows": [\n{rows}\n]}}\n'


def _record(layout: Layout, row: TableRow) -> dict[str, Any]:
    record = {
        "field_order": int(row.field.order()),
        "field_modulus": _modulus(row.field),
        "weights": [int(weight) for weight in row.weights],
        "degree": int(row.degree),
        **_parameters_record(CodeParameters(row.length, row.dimension, row.distance), row.figure_of_merit),
    }
    if layout.has.affine:
        record["affine"] = row.affine and _parameters_record(row.affine, row.affine_figure_of_merit)
    if layout.has.hull:
        record["hull_dimension"] = _integer(row.hull_dimension)
    if row.subfield_subcodes is not None:
        subcodes = row.subfield_subcodes.items()
        record["subfield_subcodes"] = {str(order): _parameters_record(found) for order, found in subcodes}
    if layout.has.hierarchy:
        record["hierarchy"] = None if row.hierarchy is None else [_bounds(weight) for weight in row.hierarchy]
    if layout.has.comparison:
        record["comparison"] = row.comparison and comparison_record(row.comparison)
    return {**record, "error": row.error}


def _parameters_record(parameters: CodeParameters, *merit: Interval | None) -> dict[str, Any]:
    length, dimension, distance = parameters
    record = {"length": int(length), "dimension": _integer(dimension), "distance": _bounds(distance)}
    return {**record, "figure_of_merit": _bounds(merit[0], float)} if merit else record


def _bounds(interval: Interval | None, convert: Callable[[Any], Any] = int) -> dict[str, Any] | None:
    return None if interval is None else {"lower": convert(interval.lower), "upper": convert(interval.upper)}


def _integer(value: Any) -> int | None:
    return None if value is None else int(value)


def _flat_record(layout: Layout, row: TableRow | None, decimal: str) -> dict[str, Any]:
    """Return the cells of a row under their titles. Without a row, only the titles mean anything."""
    record: dict[str, Any] = {}

    def get(name: str) -> Any:
        return getattr(row, name, None)

    def add_bounds(title: str, bounds: Iterable[Any] | None) -> None:
        record[f"{title}_lower"], record[f"{title}_upper"] = bounds or (None, None)

    def add_code(prefix: str, parameters: Iterable[Any] | None) -> None:
        record[f"{prefix}length"], record[f"{prefix}dimension"], distance = parameters or (None, None, None)
        add_bounds(f"{prefix}distance", distance)

    def add_merit(title: str) -> None:
        add_bounds(
            title, get(title) and [fixed_point(bound, 6).replace(".", decimal) for bound in get(title)]
        )

    # Square brackets, since a spreadsheet reads (2) as -2.
    record.update(field_order=row and row.field.order(), weights=row and f"[{joined(row.weights)}]")
    record["degree"] = get("degree")
    add_code("", map(get, ("length", "dimension", "distance")))
    add_merit("figure_of_merit")
    if layout.has.affine:
        add_code("affine_", get("affine"))
        add_merit("affine_figure_of_merit")
    if layout.has.hull:
        record["hull_dimension"] = get("hull_dimension")
    for order in layout.subfields:
        add_code(f"subfield_{order}_", (get("subfield_subcodes") or {}).get(order))
    if layout.has.hierarchy:
        weights = get("hierarchy")
        sides = (f"[{joined(getattr(weight, side) for weight in weights)}]" for side in ("lower", "upper"))
        add_bounds("hierarchy", None if weights is None else sides)
    if layout.has.comparison:
        record |= comparison_record(get("comparison"))
        record["best_known_source"] = _as_text(record["best_known_source"])
    record["field_modulus"] = row and _modulus(row.field)
    record["error"] = _as_text(get("error"))
    return record


def comparison_record(found: DistanceComparison | None) -> dict[str, Any]:
    if found is None:
        return dict.fromkeys(_COMPARISON_TITLES)
    bounds = map(_integer, (found.singleton_bound, found.griesmer_bound, found.gilbert_varshamov_bound))
    values = *bounds, *(found.best_known or (None, None, None)), found.verdict, found.codetables_url
    return dict(zip(_COMPARISON_TITLES, values, strict=True))


def _as_text(text: str | None) -> str | None:
    """A spreadsheet would run text that starts like a formula."""
    return text if not text or text[0].isalpha() else f"'{text}"


def _modulus(field: Any) -> list[int] | None:
    return [int(c) for c in field.modulus().list()] if field.degree() > 1 else None
