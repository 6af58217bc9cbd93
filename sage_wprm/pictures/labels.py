"""Labels as matplotlib wants them: the package's own notation as mathematics, and users' text as it is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from textwrap import fill
from typing import Any

from .. import _compat  # noqa: F401

# isort: split
from sage.misc.latex import LatexExpr

LABEL_WIDTH = 36

_NOTATION = re.compile(
    r"\b(?P<family>W?P?R[MS])_(?P<degree>-?\d+)(?P<weights>\([\d,; ]+\))?"
    r"|\bGF\((?P<order>\d+)\)"
    r"|\bP(?P<space>\([\d, ]+\))"
    r"|\b(?P<variable>[A-Za-z]\d+|[A-Za-z]\w*(?=\^| ->))(?:\^(?P<exponent>\d+))?"
    r"|(?P<formula>(gcd\(\d+, \d+\)|\bq - 1)( [=>] \d+)?|->|\[\d+, \d+\])"
)


class Typeset(str):
    """A label whose formulas already stand between dollar signs."""


def typeset(text: str, width: int = LABEL_WIDTH) -> Typeset:
    """Return text that this package wrote, such as ``WPRM_6(1, 2, 3) over GF(4)``, in lines and typeset."""
    # A formula has no spaces to break at while it is wrapped.
    tied = _NOTATION.sub(lambda match: match[0].replace(" ", "\0"), text)
    lines = fill(tied, width, break_on_hyphens=False, break_long_words=False).replace("\0", " ")
    return Typeset(_NOTATION.sub(lambda match: f"${_formula(match)}$", lines.replace("$", r"\$")))


def as_text(label: Any) -> str:
    """Return a label so that matplotlib shows it as it is. Only a ``LatexExpr`` is typeset."""
    if isinstance(label, Typeset):
        return str(label)
    if isinstance(label, LatexExpr):
        return f"${label}$"
    text = fill(str(label), LABEL_WIDTH, break_on_hyphens=False).replace("$", r"\$")
    # A legend drops the labels that start with an underscore.
    return f" {text}" if text[:1] in ("", "_") else text


def visible_length(line: str) -> int:
    """Return about how many characters of a label are seen."""
    return len(re.sub(r"\\(mathrm|mathbb)|[${}_^]", "", line))


def monomial(names: Sequence[str], exponents: Sequence[int]) -> str:
    """Return the formula of a monomial, without dollar signs."""
    powers = (_variable(name) + f"^{{{a}}}" * (a > 1) for name, a in zip(names, exponents, strict=True) if a)
    return r"\,".join(powers) or "1"


def exponent_label(names: Sequence[str], index: int) -> str:
    return f"exponent of ${_variable(names[index])}$" if index < len(names) else ""


def _variable(name: str) -> str:
    stem = name.rstrip("0123456789")
    letters = stem if len(stem) == 1 else r"\mathrm{" + stem.replace("_", r"\_") + "}"
    return letters + f"_{{{name[len(stem) :]}}}" * (stem != name)


def _formula(match: re.Match[str]) -> str:
    if match["family"]:
        return rf"\mathrm{{{match['family']}}}_{{{match['degree']}}}{match['weights'] or ''}"
    if match["order"]:
        return rf"\mathbb{{F}}_{{{match['order']}}}"
    if match["space"]:
        return rf"\mathbb{{P}}{match['space']}"
    if match["variable"]:
        return monomial([match["variable"]], [int(match["exponent"] or 1)])
    return match["formula"].replace("gcd", r"\gcd").replace("->", r"\mapsto")
