"""The minimum distance and the generalized Hamming weights."""

from __future__ import annotations

from typing import Any

from ... import limits
from ..._arrays import to_vector
from ..._compat import code_for_gap
from ..._validation import as_integer, as_list
from ...hamming.problems import exact_weights, problem_of, settled_weights
from ...hamming.rules import wei_dual
from ...search import clock
from ..descriptions import describe
from .arguments import as_options, as_rank, as_ranks, as_seconds, as_timeout, as_weighed, uses_theory
from .bounds import HierarchyBounds

# isort: split
from sage.rings.integer import Integer


def minimum_distance(code: Any, algorithm: str | None = None, **options: Any) -> Any:
    """
    Return the least weight of a non-zero codeword.

    INPUT:

    - ``code`` -- non-zero linear code
    - ``algorithm`` -- as for :func:`weight_hierarchy`; ``"gap"`` and ``"guava"`` are passed on to Sage
    - ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as for :func:`weight_hierarchy`

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, minimum_distance
        sage: WPRMCode(GF(4), (2, 3, 5), 30).minimum_distance()
        2
        sage: minimum_distance(codes.GolayCode(GF(2)))
        8

    A formula needs no matrix::

        sage: WPRMCode(GF(65536), (1, 2, 3), 100).minimum_distance()
        4291756032
    """
    theory, checked = uses_theory(algorithm, "gap", "guava"), as_options(options)
    code = _with_words(code)
    if algorithm in ("gap", "guava"):
        return code_for_gap(code).minimum_distance(algorithm=algorithm)
    return Integer(exact_weights(describe(code), [1], theory, checked)[0])


def minimum_weight_codeword(code: Any, algorithm: str | None = None, **options: Any) -> Any:
    """
    Return a non-zero codeword of least weight. The options are those of :func:`weight_hierarchy`.

    EXAMPLES:

    A form of degree 6 on `P(1, 2, 3)` over `F_5` has at most 16 zeros::

        sage: from sage_wprm import WPRMCode
        sage: C = WPRMCode(GF(5), (1, 2, 3), 6)
        sage: f = C.to_polynomial(C.minimum_weight_codeword())
        sage: sum(f(*point) == 0 for point in C.evaluation_points())
        16
    """
    theory, checked = uses_theory(algorithm), as_options(options)
    code = _with_words(code)
    problem = problem_of(describe(code), theory)
    settled_weights(problem, [1], checked)
    return to_vector(code.base_field(), problem.profile.witness(1)[0])


def generalized_hamming_weight(code: Any, r: Any, algorithm: str | None = None, **options: Any) -> Any:
    """
    Return `d_r`, the least size of the support of a subcode of dimension ``r``.

    The options are those of :func:`weight_hierarchy`.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, generalized_hamming_weight
        sage: WPRMCode(GF(4), (2, 3, 5), 30).generalized_hamming_weight(12)
        14
        sage: generalized_hamming_weight(codes.GolayCode(GF(2)), 2)
        12
    """
    theory, checked = uses_theory(algorithm), as_options(options)
    described = describe(as_weighed(code))
    return Integer(exact_weights(described, [as_rank(r, described.dimension)], theory, checked)[0])


def weight_hierarchy(code: Any, algorithm: str | None = None, **options: Any) -> tuple[Any, ...]:
    r"""
    Return the generalized Hamming weights `(d_1, \dots, d_k)`.

    They come from formulas, from bounds that meet, or from an exhaustive search, which may be long. For
    proved intervals within a time budget, use :func:`hierarchy_bounds`. After Ctrl-C, what was proved is kept
    with the code.

    INPUT:

    - ``code`` -- linear code, or a generator matrix
    - ``algorithm`` -- ``None`` (default) uses all that is known about the code; ``"search"`` uses no formula
      or bound of its family
    - ``threads`` -- positive integer (default: the cores that the process may use)
    - ``progress`` -- whether to show a progress bar (default: for long work in a terminal or a notebook)
    - ``executor`` -- a ``concurrent.futures.Executor`` or a Dask client, to run the work units on
    - ``checkpoint`` -- path of a file that keeps the state of the search; the same call goes on from it
    - ``automorphisms`` -- permutations of the positions that keep the code, to shorten the search; they are
      checked against the matrix

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, weight_hierarchy
        sage: WPRMCode(GF(4), (2, 3, 5), 30).weight_hierarchy()
        (2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15, 16, 19, 20, 21)
        sage: weight_hierarchy(codes.GolayCode(GF(2)))
        (8, 12, 14, 15, 16, 18, 19, 20, 21, 22, 23, 24)
    """
    theory, checked = uses_theory(algorithm), as_options(options)
    described = describe(as_weighed(code))
    return tuple(map(Integer, exact_weights(described, range(1, described.dimension + 1), theory, checked)))


def hierarchy_bounds(
    code: Any,
    seconds: Any = 0,
    *,
    ranks: Any = None,
    timeout: Any = None,
    algorithm: str | None = None,
    **options: Any,
) -> HierarchyBounds:
    """
    Return proved bounds on all generalized Hamming weights, with their reasons and witnesses.

    A second call goes on from the first.

    INPUT:

    - ``code`` -- linear code, or a generator matrix
    - ``seconds`` -- (default: 0) the budget for search, which starts after the theory
    - ``ranks`` -- the values of `r` to work on (default: all); the others keep the bounds found on the way
    - ``timeout`` -- a limit in seconds on the whole call, theory included
    - ``algorithm``, ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`weight_hierarchy`

    OUTPUT: a :class:`HierarchyBounds`

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, hierarchy_bounds
        sage: bounds = hierarchy_bounds(WPRMCode(GF(16), (1, 2, 3), 20))
        sage: bounds.is_exact(), bounds.lower[:5]
        (True, (112, 127, 128, 143, 144))
        sage: hierarchy_bounds(codes.GolayCode(GF(3)), seconds=10).upper
        (6, 8, 9, 10, 11, 12)
    """
    theory, checked, seconds = uses_theory(algorithm), as_options(options), as_seconds(seconds)
    with clock.time_limit(as_timeout(timeout)):
        with clock.unhurried():  # There are no intervals without the matrix.
            described = describe(code := as_weighed(code))
            wanted, problem = as_ranks(ranks, described.dimension), problem_of(described, theory)
        return HierarchyBounds._of(code, None, problem.settle_with_reasons(wanted, checked, seconds))


def wei_duality(hierarchy: Any, length: Any) -> tuple[Any, ...]:
    r"""
    Return the weight hierarchy of the dual of a code with this hierarchy and length.

    The numbers `d_r(C)` and `n + 1 - d_s(C^\perp)` together are `1, \dots, n`.

    EXAMPLES::

        sage: from sage_wprm import wei_duality
        sage: wei_duality((3, 5, 6, 7), 7)
        (4, 6, 7)
    """
    n = as_integer(length, "length", minimum=0)
    weights = [as_integer(d, "a weight in hierarchy") for d in as_list(hierarchy, "hierarchy", "integers")]
    if not all(map(int.__lt__, [0, *weights], [*weights, n + 1])):
        raise ValueError(
            f"hierarchy must increase strictly from 1 to at most the length {n}, not {hierarchy}"
        )
    limits._require("monomials", n, "the weight hierarchy")
    return tuple(map(Integer, wei_dual(weights, n)[1:]))


def _with_words(value: Any) -> Any:
    if describe(code := as_weighed(value)).dimension == 0:
        raise ValueError("code must have a non-zero codeword: the zero code has no minimum distance")
    return code
