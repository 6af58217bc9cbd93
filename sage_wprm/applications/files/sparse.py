"""The two text formats for sparse matrices: MatrixMarket, and MacKay's alist."""

from __future__ import annotations

import inspect
import io
import re
from typing import Any

import numpy as np

from ...search.field import Array
from .entries import Entries, require_shape, whole_number
from .layout import Line
from .text import FileFault, line_at, shown

MATRIX_MARKET = re.compile(r"^[ \t]*%%?MatrixMarket\b(.*)", re.IGNORECASE | re.MULTILINE)
_KIND = re.compile(r"matrix (coordinate|array) (integer|real|double|pattern) (general|(?:skew-)?symmetric)")


def read_matrix_market(text: str, banner: re.Match[str], entries: Entries) -> Array:
    """SciPy lays the entries out. It rounds fractions and adds up repeats, so they are checked first."""
    from scipy.io import mmread

    start = line_at(text, banner.start())
    if not (kind := _KIND.fullmatch(" ".join(banner[1].lower().replace("unsigned-", "").split()))):
        raise FileFault(f"a MatrixMarket {shown(banner[1].strip())} cannot be read", start)
    if "PowerInt" in text:
        raise FileFault("its entries are logarithms (PowerInt), not the elements themselves")
    layout, values, symmetry = kind.groups()
    size, *lines = _lines(text[banner.start() :], start) or [Line(start, [])]
    is_sparse = layout == "coordinate"
    rows, columns, *declared = _integers(size, 2 + is_sparse)
    require_shape(rows, columns)
    if symmetry != "general" and rows != columns:
        raise FileFault(f"a {symmetry} matrix must be square", size.number)
    stored = {"general": rows * columns, "symmetric": rows * (rows + 1) // 2}.get(symmetry)
    count = declared[0] if is_sparse else rows * (rows - 1) // 2 if stored is None else stored
    if len(lines) != count:
        raise FileFault(f"{count} entries are announced here, but {len(lines)} follow", size.number)
    clean = [f"%%MatrixMarket matrix {layout} integer {symmetry}", " ".join(map(str, _integers(size)))]
    seen: set[tuple[int, ...]] = set()
    for line in lines:
        cells = line.cells + ["1"] * (values == "pattern")
        if len(cells) != 1 + 2 * is_sparse:
            raise FileFault(f"{shown(' '.join(line.cells))} is not an entry of this matrix", line.number)
        position = _integers(Line(line.number, cells[:-1]))
        if is_sparse:
            _check_position(position, (rows, columns), symmetry, seen, line.number)
        if (value := int(entries.row(cells[-1:], line.number)[0])) >= 2**63:
            raise FileFault("MatrixMarket's integers must be below 2^63", line.number)
        clean.append(" ".join(map(str, [*position, value])))
    if not lines:
        return np.zeros((rows, columns), dtype=entries.field.dtype)
    # A recent SciPy warns unless it is told which class to return, and an old one has no such option.
    options = {"spmatrix": False} if "spmatrix" in inspect.signature(mmread).parameters else {}
    found = mmread(io.BytesIO("\n".join([*clean, ""]).encode()), **options)
    return dense(found, entries) if is_sparse else entries.elements(found)


def dense(matrix: Any, entries: Entries) -> Array:
    """Return the elements of one of SciPy's sparse matrices."""
    listed = matrix.tocoo()
    if len(np.unique(listed.row.astype(np.int64) * listed.shape[1] + listed.col)) < len(listed.data):
        raise FileFault("it lists a position twice")
    result = np.zeros(listed.shape, dtype=entries.field.dtype)
    result[listed.row, listed.col] = entries.elements(listed.data, (listed.row, listed.col))
    return result


def looks_like_alist(text: str) -> bool:
    """Its first lines hold two, two, `n` and `m` numbers, unlike the rows of any matrix."""
    starts = re.finditer(r"^[ \t]*(\d[\d \t]*)$", text, re.MULTILINE)
    head = [match[1].split() for _, match in zip(range(4), starts, strict=False)]
    widths = list(map(len, head))
    return len(head) == 4 and widths[:2] == [2, 2] != widths[2:] and head[0] == list(map(str, widths[2:]))


def read_alist(text: str, entries: Entries) -> Array:
    """The file lists the ones by columns, and again by rows. Zeros only fill the lists up."""
    lines = _lines(text, 1)
    while lines and not all(cell.isdecimal() for cell in lines[0].cells):  # A title.
        del lines[0]
    if len(lines) < 4:
        raise FileFault("an alist file starts with four lines of sizes and weights")
    columns, rows = _integers(lines[0], 2)
    require_shape(rows, columns)
    _integers(lines[1], 2)
    column_weights, row_weights = _integers(lines[2], columns), _integers(lines[3], rows)
    lists = [(line.number, indices) for line in lines[4:] if (indices := list(filter(None, _integers(line))))]
    owners = [("column", j, weight, rows) for j, weight in enumerate(column_weights, 1) if weight]
    owners += [("row", i, weight, columns) for i, weight in enumerate(row_weights, 1) if weight]
    if len(lists) != len(owners):
        raise FileFault(f"the weights announce {len(owners)} lists, but {len(lists)} follow", lines[2].number)
    matrix = np.zeros((rows, columns), dtype=entries.field.dtype)
    for (side, owner, weight, most), (number, indices) in zip(owners, lists, strict=True):
        if not len(indices) == len(set(indices)) == weight or max(indices) > most:
            raise FileFault(f"{side} {owner} must list {weight} different numbers from 1 to {most}", number)
        places = np.array(indices) - 1
        if side == "column":
            matrix[places, owner - 1] = 1
        elif not matrix[owner - 1, places].all():
            raise FileFault(f"row {owner} does not agree with the lists of the columns", number)
    if sum(column_weights) != sum(row_weights):
        raise FileFault("the weights of the rows and of the columns have different sums", lines[3].number)
    return matrix


def _lines(text: str, first: int) -> list[Line]:
    numbered = enumerate(re.sub(r"[%#].*", "", text).split("\n"), first)
    return [Line(number, cells) for number, line in numbered if (cells := line.split())]


def _integers(line: Line, count: int | None = None) -> list[int]:
    if count is not None and len(line.cells) != count:
        raise FileFault(f"this line must hold {count} numbers, not {len(line.cells)}", line.number)
    numbers = []
    for cell in line.cells:
        if (number := whole_number(cell)) is None or number < 0:
            raise FileFault(f"{shown(cell)} is not a size or a position", line.number)
        numbers.append(number)
    return numbers


def _check_position(
    position: list[int], shape: tuple[int, int], symmetry: str, seen: set[tuple[int, ...]], line: int
) -> None:
    row, column = position
    if not (1 <= row <= shape[0] and 1 <= column <= shape[1]):
        raise FileFault(
            f"({row}, {column}) is outside the {shape[0]} x {shape[1]} matrix, counted from 1", line
        )
    if (key := tuple(position if symmetry == "general" else sorted(position))) in seen:
        raise FileFault(f"the position ({row}, {column}) is given twice", line)
    seen.add(key)
