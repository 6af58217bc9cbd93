"""
A matrix that is written row by row: typed, printed by a program, or saved by a spreadsheet.

Titles above the rows and notes below them are skipped. A line that could be a damaged row never is.
"""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from ...search.field import Array
from .entries import NUMBER, Entries, is_entry, require_shape
from .layout import Line, lines_of
from .text import FileFault, shown

_WORD = re.compile(r"[^\W\d_]{3}|[^\x00-\x7fα-ω…]|=|:(?: |$)")


def read_rows(text: str, entries: Entries) -> Array:
    lines = lines_of(text)
    if any(line.depth == 2 for line in lines):  # The list may be part of a program or of JSON.
        lines = [line for line in lines if line.depth or (_is_row(line) and any(map(is_entry, line.cells)))]
    places = [place for place, line in enumerate(lines) if _is_row(line)]
    if not places:
        for line in lines:
            if 2 * sum(map(is_entry, line.cells)) > len(line.cells):
                raise FileFault(f"{shown(' '.join(line.cells))} has text among its entries", line.number)
        raise FileFault("it holds no rows of numbers")
    if strays := sorted(set(range(places[0], places[-1])).difference(places)):
        line = lines[strays[0]]
        raise FileFault(f"{shown(' '.join(line.cells))} stands between the rows of the matrix", line.number)
    above, below = lines[: places[0]], lines[places[-1] + 1 :]
    rows = _without_labels(lines[places[0] : places[-1] + 1], above[-1] if above else None)
    rows = _split_into_digits(rows, entries)
    width = Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
    require_shape(len(rows), width)
    matrix = [entries.row(row.cells, row.number) for row in rows]
    for row in rows:
        if len(row.cells) != width:
            raise FileFault(f"this row has {len(row.cells)} entries, but others have {width}", row.number)
        if row.depth != rows[0].depth:
            raise FileFault("this row and the first have different brackets", row.number)
    for line in above + below:
        if _could_be_row(line, width):
            raise FileFault(
                f"{shown(' '.join(line.cells))} could be a row or a title; start a title with '#'",
                line.number,
            )
    return np.array(matrix, dtype=entries.field.dtype)


def _is_row(line: Line) -> bool:
    """A row has entries and no words. Brackets that were left over count too, so that they are refused."""
    cells = dict.fromkeys(filter(None, line.cells))
    others = " ".join(cell for cell in cells if not is_entry(cell))
    if line.depth or re.fullmatch(r"[\[\]{} ]+", others):
        return not (line.depth == 1 and _WORD.search(others) and len(others.split()) * 2 >= len(cells))
    if _WORD.search(others):
        return False
    if not others and len(line.cells) > 1:
        return not _is_numbered_header(line)
    return any(re.match(r"[\[({]*[+-]?\d", cell) for cell in cells)


def _is_numbered_header(line: Line) -> bool:
    names = list(filter(None, line.cells))
    return len(set(names)) > 1 and all(re.fullmatch(r"[a-z]\d*", name) for name in names)


def _could_be_row(line: Line, width: int) -> bool:
    """Look for a row with a word in place of an entry, or with a label. A title may hold [n, k, d]."""
    text = re.sub(r"\[\d+ \d+ \d+\]", "parameters", " ".join(filter(None, line.cells)))
    cells = re.sub(r"[\[\](){}]", "", text).split()
    pattern = "".join("n" if NUMBER.fullmatch(cell) else "w" for cell in cells)
    has_word = len(cells) == width > 1 and 3 * pattern.count("n") >= 2 * width
    has_label = width > 2 and pattern.strip("w") == "n" * width
    # With four digits, it is more likely a year.
    is_unbroken = width > 4 and any(len(cell) == width < 2 * sum(map(str.isdigit, cell)) for cell in cells)
    return has_word or has_label or is_unbroken


def _without_labels(rows: list[Line], header: Line | None) -> list[Line]:
    """Drop empty columns on the left, and the numbers that people, pandas and R give to rows and columns."""
    if rows[0].cells[:1] == [""] and len(rows) > 1 and _counts(rows[0].cells[1:]) and rows[1].cells[0]:
        header, rows = rows[0], rows[1:]
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows)
    names = header.cells[margin:] if header else []
    is_numbered = _counts([re.sub(r"^\D+", "", name) for name in names])
    if header and is_numbered and len(names) > max(len(row.cells) for row in rows) - margin:
        raise FileFault(f"the column {shown(names[-1])} has no entries", header.number)
    first_column = [cell for row in rows for cell in row.cells[margin : margin + 1]]
    if len(names) == len(rows[0].cells) - margin > 2 and _counts(first_column):
        stems = [re.sub(r"\d+", "", name) for name in names]
        if not names[0]:
            margin += 1
        elif len(rows) > 2 and stems[0] != stems[1] and len(set(stems[1:])) == 1:
            raise FileFault(
                f"the column {shown(names[0])} seems to number the rows: delete it", rows[0].number
            )
    elif all(row.cells[:1] == [f"{i}."] and not row.cells[-1].endswith(".") for i, row in enumerate(rows, 1)):
        margin = 1
    return [row._replace(cells=row.cells[margin:]) for row in rows] if margin else rows


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))


def _split_into_digits(rows: list[Line], entries: Entries) -> list[Line]:
    """Read ``1000110`` and ``1000 110`` as rows of seven entries."""
    if not all(cell.isdecimal() for cell in rows[0].cells):
        return rows
    cells = {cell for row in rows for cell in row.cells}
    long_cells = [cell for cell in cells if len(cell) > 1 and cell.isdecimal()]
    is_unbroken = all(len(row.cells) == 1 for row in rows)
    if not long_cells:
        return rows
    if entries.field.order > 10:
        if is_unbroken:
            raise FileFault("over a field of more than 10 elements, entries need separators", rows[0].number)
        return rows
    if len(rows) == 1 and len(set(map(len, cells))) == 1 and _has_large(long_cells):
        return [rows[0]._replace(cells=list(cell)) for cell in rows[0].cells]  # As in ["101", "011"].
    if not is_unbroken:
        has_blocks = len({tuple(map(len, row.cells)) for row in rows}) == 1
        if not (has_blocks and any(cell.startswith("0") for cell in long_cells)):
            return rows
        if not _has_large(long_cells):
            raise FileFault(f"{shown(min(long_cells))} could be one entry or several", rows[0].number)
    return [row._replace(cells=list("".join(row.cells))) for row in rows]


def _has_large(cells: list[str]) -> bool:
    """Return whether some cell is no single digit, even without its leading zeros."""
    return any(len(cell.lstrip("0")) > 1 for cell in cells)
