"""Proved bounds on a weight hierarchy, as users see them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple

import numpy as np

from ... import _pickles
from ..._display import HtmlTable, latex_text
from ...constructions.description import Span
from ...hamming.profile import Chain, Findings, witness_rows
from ..descriptions import describe, own_code, wrap
from .arguments import as_rank, nested_basis

# isort: split
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

# A longer table prints its first and last rows, and those that are open.
_PRINTED_ROWS = 40


class _Row(NamedTuple):
    r: str
    value: str
    lower_reason: str
    upper_reason: str


class HierarchyBounds(HtmlTable, SageObject):
    """
    Proved bounds on each weight `d_r`, as :func:`hierarchy_bounds` found them. They do not change later.

    The tuples ``lower`` and ``upper`` start at `r = 1`. The object prints as a table, also in LaTeX and in
    a notebook.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: bounds = WPRMCode(GF(5), (1, 2, 3), 3).hierarchy_bounds(); bounds
        Weight hierarchy of a [31, 3] code over GF(5): all 3 values are exact
        r  d_r  lower bound              upper bound
        1  20   distance for a weight 1  chain along the pencil x1 = c*x0^2
        2  25   projective footprint     chain along the pencil x1 = c*x0^2
        3  30   projective footprint     chain along the pencil x1 = c*x0^2
        sage: bounds.lower, bounds.upper
        ((20, 25, 30), (20, 25, 30))
    """

    def __init__(
        self,
        code: Any,
        subcode: Any,
        lower: Sequence[int],
        upper: Sequence[int],
        reasons: Sequence[str],
        chains: Sequence[Chain],
    ) -> None:
        self._code, self._subcode, self._reasons, self._chains = code, subcode, reasons, chains
        self._lower, self._upper = tuple(map(Integer, lower)), tuple(map(Integer, upper))

    @classmethod
    def _of(cls, code: Any, subcode: Any, found: Findings) -> HierarchyBounds:
        return cls(
            code, subcode, found.lower[1:], found.upper[1:], found.bounds.reasons[1:], found.chains[1:]
        )

    def __reduce__(self) -> _pickles.Reduction:
        distinct = {id(chain): chain for chain in self._chains}
        positions = {key: index for index, key in enumerate(distinct)}
        return _pickles.call(
            "bounds",
            self._code,
            self._subcode,
            *(list(map(int, values)) for values in (self._lower, self._upper)),
            list(self._reasons),
            [(chain.levels.tolist(), chain.reason) for chain in distinct.values()],
            [positions[id(chain)] for chain in self._chains],
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, HierarchyBounds) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash((self._lower, self._upper))

    def _key(self) -> tuple[Any, ...]:
        return self._lower, self._upper, self._code, self._subcode

    @property
    def lower(self) -> tuple[Any, ...]:
        """
        The lower bounds on `d_1, d_2, \\ldots`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (3, 1, 1), 3).hierarchy_bounds().lower
            (3, 6, 9, 12, 13)
        """
        return self._lower

    @property
    def upper(self) -> tuple[Any, ...]:
        """
        The upper bounds on `d_1, d_2, \\ldots`. Each has a :meth:`witness`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (3, 1, 1), 3).hierarchy_bounds().upper
            (3, 6, 9, 12, 13)
        """
        return self._upper

    def code(self) -> Any:
        """
        Return the code.

        EXAMPLES::

            sage: from sage_wprm import hierarchy_bounds
            sage: hierarchy_bounds(codes.HammingCode(GF(2), 3)).code()
            [7, 4] Hamming Code over GF(2)
        """
        return self._code

    def is_exact(self, r: Any = None) -> bool:
        """
        Return whether the bounds meet for ``r``, or by default for every `r`.

        EXAMPLES::

            sage: from sage_wprm import hierarchy_bounds
            sage: bounds = hierarchy_bounds(codes.GolayCode(GF(2)))
            sage: bounds.is_exact(), bounds.is_exact(12)
            (False, True)
        """
        if r is None:
            return self._lower == self._upper
        index = self._index(r)
        return bool(self._lower[index] == self._upper[index])

    def open_ranks(self) -> tuple[Any, ...]:
        """
        Return the values of `r` for which the bounds do not meet.

        EXAMPLES::

            sage: from sage_wprm import hierarchy_bounds
            sage: hierarchy_bounds(codes.GolayCode(GF(2)), seconds=10).open_ranks()
            ()
        """
        pairs = enumerate(zip(self._lower, self._upper, strict=True), 1)
        return tuple(Integer(r) for r, (low, high) in pairs if low < high)

    def reason(self, r: Any) -> str:
        """
        Return where the two bounds for ``r`` come from.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 3).hierarchy_bounds().reason(2)
            'at least 25: projective footprint; at most 25: chain along the pencil x1 = c*x0^2'
        """
        i = self._index(r)
        below, above = self._reasons[i], self._chains[i].reason
        return f"at least {self._lower[i]}: {below}; at most {self._upper[i]}: {above}"

    def witness(self, r: Any) -> Any:
        """
        Return a subcode of dimension ``r`` whose support has size ``upper[r - 1]``.

        For relative weights it meets the subcode in zero, and its support can be smaller if `r` is open.
        So can that of a Singleton bound, which stands in when a ``timeout`` leaves no time for a chain.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(5), (1, 2, 3), 3)
            sage: D = C.hierarchy_bounds().witness(2); D
            [31, 2] linear code over GF(5)
            sage: D.is_subcode(C), D.effective_length()
            (True, 25)
        """
        index, code = self._index(r), describe(self._code)
        zeros = np.flatnonzero(self._chains[index].levels < len(self._upper) - index)
        basis, free = (code.matrix, 0) if self._subcode is None else nested_basis(self._code, self._subcode)
        rows = witness_rows(code.field, basis, free, zeros)[: index + 1]
        return wrap(Span(code.field, rows), own_code(self._code))

    def witness_polynomials(self, r: Any) -> tuple[Any, ...]:
        """
        Return ``r`` independent polynomials whose values span the :meth:`witness`.

        Where the bounds meet, no ``r`` independent polynomials of the code have more common zeros.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 3).hierarchy_bounds().witness_polynomials(2)
            (x0^3, x0*x1)
        """
        if not hasattr(self._code, "to_polynomial"):
            raise TypeError(f"the code must be one of polynomials, such as a WPRMCode, not the {self._code}")
        return tuple(map(self._code.to_polynomial, self.witness(r).generator_matrix()))

    def plot(self, **options: Any) -> Any:
        """
        Return a picture of the bounds against `r`, with the open intervals marked.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 6).hierarchy_bounds().plot()
            Graphics object consisting of ... graphics primitives
        """
        from ...pictures.hierarchies import plot_bounds

        return plot_bounds([(self._parameters(), self._lower, self._upper)], **options)

    def table(self) -> Any:
        """
        Return every row as a Sage ``table``. Printing the bounds themselves abridges a long hierarchy.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2), 2).hierarchy_bounds().table()  # random
              r   d_r   lower bound         upper bound
            ├───┼─────┼───────────────────┼────────────────────────────────────┤
              1   5     Reed-Solomon code   chain along the pencil x1 = c*x0^2
              2   6     Reed-Solomon code   chain along the pencil x1 = c*x0^2
        """
        from sage.misc.table import table

        return table([list(row) for row in (self._header(), *self._rows())], header_row=True)

    def _index(self, r: Any) -> int:
        return as_rank(r, len(self._upper), self._subcode is not None) - 1

    def _parameters(self) -> str:
        code = self._code
        return f"[{code.length()}, {code.dimension()}] code over GF({code.base_field().order()})"

    def _title(self) -> str:
        total, settled = len(self._upper), len(self._upper) - len(self.open_ranks())
        state = (
            f"{settled} of {total} values are exact" if settled < total else f"all {total} values are exact"
        )
        state = {(0, 0): "it is empty", (1, 1): "its value is exact"}.get((settled, total), state)
        relative = "" if self._subcode is None else f", relative to a subcode of codimension {total}"
        return f"Weight hierarchy of a {self._parameters()}{relative}: {state}"

    def _header(self) -> _Row:
        return _Row("r", "d_r" if self._subcode is None else "M_r", "lower bound", "upper bound")

    def _rows(self) -> list[_Row]:
        parts = zip(self._lower, self._upper, self._reasons, self._chains, strict=True)
        return [
            _Row(str(r), str(low) if low == high else f"{low}..{high}", reason, chain.reason)
            for r, (low, high, reason, chain) in enumerate(parts, 1)
        ]

    def _abridged_rows(self) -> list[_Row]:
        rows = self._rows()
        if len(rows) <= _PRINTED_ROWS:
            return rows
        shown = {*range(10), *range(len(rows) - 5, len(rows)), *(r - 1 for r in self.open_ranks()[:25])}
        gap = _Row("...", "", "", "")
        return [row if i in shown else gap for i, row in enumerate(rows) if {i, i - 1} & shown]

    def _repr_(self) -> str:
        rows = [self._header(), *self._abridged_rows()] if self._upper else []
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join([self._title(), *lines])

    def _repr_html_(self) -> str:
        def line(row: _Row, tag: str) -> str:
            return (
                "<tr>"
                + "".join(f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in row)
                + "</tr>"
            )

        body = "".join(line(row, "td") for row in self._abridged_rows())
        return f"<table><caption>{escape(self._title())}</caption>{line(self._header(), 'th')}{body}</table>"

    def _latex_(self) -> str:
        lines = [rf"r & {self._header().value} & \text{{lower bound}} & \text{{upper bound}} \\ \hline"]
        for r, value, *reasons in self._rows():
            interval = f"[{value.replace('..', ', ')}]" if ".." in value else value
            lines.append(" & ".join([r, interval, *map(_latex_reason, reasons)]) + r" \\")
        return "\n".join([r"\begin{array}{rrll}", *lines, r"\end{array}"])


def _latex_reason(text: str) -> str:
    """Typeset a reason. The equation of a pencil is mathematics; the rest is text."""
    start, separator, rest = text.partition(" pencil x")
    if not separator:
        return rf"\text{{{latex_text(text)}}}"
    equation, comma, end = f"x{rest}".partition(",")
    formula = re.sub(r"\^(\d+)", r"^{\1}", re.sub(r"x(\d+)", r"x_{\1}", equation)).replace("*", " ")
    return _latex_reason(f"{start} pencil ") + formula + _latex_reason(comma + end) * bool(comma)


def _restore(
    code: Any,
    subcode: Any,
    lower: list[int],
    upper: list[int],
    reasons: list[str],
    chains: list[tuple[list[int], str]],
    choices: list[int],
) -> HierarchyBounds:
    distinct = [Chain(np.array(levels), reason) for levels, reason in chains]
    return HierarchyBounds(code, subcode, lower, upper, reasons, [distinct[i] for i in choices])
