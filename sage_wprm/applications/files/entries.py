"""The entries of a matrix, from the way they are written to the integers that name them."""

from __future__ import annotations

import re
from decimal import Decimal

import numpy as np

from ... import limits
from ...search.field import Array, Field, field_of
from .text import FileFault, shown

NUMBER = re.compile(r"[+-]?(?:\d{1,400}(?:\.\d{0,40})?|\.\d{1,40})(?:[eE][+-]?\d{1,3})?", re.ASCII)
# The usual names for the generator of a field. The letters l and o are more likely to be slips for digits.
_GENERATOR = r"(?:alpha|omega|[abgitwzαβζθω]\d{0,3}|[A-Z$]\.1)"
_TERM = re.compile(rf"(?:(\d{{1,40}})\*?)?({_GENERATOR})(?:\^\{{?(\d{{1,40}})\}}?)?|(\d{{1,40}})", re.ASCII)
_TRUTH = {"true": 1, "false": 0}


def is_entry(cell: str) -> bool:
    """Return whether a cell is written like an element of some field."""
    return bool(
        NUMBER.fullmatch(cell) or cell.lower() in _TRUTH or all(map(_TERM.fullmatch, cell.split("+")))
    )


def whole_number(cell: str) -> int | None:
    """Return the value of ``3``, ``3.0`` or ``3e+00``, or ``None`` if it is not a whole number."""
    if not NUMBER.fullmatch(cell) or (value := Decimal(cell)) != int(value):
        return None
    return int(value)


def require_shape(rows: int, columns: int) -> None:
    if columns < 1:
        raise FileFault("its matrix has no columns")
    limits._require_matrix(max(1, rows), columns)


class Entries(dict[str, int]):
    """
    The cells of one file, each with the element that it names. They are read when they are first looked up.

    If no field is given, only zeros and ones can be read.
    """

    def __init__(self, field: Field | None) -> None:
        self.field, self.is_assumed = field or field_of(2), field is None
        self._generator: str | None = None
        self._large_integer: int | None = None

    def __missing__(self, cell: str) -> int:
        if (value := _TRUTH.get(cell.lower(), whole_number(cell))) is not None:
            if re.fullmatch(r"[1-9]\d{0,2}\.000", cell) and 1000 * value < self.field.order:
                raise FileFault(f"the entry {cell} could mean {value} or {1000 * value}")
            self[cell] = self._integer(value)
        elif is_entry(cell) and not NUMBER.fullmatch(cell):
            self[cell] = self._polynomial(cell)
        elif cell in ("...", "…"):
            raise FileFault("the matrix is abridged with '...'")
        else:
            raise FileFault(f"the entry {shown(cell)} is not an integer" if cell else "an entry is missing")
        if self._generator and self._large_integer:
            raise FileFault(
                f"the entry {self._large_integer} is ambiguous beside polynomials in {self._generator}"
            )
        return self[cell]

    def row(self, cells: list[str], line: int) -> Array:
        try:
            return np.array([self[cell] for cell in cells], dtype=self.field.dtype)
        except FileFault as fault:
            raise FileFault(str(fault), line) from None

    def elements(self, numbers: Array, positions: tuple[Array, Array] | None = None) -> Array:
        """Return the elements that a matrix of numbers names, or a list of numbers at these positions."""
        if numbers.dtype.kind in "biu" and (not numbers.size or 0 <= numbers.min() <= numbers.max() <= 1):
            return numbers.astype(np.uint8).astype(self.field.dtype)
        distinct, elements = np.unique(numbers), []
        for value in distinct.tolist():
            try:
                elements.append(self[repr(value)])
            except FileFault as fault:
                first = np.argwhere(np.isnan(numbers) if value != value else numbers == value)[0]
                row, column = first if positions is None else (side[first[0]] for side in positions)
                raise FileFault(f"in row {row + 1} and column {column + 1}, {fault}") from None
        return np.array(elements, dtype=self.field.dtype)[np.searchsorted(distinct, numbers)]

    def _integer(self, value: int) -> int:
        p, q = self.field.characteristic, self.field.order
        # Over other fields a negative number is more often a logarithm, or the mark of an empty block.
        if p == q > 2 and -p < value < 0:
            return value + p
        if not 0 <= value < q:
            raise self._outside(str(value), f"whose elements are written 0 to {q - 1}")
        if value >= p:
            self._large_integer = value
        return value

    def _polynomial(self, cell: str) -> int:
        field, total = self.field, 0
        if field.degree == 1:
            raise self._outside(cell, "which is a prime field")
        for coefficient, name, exponent, constant in _TERM.findall(cell):
            self._generator = self._generator or name or None
            if name and name != self._generator:
                raise FileFault(f"the generator of the field is called both {self._generator} and {name}")
            if (factor := int(constant or coefficient or 1)) >= field.characteristic:
                raise self._outside(cell, f"where coefficients are below {field.characteristic}")
            power = field.power(field.characteristic, int(exponent or 1) % (field.order - 1)) if name else 1
            total = int(field.add(total, field.multiply(factor, power)))
        return total

    def _outside(self, cell: str, reason: str) -> FileFault:
        if self.is_assumed:
            return FileFault(f"the entry {shown(cell)} is not 0 or 1, so the field must be given")
        return FileFault(f"the entry {shown(cell)} is not in GF({self.field.order}), {reason}")
