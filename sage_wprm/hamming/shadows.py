"""
The least shadow of `r` monomials: how few target monomials can be multiples of one of them.

Monomials are the rows of an integer array. The first variable is taken to be the one that homogenizes, so in
a target its exponent is either huge or of no use. Nothing here enumerates subsets.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..geometry.staircases import Tally, staircase_grid
from ..search.clock import heartbeat
from ..search.field import Array
from ..search.sweeps import UNREACHABLE, least_costs

_MOST_STATES = 4000


class _Sorted:
    """Distinct monomials with their counts, sorted by the last exponent, then the one before, and so on."""

    def __init__(self, tally: Tally) -> None:
        self.tally = tally
        self.key = tally.rows.shape[1], tally.rows.tobytes(), tally.counts.tobytes()

    @classmethod
    def of_columns(cls, columns: list[Array]) -> _Sorted:
        order = np.lexsort(columns)
        columns = [column[order] for column in columns]
        is_new = np.ones(len(order), dtype=bool)
        is_new[1:] = np.any([column[1:] != column[:-1] for column in columns], axis=0)
        starts = np.flatnonzero(is_new)
        rows = np.stack([column[starts] for column in columns], axis=1).astype(np.int32)
        return cls(Tally(rows, np.diff(starts, append=len(order))))

    @cached_property
    def slices(self) -> dict[int, _Sorted]:
        rows, counts = self.tally
        heights, starts = (part.tolist() for part in np.unique(rows[:, -1], return_index=True))
        return {
            height: _Sorted(Tally(rows[start:end, :-1], counts[start:end]))
            for height, start, end in zip(heights, starts, [*starts[1:], len(rows)], strict=False)
        }


_Memo = dict[tuple[object, object], Array]


def least_shadows(monomials: Array, targets: Array) -> list[int]:
    """
    Return a lower bound on the least shadow for each `r \\geq 1`. It is exact for up to three variables.

    With more, the monomials are sliced by their last exponent. The shadow in a slice of the targets is at
    least that of any one slice of the chosen monomials that lies no higher.
    """
    if len(monomials) == 0:
        return []
    # Only the order of the exponents matters, and small numbers let more slices be recognized as equal.
    chosen, covered = [], []
    for own, other in zip(monomials.T, targets.T, strict=True):
        values = np.unique(np.append(own, 0))
        smallest_type = np.min_scalar_type(len(values))
        chosen.append(np.searchsorted(values, own).astype(smallest_type))
        covered.append((np.searchsorted(values, other, side="right") - 1).astype(smallest_type))
        heartbeat()
    covered[0], chosen[0] = covered[0] == chosen[0].max(), chosen[0] > 0
    while len(chosen) < 3:
        chosen.append(np.zeros_like(chosen[0]))
        covered.append(np.zeros_like(covered[0]))
    return _shadows(_Sorted.of_columns(chosen), _Sorted.of_columns(covered), {})[1:].tolist()


def least_box_shadows(monomials: Array, side: int) -> list[int] | None:
    """
    Return the exact least shadows in a box, or ``None`` if one slice of it has too many of them.

    The state is the shadow in the current slice, as a bit mask, with the least cost of each count so far.
    """
    cells = np.indices([side] * (monomials.shape[1] - 1)).reshape(monomials.shape[1] - 1, -1).T
    # The states are numbered as they turn up. Listing them is cheap, so it comes before any costs.
    numbers = {0: 0}
    # For each slice: where each of its monomials takes the states, and the mask of those monomials.
    moves: list[list[Array]] = [[] for _ in range(side)]
    corners = [0] * side
    for *corner, height in monomials[monomials[:, -1].argsort(kind="stable")].tolist():
        multiples = np.packbits((cells >= corner).all(axis=1), bitorder="little")
        shadow = int.from_bytes(multiples.tobytes(), "little")
        images = [numbers.setdefault(mask | shadow, len(numbers)) for mask in list(numbers)]
        if len(numbers) > _MOST_STATES:
            return None
        moves[height].append(np.array(images, dtype=np.int16))
        corners[height] |= shadow & -shadow
        heartbeat()
    masks, sizes = list(numbers), np.array([mask.bit_count() for mask in numbers], dtype=np.int32)
    costs = np.zeros((1, 1), dtype=np.int32)
    for own, slice_moves in zip(corners, moves, strict=True):
        for move in slice_moves:
            costs = _moved(costs, move)
            heartbeat()
        gains = np.array([(mask & own).bit_count() for mask in masks[: len(costs)]])
        grown = np.full((len(costs), costs.shape[1] + len(slice_moves)), UNREACHABLE, dtype=np.int32)
        for gain in np.unique(gains).tolist():
            states = gains == gain
            grown[states, :gain] = costs[states, :1]
            grown[states, gain : gain + costs.shape[1]] = costs[states]
        costs = grown + sizes[: len(costs), None]
    return costs.min(axis=0)[1:].tolist()


def _moved(costs: Array, images: Array) -> Array:
    """Let each state pass its costs on to its image, which may be a new state."""
    new_states = max(0, int(images.max()) + 1 - len(costs))
    result = np.vstack([costs, np.full((new_states, costs.shape[1]), UNREACHABLE, dtype=costs.dtype)])
    order = images.argsort(kind="stable")
    reached, starts = np.unique(images[order], return_index=True)
    result[reached] = np.minimum(result[reached], np.minimum.reduceat(costs[order], starts, axis=0))
    return result


def _shadows(monomials: _Sorted, targets: _Sorted, memo: _Memo) -> Array:
    key = monomials.key, targets.key
    if key not in memo:
        heartbeat()
        if monomials.tally.rows.shape[1] == 3:
            grid = staircase_grid(monomials.tally, targets.tally)
            memo[key] = least_costs(grid.gains, grid.costs)
        else:
            memo[key] = least_costs(*_slice_grid(monomials, targets, memo))
    return memo[key]


def _slice_grid(monomials: _Sorted, targets: _Sorted, memo: _Memo) -> tuple[Array, Array]:
    """The state is the largest shadow so far, measured in the largest slice of the targets."""
    slices, layers = monomials.slices, targets.slices
    if layers:
        reference = max(layers.values(), key=lambda layer: layer.tally.counts.sum())
    else:
        reference = _Sorted(targets.tally._replace(rows=targets.tally.rows[:, :-1]))
    measures = {height: _shadows(rows, reference, memo) for height, rows in slices.items()}
    states = np.unique(np.concatenate(list(measures.values())))
    # How many monomials of each slice it takes to reach each state.
    needed = {height: np.searchsorted(measure, states) for height, measure in measures.items()}
    heights = sorted({*slices, *layers})
    gains, costs = np.zeros((2, len(heights), 1, len(states)), dtype=np.int64)
    # For each layer that was met: its least cost from the slices so far, and how many of them those are.
    least: dict[object, tuple[Array, int]] = {}
    passed: list[int] = []
    for row, height in enumerate(heights):
        if height in slices:
            gains[row] = np.searchsorted(measures[height], states, side="right") - 1
            passed.append(height)
        if height in layers:
            layer = layers[height]
            cost, used = least.get(layer.key) or (np.where(states, UNREACHABLE, 0), 0)
            for lower in passed[used:]:
                shadows = np.append(_shadows(slices[lower], layer, memo), UNREACHABLE)
                cost = np.minimum(cost, shadows[needed[lower]])
            costs[row], least[layer.key] = cost, (cost, len(passed))
        heartbeat()
    return gains, costs
