"""The weight hierarchies of several codes in one picture."""

from __future__ import annotations

from typing import Any

from .._validation import as_code, as_list
from ..codes.weights.absolute import hierarchy_bounds
from ..codes.weights.arguments import as_seconds, as_timeout
from ..codes.weights.bounds import HierarchyBounds, code_label
from ..pictures.hierarchies import plot_bounds
from ..pictures.labels import typeset
from ..search import clock


def plot_hierarchies(
    codes_or_bounds: Any, seconds: Any = 0, labels: Any = None, *, timeout: Any = None, **options: Any
) -> Any:
    """
    Return a picture of `d_r` against `r` for several codes, with the open intervals marked.

    INPUT:

    - ``codes_or_bounds`` -- list of linear codes, or of results of :func:`hierarchy_bounds`
    - ``seconds`` -- the time for search on each code, after the theory; bounds are drawn as they are
    - ``labels`` -- list with a label for each. A string is shown as it is, and a ``LatexExpr`` is typeset.
    - ``timeout`` -- a limit in seconds on the work for all codes, theory included
    - ``options`` -- options of Sage's ``show``

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, plot_hierarchies
        sage: C = WPRMCode(GF(7), (1, 2, 3), 12)
        sage: plot_hierarchies([C, C.affine_counterpart()], labels=["projective", "affine"])
        Graphics object consisting of ... graphics primitives
    """
    seconds, timeout = as_seconds(seconds), as_timeout(timeout)
    if isinstance(codes_or_bounds, HierarchyBounds) or hasattr(codes_or_bounds, "generator_matrix"):
        codes_or_bounds = [codes_or_bounds]
    items = as_list(codes_or_bounds, "codes_or_bounds", "linear codes or hierarchy bounds")
    for i, item in enumerate(items):
        if not isinstance(item, HierarchyBounds):
            as_code(item, f"codes_or_bounds[{i}]")
    labels = (
        [typeset(_label(item)) for item in items] if labels is None else as_list(labels, "labels", "labels")
    )
    if len(labels) != len(items):
        raise ValueError(f"labels must have length {len(items)}, not {len(labels)}")
    with clock.time_limit(timeout):
        found = _bounds_in_turn(items, seconds)
    series = [(label, bounds.lower, bounds.upper) for label, bounds in zip(labels, found, strict=True)]
    return plot_bounds(series, **options)


def _bounds_in_turn(items: list[Any], seconds: float) -> list[HierarchyBounds]:
    """Each code gets an equal share of the time that the earlier ones have left."""
    found, waiting = [], sum(not isinstance(item, HierarchyBounds) for item in items)
    for item in items:
        if not isinstance(item, HierarchyBounds):
            item = hierarchy_bounds(item, seconds, timeout=max(0.0, clock.seconds_left()) / waiting)
            waiting -= 1
        found.append(item)
    return found


def _label(item: Any) -> str:
    return item._label() if isinstance(item, HierarchyBounds) else code_label(item)
