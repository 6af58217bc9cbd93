r"""
Quantum codes from linear codes.

Two codes `C_1, C_2 \subseteq F_q^n` with generator matrices `G_1, G_2` give an entanglement-assisted
`[[n, n - k_1 - k_2 + c, d_z/d_x; c]]_q` code, where `c` is the rank of `G_1 G_2^T`, and `d_z` and `d_x` are
the least weights in `C_1^\perp \setminus C_2` and `C_2^\perp \setminus C_1`. The case `c = 0` is the CSS
construction. The Hermitian construction has the `c` and the `d_z` of a code over `F_{q^2}` and its conjugate.
"""

from __future__ import annotations

import math
import time
import warnings
from functools import cached_property
from typing import Any

import numpy as np

from .. import _pickles
from .._arrays import to_matrix, to_vector
from .._validation import as_code, as_integer, as_matching_code
from ..codes.descriptions import describe, own_code, wrap
from ..codes.weights.arguments import as_options, as_seconds, as_timeout, uses_theory
from ..constructions.derived import conjugate, rescaled
from ..constructions.description import Description, HypothesisError
from ..constructions.scalings import euclidean_scaling, hermitian_scaling
from ..hamming.control import Options
from ..limits import SizeLimitError
from ..search import clock, linear
from ..search.field import Array
from .intervals import Interval
from .logical_errors import LogicalErrors, least_distance

# isort: split
from sage.misc.latex import latex
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

# Printing must not hang, so it searches this long for the distances, and as long again for the purity.
_PRINT_SECONDS = 0.5
_PRINT_TIMEOUT = 20.0


def entanglement_assisted_parameters(
    C1: Any, C2: Any = None, entanglement: Any = None, **options: Any
) -> CSSParameters:
    r"""
    Return the parameters of the entanglement-assisted quantum code of two linear codes.

    INPUT:

    - ``C1`` -- linear code, whose words are the checks of type `X`
    - ``C2`` -- linear code with the same field and length, for type `Z` (default: ``C1``)
    - ``entanglement`` -- a number of pairs: the positions of ``C1`` are then rescaled so as to need that
      many. A ``ValueError`` says whether there is no such scaling, or whether none was found.
    - ``algorithm``, ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`~sage_wprm.weight_hierarchy`, for the later searches; each adds a suffix to ``checkpoint``

    OUTPUT: a :class:`~sage_wprm.CSSParameters`. Its distances are computed when they are first asked for.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, entanglement_assisted_parameters
        sage: C = WPRMCode(GF(5), (1, 1, 1), 1)
        sage: Q = entanglement_assisted_parameters(C, C.with_degree(5)); Q
        [[31, 9, 3/15; 2]]_5 (pure)
        sage: Q.length, Q.dimension, Q.distances, Q.entanglement
        (31, 9, (3, 15), 2)
        sage: C = WPRMCode(GF(8), (1, 1, 1), 1)
        sage: entanglement_assisted_parameters(C.with_degree(4), C, entanglement=0)
        [[73, 55, 6/3; 0]]_8 (pure)
    """
    as_code(C1, "C1")
    C2 = C1 if C2 is None else as_matching_code(C2, "C2", C1)
    if entanglement is not None:
        C1 = _rescaled(
            C1, euclidean_scaling(describe(C1), describe(C2), as_integer(entanglement, "entanglement"))
        )
    return CSSParameters(C1, C2, options)


def css_parameters(C1: Any, C2: Any = None, **options: Any) -> CSSParameters:
    r"""
    Return the parameters of the CSS code of two orthogonal codes, which needs no entanglement.

    The arguments are those of :func:`entanglement_assisted_parameters`. For nested codes
    `D_2 \subseteq D_1`, pass the dual of `D_1`, and `D_2`; it warns if it seems to have got those two.

    EXAMPLES:

    Steane's code::

        sage: from sage_wprm import WPRMCode, css_parameters
        sage: css_parameters(WPRMCode(GF(2), (1, 1, 1), 1))
        [[7, 1, 3/3; 0]]_2 (pure)
        sage: css_parameters(WPRMCode(GF(4), (1, 1, 1), 1))
        Traceback (most recent call last):
        ...
        HypothesisError: the CSS construction needs C2 to lie in the dual of C1, but their products have rank
        1; entanglement_assisted_parameters takes any two codes
    """
    found = entanglement_assisted_parameters(C1, C2, **options)
    if found.entanglement:
        raise HypothesisError(
            f"the CSS construction needs C2 to lie in the dual of C1, but their products have rank "
            f"{found.entanglement}; entanglement_assisted_parameters takes any two codes"
        )
    small, large = sorted(map(describe, found.codes()), key=lambda code: code.dimension)
    if found.dimension == 0 and 0 < small.dimension < large.dimension and large.holds(small.matrix):
        warnings.warn(
            f"C1 and C2 are taken as the checks of the two types, which leaves dimension 0. For the code of "
            f"dimension {large.dimension - small.dimension} of these nested codes, pass the dual of the "
            f"larger one, and the smaller one",
            stacklevel=2,
        )
    return found


def hermitian_parameters(code: Any, entanglement: Any = None, **options: Any) -> HermitianParameters:
    r"""
    Return the parameters of the quantum code over `F_q` of a linear code `C` over `F_{q^2}`.

    It needs no entanglement exactly when `C` is self-orthogonal for the product `\sum u_i v_i^q`. The other
    arguments are those of :func:`entanglement_assisted_parameters`.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, hermitian_parameters
        sage: hermitian_parameters(WPRMCode(GF(4), (1, 1), 1))
        [[5, 1, 3; 0]]_2 (pure)
        sage: hermitian_parameters(WPRMCode(GF(9), (1, 1, 1), 2))
        [[91, 79, 4; 0]]_3 (pure)
        sage: hermitian_parameters(WPRMCode(GF(16), (1, 1, 1), 1), entanglement=0)
        [[273, 267, 3; 0]]_4 (pure)
    """
    field = as_code(code).base_field()
    if field.degree() % 2:
        raise ValueError(
            f"the Hermitian construction needs a field whose order is a square, not {field.order()}"
        )
    if entanglement is not None:
        code = _rescaled(code, hermitian_scaling(describe(code), as_integer(entanglement, "entanglement")))
    return HermitianParameters(code, options)


class QuantumParameters(SageObject):
    r"""
    The parameters of a quantum code: ``length``, ``dimension``, ``entanglement``, ``field_order`` and
    :attr:`distances`.

    Printing it applies the theory and searches for a second at most. An open distance is ``lower..upper``.

    EXAMPLES::

        sage: from sage_wprm import css_parameters
        sage: Q = css_parameters(codes.GolayCode(GF(2), extended=False).dual_code()); Q
        [[23, 1, 7/7; 0]]_2 (pure)
        sage: latex(Q)
        [\![23, 1, 7/7; 0]\!]_{2}
    """

    _constructor: str
    _codes: tuple[Any, ...]
    _errors: tuple[LogicalErrors, ...]

    def __init__(self, first: Description, second: Description, order: int, options: dict[str, Any]) -> None:
        self._theory = uses_theory(options.get("algorithm"))
        self._options = as_options({name: value for name, value in options.items() if name != "algorithm"})
        self._first, self._second, self._field = first, second, first.field
        self.field_order, self.length = Integer(order), Integer(first.length)
        self.entanglement = Integer(linear.rank(self._field, self._products()))
        self.dimension = self.length - first.dimension - second.dimension + self.entanglement

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call(self._constructor, *self._codes)

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and list(map(own_code, self._codes)) == list(
            map(own_code, other._codes)
        )

    def __hash__(self) -> int:
        return hash((self.field_order, self.length, self.dimension, self.entanglement))

    def _repr_(self) -> str:
        bounds, is_pure = self._glance()
        distances = "/".join("?" if bound is None else str(bound) for bound in bounds)
        purity = {True: "pure", False: "impure", None: "purity not settled"}[is_pure]
        return f"[[{self._entries(distances)}]]_{self.field_order} ({purity})"

    def _latex_(self) -> str:
        shown = ("?" if b is None else str(latex(b.lower if b.is_exact() else b)) for b in self._glance()[0])
        return rf"[\![{self._entries('/'.join(shown))}]\!]_{{{self.field_order}}}"

    def _entries(self, distances: str) -> str:
        return f"{self.length}, {self.dimension}, {distances}; {self.entanglement}"

    def _glance(self) -> tuple[tuple[Interval | None, ...], bool | None]:
        # The executor may be closed by now, and printing should write no file.
        # The executor may be closed by now, and printing should write no file.
        options = Options(threads=self._options.threads, progress=False)
        try:
            with clock.time_limit(_PRINT_TIMEOUT):
                return self._distances(_PRINT_SECONDS, options), self._purity(_PRINT_SECONDS, options)
        except SizeLimitError:
            return (None,) * len(self._errors), None

    def _errors_of(self, checks: Description, harmless: Description, name: str) -> LogicalErrors:
        return LogicalErrors(
            checks, harmless, name, bool(self.dimension), self._theory, self._options.threads
        )

    def _products(self) -> Array:
        return linear.matmul(self._field, self._first.matrix, self._second.matrix.T)

    def _distances(self, seconds: float, options: Options) -> tuple[Interval, ...]:
        found = {errors: errors.distance(0, options) for errors in self._errors if seconds < math.inf}
        left = [e for e in dict.fromkeys(self._errors) if e not in found or not found[e].is_exact]
        deadline = time.monotonic() + seconds
        for index, errors in enumerate(left if seconds else ()):
            share = max(0.0, deadline - time.monotonic()) / (len(left) - index)
            found[errors] = errors.distance(share, options)
        return tuple(Interval(*map(_number, found[errors])) for errors in self._errors)

    def _purity(self, seconds: float, options: Options) -> bool | None:
        kinds = dict.fromkeys(self._errors)
        # One kind may be impure by its bounds alone, while the other would take long.
        for budget in 0, seconds / len(kinds):
            answers = []
            for errors in kinds:
                answers.append(errors.is_pure(budget, options))
                if answers[-1] is False:
                    return False
        return None if None in answers else True

    @property
    def distances(self) -> tuple[Any, ...]:
        r"""
        The exact distances: `(d_z, d_x)`, or `(d,)` for the Hermitian construction.

        In dimension 0 no error acts on the code. By convention a distance is then the least weight of an
        undetected error, harmless or not, which is infinite if there is none.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, entanglement_assisted_parameters
            sage: C = WPRMCode(GF(9), (1, 1, 1), 4)
            sage: entanglement_assisted_parameters(C, C.with_degree(14)).distances
            (6, 72)
        """
        return tuple(found.lower for found in self._distances(math.inf, self._options))

    @property
    def distance(self) -> Any:
        """
        The least of the :attr:`distances`. The other one is not computed.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, hermitian_parameters
            sage: hermitian_parameters(WPRMCode(GF(4), (1, 1), 1)).distance
            3
        """
        return _number(least_distance(list(dict.fromkeys(self._errors)), self._options))

    def distance_bounds(self, seconds: Any = 0, *, timeout: Any = None) -> tuple[Interval, ...]:
        """
        Return an :class:`~sage_wprm.Interval` for each of the :attr:`distances`.

        The searches share the budget ``seconds``, which starts after the theory; ``timeout`` limits the whole
        call. A second call goes on from the first.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, entanglement_assisted_parameters
            sage: Q = entanglement_assisted_parameters(WPRMCode(GF(4), (1, 1, 1), 2))
            sage: d_z, d_x = Q.distance_bounds(seconds=5)
            sage: d_z.lower, d_z.upper
            (4, 4)
        """
        with clock.time_limit(as_timeout(timeout)):
            return self._distances(as_seconds(seconds), self._options)

    def is_pure(self, seconds: Any = None, *, timeout: Any = None) -> bool | None:
        r"""
        Return whether each distance is that of the whole dual code: no harmless error is lighter.

        With a budget of ``seconds`` or a ``timeout``, the answer is ``None`` if that is not enough.

        EXAMPLES:

        Shor's code is impure, since it has checks of weight 2::

            sage: from sage_wprm import css_parameters
            sage: pairs, ones = matrix(GF(2), [[1, 1, 0], [0, 1, 1]]), matrix(GF(2), [[1, 1, 1]])
            sage: X, Z = pairs.tensor_product(ones), identity_matrix(GF(2), 3).tensor_product(pairs)
            sage: Q = css_parameters(LinearCode(X), LinearCode(Z)); Q
            [[9, 1, 3/3; 0]]_2 (impure)
            sage: Q.is_pure()
            False
        """
        with clock.time_limit(as_timeout(timeout)):
            return self._purity(math.inf if seconds is None else as_seconds(seconds), self._options)

    def codes(self) -> tuple[Any, ...]:
        """
        Return the linear codes that give this one, after any scaling for a chosen ``entanglement``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, entanglement_assisted_parameters
            sage: C = WPRMCode(GF(5), (1, 1, 1), 1)
            sage: X, Z = entanglement_assisted_parameters(C, entanglement=0).codes()
            sage: Z == C, X.is_subcode(C.dual_code())
            (True, True)
        """
        return self._codes

    def witnesses(self) -> tuple[Any, ...]:
        """
        Return, for each distance, an error that attains its present upper bound (``None`` if it is infinite).

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, entanglement_assisted_parameters
            sage: C = WPRMCode(GF(5), (1, 1, 1), 1)
            sage: Q = entanglement_assisted_parameters(C, C.with_degree(5))
            sage: Q.distances, [error.hamming_weight() for error in Q.witnesses()]
            ((3, 15), [3, 15])
        """
        words = (errors.witness() for errors in self._errors)
        return tuple(None if word is None else to_vector(self._codes[0].base_field(), word) for word in words)


class CSSParameters(QuantumParameters):
    """
    What :func:`entanglement_assisted_parameters` and :func:`css_parameters` return.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, entanglement_assisted_parameters
        sage: entanglement_assisted_parameters(WPRMCode(GF(4), (1, 1, 1), 3).subfield_subcode(GF(2)))
        [[21, 3, 5/5; 0]]_2 (pure)
    """

    _constructor = "entanglement_assisted_parameters"

    def __init__(self, first: Any, second: Any, options: dict[str, Any]) -> None:
        self._codes = first, second
        super().__init__(describe(first), describe(second), first.base_field().order(), options)

    @cached_property
    def _errors(self) -> tuple[LogicalErrors, ...]:  # type: ignore[override]
        phase, is_symmetric = (
            self._errors_of(self._first, self._second, "z"),
            own_code(self._codes[0]) == self._codes[1],
        )
        return phase, phase if is_symmetric else self._errors_of(self._second, self._first, "x")

    def check_matrices(self) -> tuple[Any, Any]:
        """
        Return `H_X` and `H_Z`, with `H_X H_Z^T = 0`.

        Their first `n` columns are the generator matrices of the two codes. The other `c` act on the
        receiver's halves of the entangled pairs.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, css_parameters, entanglement_assisted_parameters
            sage: css_parameters(WPRMCode(GF(2), (1, 1, 1), 1)).check_matrices()[0]
            [1 1 1 1 0 0 0]
            [0 0 1 1 1 1 0]
            [0 1 0 1 0 1 1]
            sage: X, Z = entanglement_assisted_parameters(WPRMCode(GF(4), (1, 1, 1), 2)).check_matrices()
            sage: X.dimensions(), X * Z.T == 0
            ((6, 23), True)
        """
        products = self._products()
        # The products are their own pivot columns times their echelon form, which the new columns cancel.
        reduced, pivots = linear.echelon(self._field, products)
        extended = (self._first, products[:, pivots]), (self._second, self._field.negate(reduced.T))
        X, Z = (to_matrix(self._codes[0].base_field(), np.hstack([c.matrix, new])) for c, new in extended)
        return X, Z


class HermitianParameters(QuantumParameters):
    """
    What :func:`hermitian_parameters` returns. It has one distance, for errors of any kind.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, hermitian_parameters
        sage: Q = hermitian_parameters(WPRMCode(GF(4), (1, 1, 1), 1))
        sage: Q.field_order, Q.dimension, Q.distances
        (2, 15, (3,))
    """

    _constructor = "hermitian_parameters"

    def __init__(self, code: Any, options: dict[str, Any]) -> None:
        self._codes, own = (code,), describe(code)
        super().__init__(own, conjugate(own), math.isqrt(own.field.order), options)
        # These are the conjugates of the errors: the Euclidean dual is the one whose structure is known.
        self._errors = (self._errors_of(own, self._second, "h"),)

    def witnesses(self) -> tuple[Any, ...]:
        """
        Return, alone in a tuple, a word of the Hermitian dual that attains the upper bound on the distance.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode, hermitian_parameters
            sage: C = WPRMCode(GF(4), (1, 1), 1)
            sage: error, = hermitian_parameters(C).witnesses()
            sage: error.hamming_weight(), C.generator_matrix() * error.apply_map(lambda x: x^2)
            (3, (0, 0))
        """
        (word,) = super().witnesses()
        return (None if word is None else word.parent()([x**self.field_order for x in word]),)


def _rescaled(code: Any, scaling: Array) -> Any:
    return code if (scaling == 1).all() else wrap(rescaled(describe(code), scaling), own_code(code))


def _number(value: float) -> Any:
    return Infinity if value == math.inf else Integer(value)
