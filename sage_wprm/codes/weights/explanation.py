"""The derivation of both ends of one weight, as users see it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from ... import _pickles
from ..._display import HtmlTable
from ...proofs import wording
from ...proofs.definitions import Json
from ...proofs.derivation import Statement, statements_for
from ...proofs.theorems import THEOREMS
from ...proofs.wording import Formula, Line, Section, phrase

# isort: split
from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

_SHOWN_STEPS, _SHOWN_POLYNOMIALS, _SHOWN_POSITIONS = 20, 8, 100


class Weight(NamedTuple):
    """One weight of a code, with the positions at which its witness vanishes and how they were found."""

    code: str
    letter: str
    rank: int
    lower: int
    upper: int
    derivations: list[Json]
    zeros: list[int]
    chain: str
    # Gives at most so many of the polynomials of the witness, if the code has polynomials.
    polynomials: Callable[[int | None], tuple[Any, ...]] | None

    def symbol(self) -> str:
        return f"{self.letter}_{{{self.rank}}}(C)"


class Explanation(HtmlTable, SageObject):
    """
    The steps behind both ends of a weight, from :meth:`HierarchyBounds.explain`.

    It prints as text, and in a notebook. ``latex`` gives paragraphs that need no package. A long one prints
    only its first steps and polynomials, but always says what the whole rests on.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: explanation = WPRMCode(GF(5), (1, 2, 3), 3).hierarchy_bounds().explain(1); explanation
        d_1(C) = 20, where C is the [31, 3] weighted projective Reed-Muller code of degree 3 on P(1, 2, 3)
        over GF(5).
        Lower bound
        ...
        sage: "$d_{1}(C) = 20$" in latex(explanation)
        True
    """

    def __init__(self, bounds: Any, weight: Weight, is_full: bool = False) -> None:
        self._bounds, self._weight, self._is_full = bounds, weight, is_full

    def __reduce__(self) -> _pickles.Reduction:
        if self._is_full:
            return _pickles.call(".full", Explanation(self._bounds, self._weight))
        return _pickles.call(".explain", self._bounds, self._weight.rank)

    def full(self) -> Explanation:
        """
        Return the same explanation, but one that prints every step and every polynomial.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: explanation = WPRMCode(GF(7), (1, 2, 3), 12).hierarchy_bounds().explain(15)
            sage: "7 more" in str(explanation), "more" in str(explanation.full())
            (True, False)
        """
        return Explanation(self._bounds, self._weight, is_full=True)

    def theorems(self) -> tuple[str, ...]:
        """
        Return the theorems of the manual that the lower bound uses, in the order in which they appear.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(5), (1, 2, 3), 3).hierarchy_bounds().explain(1).theorems()
            ('Theorem 4.5 (Distance for a weight 1)',)
        """
        labels = dict.fromkeys(statement.label for statement in self._statements)
        return tuple(wording.citation(label) for label in labels if label in THEOREMS)

    @cached_property
    def _statements(self) -> list[Statement]:
        return statements_for(self._weight.derivations, self._weight.rank, self._weight.lower)

    def _title(self) -> Line:
        symbol, low, high = self._weight.symbol(), self._weight.lower, self._weight.upper
        claim = f"{symbol} = {low}" if low == high else rf"{low} \leq {symbol} \leq {high}"
        return [*phrase(f"${claim}$, where $C$ is the "), f"{self._weight.code}."]

    def _sections(self) -> list[Section]:
        weight, shown = self._weight, None if self._is_full else _SHOWN_STEPS
        lower = wording.LowerSections(weight.derivations, self._statements, weight.letter, shown)
        trivial = phrase(rf"${weight.symbol()} \geq {weight.lower}$ by {wording.citation('monotonicity')}.")
        steps = lower.steps_and_codes() if self._statements else [Section("Lower bound", [("(1)", trivial)])]
        return [*steps, *lower.reliance(), Section("Upper bound", self._upper_items())]

    def _upper_items(self) -> list[tuple[str, Line]]:
        weight, zeros = self._weight, self._weight.zeros
        line = phrase(rf"${weight.symbol()} \leq {weight.upper}$ by {wording.citation('witness')}, from the ")
        line += [*wording.reason_line(weight.chain), f". A subcode of dimension {weight.rank}"]
        line += [" that meets the given one in zero"] * (weight.letter == "M")
        if weight.polynomials is None:
            shown = zeros if self._is_full else zeros[:_SHOWN_POSITIONS]
            positions = ", ".join(map(str, shown)) + _more(len(zeros) - len(shown), ", ")
            line.append(f" vanishes at {len(zeros)} of the positions")
            return [("-", [*line, f", which count from 0: {positions}." if zeros else "."])]
        found = weight.polynomials(None if self._is_full else _SHOWN_POLYNOMIALS)
        line.append(f" vanishes at {len(zeros)} of the points. It is spanned by")
        items: list[tuple[str, Line]] = [("*", [Formula(str(f), str(latex(f)))]) for f in found]
        if len(found) < weight.rank:
            items.append(("...", [f"{_more(weight.rank - len(found))}."]))
        if (field := found[0].base_ring()).degree() > 1:
            zero = field.modulus().change_variable_name(field.variable_name())
            items.append(("-", ["Here ", Formula(f"{zero} = 0", f"{latex(zero)} = 0"), "."]))
        return [("-", line), *items]

    def _repr_(self) -> str:
        return wording.as_text(self._title(), self._sections())

    def _repr_html_(self) -> str:
        return wording.as_html(self._title(), self._sections())

    def _latex_(self) -> str:
        title = [*self._title(), " Theorems have their numbers in the manual of sage_wprm."]
        return wording.as_latex(title, self.full()._sections())


def _more(count: int, separator: str = "") -> str:
    return f"{separator}and {count} more, which full() shows" if count else ""
