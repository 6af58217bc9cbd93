"""Work units without the compiled kernel."""

from __future__ import annotations

import importlib
from collections.abc import Sequence

from .field import Array, Field
from .twins.walk import Walk


def explore(
    field: Field,
    kernel: str,
    matrix: Array,
    options: Sequence[int],
    path: Sequence[int],
    floor: int,
    seconds: float,
) -> tuple[list[int] | None, list[int]]:
    walk = Walk(path, floor, seconds)
    results = importlib.import_module(f".twins.{kernel}", __package__).explore(field, walk, matrix, *options)
    return walk.resume, [int(entry) for entry in results]
