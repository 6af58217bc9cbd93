"""CSV with named columns, also after a spreadsheet has saved it or someone has added a title or notes."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .entries import whole_number
from .text import FileFault, shown

_DELIMITERS = ",;\t| "
_PLAIN = re.compile(r"([+-]?\d{1,1000})(?:[.,]0+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([,.' ])\d{3}(?:\1\d{3}){0,300}", re.ASCII)
_MISSING = "", "-", "NA", "N/A", "NaN", "nan", "None", "null", "NULL"


class Record(NamedTuple):
    """The cells of one row, under the titles of their columns."""

    cells: dict[str, str]
    line: int | None

    def text(self, title: str) -> str:
        cell = self.cells.get(title, "").strip()
        return "" if cell in _MISSING else cell

    def integer(self, title: str) -> int:
        if (value := self.optional_integer(title)) is None:
            raise FileFault(f"{title} is missing", self.line)
        return value

    def optional_integer(self, title: str) -> int | None:
        if not (cell := self.text(title).removeprefix("'")):
            return None
        plain = _PLAIN.fullmatch(cell)
        # No column holds fractions, so only in 1.000 can the mark mean two things.
        grouped = _GROUPED.fullmatch(re.sub(r"[.,]0{1,2}$", "", cell))
        if plain and grouped:
            raise FileFault(f"{title} is {cell}, which could be {plain[1]} or {plain[1]}000", self.line)
        if plain or grouped:
            return int(plain[1]) if plain else int(re.sub(r"[,.' ]", "", grouped[0] if grouped else ""))
        scientific = re.fullmatch(r"(\d)[.,]?(\d{0,99})[eE]\+?(\d{1,3})", cell)
        is_rounded = scientific and len(scientific[2]) < int(scientific[3])
        if scientific and not is_rounded and (value := whole_number(cell.replace(",", "."))) is not None:
            return value
        advice = "; a spreadsheet has rounded it, so format the column as text" if is_rounded else ""
        raise FileFault(f"{title} must be an integer, not {shown(cell)}{advice}", self.line)

    def integers(self, title: str) -> list[int] | None:
        if not (cell := re.sub(r"\.0\b", "", self.text(title))):
            return None
        if not re.fullmatch(r"[\[(] *(?:\d{1,1000}(?:[,; ]+\d{1,1000})*)? *[\])]", cell):
            raise FileFault(f"{title} must be a list such as [1, 2, 3], not {shown(cell)}", self.line)
        return list(map(int, re.findall(r"\d+", cell)))


class Sheet(NamedTuple):
    titles: set[str]
    records: list[Record]


def read_sheet(text: str, needed: Sequence[str], synonyms: Mapping[str, str]) -> Sheet:
    """The header is a line with the ``needed`` titles. It may come again, as in files that were joined."""
    start, delimiter = _find_header(text, needed, synonyms)
    sheet, titles = Sheet(set(), []), []
    for line, cells in _rows(text, start, delimiter):
        if set(needed) <= set(names := _titles(cells, synonyms)):
            titles = names
            if repeated := [name for name in {*needed, *synonyms.values()} if names.count(name) > 1]:
                raise FileFault(f"two columns stand for {min(repeated)}", line)
            sheet.titles.update(titles)
        elif _is_data(record := Record(dict(zip(titles, cells, strict=False)), line), needed):
            if any(cells[len(titles) :]):
                raise FileFault(f"this row has {len(cells)} cells, but the header has {len(titles)}", line)
            sheet.records.append(record)
    return sheet


def _find_header(text: str, needed: Sequence[str], synonyms: Mapping[str, str]) -> tuple[int, str]:
    for start, line in enumerate(text.split("\n")):
        for delimiter in _DELIMITERS:
            if set(needed) <= set(_titles(line.split(delimiter), synonyms)):
                return start, delimiter
    raise FileFault(f"it has no header with the columns {', '.join(needed)}")


def _rows(text: str, start: int, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    body = "\n".join(line.strip(" ") for line in text.split("\n")[start:])
    reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True)
    usual = csv.field_size_limit(2**31 - 1)  # A weight hierarchy is one cell.
    try:
        for cells in reader:
            yield start + reader.line_num, cells
    finally:
        csv.field_size_limit(usual)


def _titles(cells: list[str], synonyms: Mapping[str, str]) -> list[str]:
    plain = (re.sub(r"[\s-]+", "_", cell.strip(" \t\"'#").lower()) for cell in cells)
    return [synonyms.get(title, title) for title in plain]


def _is_data(record: Record, needed: Sequence[str]) -> bool:
    """Empty rows, rules, comments, notes and totals are not."""
    first = next(filter(None, map(str.strip, record.cells.values())), "#")
    if first.startswith("#") and not re.match(r"#[A-Z/0]{3}", first):  # Unlike a spreadsheet's #REF!.
        return False
    if re.fullmatch(r"(grand )?(total|sum)s?:?", first, re.IGNORECASE):
        return False
    numbers = [title for title in needed if re.fullmatch(r"[^a-zA-Z]*\d[^a-zA-Z]*", record.text(title))]
    return len(numbers) > 1 or first.isdecimal()
