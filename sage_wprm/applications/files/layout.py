"""A text cut into lines of cells: where the rows of a typed or printed matrix start and end."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .entries import is_entry
from .text import FileFault, line_at

# A spreadsheet's #N/A stands where an entry should be, and is no comment.
_COMMENT = re.compile(r"(?:#(?![A-Z/0]{3,7}(?:[!?]|(?<=N/A)))|(?<![^\s\"])%|//).*")
_BLOCK_COMMENT = re.compile(r"^ */\*.*?(?:\*/|\Z)", re.DOTALL | re.MULTILINE)
_OPEN, _CLOSE, _INSIDE = r"[\[({]", r"[\])}]", r"[^\[\](){}]"
_BRACKETED = re.compile(rf"{_OPEN}({_INSIDE}*){_CLOSE}")
_NESTED = re.compile(rf"{_OPEN}\s*(?:{_BRACKETED.pattern}[\s,;]*)+{_CLOSE}")
# The list in "[[7,1,3]] code" is no matrix.
_QUANTUM_TITLE = re.compile(r"\[\[\d+, *\d+(?:, *\d+)?\]\](?:_\w+)?[ -]*[^\W\d]")
_NAME = re.compile(r"^ *[GHM] *:?=(?=[ \d]*$)")
# The calls of Sage and Magma that take the shape, and then all entries in one list.
_SHAPED = re.compile(rf"\b[Mm]atrix\([^\[\n]{{0,60}}?(\d{{1,9}}), *(\d{{1,9}}),\s*\[({_INSIDE}*)\]")
# One pair of brackets, from the start of a line to the end of that or a later one.
_ENCLOSED = re.compile(rf"^ *(\w+ *:?= *)?{_BRACKETED.pattern}[ ,;]*$", re.MULTILINE)
_DECORATION = re.compile(r"\\hline|[\"'|│⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]")
_WITH_DECIMAL_COMMA = re.compile(r"(?:-?\d+(?:,\d+)?)?")


class Line(NamedTuple):
    """A row or other text, in ``depth`` pairs of brackets. A cell is empty where two separators meet."""

    number: int
    cells: list[str]
    depth: int = 0


def lines_of(text: str) -> list[Line]:
    text = _BLOCK_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    text = re.sub(r"\^\{(\d+)\}", r"^\1", _COMMENT.sub("", text))
    text = re.sub(r"\\(?:begin|end)\{\w+\}(?:\{[lcr|]+\})?|\\(?:left|right)[()\[\]]", " ", text)
    if element := re.search(r"\[ *(?:0\*)?Z\(\d", text):
        raise FileFault("GAP's elements Z(q)^i must be written as integers", line_at(text, element.start()))
    found: list[Line] = []
    end, number = 0, 1
    for match in _bracketed_parts(text):
        found += _plain_lines(text[end : match.start()], number)
        number += text.count("\n", end, match.start())
        found += {_NESTED: _nested_rows, _SHAPED: _shaped_rows, _ENCLOSED: _enclosed_rows}[match.re](
            match, number
        )
        end, number = match.end(), number + match[0].count("\n")
    return found + _plain_lines(text[end:], number)


def _bracketed_parts(text: str) -> list[re.Match[str]]:
    """Return the one list of the whole matrix, or else the rows that have their own brackets."""
    lists = [match for match in _NESTED.finditer(text) if any(map(is_entry, _cells(match[1])))]
    lists = [match for match in lists if not _QUANTUM_TITLE.match(text, match.start())]
    lists = sorted([*lists, *_SHAPED.finditer(text)], key=re.Match.start)
    if len(lists) > 1:
        raise FileFault("a second matrix starts here", line_at(text, lists[1].start()))
    return lists or [match for match in _ENCLOSED.finditer(text) if any(map(is_entry, _cells(match[2])))]


def _nested_rows(match: re.Match[str], number: int) -> Iterator[Line]:
    end = match.start()
    for row in _BRACKETED.finditer(match.string, match.start() + 1, match.end() - 1):
        number, end = number + match.string.count("\n", end, row.start()), row.start()
        yield Line(number, _cells(row[1].replace("\n", " ")), 2)


def _shaped_rows(match: re.Match[str], number: int) -> Iterator[Line]:
    count, length, cells = int(match[1]), int(match[2]), _cells(match[3].rpartition("|")[2])
    if len(cells) != count * length or not cells:
        raise FileFault(f"a {count} x {length} matrix is announced, but {len(cells)} entries follow", number)
    return (Line(number, cells[start : start + length], 2) for start in range(0, len(cells), length))


def _enclosed_rows(match: re.Match[str], number: int) -> Iterator[Line]:
    """Semicolons end rows, as in MATLAB and PARI. Without them, line breaks only wrap a long row."""
    for row in match[2].split(";"):
        if row.strip():
            yield Line(number + line_at(row, len(row) - len(row.lstrip())) - 1, _cells(row), 1)
        number += row.count("\n")
    is_alone = not _BRACKETED.search(match.string, match.end()) and "]" not in match.string[: match.start()]
    if ";" not in match[2] and is_alone and _has_even_lines(match[2]):
        raise FileFault("the brackets that end here hold one row or several: end each row with ';'", number)


def _has_even_lines(text: str) -> bool:
    widths = [len(cells) for line in text.split("\n") if (cells := _cells(line))]
    return len(widths) > 1 and len(set(widths)) == 1 and widths[0] > 1


def _plain_lines(text: str, first: int) -> list[Line]:
    found = []
    numbered = enumerate(text.split("\n"), first)
    for number, line in ((number, row) for number, whole in numbered for row in whole.split("\\\\")):
        line = _DECORATION.sub(" ", _NAME.sub("", line))
        if re.fullmatch(r"[\s,;&:=*_+-]*|\[[-+]+\]\s*", line):  # An empty line, or a rule.
            continue
        parts = re.split(r"[;\t]", line.strip(";\t ")) if "," in line else []
        if len(parts) > 1 and all(_WITH_DECIMAL_COMMA.fullmatch(part.strip()) for part in parts):
            line = line.replace(",", ".")
        elif re.fullmatch(r"[-\d ,;]+", line) and ";" in line.strip("; ") and re.search(r"\d[ ,]+-?\d", line):
            raise FileFault("if ';' ends a row here, put the whole matrix in square brackets", number)
        found.append(Line(number, _cells(line)))
    return found


def _cells(line: str) -> list[str]:
    line = _DECORATION.sub(" ", line).replace("\n", " ")
    if "+" in line:
        line = re.sub(r" \+ ", "+", line)
    separator = next((mark for mark in ",;&\t" if mark in line), None)
    if separator is None:
        return line.split()
    cells = [cell for part in line.rstrip(",;&\t ").split(separator) for cell in part.split() or [""]]
    return cells if any(cells) else []
