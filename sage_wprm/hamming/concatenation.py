r"""
Lower bounds for a code that is a Reed-Solomon code along each fibre of a projection.

Write a word as `\sum_h c_h s^h`, where `s` is the coordinate along the fibres, and the coefficient `c_h` lies
in the *outer code* of height `h`. Where the last non-zero coefficient `c_h` does not vanish, the word has at
most `h` zeros on the fibre. So the weights of the outer codes bound those of the code.

Where `s` is never zero, its powers may be taken in any order in which they grow as a cyclic interval.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd
from typing import NamedTuple

import numpy as np

from ..search.sweeps import least_costs

# Lower bounds on the weights of a code, without a leading 0.
Values = tuple[int, ...]


class Tower(NamedTuple):
    """The heights that occur, in order, and the most zeros on a fibre of a word that ends with each."""

    heights: tuple[int, ...]
    zeros: tuple[int, ...]

    def all_heights(self, fibre_size: int) -> list[int]:
        """Return the order with the heights that do not occur filled in."""
        if self.zeros[-1] < len(self.heights):
            return [height % fibre_size for height in self.heights]
        order = list(range(self.heights[0] - self.zeros[0], self.heights[0] + 1))
        low, high = order[0], order[-1]
        for height in self.heights[1:]:
            order += range(high + 1, height + 1) if height > high else range(low - 1, height - 1, -1)
            low, high = min(low, height), max(high, height)
        return [height % fibre_size for height in order]


@lru_cache(maxsize=2**14)
def concatenation_bound(outer_codes: tuple[Values, ...], zeros: tuple[int, ...], fibre_size: int) -> Values:
    """The state is the largest support of the leading coefficients so far, which each later height pays."""
    weights = [weight for outer in outer_codes for weight in outer]
    if len(outer_codes) == 1:
        return tuple((fibre_size - zeros[0]) * weight for weight in weights)
    # The sweep cuts large costs down, so a common factor is taken out.
    common, states = gcd(*weights) or 1, sorted({0, *weights})
    place = {state: i for i, state in enumerate(states)}
    cells = [row * len(states) + place[weight] for row, outer in enumerate(outer_codes) for weight in outer]
    gains = np.bincount(cells, minlength=len(outer_codes) * len(states)).reshape(-1, 1, len(states))
    paid = [after - before for before, after in zip(zeros, (*zeros[1:], fibre_size), strict=True)]
    costs = np.multiply.outer(paid, [[state // common for state in states]])
    return tuple((common * least_costs(gains.cumsum(axis=2), costs)[1:]).tolist())


@lru_cache(maxsize=2**13)
def cyclic_towers(cycle: tuple[int, ...], outer_codes: tuple[Values, ...], period: int) -> tuple[Tower, ...]:
    """Order the increasing heights of a ``cycle``: from an end, or from a lightest outer code."""
    count = len(cycle)

    def height(place: int) -> int:
        return cycle[place % count] + place // count * period

    def lightness(place: int) -> tuple[int, ...]:
        outer = outer_codes[place % count]
        return outer[0], -len(outer), *outer

    def grown(start: int, step: int) -> Tower:
        """With the step 0, go on to the nearer neighbour, or else to the lighter."""
        low, high, heights, zeros = start, start, [height(start)], [0]
        for _ in range(count - 1):
            below = height(low) - height(low - 1), lightness(low - 1)
            if step > 0 or (step == 0 and (height(high + 1) - height(high), lightness(high + 1)) <= below):
                high += 1
                heights.append(height(high))
            else:
                low -= 1
                heights.append(height(low))
            zeros.append(height(high) - height(low))
        return Tower(tuple(heights), tuple(zeros))

    first = max(range(count), key=lambda place: height(place) - height(place - 1))
    lightest = sorted(range(count), key=lightness)
    starts = [(first, 1), (first - 1, -1), (lightest[0], 1), (lightest[0], -1)]
    starts += [(place, 0) for place in lightest[:2]]
    return tuple(dict.fromkeys(grown(start % count, step) for start, step in starts))
