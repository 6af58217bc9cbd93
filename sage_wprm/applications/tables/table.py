"""A table of parameters, and the ways to show and export it."""

from __future__ import annotations

import operator
import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from ... import _pickles
from ..._display import HtmlTable
from ...search.checkpoint import replace_file
from . import formats
from .rows import TableRow, restored_row, stored_rows

# isort: split
from sage.structure.sage_object import SageObject

_BINARY_SUFFIX = re.compile(r"\.(docx?|gz|np[yz]|od[st]|pdf|pickle|pkl|png|sobj|xls[xmb]?|zip)")


class ParameterTable(HtmlTable, SageObject):
    """
    The sequence of rows that :func:`~sage_wprm.parameter_table` returns.

    It prints as a table in a terminal, a notebook and LaTeX. A distance that is not settled prints as
    ``lower..upper``, and a value that does not exist, or failed, as a dash.

    EXAMPLES::

        sage: from sage_wprm import parameter_table
        sage: T = parameter_table(3, (2, 3, 5), [1, 5, 10], hierarchy=True); T
        q  weights    degree   n  k  d  (k+d)/n  affine  hierarchy
        --------------------------------------------------------------
        3  (2, 3, 5)       1  13  0  -        -       -  ()
        3  (2, 3, 5)       5  13  2  6    0.615   0.889  (6, 11)
        3  (2, 3, 5)      10  13  4  4    0.615   0.778  (4, 6, 9, 12)
        sage: [row.dimension for row in T]
        [0, 2, 4]
    """

    def __init__(self, rows: Iterable[TableRow], *, hierarchy: bool = False, hull: bool = False) -> None:
        self._rows, self._hierarchy, self._hull = tuple(rows), hierarchy, hull

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[TableRow]:
        return iter(self._rows)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self._with_rows(self._rows[index])
        return self._rows[operator.index(index)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ParameterTable) and self._rows == other._rows

    def __reduce__(self) -> _pickles.Reduction:
        rows, fields = stored_rows(self._rows)
        return _pickles.call("table", rows, *fields, hierarchy=self._hierarchy, hull=self._hull)

    def _repr_(self) -> str:
        return formats.to_text(self._layout())

    def _repr_html_(self) -> str:
        return formats.to_html(self._layout())

    def _latex_(self) -> str:
        return self.to_latex()

    def _layout(self) -> formats.Layout:
        orders = sorted({int(order) for row in self for order in row.subfield_subcodes or ()})
        return formats.Layout(self._rows, self._hierarchy, self._hull, orders)

    def _with_rows(self, rows: Iterable[TableRow]) -> ParameterTable:
        return ParameterTable(rows, hierarchy=self._hierarchy, hull=self._hull)

    def filter(self, condition: Callable[[TableRow], Any]) -> ParameterTable:
        """
        Return the table of the rows that meet a condition.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: T = parameter_table(3, (2, 3, 5), range(10))
            sage: [row.degree for row in T.filter(lambda row: row.dimension == 2)]
            [5, 6, 7]
        """
        return self._with_rows(row for row in self if condition(row))

    def sorted(self, key: Callable[[TableRow], Any], reverse: bool = False) -> ParameterTable:
        """
        Return the table in the order of a key. Rows whose key is ``None`` come last.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: T = parameter_table(3, (2, 3, 5), [1, 5, 2])
            sage: [row.distance for row in T.sorted(lambda row: row.distance, reverse=True)]
            [9, 6, None]
        """
        ordered = sorted((row for row in self if key(row) is not None), key=key, reverse=reverse)
        return self._with_rows([*ordered, *(row for row in self if key(row) is None)])

    def to_csv(self, path: Any = None, *, delimiter: str = ",", decimal: str = ".") -> Any:
        """
        Return the table as CSV, or write it to ``path``. Each interval takes two columns of plain numbers.

        Spreadsheets that write a decimal comma need ``delimiter=";"`` and ``decimal=","``.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: header, row = parameter_table(7, (1, 2, 3), 4).to_csv().splitlines()
            sage: header.split(",")[:7]
            ['field_order', 'weights', 'degree', 'length', 'dimension', 'distance_lower', 'distance_upper']
            sage: row
            '7,"[1, 2, 3]",4,57,4,42,42,0.807018,0.807018,49,4,35,35,0.795918,0.795918,'
        """
        for name, value, choices in (
            ("delimiter", delimiter, (",", ";", "\t")),
            ("decimal", decimal, (".", ",")),
        ):
            if value not in choices:
                raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
        return _delivered(formats.to_csv(self._layout(), delimiter, decimal), path)

    def to_json(self, path: Any = None) -> Any:
        """
        Return the table as JSON, or write it to ``path``.

        EXAMPLES::

            sage: import json
            sage: from sage_wprm import parameter_table
            sage: json.loads(parameter_table(7, (1, 2, 3), 4).to_json())["rows"][0]["distance"]
            {'lower': 42, 'upper': 42}
        """
        return _delivered(formats.to_json(self._layout()), path)

    def to_latex(self, path: Any = None, *, caption: str | None = None) -> Any:
        r"""
        Return the table as a LaTeX ``tabular``, or write it to ``path``. It needs no package.

        With a ``caption``, which is plain text, it is a floating ``table``.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: print(parameter_table(7, (1, 2, 3), 4).to_latex(caption="100% proved"))
            \begin{table}
            \centering
            \caption{100\% proved}
            \begin{tabular}{rlrrrrrr}
            \hline
            $q$ & weights & degree & $n$ & $k$ & $d$ & $(k+d)/n$ & affine \\
            \hline
            7 & (1, 2, 3) & 4 & 57 & 4 & 42 & 0.807 & 0.796 \\
            \hline
            \end{tabular}
            \end{table}
        """
        if not isinstance(caption, str | None):
            raise TypeError(f"caption must be a string, not {caption!r}")
        return _delivered(formats.to_latex(self._layout(), caption), path)

    def plot(self, **options: Any) -> Any:
        """
        Plot the rate against the relative distance, with one series for each field and weight vector.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: picture = parameter_table(5, [(1, 1, 1), (1, 2, 3)], range(1, 7)).plot()
        """
        from ...pictures.rates import plot_rates

        series: dict[str, list[tuple[int, int, int, int]]] = {}
        for row in self:
            if row.distance is not None:
                label = f"P({', '.join(map(str, row.weights))}) over GF({row.field.order()})"
                point = int(row.length), int(row.dimension), int(row.distance.lower), int(row.distance.upper)
                series.setdefault(label, []).append(point)
        return plot_rates(list(series.items()), **options)


def writable_path(path: Any, name: str = "path") -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{name} must be a path, not {path!r}")
    if _BINARY_SUFFIX.fullmatch(suffix := Path(path).suffix.lower()):
        raise ValueError(
            f"{name} {os.fspath(path)!r} would not be a {suffix} file: tables are written as text, "
            "and any spreadsheet opens a .csv file"
        )
    resolved = Path(path).expanduser().resolve()
    if not resolved.parent.is_dir():
        raise ValueError(f"{name} {os.fspath(path)!r} is in a folder that does not exist")
    if resolved.exists() and not resolved.is_file():
        raise ValueError(f"{name} {os.fspath(path)!r} is not a regular file")
    return resolved


def _delivered(text: str, path: Any) -> str | None:
    if path is None:
        return text
    replace_file(writable_path(path), text.removesuffix("\n"))
    return None


def _restore(rows: list[dict[str, Any]], *fields: Any, **columns: bool) -> ParameterTable:
    return ParameterTable((restored_row(row, fields) for row in rows), **columns)
