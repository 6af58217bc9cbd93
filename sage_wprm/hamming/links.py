"""
What passes to a code from the codes that it was made from: lower bounds, witnesses and automorphisms.

Each kind of step is one ``Link``. The manual's chapter on derived codes proves the bounds.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ..constructions.derived import Equivalent, Extended, Punctured, Shortened
from ..constructions.description import Description
from ..constructions.evaluation import Restricted
from ..constructions.subfield import Subfield
from ..search import linear, symmetry
from ..search.field import Array
from .family import Columns
from .lower import Bound, LowerBounds

# For more deleted positions than this, seldom does an automorphism fix each of them.
_MOST_FIXED = 8

Permutations = Callable[[], list[Array]]


class Link:
    """The step from ``parent`` to a subcode: the weights can only rise, and the positions stay."""

    theorem, wording, is_dual = "subcode", "{} of the larger code", False

    def __init__(self, code: Description, parent: Description) -> None:
        self.code, self.parent = code, parent

    def bounds(self, known: LowerBounds) -> Iterator[Bound]:
        """Yield what follows for the code from these bounds on the parent, one bound for each reason."""
        for reason, values, *_ in known.by_reason(self.parent.dimension):
            text, passed = self.wording.format(reason), self.values(values)
            yield Bound(text, passed, self.is_dual, self.theorem, (known,), about=self.parent)

    def values(self, values: Sequence[int]) -> Sequence[int]:
        return values[: self.code.dimension]

    def order(self, order: Columns) -> Columns:
        """Return the columns of the code that stand for these columns of the parent."""
        return order

    def symmetries(self, candidates: Permutations, group: Permutations) -> list[Array]:
        """Return candidates, from those of the parent, or from its ``group`` of checked ones."""
        return candidates()


class SubfieldLink(Link):
    theorem = "subfield"


class DualLink(Link):
    """Wei duality. The complement of a large flat is the support of a subcode of the dual."""

    theorem, wording, is_dual = "dual", "{}", True

    def values(self, values: Sequence[int]) -> Sequence[int]:
        return values

    def order(self, order: Columns) -> Columns:
        return [*linear.complement(order, self.code.length).tolist(), *order[::-1]]


class ExtensionLink(Link):
    theorem, wording = "extended", "{} before the extension"

    def values(self, values: Sequence[int]) -> Sequence[int]:
        if self.code.field.order > 2:
            return values
        return [values[0] + values[0] % 2, *values[1:]]  # All weights are even.

    def symmetries(self, candidates: Permutations, group: Permutations) -> list[Array]:
        return [np.append(permutation, self.parent.length) for permutation in candidates()]


class SelectionLink(Link):
    """The positions of the code are those of the parent in ``kept``."""

    def __init__(self, code: Description, parent: Description, kept: Array) -> None:
        super().__init__(code, parent)
        self.kept, self.deleted = kept, linear.complement(kept, parent.length)
        self._places = np.full(parent.length, -1)
        self._places[kept] = np.arange(len(kept))

    def order(self, order: Columns) -> Columns:
        places = self._places[np.asarray(order, dtype=np.intp)]
        return places[places >= 0].tolist()

    def symmetries(self, candidates: Permutations, group: Permutations) -> list[Array]:
        found = candidates()
        if 0 < len(self.deleted) <= _MOST_FIXED:
            fixing, rng = group(), random.Random(0)
            for position in self.deleted.tolist():
                fixing = fixing and symmetry.stabilizer(fixing, position, rng)
            found = [*found, *fixing]
        moved = (self._places[permutation[self.kept]] for permutation in found)
        return [permutation for permutation in moved if permutation.min() >= 0]


class EquivalenceLink(SelectionLink):
    theorem, wording = "equivalent", "{} of an equivalent code"


class ShorteningLink(SelectionLink):
    theorem, wording = "shortened", "{} before the shortening"


class PuncturingLink(SelectionLink):
    """A subcode comes from one of the parent that also holds the words that were lost."""

    theorem, wording = "punctured", "{} before the puncturing"

    def values(self, values: Sequence[int]) -> Sequence[int]:
        lost = self.parent.dimension - self.code.dimension
        erased = int(self.parent.support_mask()[self.deleted].sum())
        return [max(0, value - erased) for value in values[lost:]]


def links_of(code: Description) -> list[Link]:
    """Return the steps that lead to this code."""
    links: list[Link] = []
    match code:
        case Punctured() | Restricted():
            links.append(PuncturingLink(code, code.parent, code.kept))
        case Shortened():
            links.append(ShorteningLink(code, code.parent, code.kept))
        case Extended():
            links.append(ExtensionLink(code, code.parent))
        case Equivalent():
            links.append(EquivalenceLink(code, code.parent, code.positions))
        case Subfield():
            links.append(SubfieldLink(code, code.parent))
    links += [Link(code, larger) for larger in code.supercodes]
    if code.dual_of is not None:
        links.append(DualLink(code, code.dual_of))
    return links
