"""Encoders, from vectors and from polynomials."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _pickles
from .._arrays import from_elements, to_elements, to_matrix, to_vector
from .._validation import as_word
from ..geometry.evaluation import evaluate_monomials
from ..geometry.rings import from_terms, terms_of
from ..geometry.weights import Exponent
from ..search import linear
from ..search.field import Array
from .descriptions import Described

# isort: split
from sage.coding.encoder import Encoder
from sage.misc.cachefunc import cached_method


class WithPolynomials(Described):
    """A code whose words are values of polynomials: those of ``_monomial_code()``, which holds it."""

    def _monomial_code(self) -> Any:
        return self


class _ArrayEncoder(Encoder):
    _style: str
    _needs: type

    def __init__(self, code: Any) -> None:
        if not isinstance(code, self._needs):
            raise ValueError(f"code must be a code of sage_wprm with a {self._style} encoder, not {code!r}")
        super().__init__(code)

    def __eq__(self, other: object) -> bool:
        if not (isinstance(other, type(self)) and self.code() == other.code()):
            return False
        return self.message_space() == other.message_space() and (
            self.code() is other.code()
            or np.array_equal(self.code()._description.matrix, other.code()._description.matrix)
        )

    def __hash__(self) -> int:
        return hash((self._style, self.code()))

    def __reduce__(self) -> _pickles.Reduction:
        name = next(name for name, cls in self.code()._registered_encoders.items() if cls is type(self))
        return _pickles.call(".encoder", self.code(), name)

    def _repr_(self) -> str:
        return f"{self._style.capitalize()} encoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._style.capitalize()} encoder for }}{self.code()._latex_()}"

    def _message(self, codeword: Array) -> Any:
        raise NotImplementedError

    def unencode(self, c: Any, nocheck: bool = False) -> Any:
        """
        Return the message of the codeword ``c``. With ``nocheck``, do not check that it is one.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(3), (1, 2), 2)
            sage: C.unencode([1, 2, 0, 1]), C.unencode([1, 2, 0, 1], "EvaluationPolynomial")
            ((1, 1), x0^2 + x1)
        """
        code = self.code()
        row = (
            as_word(c, "codeword", code.base_field(), code.length())[None]
            if nocheck
            else code._as_codeword(c)
        )
        return self._message(row)

    def unencode_nocheck(self, c: Any) -> Any:
        """
        Return the message of the codeword that agrees with ``c`` on the information set.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).encoder().unencode_nocheck([1, 2, 0, 0])
            (1, 1)
        """
        return self.unencode(c, nocheck=True)


class VectorEncoder(_ArrayEncoder):
    """
    The default encoder, which multiplies a vector by the generator matrix.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(3), (1, 2), 2).encoder()
        Vector encoder for [4, 2] weighted projective Reed-Muller code of degree 2 on P(1, 2) over GF(3)
    """

    _style, _needs = "vector", Described

    def _message(self, codeword: Array) -> Any:
        return to_vector(self.code().base_field(), self.code()._description.messages(codeword)[0])

    @cached_method
    def generator_matrix(self) -> Any:
        """
        Return the generator matrix, which has full rank and is immutable.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).encoder().generator_matrix()
            [1 1 1 0]
            [0 1 2 1]
        """
        generator = to_matrix(self.code().base_field(), self.code()._description.matrix)
        generator.set_immutable()
        return generator

    def encode(self, word: Any) -> Any:
        """
        Return the codeword of a message.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).encode([1, 1])
            (1, 2, 0, 1)
        """
        code = self.code()
        if hasattr(word, "monomials") and hasattr(word, "exponents") and isinstance(code, WithPolynomials):
            raise TypeError(
                f"the message must be a vector, not {word}: from_polynomial() encodes polynomials"
            )
        message = as_word(word, "the message", code.base_field(), code.dimension())
        return to_vector(
            code.base_field(),
            linear.matmul(code._description.field, message[None], code._description.matrix)[0],
        )


class PolynomialEncoder(_ArrayEncoder):
    """
    The encoder that evaluates a polynomial. Unencoding gives a combination of the code's ``monomials()``.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(3), (1, 2), 2).encoder("EvaluationPolynomial")
        Polynomial encoder for [4, 2] weighted projective Reed-Muller code of degree 2 on P(1, 2) over GF(3)
    """

    _style, _needs = "polynomial", WithPolynomials

    def _message(self, codeword: Array) -> Any:
        code = self.code()._monomial_code()._description
        coefficients = to_elements(self.code().base_field(), code.messages(codeword)[0])
        return from_terms(self.message_space(), dict(zip(code.exponents, coefficients, strict=True)))

    def message_space(self) -> Any:
        """
        Return the polynomial ring.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(3), (1, 2), 2).encoder("EvaluationPolynomial").message_space()
            Multivariate Polynomial Ring in x0, x1 over Finite Field of size 3
        """
        return self.code().polynomial_ring()

    def encode(self, word: Any) -> Any:
        """
        Return the values of a polynomial, which must have the degree of the code.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: E = WPRMCode(GF(3), (1, 2), 2).encoder("EvaluationPolynomial")
            sage: x0, x1 = E.message_space().gens()
            sage: E(x0^2 + x1)
            (1, 2, 0, 1)
            sage: E(x0 + x1)
            Traceback (most recent call last):
            ...
            ValueError: the polynomial must be homogeneous of weighted degree 2, but has the monomial x0
        """
        return to_vector(
            self.code().base_field(), values_of(self.code(), terms_in(self.code(), word, "the polynomial"))
        )


def terms_in(code: Any, polynomial: Any, name: str) -> dict[Exponent, Any]:
    """Return the terms of a polynomial, whose values must be a codeword."""
    ring, monomials = code.polynomial_ring(), code._monomial_code()
    terms = terms_of(ring, polynomial, name)
    for exponent in terms:
        if condition := monomials._description.broken_condition(exponent):
            raise ValueError(f"{name} must {condition}, but has the monomial {ring({exponent: 1})}")
    if monomials is not code and not code._description.holds(values_of(code, terms)[None]):
        raise ValueError(f"{name} must be a combination of the polynomials of the code, not {polynomial}")
    return terms


def values_of(code: Any, terms: dict[Exponent, Any]) -> Array:
    monomials = code._monomial_code()._description
    values = evaluate_monomials(monomials.field, list(terms), monomials.points)
    coefficients = from_elements(code.base_field(), list(terms.values()))
    return linear.matmul(monomials.field, coefficients[None], values)[0]
