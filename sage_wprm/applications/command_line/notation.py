"""Fields, weights, degrees and ranges of them, as people type or paste them."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from itertools import product

from ... import limits
from .status import say

_PASTED = str.maketrans(
    {"−": "-", "–": "-", "，": ",", "、": ",", "（": "(", "）": ")", "…": "..", "ℙ": "P", "𝔽": "F"}
    | dict.fromkeys("\ufeff\u200b$\\'\"“”‘’")
)
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
_FIELD = re.compile(r"(?:q=)?(?:G?F_?)?[({]?(\d+)(?:(?:\^|\*\*)\{?(\d+)\}?)?[)}]?", re.IGNORECASE)
_POWER = re.compile(r"(\d{1,9})(?:\^|\*\*)(\d{1,2})")
_RANGE = re.compile(r"(.+?)(?:\.\.\.?|-)(.+)")
# Sage factors q - 1 to build the field, which takes too long beyond this.
_MOST_BITS = 128


def field_order(text: str) -> int:
    """Read ``4``, ``2^2``, ``GF(4)`` or ``F_4``."""
    found = _FIELD.fullmatch(_cleaned(text).replace(" ", ""))
    if not found:
        raise ValueError(f"the field order must be a prime power such as 4 or 2^2, not {text!r}")
    base, exponent = int(found[1]), int(found[2] or 1)
    if base.bit_length() * exponent > 2 * _MOST_BITS or (base**exponent).bit_length() > _MOST_BITS:
        raise ValueError(f"the field order must be below 2^{_MOST_BITS}, not {text}")
    return base**exponent


def field_orders(text: str) -> list[range | int]:
    """Read a list of orders and ranges of orders, such as ``2..5,9``."""
    return [
        _range(field_order(found[1]), field_order(found[2]), entry)
        if (found := _RANGE.fullmatch(entry))
        else field_order(entry)
        for entry in _entries(text, "field orders")
    ]


def degree(text: str) -> int:
    return _integer(re.sub(r"^d *= *", "", _cleaned(text)), "the degree")


def degrees(text: str) -> list[int]:
    """Read a list of degrees and ranges of degrees, such as ``1..6,12``."""
    ranges = [_integers(entry, "each degree") for entry in _entries(text, "degrees")]
    limits._require("table_rows", sum(map(len, ranges)), "the list of degrees")
    return [value for values in ranges for value in values]


def weights(words: Sequence[str]) -> tuple[int, ...]:
    """Read one vector, which the shell may have split into several words."""
    return tuple(_positive(_integer(entry, "each weight")) for entry in _weight_entries(" ".join(words)))


def weight_vectors(words: Sequence[str]) -> list[tuple[int, ...]]:
    """Read several vectors. An entry may be a range, which stands for each of its values."""
    vectors: list[tuple[int, ...]] = []
    for text in _vector_texts(words):
        ranges = [_integers(entry, "each weight") for entry in _weight_entries(text)]
        limits._require("table_rows", len(vectors) + math.prod(map(len, ranges)), "the list of weights")
        vectors += [tuple(map(_positive, vector)) for vector in product(*ranges)]
    return vectors


def _weight_entries(text: str) -> list[str]:
    """Geometers write P(1^3, 2) for P(1, 1, 1, 2), so a power is never read in silence."""
    entries = _entries(text, "weights")
    for power in _POWER.finditer(" ".join(entries)):
        base, exponent = int(power[1]), int(power[2])
        advice = f"to repeat a weight, write it out, as in {','.join([str(base)] * max(2, exponent))}"
        if base == 1:
            raise ValueError(f"the weight {power[0]} is ambiguous: {advice}")
        say(f"the weight {power[0]} is read as {base**exponent}; {advice}")
    return entries


def _vector_texts(words: Sequence[str]) -> list[str]:
    cleaned = [_cleaned(word) for word in words]
    if all(re.fullmatch(r"[\d.^*-]+( [\d.^*-]+)+", word) for word in cleaned):
        return cleaned
    if all(re.fullmatch(r"[\d.^*-]+", word) for word in cleaned):
        return [" ".join(cleaned)]
    text = re.sub(r"^\[ ?(?=P?[(\[])(.*)\]$", r"\1", " ".join(cleaned))
    bracketed = r"P?[(\[{][^()\[\]{}]*[)\]}]"
    bare = rf"[\d.^*+-]+(?: ?[{',' if ',' in text else ';'}:] ?[\d.^*+-]+)+"
    if re.sub(f"{bracketed}|{bare}", "", text).strip(" ,;") or not re.search(r"\d", text):
        raise ValueError(f"the weights must be vectors of integers such as 1,1,2 1,2,3, not {text!r}")
    return re.findall(f"{bracketed}|{bare}", text)


def _entries(text: str, name: str) -> list[str]:
    """Return the entries of a list, in brackets or not, with commas, semicolons, colons or spaces between."""
    inner = re.sub(r"^(?:[wqd] *= *)?(?:(?:P|mathbb *\{?P\}?) *(?=[(\[{]))?", "", _cleaned(text))
    if inner[:1] in _CLOSING and inner[-1] == _CLOSING[inner[0]]:
        inner = inner[1:-1].strip().removesuffix(",")
    # A colon between ranges or degrees could as well mean a range.
    separators = ",;:" if name == "weights" else ",;"
    entries = re.split(rf" ?[{separators}] ?| ", re.sub(r" ?(\.\.+) ?", r"\1", inner.strip()))
    # In "2,3,5 30 10" a number too many would otherwise become a weight.
    is_mixed = re.search(r"\d \d", inner) and re.search(f"[{separators}]", inner)
    if is_mixed or not all(entries):
        example = "2,3,5" if name == "weights" else "2..5,9"
        raise ValueError(f"the {name} must be a list such as {example}, not {text!r}")
    return entries


def _integers(entry: str, name: str) -> range:
    found = _RANGE.fullmatch(entry)
    ends = [_integer(end, name) for end in (found.groups() if found else (entry, entry))]
    return _range(ends[0], ends[1], entry)


def _range(first: int, last: int, text: str) -> range:
    if last < first:
        raise ValueError(f"a range must not end before it starts, as {text!r} does")
    limits._require("table_rows", last - first + 1, f"the range {text}")
    return range(first, last + 1)


def _integer(text: str, name: str) -> int:
    if found := _POWER.fullmatch(text):
        return int(found[1]) ** int(found[2])
    if not re.fullmatch(r"[+-]?\d{1,1000}", text):
        raise ValueError(f"{name} must be an integer, not {text!r}")
    return int(text)


def _positive(weight: int) -> int:
    if weight < 1:
        raise ValueError(f"each weight must be at least 1, not {weight}")
    return weight


def _cleaned(text: str) -> str:
    return " ".join(text.translate(_PASTED).split())
