"""A table as text, HTML and LaTeX, for people to read."""

from __future__ import annotations

import html
import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..._display import latex_text
from ..intervals import Interval
from .layout import Layout, fixed_point, joined
from .rows import TableRow


class Column(NamedTuple):
    """A column for people to read. A cell is ``None`` where there is no value."""

    title: str
    latex_title: str
    cell: Callable[[TableRow], Any]
    is_number: bool = True


def to_text(layout: Layout) -> str:
    columns, (marks, notes) = _columns(layout), _notes(layout)
    cells = [[column.title for column in columns], *(_cells(columns, row) for row in layout.rows)]
    widths = [max(map(len, texts)) for texts in zip(*cells, strict=True)]
    aligned = [str.rjust if column.is_number else str.ljust for column in columns]
    lines = [
        "  ".join(
            [*(align(text, width) for align, text, width in zip(aligned, texts, widths, strict=True)), mark]
        ).rstrip()
        for texts, mark in zip(cells, ["", *marks], strict=True)
    ]
    return "\n".join([lines[0], "-" * min(100, sum(widths) + 2 * len(widths) - 2), *lines[1:], *notes])


def to_html(layout: Layout) -> str:
    columns, (marks, notes) = _columns(layout), _notes(layout)
    styles = [f"text-align: {'right' if column.is_number else 'left'}" for column in columns] + [""]

    def line(tag: str, texts: list[str], mark: str) -> str:
        pairs = zip(styles, texts + [mark] * any(marks), strict=False)
        return "<tr>" + "".join(f'<{tag} style="{s}">{html.escape(t)}</{tag}>' for s, t in pairs) + "</tr>"

    head = line("th", [column.title for column in columns], "")
    body = "\n".join(line("td", _cells(columns, r), mark) for r, mark in zip(layout.rows, marks, strict=True))
    # MathJax would read dollars and backslashes in a message as mathematics.
    foot = "".join(f"\n<pre>{html.escape(note)}</pre>" for note in notes)
    return f"<table>\n<thead>{head}</thead>\n<tbody>\n{body}\n</tbody>\n</table>{foot}"


def to_latex(layout: Layout, caption: str | None, label: str | None) -> str:
    columns, (marks, notes) = _columns(layout), _notes(layout)
    shape = "".join("r" if column.is_number else "l" for column in columns) + "l" * any(marks)

    def line(texts: Iterable[str], mark: str) -> str:
        return " & ".join([*texts, *[mark] * any(marks)]) + r" \\"

    lines = [
        rf"\begin{{tabular}}{{{shape}}}",
        r"\hline",
        line((c.latex_title for c in columns), ""),
        r"\hline",
    ]
    for row, mark in zip(layout.rows, marks, strict=True):
        lines.append(line((text.replace("..", "--") for text in _cells(columns, row)), mark))
    lines.append(r"\hline")
    for note in notes:
        lines.append(rf"\multicolumn{{{len(shape)}}}{{p{{0.8\linewidth}}}}{{{latex_text(note)}}} \\")
    lines.append(r"\end{tabular}")
    if caption is not None or label is not None:
        # Without a caption, LaTeX gives the table no number for the label to refer to.
        head = [rf"\caption{{{latex_text(caption or '')}}}", *[rf"\label{{{label}}}"] * (label is not None)]
        lines = [r"\begin{table}", r"\centering", *head, *lines, r"\end{table}"]
    return "\n".join(lines) + "\n"


def _columns(layout: Layout) -> list[Column]:
    columns = [
        Column("q", "$q$", lambda row: row.field.order()),
        Column("weights", "weights", lambda row: f"({joined(row.weights)})", False),
        Column("degree", "degree", lambda row: row.degree),
        Column("n", "$n$", lambda row: row.length),
        Column("k", "$k$", lambda row: row.dimension),
        Column("d", "$d$", lambda row: row.distance),
        Column("(k+d)/n", "$(k+d)/n$", lambda row: _rounded(row.figure_of_merit)),
    ]
    if layout.has.affine:
        columns.append(Column("affine", "affine", lambda row: _rounded(row.affine_figure_of_merit)))
    if layout.has.comparison:
        columns += _comparison_columns(_sources(layout))
    if layout.has.hull:
        columns.append(Column("hull", "hull", lambda row: row.hull_dimension))
    for order in layout.subfields:

        def subcode(row: TableRow, order: int = order) -> Any:
            return (row.subfield_subcodes or {}).get(order)

        columns.append(Column(f"over GF({order})", rf"over $\mathrm{{GF}}({order})$", subcode, False))
    if layout.has.hierarchy:
        columns.append(Column("hierarchy", "hierarchy", _hierarchy, False))
    return columns


def _comparison_columns(sources: dict[str, str]) -> list[Column]:
    def column(title: str, name: str, is_number: bool = True) -> Column:
        return Column(title, title, lambda row: row.comparison and getattr(row.comparison, name), is_number)

    def best_known(row: TableRow) -> str | None:
        return f"{row.best_known.distance}{sources[row.best_known.source]}" if row.best_known else None

    return [
        column("GV", "gilbert_varshamov_bound"),
        column("Griesmer", "griesmer_bound"),
        column("Singleton", "singleton_bound"),
        *[Column("best known", "best known", best_known)] * bool(sources),
        column("verdict", "verdict", False),
    ]


def _sources(layout: Layout) -> dict[str, str]:
    """Return the sources of the best known distances, with a mark for each if there are several."""
    sources = dict.fromkeys(row.best_known.source for row in layout.rows if row.best_known)
    return {source: f" [{number}]" * (len(sources) > 1) for number, source in enumerate(sources, 1)}


def _hierarchy(row: TableRow) -> str | None:
    return None if row.hierarchy is None else f"({joined(row.hierarchy)})"


def _cells(columns: list[Column], row: TableRow) -> list[str]:
    return ["-" if (value := column.cell(row)) is None else str(value) for column in columns]


def _notes(layout: Layout) -> tuple[list[str], list[str]]:
    """Return a mark for each row, and the notes below the table."""
    errors = dict.fromkeys(row.error for row in layout.rows if row.error)
    marks = {error: f"({number})" for number, error in enumerate(errors, 1)}
    notes = [f"best known{mark}: {source}" for source, mark in _sources(layout).items()]
    notes += [f"{marks[error]} {error}" for error in errors]
    return [marks.get(row.error or "", "") for row in layout.rows], notes


def _rounded(interval: Interval | None) -> str | None:
    """Round a value to the nearest thousandth, but an interval outwards."""
    if interval is None:
        return None
    if interval.is_exact():
        return fixed_point(interval.lower, 3)
    return f"{fixed_point(interval.lower, 3, math.floor)}..{fixed_point(interval.upper, 3, math.ceil)}"
