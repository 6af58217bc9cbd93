r"""
Weights relative to a subcode.

For `C' \subset C`, the relative weight `M_r(C, C')` is the least size of the support of a subcode of `C` that
has dimension `r` and meets `C'` in zero.
"""

from __future__ import annotations

from typing import Any

from ...hamming.problem import Problem
from ...hamming.problems import relative_problem_of, settled_weights
from ...search import clock
from ..descriptions import describe
from .arguments import (
    as_options,
    as_rank,
    as_ranks,
    as_seconds,
    as_timeout,
    as_weighed,
    nested_basis,
    uses_theory,
)
from .bounds import HierarchyBounds

# isort: split
from sage.rings.integer import Integer


def relative_generalized_hamming_weight(
    code: Any, subcode: Any, r: Any, algorithm: str | None = None, **options: Any
) -> Any:
    """
    Return the least support of an ``r``-dimensional subcode of ``code`` that meets ``subcode`` in zero.

    The options are those of :func:`weight_hierarchy`.

    EXAMPLES::

        sage: from sage_wprm import WRMCode
        sage: C, D = WRMCode(GF(5), (1, 1), 2), WRMCode(GF(5), (1, 1), 1)
        sage: C.relative_generalized_hamming_weight(D, 3), C.generalized_hamming_weight(3)
        (22, 20)
    """
    theory, checked = uses_theory(algorithm), as_options(options)
    problem = _problem(as_weighed(code), as_weighed(subcode, "subcode"), theory)
    return Integer(
        settled_weights(problem, [as_rank(r, problem.profile.dimension, relative=True)], checked)[0]
    )


def relative_weight_hierarchy(
    code: Any, subcode: Any, algorithm: str | None = None, **options: Any
) -> tuple[Any, ...]:
    """
    Return the weights of ``code`` relative to ``subcode``, for `r` from 1 to its codimension.

    The options are those of :func:`weight_hierarchy`.

    EXAMPLES::

        sage: from sage_wprm import relative_weight_hierarchy
        sage: relative_weight_hierarchy(codes.ReedMullerCode(GF(5), 2, 2), codes.ReedMullerCode(GF(5), 1, 2))
        (15, 19, 22)
    """
    theory, checked = uses_theory(algorithm), as_options(options)
    problem = _problem(as_weighed(code), as_weighed(subcode, "subcode"), theory)
    return tuple(map(Integer, settled_weights(problem, range(1, problem.profile.dimension + 1), checked)))


def relative_hierarchy_bounds(
    code: Any,
    subcode: Any,
    seconds: Any = 0,
    *,
    ranks: Any = None,
    timeout: Any = None,
    algorithm: str | None = None,
    **options: Any,
) -> HierarchyBounds:
    """
    Return proved bounds on the weights relative to ``subcode``. The rest is as in :func:`hierarchy_bounds`.

    EXAMPLES::

        sage: from sage_wprm import WRMCode
        sage: C, D = WRMCode(GF(5), (1, 1), 2), WRMCode(GF(5), (1, 1), 1)
        sage: C.relative_hierarchy_bounds(D, seconds=10).lower
        (15, 19, 22)
    """
    theory, checked, seconds = uses_theory(algorithm), as_options(options), as_seconds(seconds)
    with clock.time_limit(as_timeout(timeout)):
        with clock.unhurried():
            code, subcode = as_weighed(code), as_weighed(subcode, "subcode")
            problem = _problem(code, subcode, theory)
        wanted = as_ranks(ranks, problem.profile.dimension, relative=True)
        return HierarchyBounds._of(code, subcode, problem.settle_with_reasons(wanted, checked, seconds))


def _problem(code: Any, subcode: Any, theory: bool) -> Problem:
    return relative_problem_of(describe(code), *nested_basis(code, subcode), theory)
