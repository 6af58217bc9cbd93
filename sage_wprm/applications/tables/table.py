"""A table of parameters, and the ways to show and export it."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from ... import _pickles
from ..._display import HtmlTable
from ..._validation import as_choice
from ...search.files import replace_file
from ..files.paths import writable_path
from ..quality.records import Lookup, lookup_for
from . import data, formats
from .joining import joined_rows
from .layout import Columns, Layout
from .rows import TableRow, restored_row, stored_rows

# isort: split
from sage.structure.sage_object import SageObject

_OPTIONAL_CELLS = {
    "affine": "affine",
    "hierarchy": "hierarchy",
    "hull": "hull_dimension",
    "subfields": "subfield_subcodes",
    "comparison": "best_known",
}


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

    def __init__(
        self,
        rows: Iterable[TableRow],
        *,
        hierarchy: bool = False,
        hull: bool = False,
        affine: bool = True,
        comparison: bool = False,
    ) -> None:
        self._rows, self._columns = tuple(rows), Columns(hierarchy, hull, affine, comparison)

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

    def __add__(self, other: Any) -> ParameterTable:
        return self.join(other) if isinstance(other, ParameterTable) else NotImplemented

    def __reduce__(self) -> _pickles.Reduction:
        rows, fields = stored_rows(self._rows)
        return _pickles.call("table", rows, *fields, **self._columns._asdict())

    def _repr_(self) -> str:
        return formats.to_text(self._layout())

    def _repr_html_(self) -> str:
        return formats.to_html(self._layout())

    def _latex_(self) -> str:
        return self.to_latex()

    def _layout(self) -> Layout:
        orders = sorted({int(order) for row in self for order in row.subfield_subcodes or ()})
        return Layout(self._rows, self._columns, orders)

    def _with_rows(self, rows: Iterable[TableRow], **changed: bool) -> ParameterTable:
        return ParameterTable(rows, **self._columns._asdict() | changed)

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

    def join(self, *others: ParameterTable) -> ParameterTable:
        """
        Return the table with the rows and the columns of all these tables. So does ``+``.

        A code that is in several gets one row, with the best bounds of each.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: parameter_table(5, (1, 2, 3), [3, 6]) + parameter_table(5, (1, 2, 3), [6, 7], hull=True)
            q  weights    degree   n  k   d  (k+d)/n  affine  hull
            ------------------------------------------------------
            5  (1, 2, 3)       3  31  3  20    0.742   0.920     -
            5  (1, 2, 3)       6  31  7  15    0.710   0.680     6
            5  (1, 2, 3)       7  31  8  10    0.581   0.720     8
        """
        for other in others:
            if not isinstance(other, ParameterTable):
                raise TypeError(f"only tables can be joined, not {other!r}")
        tables = self, *others
        columns = {name: any(getattr(table._columns, name) for table in tables) for name in Columns._fields}
        return ParameterTable(joined_rows(row for table in tables for row in table), **columns)

    def without(self, *columns: str) -> ParameterTable:
        """
        Return the table without some of ``"affine"``, ``"hierarchy"``, ``"hull"``, ``"subfields"`` and
        ``"comparison"``.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: parameter_table(7, (1, 2, 3), 4).without("affine")
            q  weights    degree   n  k   d  (k+d)/n
            ----------------------------------------
            7  (1, 2, 3)       4  57  4  42    0.807
        """
        emptied: dict[str, Any] = {
            _OPTIONAL_CELLS[as_choice(name, "each column", tuple(_OPTIONAL_CELLS))]: None for name in columns
        }
        hidden = {name: False for name in columns if name in Columns._fields}
        return self._with_rows((replace(row, **emptied) for row in self), **hidden)

    def compare_distances(self, best_known: Any = None) -> ParameterTable:
        """
        Return the table with columns for the classical bounds and the best known distance.

        ``best_known`` is as for :func:`~sage_wprm.compare_distance`. GV is the Gilbert-Varshamov bound.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: parameter_table(5, (1, 1, 1), [1, 2], affine=False).compare_distances()
            q  weights    degree   n  k   d  (k+d)/n  GV  Griesmer  Singleton  verdict
            --------------------------------------------------------------------------
            5  (1, 1, 1)       1  31  3  25    0.903  21        25         29  optimal
            5  (1, 1, 1)       2  31  6  20    0.839  17        22         26  -
        """
        return compared(self, lookup_for(best_known))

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
        return _delivered(data.to_csv(self._layout(), delimiter, decimal), path)

    def to_json(self, path: Any = None) -> Any:
        """
        Return the table as JSON, or write it to ``path``.

        EXAMPLES::

            sage: import json
            sage: from sage_wprm import parameter_table
            sage: json.loads(parameter_table(7, (1, 2, 3), 4).to_json())["rows"][0]["distance"]
            {'lower': 42, 'upper': 42}
        """
        return _delivered(data.to_json(self._layout()), path)

    def to_latex(self, path: Any = None, *, caption: str | None = None, label: str | None = None) -> Any:
        r"""
        Return the table as a LaTeX ``tabular``, or write it to ``path``. It needs no package.

        With a ``caption``, which is plain text, or a ``label`` for ``\ref``, it is a floating ``table``.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: print(parameter_table(7, (1, 2, 3), 4).to_latex(caption="100% proved", label="tab:planes"))
            \begin{table}
            \centering
            \caption{100\% proved}
            \label{tab:planes}
            \begin{tabular}{rlrrrrrr}
            \hline
            $q$ & weights & degree & $n$ & $k$ & $d$ & $(k+d)/n$ & affine \\
            \hline
            7 & (1, 2, 3) & 4 & 57 & 4 & 42 & 0.807 & 0.796 \\
            \hline
            \end{tabular}
            \end{table}
        """
        for name, text in ("caption", caption), ("label", label):
            if not isinstance(text, str | None):
                raise TypeError(f"{name} must be a string, not {text!r}")
        if label is not None and not re.fullmatch(r"[\w:./+ -]+", label, re.ASCII):
            raise ValueError(f"label must be made of ASCII letters, digits, spaces and :./+-_, not {label!r}")
        return _delivered(formats.to_latex(self._layout(), caption, label), path)

    def plot(self, **options: Any) -> Any:
        """
        Plot the rate against the relative distance, with one series for each field and weight vector.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: picture = parameter_table(5, [(1, 1, 1), (1, 2, 3)], range(1, 7)).plot()
        """
        from ...pictures.labels import typeset
        from ...pictures.rates import plot_rates

        series: dict[str, list[tuple[int, ...]]] = {}
        for row in self:
            if row.distance is not None:
                label = f"P({', '.join(map(str, row.weights))}) over GF({row.field.order()})"
                point = tuple(map(int, (row.length, row.dimension, *row.distance, row.degree)))
                series.setdefault(label, []).append(point)
        return plot_rates([(typeset(label), points) for label, points in series.items()], **options)


def compared(table: ParameterTable, lookup: Lookup) -> ParameterTable:
    shapes = [(int(row.field.order()), int(row.length), int(row.dimension or 0)) for row in table]
    found = lookup({shape for shape, row in zip(shapes, table, strict=True) if row.distance})
    rows = (replace(row, best_known=found.get(shape)) for shape, row in zip(shapes, table, strict=True))
    return table._with_rows(rows, comparison=True)


def _delivered(text: str, path: Any) -> str | None:
    if path is None:
        return text
    replace_file(writable_path(path), text.removesuffix("\n"))
    return None


def _restore(rows: list[dict[str, Any]], *fields: Any, **columns: bool) -> ParameterTable:
    return ParameterTable((restored_row(row, fields) for row in rows), **columns)
