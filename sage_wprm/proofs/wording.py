"""
A derivation in words, and its three forms: text, HTML and LaTeX.

A line is a list of pieces. A string is text, which is escaped wherever it goes. Only a ``Formula`` is not.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import escape
from textwrap import TextWrapper
from typing import NamedTuple

from .._display import latex_text
from .definitions import Json
from .derivation import Statement
from .theorems import THEOREMS

_WIDTH = 100
_LONGEST_LIST = 8
_PLAIN_SIGNS = {
    r"\geq": ">=",
    r"\leq": "<=",
    r"\neq": "!=",
    r"\perp": "perp",
    r"\ldots": "...",
    "{": "",
    "}": "",
}
_HTML_SIGNS = {"&gt;=": "≥", "&lt;=": "≤", "!=": "≠", "^perp": "<sup>⊥</sup>", "*": " "}


class Formula(NamedTuple):
    text: str
    latex: str


Line = list[str | Formula]


class Section(NamedTuple):
    """A heading, and lines that may each have a mark such as ``(3)``."""

    heading: str
    items: list[tuple[str, Line]]


def phrase(template: str) -> Line:
    """Return the pieces of the package's own words, in which formulas stand between dollar signs."""
    pieces: Line = []
    for index, part in enumerate(template.split("$")):
        text = part
        for sign, plain in _PLAIN_SIGNS.items():
            text = text.replace(sign, plain)
        pieces.append(Formula(text, part) if index % 2 else part)
    return pieces


def reason_line(reason: str) -> Line:
    """The equation of a pencil is mathematics; the rest of a reason is text."""
    pieces: Line = []
    for index, part in enumerate(re.split(r"(?<=pencil )([x\d^*]+ = [cx\d^*]+)", reason)):
        indexed = re.sub(r"\^(\d+)", r"^{\1}", re.sub(r"x(\d+)", r"x_{\1}", part))
        pieces.append(Formula(part, indexed.replace("*", " ")) if index % 2 else part)
    return pieces


def citation(label: str) -> str:
    return f"Theorem {THEOREMS[label].number} ({THEOREMS[label].title})"


class LowerSections:
    """The words for some statements, of which only the first ``shown`` are spelt out."""

    def __init__(self, derivations: list[Json], statements: list[Statement], letter: str, shown: int | None):
        self._derivations, self._statements, self._letter = derivations, statements, letter
        self._shown = statements[:shown]
        self._numbers = {statement: number for number, statement in enumerate(statements, 1)}
        self._names = {len(derivations) - 1: "C"}
        self._legend: list[tuple[str, Line]] = []

    def steps_and_codes(self) -> Iterator[Section]:
        items = [(f"({self._numbers[statement]})", self._line(statement)) for statement in self._shown]
        if hidden := len(self._statements) - len(items):
            items.append(("...", [f"and {hidden} more steps, which full() shows."]))
        yield Section("Lower bound", items)
        if self._legend:
            yield Section("The other codes, each with its own variables numbered from 0", self._legend)

    def reliance(self) -> Iterator[Section]:
        """Say what the bound rests on beyond the proofs of the manual, whether its step is shown or not."""
        marks: dict[tuple[str, str], list[str]] = {}
        for statement, number in self._numbers.items():
            if ground := _outside_ground(statement.label):
                marks.setdefault(ground, []).append(f"({number})")
        items: list[tuple[str, Line]] = [
            ("-", [f"{kind}, in {_listed(found)}{source and ': '}{source}."])
            for (kind, source), found in marks.items()
        ]
        if items:
            yield Section("The lower bound rests on", items)

    def _line(self, statement: Statement) -> Line:
        step, code = statement.step, self._names[statement.place] + r"^{\perp}" * statement.dual
        letter = self._letter if statement.place == len(self._derivations) - 1 else "d"
        line = phrase(_claims(letter, code, statement.claims))
        if statement.label in THEOREMS:
            line.append(f" by {citation(statement.label)}")
        else:
            line.append(
                f" by {'a search' if statement.label == 'search' else 'assumption'} ({step['reason']})"
            )
        if statement.label == step["theorem"]:
            line += self._choices(statement)
            self._introduce_premises(statement, code)
        marks = [f"({number})" for number in sorted(map(self._numbers.__getitem__, statement.grounds))]
        return [*line, f", from {', '.join(marks)}." if marks else "."]

    def _choices(self, statement: Statement) -> Line:
        """The weights are given where a choice refers to their order, or they may have been reduced."""
        data = statement.step.get("data", {})
        choices = THEOREMS[statement.label].choices if statement.label in THEOREMS else ""
        words = f", with {choices}" + ", in the reverse order" * bool(data.get("reverse")) if choices else ""
        if "degree" in data and (choices or self._names[statement.place] == "C"):
            words = ", for the weights ${weights}$ and the degree ${degree}$" + words
        return phrase(words.format(**_as_words(data)))

    def _introduce_premises(self, statement: Statement, code: str) -> None:
        data, used = statement.step.get("data", {}), {ground.place for ground in statement.grounds}
        roles = THEOREMS[statement.label].premises if statement.label in THEOREMS else ()
        for index, place in enumerate(statement.step.get("premises", ())):
            if place in used and place not in self._names:
                self._names[place], derivation = f"C_{{{len(self._names)}}}", self._derivations[place]
                role = roles[min(index, len(roles) - 1)] if roles else "a code that the theorem uses"
                height = data["heights"][index] if "heights" in data else None
                words = role.format(code=code, height=height, **_as_words(data))
                is_vague = "{code}" not in role or "about" in statement.step
                detail = f": {derivation['name']}" if is_vague and derivation["name"] else ""
                line = phrase(f"${self._names[place]}$ is {words}, of dimension {derivation['dimension']}")
                self._legend.append(("-", [*line, f"{detail}."]))


def _outside_ground(label: str) -> tuple[str, str] | None:
    """Return the kind and the source of what a step takes from outside the manual, if it does."""
    if label not in THEOREMS:
        return "an exhaustive search" if label == "search" else "a bound whose proof was not recorded", ""
    theorem = THEOREMS[label]
    return (
        ("a preprint" if theorem.is_preprint else "a published theorem", theorem.source)
        if theorem.source
        else None
    )


def _claims(letter: str, code: str, claims: dict[int, int]) -> str:
    ranks = sorted(claims)
    if len(ranks) == 1:
        return rf"${letter}_{{{ranks[0]}}}({code}) \geq {claims[ranks[0]]}$"
    # Each number is a formula of its own, so that a long list breaks into lines.
    first, *values = (claims[r] for r in ranks)
    is_range = len(ranks) > 3 and ranks[-1] - ranks[0] == len(ranks) - 1
    where = rf"{ranks[0]}, \ldots, {ranks[-1]}" if is_range else "$, $".join(map(str, ranks))
    return rf"${letter}_r({code}) \geq {first}$, {', '.join(f'${v}$' for v in values)} for $r = {where}$"


def _as_words(data: Json) -> dict[str, str]:
    return {key: str(value).replace("[", "(").replace("]", ")") for key, value in data.items()}


def _listed(marks: list[str]) -> str:
    return ", ".join(marks[:_LONGEST_LIST]) + ", ..." * (len(marks) > _LONGEST_LIST)


def as_text(title: Line, sections: Sequence[Section]) -> str:
    def text(line: Line, first: str = "", later: str = "") -> str:
        # A short formula is not broken.
        pieces = (
            p if isinstance(p, str) else p.text.replace(" ", "\0" if len(p.text) < 40 else " ") for p in line
        )
        wrapper = TextWrapper(_WIDTH, first, later, break_long_words=False, break_on_hyphens=False)
        return wrapper.fill("".join(pieces)).replace("\0", " ")

    lines = [text(title)]
    for heading, items in sections:
        lines += [heading, *(text(line, f"  {mark} ", " " * (len(mark) + 3)) for mark, line in items)]
    return "\n".join(lines)


def as_html(title: Line, sections: Sequence[Section]) -> str:
    """Formulas are plain HTML, so they show with no network."""

    def formula(text: str) -> str:
        for sign, symbol in _HTML_SIGNS.items():
            text = text.replace(sign, symbol)
        return re.sub(r"\^(-?\d+)", r"<sup>\1</sup>", re.sub(r"_(\d+|r)", r"<sub>\1</sub>", text))

    def html(line: Line) -> str:
        return "".join(escape(p) if isinstance(p, str) else formula(escape(p.text)) for p in line)

    parts = [f"<p><strong>{html(title)}</strong></p>"]
    for heading, items in sections:
        style = "padding-left: 3em; text-indent: -2em"
        parts += [f"<p><em>{escape(heading)}</em></p>"]
        parts += [f'<div style="{style}">{escape(mark)} {html(line)}</div>' for mark, line in items]
    return f"<div>{''.join(parts)}</div>"


def as_latex(title: Line, sections: Sequence[Section]) -> str:
    """This needs no package. In running text it breaks across pages, and within a formula it is one box."""

    def latex(line: Line) -> str:
        return "".join(latex_text(p) if isinstance(p, str) else f"${p.latex}$" for p in line)

    lines = [r"\ifmmode\vbox\fi{\raggedright", rf"\noindent {latex(title)}\par"]
    for heading, items in sections:
        lines += [rf"\medskip\noindent\emph{{{latex_text(heading)}}}", r"\begin{itemize}"]
        lines += [rf"\item[{{{latex_text(mark)}}}] {latex(line)}" for mark, line in items]
        lines += [r"\end{itemize}"]
    return "\n".join([*lines, "}"])
