"""Maps that permute the positions of a code and scale them."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _pickles
from .._arrays import to_array, to_elements, to_vector
from .._validation import as_word
from ..constructions.derived import Equivalent, as_automorphism
from ..hamming.theory import group_of

# isort: split
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject


class MonomialEquivalence(SageObject):
    """
    The map that sends a word ``c`` to the word with the entries ``multipliers()[j] * c[positions()[j]]``.

    An automorphism may first raise each entry to a :meth:`power`.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: C, D = (WPRMCode(GF(5), (1, 2, 3), 6, representatives=r) for r in ("standard", "recursive"))
        sage: phi = C.equivalence_to(D); phi
        Monomial equivalence between two [31, 7] codes over GF(5)
        sage: c = C.random_element()
        sage: D.to_polynomial(phi(c)) == C.to_polynomial(c)
        True
    """

    def __init__(self, domain: Any, codomain: Any, image: Equivalent) -> None:
        self._domain, self._codomain, self._image = domain, codomain, image
        self._positions, self._multipliers = image.positions, image.multipliers

    def __call__(self, word: Any) -> Any:
        field = self._domain.base_field()
        entries = as_word(word, "word", field, len(self._positions))
        return to_vector(field, self._image.images(entries[None])[0])

    __mul__ = __call__

    def __invert__(self) -> MonomialEquivalence:
        return self.inverse()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MonomialEquivalence) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> _pickles.Reduction:
        multipliers = _pickles.stored_matrix(self._domain.base_field(), self._multipliers[None])
        parts = self._positions.tolist(), multipliers, self._image.power
        return _pickles.call("equivalence", self._domain, self._codomain, *parts)

    def _identity(self) -> tuple[Any, ...]:
        return (
            self._domain,
            tuple(self._positions.tolist()),
            tuple(self._multipliers.tolist()),
            self._image.power,
        )

    def _repr_(self) -> str:
        code, field = self._domain._parameters(), f"GF({self._image.field.order})"
        if self._domain is not self._codomain:
            return f"Monomial equivalence between two {code} codes over {field}"
        kind = "Semimonomial" if self._image.power > 1 else "Monomial"
        return f"{kind} automorphism of a {code} code over {field}"

    def _latex_(self) -> str:
        return rf"{self._domain._latex_()} \xrightarrow{{\sim}} {self._codomain._latex_()}"

    def positions(self) -> tuple[Any, ...]:
        """
        Return, for each position of the image, the position that it comes from.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C, D = (WPRMCode(GF(3), (1, 2), 2, representatives=r) for r in ("standard", "recursive"))
            sage: C.equivalence_to(D).positions()
            (1, 2, 0, 3)
        """
        return tuple(map(Integer, self._positions.tolist()))

    def multipliers(self) -> Any:
        """
        Return, for each position of the image, its non-zero multiplier.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C, D = (WPRMCode(GF(3), (1, 2), 2, representatives=r) for r in ("standard", "recursive"))
            sage: C.equivalence_to(D).multipliers()
            (1, 1, 1, 1)
        """
        return to_vector(self._domain.base_field(), self._multipliers)

    def power(self) -> Any:
        """
        Return the power of the characteristic to which the entries are raised. For a linear map it is 1.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: sorted({g.power() for g in WPRMCode(GF(4), (1, 1, 1), 1).known_automorphisms()})
            [1, 2]
        """
        return Integer(self._image.power)

    def matrix(self) -> Any:
        """
        Return the sparse monomial matrix ``M`` that sends ``c``, raised to the :meth:`power`, to ``c * M``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C, D = (WPRMCode(GF(3), (1, 2), 2, representatives=r) for r in ("standard", "recursive"))
            sage: C.generator_matrix() * C.equivalence_to(D).matrix() == D.generator_matrix()
            True
        """
        field, length = self._domain.base_field(), len(self._positions)
        places = zip(self._positions.tolist(), range(length), strict=True)
        entries = dict(zip(places, to_elements(field, self._multipliers), strict=True))
        return matrix(field, length, length, entries, sparse=True)

    def inverse(self) -> MonomialEquivalence:
        """
        Return the inverse map.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C, D = (WPRMCode(GF(3), (1, 2), 2, representatives=r) for r in ("standard", "recursive"))
            sage: C.equivalence_to(D).inverse().positions()
            (2, 0, 1, 3)
        """
        field, positions = self._image.field, np.argsort(self._positions)
        power = field.order // self._image.power if self._image.power > 1 else 1
        multipliers = field.power(self._multipliers[positions], -power)
        image = Equivalent(self._codomain._description, positions, multipliers, power)
        return MonomialEquivalence(self._codomain, self._domain, image)


def known_automorphisms(code: Any) -> tuple[MonomialEquivalence, ...]:
    description, identity = code._description, np.arange(code.length())
    moving = (positions for positions in group_of(description) if (positions != identity).any())
    return tuple(MonomialEquivalence(code, code, as_automorphism(description, p)) for p in moving)


def _restore(domain: Any, codomain: Any, positions: list[int], multipliers: Any, power: int) -> Any:
    image = Equivalent(domain._description, np.array(positions), to_array(multipliers)[0], power)
    return MonomialEquivalence(domain, codomain, image)
