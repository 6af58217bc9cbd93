"""The programs that ``gap_input`` and ``magma_input`` write. They are matched as text, and never run."""

from __future__ import annotations

import re
from typing import NamedTuple

from .entries import require_shape
from .layout import Line
from .text import FileFault, line_at

DECLARATION = re.compile(
    r"^[ \t]*(\w+)_field(?:<\w+>)? *:= *(?:ext<)?GF\((\d{1,400})(?:, *(\d{1,9}))?\)", re.M
)
_MODULUS = re.compile(r"Polynomial\(GF\(\d+\), *\[((?:\d{1,400},\s*)+1)\]")
_GAP_MATRIX = r":= *(?:List\()?\[((?:\s*\[[^\[\]]*\],?)*)\s*\](?:;;| \* One|, row ->)"
_MAGMA_MATRIX = r":= *Matrix\(\w+, (\d{1,40}), (\d{1,40}), \[\w+ \|(?:\s*&\+.* : x in \[)?([^\[\]]*)\]\]?\);"


class Program(NamedTuple):
    """The field and the cells of the matrix. The modulus has its constant term first."""

    characteristic: int
    modulus: tuple[int, ...]
    rows: list[Line]
    length: int


def read_program(text: str) -> Program:
    declaration, *others = DECLARATION.finditer(text)
    if others:
        raise FileFault("a second code starts here", line_at(text, others[0].start()))
    name, characteristic, degree = declaration[1], int(declaration[2]), int(declaration[3] or 0)
    text = re.sub(r'(?:#|//).*|"[^"\n]*"', "", text)
    found = _MODULUS.search(text)
    modulus = tuple(map(int, found[1].split(","))) if found else (0, 1)
    if (degree and degree != len(modulus) - 1) or ("ext<" in declaration[0] and not found):
        raise FileFault(
            "the modulus of this field is missing", line_at(declaration.string, declaration.start())
        )
    if found := re.search(rf"\b{name}_matrix *{_MAGMA_MATRIX}", text):
        rows, length = _magma_rows(found)
    elif found := re.search(rf"\b{name}_matrix *{_GAP_MATRIX}", text):
        rows, length = _gap_rows(found)
    else:
        raise FileFault(f"the definition of {name}_matrix is missing, cut short or changed")
    return Program(characteristic, modulus, rows, length)


def _magma_rows(found: re.Match[str]) -> tuple[list[Line], int]:
    count, length, cells = int(found[1]), int(found[2]), found[3].replace(",", " ").split()
    require_shape(count, length)
    start = line_at(found.string, found.start(3))
    if len(cells) != count * length:
        raise FileFault(f"a {count} x {length} matrix is announced, but {len(cells)} entries follow", start)
    lines = enumerate(found[3].replace(",", " ").split("\n"), start)
    numbers = [number for number, line in lines for _ in line.split()]
    return [Line(numbers[i], cells[i : i + length]) for i in range(0, len(cells), length)], length


def _gap_rows(found: re.Match[str]) -> tuple[list[Line], int]:
    rows, number = [], line_at(found.string, found.start(1))
    for gap, row in re.findall(r"([^\[]*)\[([^\]]*)\]", found[1]):
        rows.append(Line(number + gap.count("\n"), row.replace(",", " ").split()))
        number += (gap + row).count("\n")
    zero_code = re.search(r"NullCode\((\d{1,40}),", found.string)
    length = len(rows[0].cells) if rows else int(zero_code[1]) if zero_code else 0
    require_shape(len(rows), length)
    for row in rows:
        if len(row.cells) != length:
            raise FileFault(f"this row has {len(row.cells)} entries, but the first has {length}", row.number)
    return rows, length
