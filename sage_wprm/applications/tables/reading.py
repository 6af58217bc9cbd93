"""A table from its CSV or JSON file. What the other columns determine is computed again, not read."""

from __future__ import annotations

import json
import re
from functools import lru_cache
from typing import Any

from ... import limits
from ...geometry.counting import point_count, projective_dimension
from ..files.fields import field_of_order
from ..files.sheets import Record, Sheet, read_sheet
from ..files.text import FileFault, decoded, reading, shown
from ..intervals import Interval
from ..quality.records import BestKnown
from . import storage
from .data import FORMAT, VERSION
from .layout import Columns
from .rows import CodeParameters, TableRow
from .table import ParameterTable

# isort: split
from sage.rings.integer import Integer

_NEEDED = "field_order", "weights", "degree", "length", "dimension"
# A repeat of one of these in a header is refused.
_READ = {title: title for title in ("distance_lower", "distance_upper", "hierarchy_lower", "hierarchy_upper")}
_field = lru_cache(maxsize=64)(field_of_order)


def read_table(path: Any) -> ParameterTable:
    """
    Return the table in a file from :meth:`ParameterTable.to_csv` or :meth:`~ParameterTable.to_json`.

    A spreadsheet may have saved the CSV again, in any dialect, and with rows or columns added, moved or
    deleted. The length and the dimension of each code are checked. Its weights are believed.

    EXAMPLES::

        sage: from sage_wprm import parameter_table, read_table
        sage: T, path = parameter_table(5, (1, 2, 3), [3, 6], hull=True), tmp_filename(ext=".csv")
        sage: T.to_csv(path, delimiter=";", decimal=",")
        sage: read_table(path) == T
        True
    """
    with reading(path) as content:
        text = decoded(content)
        is_json = '"format":' in text or re.match(r"\s*(\{|\[\s*[{\[\]])", text)
        sheet = _from_json(text) if is_json else read_sheet(text, _NEEDED, _READ)
        limits._require("table_rows", len(sheet.records), "the table")
        rows = [_row(record, number) for number, record in enumerate(sheet.records, 1)]
    marks = "hierarchy_lower", "hull_dimension", "affine_length", "griesmer_bound"
    return ParameterTable(rows, **Columns(*(mark in sheet.titles for mark in marks))._asdict())


def _row(record: Record, number: int) -> TableRow:
    try:
        return _checked(_read_row(record))
    except FileFault as fault:
        raise FileFault(str(fault) if record.line else f"in row {number}, {fault}", record.line) from None


def _read_row(record: Record) -> TableRow:
    modulus, weights = record.integers("field_modulus"), record.integers("weights")
    if not weights or 0 in weights:
        raise FileFault("weights must be a list of positive integers")
    dimension, hull = map(record.optional_integer, ("dimension", "hull_dimension"))
    orders = [
        int(m[1]) for title in record.cells if (m := re.fullmatch(r"subfield_(\d{1,40})_length", title))
    ]
    subcodes = {Integer(q): found for q in orders if (found := _parameters(record, f"subfield_{q}_"))}
    best, source = record.optional_integer("best_known_distance"), _text(record, "best_known_source")
    return TableRow(
        field=_field(record.integer("field_order"), tuple(modulus) if modulus else None),
        weights=tuple(map(Integer, weights)),
        degree=Integer(record.integer("degree")),
        length=Integer(record.integer("length")),
        dimension=None if dimension is None else Integer(dimension),
        distance=_distance(record, ""),
        affine=_parameters(record, "affine_"),
        hierarchy=_hierarchy(record),
        hull_dimension=None if hull is None else Integer(hull),
        subfield_subcodes=subcodes
        if (orders or "subfields" in record.cells) and dimension is not None
        else None,
        error=_text(record, "error") or None,
        best_known=BestKnown(best, record.optional_integer("best_known_upper_bound"), source)
        if best
        else None,
    )


def _checked(row: TableRow) -> TableRow:
    q, weights, degree = int(row.field.order()), tuple(map(int, row.weights)), int(row.degree)
    if row.length != point_count(q, weights):
        raise FileFault(f"the length of this code is {point_count(q, weights)}, not {row.length}")
    if row.dimension is None and row.distance:
        raise FileFault("dimension is missing")
    if row.dimension is not None and row.dimension != (dimension := projective_dimension(q, weights, degree)):
        raise FileFault(f"the dimension of this code is {dimension}, not {row.dimension}")
    if row.hierarchy is not None and len(row.hierarchy) != row.dimension:
        raise FileFault(f"the hierarchy must have {row.dimension} weights, not {len(row.hierarchy)}")
    return row


def _parameters(record: Record, prefix: str) -> CodeParameters | None:
    if not record.text(f"{prefix}length"):
        return None
    length, dimension = (Integer(record.integer(prefix + name)) for name in ("length", "dimension"))
    return CodeParameters(length, dimension, _distance(record, prefix))


def _distance(record: Record, prefix: str) -> Interval | None:
    titles = [f"{prefix}distance_{side}" for side in ("lower", "upper")]
    if not any(map(record.text, titles)):
        return None
    lower, upper = map(record.integer, titles)
    return _interval(lower, upper, record.integer(f"{prefix}length"), f"{prefix}distance")


def _hierarchy(record: Record) -> tuple[Interval, ...] | None:
    lower, upper = record.integers("hierarchy_lower"), record.integers("hierarchy_upper")
    if lower is None and upper is None:
        return None
    if lower is None or upper is None or len(lower) != len(upper):
        raise FileFault("hierarchy_lower and hierarchy_upper must be lists of one length")
    length = record.integer("length")
    return tuple(_interval(*bounds, length, "hierarchy") for bounds in zip(lower, upper, strict=True))


def _interval(lower: int, upper: int, length: int, name: str) -> Interval:
    if not 1 <= lower <= upper <= length:
        raise FileFault(f"{name} has the bounds {lower} and {upper}, which no code of length {length} has")
    return Interval(Integer(lower), Integer(upper))


def _text(record: Record, title: str) -> str:
    return record.text(title).removeprefix("'")


def _from_json(text: str) -> Sheet:
    """Return the rows with the cells that they would have in CSV."""
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "too deep or too long")
        raise FileFault(
            f"its JSON is cut short or damaged ({cause})", getattr(error, "lineno", None)
        ) from None
    kind, version = (content.get(key) if isinstance(content, dict) else None for key in ("format", "version"))
    if kind == storage.FORMAT:
        raise FileFault("it is a checkpoint; repeat the call of parameter_table with checkpoint= this file")
    if kind != FORMAT:
        raise FileFault(f"its format is {shown(str(kind))}, not {FORMAT!r}")
    if version not in range(1, VERSION + 1):
        advice = ": upgrade sage_wprm" if isinstance(version, int) and version > VERSION else ""
        raise FileFault(f"it has format version {version!r:.20}, not {VERSION}{advice}")
    try:
        records = [Record(_flat(row), None) for row in content["rows"]]
    except (AttributeError, KeyError, TypeError, RecursionError):
        raise FileFault("its rows are not those of a table") from None
    titles = {title for record in records for title in record.cells}
    return Sheet(titles or {"affine_length"}, records)


def _flat(row: dict[str, Any]) -> dict[str, str]:
    cells = _cells(row, "")
    if "affine" in row:
        cells.setdefault("affine_length", "")
    if "hierarchy" in row:
        for side in "lower", "upper":
            weights = row["hierarchy"]
            cells[f"hierarchy_{side}"] = "" if weights is None else str([weight[side] for weight in weights])
    if (subcodes := row.get("subfield_subcodes")) is not None:
        cells |= {"subfields": "", **_cells(subcodes, "subfield_")}
    if "comparison" in row:
        cells |= {"griesmer_bound": "", **_cells(row["comparison"] or {}, "")}
    return cells


def _cells(content: dict[str, Any], prefix: str) -> dict[str, str]:
    cells: dict[str, str] = {}
    for key, value in content.items():
        if isinstance(value, dict):
            cells |= _cells(value, f"{prefix}{key}_")
        else:
            cells[prefix + key] = "" if value is None else str(value)
    return cells
