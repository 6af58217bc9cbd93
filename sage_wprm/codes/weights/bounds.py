"""Proved bounds on a weight hierarchy, as users see them."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from functools import cached_property, partial
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ... import _pickles
from ..._display import HtmlTable, latex_text
from ...constructions.description import Span
from ...constructions.evaluation import Evaluation
from ...hamming.lower import LowerBounds
from ...hamming.problems import relative_problem_of
from ...hamming.profile import Chain, Findings, witness_rows
from ...proofs import record
from ...proofs.certificate import certificate_text
from ...proofs.definitions import Json
from ...proofs.wording import reason_line
from ...search.field import Array
from ...search.files import replace_file
from ..descriptions import Described, describe, own_code, wrap
from .arguments import as_rank, nested_basis
from .explanation import Explanation, Weight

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
        steps: LowerBounds | Json | None = None,
    ) -> None:
        # The steps as they were taken, or the record of them in a pickle. The oldest pickles have neither.
        self._steps = steps
        self._code, self._subcode, self._reasons, self._chains = code, subcode, reasons, chains
        self._lower, self._upper = tuple(map(Integer, lower)), tuple(map(Integer, upper))

    @classmethod
    def _of(cls, code: Any, subcode: Any, found: Findings) -> HierarchyBounds:
        lower, upper, reasons = found.lower[1:], found.upper[1:], found.bounds.reasons[1:]
        return cls(code, subcode, lower, upper, reasons, found.chains[1:], found.bounds)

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
            None if self._steps is None else json.dumps(self._record, separators=(",", ":")),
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
        rows = witness_rows(code.field, *self._basis(), self._zeros(index))[: index + 1]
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
        return self._polynomials(r, None)

    def explain(self, r: Any) -> Explanation:
        """
        Return the steps behind both ends of `d_r`, each with its theorem. See :doc:`/certificates`.

        OUTPUT: an :class:`~sage_wprm.codes.weights.explanation.Explanation`, which prints as text, in a
        notebook, and as LaTeX

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 3).hierarchy_bounds().explain(2)
            d_2(C) = 25, where C is the [31, 3] weighted projective Reed-Muller code of degree 3 on P(1, 2, 3)
            over GF(5).
            Lower bound
              (1) d_2(C) >= 25 by Theorem 3.3 (Projective footprint), for the weights (1, 2, 3) and ...
            Upper bound
              - d_2(C) <= 25 by Theorem 1.2 (Witnesses), from the chain along the pencil x1 = c*x0^2. A
                subcode of dimension 2 vanishes at 6 of the points. It is spanned by
              * x0^3
              * x0*x1
        """
        index = self._index(r)
        weight = Weight(
            code=f"{describe(self._code)}{self._relative_to()}",
            letter="d" if self._subcode is None else "M",
            rank=index + 1,
            lower=int(self._lower[index]),
            upper=int(self._upper[index]),
            derivations=self._record["derivations"],
            zeros=self._zeros(index).tolist(),
            chain=self._chains[index].reason,
            polynomials=partial(self._polynomials, r) if hasattr(self._code, "to_polynomial") else None,
        )
        return Explanation(self, weight)

    def save_certificate(self, path: Any) -> None:
        """
        Write a JSON file that proves all the bounds. ``python -m sage_wprm.verify FILE`` checks it.

        The checker needs only Python, and lists what it takes on trust. See :doc:`/certificates`.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: from sage_wprm.verify import verdict
            sage: path = tmp_filename(ext=".json")
            sage: WPRMCode(GF(5), (1, 2, 3), 6).hierarchy_bounds().save_certificate(path)
            sage: print(verdict(path)[1])
            The certificate holds...
            Weights: 15, 19, 20, 24, 25, 30, 31
            ...
        """
        if not isinstance(path, str | os.PathLike):
            raise TypeError(f"path must be a path, not {path!r}")
        basis, free = self._basis()
        text = certificate_text(self._record, basis[:free], self._lower, self._upper, self._chains)
        replace_file(Path(path).expanduser(), text)

    def plot(self, **options: Any) -> Any:
        """
        Return a picture of the bounds against `r`, with the open intervals marked.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 6).hierarchy_bounds().plot()
            Graphics object consisting of ... graphics primitives
        """
        from ...pictures.hierarchies import plot_bounds
        from ...pictures.labels import typeset

        return plot_bounds([(typeset(self._label()), self._lower, self._upper)], **options)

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

    def _basis(self) -> tuple[Array, int]:
        """Return a basis of the code, and the number of its first rows that span the subcode."""
        if self._subcode is None:
            return describe(self._code).matrix, 0
        return nested_basis(self._code, self._subcode)

    def _zeros(self, index: int) -> Array:
        return np.flatnonzero(self._chains[index].levels < len(self._upper) - index)

    def _polynomials(self, r: Any, most: int | None) -> tuple[Any, ...]:
        return tuple(map(self._code.to_polynomial, self.witness(r).generator_matrix().rows()[:most]))

    @cached_property
    def _record(self) -> Json:
        """Without steps, the theory is run again. What it does not give is only an assumption."""
        code, steps = describe(self._code), self._steps
        if isinstance(steps, dict):
            return steps
        if steps is None:
            problem = relative_problem_of(code, *self._basis(), True)
            steps = problem.finished_theory(range(1, len(self._lower) + 1)).bounds
        return record.with_assumptions(record.record_of(code, steps), self._lower, self._reasons)

    def _relative_to(self) -> str:
        return "" if self._subcode is None else f", relative to a subcode of codimension {len(self._upper)}"

    def _label(self) -> str:
        return code_label(self._code) + ", relative to a subcode" * (self._subcode is not None)

    def _parameters(self) -> str:
        code = self._code
        return f"[{code.length()}, {code.dimension()}] code over GF({code.base_field().order()})"

    def _title(self) -> str:
        total, settled = len(self._upper), len(self._upper) - len(self.open_ranks())
        state = (
            f"{settled} of {total} values are exact" if settled < total else f"all {total} values are exact"
        )
        state = {(0, 0): "it is empty", (1, 1): "its value is exact"}.get((settled, total), state)
        return f"Weight hierarchy of a {self._parameters()}{self._relative_to()}: {state}"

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


def code_label(code: Any) -> str:
    """Return the name of a code for a legend."""
    has_symbol = isinstance(code, Described) and isinstance(describe(code), Evaluation)
    return code._short_name() if has_symbol else str(code)


def _latex_reason(text: str) -> str:
    pieces = filter(None, reason_line(text))
    return "".join(rf"\text{{{latex_text(p)}}}" if isinstance(p, str) else p.latex for p in pieces)


def _restore(
    code: Any,
    subcode: Any,
    lower: list[int],
    upper: list[int],
    reasons: list[str],
    chains: list[tuple[list[int], str]],
    choices: list[int],
    steps: str | None = None,
) -> HierarchyBounds:
    distinct = [Chain(np.array(levels), reason) for levels, reason in chains]
    witnesses = [distinct[i] for i in choices]
    return HierarchyBounds(
        code, subcode, lower, upper, reasons, witnesses, json.loads(steps) if steps else None
    )
