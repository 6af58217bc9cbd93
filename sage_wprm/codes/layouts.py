"""Checks of the points that users give for a code."""

from __future__ import annotations

from collections.abc import Callable, Set
from typing import Any

import numpy as np

from .. import _pickles
from .._arrays import from_elements, plain_field, to_array
from .._validation import as_choice, as_elements, as_list
from ..constructions.description import frozen
from ..constructions.evaluation import Layout, origin_of
from ..constructions.projective import Projective
from ..geometry.point import WeightedProjectivePoint, coordinate_tuples
from ..geometry.points import coordinate_keys, point_keys
from ..search.field import Array

# isort: split
from sage.structure.element import Matrix


def projective_layout(space: Any, value: Any) -> Layout:
    """Check that ``value`` names, or lists, one representative of each point of ``space``."""
    if isinstance(value, str):
        return as_choice(value, "representatives", ("standard", "recursive"))
    field, weights = space.base_ring(), space._weights
    if not isinstance(value, Matrix):
        value = as_list(value, "representatives", "points")
        value = [space(point) if isinstance(point, WeightedProjectivePoint) else point for point in value]
    points = _coordinates(value, "representatives", field, len(weights))
    if len(zeros := np.flatnonzero((points == 0).all(axis=1))):
        raise ValueError(f"representatives[{zeros[0]}] must have a non-zero coordinate")
    keys = point_keys(plain_field(field), weights, points)
    _require_each_once(
        field, points, keys, "representatives", space.cardinality(), lambda: _missed(space, keys)
    )
    return frozen(points)


def affine_layout(field: Any, dimension: int, value: Any) -> Layout:
    """Check that ``value`` names, or lists, an order of the points of an affine space."""
    if isinstance(value, str):
        return as_choice(value, "points", ("standard", "recursive"))
    points = _coordinates(value, "points", field, dimension)
    keys = coordinate_keys(plain_field(field), points)
    _require_each_once(field, points, keys, "points", field.order() ** dimension, str)
    return frozen(points)


def stored_layout(field: Any, layout: Layout) -> Any:
    return layout if isinstance(layout, str) else _pickles.stored_matrix(field, layout)


def chosen_positions(code: Any, value: Any) -> Array:
    """Return the positions of a code of monomials that ``"torus"``, a condition or a list of points picks."""
    field, own, origin = code.base_field(), code._description.points, origin_of(code._description)
    if isinstance(value, str):
        as_choice(value, "points", ("torus",))
        return np.flatnonzero(own.all(axis=1))
    if callable(value) and not isinstance(value, Matrix):
        return np.flatnonzero([bool(value(point)) for point in code._points()])
    if isinstance(value, Set):
        return np.sort(chosen_positions(code, list(value)))
    points = _coordinates(value, "points", field, own.shape[1])
    if isinstance(origin, Projective):
        keys, wanted = (point_keys(origin.field, origin.weights, array) for array in (own, points))
    else:
        keys, wanted = (coordinate_keys(origin.field, array) for array in (own, points))
    _require_each_once(field, points, wanted, "points", len(points), str)
    places = {key: position for position, key in enumerate(keys.tolist())}
    for i, key in enumerate(wanted.tolist()):
        if key not in places:
            point = coordinate_tuples(field, points[[i]])[0]
            raise ValueError(f"points[{i}] must be one of the points of the code, not {point}")
    return np.array([places[key] for key in wanted.tolist()], dtype=np.intp)


def _coordinates(value: Any, name: str, field: Any, size: int) -> Array:
    if isinstance(value, Matrix):
        if value.base_ring() is field and value.ncols() == size:
            return to_array(value)
        value = value.rows()
    rows = (
        as_elements(row, f"{name}[{i}]", field, size) for i, row in enumerate(as_list(value, name, "points"))
    )
    return from_elements(field, [x for row in rows for x in row]).reshape(-1, size)


def _require_each_once(
    field: Any, points: Array, keys: Array, name: str, count: int, example: Callable[[], str]
) -> None:
    order = np.argsort(keys, kind="stable")
    if len(repeats := np.flatnonzero(keys[order[1:]] == keys[order[:-1]])):
        i, j = order[repeats[0] : repeats[0] + 2]
        first, second = coordinate_tuples(field, points[[i, j]])
        raise ValueError(
            f"{name} must not repeat a point, but {name}[{i}] = {first} and {name}[{j}] = {second} "
            "are the same point"
        )
    if len(points) != count:
        raise ValueError(f"{name} must hold all {count} points, but holds {len(points)}{example()}")


def _missed(space: Any, keys: Array) -> str:
    if space.cardinality() > 2 * len(keys) + 1000:  # Listing them would cost far more than the input did.
        return ""
    seen = set(keys.tolist())
    return f" and misses {next(point for point in space if point._key() not in seen)}"
