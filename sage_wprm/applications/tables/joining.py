"""One row for each code, from the rows of several tables."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

from ..._arrays import plain_field
from ..intervals import Interval
from .rows import CodeParameters, TableRow


def joined_rows(rows: Iterable[TableRow]) -> list[TableRow]:
    found: dict[Hashable, TableRow] = {}
    for row in rows:
        code = row.field.order(), plain_field(row.field).modulus, row.weights, row.degree
        found[code] = _merged_row(found[code], row) if code in found else row
    return list(found.values())


def _merged_row(old: TableRow, new: TableRow) -> TableRow:
    names = "dimension", "distance", "affine", "hierarchy", "hull_dimension", "subfield_subcodes"
    try:
        values = {name: _merged(getattr(old, name), getattr(new, name)) for name in names}
        if values["hierarchy"]:
            values["distance"] = _merged(values["distance"], values["hierarchy"][0])
            values["hierarchy"] = (values["distance"], *values["hierarchy"][1:])
    except ValueError as error:
        raise ValueError(f"the tables contradict each other on the {old}: {error}") from None
    return replace(old, **values, error=old.error and new.error, best_known=new.best_known or old.best_known)


def _merged(old: Any, new: Any) -> Any:
    """Return what two values of one cell prove together."""
    if old is None or new is None:
        return new if old is None else old
    if isinstance(old, dict):
        return {key: _merged(old.get(key), new.get(key)) for key in sorted(old | new)}
    if isinstance(old, CodeParameters):
        return CodeParameters(*map(_merged, old, new))
    if isinstance(old, tuple):
        return tuple(map(_merged, old, new))
    if isinstance(old, Interval) and old.lower <= new.upper and new.lower <= old.upper:
        return Interval(max(old.lower, new.lower), min(old.upper, new.upper))
    if old != new:
        raise ValueError(f"one has {old} where the other has {new}")
    return old
