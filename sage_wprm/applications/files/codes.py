"""A linear code from a file."""

from __future__ import annotations

import os
import re
from typing import Any

import numpy as np

from ..._arrays import plain_field
from ..._validation import as_field
from ...codes.base import code_from_array
from ...search.field import Array
from . import binary, programs, sparse
from .entries import Entries
from .fields import field_with_modulus
from .rows import read_rows
from .text import FileFault, decoded, line_at, reading


def read_code(path: Any, field: Any = None, *, checks: bool = False) -> Any:
    r"""
    Return the linear code that the rows of the matrix in a file span.

    The format is found from the content: rows of numbers, a printed matrix, a nested list, CSV,
    MatrixMarket, alist, ``.npy``, ``.npz``, or a program from :func:`gap_input` or :func:`magma_input`.
    Nothing in the file is evaluated or unpickled.

    INPUT:

    - ``path`` -- the file
    - ``field`` -- a finite field or its order. The integer `\sum c_i p^i` names the element `\sum c_i a^i`.
      By default it is the field of an exported program, or `F_2` if all entries are 0 or 1.
    - ``checks`` -- whether the rows are parity checks, so that the code is the dual of their span

    EXAMPLES::

        sage: from pathlib import Path
        sage: from sage_wprm import read_code
        sage: path = Path(tmp_filename())
        sage: _ = path.write_text("1010101\n0110011\n0001111\n")
        sage: read_code(path).weight_hierarchy()
        (4, 6, 7)
        sage: read_code(path, checks=True).weight_hierarchy()
        (3, 5, 6, 7)
    """
    if not isinstance(checks, bool):
        raise TypeError(f"checks must be True or False, not {checks!r}")
    given = None if field is None else as_field(field)
    entries = Entries(None if given is None else plain_field(given))
    with reading(path) as content:
        if binary.is_numpy_file(content):
            rows = binary.read_numpy_file(content, entries)
        elif programs.DECLARATION.search(text := decoded(content)):
            given, rows = _exported(programs.read_program(text), given, has_modulus=given is field)
        else:
            rows = _typed(text, os.fspath(path), entries)
    code = code_from_array(as_field(2) if given is None else given, rows)
    return code.dual_code() if checks else code


def _typed(text: str, name: str, entries: Entries) -> Array:
    if entries.is_assumed and (named := re.search(r"\bGF\((?!2\))\d[\d^]{0,20}\)", text)):
        raise FileFault(f"it speaks of {named[0]}, so the field must be given", line_at(text, named.start()))
    if banner := sparse.MATRIX_MARKET.search(text):
        return sparse.read_matrix_market(text, banner, entries)
    if name.lower().endswith((".mtx", ".mtx.gz")):
        raise FileFault("a .mtx file must start with a line %%MatrixMarket")
    if name.lower().endswith((".alist", ".alist.gz")) or sparse.looks_like_alist(text):
        return sparse.read_alist(text, entries)
    return read_rows(text, entries)


def _exported(program: programs.Program, given: Any, has_modulus: bool) -> tuple[Any, Array]:
    """Return the field and the rows. A field that is given by its order takes the modulus of the file."""
    field = field_with_modulus(program.characteristic, program.modulus)
    if given is not None and given.order() != field.order():
        raise FileFault(f"it defines a code over GF({field.order()}), not over GF({given.order()})")
    if given is not None and has_modulus:
        if plain_field(given).modulus != program.modulus:
            raise FileFault(f"its field has the modulus {field.modulus()}, not {given.modulus()}")
        field = given
    entries = Entries(plain_field(field))
    rows = [entries.row(row.cells, row.number) for row in program.rows]
    return field, np.array(rows, dtype=entries.field.dtype).reshape(len(rows), program.length)
